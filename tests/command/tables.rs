//! Points as people have them, and the options that choose from a table.

use crate::{Folder, assert_fails, text};

const PLANE: &str = "1,2\n3,5\n";
const SPACE: &str = "1,0,0\n0,1,2\n";
const DESIGN: &str = "A,B\n-1,-1\n1,-1\n-1,1\n";

/// Asserts that each text gives what the clean table does. Its notes must hold `note`, or be none if that is empty.
#[track_caller]
pub fn assert_as_clean(texts: &[&str], options: &str, clean: &str, clean_options: &str, note: &str) {
    let folder = Folder::new();
    let expected = folder.piped(&format!("basis - {clean_options}"), clean);
    for input in texts {
        let output = folder.run(&format!("basis - {options}"), input);
        let said = text(&output.stderr);
        assert_eq!((output.status.code(), text(&output.stdout)), (Some(0), &expected[..]), "{input}\n{said}");
        assert!(if note.is_empty() { said.is_empty() } else { said.contains(note) }, "{input}\n{said:?} for {note:?}");
    }
}

#[track_caller]
pub fn assert_refused(line: &str, cases: &[(&str, &str)]) {
    let folder = Folder::new();
    for (input, message) in cases {
        assert_fails(&folder.run(line, input), 2, message);
    }
}

#[track_caller]
pub fn assert_prints(line: &str, texts: &[&str], expected: &str) {
    let folder = Folder::new();
    for input in texts {
        let output = folder.run(line, input);
        assert_eq!(text(&output.stdout), expected, "{input}\n{}", text(&output.stderr));
    }
}

#[test]
fn a_matrix_of_constants_is_points() {
    let named = "--variables x,y";
    assert_as_clean(
        &["matrix{{2,0},{0,0}}", "matrix{{2,0},{0,0}} ** QQ"],
        named,
        "2,0\n0,0\n",
        named,
        "Points package has a point in each column",
    );
    assert_as_clean(&["matrix([[0,0],[3,0]])", "mat([[0,0],[3,0]])"], named, "0,0\n3,0\n", named, "");
    assert_as_clean(&["{{{0,0},4}}"], named, "0,0\n", named, "");
    assert_prints("interpolate - --variables x,y", &["{{{0,0},4}}"], "4\n");
    for line in ["basis - --variables x,y", "check - --variables x,y"] {
        assert_refused(line, &[("matrix{{2^3,0},{0,0}}", "list of constants"), ("[[2*3,0]]", "list of constants")]);
    }
    assert_refused("check - --variables x,y", &[("[[1,0],[0,0]]", "list of constants")]);
}

#[test]
fn the_unit_ideal_is_still_a_basis() {
    let named = "--variables x,y";
    assert_prints("basis - --variables x,y", &["1"], "1\n");
    let ideals = ["1", "ideal 1", "ideal(1, 0)", "_[1]=1", "o2 = ideal 1\n\no2 : Ideal of R\n"];
    assert_as_clean(&ideals, named, "1", named, "");
    let display = "o1 = | 1 |\n\n             1       1\no1 : Matrix R  <--- R\n";
    let lists = ["[1]", "{1}", "matrix {{1}}", display, "o3 = {1}\n\no3 : List\n"];
    assert_as_clean(&lists, named, "1", named, "not as a point");
}

