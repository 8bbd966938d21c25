//! A host and an emulated board, in step with each other a millisecond at a time.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Map, Value, json};

use crate::device::{Chip, Setup};
use crate::document::{Compiler, Document};
use crate::frame::{Frame, Picture};
use crate::link::{Machine, Session, State, Target};
use crate::wire::{Bits, Transfer};

pub fn target(setup: &Setup, picture: &Picture) -> Option<Target> {
    let document = Document::new(setup.clone(), vec![Frame::new(picture.clone(), 1)]);
    Target::new(&Compiler::default().compile(&document), &setup.pin_map(), 0)
}

pub struct Rig {
    emulator: Child,
    replies: BufReader<ChildStdout>,
    setup: Setup,
    chip: Box<dyn Chip>,
    pub now_ms: f64,
    /// What the chip model showed after each burst of transfers on the pins.
    pub shown: Vec<Picture>,
}

impl Rig {
    pub fn new(firmware: &str, setup: &Setup, baud: u32) -> Self {
        let settings: Map<_, _> = setup
            .settings
            .texts()
            .map(|(setting, text)| (setting.key.into(), text.into()))
            .collect();
        let pins: Map<_, _> =
            setup.moved_pins.iter().map(|(signal, pin)| (signal.clone(), (*pin).into())).collect();
        let rig = json!({"firmware": firmware, "device": setup.device.id, "settings": settings, "pins": pins, "baud": baud});
        let mut emulator = Command::new("node")
            .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/emulator/remote.js"))
            .arg(rig.to_string())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let replies = BufReader::new(emulator.stdout.take().unwrap());
        Self {
            emulator,
            replies,
            chip: setup.display.power_on(),
            setup: setup.clone(),
            now_ms: 0.0,
            shown: Vec::new(),
        }
    }

    /// A rig with the bridge running, and a session that has found it.
    pub fn live(firmware: &str, setup: &Setup, baud: u32) -> (Self, Session) {
        let (mut rig, mut session) = (Self::new(firmware, setup, baud), Session::new(baud));
        rig.run_until(&mut session, 1000.0, |rig, session| {
            session.state(rig.now_ms) != State::Searching
        });
        (rig, session)
    }

    pub fn ask(&mut self, request: &str, argument: impl Into<Value>) -> Value {
        let line = format!("{}\n", json!([request, argument.into()]));
        self.emulator.stdin.as_ref().unwrap().write_all(line.as_bytes()).unwrap();
        let mut reply = String::new();
        self.replies.read_line(&mut reply).unwrap();
        serde_json::from_str(&reply).unwrap()
    }

    /// `tamper` sees the bytes of each direction on their way.
    pub fn step_through(&mut self, host: &mut impl Machine, mut tamper: impl FnMut(&mut Vec<u8>)) {
        let mut written = host.poll(self.now_ms);
        tamper(&mut written);
        let reply = self.ask("step", written);
        self.now_ms += 1.0;
        assert_eq!(reply["violations"], json!([]), "{:?}", self.setup);
        let mut read = serde_json::from_value(reply["read"].clone()).unwrap();
        tamper(&mut read);
        host.receive(&read, self.now_ms);

        let (transfers, mut warnings) = (reply["transfers"].as_array().unwrap(), Vec::new());
        for transfer in transfers {
            let bits =
                Bits::parse(self.setup.display.bus().order(), transfer["bits"].as_str().unwrap());
            let select = transfer["select"].as_u64().map(|select| select as u8);
            self.chip.receive(&Transfer { select, bits }, &mut warnings);
        }
        assert_eq!(warnings, [""; 0], "{:?}", self.setup);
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

    pub fn blinks(&self) -> bool {
        self.chip.glow().blink_ms.is_some()
    }
}

impl Drop for Rig {
    fn drop(&mut self) {
        self.emulator.kill().ok();
        self.emulator.wait().ok();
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
