use proptest::prelude::*;
use vanish::formats::{Content, Table, TableOptions, read_lower_set, read_table};
use vanish::{ErrorKind, Field, Options, Result, ValueKind};

use crate::{PAPER, assert_fails, seeded};

fn options() -> TableOptions {
    TableOptions::new(Field::rationals()).with_name("t.csv")
}

fn read(text: impl AsRef<[u8]>) -> Result<Table> {
    read_table(text.as_ref(), &options())
}

/// The variables, and then each point with its number of conditions.
fn summary(table: &Table) -> String {
    let points = table.points();
    let mut parts = vec![points.ring().variables().join(",")];
    for (coordinates, orders) in (0..points.len()).map(|index| points.point(index).unwrap()) {
        let coordinates: Vec<String> = coordinates.iter().map(ToString::to_string).collect();
        parts.push(format!("{}:{}", coordinates.join(","), orders.len()));
    }
    parts.join(" ")
}

#[track_caller]
fn assert_reads(texts: &[&str], expected: &str) {
    for text in texts {
        assert_eq!(read(text).map(|table| summary(&table)).map_err(|e| e.to_string()), Ok(expected.into()), "{text:?}");
    }
}

#[test]
fn files_as_people_save_them_read_as_the_clean_one() {
    let texts = [
        "x,y,mult\n1/2,-3,2\n3,4,1\n",
        "\u{FEFF}x,y,mult\r\n1/2,-3,2\r\n3,4,1",
        "x,y,mult\r1/2,-3,2\r3,4,1\r\u{1A}",
        "\n\nx,y,mult,\n,,,\n1/2,-3,2,\n   \n3,4,1,,\n,,\n",
        "\"x\",\"y\",\"mult\"\n\"1/2\",\"-3\",\"2\"\n \"3\" ,'4',“1”\n",
        " x , y , Multiplicity \n 0.5 , −3 , 2.0 \n +3 , 4. , 1e0\n",
        "x\ty\tMULT\n.5\t–3\t2\n3\t4\t1\t\n",
        "x,\ty,\tmult\n1//2,\t-3,\t2\n３,\t4,\t1\n",
        "  x    y  mult\n5e-1  -3     2\n  3    4     1\n",
        "x;y;Mult\n0,5;-3;2,0\n3;4;1\n",
        "x y mult\n0,5 -3 2\n3 4 1\n",
        "x,y,mult\n\"0,5\",-3,2\n3,4,1\n",
        "sep=;\nx;y;mult\n0,5;-3;2\n3;4;1\n",
        "# made by hand, it's \"quoted\nx,y,mult # names\n1/2,-3,2# first\n#3,3,3\n3,4,1\n",
        "Points of batch 7,,\n,,\nx,y,mult\n1/2,-3,2\n3,4,1\n",
        "Bob's \"best; points\nExported,2024-01-31\nRows,2\nx,y,mult\n1/2,-3,2\n3,4,1\n",
        "My sample points\nx y mult\n1/2 -3 2\n3 4 1\n",
        "```csv\nx,y,mult\n1/2,-3,2\n3,4,1\n```\n",
        "| x | y | mult |\n|---|--:|---|\n| 1/2 | -3 | 2 |\n| 3 | 4 | 1 |\n",
        "mult,x,y\n2,1/2,-3\n1,3,4\n1,2/4,-3\n",
        "x,y,Dx,dY\n1/2,-3,0,0\n3,4,0,0\n1/2,-3,1.0,0\n0.5,-3,0,1\n",
        "x, y, mult\n(1/2, -3, 2)\n(3, 4, 1)\n",
    ];
    assert_reads(&texts, "x,y 1/2,-3:3 3,4:1");
}

