//! web/library.js, which keeps documents in IndexedDB.

use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use crate::document::{Document, file};

#[wasm_bindgen(module = "/web/library.js")]
extern "C" {
    #[wasm_bindgen(js_name = newKey)]
    pub fn new_key() -> String;
    #[wasm_bindgen(js_name = markOpen)]
    pub fn mark_open(key: &str);
    pub fn rescue(key: &str, content: JsValue);
    #[wasm_bindgen(catch)]
    pub async fn save(key: &str, content: JsValue) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(catch)]
    pub async fn list(open_key: &str) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(catch)]
    pub async fn open(id: &str) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(catch, js_name = lastOpened)]
    pub async fn last_opened() -> Result<JsValue, JsValue>;
    #[wasm_bindgen(catch)]
    pub async fn remove(id: &str) -> Result<JsValue, JsValue>;
}

#[derive(Serialize)]
struct Content<'a> {
    name: &'a str,
    device: &'a str,
    text: String,
}

#[derive(Clone, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Summary {
    pub id: String,
    pub name: String,
    pub device: String,
    pub when: String,
    pub is_open: bool,
}

pub fn content(document: &Document) -> JsValue {
    let content = Content {
        name: &document.name,
        device: document.setup.device.name,
        text: file::write(document),
    };
    serde_wasm_bindgen::to_value(&content).unwrap_or_default()
}

/// The key and the text that `open` and `last_opened` give.
pub fn opened(value: JsValue) -> Option<(String, String)> {
    let pair: js_sys::Array = value.dyn_into().ok()?;
    pair.get(0).as_string().zip(pair.get(1).as_string())
}

pub fn explain(error: &JsValue) -> &'static str {
    match error.dyn_ref::<web_sys::DomException>().map(web_sys::DomException::name).as_deref() {
        Some("QuotaExceededError") => {
            "This browser's storage is full, so your changes are not being saved."
        }
        _ => {
            "This browser does not let the page use its storage, so your changes are not being saved."
        }
    }
}