#[test]
fn the_notation_of_other_systems_is_read() {
    let texts = [
        "P := mat([[1,2],[3,5]]);",
        "-- two points\nP := Mat([[1,2],[3,5]]); // of the plane",
        "/**/ P := Mat[[1,2],[3,5]];",
        "matrix(QQ,\n [[1, 2],\n  [3, 5]])",
        "matrix( /*RingWithID(1, \"QQ\")*/\n [[1, 2],\n  [3, 5]])",
        "transposed(mat([[1,3],[2,5]]))",
        "sage: M = matrix(QQ, [[1,2],[3,5]])",
        "matrix(QQ, 2, 2, [1,2,3,5])",
        "Matrix(ZZ, [(1,3),(2,5)]).transpose()",
        "[vector(QQ, [1,2]), vector((3,5))]",
        "[(K(1), K(2)), (F(3), QQ(5))]",
        "[P(1, 2), P(3, 5)]",
        "[1 2]\n[3 5]",
        "[[+ 1, 2], [3, + 5]]",
        "(1,2); (3,5).",
        "A = (1,2)\nB = (3,5)",
        "Out[4]= Transpose[{{1, 3}, {2, 5}}]",
        "transpose matrix(QQ, {{1_QQ, 2}, {3, 5}})",
        "list L = list(1,2), list(3,5);",
        "matrix M[2][2] = 1,2,\n  3,5;",
        "     [,1] [,2]\n[1,]    1    2\n[2,]    3    5\n",
    ];
    assert_as_clean(&texts, "", PLANE, "", "");
    assert_as_clean(&texts, "--variables x,y", PLANE, "--variables x,y", "");
    assert_as_clean(&["[(K(0), K(3)), (K(1), K(5))]"], "", "0,3\n1,5\n", "", "");
    assert_as_clean(&["[[- 1, + 0], [- 0, 2]]"], "", "-1,0\n0,2\n", "", "");
    assert_as_clean(&["(1,2); (0,0); (3,5)."], "", "1,2\n0,0\n3,5\n", "", "");

    let scripts =
        ["use R ::= QQ[x,y];\nP := mat([[1,2],[3,5]]);", "K = QQ\nR.<x,y> = PolynomialRing(K)\n[(1,2),(3,5)]"];
    assert_as_clean(&scripts, "", PLANE, "", "is passed over; it sets nothing");

    let modular = ["[(GF(7)(1), GF(7)(2)), (GF(7)(3), GF(7)(5))]", "matrix(GF(7), [[1,2],[3,5]])"];
    assert_as_clean(&modular, "--field 7", PLANE, "--field 7", "");
    assert_as_clean(&modular, "", PLANE, "", "--field");

    let extension = ["matrix(K, [[a, K(1)], [K(a + 1), (a^2)]])", "[vector([a, 1]), vector([a + 1, a2])]"];
    assert_as_clean(&extension, "--field 8", "a,1\na+1,a^2\n", "--field 8", "");
}

#[test]
fn macaulay2_has_a_point_in_each_column() {
    let listed = ["pts = transpose matrix{{1,0,0},{0,1,2}}"];
    let displayed = ["| 1 0 |\n| 0 1 |\n| 0 2 |", "{0} | 1 0 |\n{0} | 0 1 |\n{0} | 0 2 |", "matrix{{1,0},{0,1},{0,2}}"];
    assert_as_clean(&listed, "", SPACE, "", "");
    assert_as_clean(&listed, "--transpose", SPACE, "", "");
    assert_as_clean(&displayed, "--transpose", SPACE, "", "");
    assert_as_clean(&displayed, "", "1,0\n0,1\n0,2\n", "", "--transpose");
    let fat = ["M = transpose matrix{{1,0,0},{0,1,2}}\nmults = {2,1}"];
    assert_as_clean(&fat, "", "x1,x2,x3,mult\n1,0,0,2\n0,1,2,1\n", "", "");
}

#[test]
fn colons_make_projective_points() {
    let texts = ["[(0 : 1 : 0), (2 : 4 : 1)]", "(0:1:0)\n(2:4:1)", "[0:1:0], [2:4:1]"];
    assert_as_clean(&texts, "--projective", "0,1,0\n2,4,1\n", "--projective", "");
    assert_refused("basis -", &texts.map(|text| (text, "--projective")));
    let (field, texts) = ("--projective --field 4", ["[(a : a + 1 : 1), (0 : 1 : 0)]"]);
    assert_as_clean(&texts, field, "a,a+1,1\n0,1,0\n", field, "");
}

#[test]
fn a_list_that_would_be_misread_is_refused() {
    let cases = [
        ("[(sqrt(2), 1)]", "sqrt(2)"),
        ("[(1, sqrt(2))]", "\"sqrt(2)\""),
        ("[(1, Z(7))]", "\"Z(7)\""),
        ("[(1, Mod(1, 2))]", "Mod"),
        ("inverse(mat([[1,2],[3,5]]))", "outside the brackets"),
        ("matrix(QQ, 2, [1,2,3])", "do not fill"),
        ("{{{0,0},1,2,3}}", "whole lists of derivatives"),
        ("{{{0,0},1,{2}}}", "whole lists of derivatives"),
        ("{{{0,0},1,{2,3,4}}}", "whole lists of derivatives"),
        ("{{{0,0},1,{2,3}},{{1,1,1},2}}", "3 coordinates, and the first has 2"),
        ("[((0,),1,2)]", "derivatives"),
        ("{{0,{1,0}},{1,{0,0}}}", "derivatives"),
        ("x = [0,1,2]\ny = [3,4,5]", "--transpose"),
        ("P = [[0,1]]\nQ = [[2,3]]", "second list of points"),
        ("[[2 - 1, 3]]", "comma is missing"),
    ];
    assert_refused("basis -", &cases);
    assert_refused("interpolate -", &cases);
}