#[test]
fn points_pasted_from_other_systems_are_read() {
    let texts = [
        "1/2,-2\n3,4\n",
        "1/2 -2\n3 4\n",
        "[[1/2, -2], [3, 4]]",
        "{{1/2,-2},{3,4}}\n",
        "(1/2, -2)\n(3, 4)\n",
        "(1/2, −2),\n(3, 4),\n",
        "[(1//2, -2), (3, 4)]",
        "[\n  [\"1/2\",\n   -2\n  ],\n  [3, 4,], # last\n]\n",
        "points = [[0.5, -2], [3, 4]];",
        "o3 = {{1/2, -2}, {3, 4}}",
        "[1//2 -2; 3 4]",
        "[1//2 -2\n 3 4]",
        "array([[0.5, -2.],\n       [3., 4.]])",
        "Vector{Rational{Int64}}[[1//2, -2//1], [3//1, 4//1]]",
        "```\n[[1/2, -2], [3, 4]]\n```",
    ];
    assert_reads(&texts, "x1,x2 1/2,-2:1 3,4:1");
    assert!(texts.iter().all(|text| Content::of(text) == Some(Content::Table)));
}

#[test]
fn one_column_and_no_rows_are_tables_too() {
    assert_reads(&["t\n1\n-1/2\n", "t;\n1;\n-0,5;\n", "My points\nt\n1\n\"-0,5\"\n"], "t 1:1 -1/2:1");
    assert_reads(&["x,y\n", "x y mult", "x;y;dx;dy\n;;;\n", "x,y\n[]"], "x,y");
    assert_reads(&["dx,y\n1,2\n"], "dx,y 1,2:1");
    assert_reads(&["\"a, b\",\"c \"\"d\"\" #\"\n1,2\n"], "a, b,c \"d\" # 1,2:1");
}

#[test]
fn every_encoding_is_decoded() {
    let text = "Größe\tα𝑥\n−1\t2\n";
    let marked = format!("\u{FEFF}{text}");
    let files: [Vec<u8>; 5] = [
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect(),
        marked.chars().flat_map(|character| u32::from(character).to_be_bytes()).collect(),
    ];
    for file in &files {
        assert_eq!(summary(&read(file).unwrap()), "Größe,α𝑥 -1,2:1");
    }
    assert_fails(read(&files[0][..files[0].len() - 1]), ErrorKind::Invalid, "line 2...cut short");

    let western = read(b"Gr\xF6\xDFe;y\n\x961;\xA02\n").unwrap();
    assert_eq!(summary(&western), "Größe,y -1,2:1");
    assert!(western.notes()[0].contains("Windows-1252"));
    assert_eq!(summary(&read(b"# \xF2\xEE\xF7\xEA\xE8\nx,y\n1,2\n").unwrap()), "x,y 1,2:1");
    assert_fails(read(b"\xF5,\xF3\n1,2\n"), ErrorKind::Invalid, "line 1...code page...UTF-8");
    assert_fails(read(b"PK\x03\x04\x14\0"), ErrorKind::Invalid, "t.csv...workbook");
}

