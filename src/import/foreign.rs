//! Files that we cannot read, named for what they are.

use super::ImportError;
use super::bytes::Bytes;
use crate::wording::either;

const AS_PNG: &str = "export it as a PNG";
const SEQUENCE: &str = "an xLights or FPP sequence, which does not say where its LEDs lie";
const AS_GIF: &str = "export its matrix as a GIF";
const RAW_CAPTURE: &str = "export the raw data as CSV or binary";

/// How a file starts, what it is, and what to do.
const SIGNATURES: [(&[u8], &str, &str); 25] = [
    (b"%PDF", "a PDF", AS_PNG),
    (b"8BPS", "a Photoshop file", AS_PNG),
    (b"gimp xcf", "a GIMP file", AS_PNG),
    (b"II*\0", "a TIFF image", AS_PNG),
    (b"MM\0*", "a TIFF image", AS_PNG),
    (b"\0\0\x01\0", "an icon file", AS_PNG),
    (b"qoif", "a QOI image", AS_PNG),
    (b"/* XPM */", "an XPM image", AS_PNG),
    (b"\xFF\xD8\xFF", "a JPEG that this browser cannot decode", AS_PNG),
    (b"\x1A\x45\xDF\xA3", "a video", "convert it to a GIF"),
    (b"PSEQ", SEQUENCE, AS_GIF),
    (b"FSEQ", SEQUENCE, AS_GIF),
    (b"ESEQ", SEQUENCE, AS_GIF),
    (b"\xD0\xCF\x11\xE0", "an Office file", "save the sheet as CSV"),
    (b"{\\rtf", "a rich text file", "save it as plain text"),
    (b"\x1F\x8B", "a gzip archive", "unpack it first"),
    (b"7z\xBC\xAF", "a 7-Zip archive", "unpack it first"),
    (b"Rar!", "a RAR archive", "unpack it first"),
    (b"\x7FELF", "a compiled program", "bring its source"),
    (b"UF2\n", "compiled firmware", "bring its source"),
    (b"STARTFONT", "a font", AS_FONT),
    (b"\0\x01\0\0\0", "a font", AS_FONT),
    (b"OTTO", "a font", AS_FONT),
    (b"wOF", "a web font", "load its TTF or OTF as a font"),
    (b"version https://git-lfs", "a Git LFS pointer", "download the file itself"),
];
pub const AS_FONT: &str = either(
    "give it with --font, beside --text",
    "type a message, and choose it with “Load a font”",
);

/// By the name of a file in the archive; one that starts with a slash may be in any folder.
const ARCHIVES: [(&[u8], &str, &str); 6] = [
    (b"/src/tables.rs", "a Rust package", "unpack it, and bring its src/tables.rs"),
    (b"xl/workbook.xml", "an Excel workbook", "save the sheet as CSV"),
    (b"content.xml", "an OpenDocument file", "save the sheet as CSV"),
    (b"word/document.xml", "a Word document", "save it as plain text"),
    (b"meta.json", "a Saleae Logic capture", RAW_CAPTURE),
    (b"", "a ZIP archive", "unpack it first"),
];

/// The name of the file whose entry in a ZIP archive starts here.
pub fn zipped_name(entry: &[u8]) -> Option<&[u8]> {
    let mut header = Bytes(entry.strip_prefix(b"PK\x03\x04")?.get(22..)?);
    let length = header.u16()?;
    header.u16().and(header.take(length.into()))
}

pub fn by_signature(bytes: &[u8]) -> Option<ImportError> {
    let holds = |name: &[u8]| {
        let is_it = |own: &[u8]| own == name || (name.starts_with(b"/") && own.ends_with(name));
        name.is_empty() || (0..bytes.len()).any(|at| zipped_name(&bytes[at..]).is_some_and(is_it))
    };
    let known = match bytes {
        [b'P', b'K', 3, 4, ..] => ARCHIVES.iter().find(|(name, ..)| holds(name)),
        [_, _, _, _, b'f', b't', b'y', b'p', ..] => {
            Some(&(&b""[..], "a video, or an AVIF or HEIC image", "convert it to a GIF or PNG"))
        }
        [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => {
            Some(&(&b""[..], "an animated WebP", "convert it to a GIF, or use the command line"))
        }
        [b'R', b'I', b'F', b'F', ..] => {
            Some(&(&b""[..], "a sound or a video", "convert a video to a GIF"))
        }
        _ => SIGNATURES.iter().find(|(start, ..)| bytes.starts_with(start)),
    };
    known.map(|&(_, what, advice)| ImportError::Foreign { what, advice })
}

pub fn by_text(text: &str) -> Option<ImportError> {
    let start: String = text.trim_start().chars().take(1000).flat_map(char::to_lowercase).collect();
    let heading = start.lines().next().unwrap_or_default().replace('"', "");
    let is_hex_record = heading.len() >= 11
        && heading
            .strip_prefix(':')
            .is_some_and(|rest| rest.bytes().all(|byte| byte.is_ascii_hexdigit()));
    let (what, advice) = match start.chars().next()? {
        '<' if start.contains("<svg") && !start.contains("<html") => (
            "an SVG image",
            either(
                "import it in the page, or export it as a PNG",
                "open it as an .svg file, or export it as a PNG",
            ),
        ),
        '<' if start.contains("html") => {
            ("a web page", "if it shows a file, download the raw file")
        }
        '<' if start.contains("<xsequence") => (SEQUENCE, AS_GIF),
        '<' => ("an XML file", "it holds no picture that ledwire knows"),
        _ if is_hex_record => ("compiled firmware, as Intel HEX", "bring its source"),
        _ if heading.split(',').any(|title| title.trim() == "packet id")
            || heading.starts_with("name,type,start_time") =>
        {
            ("a protocol analyser's table", RAW_CAPTURE)
        }
        _ => return None,
    };
    Some(ImportError::Foreign { what, advice })
}
