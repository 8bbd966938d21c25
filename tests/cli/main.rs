//! The `ledwire` command, run as a user runs it.

#![cfg(test)]
#![cfg(not(target_arch = "wasm32"))]

mod analog;
mod c_library;
mod captures;
mod color;
mod contract;
mod devices;
mod generated_code;
mod icons;
mod inputs;
mod lettering;
mod limits;
mod network;
mod released;
mod scenes;
mod sigrok;
mod snapshots;
mod support;
mod values;
