//! The characters that seven segments can make, for displays that take any pattern.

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
