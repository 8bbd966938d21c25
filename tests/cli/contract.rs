use std::fs::{self, File};

use serde_json::{Value, json};

use crate::support::Folder;

const ODD_ROWS: &str = "################################\n................................\n";

fn data_lines(text: &str) -> Vec<&str> {
    text.lines().filter(|line| !line.is_empty() && !line.starts_with("//")).collect()
}

#[test]
fn the_manuals_sample_comes_out_in_every_stream_format() {
    let folder = Folder::new();
    folder.write("rows.txt", ODD_ROWS.repeat(4));
    let export = |format| {
        folder.run(&format!("ledwire export rows.txt --device sure3208 --format {format}"))
    };
    let stream = format!("1010000000{}", "10101010".repeat(32));

    let wire: Value = serde_json::from_str(&export("wire-json")).unwrap();
    assert_eq!(wire["init"][0], json!({"select": 1, "bits": "100000000010", "hex": null}));
    assert_eq!(
        wire["frames"],
        json!([{"ms": 100, "transfers": [{"select": 1, "bits": stream, "hex": null}]}])
    );
    assert_eq!(data_lines(&export("bits"))[5], format!("{stream} // 266 bits, CS1"));
    assert_eq!(
        data_lines(&export("hex"))[5],
        format!("A0 2A {}80 // 266 bits, CS1", "AA ".repeat(31))
    );
    assert_eq!(export("picture"), ODD_ROWS.repeat(4));

    export("bin -o out.bin");
    let start_up = [0x80, 0x20, 0x80, 0x60, 0x83, 0x00, 0x84, 0x00, 0x95, 0xE0];
    assert_eq!(
        fs::read(folder.path("out.bin")).unwrap(),
        [&start_up[..], &[0xA0, 0x2A], &[0xAA; 31], &[0x80]].concat()
    );
}

#[test]
fn a_saved_document_carries_its_device_and_settings() {
    let folder = Folder::new();
    folder.run(
        "ledwire export --text -3.14 --device mr400 --set bus=i2c --format document -o pi.json",
    );
    assert_eq!(
        data_lines(&folder.run("ledwire export pi.json --format hex"))[0],
        "79 // 8 bits, address 0x0C"
    );
    assert_eq!(
        data_lines(&folder.run("ledwire export pi.json --set bus=uart --format hex"))[0],
        "79 // 8 bits"
    );
}

#[test]
fn errors_name_the_cause_and_leave_the_output_as_it_was() {
    let folder = Folder::new();
    folder.write("rows.txt", ODD_ROWS);
    folder.write("wide.txt", format!("{}\n", "#".repeat(64)).repeat(16));
    folder.write("two.txt", "#.#.......");
    folder.write("out.h", "precious");
    folder.run("ledwire export --device p10 --format document -o p10.json");
    File::create(folder.path("huge.txt")).unwrap().set_len(33 << 20).unwrap();
    let cases = [
        ("rows.txt --device p10", "the picture is 32x2; expected 32x16"),
        ("wide.txt --device p10", "it works with Panels set to 2 wide and 1 high (panels=2x1)"),
        ("--device uno-r4-matrix --board pico", "is part of an UNO R4"),
        ("rows.txt --device p11", "expected one of p10, p10-bicolor"),
        ("rows.txt", "--device is needed"),
        ("rows.txt --device p10 --set panels=0x1", "expected WIDExHIGH, from 1x1 to 16x16"),
        ("rows.txt --device p10 --set boards=2", "expected one of panels, cabling"),
        ("rows.txt --device p10 --set panels", "--set expects KEY=VALUE"),
        ("two.txt --device bcd7442", "frame 1: the dot circuit lights one element at a time"),
        ("--text MIX --device mr400", "cannot show 'M', 'I', 'X'"),
        ("missing.txt --device p10", "cannot read missing.txt"),
        ("huge.txt --device p10", "larger than the limit of 32 MB"),
        ("p10.json --device sure3208", "32x16 for p10, and does not fit the 32x8"),
    ];
    for (arguments, expected) in cases {
        let message = folder.error(&format!("ledwire export {arguments} --format c -o out.h"));
        assert!(message.contains(expected), "{message}");
        assert_eq!(folder.read("out.h"), "precious");
    }
    assert!(
        folder
            .error("ledwire export p10.json --format c -o nowhere/out.h")
            .contains("cannot write")
    );
}

#[test]
fn help_and_the_device_list_say_what_can_be_typed() {
    let folder = Folder::new();
    let help = folder.run("ledwire export --help");
    assert!(help.contains("- micropython:") && help.contains("Examples:"));
    assert!(folder.run("ledwire devices").contains("panels=1x1"));
    assert!(folder.run("ledwire devices sure3208").contains("100 00001001 0"));
}

#[test]
fn a_plain_bitmap_is_turned_and_mirrored_as_the_display_hangs() {
    let folder = Folder::new();
    folder.write("dot.txt", format!("#.......\n{}", "........\n".repeat(7)));
    for (setting, rows) in [
        ("mirror=on", "0x01, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,"),
        ("rotation=90", "0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x80,"),
    ] {
        let export = "ledwire export dot.txt --device ht16k33-8x8 --format c --layout rows --set";
        assert!(folder.run_with(export, &[setting]).contains(rows), "{setting}");
    }
}

#[test]
fn an_export_is_known_by_its_mark_whatever_its_other_comments_say() {
    let folder = Folder::new();
    let export = "ledwire export --device max7219 --set modules=2 --format hex --name";
    let name = "ledwire-export-1 data=bitmap device=p10 ";
    folder.write("out.txt", folder.run_with(export, &[name]).replace(" for the ", " für "));
    assert_eq!(
        folder.run("ledwire export out.txt --format picture"),
        folder.run("ledwire export --device max7219 --set modules=2 --format picture")
    );
}
