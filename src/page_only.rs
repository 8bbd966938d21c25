//! What the page uses of the core, and the command line does not.
//!
//! The host builds these for their tests, without `ui/`. Named here, they count as used, with all that they
//! use, so whatever else the host calls dead is dead. The wasm32 build has no such list, and finds
//! an entry that the page has stopped using.

#![allow(dead_code, reason = "nothing here is called")]

use crate::controller::{self, Controller, Package};
use crate::device::{self, Colors, Device, Display, Family, Setting, Setup, analog, digits};
use crate::document::starters::{STARTERS, Starter};
use crate::document::trial::{Trial, Tried};
use crate::document::{Document, Reel};
use crate::editor::Skills;
use crate::export::{self, Format, Listing};
use crate::frame::Frame;
use crate::import::{self, Imported};
use crate::lettering::{self, Fonts};
use crate::link::{self, Capabilities, Direct, Flasher, Rewiring, SavedPlaylist};
use crate::parts::{self, Circuit, Part, PartKind};
use crate::{scene, wire, wording};

fn of_controllers(board: &Controller, package: Package) {
    _ = (board.install, board.package, package.name, package.maker, package.index_url);
    _ = (Controller::short_name, Controller::forbidden_pins, Controller::spi_advice);
    _ = controller::by_usb_id;
}

fn of_devices(device: &Device, display: &dyn Display, part: analog::Part, _: device::Simulation) {
    _ = (device.summary, Family::ALL, Family::title, Setting::typed);
    _ = (Setup::name_led, Setup::simulate_step, Setup::wires);
    _ = (
        device::Socket::contacts,
        device::Supply::rating,
        device::GROUND,
        size_of::<device::Contact>(),
    );
    _ = (device::search::Hit::is_popular, device::search::Hit::setup_from);
    _ = <dyn Display>::socket;
    _ = (<dyn Display>::current, display.colors().map(Colors::for_other_libraries));
    _ = (device::face::Face::step, device::Meter::available);
    _ = (&analog::PARTS, part.setup(), analog::Design::highest_input);
    _ = (digits::digit_shapes, |font: &digits::Font, frame: Frame| font.read(frame));
}

fn of_documents(_: wire::Note) {
    _ = (Document::cover, Document::range_that_fits, Document::unlettered, Reel::frame_at);
    _ = (
        &STARTERS,
        Starter::on,
        Starter::drawn_cover,
        scene::Effect::ALL,
        scene::playlist::Playlist::duration_ms,
    );
    _ = (&lettering::LANGUAGES, lettering::Typeface::size_when_chosen, scene::Text::pieces);
    _ = (Fonts::add_icons, Fonts::add_piece, Fonts::add_shaper);
    _ = (wire::Waveform::busy_ns, wording::unused_name("", str::is_empty));
}

fn of_exports(format: &Format) {
    _ = (format.title, format.is_text, format.comment, format.has_literals, format.takes_values);
    _ = (Format::file_name, Format::is_for_a_board, Format::preview);
    _ = (Listing::frame_lines, Listing::window, export::changed_spans);
}

fn of_imports(imported: Imported) {
    _ = (imported.listed, imported.is_inverted, imported.frame_size);
    let _: fn(_, _, _) -> Vec<import::Alternative> = import::alternatives;
    _ = (import::HEAD_BYTES, import::is_known_image, import::is_text);
    _ = (import::File::new("", Vec::new()), import::stream::channel_names);
}

fn of_links(_: link::FlashError) {
    _ = (Direct::new, Direct::set_target, Direct::state);
    _ = (Flasher::new, Flasher::keeping_a_copy, Flasher::percent);
    _ = |playlist: SavedPlaylist, store| {
        playlist.check(store).map_err(|why| why.calls_for_update())
    };
    _ = (Rewiring::between, Rewiring::for_guess, link::Target::guessed);
    _ = (
        Capabilities::is_old,
        link::Edition::for_document,
        link::Edition::name,
        link::Edition::macros,
    );
}

fn of_parts() {
    _ = (Trial::press, Trial::hear, Trial::go_on, Trial::forget, Tried::give_to);
    _ = (Part::sensed, Part::report, Part::span, Part::is_faulty, Part::in_words);
    _ = (Circuit::all, PartKind::advice, PartKind::short_title, &parts::KINDS, parts::NONE);
    _ = (
        link::Session::set_parts,
        link::Session::readings,
        size_of::<(parts::Wire, parts::Setting)>(),
    );
}

fn of_the_editor(_: Skills) {}