#[test]
fn mishaps_are_named_with_file_and_line() {
    let cases = [
        ("", "empty"),
        ("x,y\n1,2\n3\n", "line 3...ragged row...\"y\" is empty or missing"),
        ("x,y\n1,2\n3,4,5\n", "line 3...ragged row...\"5\""),
        ("x,y\n1,2,3\n4,5,6\n", "line 2...ragged row"),
        ("x;y\n1\n", "line 2...ragged row"),
        ("x,y,z\n1,,3\n", "line 2...\"y\"...empty"),
        ("x\ty\tz\n\t2\t3\n", "line 2...\"x\"...empty"),
        ("x,y,x\n1,2,3\n", "line 1...\"x\" is repeated"),
        ("x,mult,Multiplicity\n1,2,3\n", "line 1...repeated"),
        ("x,dx,mult\n1,0,1\n", "line 1...both"),
        ("x,dx,Dx\n1,0,1\n", "line 1...\"Dx\""),
        ("site,x,y\nA,1,2\nB,3,4\n", "line 2...\"site\"...label column"),
        ("A,1,2\nB,3,4\n", "line 1...column 1...label column"),
        ("x,,y\n0,1,2\n", "line 1...no name...the option `columns`"),
        ("x,y\n1,2\nTotal,2\n", "line 3...totals"),
        ("x,y\n2-Jan,2\n1,2\n", "line 2...date"),
        ("2-Jan,3-Feb\n1,2\n", "line 1...date"),
        ("x,y\n1,2\n1/2/2024,2\n", "line 3...date"),
        ("x;y\n01. Feb;2\n", "line 2...date"),
        ("x,y\n2024-03-04,2\n", "line 2...date"),
        ("x,y\nMar-04,2\n", "line 2...date"),
        ("x,y\n1,2\n#N/A,2\n", "line 3...error code"),
        ("NaN,NaN\n1,2\n", "line 1...missing"),
        ("a,b\nm,s\n1,2\n", "line 2...line 1 may be the header"),
        ("x,y\n1,2\nx,y\n3,4\n", "line 3...label"),
        ("x;y\n1.234,5;2\n", "line 2...thousands"),
        ("x;y\n1\u{A0}234;2\n", "line 2...thousands"),
        ("x,y\n\"1,234\",2\n", "line 2...may be a decimal"),
        ("x;y\n0,5;1\n1.234;2\n", "line 3...may be a decimal"),
        ("1\n2,5\n", "line 2...comma"),
        ("x,y\n1,\"2\n", "line 2...quote"),
        ("x,y\n1,1/0\n", "line 2...\"y\"...denominator"),
        ("x,mult\n1,1.5\n", "line 2...whole number"),
        ("x,mult\n1,1\n2,1\n3,-1\n", "line 4...whole number"),
        (
            "x,y,dx,dy\n2,1,0,0\n2,1,1,0\n2,1,1,1\n",
            "line 4...(2, 1) include (1, 1) but not (0, 1)...the option `closure`",
        ),
        ("[[1, 2],\n [3]]", "line 2...ragged row"),
        ("[[1, 2],\n [3, 4]", "line 2...on line 1 is never closed"),
        ("[[1, 2], 3, 4]", "line 1...mixes"),
        ("[[1, , 2]]", "line 1...empty"),
        ("[[1, 2 3]]", "line 1...comma is missing"),
        ("[[1 2, 3]]", "line 1...comma is missing"),
        ("[[1, 2)]", "line 1...closes nothing"),
    ];
    for (text, message) in cases {
        assert_fails(read(text), ErrorKind::Invalid, &format!("t.csv...{message}"));
    }
    let modulo_7 = TableOptions::new(Field::prime(7).unwrap());
    assert_fails(read_table(b"x\n1\n1/14\n", &modulo_7), ErrorKind::Invalid, "line 3...7");
    let projective = options().with_projective(true);
    assert_fails(read_table(b"1,2\n2,4\n0,0\n", &projective), ErrorKind::Invalid, "line 3...zero");
    assert_fails(read_table(PAPER.as_bytes(), &projective), ErrorKind::Invalid, "no orders");
}

#[test]
fn assumptions_are_noted() {
    assert!(read(PAPER).unwrap().notes().is_empty());
    for (text, note) in [("Batch 7\nx,y\n1,2\n", "title"), ("x;y\n1.234;2\n", "decimal"), ("# x y\n1 2\n", "comment")] {
        assert!(read(text).unwrap().notes()[0].contains(note), "{text}");
    }
}

#[test]
fn sizes_past_the_limits_are_refused() {
    let wide = "1,".repeat(300_000);
    for text in ["x,mult\n1,1000000000\n", "x,mult\n1,1e30\n", "x\n1e999999999\n", &wide] {
        assert_fails(read(text), ErrorKind::Limit, "t.csv, line");
    }
    let generator = b"x,y,z,dx,dy,dz\n0,0,0,1000000,1000000,1000000\n";
    assert_fails(read_table(generator, &options().with_closure(true)), ErrorKind::Limit, "line 2");
    assert_fails(read("[".repeat(1_000_000)), ErrorKind::Invalid, "nested");
}

