//! Bytes into and out of the page: files and the clipboard.

use gloo::file::{Blob, File, ObjectUrl};
use gloo::timers::callback::Timeout;
use js_sys::Uint8Array;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{HtmlAnchorElement, Response};

use crate::import;

pub fn download(file_name: &str, bytes: &[u8]) {
    let url = ObjectUrl::from(Blob::new_with_options(bytes, Some("application/octet-stream")));
    if let Ok(link) =
        document().create_element("a").map(JsCast::unchecked_into::<HtmlAnchorElement>)
    {
        link.set_href(&url);
        link.set_download(file_name);
        link.click();
    }
    // Some browsers fetch the address only after the click has returned.
    Timeout::new(60_000, move || drop(url)).forget();
}

pub async fn copy(text: &str) -> Result<(), &'static str> {
    const REFUSED: &str = "the browser did not allow copying; use Download instead";
    if !window().is_secure_context() {
        return Err(REFUSED);
    }
    let written = JsFuture::from(window().navigator().clipboard().write_text(text)).await;
    written.map(drop).map_err(|_| REFUSED)
}

/// Refuses a file that is past the limit before reading it.
pub async fn read(file: &File) -> Result<Vec<u8>, String> {
    let bytes_of = async |blob: &Blob| {
        gloo::file::futures::read_as_bytes(blob).await.map_err(|error| error.to_string())
    };
    let head = bytes_of(&file.slice(0, import::HEAD_BYTES as u64)).await?;
    import::check_size(&head, file.size()).map_err(|error| error.to_string())?;
    bytes_of(file).await
}

/// Fetches one of the site's own files.
pub async fn fetch(path: &str) -> Result<Vec<u8>, String> {
    let attempt = async {
        let response: Response =
            JsFuture::from(window().fetch_with_str(path)).await.ok()?.unchecked_into();
        let body = response.ok().then(|| response.array_buffer().ok())??;
        Some(Uint8Array::new(&JsFuture::from(body).await.ok()?).to_vec())
    };
    attempt
        .await
        .ok_or_else(|| format!("{path} could not be fetched; check the connection and try again"))
}
