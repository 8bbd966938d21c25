//! What the page opens on.

use futures::future::{Either, select};
use gloo::timers::future::TimeoutFuture;

use super::{Notice, Saving, store};
use crate::device::{self, Setup};
use crate::document::{Document, file};
use crate::ui::on_demand::fetch;

/// The page does not wait longer than this for storage before it shows the example.
const PATIENCE_MS: u32 = 1500;

pub struct Start {
    pub key: String,
    pub document: Document,
    pub(super) saving: Saving,
    pub(super) notice: Option<Notice>,
}

impl Start {
    pub fn example(setup: Setup) -> Self {
        Self {
            key: store::new_key(),
            document: Document::example(setup),
            saving: Saving::Untouched,
            notice: None,
        }
    }

    /// Saved data that cannot be read is left where it is; the example gets a key of its own.
    pub async fn restore() -> Self {
        let example = Self::example(Setup::new(&device::DEFAULT));
        let excuse = |why: &str| {
            Some(Notice { text: format!("{why} Your work is under Documents."), unreadable: None })
        };
        let found =
            match select(Box::pin(store::last_opened()), TimeoutFuture::new(PATIENCE_MS)).await {
                Either::Left((Ok(found), _)) => store::opened(found),
                Either::Left((Err(error), _)) => {
                    return Self { saving: Saving::Failing(store::explain(&error)), ..example };
                }
                Either::Right(_) => {
                    return Self { notice: excuse("Storage is slow to answer."), ..example };
                }
            };
        let Some((key, text)) = found else { return example };
        match fetch!(documents, fn(String) -> Result<Document, Notice>, read)
            .await
            .map(|read| read(text))
        {
            Ok(Ok(document)) => Self { key, document, saving: Saving::Saved, notice: None },
            Ok(Err(notice)) => Self { notice: Some(notice), ..example },
            Err(error) => Self { notice: excuse(&error.to_string()), ..example },
        }
    }
}

pub(super) fn read(text: String) -> Result<Document, Notice> {
    file::read(&text).map_err(|error| Notice {
        text: format!("A saved document cannot be opened: {error}. It is kept as it is."),
        unreadable: Some(text),
    })
}
