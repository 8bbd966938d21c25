//! A serial port that is read without waiting.

use std::io::{self, ErrorKind, Read, Write};
use std::time::Duration;

use serialport::SerialPort;

use super::error::PushError;
use crate::link::Machine;

const READ_WAIT: Duration = Duration::from_millis(1);
/// A Pico takes nothing in while it erases its flash or serves a slow bus.
const WRITE_WAIT: Duration = Duration::from_secs(2);

/// The capacitor on the reset line needs a while to discharge.
const RESET_WAIT: Duration = Duration::from_millis(250);

pub struct Port(Box<dyn SerialPort>);

impl Port {
    pub fn open(name: &str, baud: u32) -> Result<Self, PushError> {
        let mut port = serialport::new(name, baud)
            .open()
            .map_err(|error| PushError::Open { port: name.into(), error })?;
        // Controllers with USB of their own stay silent until this. Some ports have no such line.
        port.write_data_terminal_ready(true).ok();
        Ok(Self(port))
    }

    /// Gives a machine what has come, and sends what it has to say.
    pub fn exchange(&mut self, machine: &mut dyn Machine, now_ms: f64) -> io::Result<()> {
        machine.receive(&self.read()?, now_ms);
        self.write(&machine.poll(now_ms))
    }

    /// An Uno or a Nano then runs its bootloader. Some ports have no such lines.
    pub fn reset_controller(&mut self) {
        for is_on in [false, true] {
            self.0.write_data_terminal_ready(is_on).ok();
            self.0.write_request_to_send(is_on).ok();
            std::thread::sleep(if is_on { Duration::ZERO } else { RESET_WAIT });
        }
    }

    fn read(&mut self) -> io::Result<Vec<u8>> {
        let mut bytes = [0; 4096];
        self.0.set_timeout(READ_WAIT)?;
        match self.0.read(&mut bytes) {
            Ok(0) => Err(ErrorKind::UnexpectedEof.into()),
            Ok(count) => Ok(bytes[..count].to_vec()),
            Err(error) if [ErrorKind::TimedOut, ErrorKind::Interrupted].contains(&error.kind()) => {
                Ok(Vec::new())
            }
            Err(error) => Err(error),
        }
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.0.set_timeout(WRITE_WAIT)?;
        self.0.write_all(bytes)
    }
}
