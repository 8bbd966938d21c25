//! A host and an emulated controller, in step with each other a millisecond at a time.

use std::path::Path;
use std::process::Command;
use std::sync::LazyLock;

use serde_json::{Map, Value, json};

use super::emulator::Emulator;
use crate::controller::{self, Controller, MEGA};
use crate::device::{Chip, Glow, Setup};
use crate::document::{Compiler, Document};
use crate::export::{self, Source};
use crate::frame::Picture;
use crate::link::{Machine, Session, State, Target};
use crate::wire::{Bits, Transfer};

pub fn target(setup: &Setup, picture: &Picture) -> Option<Target> {
    Target::new(setup, &setup.encode(picture))
}

/// A display as the scripts in tests/emulator/ take it.
pub fn description(setup: &Setup) -> Value {
    let settings: Map<_, _> =
        setup.settings.texts().map(|(setting, text)| (setting.key.into(), text.into())).collect();
    let pins: Map<_, _> =
        setup.moved_pins.iter().map(|(signal, pin)| (signal.clone(), (*pin).into())).collect();
    json!({"device": setup.device.id, "settings": settings, "pins": pins, "board": setup.controller.id})
}

pub const BRIDGE_SKETCH: &str = "bridge/ledwire_bridge/ledwire_bridge.ino";

/// The boards whose bridges are emulated.
pub fn boards() -> [&'static Controller; 3] {
    ["uno", "mega", "pico"].map(|id| controller::find(id).unwrap())
}

/// The Mega's bridge is not among the images, so it is compiled once for all tests.
fn mega_bridge() -> &'static str {
    static PATH: LazyLock<String> = LazyLock::new(|| {
        let image = compile_for("arduino:avr:mega:cpu=atmega2560", Path::new(BRIDGE_SKETCH), &[]);
        let kept = std::env::current_exe().unwrap().with_file_name("mega-bridge.bin");
        std::fs::copy(image, &kept).unwrap();
        kept.display().to_string()
    });
    &PATH
}

/// Returns the image for an Uno.
pub fn compile(sketch: &Path, flags: &[&str]) -> tempfile::TempPath {
    compile_for("arduino:avr:uno", sketch, flags)
}

pub fn compile_source(sketch: &str) -> tempfile::TempPath {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("sketch/sketch.ino");
    std::fs::create_dir(folder.path().join("sketch")).unwrap();
    std::fs::write(&path, sketch).unwrap();
    compile(&path, &[])
}

pub fn exported(format: &str, document: &Document) -> String {
    let reel = Compiler::default().compile(document).unwrap();
    (export::find(format).unwrap().write)(Source::new(document, &reel)).into_preview().text()
}

fn compile_for(board: &str, sketch: &Path, flags: &[&str]) -> tempfile::TempPath {
    let image = tempfile::NamedTempFile::new().unwrap().into_temp_path();
    let compiled = Command::new("scripts/compile-sketch")
        .env("FQBN", board)
        .arg(sketch)
        .arg(&image)
        .args(flags)
        .output()
        .unwrap();
    assert!(compiled.status.success(), "{compiled:?}");
    image
}

pub struct Timed {
    pub ms: f64,
    pub transfer: Transfer,
}

/// From a transfer as a probe reports it.
pub fn timed(setup: &Setup, reported: &Value) -> Timed {
    let bits = Bits::parse(setup.display.bus().order(), reported["bits"].as_str().unwrap());
    let select = reported["select"].as_u64().map(|select| select as u8);
    Timed { ms: reported["ns"].as_f64().unwrap() / 1e6, transfer: Transfer { select, bits } }
}

pub struct Rig {
    emulator: Emulator,
    setup: Setup,
    chip: Box<dyn Chip>,
    pub now_ms: f64,
    /// What the chip model showed after each burst of transfers on the pins.
    pub shown: Vec<Picture>,
    /// All that the pins have carried.
    pub transfers: Vec<Timed>,
    /// The type of each packet that the host has sent.
    pub packet_types: Vec<u8>,
}

