//! The bridge's logic, on the host. What is expected comes from docs/protocol.md.

mod bench;

use bench::{Bench, Chip, Event, packet};
use ledwire_bridge::Store;
use ledwire_bridge::protocol::Kind;

const ACCEPTED: u8 = 0;
const RESEND: u8 = 1;
const NOT_GREETED: u8 = 2;
const REFUSED: u8 = 3;

/// A shop sign on two P10 panels, as the first release to save one wrote it for a Pico.
const PLAYLIST: &[u8] = include_bytes!("../../../../tests/fixtures/playlists/version-1-pico.bin");
const ITS_PINS: [u8; 6] = [19, 18, 17, 20, 21, 22];

/// At 100 kHz, with data on pin 2, the clock on 3 and a select on 4.
const CLOCKED: &[u8] = &[0, 0, 0xA0, 0x86, 0x01, 0, 0, 0, 0, 0, 2, 3, 4];

/// At the fastest rate and full brightness, for frames of 128 bytes.
fn hub12(flags: u8, pins: [u8; 6]) -> Vec<u8> {
    [&[1, flags, 0, 0, 0, 0, 100, 0, 128, 0], &pins[..]].concat()
}

fn store(bench: &mut Bench, bytes: &[u8], piece_bytes: usize) -> u8 {
    let send = |(index, piece): (usize, &[u8])| {
        let offset = (index * piece_bytes) as u32;
        bench.ask(Kind::Store, &[&offset.to_le_bytes(), piece].concat())
    };
    bytes.chunks(piece_bytes).enumerate().map(send).max().unwrap_or(ACCEPTED)
}

fn with_playlist() -> Chip {
    let chip = Chip::default();
    assert_eq!(store(&mut Bench::greeted(&chip), PLAYLIST, 244), ACCEPTED);
    chip
}

fn is_playing(bench: &mut Bench) -> bool {
    bench.events_after(100).iter().any(|event| matches!(event, Event::Scan(_)))
}

#[test]
fn a_hello_is_welcomed_with_what_the_board_has() {
    let welcome = Bench::power_on(&Chip::default())
        .exchange(&[0x02, 0x01, 0x05, 0xBE, 0x23, 0xC2, 0x58, 0x00]);
    assert_eq!(welcome[..13], [0x81, 0, 1, 0xFF, 0x00, 0x04, 248, 255, 29, 5, 9, 24, 0b11]);
    assert_eq!(welcome[14..22], [0x00, 0x04, 0, 0, 0x00, 0x07, 0, 0]);
    assert_eq!(welcome[28..], [0, 2, 7, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x01]);
    let welcome = Bench::power_on(&with_playlist()).hello();
    assert_eq!((&welcome[22..26], welcome[28]), (&PLAYLIST[8..12], 1));
}

#[test]
fn only_the_next_packet_is_carried_out_and_only_once() {
    let mut bench = Bench::power_on(&Chip::default());
    let configure = |sequence| packet(0x02, sequence, CLOCKED);
    assert_eq!(bench.exchange(&configure(1)), [0x82, 0, NOT_GREETED, 0]);
    bench.hello();
    assert_eq!(bench.exchange(&configure(2)), [0x82, 0, RESEND, 0]);
    let mut damaged = configure(1);
    damaged[2] ^= 0x10;
    assert_eq!(bench.exchange(&damaged), [0x82, 0, RESEND, 0]);
    assert_eq!(bench.exchange(&packet(0x7F, 1, &[])), [0x82, 0, REFUSED, 0]);
    assert_eq!(bench.events_after(0), []);
    for _ in 0..2 {
        assert_eq!(bench.exchange(&configure(1)), [0x82, 1, ACCEPTED, 0]);
    }
    assert_eq!(bench.events_after(0), [Event::Begin(vec![2, 3, 4])]);
}

#[test]
fn nothing_is_sent_of_a_frame_that_holds_a_bad_record() {
    let mut bench = Bench::greeted(&Chip::default());
    assert_eq!(bench.ask(Kind::Write, &[0, 0, 1]), REFUSED);
    bench.ask(Kind::Configure, CLOCKED);
    // The second record is for a chip that has no select line.
    bench.ask(Kind::Write, &[0, 0, 1, 16, 0, 0x0C, 0x01, 2, 8, 0, 0xFF]);
    bench.events_after(0);
    for length in [4, 9] {
        assert_eq!(bench.ask(Kind::Show, &[length, 0]), REFUSED);
    }
    assert_eq!(bench.ask(Kind::Show, &[5, 0]), ACCEPTED);
    assert_eq!(bench.events_after(3000), [Event::Send(vec![0x0C, 0x01])]);
}

#[test]
fn kept_records_are_repeated_though_the_host_leaves_in_mid_frame() {
    let mut bench = Bench::greeted(&Chip::default());
    bench.ask(Kind::Configure, CLOCKED);
    bench.ask(Kind::Write, &[0, 0, 1, 8, 0, 0xAB]);
    bench.ask(Kind::ShowAndKeep, &[0, 0, 4, 0, 4, 0]);
    bench.ask(Kind::Write, &[3, 0, 0xCD]);
    bench.events_after(0);
    assert_eq!(bench.events_after(1300), [Event::Send(vec![0xAB])]);
}

