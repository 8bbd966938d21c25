//! Settings that displays made of several modules share.

use super::{Typed, choices};

choices! {
    pub enum Cabling {
        Straight = ("straight", "Straight"),
        Serpentine = ("serpentine", "Serpentine"),
    }
}

pub const CABLING: Typed<Cabling> = Typed::choice("cabling", "Cabling").wiring();

choices! {
    pub enum RightOrLeft {
        Right = ("right", "Right"),
        Left = ("left", "Left"),
    }
}
