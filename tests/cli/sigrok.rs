//! Our waveforms against sigrok's decoders, and sigrok's files against ours.

use crate::support::Folder;

/// What a decoder makes of our VCD, as words.
fn decoded(folder: &Folder, export: &str, decoder: &str) -> String {
    folder.run(&format!("ledwire export {export} --format vcd -o out.vcd"));
    // Its exit status says nothing: after its parallel decoder has finished, it crashes on the way out.
    let output =
        folder.output(&format!("sigrok-cli -I vcd:compress=1000 -i out.vcd -P {decoder}"), &[]);
    let lines = String::from_utf8(output.stdout).unwrap();
    lines.lines().map(|line| line.split_once(": ").unwrap().1).collect::<Vec<_>>().join(" ")
}

#[test]
fn spi_decodes_every_clocked_bus() {
    let folder = Folder::new();
    folder.write("bar.txt", format!("{}{}", "G".repeat(51), ".".repeat(13)));
    let ds164 = decoded(
        &folder,
        "bar.txt --device ds164",
        "spi:clk=SCK:mosi=SDI:cs=CS:cpha=1 -A spi=mosi-data",
    );
    assert!(ds164.ends_with(&format!("06 {}2A 00 00 00", "AA ".repeat(12))), "{ds164}");

    folder.write("rows.txt", format!("{}\n{}\n", "#".repeat(32), ".".repeat(32)).repeat(4));
    let sure = decoded(
        &folder,
        "rows.txt --device sure3208",
        "spi:clk=WR:mosi=DATA:cs=CS1:wordsize=12 -A spi=mosi-data",
    );
    assert!(sure.starts_with("802 806 830 840 95E A02 AAA AAA"), "{sure}");

    folder.write("eight.txt", format!("########{}", ".".repeat(22)));
    assert_eq!(
        decoded(
            &folder,
            "eight.txt --device mm5450",
            "spi:clk=CLOCK:mosi=DATA:wordsize=36 -A spi=mosi-data"
        ),
        "00 8000001FE"
    );

    folder.write(
        "dot.txt",
        format!("#{}\n{}", ".".repeat(31), format!("{}\n", ".".repeat(32)).repeat(15)),
    );
    let p10 = decoded(&folder, "dot.txt --device p10", "spi:clk=CLK:mosi=R -A spi=mosi-data");
    assert_eq!(p10, format!("FF FF FF 7F{}", " FF".repeat(60)));
}

#[test]
fn uart_and_i2c_decode_the_mr400s_worked_example() {
    let folder = Folder::new();
    assert_eq!(
        decoded(&folder, "--text=-3.14 --device mr400", "uart:rx=RX:baudrate=9600 -A uart=rx-data"),
        "79 23 11 04 82"
    );
    let i2c = decoded(
        &folder,
        "--text=-3.14 --device mr400 --set bus=i2c",
        "i2c:scl=SCK:sda=SDI -A i2c=address-write:data-write",
    );
    assert_eq!(
        i2c,
        ["79", "23", "11", "04", "82"]
            .map(|byte| format!("Write Address write: 0C Data write: {byte}"))
            .join(" ")
    );
}

#[test]
fn parallel_decodes_figure_13() {
    let folder = Folder::new();
    folder.write("bar.txt", format!("{}{}\n\n", "#".repeat(21), ".".repeat(9)).repeat(2));
    let lines = (0..8).map(|bit| format!(":d{bit}=ID{bit}")).collect::<String>();
    let words = decoded(
        &folder,
        "bar.txt --device icm7218a",
        &format!("parallel:clk=WRITE{lines} -A parallel=items"),
    );
    assert!(words.starts_with("f0 7f 7f 7f 7f 9f 9f 80 80"), "{words}");
}

#[test]
fn vcd_and_csv_written_by_sigrok_decode() {
    let folder = Folder::new();
    folder.write("bar.txt", format!("RGY{}\n", ".".repeat(61)));
    folder.run("ledwire export bar.txt --device ds164 --format vcd -o ours.vcd");
    for format in ["vcd", "csv", "csv:label=channel:time=true"] {
        folder.run(&format!("sigrok-cli -I vcd:downsample=5 -i ours.vcd -O {format} -o theirs"));
        assert_eq!(
            folder.run("ledwire decode theirs --device ds164"),
            folder.read("bar.txt"),
            "{format}"
        );
    }
}

#[test]
fn the_max7219_decoder_reads_our_start_up_and_digits() {
    let said = decoded(
        &Folder::new(),
        "--text=1.2 --device max7219-7seg",
        "spi:clk=CLK:mosi=DIN:cs=CS,max7219 -A max7219",
    );
    for expected in [
        "Display test: off Scan limit: 8 Intensity: 7 Decode: 0b00000000",
        "Shutdown: off Digit 1: 6D Digit 2: B0 Digit 3: 00",
    ] {
        assert!(said.contains(expected), "{said}");
    }
}
