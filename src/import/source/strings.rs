//! Pictures that are written as strings.

use super::array::Array;

pub fn of_bytes(bytes: &[u8], line: usize) -> Array {
    Array {
        values: bytes.iter().copied().map(u64::from).collect(),
        shape: vec![bytes.len()],
        written_bits: 8,
        is_coded: true,
        first_line_length: bytes.len(),
        line,
        last_line: line,
        ..Array::default()
    }
}

/// A micro:bit's `09090:…`, or rows such as `#..#`: one, or several on lines of their own.
pub fn art(text: &[u8], line: usize) -> Option<Array> {
    let mut rows: Vec<&[u8]> = text.split(|&byte| byte == b':' || byte == b'\n').collect();
    rows.retain(|row| !row.trim_ascii().is_empty() || text.len() == row.len());
    if rows.len() > 1 && rows.iter().all(|row| row.trim_ascii().len() == rows[0].trim_ascii().len())
    {
        rows.iter_mut().for_each(|row| *row = row.trim_ascii());
    }
    let width = rows.first()?.len();
    let is_digits = rows.len() > 2 && rows.concat().iter().all(u8::is_ascii_digit);
    let level = |&symbol: &u8| match symbol {
        b'0'..=b'9' if is_digits => Some(u64::from(symbol - b'0')),
        b'.' | b' ' | b'-' | b'_' | b'0' => Some(0),
        b'#' | b'*' | b'@' | b'X' | b'x' | b'1' => Some(1),
        _ => None,
    };
    let values = rows.concat().iter().map(level).collect::<Option<Vec<_>>>()?;
    let shape = if rows.len() == 1 { vec![width] } else { vec![rows.len(), width] };
    let array = Array {
        values,
        shape,
        written_bits: 1,
        is_coded: false,
        is_art: true,
        ..of_bytes(&[], line)
    };
    (width >= 3 && rows.iter().all(|row| row.len() == width)).then_some(array)
}

/// What one of LEDSprites' macros holds, such as `B8_2BIT(01230000)`: a digit for each of eight LEDs.
pub fn sprite_row(digits: &str, line: usize) -> Option<Array> {
    let values: Vec<u64> =
        digits.chars().map(|digit| digit.to_digit(32).map(u64::from)).collect::<Option<_>>()?;
    let row = Array {
        values,
        is_coded: false,
        is_art: true,
        is_sprite: true,
        written_bits: 1,
        ..of_bytes(&[0; 8], line)
    };
    (row.values.len() == 8).then_some(row)
}

/// GIMP's C source: a width, a height and the bytes in a pixel, then the pixels as a string.
pub fn gimp_source(numbers: &[u64], pixels: &[u8], line: usize) -> Option<Array> {
    let &[width, height, depth @ 2..=4] = numbers else { return None };
    let shape = vec![height as usize, width as usize, depth as usize];
    if width.checked_mul(height)?.checked_mul(depth)? != pixels.len() as u64 {
        return None;
    }
    let mut array =
        Array { shape, size: Some((width as usize, height as usize)), ..of_bytes(pixels, line) };
    if depth == 2 {
        // RGB565, low byte first.
        array.values =
            pixels.as_chunks().0.iter().map(|&pair| u16::from_le_bytes(pair).into()).collect();
        array.shape.pop();
        array.written_bits = 16;
    }
    Some(array)
}

/// GIMP's C header, where four printable characters hold a pixel's three bytes.
pub fn gimp_header(text: &[u8], line: usize) -> Option<Array> {
    let (quads, []) = text.as_chunks::<4>() else { return None };
    let mut bytes = Vec::new();
    for quad in quads {
        let add = |sum: u32, byte: &u8| {
            Some(sum << 6 | u32::from(byte.checked_sub(33).filter(|&six| six < 64)?))
        };
        bytes.extend(&quad.iter().try_fold(0, add)?.to_be_bytes()[1..]);
    }
    Some(Array { shape: vec![quads.len(), 3], ..of_bytes(&bytes, line) })
}
