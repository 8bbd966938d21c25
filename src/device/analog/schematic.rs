//! Schematics as an SVG path with labels, 360 units wide.

#[derive(Debug, Clone, PartialEq, Default)]
pub struct Schematic {
    pub height: usize,
    pub path: String,
    pub labels: Vec<Label>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Label {
    pub x: usize,
    pub y: usize,
    /// As SVG's `text-anchor`.
    pub anchor: &'static str,
    pub text: String,
}

/// One chip of a cascade.
pub struct Stage {
    pub name: &'static str,
    pub r1: String,
    pub r2: String,
    pub top: String,
    pub mode_to: &'static str,
}

const GROUND: &str = "v6m-7 0h14m-11 3h8m-5 3h2";
/// Downwards, 36 long.
const RESISTOR: &str = "v7h-4v22h8v-22h-4m0 22v7";
/// Leftwards from its anode, 24 long.
const LED: &str = "h-7m0 -5v10l-9 -5zm-9 0v10m0 -5h-8";
/// Downwards from its anode, 16 long.
const LED_DOWN: &str = "v4m-5 0h10l-5 8zm0 8h10m-5 0v4";

const LEFT: usize = 140;
const RIGHT: usize = 250;
const RAIL: usize = 320;
const PITCH: usize = 16;

impl Schematic {
    fn draw(&mut self, x: usize, y: usize, path: &str) {
        self.path += &format!("M{x} {}{path}", self.height + y);
    }

    fn label(&mut self, x: usize, y: usize, anchor: &'static str, text: impl Into<String>) {
        self.labels.push(Label { x, y: self.height + y, anchor, text: text.into() });
    }

    /// A box with its supply, its input, and an LED on each output.
    fn chip(&mut self, name: &str, outputs: &[String], supply: &str, in_series: bool) -> usize {
        let bottom = 52 + PITCH * outputs.len();
        self.draw(LEFT, 36, &format!("H{RIGHT}V{}H{LEFT}z", self.height + bottom));
        self.label((LEFT + RIGHT) / 2, bottom - 8, "middle", name);
        self.draw(195, 36, &format!("v-18H{RAIL}"));
        self.label(RAIL + 4, 18, "start", supply);
        self.draw(LEFT, 52, "h-100");
        self.label(36, 52, "end", "In");
        self.draw(195, bottom, GROUND);
        self.draw(
            RAIL,
            18,
            &format!("v{}", if in_series { 18 } else { 26 + PITCH * outputs.len() - 8 }),
        );
        for (index, output) in outputs.iter().enumerate() {
            let y = 52 + PITCH * index;
            self.label(RIGHT - 4, y, "end", output);
            if in_series {
                self.draw(RAIL, y - PITCH, &format!("{LED_DOWN}H{RIGHT}"));
            } else {
                self.draw(RAIL, y, &format!("h-20{LED}H{RIGHT}"));
            }
        }
        bottom
    }
}

pub fn plain(name: &str, elements: usize, supply: &str) -> Schematic {
    let mut schematic = Schematic::default();
    let outputs: Vec<_> = (1..=elements).map(|number| format!("Q{number}")).collect();
    schematic.height = schematic.chip(name, &outputs, supply, false) + 36;
    schematic.labels.push(Label {
        x: 180,
        y: schematic.height - 10,
        anchor: "middle",
        text: "Add a resistor to each LED unless the chip limits its current".to_owned(),
    });
    schematic
}

pub fn lm391x(stages: &[Stage], supply: &str, in_series: bool) -> Schematic {
    let mut schematic = Schematic::default();
    let outputs = [1, 18, 17, 16, 15, 14, 13, 12, 11, 10].map(|pin: u8| pin.to_string());
    for (index, stage) in stages.iter().enumerate() {
        let bottom = schematic.chip(stage.name, &outputs, supply, in_series);
        for (y, pin) in [
            (52, "5 SIG"),
            (72, "6 RHI"),
            (92, "7 REF OUT"),
            (128, "8 REF ADJ"),
            (168, "4 RLO"),
            (188, "9 MODE"),
        ] {
            schematic.label(LEFT + 4, y, "start", pin);
        }
        schematic.label(199, 28, "start", "3");
        schematic.label(204, bottom + 7, "start", "2");
        schematic.draw(LEFT, 72, "h-64v20");
        schematic.label(72, 72, "end", &stage.top);
        schematic.draw(LEFT, 92, &format!("h-64{RESISTOR}h64m-64 0{RESISTOR}{GROUND}"));
        schematic.label(68, 110, "end", format!("R1 {}", stage.r1));
        schematic.label(68, 146, "end", format!("R2 {}", stage.r2));
        match index.checked_sub(1) {
            None => schematic.draw(LEFT, 168, &format!("h-22{GROUND}")),
            Some(below) => {
                schematic.draw(LEFT, 168, "h-8");
                schematic.label(LEFT - 10, 168, "end", &stages[below].top);
            }
        }
        schematic.draw(LEFT, 188, "h-8");
        schematic.label(LEFT - 10, 190, "end", format!("to {}", stage.mode_to));
        schematic.height += bottom + 22;
    }
    schematic
}
