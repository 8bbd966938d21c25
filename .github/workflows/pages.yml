# Tests the page, then publishes the very files that passed.
# In the repository's settings, set the source of Pages to "GitHub Actions".
name: Pages

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

concurrency: pages

jobs:
  test:
    runs-on: ubuntu-latest
    # The bridge's image must match Debian 12's toolchain byte for byte.
    container: rust:1-bookworm
    env:
      LEDWIRE_CACHE: /tmp/ledwire
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - uses: actions/cache@v4
        with:
          path: /tmp/ledwire/tools
          key: tools-${{ hashFiles('Cargo.lock', 'scripts/lib/setup.sh') }}
      - run: git config --global --add safe.directory '*'
      - run: rustup component add clippy rustfmt
      - run: .ci/run
      - uses: actions/upload-pages-artifact@v3
        with:
          path: /tmp/ledwire/ci/target/site/tested

  publish:
    needs: test
    runs-on: ubuntu-latest
    permissions:
      id-token: write
      pages: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v4
