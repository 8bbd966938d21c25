//! An ESPHome sign's secrets. This browser gives each name the same ones again, so that an export into
//! a new folder can still update the sign.

use leptos::prelude::window;

use crate::document::Document;
use crate::export::Secrets;

/// Its path and its text; `None` if the browser has no random numbers.
pub fn file_for(document: &Document) -> Option<(String, String)> {
    let (storage, key) = (
        window().local_storage().ok().flatten(),
        format!("ledwire-1-{}", Secrets::folder(document)),
    );
    let stored = storage.as_ref().and_then(|storage| storage.get_item(&key).ok().flatten());
    if let Some((path, text)) = stored.as_ref().and_then(|stored| stored.split_once('\n')) {
        return Some((path.to_owned(), text.to_owned()));
    }
    let mut secrets = Secrets { random: [0; _], ms_since_1970: js_sys::Date::now() as i64 };
    window().crypto().ok()?.get_random_values_with_u8_array(&mut secrets.random).ok()?;
    let (path, text) = secrets.file(document);
    storage.inspect(|storage| _ = storage.set_item(&key, &format!("{path}\n{text}")));
    Some((path, text))
}
