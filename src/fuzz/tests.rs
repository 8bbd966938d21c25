//! The targets on seeded noise, so that they stay able to run.

use fastrand::Rng;

use super::*;
use crate::device::testing::many_setups;
use crate::document::deciding::random_deciding_document;
use crate::document::testing::random_document;

fn noise(random: &mut Rng, length: usize) -> Vec<u8> {
    std::iter::repeat_with(|| random.u8(..)).take(length).collect()
}

#[test]
fn replaying_damaged_tables_never_panics() {
    let mut random = Rng::with_seed(24);
    for _ in 0..150 {
        tables(&noise(&mut random, 2 + 3 * 4));
    }
}

#[test]
#[ignore = "needs the compilers"]
fn the_c_run_time_answers_any_calls_as_the_rust_one_does() {
    let mut random = Rng::with_seed(25);
    let mut frames = 0;
    for setup in many_setups(&mut random, 3) {
        if setup.has_pins() && setup.extent().width * setup.extent().height < 3000 {
            for make in [random_document, random_deciding_document] {
                let tables = Tables::new(&make(&setup, &mut random)).unwrap();
                frames += run_time::assert_alike(&tables, &noise(&mut random, 300));
            }
        }
    }
    assert!(frames > 2000, "{frames}");
    for device in 0..CATALOG.len() as u8 {
        for typed in ["", "{t:.1} {line:text}=1"] {
            let start = [&[device, random.u8(..)], typed.as_bytes(), &[0]].concat();
            run_time(&[start, noise(&mut random, 120)].concat());
        }
    }
}
