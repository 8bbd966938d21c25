//! The link to WLED, against a model of its serial parser.

use crate::device::Setup;
use crate::device::testing::{random_picture, setup};
use crate::frame::{Ink, Picture};
use crate::link::{LinkError, Machine, Sight, State, Wled};

const AS_A_MATRIX: &str = r#""count":6,"matrix":{"w":3,"h":2}"#;
const LIVE: State = State::Live { display_silent: false };

#[derive(Default)]
pub struct Board {
    /// What its JSON has under `leds`.
    leds: &'static str,
    unread: Vec<u8>,
    live_until_ms: f64,
    pub shown: Vec<u8>,
}

impl Board {
    pub fn new(leds: &'static str) -> Self {
        Self { leds, ..Self::default() }
    }

    /// Returns its replies.
    pub fn take(&mut self, bytes: &[u8], now_ms: f64) -> String {
        self.unread.extend(bytes);
        let mut replies = String::new();
        if now_ms > self.live_until_ms {
            self.shown.clear();
        }
        loop {
            let used = match self.unread[..] {
                [b'A', b'd', b'a', high, low, check, ref rest @ ..] => {
                    assert_eq!(check, high ^ low ^ 0x55);
                    let length = 3 * (usize::from(u16::from_be_bytes([high, low])) + 1);
                    let Some(colors) = rest.get(..length) else { return replies };
                    self.shown =
                        if now_ms > self.live_until_ms { vec![0; length] } else { colors.to_vec() };
                    self.live_until_ms = now_ms + 2500.0;
                    6 + length
                }
                [b'v', ..] => {
                    replies += "WLED 2607201\r\n";
                    1
                }
                _ if self.unread.starts_with(b"{\"v\":true}\n") => {
                    replies +=
                        &format!("{{\"state\":{{}},\"info\":{{\"leds\":{{{}}}}}}}\r\n", self.leds);
                    11
                }
                [0, ..] => 1,
                [] | [b'A' | b'{', ..] => return replies,
                [other, ..] => panic!("{other:02X} would be taken for a command"),
            };
            self.unread.drain(..used);
        }
    }
}

struct Bench {
    host: Wled,
    board: Board,
    now_ms: f64,
}

impl Bench {
    fn new(leds: &'static str) -> Self {
        Self { host: Wled::new(115_200), board: Board::new(leds), now_ms: 1.0 }
    }

    fn show(&mut self, setup: &Setup, picture: &Picture, ms: usize) -> State {
        let setup = setup.undimmed();
        self.host.set_sight(Some(Sight::new(&setup, &setup.encode(picture))));
        for _ in 0..ms {
            self.now_ms += 1.0;
            let replies = self.board.take(&self.host.poll(self.now_ms), self.now_ms);
            self.host.receive(replies.as_bytes(), self.now_ms);
        }
        self.host.state(self.now_ms)
    }
}

fn small() -> (Setup, Picture) {
    (
        setup("ws2812", "width=3 height=2"),
        Picture::from_art(&["FF0000 00FF00 0000FF", "800000 000000 FFFFFF"]),
    )
}

const TOP: [u8; 9] = [255, 0, 0, 0, 255, 0, 0, 0, 255];

/// 128 is 56 after gamma.
#[test]
fn a_matrix_is_sent_in_rows_with_gamma_and_a_bare_chain_in_its_own_order() {
    let (setup, picture) = small();
    for (leds, bottom) in [
        (AS_A_MATRIX, [56, 0, 0, 0, 0, 0, 255, 255, 255]),
        (r#""count":30"#, [255, 255, 255, 0, 0, 0, 56, 0, 0]),
    ] {
        let mut bench = Bench::new(leds);
        assert_eq!(bench.show(&setup, &picture, 50), LIVE);
        assert_eq!(bench.board.shown, [TOP, bottom].concat());
        // Past WLED's time-out.
        assert_eq!(bench.show(&setup, &picture, 9000), LIVE);
        assert_eq!((&bench.board.shown[..9], bench.host.counters.retries), (&TOP[..], 0));
    }
}

#[test]
fn another_size_is_named_and_nothing_is_sent_until_it_is_mended() {
    let (setup, picture) = small();
    let mut bench = Bench::new(r#""count":6,"matrix":{"w":2,"h":3}"#);
    let State::Stuck(error) = bench.show(&setup, &picture, 5000) else { panic!() };
    assert_eq!(error.to_string(), "WLED is set up for 2 x 3 LEDs, and this display has 3 x 2");
    assert!(bench.board.shown.is_empty());
    bench.board.leds = AS_A_MATRIX;
    assert_eq!(bench.show(&setup, &picture, 600), LIVE);
    assert!(matches!(
        Bench::new(r#""count":5"#).show(&setup, &picture, 50),
        State::Stuck(LinkError::WledSize(..))
    ));
}

#[test]
fn a_cut_frame_and_a_restart_are_got_over() {
    let (setup, picture) = small();
    let mut bench = Bench::new(AS_A_MATRIX);
    bench.board.unread = b"Ada\x00\x05\x50\x01".to_vec();
    bench.show(&setup, &picture, 50);
    assert_eq!(bench.board.shown[..9], TOP);
    bench.board = Board::new(AS_A_MATRIX);
    bench.host.receive(b"boot noise Ada\r\n", bench.now_ms);
    bench.show(&setup, &picture, 50);
    assert_eq!(bench.board.shown[..9], TOP);
}

#[test]
fn frames_leave_gaps_and_a_silent_port_gets_none() {
    let setup = setup("apa102", "");
    let mut random = fastrand::Rng::with_seed(3);
    let mut bench = Bench::new(r#""count":256"#);
    for _ in 0..100 {
        bench.show(&setup, &random_picture(&setup, &mut random), 10);
    }
    // The line alone could carry 14.9.
    assert!((10..=13).contains(&bench.host.counters.frames), "{:?}", bench.host.counters);

    let mut host = Wled::new(115_200);
    host.set_sight(Some(Sight::new(
        &setup,
        &setup.encode(&Picture::from_inks(setup.extent(), |_| Ink::WHITE)),
    )));
    let sent: Vec<u8> = (0..7000).flat_map(|ms| host.poll(ms.into())).collect();
    assert!(!sent.contains(&b'A'));
    assert_eq!(host.state(7000.0), State::Stuck(LinkError::NoWled));
}