impl Rig {
    pub fn new(firmware: &str, setup: &Setup, baud: u32) -> Self {
        let mut rig = description(setup);
        let needs_compiling = firmware == "bridge" && *setup.controller == MEGA;
        rig["firmware"] = if needs_compiling { mega_bridge() } else { firmware }.into();
        rig["baud"] = baud.into();
        let mut emulator = Emulator::borrow();
        emulator.ask("start", rig);
        Self {
            emulator,
            chip: setup.display.power_on(),
            setup: setup.clone(),
            now_ms: 0.0,
            shown: Vec::new(),
            transfers: Vec::new(),
            packet_types: Vec::new(),
        }
    }

    /// A rig with the bridge running, and a session that has found it.
    pub fn live(firmware: &str, setup: &Setup, baud: u32) -> (Self, Session) {
        let mut rig = Self::new(firmware, setup, baud);
        let mut session = Session::new(baud);
        rig.run_until(&mut session, 1000.0, |rig, session| {
            session.state(rig.now_ms) != State::Searching
        });
        (rig, session)
    }

    pub fn ask(&mut self, request: &str, argument: impl Into<Value>) -> Value {
        self.emulator.ask(request, argument.into())
    }

    /// `tamper` sees the bytes of each direction on their way.
    pub fn step_through(&mut self, host: &mut impl Machine, mut tamper: impl FnMut(&mut Vec<u8>)) {
        let mut written = host.poll(self.now_ms);
        let packets = written.split(|&byte| byte == 0);
        self.packet_types.extend(packets.filter_map(|packet| packet.get(1)));
        tamper(&mut written);
        let reply = self.ask("step", written);
        self.now_ms += 1.0;
        let mut read = serde_json::from_value(reply["read"].clone()).unwrap();
        tamper(&mut read);
        host.receive(&read, self.now_ms);
        self.watch(&reply);
    }

    /// As [`Self::run`] with no host, but in one step.
    pub fn run_alone(&mut self, ms: u32) {
        let reply = self.ask("alone", ms);
        self.now_ms += f64::from(ms + 1);
        self.watch(&reply);
    }

    fn watch(&mut self, reply: &Value) {
        assert_eq!(reply["violations"], json!([]), "{:?}", self.setup);
        let transfers = reply["transfers"].as_array().unwrap();
        let mut flaws = Vec::new();
        for reported in transfers {
            let timed = timed(&self.setup, reported);
            self.chip.receive(&timed.transfer, &mut flaws);
            self.transfers.push(timed);
        }
        assert_eq!(flaws, [], "{:?}", self.setup);
        if !transfers.is_empty() {
            self.shown.push(self.chip.glow().picture());
        }
    }

    pub fn run(&mut self, host: &mut impl Machine, ms: usize) {
        (0..ms).for_each(|_| self.step_through(host, |_| {}));
    }

    /// Returns how long it took.
    pub fn run_until<M: Machine>(
        &mut self,
        host: &mut M,
        limit_ms: f64,
        done: impl Fn(&Self, &M) -> bool,
    ) -> f64 {
        let start = self.now_ms;
        while !done(self, host) {
            assert!(self.now_ms - start < limit_ms, "{:?} took over {limit_ms} ms", self.setup);
            self.run(host, 1);
        }
        self.now_ms - start
    }

    /// Sends a picture, and returns how long it took to appear.
    pub fn show(&mut self, session: &mut Session, picture: &Picture) -> f64 {
        session.set_target(target(&self.setup, picture));
        let expected = picture.cropped(self.setup.extent());
        self.run_until(session, 3000.0, |rig, _| rig.shown.last() == Some(&expected))
    }

    pub fn glow(&self) -> Glow {
        self.chip.glow()
    }

    /// Of the controller and the display. What was seen until now is forgotten.
    pub fn cut_power(&mut self) {
        self.ask("replug", ());
        self.cycle_display_power();
        self.shown.clear();
        self.transfers.clear();
    }

    pub fn cycle_display_power(&mut self) {
        self.chip = self.setup.display.power_on();
    }
}

/// A host that has gone away.
pub struct Nobody;

impl Machine for Nobody {
    fn receive(&mut self, _bytes: &[u8], _now_ms: f64) {}

    fn poll(&mut self, _now_ms: f64) -> Vec<u8> {
        Vec::new()
    }
}
