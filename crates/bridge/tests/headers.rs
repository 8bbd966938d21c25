//! Writes the protocol's numbers and the tables' schema out for C. A header that was out of date is
//! replaced, and the test fails once to say so.

use std::fmt::{Debug, Display};
use std::fs;
use std::path::Path;

use ledwire_bridge::protocol::*;
use ledwire_runtime::schema::{self, Features, GROUPS, Group, contents, first_size, header};

/// `ShowAndKeep` as `SHOW_AND_KEEP`.
fn in_capitals(variant: impl Debug) -> String {
    let mut name = String::new();
    for letter in format!("{variant:?}").chars() {
        name.extend((letter.is_uppercase() && !name.is_empty()).then_some('_'));
        name.push(letter.to_ascii_uppercase());
    }
    name
}

fn enumeration<T: Copy + Debug>(name: &str, prefix: &str, all: &[T], code: fn(T) -> u8) -> String {
    let line = |&variant: &T| format!("  {prefix}{} = {},\n", in_capitals(variant), code(variant));
    format!("enum {name} : uint8_t {{\n{}}};\n", all.iter().map(line).collect::<String>())
}

fn is_as_written(name: &str, text: &str) -> bool {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../bridge/ledwire_bridge").join(name);
    let was_the_same = fs::read_to_string(&path).is_ok_and(|old| old == text);
    assert!(was_the_same || fs::write(&path, text).is_ok(), "cannot write {}", path.display());
    was_the_same
}

fn is_up_to_date(name: &str, purpose: &str, parts: &[String]) -> bool {
    let text = format!(
        "// {purpose} Generated from ledwire's protocol.rs.\n#pragma once\n\n#include <stdint.h>\n\n\
         namespace ledwire {{\n\n{}\n}}  // namespace ledwire\n",
        parts.join("\n")
    );
    is_as_written(name, &text)
}

fn define(name: &str, value: impl Display) -> String {
    format!("#define LEDWIRE_{name} {value}\n")
}

/// `AT_SCENE_ITEMS` and `SIZE_OF_SCENE` for a record, and `KIND_TEXT` for a code.
fn definitions(group: &Group) -> String {
    let own = group.name.to_uppercase();
    let is_record = group.constants.last().is_some_and(|&(name, _)| name == "SIZE");
    let line = |&(name, value): &(&str, usize)| match name {
        "SIZE" => define(&format!("SIZE_OF_{own}"), value),
        _ if is_record => define(&format!("AT_{own}_{name}"), value),
        _ => define(&format!("{own}_{name}"), value),
    };
    group.constants.iter().map(line).collect()
}

/// The contents record that tables of version 1 would have had.
fn first_contents() -> Vec<String> {
    let mut record = [0; contents::FEATURE_BYTES + 1];
    record[contents::LENGTH] = record.len();
    record[contents::SCENE] = first_size::SCENE;
    record[contents::ITEM] = first_size::ITEM;
    record[contents::FRAME] = first_size::FRAME;
    record[contents::STRIP] = first_size::STRIP;
    record[contents::NUMBER] = first_size::NUMBER;
    record.iter().map(usize::to_string).collect()
}

#[test]
fn the_c_run_time_has_the_same_schema() {
    let mask = |features: Features| format!("{:#X}ULL", features.0);
    let feature = |&feature: &schema::Feature| {
        define(
            &format!("FEATURE_{}", in_capitals(feature)),
            mask(Features::default().with(feature)),
        )
    };
    let mut parts = vec![
        "// The layout of the tables. Generated from ledwire's schema.\n".to_owned(),
        define("SCHEMA_VERSION", schema::VERSION)
            + &define("SIZE_OF_LINK", header::SCENES - header::MAP)
            + &define("FIRST_CONTENTS", format!("{{{}}}", first_contents().join(", "))),
    ];
    parts.extend(GROUPS.iter().map(definitions));
    parts.push(schema::Feature::ALL.iter().map(feature).collect());
    parts.push(define("KNOWN_FEATURES", mask(Features::KNOWN)));
    let has = |&feature| {
        define(
            &format!("HAS_{}", in_capitals(feature)),
            format!("(LEDWIRE_PLAYED_FEATURES >> {} & 1)", feature as u8),
        )
    };
    let every_feature: String = schema::Feature::ALL.iter().map(has).collect();
    let opening =
        "// Switches on all of the run time that a bridge plays. Generated from ledwire's schema.";
    let are_up_to_date = [
        is_as_written("runtime/schema.h", &parts.join("\n")),
        is_as_written("runtime/every_feature.h", &format!("{opening}\n\n{every_feature}")),
    ];
    assert_eq!(
        are_up_to_date, [true; 2],
        "they are written anew; run scripts/firmware, and commit"
    );
}

#[test]
fn the_arduino_bridge_has_the_same_numbers() {
    let of_buses = [
        format!("const uint8_t NO_PIN = {NO_PIN};\nconst uint8_t NO_SELECT = {NO_SELECT};\n"),
        enumeration("Flag", "", Flag::ALL, |flag| flag as u8),
    ];
    let of_packets = [
        format!(
            "const uint8_t PROTOCOL_VERSION = {VERSION};\nconst uint8_t PROTOCOL_REVISION = {REVISION};\n\
             const uint32_t PLAYLIST_MARK = {:#010X};\n",
            u32::from_le_bytes(PLAYLIST_MARK)
        ),
        enumeration("Bus", "BUS_", Bus::ALL, |bus| bus as u8),
        enumeration("Field", "FIELD_", Field::ALL, |field| field as u8),
        "namespace commands {\n".to_owned(),
        enumeration("Type", "", Kind::ALL, |kind| kind as u8),
        enumeration("Status", "", Status::ALL, |status| status as u8),
        enumeration("Feature", "", Feature::ALL, |feature| feature as u8),
        "}  // namespace commands\n".to_owned(),
    ];
    let are_up_to_date = [
        is_up_to_date("bus_codes.h", "The numbers in a bus's configuration.", &of_buses),
        is_up_to_date("protocol.h", "The numbers in packets.", &of_packets),
    ];
    assert_eq!(
        are_up_to_date, [true; 2],
        "they are written anew; run scripts/firmware, and commit"
    );
}
