//! What this computer knows of the time, and of where it is.

use js_sys::{Array, Date, Intl, Object, Reflect};

use crate::calendar::{Time, Zone};
use crate::document::Document;
use crate::lettering::Language;

/// In the document's zone or, if it names none, in this computer's.
pub fn now_for(document: &Document) -> Time {
    let now = Date::new_0();
    let seconds = (now.get_time() / 1000.0) as i64;
    document.time_at(seconds, Time::since_1970(seconds - 60 * now.get_timezone_offset() as i64))
}

pub fn zone() -> Option<Zone> {
    let options = Intl::DateTimeFormat::new(&Array::new(), &Object::new()).resolved_options();
    Zone::named(&Reflect::get(&options, &"timeZone".into()).ok()?.as_string()?).ok()
}

pub fn language() -> Option<&'static Language> {
    Language::with_code(gloo::utils::window().navigator().language()?.split('-').next()?).ok()
}
