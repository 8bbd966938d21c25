//! Text pictures: a line for each row, and an empty line between frames.

use super::ImportError;
use crate::device::Setup;
use crate::frame::{DEFAULT_DURATION_MS, Extent, Frame, Ink, Led, Picture};
use crate::limits;

pub fn read(text: &str, setup: &Setup) -> Result<Vec<Frame>, ImportError> {
    let mut frames = Vec::new();
    let mut lines = (1..).zip(text.lines().map(str::trim)).peekable();
    while lines.peek().is_some() {
        let block = lines.by_ref().take_while(|(_, row)| !row.is_empty());
        let rows: Vec<(usize, &str)> = block.take(limits::MAX_HEIGHT + 1).collect();
        if !rows.is_empty() {
            limits::check_frames(frames.len() + 1, setup.extent().byte_count())?;
            frames.push(Frame::new(picture(&rows, setup)?, DEFAULT_DURATION_MS));
        }
    }
    if frames.is_empty() {
        return Err(ImportError::Unreadable("the file is empty".to_owned()));
    }
    Ok(frames)
}

fn picture(rows: &[(usize, &str)], setup: &Setup) -> Result<Picture, ImportError> {
    let Extent { width, height, channels } = setup.extent();
    let found_width = rows[0].1.chars().count();
    for &(line, row) in rows {
        let fail = |problem| Err(ImportError::AtLine { line, problem });
        let is_known =
            |symbol| Ink::from_symbol(symbol).is_some_and(|ink| channels == 2 || !ink.0[1]);
        if let Some(symbol) = row.chars().find(|&symbol| !is_known(symbol)) {
            let expected =
                if channels == 2 { ". for dark, or R, G or Y" } else { ". for dark or # for lit" };
            return fail(format!("{symbol:?} is not an LED; expected {expected}"));
        }
        if row.len() != found_width {
            return fail(format!(
                "this row has {} LEDs, and the first has {found_width}",
                row.len()
            ));
        }
    }
    limits::check_canvas(found_width, rows.len())?;
    if (found_width, rows.len()) != (width, height) {
        let problem = format!(
            "the picture is {found_width}x{}; expected {width}x{height} for {setup:?}",
            rows.len()
        );
        return Err(ImportError::AtLine { line: rows[0].0, problem });
    }
    let mut picture = Picture::dark(setup.extent());
    picture.stamp(Led::at(0, 0), &rows.iter().map(|(_, row)| *row).collect::<Vec<_>>());
    Ok(picture)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::device::testing::{many_setups, random_picture, setup};

    #[test]
    fn any_pictures_come_back_from_their_art() {
        let mut random = fastrand::Rng::with_seed(7);
        for setup in many_setups(&mut random, 3) {
            let pictures =
                [(); 3].map(|()| random_picture(&setup, &mut random).cropped(setup.extent()));
            let text =
                pictures.each_ref().map(|picture| picture.to_art().join("\n")).join("\n\n \n");
            let frames = read(&text, &setup).unwrap();
            assert!(frames.iter().map(|frame| &*frame.picture).eq(&pictures), "{setup:?}");
        }
    }

    #[test]
    fn errors_give_the_line_and_what_was_expected() {
        let error = |text: &str| read(text, &setup("bcd7442", "")).unwrap_err().to_string();
        assert_eq!(
            error("..........\n\n###"),
            "line 3: the picture is 3x1; expected 10x1 for bcd7442 mode=dot array=hdsp-4830"
        );
        assert_eq!(error("..G"), "line 1: 'G' is not an LED; expected . for dark or # for lit");
        assert_eq!(error("...\n.."), "line 2: this row has 2 LEDs, and the first has 3");
        assert_eq!(error("\n\n"), "the file is empty");
        assert!(error(&"..........\n\n".repeat(10_001)).contains("limit of 10000"));
    }
}