#[test]
fn values_come_in_many_forms() {
    let pairs = ["{{0,1},{1,4}}", "0 1\n1 4\n"];
    assert_prints("interpolate - --variables x,value", &pairs, "3*x + 1\n");
    assert_prints("interpolate - --values 2 --variables x", &pairs, "3*x + 1\n");
    assert_prints("interpolate - --values f --variables x,f", &pairs, "3*x + 1\n");
    assert_prints("interpolate - --values 2", &pairs, "3*x1 + 1\n");
    assert_prints("basis - --variables x,value", &["0,1\n"], "value - 1\nx\n");
    let lists = [
        "P := [[0,0],[1,0]];\nV := [1,4];",
        "P := mat([[0,0],[1,0]]); V := [1,4];",
        "[(0,0),(1,0)], [1,4]",
        "InterpolatingPolynomial[{{{0, 0}, 1}, {{1, 0}, 4}}, {x, y}]",
        "data = {{{0, 0}, 1},\n {{1, 0}, 4}};",
    ];
    assert_prints("interpolate -", &lists, "3*x1 + 1\n");
    assert_prints("interpolate - --variables x", &["{{{0}, 0, 0}, {{1}, 1, 0}}"], "-2*x^3 + 3*x^2\n");
    let jets = ["x,y\n{{{0, 0}, 1, {2, 3}, {{4, 5}, {5, 6}}}, {{0, 1}, 7}}"];
    assert_prints("interpolate -", &jets, "2*x^2 + 5*x*y + 2*x + 3*y^2 + 3*y + 1\n");
    assert_refused("interpolate -", &[("{{{0, 0}, 1, {2, 3}, {{4, 5}, {0, 6}}}}", "line 1")]);
    assert_prints("interpolate - --transpose --values 2", &["X = [0,1]\nY = [1,4]"], "3*x1 + 1\n");
    assert_prints("interpolate - --values w,u --columns t", &["u,t,value,w\n0,0,?,1\n2,1,?,4\n"], "3*t + 1\n2*t\n");
    assert_refused("interpolate -", &[("x,y\n1,2\n", "--values"), ("P := [[0,0],[1,0]];\nV := [1];", "length is 1")]);
}

