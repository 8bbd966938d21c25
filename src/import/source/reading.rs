//! One array as pictures: its size, and how its numbers make pixels.

use super::array::{Array, Parsed};
use super::error::ArrayError;
use super::facts::{Facts, Size};
use super::pixels::Pixels;
use crate::frame::{Extent, Frame, Layout, Packing};
use crate::import::readings::edges;
use crate::import::{Reading, Result, at_line, editors};
use crate::limits;

const UNO_R4: Extent = Extent::mono(12, 8);
/// Where nothing gives a size, so many bytes are taken for these.
const USUAL_SIZES: [Size; 7] =
    [(8, 8), (16, 16), (24, 24), (32, 32), (48, 48), (64, 64), (128, 64)];

/// How much speaks for a reading, from the least.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub enum Evidence {
    /// Its length is a multiple of a frame's, and no more.
    Divides,
    /// It has just a frame's length, or is written in such groups.
    Fits,
    /// The file gives its size.
    Stated,
}

pub struct Read {
    pub frames: Vec<Frame>,
    pub evidence: Evidence,
    /// `None` where each pixel has its own number.
    pub reading: Option<Reading>,
    pub is_guessed: bool,
    /// Its pixels stand one after another, so nothing says that they come row by row.
    pub is_in_a_line: bool,
}

pub struct Reader<'a> {
    pub array: &'a Array,
    pub parsed: &'a Parsed<'a>,
    pub facts: &'a Facts,
    /// The last line of the array before it.
    pub from_line: usize,
    pub display: Extent,
    /// What the user has said.
    pub layout: Option<Layout>,
    pub size: Option<Size>,
}

