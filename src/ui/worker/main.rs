fn main() {
    #[cfg(target_arch = "wasm32")]
    ledwire::run_worker();
}
