//! Each LED keeps the first bytes that reach it, and passes the rest on.

use super::layout::{Layout, Path, Run};
use crate::device::Primary::{Blue, Green, Red, White};
use crate::device::{At, Chip, ColorOrder, Flaw, Glow};
use crate::frame::Led;
use crate::wire::Transfer;

pub struct Leds {
    layout: Layout,
    order: ColorOrder,
    is_clocked: bool,
    /// From the first of the chain: the duties of red, green and blue.
    duties: Vec<[u8; 3]>,
}

impl Leds {
    pub fn new(layout: Layout, order: ColorOrder, is_clocked: bool) -> Self {
        Self { duties: vec![[0; 3]; layout.count()], layout, order, is_clocked }
    }

    fn duties_of(&self, bytes: &[u8]) -> [u8; 3] {
        let level = |primary| self.order.place_of(primary).map_or(0, |at| bytes[at]);
        [Red, Green, Blue].map(|primary| level(primary).saturating_add(level(White)))
    }

    fn take_pulses(&mut self, transfer: &Transfer, flaws: &mut Vec<Flaw>) {
        let each = self.order.count();
        let sent = transfer.bits.len() / (8 * each);
        if transfer.bits.len() != 8 * each * self.duties.len() {
            let bits = transfer.bits.len();
            let leds = self.duties.len();
            flaws.push(
                At::beyond(8 * each * leds, &transfer.bits).flaw(format!(
                    "{bits} bits were sent to {leds} LEDs that take {} each",
                    8 * each
                )),
            );
        }
        for (index, bytes) in
            transfer.bits.bytes().chunks(each).take(sent.min(self.duties.len())).enumerate()
        {
            self.duties[index] = self.duties_of(bytes);
        }
    }

    fn take_clocks(&mut self, transfer: &Transfer, flaws: &mut Vec<Flaw>) {
        let bytes = &transfer.bits.bytes()[..transfer.bits.len() / 8];
        let zeros = bytes.iter().take_while(|&&byte| byte == 0).count();
        if zeros < 4 {
            let first_one = transfer.bits.iter().position(|bit| bit);
            let at = first_one.map_or(At::End, |place| At::Bits(place..place + 1));
            return flaws.push(at.flaw("a frame starts with 32 zeros"));
        }
        let words = bytes[zeros..].as_chunks::<4>().0.iter().take_while(|word| word[0] >= 0xE0);
        let mut taken = 0;
        for (index, [level, colors @ ..]) in words.take(self.duties.len()).enumerate() {
            // Its last bit arrives half a clock late for each LED before it.
            if 8 * zeros + 32 * (index + 1) + index / 2 <= transfer.bits.len() {
                let dimmed =
                    |duty: u8| (u32::from(duty) * u32::from(level & 31)).div_ceil(31) as u8;
                self.duties[index] = self.duties_of(colors).map(dimmed);
                taken += 1;
            }
        }
        if taken < self.duties.len() {
            let next = zeros + 4 * taken;
            let is_unmarked = bytes.get(next).is_some_and(|&level| level < 0xE0);
            let at = if is_unmarked { At::in_byte(next, 0xE0, &transfer.bits) } else { At::End };
            flaws.push(at.flaw(format!(
                "the frame and its end reach {taken} of {} LEDs",
                self.duties.len()
            )));
        }
    }
}

/// How many steps along a path a place is, and in which of its lines.
fn steps_to(path: Path, Led { x, y }: Led) -> (usize, usize) {
    let x = if path.starts_right() { path.size.wide - 1 - x } else { x };
    let y = if path.starts_low() { path.size.high - 1 - y } else { y };
    let (line, along, length) = match path.run {
        Run::Rows => (y, x, path.size.wide),
        Run::Columns => (x, y, path.size.high),
    };
    let is_backward = path.zigzags && line % 2 == 1;
    (if is_backward { (line + 1) * length - 1 - along } else { line * length + along }, line)
}

impl Chip for Leds {
    fn receive(&mut self, transfer: &Transfer, flaws: &mut Vec<Flaw>) {
        if self.is_clocked {
            self.take_clocks(transfer, flaws)
        } else {
            self.take_pulses(transfer, flaws)
        }
    }

    fn glow(&self) -> Glow {
        let Layout { leds, tiles, .. } = self.layout;
        let (wide, high) = (leds.size.wide, leds.size.high);
        Glow::from_fn(self.layout.extent(), |Led { x, y }| {
            if let Some(places) = &self.layout.map {
                let index = places.get(y * wide + x).copied().flatten();
                return index.map_or([0; 3], |index| self.duties[usize::from(index)]);
            }
            let (tile, line) = steps_to(tiles, Led::at(x / wide, y / high));
            let inside = match tiles.zigzags && line % 2 == 1 {
                true => Led::at(wide - 1 - x % wide, high - 1 - y % high),
                false => Led::at(x % wide, y % high),
            };
            self.duties[tile * leds.count() + steps_to(leds, inside).0]
        })
    }
}
