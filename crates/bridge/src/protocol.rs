//! The protocol's numbers, for hosts and bridges alike. docs/protocol.md says what each means.
//! `tests/headers.rs` writes them out for the Arduino bridge.

pub const VERSION: u8 = 1;
/// Counts what has been added to that version.
pub const REVISION: u8 = 5;
pub const LONGEST_PAYLOAD: u8 = 248;
/// The most pins in a CONFIGURE; more need its long form.
pub const SHORT_PINS: usize = 12;
pub const NO_PIN: u8 = 255;
pub const NO_SELECT: u8 = 255;

/// On HUB75, this flag has a second meaning, and the colour depth less one lies above the flags.
/// On Rows, that is where the logarithm of the number of phases lies.
pub const STARTS_FM6126A: Flag = Flag::ShiftedSelect;
pub const DEPTH_SHIFT: u8 = 5;

/// "LWP" and the layout's version.
pub const PLAYLIST_MARK: [u8; 4] = *b"LWP\x01";
/// The mark, the length and the CRC.
pub const PLAYLIST_OPENING_BYTES: usize = 12;

/// An enum whose variants travel as bytes.
macro_rules! codes {
    ($(#[$doc:meta])* $name:ident { $($(#[$note:meta])* $variant:ident = $code:literal,)* }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum $name {
            $($(#[$note])* $variant = $code,)*
        }

        impl $name {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            pub fn from_byte(byte: u8) -> Option<Self> {
                Self::ALL.iter().copied().find(|&known| known as u8 == byte)
            }
        }
    };
}

codes! {
    /// A packet's first byte.
    Kind {
        Hello = 0x01,
        Configure = 0x02,
        Write = 0x03,
        Show = 0x04,
        KeepAlive = 0x05,
        ShowAndKeep = 0x06,
        Brightness = 0x07,
        ConfigureLong = 0x08,
        WriteLong = 0x09,
        ShowLong = 0x0A,
        Store = 0x0B,
        Play = 0x0C,
        Value = 0x0D,
        TimeOut = 0x0E,
        Sense = 0x0F,
        Welcome = 0x81,
        Ack = 0x82,
    }
}

codes! {
    /// What an ACK says of a packet.
    Status {
        Accepted = 0,
        Resend = 1,
        NotGreeted = 2,
        Refused = 3,
    }
}

codes! {
    /// The bits in which a WELCOME says what the bridge has.
    Feature {
        OnUsb = 1,
        TakesStore = 2,
        HasBootloaderStore = 4,
    }
}

codes! {
    Bus {
        Clocked = 0,
        Hub12 = 1,
        I2c = 2,
        Parallel = 3,
        Uart = 4,
        Pulsed = 5,
        Hub75 = 6,
        Rows = 7,
    }
}

codes! {
    /// The bits of a configuration's flags.
    Flag {
        LsbFirst = 1,
        FallingEdge = 2,
        ShiftedSelect = 4,
        EnableLow = 8,
        EnableGuessed = 16,
    }
}

codes! {
    /// What a saved playlist's field holds. A lower byte is a number with so many decimals.
    Field {
        Clock = 16,
        Countdown = 17,
        Text = 18,
        /// A clock's, under its name: the days since Monday, 1 January 1900.
        Day = 19,
        /// A number that the run time keeps for itself. It has no name.
        Own = 20,
    }
}
