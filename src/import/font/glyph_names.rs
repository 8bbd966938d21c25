//! The character that a comment beside a glyph names.

use unicode_normalization::char::compose;

/// Adobe's names, which font editors write.
const NAMES: &str = "exclamdown=¡ cent=¢ sterling=£ pound=£ currency=¤ yen=¥ brokenbar=¦ section=§ copyright=© \
    ordfeminine=ª guillemotleft=« logicalnot=¬ registered=® degree=° degrees=° plusminus=± twosuperior=² \
    threesuperior=³ mu=µ micro=µ paragraph=¶ periodcentered=· onesuperior=¹ ordmasculine=º guillemotright=» \
    onequarter=¼ onehalf=½ threequarters=¾ questiondown=¿ AE=Æ ae=æ Eth=Ð eth=ð multiply=× divide=÷ Oslash=Ø \
    oslash=ø Thorn=Þ thorn=þ germandbls=ß OE=Œ oe=œ Lslash=Ł lslash=ł dotlessi=ı bullet=• ellipsis=… Euro=€ euro=€";
const ACCENTS: [(&str, char); 12] = [
    ("grave", '\u{300}'),
    ("acute", '\u{301}'),
    ("circumflex", '\u{302}'),
    ("tilde", '\u{303}'),
    ("macron", '\u{304}'),
    ("breve", '\u{306}'),
    ("dotaccent", '\u{307}'),
    ("dieresis", '\u{308}'),
    ("ring", '\u{30A}'),
    ("caron", '\u{30C}'),
    ("cedilla", '\u{327}'),
    ("ogonek", '\u{328}'),
];

fn by_name(word: &str) -> Option<char> {
    let listed = NAMES
        .split_whitespace()
        .find_map(|entry| entry.strip_prefix(word)?.strip_prefix('=')?.parse().ok());
    listed.or_else(|| {
        let (letter, accent) = word.split_at_checked(1)?;
        compose(letter.parse().ok()?, ACCENTS.iter().find(|(name, _)| *name == accent)?.1)
    })
}

/// By its last word, as in `// 0xB0 degree`, `// 176 - '°'` and `/* U+00B0 */`.
pub fn named_in(comment: &str) -> Option<char> {
    let inside =
        comment.strip_prefix("//").or_else(|| comment.strip_prefix("/*")?.strip_suffix("*/"))?;
    let word = inside.split_whitespace().last()?;
    let quoted = ["''", "\"\"", "()", "[]"]
        .into_iter()
        .find_map(|marks| word.strip_prefix(&marks[..1])?.strip_suffix(&marks[1..]));
    let word = quoted.unwrap_or(word);
    let by_code = || char::from_u32(u32::from_str_radix(word.strip_prefix("U+")?, 16).ok()?);
    // A lone figure is as likely to count the glyphs.
    let itself = word.parse().ok().filter(|own: &char| quoted.is_some() || !own.is_ascii_digit());
    itself
        .or_else(by_code)
        .or_else(|| by_name(word))
        .filter(|&own| own != char::REPLACEMENT_CHARACTER)
}
