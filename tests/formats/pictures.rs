use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use vanish::formats::{Picture, draw_points, draw_staircase};
use vanish::{ErrorKind, Field, LowerSet, Number, Options, PointSet, Ring, TermOrder};

const MEDIA: [Picture; 3] = [Picture::Text, Picture::ColouredText, Picture::Svg];

fn empty(names: &[&str]) -> PointSet {
    PointSet::new(Ring::with_variables(Field::rationals(), names.iter().copied()).unwrap())
}

fn integers(names: &[&str], coordinates: &[i64], multiplicities: Option<&[u32]>) -> PointSet {
    let mut points = empty(names);
    points.add_integers(coordinates, multiplicities).unwrap();
    points
}

fn paper() -> PointSet {
    let mut points = integers(&["x", "y"], &[1, 1], Some(&[2]));
    for (point, generator) in [([2, 1], [1, 1]), ([0, 2], [1, 0])] {
        let lower_set = LowerSet::closure(2, [generator]).unwrap();
        points.add(&point.map(Number::from), &lower_set).unwrap();
    }
    points
}

fn grid(names: &[&str], side: i64) -> PointSet {
    let nvars = names.len() as u32;
    let point = |index: i64| (0..nvars).map(move |k| index / side.pow(k) % side);
    let coordinates: Vec<i64> = (0..side.pow(nvars)).flat_map(point).collect();
    integers(names, &coordinates, None)
}

fn draw(points: &PointSet, picture: Picture) -> String {
    draw_points(points, picture, &Options::default()).unwrap()
}

fn text_in(order: &str, points: &PointSet) -> String {
    let options = Options::default().with_order(order.parse::<TermOrder>().unwrap());
    draw_points(points, Picture::Text, &options).unwrap()
}

/// The text of every element, which also proves that the SVG is well-formed.
fn svg_texts(svg: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let content = |node: roxmltree::Node| {
        node.descendants().filter(|part| part.is_text()).filter_map(|part| part.text()).collect()
    };
    document.descendants().filter(|node| node.has_tag_name("text")).map(content).collect()
}

#[track_caller]
fn assert_shows(picture: &str, parts: &[&str]) {
    for part in parts {
        assert!(picture.contains(part), "no {part:?} in\n{picture}");
    }
}

#[test]
fn the_manual_shows_the_pictures_of_the_papers_example() {
    let manual = include_str!("../../docs/pictures.md");
    assert_shows(manual, &[&draw(&paper(), Picture::Text)]);
    assert_eq!(draw(&paper(), Picture::Svg), include_str!("../../docs/staircase.svg"));
}

#[test]
fn later_fibres_drop_onto_earlier_ones() {
    let rows = ["3 | *\n", "2 | B B *\n", "1 | A A A *\n", "0 | A A A A *\n"];
    assert_shows(&draw(&paper(), Picture::Text), &rows);
    let overhang = integers(&["x", "y"], &[0, 0, 0, 1, 1, 1], None);
    assert_shows(&draw(&overhang, Picture::Text), &["1 | B *\n", "0 | A B *\n"]);
}

#[test]
fn the_priority_chooses_the_fibres() {
    let rows = ["x = 2", "y =", "5 | C\n", "3 | B *", "2 | B C\n", "1 | A C\n", "0 | A B *", "- y\n"];
    assert_shows(&text_in("lex@2,1", &paper()), &rows);
}

#[test]
fn cells_have_no_fibre_outside_lex() {
    let picture = text_in("degrevlex", &paper());
    assert_eq!(picture.matches('#').count(), 2 * 9, "{picture}");
    assert!(!picture.contains("Fibres"), "{picture}");
}

#[test]
fn colour_adds_only_escape_sequences() {
    let coloured = draw(&paper(), Picture::ColouredText);
    assert_shows(&coloured, &["48;5;117mA ", "48;5;215mB "]);
    let parts = coloured.split('\x1b').enumerate();
    let stripped: String = parts.map(|(k, part)| if k == 0 { part } else { part.split_once('m').unwrap().1 }).collect();
    let plain = draw(&paper(), Picture::Text);
    assert!(stripped.lines().map(str::trim_end).eq(plain.lines()));
}

#[test]
fn three_variables_are_sliced_in_the_terminal() {
    let points = integers(&["x", "y", "z"], &[0, 0, 0, 1, 2, 5], Some(&[2, 1]));
    let parts = ["(1, 2, 5)", "A A / A", "2 | B ", "at x^0", "at x^1", "at x^2", "z^3"];
    assert_shows(&draw(&points, Picture::Text), &parts);
}

#[test]
fn one_variable_is_a_column() {
    let points = integers(&["t"], &[7, 3], Some(&[1, 2]));
    let rows = ["t = 7", "3 | *\n", "2 | B\n", "1 | A\n", "0 | A\n"];
    assert_shows(&draw(&points, Picture::Text), &rows);
}

