//! The bridge's images and source, fetched only when they are wanted.

use crate::ui::browser::{TransferError, download, fetch};

const SKETCH: &str = "ledwire_bridge.ino";
const ONCE: &str = "#pragma once";

pub async fn image(edition: Option<&str>) -> Result<Vec<u8>, TransferError> {
    fetch(&edition.map_or("bridge/uno.bin".to_owned(), |name| format!("bridge/uno/{name}.bin")))
        .await
}

pub async fn download_uf2() -> Result<(), TransferError> {
    download("ledwire_bridge.uf2", &fetch("bridge/pico.uf2").await?);
    Ok(())
}

/// As one file, with its headers written in where they are included.
pub async fn download_sketch(edition: Option<&str>) -> Result<(), TransferError> {
    let choice = edition
        .map(|name| format!("#define LEDWIRE_EDITION LEDWIRE_FOR_{}\n", name.to_ascii_uppercase()));
    let mut sketch = choice.unwrap_or_default();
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
