use std::cell::Cell;

use ledwire_runtime::sequencer::{Scenes, Sequencer, Timing};

/// Each scene's transition, pass and repeats, and how often it was asked for one.
struct Playlist(Vec<[u64; 3]>, Cell<usize>);

impl Scenes for Playlist {
    fn count(&self) -> usize {
        self.0.len()
    }

    fn timing(&self, scene: usize) -> Timing {
        self.1.set(self.1.get() + 1);
        let [transition_ms, pass_ms, repeats] = self.0[scene];
        Timing { transition_ms, pass_ms, repeats }
    }
}

fn playlist() -> Playlist {
    Playlist(vec![[0, 3, 1], [2, 2, 2], [1, 1, 1]], Cell::new(0))
}

/// For each millisecond: the scene, `>` in a transition, and how far into the pass it is.
const ROUND: &str = "a0 a1 a2 >b0 >b1 b0 b1 b0 b1 >c0 c0";

fn spelt(place: Sequencer) -> String {
    let mark = if place.pass == 0 { ">" } else { "" };
    format!("{mark}{}{}", ["a", "b", "c"][place.scene], place.ms)
}

/// One millisecond at a time, as a controller's clock goes.
fn played(mut place: Sequencer, scenes: &impl Scenes, count: u64) -> String {
    let step = |ms: u64| {
        place.seek(scenes, place.ms + ms.min(1));
        spelt(place)
    };
    (0..count).map(step).collect::<Vec<_>>().join(" ")
}

#[test]
fn scenes_follow_their_transitions_and_go_round() {
    assert_eq!(played(Sequencer::START, &playlist(), 22), format!("{ROUND} {ROUND}"));
}

#[test]
fn a_held_scene_repeats_with_no_transition() {
    assert_eq!(played(Sequencer::holding(1), &playlist(), 7), "b0 b1 b0 b1 b0 b1 b0");
}

#[test]
fn a_leap_of_any_length_lands_where_steps_would_and_takes_no_longer() {
    for (ms, expected) in (0..).zip(ROUND.split(' ')) {
        let (mut place, scenes) = (Sequencer::START, playlist());
        place.seek(&scenes, (11 << 50) + ms);
        assert_eq!(spelt(place), expected);
        assert!(scenes.1.get() <= 3 * scenes.count());
    }
}

#[test]
fn a_pass_that_its_values_make_shorter_or_longer_keeps_its_start() {
    let (mut place, mut scenes) = (Sequencer::START, playlist());
    assert_eq!(place.seek(&scenes, 2), 1);
    scenes.0[0][1] = 10;
    assert_eq!((place.seek(&scenes, 4), spelt(place)), (6, "a4".to_owned()));
    scenes.0[0][1] = 4;
    assert_eq!((place.seek(&scenes, 5), spelt(place)), (1, ">b1".to_owned()));
}

/// The same, with some of its scenes passed over.
struct Only(Playlist, &'static str);

impl Scenes for Only {
    fn count(&self) -> usize {
        self.0.count()
    }

    fn timing(&self, scene: usize) -> Timing {
        self.0.timing(scene)
    }

    fn plays(&self, scene: usize) -> bool {
        self.1.contains(["a", "b", "c"][scene])
    }
}

#[test]
fn a_scene_that_does_not_play_takes_no_time_and_is_left_at_once() {
    let only = |names| Only(playlist(), names);
    assert_eq!(played(Sequencer::START, &only("ac"), 7), "a0 a1 a2 >c0 c0 a0 a1");
    assert_eq!(played(Sequencer::START, &only("c"), 3), ">c0 c0 >c0");
    assert_eq!(only("ac").before(2), 0);

    let mut place = Sequencer::START;
    place.seek(&only("abc"), 1);
    assert_eq!(played(place, &only("b"), 5), "b0 b1 b0 b1 >b0");
    assert_eq!((place.seek(&only(""), 2), place.is_idle), (u64::MAX, true));

    let (mut place, scenes) = (Sequencer::START, only("ab"));
    place.seek(&scenes, (9 << 50) + 4);
    assert!(spelt(place) == ">b1" && scenes.0.1.get() <= 3 * scenes.count());
}

#[test]
fn a_scene_that_cuts_in_plays_its_repeats_and_hands_back() {
    for (mut place, after) in [(Sequencer::START, ">c0"), (Sequencer::holding(0), "a0")] {
        place.seek(&playlist(), 2);
        place.cut_in(1);
        assert!(place.makes_wait(2) && !place.makes_wait(0) && !place.has_ended_pass);
        assert_eq!(
            played(place, &Only(playlist(), "ac"), 8),
            format!("b0 b1 b0 b1 a0 a1 a2 {after}")
        );
    }
}

#[test]
fn skipping_ends_a_scene_and_a_hold_on_it() {
    let (mut place, scenes) = (Sequencer::holding(0), Only(playlist(), "ac"));
    place.skip(&scenes);
    assert_eq!(played(place, &scenes, 3), ">c0 c0 a0");
    place.skip(&scenes);
    assert_eq!(played(place, &scenes, 2), "a0 a1");
}