#[test]
fn more_variables_give_a_section() {
    let picture = draw(&grid(&["v", "w", "x", "y", "z"], 2), Picture::Text);
    assert_shows(&picture, &["32 cells", "exponent 0 in the 2 other variables", "v^2", "1 | B B"]);
}

#[test]
fn no_points_give_the_corner_one() {
    for names in [&["x"][..], &["x", "y"], &["x", "y", "z"]] {
        assert_shows(&draw(&empty(names), Picture::Text), &["0 | *", "0 points", "Corners:  1\n"]);
        assert!(svg_texts(&draw(&empty(names), Picture::Svg)).contains(&"1".into()));
    }
}

#[test]
fn large_inputs_give_a_small_outline() {
    let inputs = [
        (grid(&["x"], 20_000), "20000"),
        (grid(&["x", "y"], 150), "22500"),
        (integers(&["x", "y"], &[0, 0], Some(&[300])), "45150"),
        (integers(&["x", "y", "z"], &[0, 0, 0], Some(&[50])), "22100"),
    ];
    for (points, cells) in inputs {
        for picture in MEDIA {
            let drawn = draw(&points, picture);
            assert_shows(&drawn, &["Outline", &format!("{cells} cells")]);
            assert!(drawn.len() < if picture == Picture::Svg { 100_000 } else { 4_000 });
        }
    }
}

#[test]
fn an_outline_follows_the_staircase() {
    // Under the corner x^60*y^8 of a box of 120 by 32, with four exponents to a column.
    let mut points = empty(&["x", "y"]);
    let lower_set = LowerSet::closure(2, [[119, 7], [59, 31]]).unwrap();
    points.add(&[0, 0].map(Number::from), &lower_set).unwrap();
    let row = |exponent: u32, columns| format!("{exponent:2} |{}\n", " #".repeat(columns));
    assert_shows(&draw(&points, Picture::Text), &[&row(30, 15), &row(8, 15), &row(6, 30), "120 in x, 32 in y"]);
}

#[test]
fn names_stay_text() {
    let names = ["<script>", "a&b\"", "θ\x1b[2J\u{ffff}"];
    let points = grid(&names, 2);
    let texts = svg_texts(&draw(&points, Picture::Svg));
    for name in ["<script>", "a&b\"", "θ\u{fffd}[2J\u{fffd}"] {
        assert!(texts.contains(&name.into()), "no {name} among {texts:?}");
    }
    assert!(!draw(&points, Picture::Text).contains('\x1b'));
}

#[test]
fn projective_points_have_no_picture() {
    let points = PointSet::projective(empty(&["x", "y"]).ring().clone());
    let error = draw_points(&points, Picture::Text, &Options::default()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Invalid);
}

#[test]
fn long_numbers_are_shortened() {
    let mut points = empty(&["x", "y"]);
    points.add_simple(&["1e500".parse().unwrap(), "-1/3".parse().unwrap()]).unwrap();
    assert_shows(&draw(&points, Picture::Text), &["1000000000...0000000000", "y = -1/3"]);
}

#[test]
fn a_staircase_alone_needs_its_own_number_of_variables() {
    let staircase = paper().staircase(&Options::default()).unwrap();
    let picture = draw_staircase(&staircase, paper().ring(), Picture::Text).unwrap();
    assert_shows(&picture, &["2 | # # *\n", "0 | # # # # *\n"]);
    let error = draw_staircase(&staircase, empty(&["x"]).ring(), Picture::Text).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Invalid);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 64,
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn each_fibre_gives_as_many_cells_as_it_has_conditions(
        nvars in 1..=3_usize,
        rows in prop::collection::vec((prop::array::uniform3(0..4_i64), 1..=2_u32), 1..7),
    ) {
        let names = &["x", "y", "z"][..nvars];
        let mut points = empty(names);
        let mut fibres = [(); 4].map(|()| empty(names));
        for (point, multiplicity) in rows {
            for set in [&mut points, &mut fibres[point[nvars - 1] as usize]] {
                set.add_integers(&point[..nvars], Some(&[multiplicity])).unwrap();
            }
        }

        // Only the rows of the staircase have a bar, and nothing stands to their right.
        let text = draw(&points, Picture::Text);
        let cells: String = text.lines().filter_map(|line| Some(line.split_once('|')?.1)).collect();
        for (fibre, letter) in fibres.iter().filter(|fibre| !fibre.is_empty()).zip('A'..) {
            prop_assert_eq!(cells.matches(letter).count(), fibre.condition_count(), "{}", text);
        }
        let corners = points.staircase(&Options::default()).unwrap().corners().len();
        prop_assert_eq!(cells.matches('*').count(), corners);
        prop_assert!(text.lines().all(|line| line.len() <= 80), "{}", text);

        let svg = draw(&points, Picture::Svg);
        prop_assert_eq!(svg.matches(r#"class="corner""#).count(), corners);
        prop_assert!(svg_texts(&svg).contains(&"Staircase".into()));
    }
}