impl Reader<'_> {
    pub fn read(&self) -> Result<Read> {
        let Self { array, facts, display, .. } = *self;
        let stated = self.size.or_else(|| facts.own_size(array, self.from_line));
        if let Some(size) = stated {
            limits::check_canvas(size.0, size.1)?;
            return self.at(size, Evidence::Stated).unwrap_or_else(|| self.mismatch(size));
        }
        let hinted = facts.hinted_sizes(array, self.from_line).into_iter();
        let hinted = hinted.filter(|&size| Some(size) == array.size || self.holds_exactly(size));
        let shown = (display.width, display.height);
        let is_on_display = self.shaped_size().is_none_or(|shaped| shaped == shown);
        let mut sizes = hinted.map(|size| (size, Evidence::Stated)).collect::<Vec<_>>();
        sizes.extend(is_on_display.then_some((shown, Evidence::Fits)));
        sizes.extend(self.guessed_sizes().into_iter().map(|size| (size, Evidence::Fits)));
        let mut readings = sizes.into_iter().filter_map(|(size, evidence)| self.at(size, evidence));
        self.of_an_editor().or_else(|| readings.next()).unwrap_or_else(|| self.mismatch(shown))
    }

    fn mismatch(&self, size: Size) -> Result<Read> {
        let Packing { word_bits, .. } =
            self.packings().next().unwrap_or(Packing { layout: Layout::Rows, word_bits: 8 });
        let each = Packing { layout: self.stated_layout().unwrap_or(Layout::Rows), word_bits }
            .word_count(self.extent(size));
        let count = self.array.values.len();
        at_line(self.array.line.max(1), ArrayError::Length { count, each, word_bits, size })
    }

    fn extent(&self, (width, height): Size) -> Extent {
        Extent { width, height, channels: self.facts.channels.unwrap_or(1) }
    }

    fn stated_layout(&self) -> Option<Layout> {
        self.layout.or(self.facts.layout).or(self.array.layout)
    }

    fn packings(&self) -> impl Iterator<Item = Packing> {
        let layouts = match self.stated_layout().or(self.facts.likely_layout) {
            Some(layout) => vec![layout],
            None => vec![Layout::Rows, Layout::Pages],
        };
        let word_sizes: Vec<_> =
            self.facts.word_bits.into_iter().chain(self.array.word_sizes()).collect();
        layouts.into_iter().flat_map(move |layout| {
            word_sizes.clone().into_iter().map(move |word_bits| Packing { layout, word_bits })
        })
    }

    fn holds_exactly(&self, size: Size) -> bool {
        let counts = self.packings().map(|packing| packing.word_count(self.extent(size)));
        let is_sane = limits::check_canvas(size.0, size.1).is_ok();
        let pixels = || size.0 * size.1 * Pixels::of(self.array).numbers_each();
        is_sane && counts.chain([pixels()]).any(|count| self.array.has_groups_of(count))
    }

    /// Whether the numbers themselves look like pixels: so few kinds are no bitmap.
    fn is_plainly_pixels(&self) -> bool {
        let array = self.array;
        let highest = array.highest();
        let has_one_ink = array.values.len() >= 25
            && array.values.iter().all(|&value| value == 0 || value == highest);
        let is_a_frame_of_bytes = array.shape == [self.display.byte_count()] && highest > 1;
        match Pixels::of(array) {
            _ if array.is_painted => true,
            Pixels::Levels if is_a_frame_of_bytes => array.is_art,
            Pixels::Levels => {
                array.is_art
                    || (!array.is_coded
                        && (array.written_bits == 1 && array.values.len() > 8
                            || array.values.len() >= 25 && self.layout.is_none()))
            }
            Pixels::Components(_) => {
                self.stated_layout().is_none()
                    && (array.shape.len() > 2 || array.shape[0] >= 25)
                    && !array.is_coded
            }
            _ => has_one_ink && !array.is_coded && self.stated_layout().is_none(),
        }
    }

    /// Rows in braces give a picture of pixels its size.
    fn shaped_size(&self) -> Option<Size> {
        let components = usize::from(Pixels::of(self.array).numbers_each() > 1);
        let shape = &self.array.shape[..self.array.shape.len() - components];
        match *shape {
            [.., height, width]
                if self.is_plainly_pixels()
                    && width != self.display.width * self.display.height
                    && (width <= 64 || shape.len() > 2 || width.isqrt().pow(2) != width) =>
            {
                Some((width, height))
            }
            _ => None,
        }
    }

    fn guessed_sizes(&self) -> Vec<Size> {
        let array = self.array;
        let pixels = Pixels::of(array);
        let count =
            array.group().filter(|_| pixels.numbers_each() == 1).unwrap_or(array.values.len());
        let line = array.first_line_length.max(1);
        if self.is_plainly_pixels() || pixels == Pixels::Rgb && count.isqrt().pow(2) == count {
            let cells = count / pixels.numbers_each();
            let by_lines = (line >= 5 && cells / line >= 5 && cells.is_multiple_of(line))
                .then(|| (line, cells / line));
            let square = (cells.isqrt().pow(2) == cells).then(|| (cells.isqrt(), cells.isqrt()));
            return self.shaped_size().into_iter().chain(square).chain(by_lines).collect();
        }
        let word_bits = array.word_sizes().next().unwrap_or(8);
        let mut sizes = Vec::new();
        if let [.., height @ (5..), words @ 2..=4] = array.shape[..] {
            sizes.push((words * word_bits, height));
        }
        match word_bits {
            8 => sizes.extend(
                USUAL_SIZES.into_iter().filter(|(width, height)| width * height == 8 * count),
            ),
            _ => sizes.extend((5..=64).contains(&count).then_some((word_bits, count))),
        }
        sizes.extend((word_bits == 8 && (5..=64).contains(&count)).then_some((count, 8)));
        sizes
    }

    /// `None` if the numbers do not make whole frames of this size.
    fn at(&self, size: Size, evidence: Evidence) -> Option<Result<Read>> {
        limits::check_canvas(size.0, size.1).ok().filter(|()| size.0 * size.1 > 0)?;
        let numbers = size.0 * size.1 * Pixels::of(self.array).numbers_each();
        if (self.is_plainly_pixels() || self.is_grouped_as_pixels(size, numbers, evidence))
            && let Some(evidence) = self.evidence_for(numbers, evidence)
        {
            return Some(self.as_pixels(size, numbers, evidence));
        }
        if self.is_plainly_pixels() && self.layout.is_none() {
            return None;
        }
        self.as_bitmap(self.extent(size), evidence)
    }

    /// What is left of `evidence` if a frame has so many numbers. `None` if it cannot have.
    fn evidence_for(&self, numbers: usize, evidence: Evidence) -> Option<Evidence> {
        let array = self.array;
        if !array.values.len().is_multiple_of(numbers) {
            return None;
        }
        if array.has_groups_of(numbers) || evidence == Evidence::Stated {
            return Some(evidence);
        }
        let is_flat = array.shape.len() == 1 || self.size.is_some() || self.layout.is_some();
        is_flat.then_some(Evidence::Divides)
    }

    /// Whether its braces hold a frame's `numbers`, in a way that no bitmap's would.
    fn is_grouped_as_pixels(&self, (width, _): Size, numbers: usize, evidence: Evidence) -> bool {
        let array = self.array;
        if self.stated_layout().is_some() || !array.has_groups_of(numbers) {
            return false;
        }
        let is_flat = array.shape.len() == 1;
        match Pixels::of(array) {
            Pixels::Components(_) if array.shape.len() > 2 || array.shape[0] >= 25 => true,
            Pixels::Levels | Pixels::Greys | Pixels::Components(_) => {
                evidence == Evidence::Stated && (is_flat || array.group() != Some(numbers / 8))
            }
            Pixels::Rgb565 => is_flat || array.group() == Some(numbers),
            Pixels::Rgb => is_flat || array.group() == Some(numbers) || width < 24,
        }
    }

    fn as_pixels(&self, size: Size, numbers: usize, evidence: Evidence) -> Result<Read> {
        let array = self.array;
        limits::check_frames(array.values.len() / numbers, numbers)?;
        let pixels = Pixels::of(array);
        let is_from_gimp = array.name == "header_data" && pixels.numbers_each() == 1;
        let palette = self.parsed.named("_cmap").filter(|_| is_from_gimp);
        let is_drawing = evidence == Evidence::Stated
            && (array.is_named("_data")
                || array.is_named("_image")
                || pixels.numbers_each() > 1 && array.shape.len() == 3 && array.size.is_some());
        let pictures = pixels.pictures(
            &array.values,
            size,
            palette.map(|palette| &palette.values[..]),
            is_drawing,
            self.display.is_rgb(),
        );
        let frames = pictures.iter().map(Frame::from).collect();
        let (reading, is_guessed) = array.read_as.unzip();
        let has_rows = array.has_groups_of(numbers / size.1) || array.is_art || is_drawing;
        Ok(Read {
            frames,
            evidence,
            reading,
            is_guessed: is_guessed == Some(true),
            is_in_a_line: !has_rows,
        })
    }

    fn as_bitmap(&self, extent: Extent, evidence: Evidence) -> Option<Result<Read>> {
        let is_told = evidence == Evidence::Stated || self.layout.is_some();
        let lines_up = |packing: &Packing| {
            let row = packing.word_count(Extent { height: 1, channels: 1, ..extent });
            let groups = [row, extent.width, packing.word_count(extent)];
            is_told || self.array.group().is_none_or(|group| groups.contains(&group))
        };
        self.packings().filter(lines_up).find_map(|packing| {
            let evidence = self.evidence_for(packing.word_count(extent), evidence)?;
            Some(self.unpack(packing, extent, evidence))
        })
    }

    fn unpack(&self, mut packing: Packing, extent: Extent, evidence: Evidence) -> Result<Read> {
        let each = packing.word_count(extent);
        let values = &self.array.values;
        limits::check_frames(values.len() / each, extent.byte_count())?;
        let is_layout_guessed = self.stated_layout().is_none();
        let in_pages = Packing { layout: Layout::Pages, ..packing };
        // A wrong layout shreds a picture, so one that is far smoother is the right one.
        if is_layout_guessed && in_pages.word_count(extent) == each && extent.width > 8 {
            let roughness = |packing: Packing| {
                values
                    .chunks(each)
                    .take(8)
                    .flat_map(|words| edges(&packing.unpack(words, extent)))
                    .sum::<usize>()
            };
            if 10 * roughness(in_pages) < 7 * roughness(packing) {
                packing = in_pages;
            }
        }
        let frames =
            values.chunks(each).map(|words| Frame::from(&packing.unpack(words, extent))).collect();
        let reading = Some(Reading::Bitmap(packing.layout));
        Ok(Read { frames, evidence, reading, is_guessed: is_layout_guessed, is_in_a_line: false })
    }

    /// The words of the UNO R4's editor, and of xantorohara's.
    pub fn of_an_editor(&self) -> Option<Result<Read>> {
        let Self { array, display, .. } = *self;
        let word_bits = self.packings().next()?.word_bits;
        let rows = Packing { layout: Layout::Rows, word_bits }
            .word_count(Extent { channels: 1, ..display });
        let is_open = self.stated_layout().is_none() && array.is_coded;
        let is_r4 = (display.width, display.height) == (UNO_R4.width, UNO_R4.height);
        let could_be_r4 = self.stated_layout() == Some(Layout::Packed) && is_r4
            || is_open && (is_r4 || !array.has_groups_of(rows));
        // Arduino's frames are three words, and a fourth with the duration where they are animated.
        let group = array.group().unwrap_or(if is_r4 && !array.has_groups_of(rows) {
            array.values.len().min(4)
        } else {
            array.values.len()
        });
        let frames = match (word_bits, group) {
            (32, 3..=4) if could_be_r4 && array.values.len().is_multiple_of(group) => {
                let packing = Packing { layout: Layout::Packed, word_bits };
                let ms =
                    |words: &[u64]| editors::duration(words.get(3).map_or(0.0, |&ms| ms as f64));
                let frame = |words| Frame::new(packing.unpack(words, UNO_R4), ms(words));
                limits::check_frames(array.values.len() / group, 0)
                    .map(|()| array.values.chunks(group).map(frame).collect())
                    .map_err(Into::into)
            }
            (64, _)
                if is_open && (display.width <= 32 || !array.values.len().is_multiple_of(rows)) =>
            {
                editors::eight_by_eight(&array.values)
            }
            _ => return None,
        };
        Some(frames.map(|frames| Read {
            frames,
            evidence: Evidence::Stated,
            reading: None,
            is_guessed: false,
            is_in_a_line: false,
        }))
    }
}