#[test]
fn long_and_wide_tables_are_read() {
    let long: String = (0..40_000).map(|row| format!("{row},{}\n", -row)).collect();
    assert_eq!(read(&long).unwrap().points().len(), 40_000);
    assert_fails(read(long + "1,?\n"), ErrorKind::Invalid, "line 40001");

    let row = |prefix: &str| (0..10_000).map(|column| format!("{prefix}{column},")).collect::<String>();
    let wide = read(format!("{}{}\n{}{}\n", row("g"), row("dg"), row(""), "0,".repeat(10_000))).unwrap();
    assert_eq!((wide.points().ring().nvars(), wide.points().len()), (10_000, 1));
}

#[test]
fn closure_adds_the_orders_below() {
    let closing = options().with_closure(true);
    let table = read_table(b"x,y,dx,dy\n1,1,2,1\n1,1,0,2\n", &closing).unwrap();
    assert_eq!(summary(&table), "x,y 1,1:7");
    assert_eq!(read_lower_set(b"2,1\n0,2\n", &closing).unwrap().1.len(), 7);
    assert_fails(read_lower_set(b"0,0\n0,2\n", &options()), ErrorKind::Invalid, "t.csv...(0, 1)");
}

#[test]
fn each_value_column_is_interpolated() {
    let table = read("x,dx,Value,value_2\n0,0,1,0\n0,1,0,0\n0,2,2,6\n").unwrap();
    let interpolants = |kind| {
        let found = table.values(kind).unwrap().interpolate(&Options::default()).unwrap();
        found.iter().map(ToString::to_string).collect::<Vec<_>>()
    };
    assert_eq!(interpolants(ValueKind::Derivative), ["x^2 + 1", "3*x^2"]);
    assert_eq!(interpolants(ValueKind::Taylor), ["2*x^2 + 1", "6*x^2"]);
    let values = |text: &str| read(text).unwrap().values(ValueKind::Taylor).map(drop);
    assert_fails(values("x,value\n1,2\n2,2\n1,3\n"), ErrorKind::Invalid, "t.csv, line 4");
    assert_fails(values(PAPER), ErrorKind::Invalid, "no column named value");
}

#[test]
fn columns_are_chosen_by_name_and_by_number() {
    let text = "\"a, b\",x(1),z,Mult,memo\n1,2,3,2,\"so, so\"\n4,5,6,1\n";
    let chosen = |list| summary(&read_table(text.as_bytes(), &options().with_columns(list)).unwrap());
    assert_eq!(chosen("X(1), \"a, b\""), "x(1),a, b 2,1:3 5,4:1");
    assert_eq!(chosen("2-1"), chosen("2,1"));
    assert_eq!(chosen("4"), "Mult 2:1 1:1");
    let turned = options().with_transpose(true).with_columns("2,1").with_multiplicity(2);
    assert_eq!(summary(&read_table(b"1,3\n2,4\n", &turned).unwrap()), "x1,x2 2,1:3 4,3:3");
    assert_fails(read_table(b"1\n", &options().with_multiplicity(0)), ErrorKind::Invalid, "at least 1");
    assert_fails(read_table(b"1\n", &options().with_multiplicity(u32::MAX)), ErrorKind::Limit, "t.csv");
}

#[test]
fn a_run_column_is_judged_by_all_its_rows() {
    let rows: String = (1..=1000).map(|run| format!("{run},{}\n", run * run)).collect();
    let variables = |last: &str| read(format!("run,x\n{rows}{last}")).unwrap().points().ring().variables().join(",");
    assert_eq!([variables("1001,0"), variables("1002,0"), variables("7,0")], ["x", "run,x", "run,x"]);
}

