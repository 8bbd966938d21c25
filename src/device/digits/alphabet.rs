//! The characters that segments can make, for displays that take any pattern.

use super::Glyph;

const fn glyph(character: char, segments: &str) -> Glyph {
    Glyph::new(character, segments, 0)
}

pub const ALPHABET: &[Glyph] = &[
    glyph('0', "abcdef"),
    glyph('1', "bc"),
    glyph('2', "abdeg"),
    glyph('3', "abcdg"),
    glyph('4', "bcfg"),
    glyph('5', "acdfg"),
    glyph('6', "acdefg"),
    glyph('7', "abc"),
    glyph('8', "abcdefg"),
    glyph('9', "abcdfg"),
    glyph('A', "abcefg"),
    glyph('b', "cdefg"),
    glyph('C', "adef"),
    glyph('c', "deg"),
    glyph('d', "bcdeg"),
    glyph('E', "adefg"),
    glyph('F', "aefg"),
    glyph('G', "acdef"),
    glyph('H', "bcefg"),
    glyph('h', "cefg"),
    glyph('I', "ef"),
    glyph('i', "e"),
    glyph('J', "bcde"),
    glyph('L', "def"),
    glyph('n', "ceg"),
    glyph('o', "cdeg"),
    glyph('P', "abefg"),
    glyph('q', "abcfg"),
    glyph('r', "eg"),
    glyph('S', "acdfg").twin_of_digit(),
    glyph('t', "defg"),
    glyph('U', "bcdef"),
    glyph('u', "cde"),
    glyph('y', "bcdfg"),
    glyph(' ', ""),
    glyph('-', "g"),
    glyph('_', "d"),
    glyph('=', "dg"),
    glyph('°', "abfg"),
];

/// A colon and an apostrophe are marks beside a digit. Where they take a digit of their own, they go by these.
pub const STAND_INS: [(char, char); 2] = [(':', '∶'), ('\'', 'ʹ')];

/// In the shapes that Adafruit's libraries give them, so that a sign looks the same with either.
#[rustfmt::skip]
pub const FOURTEEN: &[Glyph] = &[
    glyph('0', "abcdefkl"), glyph('1', "bc"), glyph('2', "abdegh"), glyph('3', "abcdh"),
    glyph('4', "bcfgh"), glyph('5', "adfgn"), glyph('6', "acdefgh"), glyph('7', "abc"),
    glyph('8', "abcdefgh"), glyph('9', "abcdfgh"), glyph('A', "abcefgh"), glyph('B', "abcdhjm"),
    glyph('C', "adef"), glyph('D', "abcdjm"), glyph('E', "adefgh"), glyph('F', "aefg"),
    glyph('G', "acdefh"), glyph('H', "bcefgh"), glyph('I', "jm"), glyph('J', "bcde"),
    glyph('K', "efgkn"), glyph('L', "def"), glyph('M', "bcefik"), glyph('N', "bcefin"),
    glyph('O', "abcdef"), glyph('P', "abefgh"), glyph('Q', "abcdefn"), glyph('R', "abefghn"),
    glyph('S', "acdfgh"), glyph('T', "ajm"), glyph('U', "bcdef"), glyph('V', "efkl"),
    glyph('W', "bcefln"), glyph('X', "ikln"), glyph('Y', "ikm"), glyph('Z', "adkl"),
    glyph('a', "degm"), glyph('b', "defgn"), glyph('c', "degh"), glyph('d', "bcdhl"),
    glyph('e', "degl"), glyph('f', "aefg"), glyph('g', "bcdhk"), glyph('h', "efgm"),
    glyph('i', "m"), glyph('j', "bcd"), glyph('k', "jkmn"), glyph('l', "ef"),
    glyph('m', "ceghm"), glyph('n', "egm"), glyph('o', "cdegh"), glyph('p', "efgi"),
    glyph('q', "bchk"), glyph('r', "eg"), glyph('s', "dhn"), glyph('t', "defg"),
    glyph('u', "cde"), glyph('v', "cn"), glyph('w', "celn"), glyph('x', "ghln"),
    glyph('y', "cdn"), glyph('z', "dgl"), glyph(' ', ""), glyph('!', "bc"),
    glyph('"', "fj"), glyph('#', "bcdghjm"), glyph('$', "acdfghjm"), glyph('%', "cfkl"),
    glyph('&', "acdegijn"), glyph(STAND_INS[1].1, "k"), glyph('(', "kn"), glyph(')', "il"),
    glyph('*', "ghijklmn"), glyph('+', "ghjm"), glyph(',', "l"), glyph('-', "gh"),
    glyph('/', "kl"), glyph(STAND_INS[0].1, "jm"), glyph(';', "jl"), glyph('<', "gkn"),
    glyph('=', "dgh"), glyph('>', "hil"), glyph('?', "abfhn"), glyph('@', "abdefhj"),
    glyph('[', "adef"), glyph('\\', "in"), glyph(']', "abcd"), glyph('^', "abkl"),
    glyph('_', "d"), glyph('`', "i"), glyph('{', "adgil"), glyph('|', "jm"),
    glyph('}', "adhkn"), glyph('~', "fik"), glyph('°', "abfgh"),
];
