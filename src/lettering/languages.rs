//! The languages of dates, and the letters that they have besides ASCII, for the text fields of a sign.

use std::sync::LazyLock;

use crate::calendar::DateLanguage;
use crate::wording::quoted;

#[derive(Debug, PartialEq, Eq)]
pub struct Language {
    /// Of ISO 639-1.
    pub code: &'static str,
    pub name: &'static str,
    pub alphabet: Alphabet,
    pub of_dates: DateLanguage,
}

/// Small letters. Their capitals go without saying.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Alphabet(&'static str);

/// The page's first download needs only the alphabets, so the names of dates are added here.
pub static LANGUAGES: LazyLock<[Language; 50]> = LazyLock::new(|| {
    ALPHABETS.map(|(code, name, letters)| Language {
        code,
        name,
        alphabet: Alphabet(letters),
        of_dates: DateLanguage::with_code(code),
    })
});

/// Of two that a sign's letters suit as well, the earlier is taken.
static ALPHABETS: [(&str, &str, &str); 50] = [
    ("en", "English", ""),
    ("fr", "French", "àâæçéèêëîïôœùûüÿ"),
    ("es", "Spanish", "áéíñóúü¡¿"),
    ("de", "German", "äöüß"),
    ("pt", "Portuguese", "áâãàçéêíóôõú"),
    ("it", "Italian", "àèéìòù"),
    ("tr", "Turkish", "âçğıİîöşûü"),
    ("pl", "Polish", "ąćęłńóśźż"),
    ("ro", "Romanian", "ăâîșțşţ"),
    ("nl", "Dutch", "áéèëíïóöúü"),
    ("hu", "Hungarian", "áéíóöőúüű"),
    ("sv", "Swedish", "åäöé"),
    ("cs", "Czech", "áčďéěíňóřšťúůýž"),
    ("ca", "Catalan", "àçéèíïóòúü·"),
    ("da", "Danish", "æøåé"),
    ("no", "Norwegian", "æøåéòóô"),
    ("fi", "Finnish", "äöåšž"),
    ("hr", "Croatian", "čćđšž"),
    ("sk", "Slovak", "áäčďéíĺľňóôŕšťúýž"),
    ("sq", "Albanian", "çë"),
    ("lt", "Lithuanian", "ąčęėįšųūž"),
    ("sl", "Slovenian", "čšž"),
    ("lv", "Latvian", "āčēģīķļņšūž"),
    ("et", "Estonian", "äõöüšž"),
    ("ga", "Irish", "áéíóú"),
    ("cy", "Welsh", "âêîôûŵŷáéëï"),
    ("mt", "Maltese", "àċèġħìòùż"),
    ("is", "Icelandic", "áæðéíóöúýþ"),
    ("el", "Greek", "αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋΐΰ"),
    ("ru", "Russian", "абвгдеёжзийклмнопрстуфхцчшщъыьэюя"),
    ("uk", "Ukrainian", "абвгґдеєжзиіїйклмнопрстуфхцчшщьюя’"),
    ("bg", "Bulgarian", "абвгдежзийклмнопрстуфхцчшщъьюяѝ"),
    ("sr", "Serbian", "абвгдђежзијклљмнњопрстћуфхцчџш"),
    ("be", "Belarusian", "абвгдеёжзійклмнопрстуўфхцчшыьэюя’"),
    ("mk", "Macedonian", "абвгдѓежзѕијклљмнњопрстќуфхцчџш"),
    ("id", "Indonesian", ""),
    ("ms", "Malay", ""),
    ("sw", "Swahili", ""),
    // Their letters join, or are too many for a text field. So they only name days and months.
    ("ar", "Arabic", ""),
    ("bn", "Bengali", ""),
    ("fa", "Persian", ""),
    ("he", "Hebrew", ""),
    ("hi", "Hindi", ""),
    ("ja", "Japanese", ""),
    ("ko", "Korean", ""),
    ("ta", "Tamil", ""),
    ("th", "Thai", ""),
    ("ur", "Urdu", ""),
    ("vi", "Vietnamese", ""),
    ("zh", "Chinese", ""),
];

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error(
    "there is no language {}; expected one of {}",
    quoted(.0),
    Vec::from_iter(LANGUAGES.iter().map(|language| language.code)).join(", ")
)]
pub struct UnknownLanguage(String);

impl Language {
    pub fn with_code(code: &str) -> Result<&'static Self, UnknownLanguage> {
        let known = LANGUAGES.iter().find(|language| language.code.eq_ignore_ascii_case(code));
        known.ok_or_else(|| UnknownLanguage(code.to_owned()))
    }
}

impl Alphabet {
    pub fn letters(self) -> impl Iterator<Item = char> {
        let small = self.0.chars();
        let capitals = small.clone().map(char::to_uppercase).filter(|capital| capital.len() == 1);
        small.chain(capitals.flatten()).filter(|letter| !letter.is_ascii())
    }

    /// A few that between them have these letters, with the one that has most first.
    pub fn suggested_by(mut letters: Vec<char>) -> Vec<Self> {
        let mut suggested = Vec::new();
        loop {
            let share =
                |alphabet: &Self| alphabet.letters().filter(|one| letters.contains(one)).count();
            let all = ALPHABETS.iter().map(|&(_, _, letters)| Self(letters));
            let Some(best) = all.rev().max_by_key(share).filter(|best| share(best) > 0) else {
                return suggested;
            };
            letters.retain(|&letter| best.letters().all(|own| own != letter));
            suggested.push(best);
        }
    }
}
