#[cfg(not(target_arch = "wasm32"))]
mod micropython;
#[cfg(not(target_arch = "wasm32"))]
mod run_times;
#[cfg(not(target_arch = "wasm32"))]
mod sizes;
#[cfg(not(target_arch = "wasm32"))]
mod year;

use super::*;
use crate::device::testing::setup;
use crate::document::Compiler;
use crate::editor::{Action, Editor};

fn with_preview<T>(
    source: &Document,
    format: &Format,
    bitmap: Option<Bitmap>,
    take: impl FnOnce(Listing) -> T,
) -> T {
    let reel = Compiler::default().compile(source).unwrap();
    take(format.preview(Source { bitmap, ..Source::new(source, &reel) }))
}

#[test]
fn an_edit_changes_the_lines_that_the_listing_gives_for_its_frame() {
    let before = Document::example(setup("p10", ""));
    let mut editor = Editor::new(before.clone(), String::new());
    editor.apply(Action::SelectFrame(2)).unwrap();
    editor.apply(Action::Invert).unwrap();
    let frameless = ["vcd", "png", "gif", "ledmap", "schematic", "parts", "document"];
    for format in
        FORMATS.iter().filter(|format| !format.is_driver && !frameless.contains(&format.id))
    {
        for bitmap in [None, Some(PRESETS[0]).filter(|_| format.has_bitmaps)] {
            let texts = |listing: Listing| {
                [0, 2].map(|frame| listing.window(listing.frame_lines(frame).expect(format.id)))
            };
            let [old_first, old_third] = with_preview(&before, format, bitmap, texts);
            let [first, third] = with_preview(editor.document(), format, bitmap, texts);
            assert_eq!(old_first, first, "{}", format.id);
            assert_ne!(old_third, third, "{}", format.id);
        }
    }
}

#[test]
fn a_micropython_example_says_when_its_board_has_too_few_pins() {
    let setup = setup("icm7218a", "").on(crate::controller::find("esp8266").unwrap());
    let format = find("micropython-driver").unwrap();
    let text = with_preview(&Document::example(setup), format, None, |listing| listing.text());
    assert!(text.contains("id0=None)  # a D1 mini has too few pins\n"), "{text}");
}

#[test]
fn a_micropython_example_has_only_pins_that_its_uart_can_take() {
    for (board, pin, example) in [
        ("esp8266", 4, "UART(1, 9600))  # a UART cannot send on D2, so use D4\n"),
        ("esp8266", 2, "UART(1, 9600))\n"),
        ("uno", 2, "UART(1, 9600, tx=4, rx=5))\n"),
        ("esp32", 4, "UART(1, 9600, tx=4, rx=5))\n"),
        ("esp32", 27, "UART(1, 9600, tx=27, rx=4))\n"),
        ("pico", 0, "UART(0, 9600, tx=0))\n"),
        ("pico", 8, "UART(1, 9600, tx=8))\n"),
        ("pico", 16, "UART(0, 9600, tx=16))\n"),
        ("pico", 20, "UART(1, 9600, tx=20))\n"),
        ("pico", 9, "UART(1, 9600, tx=8))  # a UART cannot send on GP9, so use GP8\n"),
        ("pico", 26, "UART(0, 9600, tx=28))  # a UART cannot send on GP26, so use GP28\n"),
    ] {
        let mut setup = setup("mr400", "").on(crate::controller::find(board).unwrap());
        setup.move_pin("RX", pin).unwrap();
        let document = Document::example(setup);
        let text = with_preview(&document, find("micropython-driver").unwrap(), None, |listing| {
            listing.text()
        });
        assert!(text.contains(example), "{text}");
    }
}
