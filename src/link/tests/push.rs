//! `ledwire push`, through a pseudo-terminal to an emulated controller.

use std::io::{Read, Write};
use std::process::{Child, Command, Output, Stdio};
use std::time::{Duration, Instant};

use serialport::{SerialPort, TTYPort};

use super::protocol::welcoming;
use super::rig::{Rig, boards};
use super::saving::{rig_for, save, starter};
use super::wled_board::Board;
use crate::device::testing::setup;
use crate::document::{Document, file};
use crate::frame::{Frame, Picture};
use crate::link::Machine;

/// The controller's end of a port that the command opens by a link's name.
struct Cable {
    terminal: Option<TTYPort>,
    folder: tempfile::TempDir,
}

impl Cable {
    fn new() -> Self {
        let mut cable = Self { terminal: None, folder: tempfile::tempdir().unwrap() };
        cable.plug_in();
        cable
    }

    fn plug_in(&mut self) {
        let (inheritable, theirs) = TTYPort::pair().unwrap();
        // The command must not inherit our end, or closing it would not be seen.
        let mut ours = inheritable.try_clone_native().unwrap();
        ours.set_timeout(Duration::from_millis(1)).unwrap();
        std::os::unix::fs::symlink(theirs.name().unwrap(), self.folder.path().join("port"))
            .unwrap();
        self.terminal = Some(ours);
    }

    fn unplug(&mut self) {
        std::fs::remove_file(self.folder.path().join("port")).unwrap();
        self.terminal = None;
    }

    fn push(&self, document: &Document, flags: &[&str]) -> Child {
        std::fs::write(self.folder.path().join("sign.json"), file::write(document)).unwrap();
        Command::new(std::env::var("LEDWIRE").unwrap())
            .args(["push", "sign.json", "--port", "./port"])
            .args(flags)
            .current_dir(&self.folder)
            .stdin(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap()
    }

    fn run_until(&mut self, rig: &mut Rig, mut done: impl FnMut(&Rig) -> bool) {
        let started = Instant::now();
        while !done(rig) {
            assert!(started.elapsed().as_secs() < 90, "it does not happen");
            rig.run(self, 1);
        }
    }

    fn finish(&mut self, rig: &mut Rig, mut child: Child) -> (bool, String) {
        drop(child.stdin.take());
        self.run_until(rig, |_| child.try_wait().unwrap().is_some());
        let Output { status, stderr, .. } = child.wait_with_output().unwrap();
        (status.success(), String::from_utf8(stderr).unwrap())
    }

    fn await_value(&mut self, rig: &mut Rig, document: &Document, temperature: &str) {
        let mut document = document.clone();
        document.set_sample("temp", temperature).unwrap();
        let wanted = document.cover().1.picture;
        self.run_until(rig, |rig| rig.shown.last() == Some(&wanted));
    }
}

impl Machine for Cable {
    fn receive(&mut self, bytes: &[u8], _now_ms: f64) {
        self.terminal.as_mut().map(|terminal| terminal.write_all(bytes));
    }

