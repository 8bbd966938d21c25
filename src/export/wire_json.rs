//! The wire program for other programs to read, with a line for each transfer.

use super::{Format, Listing, Output, Source};
use crate::wire::Transfer;

pub static FORMAT: Format = Format {
    id: "wire-json",
    title: "Wire JSON",
    summary: "Every transfer with its select, bits and bytes, as JSON",
    extension: "wire.json",
    write,
    ..Format::PLAIN
};

fn write(Source { document, program, .. }: Source) -> Output {
    let mut listing = Listing::default();
    listing.line("{");
    listing.line(format!(r#"  "device": "{}","#, document.setup.device.id));
    listing.line(format!(r#"  "setup": "{}","#, document.setup.settings_line()));
    listing.line(r#"  "init": ["#);
    listing.lines(transfer_lines(&program.start_up, "    "));
    listing.lines(["  ],", r#"  "recovery": ["#]);
    listing.lines(transfer_lines(&program.recovery, "    "));
    listing.lines(["  ],", r#"  "frames": ["#]);
    listing.frames(program.frames.len(), |index| {
        let frame = &program.frames[index];
        let mut lines = vec![format!(r#"    {{"ms": {}, "transfers": ["#, frame.ms)];
        lines.extend(transfer_lines(&frame.transfers, "      "));
        lines.push(format!("    ]}}{}", comma(index, program.frames.len())));
        lines
    });
    listing.lines(["  ]", "}"]);
    Output::Text(listing)
}

fn transfer_lines(transfers: &[Transfer], indent: &str) -> Vec<String> {
    let line = |(index, Transfer { select, bits }): (usize, &Transfer)| {
        let select = select.map_or("null".to_owned(), |select| select.to_string());
        let hex =
            if bits.is_whole_bytes() { format!("\"{}\"", bits.hex()) } else { "null".to_owned() };
        let comma = comma(index, transfers.len());
        format!(r#"{indent}{{"select": {select}, "hex": {hex}, "bits": "{bits}"}}{comma}"#)
    };
    transfers.iter().enumerate().map(line).collect()
}

fn comma(index: usize, count: usize) -> &'static str {
    if index + 1 < count { "," } else { "" }
}
