//! The Rust run time as an export holds it: with only the code and the constants that its sign uses.

use std::collections::BTreeSet;

use ledwire_runtime::schema::{GROUPS, Group, VERSION};

use crate::driver::{Feature, Tables};
use crate::field::Kind;

/// Each module's name and text. They name each other by `super`, and `player` has the `Runtime`.
pub fn modules(tables: &Tables) -> Vec<(&'static str, String)> {
    let fitted = |&(name, source)| Some((name, configured(source, &|name| has(tables, name))?));
    let mut modules: Vec<_> = ledwire_runtime::SOURCES.iter().filter_map(fitted).collect();
    let is_in_path = |letter: char| letter.is_alphanumeric() || "_:".contains(letter);
    let paths = modules.iter().flat_map(|(_, text)| text.split(|letter| !is_in_path(letter)));
    modules.push(("schema", schema(&paths.collect(), tables)));
    modules.sort();
    modules
}

/// What the module that holds them opens with. Its parent has the tables in scope.
pub fn opening(tables: &Tables) -> String {
    let contents: Vec<_> = tables.contents().iter().map(u8::to_string).collect();
    format!(
        "pub use player::Runtime;\n\
         const _: () = assert!(super::SIGN_HEADER[0] == {VERSION}, \"this is cut down to fit other tables\");\n\
         #[rustfmt::skip]\n\
         const _: () = assert!(matches!(super::SIGN_BODY, [{}, ..]));",
        contents.join(", ")
    )
}

/// Whether a sign needs one of the run time's Cargo features.
fn has(tables: &Tables, name: &str) -> bool {
    let is_readout = tables.readout.is_some() && !tables.has(Feature::Time);
    match name {
        "any-tables" => false,
        "extras" => {
            let users = [Feature::SummerTime, Feature::Conditions, Feature::Histories];
            users.into_iter().any(|feature| tables.has(feature))
        }
        "readout" => is_readout,
        "digits" if is_readout => false,
        "decimals" => {
            let mut kinds = tables.values.iter().map(|value| value.field.kind);
            kinds.any(|kind| matches!(kind, Kind::Number { decimals: 1.. }))
        }
        _ => {
            let feature = Feature::named(name);
            debug_assert!(feature.is_some(), "no feature is called {name}");
            feature.is_some_and(|feature| tables.has(feature))
        }
    }
}

/// Settles each `cfg` as the compiler would; `None` if one rules out the whole module. A condition is
/// a feature or `any` of some, either of them within a `not`.
fn configured(source: &str, has: &dyn Fn(&str) -> bool) -> Option<String> {
    let holds = |condition: &str| {
        let count = condition.split('"').skip(1).step_by(2).filter(|name| has(name)).count();
        (count > 0) != condition.starts_with("not(")
    };
    let mut kept: Vec<&str> = Vec::new();
    let mut lines = source.lines();
    while let Some(line) = lines.next() {
        match line.trim().split_once("[cfg(") {
            Some(("#" | "#!", condition)) if holds(condition) => {}
            Some(("#!", _)) => return None,
            Some(("#", _)) => {
                while kept.pop_if(|last| last.trim().starts_with("///")).is_some() {}
                skip_item(&mut lines);
            }
            _ if line.is_empty() && kept.last().is_some_and(opens_a_paragraph) => {}
            _ => {
                kept.pop_if(|last| last.is_empty() && line.trim() == "}");
                kept.push(line);
            }
        }
    }
    Some(kept.join("\n").trim_end().to_owned() + "\n")
}

fn opens_a_paragraph(line: &&str) -> bool {
    line.is_empty() || line.ends_with('{')
}

/// To the end of an item, a statement, a field or an arm, as rustfmt lays them out.
fn skip_item<'a>(lines: &mut impl Iterator<Item = &'a str>) {
    let mut depth = 0;
    for line in lines.filter(|line| !line.trim().starts_with("//")) {
        depth += line.matches(['(', '[', '{']).count();
        depth -= line.matches([')', ']', '}']).count();
        if depth == 0 && line.ends_with([';', ',', '}']) {
            return;
        }
    }
}

fn schema(paths: &BTreeSet<&str>, tables: &Tables) -> String {
    let mut text =
        "//! The codes in the tables, and where their records' fields lie.\n\n".to_owned();
    for Group { name: group, number_type, constants } in GROUPS {
        let used =
            constants.iter().filter(|(name, _)| paths.contains(&*format!("{group}::{name}")));
        let line = |&(name, value): &(&str, usize)| {
            // These take RAM.
            let value = if (*group, name) == ("limit", "POINTS") { tables.points } else { value };
            format!("    pub const {name}: {number_type} = {value};\n")
        };
        let lines: String = used.map(line).collect();
        if !lines.is_empty() {
            text += &format!("pub mod {group} {{\n{lines}}}\n");
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_a_cfg_rules_out_goes_with_its_comment_and_its_gap() {
        let source = r#"#![cfg(any(feature = "a", feature = "b"))]
impl X {
    /// Only with b.
    #[cfg(feature = "b")]
    fn one() {
        if [1].is_empty() {
        } else {
        }
    }

    fn two() {
        #[cfg(not(feature = "a"))]
        let long =
            (1, 2);
        #[cfg(feature = "a")]
        kept();
    }

    #[cfg(feature = "b")]
    fn three() {}
}"#;
        let expected = "impl X {\n    fn two() {\n        kept();\n    }\n}\n";
        assert_eq!(configured(source, &|name| name == "a").unwrap(), expected);
        assert_eq!(configured(source, &|_| false), None);
    }
}