    fn poll(&mut self, _now_ms: f64) -> Vec<u8> {
        let mut bytes = [0; 4096];
        let count = self.terminal.as_mut().and_then(|terminal| terminal.read(&mut bytes).ok());
        bytes[..count.unwrap_or(0)].to_vec()
    }
}

fn say(child: &Child, lines: &str) {
    child.stdin.as_ref().unwrap().write_all(lines.as_bytes()).unwrap();
}

#[test]
#[ignore = "needs the emulator"]
fn values_reach_the_pins_through_a_replug_and_the_last_one_stays() {
    for (controller, saves) in
        [(boards()[0], false), (boards()[2], false), (boards()[0], true), (boards()[2], true)]
    {
        let thermometer = starter("Thermometer", None, controller);
        let mut rig = rig_for(&thermometer);
        if saves {
            save(&mut rig, &thermometer);
        }
        let mut cable = Cable::new();
        let child = cable.push(&thermometer, if saves { &["--saved"] } else { &[] });
        say(&child, "temp=-3.5\n");
        cable.await_value(&mut rig, &thermometer, "-3.5");

        cable.unplug();
        rig.cut_power();
        std::thread::sleep(Duration::from_millis(400));
        cable.plug_in();
        cable.await_value(&mut rig, &thermometer, "-3.5");

        say(&child, "wind=3\r\n\n8\n41,5");
        let (succeeded, said) = cable.finish(&mut rig, child);
        assert!(
            succeeded && said.contains("has gone") && said.contains("no field \"wind\""),
            "{said}"
        );
        cable.await_value(&mut rig, &thermometer, "41.5");
    }
}

#[test]
#[ignore = "needs the emulator"]
fn it_stays_until_it_is_told_to_end_and_then_ends_cleanly() {
    let thermometer = starter("Thermometer", None, boards()[2]);
    let mut rig = rig_for(&thermometer);
    let mut cable = Cable::new();
    let mut child = cable.push(&thermometer, &["--stay", "--value", "temp=7"]);
    drop(child.stdin.take());
    cable.await_value(&mut rig, &thermometer, "7");
    rig.run(&mut cable, 300);
    assert!(child.try_wait().unwrap().is_none());
    Command::new("sh").args(["-c", &format!("kill {}", child.id())]).status().unwrap();
    assert_eq!(cable.finish(&mut rig, child), (true, String::new()));
}

#[test]
#[ignore = "needs the emulator"]
fn what_waiting_cannot_mend_is_an_error_that_says_what_to_do() {
    let for_uno = Document::example(setup("max7219", ""));
    let cases: [(&str, &[&str], &str); 3] = [
        ("bridge", &[], "the bridge is on a Pico; add --board pico"),
        ("bridge", &["--saved"], "no playlist is saved on this board"),
        ("optiboot", &[], "no bridge answers on this port"),
    ];
    for (firmware, flags, expected) in cases {
        let controller = boards()[if firmware == "bridge" { 2 } else { 0 }];
        let mut rig = Rig::new(firmware, &for_uno.setup.on(controller), 115_200);
        let mut cable = Cable::new();
        let child = cable.push(&for_uno, flags);
        let (succeeded, said) = cable.finish(&mut rig, child);
        assert!(!succeeded && said.contains(expected), "{said}");
        assert_eq!(rig.transfers.len(), 0);
    }
}

#[test]
#[ignore = "needs the command"]
fn it_warns_and_gives_up_when_a_bridge_acknowledges_nothing_or_keeps_restarting() {
    let document = Document::example(setup("p10", ""));
    let cases = [(None, "does not acknowledge what is sent"), (Some([0, 2]), "keeps restarting")];
    let try_with = |(answer, expected): (Option<[u8; 2]>, &str)| {
        let mut cable = Cable::new();
        let mut child = cable.push(&document, &[]);
        drop(child.stdin.take());
        let started = Instant::now();
        while child.try_wait().unwrap().is_none() {
            assert!(started.elapsed().as_secs() < 90, "it never ends");
            let replies = welcoming(&cable.poll(0.0), |_, _| answer);
            cable.receive(&replies, 0.0);
            std::thread::sleep(Duration::from_millis(20));
        }
        let Output { status, stderr, .. } = child.wait_with_output().unwrap();
        let said = String::from_utf8(stderr).unwrap();
        // Once as a warning, and once as the error.
        assert_eq!((status.code(), said.matches(expected).count()), (Some(1), 2), "{said}");
    };
    // Both mostly wait.
    std::thread::scope(|scope| _ = cases.map(|case| scope.spawn(move || try_with(case))));
}

#[test]
#[ignore = "needs the command"]
fn a_picture_reaches_wled() {
    let picture = Picture::from_art(&["FF0000 0000FF"]);
    let document = Document::new(setup("ws2812", "width=2 height=1"), vec![Frame::from(&picture)]);
    let mut cable = Cable::new();
    let mut wled = Board::new(r#""count":2"#);
    let mut child = cable.push(&document, &["--wled", "--ledmap"]);
    drop(child.stdin.take());
    let started = Instant::now();
    while child.try_wait().unwrap().is_none() && started.elapsed().as_secs() < 60 {
        let now_ms = started.elapsed().as_secs_f64() * 1000.0;
        let replies = wled.take(&cable.poll(now_ms), now_ms);
        cable.receive(&replies, now_ms);
    }
    child.kill().unwrap();
    assert!(child.wait().unwrap().success());
    assert_eq!(wled.shown, [255, 0, 0, 0, 0, 255]);
}

/// A terminal has no line for a reset, so the bootloader's first request stands for one.
struct Resetting<'a>(&'a mut Cable, bool);

impl Machine for Resetting<'_> {
    fn receive(&mut self, bytes: &[u8], now_ms: f64) {
        self.0.receive(bytes, now_ms);
    }

    fn poll(&mut self, now_ms: f64) -> Vec<u8> {
        let bytes = self.0.poll(now_ms);
        self.1 |= bytes == b"0 ";
        bytes
    }
}

#[test]
#[ignore = "needs the emulator"]
fn it_saves_a_playlist_and_sets_its_clock() {
    for controller in super::saving::boards_with_a_store() {
        let mut sign = crate::document::starters::pharmacy();
        sign.setup = sign.setup.on(controller);
        let (mut rig, mut cable) = (rig_for(&sign), Cable::new());
        let mut child = cable.push(&sign, &["--save", "--value", "now=2027-12-25T10:00"]);
        if controller.is_avr {
            let mut resetting = Resetting(&mut cable, false);
            rig.run_until(&mut resetting, 60_000.0, |_, resetting| resetting.1);
            rig.ask("reset", ());
        }
        // It does not wait for its input to end.
        cable.run_until(&mut rig, |_| child.try_wait().unwrap().is_some());
        let (succeeded, said) = cable.finish(&mut rig, child);
        assert!(succeeded && said.contains("read them back whole"), "{said}");
        let closed = sign.scenes[1].compose(&sign.setup, 0).picture;
        rig.run_until(&mut cable, 13_000.0, |rig, _| rig.shown.last() == Some(&closed));

        let mut rig = Rig::new("revision-2", &sign.setup, 115_200);
        let child = cable.push(&sign, &["--save"]);
        let (succeeded, said) = cable.finish(&mut rig, child);
        assert!(
            !succeeded && said.contains("conditions") && said.contains("update the bridge"),
            "{said}"
        );
    }
}
