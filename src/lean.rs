//! Stand-ins for parts of the standard library that would each add kilobytes to the page's first
//! download. Code that is fetched on demand has no need of them.

/// `f64::clamp` brings in the printing of floats, for a message about bounds in the wrong order.
pub fn clamp<Float: PartialOrd>(value: Float, least: Float, most: Float) -> Float {
    let value = if value < least { least } else { value };
    if value > most { most } else { value }
}

/// Sorted, and each only once; for a few values. Every type that is sorted gets a sort of its own.
pub fn distinct<T: Ord>(values: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut sorted = Vec::new();
    for value in values {
        if let Err(index) = sorted.binary_search(&value) {
            sorted.insert(index, value);
        }
    }
    sorted
}

/// Collecting into a B-tree sorts first, where adding to one does not.
pub fn gather<T, Tree: Default + Extend<T>>(values: impl IntoIterator<Item = T>) -> Tree {
    let mut tree = Tree::default();
    tree.extend(values);
    tree
}

/// Of an angle in whole turns. `f64::sin` brings in code and a table for angles of any size.
pub fn sine(turns: f64) -> f64 {
    let angle = (turns - turns.round()) * std::f64::consts::TAU;
    // Taylor's series, which is exact enough within half a turn.
    (1..16).rev().fold(1.0, |sum, n| 1.0 - sum * angle * angle / f64::from(2 * n * (2 * n + 1)))
        * angle
}

#[cfg(test)]
#[test]
fn the_sine_is_the_standard_librarys() {
    for turns in (-200..200).map(|step| f64::from(step) / 96.0) {
        assert!((sine(turns) - (turns * std::f64::consts::TAU).sin()).abs() < 1e-12, "{turns}");
    }
}
