//! Why an action does not suit the selected item, or the display.

#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum EditError {
    #[error("this item is locked")]
    Locked,
    #[error("there is no such item")]
    NoSuchItem,
    #[error("this works on a drawing; other items have their own settings under Sign")]
    NeedsDrawing,
    #[error("this works on a drawing; a text is changed in its box")]
    ToolOnText,
    #[error("this drawing is hidden; show it, or select another, under Sign")]
    HiddenDrawing,
    #[error("on this display a drawing cannot be moved as an item")]
    FixedDrawing,
    #[error("nothing is drawn here yet")]
    NothingDrawn,
    #[error("there is no text here")]
    NoText,
    #[error("a bar graph cannot show text")]
    TextOnBar,
    #[error("an item of another kind is selected")]
    OtherKind,
    #[error("this display cannot show that kind of item")]
    UnsuitableItem,
}
