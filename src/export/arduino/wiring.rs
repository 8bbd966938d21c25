//! The pins at the top of a sketch.

use crate::device::Setup;
use crate::export::c_driver::lines;
use crate::wire::Bus;

/// `constant` names a signal's.
pub fn constants(setup: &Setup, constant: impl Fn(&str) -> String) -> String {
    let controller = setup.controller;
    let declarations = setup.pin_map().0.into_iter().map(|(signal, pin)| {
        format!("const uint8_t {} = {pin};  // {}", constant(signal), controller.label(pin))
    });
    format!(
        "// The wiring, with {}'s labels. Join the grounds too.\n{}{}",
        controller.a_name,
        advice(setup),
        lines(declarations)
    )
}

/// For a display on `Wire`, which has the board's own pins.
pub fn on_wire(setup: &Setup) -> String {
    let wires = setup.pin_map().0.into_iter();
    let (signals, pins): (Vec<_>, Vec<_>) =
        wires.map(|(signal, pin)| (signal, setup.controller.label(pin))).unzip();
    let joining = format!(
        "// Join {} to the board's SDA and SCL ({}'s {}), and join the grounds.\n{}",
        signals.join(" and "),
        setup.controller.a_name,
        pins.join(" and "),
        advice(setup)
    );
    joining.trim_end().to_owned()
}

fn advice(setup: &Setup) -> String {
    let (bus, controller) = (setup.display.bus(), setup.controller);
    let has_left_spi = matches!(&bus, Bus::Hub12(own) if own.is_plain())
        && !controller.is_avr
        && setup.pin_map().0[..2] != controller.default_pins(&bus).0[..2];
    let of_spi = controller.spi_advice().filter(|_| has_left_spi);
    let sentences = setup.wiring_advice().into_iter().chain(of_spi);
    sentences
        .map(|text| format!("// {}\n", text.replace(" kΩ", "k").replace(". ", ".\n// ")))
        .collect()
}

/// Stops the compiler if the sketch is built for a board where one of these pins does harm.
pub fn assertions(constants: &[String]) -> String {
    lines(constants.iter().map(|pin| {
        format!("static_assert(ledwire::board::isUsable({pin}), \"{pin} \" LEDWIRE_UNUSABLE);")
    }))
}
