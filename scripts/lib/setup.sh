# shellcheck shell=bash
# Sourced by every script. Each need_* function installs what is missing, says so first, and
# does nothing when it is already there. Our own tools go to a cache outside the clone.

set -euo pipefail

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
CACHE=${LEDWIRE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/ledwire}
TARGET=${CARGO_TARGET_DIR:-$ROOT/target}
WASM=wasm32-unknown-unknown
THUMB=thumbv6m-none-eabi
# The Pico's bridge builds only for its own target.
# shellcheck disable=SC2034
ON_THE_HOST=(--workspace --exclude ledwire-pico)
export PATH="$CACHE/tools/bin:$ROOT/node_modules/.bin:$PATH"
mkdir -p "$CACHE"
cd "$ROOT"

say() { printf '==> %s\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2; exit 1; }
have() { command -v "$1" >/dev/null; }

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

need_packages() {
    have apt-get || fail "install the equivalent of these Debian packages, then run this again: $*"
    local package present missing=()
    present=$(dpkg-query -W -f ' ${Package}:${db:Status-Status} ' "$@" 2>/dev/null) || true
    for package in "$@"; do
        [[ $present = *" $package:installed "* ]] || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    say "Installing with apt-get: ${missing[*]}"
    as_root apt-get update -qq
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends --no-remove "${missing[@]}" ||
        fail "could not install ${missing[*]}; if that would remove a package of yours, the choice is left to you"
}

# need_command COMMAND PACKAGE...: installs the packages unless the command is on PATH.
need_command() {
    have "$1" || need_packages "${@:2}"
}

have_wasm_target() {
    have rustc && compgen -G "$(rustc --print target-libdir --target "$WASM" 2>/dev/null)/libstd-*.rlib" >/dev/null
}

need_rust() {
    need_command cc build-essential
    have_wasm_target && return
    if [ ! -d "$CACHE/debian-rust" ] && have rustup; then
        say "Adding the $WASM target with rustup"
        rustup target add "$WASM" && return
        say "rustup could not add it; using Debian's Rust instead"
    fi
    use_debian_rust
    use_own_wasm_target
}

# rustup's shims come first on PATH, so a folder of links puts Debian's compiler ahead of them.
use_debian_rust() {
    need_packages rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web lld-22
    mkdir -p "$CACHE/debian-rust"
    local tool
    for tool in rustc cargo rustdoc cargo-clippy clippy-driver rustfmt cargo-fmt; do
        [ -L "$CACHE/debian-rust/$tool" ] || ln -s "/usr/bin/$tool" "$CACHE/debian-rust/$tool"
    done
    export PATH="$CACHE/debian-rust:$PATH"
    hash -r
}

# The standard library goes into a sysroot in the cache, so that the system's Rust stays as it is.
use_own_wasm_target() {
    local sysroot=$CACHE/wasm-sysroot
    [ "$(cat "$sysroot/built-by" 2>/dev/null)" = "$(rustc --version)" ] || build_wasm_target "$sysroot"
    export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--sysroot=$sysroot"
}

build_wasm_target() {
    local sysroot=$1 libdir=$1/lib/rustlib/$WASM/lib scratch
    say "Building Rust's standard library for $WASM into $sysroot (about a minute)"
    scratch=$(mktemp -d)
    (
        cd "$scratch"
        cargo init --quiet --lib --vcs none --name placeholder
        # Link-time optimisation needs the embedded bitcode.
        RUSTC_BOOTSTRAP=1 RUSTFLAGS=-Cembed-bitcode=yes cargo build --quiet --release \
            -Zbuild-std=std,panic_abort,test --target "$WASM" --target-dir target
        cd "target/$WASM/release/deps"
        rm libplaceholder-*
        rm -rf "$sysroot"
        mkdir -p "$libdir"
        cp ./*.rlib ./*.rmeta "$libdir"
        rustc --version >"$sysroot/built-by"
    )
    rm -rf "$scratch"
}

# Unoptimised, these tools compile several times sooner, and most run fast enough.
install_crate() {
    say "Installing $1 into $CACHE/tools (a few minutes, once)"
    CARGO_PROFILE_DEV_OPT_LEVEL=${OPT_LEVEL:-0} CARGO_PROFILE_DEV_DEBUG=false CARGO_INCREMENTAL=0 \
        CARGO_PROFILE_DEV_DEBUG_ASSERTIONS=false CARGO_PROFILE_DEV_OVERFLOW_CHECKS=false \
        env -u CARGO_TARGET_DIR cargo install --quiet --debug --root "$CACHE/tools" "$@"
}

# need_wasm_bindgen OPT_LEVEL: at 1 it takes 80 s longer to build than at 0, and runs six times as fast.
# The command must be exactly the version of the crate that the page links. Its one default feature is TLS.
need_wasm_bindgen() {
    local level=$1 mark=$CACHE/tools/wasm-bindgen-level version
    version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
    if [ "$(wasm-bindgen --version 2>/dev/null)" != "wasm-bindgen $version" ] || [[ -f $mark && $(<"$mark") -lt $level ]]; then
        OPT_LEVEL=$level install_crate wasm-bindgen-cli --version "=$version" --no-default-features --force
        echo "$level" >"$mark"
    fi
    hash -r
}

need_wasm_split() {
    have wasm-split-cli || install_crate wasm_split_cli_support --version '=0.2.4' --features build-binary
}

need_trunk() {
    need_rust
    need_wasm_bindgen 1
    # conda-forge's build takes seconds, where compiling takes minutes.
    if ! have trunk && have micromamba; then
        say "Installing Trunk from conda-forge into $CACHE/trunk"
        micromamba create --quiet --yes --prefix "$CACHE/trunk" --override-channels --channel conda-forge trunk=0.21 &&
            mkdir -p "$CACHE/tools/bin" && ln -sf "$CACHE/trunk/bin/trunk" "$CACHE/tools/bin/trunk"
    fi
    have trunk || install_crate trunk --version '^0.21' --locked
    cargo fetch --quiet --locked
}

need_node() {
    need_command npm nodejs npm
}

need_node_modules() {
    need_node
    [ ! node_modules/.package-lock.json -nt package-lock.json ] || return 0
    say "Installing the build and test tools into node_modules"
    npm ci --silent
}

need_python_linters() {
    export PYTHONPATH=$CACHE/python PATH="$CACHE/python/bin:$PATH"
    [ ! -x "$CACHE/python/bin/mypy" ] || return 0
    python3 -m pip --version >/dev/null 2>&1 || need_packages python3-pip
    say "Installing Ruff and mypy into $CACHE/python"
    python3 -m pip install --quiet --disable-pip-version-check --target "$CACHE/python" ruff==0.14.0 mypy==1.18.2
}

need_esphome() {
    local version=2026.6.5
    export ESPHOME_PYTHON=$CACHE/esphome-$version/bin/python
    [ ! -x "$CACHE/esphome-$version/bin/esphome" ] || return 0
    python3 -c 'import ensurepip' 2>/dev/null || need_packages python3-venv
    say "Installing ESPHome into $CACHE/esphome-$version"
    python3 -m venv "$CACHE/esphome-$version"
    "$ESPHOME_PYTHON" -m pip install --quiet --disable-pip-version-check "esphome==$version"
}

need_browser_tests() {
    need_emulator
    need_chromium
}

need_chromium() {
    [ -z "${CHROMIUM:-}" ] || return 0
    need_command chromium chromium
    need_command chromium-headless-shell chromium-headless-shell
    CHROMIUM=$(command -v chromium)
    HEADLESS_SHELL=$(command -v chromium-headless-shell)
    export CHROMIUM HEADLESS_SHELL
}

# The tests compile the same C and C++ each time. ccache keeps what `-c` makes of it.
need_c_compilers() {
    need_command g++ g++
    need_command ccache ccache
    mkdir -p "$CACHE/compilers"
    local compiler
    for compiler in gcc g++ arm-none-eabi-g++ xtensa-lx106-elf-g++; do
        ln -sf "$(command -v ccache)" "$CACHE/compilers/$compiler"
    done
    export CCACHE_DIR=$CACHE/ccache CCACHE_MAXSIZE=1G PATH="$CACHE/compilers:$PATH"
}

need_arduino() {
    need_packages arduino-builder arduino-core-avr gcc-avr avr-libc
}

# Returns false where Rust did not come from rustup, which alone has the Pico's target.
need_pico_tools() {
    need_rust
    if [ ! -d "$(rustc --print target-libdir --target "$THUMB")" ]; then
        say "Adding the $THUMB target with rustup"
        [ ! -d "$CACHE/debian-rust" ] && rustup target add "$THUMB" || return 1
    fi
    have elf2uf2-rs || install_crate elf2uf2-rs --version '=2.2.0' --locked --no-default-features
}

# The tests in Node.js run the command line too.
need_emulator() {
    need_rust
    need_node_modules
    need_arduino
    cargo build --quiet --locked --profile test
    export LEDWIRE="$TARGET/debug/ledwire"
}
