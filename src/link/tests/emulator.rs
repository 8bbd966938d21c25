//! The Node.js processes that run tests/emulator/remote.js.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::Mutex;

use serde_json::{Value, json};

/// A process that has run for a while is much the quicker. Each ends when its input closes.
static IDLE: Mutex<Vec<Process>> = Mutex::new(Vec::new());

struct Process {
    child: Child,
    replies: BufReader<ChildStdout>,
}

impl Process {
    fn start() -> Self {
        let mut child = Command::new("node")
            .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/emulator/remote.js"))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let replies = BufReader::new(child.stdout.take().unwrap());
        Self { child, replies }
    }
}

pub struct Emulator(Option<Process>);

impl Emulator {
    pub fn borrow() -> Self {
        let idle = IDLE.lock().unwrap().pop();
        Self(Some(idle.unwrap_or_else(Process::start)))
    }

    pub fn ask(&mut self, request: &str, argument: Value) -> Value {
        let Process { child, replies } = self.0.as_mut().unwrap();
        let line = format!("{}\n", json!([request, argument]));
        child.stdin.as_ref().unwrap().write_all(line.as_bytes()).unwrap();
        let mut reply = String::new();
        replies.read_line(&mut reply).unwrap();
        serde_json::from_str(&reply).unwrap()
    }
}

impl Drop for Emulator {
    fn drop(&mut self) {
        // After a failure it may have died, which must not fail the next test too.
        if !std::thread::panicking() {
            IDLE.lock().unwrap().extend(self.0.take());
        }
    }
}