#[test]
fn bookkeeping_is_left_out() {
    let texts = [
        "rownames,A,B\n1,-1,-1\n2,1,-1\n3,-1,1",
        "\"\",\"A\",\"B\"\n\"1\",-1,-1\n\"2\",1,-1\n\"7\",-1,1\n",
        "\"A\" \"B\"\n\"a b\" -1 -1\n\"c\" 1 -1\n\"d\" -1 1\n",
        "   A  B\n1 -1 -1\n2  1 -1\n9 -1  1",
        "A  B\n1 -1 -1\n2  1 -1\n3 -1  1",
        "# A tibble: 3 × 2\n      A     B\n  <dbl> <dbl>\n1    -1    -1\n2     1    -1\n3    -1     1\n",
        "   A  B\n1 -1 -1\n2  1 -1\n3 -1  1\nclass=design, type= FrF2 \n",
        "  run.no run.no.std.rp Blocks  A  B\n1 1 3.1.1 1 -1 -1\n2 2 1.1.2 1 1 -1\n3 3 2.2.1 2 -1 1\n\
         class=design, type= FrF2.blocked \nNOTE: columns run.no and run.no.std.rp  are annotation, \n \
         not part of the data frame\n",
        ",A,B\n0,-1,-1\n1,1,-1\n2,-1,1\n",
        "Unnamed: 0,A,B\n0,-1,-1\n1,1,-1\n2,-1,1\n",
        "   A  B\n0 -1 -1\n1  1 -1\n2 -1  1\n\n[3 rows x 2 columns]\n",
        "index,A,B\na,-1,-1\nb,1,-1\nc,-1,1\n",
        "StdOrder,RunOrder,CenterPt,Blocks,A,B\n1,2,1,1,-1,-1\n2,1,1,1,1,-1\n3,3,1,1,-1,1",
        "Pattern\tBlock\tA\tB\tY\n−−\t1\t-1\t-1\t.\n+−\t1\t1\t-1\t.\n−+\t2\t-1\t1\t.\n",
        "Run A B\n1 - -\n2 + -\n3 - +",
        "Std,Run,A,B\n1,3,-1,-1\n2,1,1,-1\n3,2,-1,1\n",
        "Run,A,B\n1.000000e+00,-1,-1\n2E0,1,-1\n3.000,-1,1\n",
        "Run,A,B\n１,-１,-１\n２,１,-１\n３,-１,１\n",
        "Design Table\n\nRun  Blk  A  B\n  1    1  -  -\n  2    1  +  -\n  3    2  −  +\n",
        "A,B,Remarks\n-1,-1,checked\n1,-1,\n-1,1,\"twice,\nby hand\"",
        "A B Comment\n-1 -1 all good\n1 -1\n-1 1 ran 2 times",
        "ID;A;B\np1;-1;-1\np2;1;-1\np3;-1;1\n",
    ];
    assert_as_clean(&texts, "", DESIGN, "", "left out as bookkeeping; --columns");
    assert_as_clean(&texts, "--variables u,v", DESIGN, "--variables u,v", "left out");
    assert_prints("basis - --columns B,A", &texts, &Folder::new().piped("basis -", "B,A\n-1,-1\n-1,1\n1,-1\n"));

    assert_as_clean(&["rownames,A,B\n1,0,1\n2,1,1"], "", "A,B\n0,1\n1,1\n", "", "\"rownames\"");
    let minitab = ["StdOrder,RunOrder,CenterPt,Blocks,A,B\n1,2,1,1,-1,-1\n2,1,1,1,1,-1", "   A  B\n1 -1 -1\n2  1 -1"];
    assert_as_clean(&minitab, "", "A,B\n-1,-1\n1,-1\n", "", "left out");
    assert_as_clean(&["x,y,Remarks\n1,2,checked\n3,5,"], "", "x,y\n1,2\n3,5\n", "", "\"Remarks\"");
    assert_as_clean(&[",0,1\n0,1,2\n1,3,5\n", "   0  1\n0  1  2\n1  3  5\n"], "", PLANE, "", "left out");

    let dotted = "\"\",\"Flow.Rate\",\"Temp\"\n\"1\",8,2\n\"2\",7,3";
    assert_as_clean(&[dotted], "--format json", "Flow.Rate,Temp\n8,2\n7,3\n", "--format json", "left out");
    assert_as_clean(&[dotted], "--variables f,t", "f,t\n8,2\n7,3\n", "", "left out");
    assert_refused("basis -", &[(dotted, "--variables"), ("x,y,site\n1,2,checked\n3,5,", "--columns")]);
}

#[test]
fn a_variable_with_such_a_name_stays() {
    let folder = Folder::new();
    for (name, cells, is_doubtful) in [
        ("run", ["-1", "1", "1"], false),
        ("run", ["10", "20", "40"], true),
        ("run", ["2", "1", "3"], true),
        ("run", ["1.5", "2.5", "3.5"], false),
        ("index", ["1", "2", "2"], true),
        ("index", ["0", "1", "2"], true),
        ("Obs", ["1", "2", "3"], true),
        ("id", ["1", "2", "3"], true),
        ("std", ["1", "2", "3"], true),
        ("block", ["1", "1", "2"], true),
        ("Blocks", ["1", "2", "3"], true),
        ("row", ["1", "2", "3"], true),
        ("rownames", ["1/2", "1", "2"], false),
        ("trial", ["1", "2", "3"], true),
        ("Total", ["1/2", "2", "3"], true),
        ("notes", ["1", "2", "3"], false),
        ("X", ["1", "2", "3"], false),
    ] {
        let rows = cells.iter().zip(5..).map(|(cell, y)| format!("{cell},{y}\n")).collect::<String>();
        let note = if is_doubtful { "kept, but may be bookkeeping; --columns" } else { "" };
        assert_as_clean(&[&format!("{name},y\n{rows}")], "", &rows, &format!("--variables {name},y"), note);
    }
    assert_as_clean(&["std,run\n1,5\n2,7\n"], "", "1,5\n2,7\n", "--variables std,run", "kept");
    let counted = "run,y\n1,2\n2,5\n";
    assert_as_clean(&[counted], "--columns run,y", "1,2\n2,5\n", "--variables run,y", "");
    assert_as_clean(&[counted], "--variables s,t", "s,t\n1,2\n2,5\n", "", "kept");
    assert_prints("interpolate -", &["run,value\n1,2\n2,5\n"], "3*run - 1\n");
    assert_prints("hilbert -", &["run,y,drun\n1,0,0\n2,0,0\n"], "1,2\n");
    assert_eq!(text(&folder.run("lower-set -", "run,y\n0,0\n1,0\n").stdout), "run,y\n0,0\n1,0\n");
}

