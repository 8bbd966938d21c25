use super::*;

/// A square of this side, `x` from the left.
fn logo(x: usize, side: usize) -> Item {
    let row = ".".repeat(x) + &"#".repeat(side);
    drawing(&[(&vec![row; side].join("/"), 100)])
}

fn text(setup: &Setup) -> Item {
    small_text("Hi", setup, Place::WHOLE, |_| {})
}

/// Each item's x, y, width and height once all have been added in turn.
fn laid_out(setup: &Setup, items: Vec<Item>) -> Vec<(isize, isize, usize, usize)> {
    let mut scene = Scene::new(Vec::new());
    for item in items {
        scene.add_beside(item, setup);
    }
    let outlines = scene.items.iter().filter_map(|item| item.outline(setup));
    outlines.map(|Area { origin: (x, y), width, height }| (x, y, width, height)).collect()
}

#[test]
fn a_text_goes_beside_a_logo_which_moves_aside_if_it_is_in_the_middle() {
    let setup = setup("p10", "panels=2x1");
    for x in [0, 24] {
        assert_eq!(
            laid_out(&setup, vec![logo(x, 16), text(&setup)]),
            [(0, 0, 16, 16), (17, 0, 47, 16)]
        );
    }
    assert_eq!(
        laid_out(&setup, vec![logo(48, 16), text(&setup)]),
        [(48, 0, 16, 16), (0, 0, 47, 16)]
    );
}

#[test]
fn a_logo_makes_room_beside_a_text() {
    let setup = setup("p10", "");
    assert_eq!(
        laid_out(&setup, vec![text(&setup), logo(8, 16)]),
        [(17, 0, 15, 16), (0, 0, 16, 16)]
    );
}

#[test]
fn a_second_text_goes_under_the_first() {
    let setup = setup("p10", "");
    assert_eq!(laid_out(&setup, vec![text(&setup), text(&setup)]), [(0, 0, 32, 8), (0, 8, 32, 8)]);
}

#[test]
fn a_text_at_the_edge_takes_the_panels_that_are_added() {
    let (small, large) = (setup("p10", ""), setup("p10", "panels=3x1"));
    let mut scene = Scene::new(vec![logo(0, 16)]);
    scene.add_beside(text(&small), &small);
    assert_eq!(scene.items[1].area(&large), Area { origin: (17, 0), width: 79, height: 16 });
}
