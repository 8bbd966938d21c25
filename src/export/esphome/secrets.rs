//! The passwords and the key that close a sign. They are added as its ZIP is saved, and never shown.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use crate::calendar::Time;
use crate::document::Document;

/// For typing on a phone, with none that looks like another.
const LETTERS: &[u8; 32] = b"abcdefghijkmnpqrstuvwxyz23456789";

pub struct Secrets {
    pub random: [u8; 80],
    pub ms_since_1970: i64,
}

impl Secrets {
    pub fn folder(document: &Document) -> String {
        format!("{}-secrets", super::host_name(document))
    }

    /// Its path and its text. A later file's name sorts after an earlier one's.
    pub fn file(&self, document: &Document) -> (String, String) {
        let time = Time::since_1970(self.ms_since_1970 / 1000).to_string().replace(':', "-");
        let (key, rest) = self.random.split_at(32);
        let mut text =
            format!("# Keep these to yourself.\napi_key: \"{}\"\n", STANDARD.encode(key));
        for (name, bytes) in ["hotspot", "web", "ota"].into_iter().zip(rest.chunks(16)) {
            let password = String::from_iter(
                bytes.iter().map(|byte| char::from(LETTERS[usize::from(byte % 32)])),
            );
            text += &format!("{name}_password: \"{password}\"\n");
        }
        (format!("{}/{time}-{:03}.yaml", Self::folder(document), self.ms_since_1970 % 1000), text)
    }
}