#[test]
fn a_panel_stays_dark_when_its_bus_ends_and_after_a_power_cut() {
    let chip = Chip::default();
    let mut bench = Bench::greeted(&chip);
    assert_eq!(Store::guard(&chip), None);
    // More changes than a sector holds. A guessed level is never stored.
    for flags in [0, 8].repeat(200).into_iter().chain([16]) {
        assert_eq!(bench.ask(Kind::Configure, &hub12(flags, [2, 3, 4, 5, 6, 7])), ACCEPTED);
        assert_eq!(Store::guard(&chip), Some((7, flags != 0)));
    }
    assert_eq!(bench.ask(Kind::Brightness, &[40]), ACCEPTED);
    assert_eq!(bench.events_after(0).last(), Some(&Event::Brightness(40)));
    bench.ask(Kind::Configure, CLOCKED);
    let expected = [Event::End, Event::Release(5), Event::Release(6), Event::Begin(vec![2, 3, 4])];
    assert_eq!(bench.events_after(0), expected);
}

#[test]
fn a_saved_playlist_plays_from_power_on_until_a_host_sets_up_a_bus() {
    let mut bench = Bench::greeted(&with_playlist());
    assert_eq!(bench.events_after(0), [Event::Begin(ITS_PINS.to_vec())]);
    assert!(is_playing(&mut bench));
    assert_eq!(bench.ask(Kind::Write, &[0, 0, 1]), REFUSED);
    bench.ask(Kind::Configure, CLOCKED);
    assert_eq!(bench.ask(Kind::Play, &[]), REFUSED, "it is for other wiring");
    assert!(!is_playing(&mut bench));
}

#[test]
fn a_save_that_is_cut_or_damaged_leaves_no_playlist() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..50 {
        let chip = with_playlist();
        let mut bytes = PLAYLIST.to_vec();
        match random.bool() {
            true => bytes.truncate(random.usize(1..PLAYLIST.len())),
            false => bytes[random.usize(..PLAYLIST.len())] ^= 1 << random.u8(..8),
        }
        store(&mut Bench::greeted(&chip), &bytes, random.usize(1..=244));
        let mut bench = Bench::greeted(&chip);
        assert!(!is_playing(&mut bench));
        assert_eq!(store(&mut bench, PLAYLIST, random.usize(1..=244)), ACCEPTED);
        assert!(is_playing(&mut Bench::power_on(&chip)));
    }
}

#[test]
fn tables_of_an_unknown_version_are_refused_when_saved_and_at_power_on() {
    let mut bytes = PLAYLIST.to_vec();
    bytes[30] = 3;
    let crc = bench::CRC.checksum(&bytes[12..]);
    bytes[8..12].copy_from_slice(&crc.to_le_bytes());
    let chip = with_playlist();
    assert_eq!(store(&mut Bench::greeted(&chip), &bytes, 244), REFUSED);
    let mut bench = Bench::power_on(&chip);
    assert_eq!((bench.hello()[28], bench.ask(Kind::Play, &[])), (0, REFUSED));
    assert_eq!(bench.events_after(100), []);
}

#[test]
fn it_goes_back_to_its_playlist_only_for_a_host_that_asked() {
    for asks in [false, true] {
        let mut bench = Bench::greeted(&with_playlist());
        bench.ask(Kind::Configure, &hub12(0, ITS_PINS));
        bench.ask(Kind::TimeOut, &[if asks { 5 } else { 0 }]);
        bench.events_after(4800);
        assert!(!is_playing(&mut bench));
        bench.events_after(100);
        assert_eq!(is_playing(&mut bench), asks);
        assert_eq!(bench.ask(Kind::KeepAlive, &[]), if asks { NOT_GREETED } else { ACCEPTED });
    }
}

#[test]
fn a_packet_that_is_refused_does_nothing() {
    let mut random = fastrand::Rng::with_seed(2);
    let mut bench = Bench::greeted(&Chip::default());
    let requests = &Kind::ALL[1..];
    let mut accepted = 0;
    for _ in 0..20_000 {
        let kind = requests[random.usize(..requests.len())];
        let payload = match random.u8(..4) {
            0 => CLOCKED.to_vec(),
            1 => hub12(random.u8(..), [0; 6].map(|_| random.u8(..32))),
            _ => (0..random.usize(..14)).map(|_| random.u8(..) >> random.u8(4..8)).collect(),
        };
        let status = bench.ask(kind, &payload);
        let events = bench.events_after(0);
        assert!(status == ACCEPTED || events.is_empty(), "{kind:?} {payload:?}: {events:?}");
        accepted += usize::from(status == ACCEPTED);
    }
    assert!((2000..10_000).contains(&accepted), "{accepted} were accepted");
}
