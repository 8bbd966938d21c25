//! The cells of a line of CSV, with its quoting undone.

pub struct Cells {
    reader: csv_core::Reader,
    text: Vec<u8>,
    ends: Vec<usize>,
}

impl Cells {
    pub fn new(separator: char) -> Self {
        let reader = csv_core::ReaderBuilder::new().delimiter(separator as u8).build();
        Self { reader, text: Vec::new(), ends: Vec::new() }
    }

    /// Each without the spaces around it.
    pub fn of(&mut self, line: &str) -> impl Iterator<Item = &str> {
        self.reader.reset();
        self.text.resize(line.len() + 1, 0);
        self.ends.resize(line.len() + 2, 0);
        let (_, _, written, ended) =
            self.reader.read_record(line.as_bytes(), &mut self.text, &mut self.ends);
        // No more input ends the record.
        let (.., last) =
            self.reader.read_record(&[], &mut self.text[written..], &mut self.ends[ended..]);
        let ends = &self.ends[..ended + last];
        let spans = [0].iter().chain(ends).zip(ends);
        spans.map(|(&start, &end)| {
            str::from_utf8(&self.text[start..end]).unwrap_or_default().trim().trim_matches('"')
        })
    }
}

/// A 0 or a 1, however a spreadsheet or a program formats it: `1`, `1.00`, `1,0`, `1E+00`.
pub fn level(cell: &str) -> Option<bool> {
    match cell {
        "0" => Some(false),
        "1" => Some(true),
        _ if !cell.contains(['.', ',', '+']) => None,
        _ => match cell.replace(',', ".").parse::<f64>() {
            Ok(0.0) => Some(false),
            Ok(1.0) => Some(true),
            _ => None,
        },
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_quoted_cell_may_hold_the_separator_and_quotes() {
        let mut cells = Cells::new(',');
        assert_eq!(
            Vec::from_iter(cells.of(r#""1,0", 2 ,"a ""b"" c","#)),
            ["1,0", "2", r#"a "b" c"#, ""]
        );
        assert_eq!(Vec::from_iter(cells.of("x")), ["x"]);
    }
}
