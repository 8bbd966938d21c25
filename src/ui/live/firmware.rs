//! The bridge's images and source, fetched only when they are wanted.

use crate::controller::Library;
use crate::link::Edition;
use crate::ui::browser::{TransferError, download, fetch};

const SKETCH: &str = "ledwire_bridge.ino";
const ONCE: &str = "#pragma once";

pub async fn image(edition: Option<Edition>) -> Result<Vec<u8>, TransferError> {
    let name = edition.map(|edition| format!("/{}", edition.name()));
    fetch(&format!("bridge/uno{}.bin", name.unwrap_or_default())).await
}

pub async fn download_uf2() -> Result<(), TransferError> {
    download("ledwire_bridge.uf2", &fetch("bridge/pico.uf2").await?);
    Ok(())
}

/// As one file, with its headers written in where they are included.
pub async fn download_sketch(
    edition: Option<Edition>,
    library: Option<Library>,
) -> Result<(), TransferError> {
    let macros = edition.into_iter().flat_map(Edition::macros);
    let mut sketch =
        String::from_iter(macros.map(|(name, value)| format!("#define {name} {value}\n")));
    sketch.extend(library.map(Library::opening));
    let mut included = Vec::new();
    let mut lines_left = vec![format!("#include \"{SKETCH}\"")];
    while let Some(line) = lines_left.pop() {
        match line.strip_prefix("#include \"").and_then(|rest| rest.strip_suffix('"')) {
            Some(file) if !included.contains(&line) => {
                let source = fetch(&format!("bridge/ledwire_bridge/{file}")).await?;
                let source = String::from_utf8_lossy(&source);
                lines_left.extend(source.lines().rev().map(str::to_owned));
                if source.contains(ONCE) {
                    included.push(line);
                }
            }
            None if line != ONCE => sketch.extend([&line, "\n"]),
            _ => {}
        }
    }
    download(SKETCH, sketch.as_bytes());
    Ok(())
}
