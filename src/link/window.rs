//! Go-back-N: packets stay here until they are acknowledged, and are sent again if they are not.

use std::collections::VecDeque;

use super::line_ms;
use super::packet::Request;
use super::target::Step;

/// The window covers this much line time, which is more than a USB round trip.
const WINDOW_MS: f64 = 24.0;
/// Well within the half of the sequence space that tells old packets from new.
const MOST_PACKETS: usize = 64;
const PATIENCE_MS: f64 = 80.0;

struct Packet {
    bytes: Vec<u8>,
    step: Step,
}

pub struct Window {
    baud: u32,
    /// Unacknowledged, oldest first; the first `sent` are on their way.
    packets: VecDeque<Packet>,
    sent: usize,
    last_acknowledged: u8,
    waiting_since_ms: f64,
    /// Every packet behind a lost one draws a complaint, and only the first one counts.
    is_recovering: bool,
}

impl Window {
    pub fn new(baud: u32, last_acknowledged: u8) -> Self {
        let packets = VecDeque::new();
        Self {
            baud,
            packets,
            sent: 0,
            last_acknowledged,
            waiting_since_ms: 0.0,
            is_recovering: false,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.packets.is_empty()
    }

    pub fn requests(&self) -> impl Iterator<Item = &Request> {
        self.packets.iter().map(|packet| &packet.step.request)
    }

    /// A frame is chosen only when it can go at once, so that it is the newest.
    pub fn wants_a_frame(&self) -> bool {
        self.sent == self.packets.len()
            && count_frames(self.packets.iter()) < 2
            && self.has_room_for(1)
    }

    pub fn push(&mut self, step: Step) {
        let sequence =
            self.last_acknowledged.wrapping_add(self.packets.len() as u8).wrapping_add(1);
        self.packets.push_back(Packet { bytes: step.request.encode(sequence), step });
    }

    /// Returns how many SHOW requests this acknowledges, or `None` if it is nothing new.
    pub fn acknowledge(&mut self, sequence: u8, now_ms: f64) -> Option<u32> {
        let count = usize::from(sequence.wrapping_sub(self.last_acknowledged));
        if count == 0 || count > self.packets.len().min(MOST_PACKETS) {
            return None;
        }
        let frames = count_frames(self.packets.range(..count));
        self.packets.drain(..count);
        self.sent = self.sent.saturating_sub(count);
        self.last_acknowledged = sequence;
        self.waiting_since_ms = now_ms;
        self.is_recovering = false;
        Some(frames)
    }

    /// The bridge saw damage or a gap. Returns whether that starts a retry.
    pub fn complain(&mut self) -> bool {
        !self.is_recovering && self.go_back()
    }

    /// Returns whether a silence starts a retry.
    pub fn check_timeout(&mut self, now_ms: f64) -> bool {
        let oldest = self.packets.front();
        let allowed = oldest
            .map_or(0.0, |packet| packet.step.busy_ms + line_ms(packet.bytes.len(), self.baud));
        now_ms - self.waiting_since_ms > PATIENCE_MS + allowed && self.go_back()
    }

    pub fn take_sendable(&mut self, now_ms: f64) -> Vec<u8> {
        let mut bytes = Vec::new();
        while let Some(packet) =
            self.packets.get(self.sent).filter(|next| self.has_room_for(next.bytes.len()))
        {
            if self.sent == 0 {
                self.waiting_since_ms = now_ms;
                if self.is_recovering {
                    // Ends whatever piece of a packet the bridge still holds.
                    bytes.push(0);
                }
            }
            bytes.extend(&packet.bytes);
            self.sent += 1;
        }
        bytes
    }

    fn go_back(&mut self) -> bool {
        if self.sent == 0 {
            return false;
        }
        self.is_recovering = true;
        self.sent = 0;
        true
    }

    fn has_room_for(&self, bytes: usize) -> bool {
        let mut behind = 0;
        for packet in self.packets.range(..self.sent).rev() {
            if packet.step.backlog.is_some_and(|backlog| behind + bytes > backlog) {
                return false;
            }
            behind += packet.bytes.len();
        }
        self.sent < MOST_PACKETS && line_ms(behind, self.baud) < WINDOW_MS
    }
}

fn count_frames<'a>(packets: impl Iterator<Item = &'a Packet>) -> u32 {
    packets.filter(|packet| packet.step.request.shows_a_frame()).count() as u32
}