#[test]
fn a_size_line_is_no_point() {
    let texts = ["2 3\n1 0 0\n0 1 5", "2\n3\n1 0 0\n0 1 5\npolytope\n", "amb_space 4\npolytope 2\n1 0 0\n0 1 5\n"];
    assert_as_clean(&texts, "", "1,0,0\n0,1,5\n", "", "size line");
    assert_as_clean(&["2 lattice points in polytope:\n 1 0 0\n 0 1 5\n"], "", "1,0,0\n0,1,5\n", "", "passed over");
    assert_as_clean(
        &["3 2\n5 0\n0 1\n1 1"],
        "",
        "3,2\n5,0\n0,1\n1,1\n",
        "",
        "\"3 2\" is read as a point, but may be a size line",
    );
    assert_as_clean(&["2 3\n1 0 0\n0 1 5"], "--transpose", "1,0\n0,1\n0,5\n", "", "size line");
    assert!(text(&Folder::new().run("lower-set -", "2 3\n0 0 0\n0 1 0\n").stderr).contains("size line"));
    assert_refused("basis -", &[("3 3\n1 0 0\n0 1 5", "ragged")]);
}

#[test]
fn signs_are_levels_only_in_a_design() {
    assert_as_clean(&["A,B\n-,-\n+,-\n-,+\n", "A B\n- -\n+ -\n- +\n"], "", DESIGN, "", "");
    assert_as_clean(&["- -\n+ 0\n", "[[-, -], [+, 0]]"], "", "-1,-1\n1,0\n", "", "");
    assert_as_clean(&["Run A B\n1 - -\n2 + -\n3 - +"], "--field 9", DESIGN, "--field 9", "left out");
    assert_refused("basis -", &[("x,y\n1,-\n2,3\n", "lone sign"), ("x,y\n-,-\n1,-1\n", "lone sign")]);
}

#[test]
fn a_table_that_was_cut_short_is_refused() {
    let pandas = "    A   B\n0   1   2\n..  ..  ..\n99  3   5\n\n[100 rows x 2 columns]\n";
    let tibble = "# A tibble: 12 × 2\n      A     B\n  <dbl> <dbl>\n1     1     2\n# ℹ 11 more rows\n";
    assert_refused("basis -", &[(pandas, "only a part"), (tibble, "only a part")]);
}

#[test]
fn columns_that_are_not_chosen_may_hold_anything() {
    let texts = [
        "site,y,memo,x\n\"a, b; c\",2,,1\nlot #5,5,\"6\" pipe,3\n",
        "site;y;memo;x;;more\n'tis;2;n/a;1\n;5;#N/A;3;;2024-01-31\n",
        "site y memo x\nNew York 2 - 1\nParis 5 so so 3\n",
        "Sites of 2024\n\nsite\ty\tsite\tx\nNew York\t2\t1,5\t1\n\t5\t\t3\n",
        "9,2,9,1\n8,5,8,3\n",
        "a;b,2,,1,\nc d,5,?,3,more\n",
        "[[\"New York\", 2, 0, 1], [\"Paris\", 5, 0, 3]]",
    ];
    let expected = Folder::new().piped("basis - --variables x,y", PLANE);
    assert_prints("basis - --columns 4,2 --variables x,y", &texts, &expected);
    assert_prints("basis - --columns X,y", &texts[..4], &expected);
    assert_as_clean(&["x,y,2024\n1,2,0\n3,5,0\n"], "--columns x,y", "x,y\n1,2\n3,5\n", "", "");
    assert_as_clean(&["site,x\na,5\nTotal,7\n"], "--columns x", "x\n5\n7\n", "", "holds totals");
    assert_as_clean(&["id,x\n#1,5\nb,7\n"], "--columns x", "x\n7\n", "", "comment");
    assert_refused("basis - --columns x,y", &[("x memo y z\n1 2 3\n", "ragged")]);
}