#[test]
fn mutated_samples_are_read_or_refused() {
    const SAMPLES: [&str; 14] = [
        "o1 = | 1 0 |\n     | 0 a |\n\n              2       2\no1 : Matrix K  <--- K\n",
        "                 1\no5 = {{1, 0}, {- -, 2}}\n                 2\n\no5 : List\n",
        "P := transposed(mat(QQ, 2, [K(1), GF(7)(2), - 3, 4])); -- é\nV := [1, 2];",
        "{{{0, 0}, 1, {2, 3}, {{4, 5}, {5, 6}}}, {{1, 0}, 4}}",
        "[(0 : 1 : \"x\"), P(2, 4, 1)].",
        "[1]:\n   [1]:\n      1\n[2]:\n   3\n",
        "M[1,1]=1\nM[1,2]=2\n",
        "matrix M[1][2] = 1,2;",
        "     [,1] [,2]\n[1,]    1    2\n",
        "  run Blocks A B\n1 1 1 − +\n2 2 1 + 0\nclass=design\n",
        ",0,1\n0,1,2\n\n[1 rows x 2 columns]",
        "x,dx,value,Remarks\n1,0,2,\"a\nb\"\n2,0,3,lot #5\n",
        "2 3\n1 0 0\n0 1 5\n",
        "  P Q\n<dbl>\nx 1 3\ny 2 5\n",
    ];
    let mut random = fastrand::Rng::with_seed(14);
    let fields = [Field::rationals(), Field::finite(3, 2).unwrap()];
    let letters: Vec<char> = SAMPLES.concat().chars().collect();
    let mut accepted = 0;
    for _ in 0..3000 {
        let mut text: Vec<char> = random.choice(SAMPLES).unwrap().chars().collect();
        for _ in 0..random.usize(..4) {
            let start = random.usize(..=text.len());
            let end = text.len().min(start + random.usize(..4));
            let from = random.usize(..letters.len() - 3);
            text.splice(start..end, letters[from..from + random.usize(..3)].iter().copied());
        }
        let (text, field) = (String::from_iter(text), random.choice(&fields).unwrap());
        let mut options = TableOptions::new(field.clone()).with_transpose(random.bool()).with_projective(random.bool());
        options = match random.u8(..6) {
            0 => options.with_columns("2"),
            1 => options.with_columns("3-2").with_multiplicity(2),
            2 => options.with_values("1"),
            _ => options,
        };
        let _ = Content::over(&text, field);
        match read_table(text.as_bytes(), &options).and_then(|table| table.values(ValueKind::Taylor)) {
            Ok(_) => accepted += 1,
            Err(error) => assert_ne!(error.kind(), ErrorKind::Internal, "{text:?}: {error}"),
        }
    }
    assert!(accepted > 50, "{accepted}");
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn plain_integers_read_as_quoted_ones(rows in prop::collection::vec((any::<i64>(), any::<i128>(), 0..64), 1..8)) {
        let table = |quote: &str| -> String {
            rows.iter().map(|(x, y, shift)| format!("{quote}{x}{quote},{}\n", y >> (shift + 40))).collect()
        };
        prop_assert_eq!(summary(&read(table("")).unwrap()), summary(&read(table("\"")).unwrap()));
    }

    #[test]
    fn chosen_integers_read_as_the_table_of_just_those(rows in prop::collection::vec(any::<[i8; 3]>(), 1..8)) {
        let wide: String = rows.iter().map(|[x, y, z]| format!("{x},{y},{z}\n")).collect();
        let narrow: String = rows.iter().map(|[x, _, z]| format!("{z},{x},2\n")).collect();
        let chosen = read_table(wide.as_bytes(), &options().with_columns("3,1").with_multiplicity(2));
        prop_assert_eq!(summary(&chosen.unwrap()), summary(&read(format!("x1,x2,mult\n{narrow}")).unwrap()));
    }

    #[test]
    fn no_text_is_an_internal_error(text in r#"([0-9xd,;\t\n\r "'#./e\[\](|−“-]|mult|value|sep=|```){0,40}"#) {
        let _ = Content::of(&text);
        prop_assert!(read(&text).err().is_none_or(|error| error.kind() != ErrorKind::Internal));
    }
}