#[test]
fn the_options_compose() {
    let fat = "x,y,mult\n1,2,2\n3,5,2\n";
    assert_as_clean(&["x,t,y\n1,0,2\n3,0,5\n"], "--columns 1,3 --multiplicity 2", fat, "", "");
    assert_as_clean(&["y,mult,z,x\n2,2,?,1\n5,2,?,3\n"], "--columns x,y", fat, "", "");
    assert_as_clean(&["x,1,3\nmemo,ok,bad\ny,2,5\nmult,2,2\n"], "--transpose --columns x,y", fat, "", "");
    assert_as_clean(
        &[",P,Q\nx,1,3\ny,2,5\n", "  P Q\nx 1 3\ny 2 5\n"],
        "--transpose --multiplicity 2",
        fat,
        "",
        "left out",
    );
    let options = "--transpose --columns 3-2 --multiplicity 2 --variables x,y";
    assert_as_clean(&["[[0,0],[2,5],[1,3]]", "0 0\n2 5\n1 3\n"], options, fat, "", "");

    let orders = ["x,y,z,dx,dz\n1,2,3,1,4\n"];
    assert_as_clean(&orders, "--columns y,x --closure", "y,x,dx\n2,1,0\n2,1,1\n", "", "");
    let (packed, clean) = ("--field 4 --packed --projective --columns 2-3 --multiplicity 2", "--field 4 --projective");
    assert_as_clean(&["9,2,1\n9,0x3,1\n"], packed, "x1,x2,mult\na,1,2\na+1,1,2\n", clean, "");

    let folder = Folder::new().with("clean.csv", "x,y\n0,0\n0,1\n").with("wide.csv", "y,0,1\nmemo,a,b\nx,0,0\n");
    for command in ["staircase", "hilbert", "eliminant", "matrices", "separators", "intersect", "lower-set"] {
        let chosen = folder.output(&format!("{command} wide.csv --transpose --columns x,y"));
        assert_eq!(chosen, folder.output(&format!("{command} clean.csv")), "{command}");
    }
    for command in ["reduce", "contains", "evaluate"] {
        let chosen = folder.output(&format!("{command} wide.csv y^2+x --transpose --columns x,y"));
        assert_eq!(chosen, folder.output(&format!("{command} clean.csv y^2+x")), "{command}");
    }
    let mixed = folder.piped("intersect - wide.csv --transpose --columns x,y --variables x,y", "y^2 - y\nx\n");
    assert_eq!(mixed, "y^2 - y\nx\n");
}

#[test]
fn a_bad_choice_lists_the_columns() {
    let (folder, table) = (Folder::new(), "N,P,mult\n1,2,1\n");
    for (options, input, message) in [
        ("--columns N,K", table, "--columns: there is no column \"K\"; the columns are 1 \"N\", 2 \"P\", 3 \"mult\""),
        ("--values 2-4", table, "--values: there is no column 2-4; the columns are 1 \"N\""),
        ("--columns 0", table, "no column 0"),
        ("--columns x", PLANE, "numbered from 1 to 2"),
        ("--columns N,1", table, "chosen twice"),
        ("--columns N --values N", table, "both"),
        ("--columns x", "x,x\n1,2\n", "several columns"),
        ("--multiplicity 2", table, "of its own"),
        ("--multiplicity 0", PLANE, "at least 1"),
        ("--transpose", "1,2\n3,x\n", "line 2"),
        ("--multiplicity 2 --variables x", "x^2", "--multiplicity is for a table"),
    ] {
        assert_fails(&folder.run(&format!("basis - {options}"), input), 2, message);
    }
}

#[test]
fn a_term_order_may_be_in_any_case() {
    let folder = Folder::new();
    assert_eq!(folder.output("basis paper.csv --order LEX"), folder.output("basis paper.csv"));
    let weighted = |order| folder.output(&format!("basis paper.csv --order {order}"));
    assert_eq!(weighted("Weights:1,2:DegRevLex"), weighted("weights:1,2:degrevlex"));
    let json = folder.read("paper.json").replace("\"lex\"", "\"LEX\"");
    assert!(json.contains("LEX"));
    assert_eq!(folder.piped("basis -", &json), folder.output("basis paper.csv"));
}

#[test]
fn a_refusal_names_the_true_cause() {
    assert_refused("interpolate -", &[("{\"a\":1}", "this JSON is no basis and no table; a table has a point a row")]);
    assert_fails(&Folder::new().run("interpolate paper.json", ""), 2, "this is a basis");
    assert_refused("basis -", &[("x,y\n(3),2", "`(3)` is not a number"), ("x y\n1 2\n(3) 2", "`(3)` is not a number")]);
}

#[test]
fn a_title_may_start_like_a_list() {
    let texts = ["Matrix (2 x 2)\nx,y\n1,2\n3,5\n", "Set (1)\nx,y\n1,2\n3,5\n"];
    assert_as_clean(&texts, "", "x,y\n1,2\n3,5\n", "", "title");
}
