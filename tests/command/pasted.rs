//! Finding the data in pasted text, and passing over the rest.

use crate::guesses::assert_guesses;
use crate::tables::{assert_as_clean, assert_prints, assert_refused};

const POINTS: &str = "5,7\n6,7\n";
const NAMED: &str = "--variables x,y";
const BASIS: &str = "y - 7\nx^2 - 11*x + 30\n";

#[test]
fn code_and_prose_around_points_are_passed_over() {
    let texts = [
        "ring r=0,(x,y),dp;\nmatrix M[2][2]=5,7,6,7;",
        "ring r=0,(x,y),wp(1,2); option(redSB);\nmatrix M[2][2]=5,7,\n6,7;\nprint(M);",
        "2×2 Matrix{Int64}:\n 5  7\n 6  7",
        "julia> M\n2×2 Array{Rational{Int64}, 2}:\n 5//1  7//1\n 6//1  7//1\n\njulia> ",
        "2-element Vector{Tuple{Int64, Int64}}:\n (5, 7)\n (6, 7)",
        "S = K[x,y];\nL = {{5,7},{6,7}};",
        "/**/ L := mat([[5,7],[6,7]]);\nIdealOfPoints(R, L); -- done",
        "IdealOfPoints(R, mat([[5,7],[6,7]]))",
        "q = 7\nI := R.ideal_of_points([(5,7),\n (6,7)], order = 'lex');",
        "L := [[5,7],[6,7]]:",
        "array([[5, 7], [6, 7]], dtype=int32)",
        "q = 7\nL = {@ (5, 7), (6, 7) @}",
        "2\n{@ (5, 7), (6, 7) @}\nTime: 0.01",
        "In [1]: import numpy as np\nIn [2]: P\nOut[2]:\n[[5, 7], [6, 7]]",
        "Here are the points\nof my design.\n\n[[5, 7], [6, 7]]\n\nThanks in advance",
        "M =\n\n   5   7\n   6   7\n",
        "x =\n\n   5   7\n   6   7\n",
        "{{5,7},{6,7}} // Transpose",
        "> print(M);\n5,7,\n6,7\n",
        "> M;\nM[1,1]=5\nM[1,2]=7\nM[2,1]=6\nM[2,2]=7\n",
    ];
    assert_guesses(&format!("basis - {NAMED}"), &texts, BASIS, "is passed over");
    assert_guesses("hilbert -", &texts, "1,2\n", "is passed over");
}

#[test]
fn numbers_are_read_as_languages_spell_them() {
    let texts = [
        "[(np.int64(5), np.int64(7)), (np.int64(6), np.int64(7))]",
        "[{\"x\":5,\"y\":7},{\"y\":7,\"x\":6}]",
        "[{'x': 5, 'y': 7},\n {'x': 6, 'y': 7}]",
        "[(x = 5, y = 7), (x = 6, y = 7)]",
        "rbind(c(5, 7), c(6, 7))",
        "QQ[5 7; 6 7]",
        "(* 2 * 2 numbers *)\n{{5, 7}, /* and\n3 * 4 */ {6, 7}}",
        "M[1,1]=5;\nM[1,2]=7;\nM[2,1]=6;\nM[2,2]=7;\n",
        "[[10 / 2, 14./2], [Fraction(12, 2), Rational(7, 1)]]",
    ];
    assert_as_clean(&texts, NAMED, POINTS, NAMED, "");
    assert_prints("basis -", &texts[1..4], BASIS);
    assert_prints("basis -", &["[[1 / 5]]", "[1./5]", "[[Fraction(1, 5)]]"], "x1 - 1/5\n");
    let truths =
        ["A,B\nTrue,False\nFalse,False", "A B\nTRUE FALSE\nFALSE FALSE", "A,B\n[[true, false], [false, false]]"];
    assert_as_clean(&truths, "", "A,B\n1,0\n0,0\n", "", "");
    let bracketed = ["[[(u+1) (u-1)]]", "(1+u)\t(u-1)", "[(1+u) (2*u-2)/2]"];
    assert_prints("basis - --minpoly u^2-5", &bracketed, "x2 + (-u + 1)\nx1 + (-u - 1)\n");
}

#[test]
fn vectors_are_columns_where_an_option_names_one() {
    let texts = [
        "x = [1;2];\ny = [3;5];",
        "x = [1,2];\ny = [3,5];",
        "x <- c(1,2)\ny <- c(3,5)",
        "list x = 1,2;\nlist y = 3,5;",
        "y = np.array([3, 5]), x = (1, 2)",
    ];
    assert_prints("interpolate - --values y", &texts, "2*x + 1\n");
    assert_prints("basis - --columns x,y", &texts, "y^2 - 8*y + 15\nx - 1/2*y + 1/2\n");
    assert_prints("interpolate - --values y --variables x,y", &["x = (1,2)\ny = (3,5)"], "3/2*x + 1/2\n");
    assert_refused("basis -", &[(texts[2], "--columns"), (texts[3], "--columns")]);
    assert_refused(
        "interpolate - --values y",
        &[("x = [1,2]\ny = [3]", "line 2"), ("x = [[1,2],[3,4]]\ny = [3,5]", "flat list")],
    );
}

#[test]
fn what_may_be_data_is_never_passed_over() {
    let cases = [
        ("[[Mod(2, 5), 1]]", "\"Mod(2, 5)\" is a call"),
        ("[[1, Z(5)^2]]", "\"Z(5)^2\" is a call"),
        ("[Z(5)^2, Z(5)]", "\"Z(5)^2\" is a call"),
        ("[[int(2.5), 1]]", "\"int(2.5)\" is a call"),
        ("R = QQ[x,y]\nreverse([(5,7),(6,7)])", "line 2: as a list of points: \"reverse("),
        ("IdealOfPoints(R, inverse(mat([[5,7],[6,7]])))", "\"inverse("),
        ("IdealOfPoints(R, 2*mat([[5,7],[6,7]]))", "\"2*mat("),
        ("IdealOfPoints(R, mat([[5,7],[6,7]])^2)", "\"^2"),
        ("interpolation([[5,7],[6,7]], intvec(2,2))", "and \"intvec(2,2)\" may be the points"),
        ("matrix(c(5,6,7,7), ncol=2)", "by columns"),
        ("array([[5,7],[6,7]], ndmin=3)", "\"ndmin\""),
        ("L = [[5,7]]\nL.append([6,7])", "line 2"),
        ("M = [5 7; 6 7]\nM[1,2] = 9", "line 2"),
        ("A = [[5,7],[6,7]]\nA = A.T", "line 2"),
        ("L = [[5,7],[6,7]]\nL[0][1] = 9", "line 2"),
        ("A = (5,7)\nC = (sqrt(2),pi)", "line 2"),
        ("P = [[5,7]]\nQ = [[Z(5),Z(5)]]", "line 2"),
        ("fatPoints([[5,7],[6,7]], 2)", "no other numbers"),
        ("array([[5.5,7],[6,7]], dtype=int)", "\"dtype\""),
        ("list(map(double, [[5,7],[6,7]]))", "line 1"),
        ("M[1,1]=5\nM[1,2]=7\nN[1,1]=6\nN[1,2]=7", "second matrix starts on line 3"),
        ("(5,7)\n6,7)", "line 2"),
        ("(5,7)\n(a,b)", "line 2"),
        ("[[5,7], ProjectivePoint(6,7)]", "needs a list of points"),
        ("[5,7]\n6", "line 2"),
        ("P = [[5,7]]\nprint(P)\nQ = [[6,7]]", "\"Q\" is a second list of points, after that on line 1"),
        ("[[5,7]]\nand the other one\n[[6,7]]", "both \"[[6,7]]\" and line 1"),
        ("[{\"x\":5,\"y\":7},{\"x\":6,\"z\":7}]", "keys of the first"),
        ("##   x y\n## 1 5 7\n## 2 6 7", "every line is a comment"),
    ];
    assert_refused("basis -", &cases);
    assert_refused("basis - --field 4", &[("0,1\n1,2\n2,3", "not the integers modulo 4")]);
}

#[test]
fn code_and_prose_around_polynomials_are_passed_over() {
    let texts = [
        "[v^2 - 4,\nu - v]:",
        "Gröbner basis with elements\n  1: v^2 - 4\n  2: u - v\nwith respect to the ordering\n  lex([u, v])",
        "Gröbner basis with elements\n1 -> v^2 - 4\n2 -> u - v\nwith respect to the ordering\nlex([u, v])",
        "ring R = 0, (u, v), lp;\nideal I =\n  v^2 - 4,\n  u - v;\nattrib(I, \"isSB\", 1);",
        "R = QQ[symbol u, symbol v, MonomialOrder => Lex];\nI = ideal(\n  v^2 - 4,\n  u - v);",
        "> GroebnerBasis(I);\n[\n    u - v,\n    v^2 - 4\n]\nTime: 0.010",
        "sage: I.groebner_basis()\n[u - v, v^2 - 4]",
        "2-element Vector{QQMPolyRingElem}:\n v^2 - 4\n u - v",
        "2-element Vector{QQMPolyRingElem}:\n 2*v^2 - 8\n u - v",
        "Order: lex\nfrom sympy import *\nv^2 - 4\nu - v",
        "> std(I);\n_[1]=v2-4\n_[2]=u-v\n> quit;",
    ];
    assert_guesses("basis - --variables u,v", &texts, "v^2 - 4\nu - v\n", "is passed over");
    let constant = "2-element Vector{QQMPolyRingElem}:\n 1\n u - v";
    assert_refused("check - --variables u,v", &[(constant, "not reduced")]);
    assert_guesses("basis - --variables u,v", &["1. v^2 - 4\nu - v"], "v^2 - 4\nu - v\n", "read as a factor");
    let joined = ["I = ideal(v^2 - 4, 0)\nJ = ideal(u - v, 0)"];
    assert_guesses("basis - --variables u,v", &joined, "v^2 - 4\nu - v\n", "joined to that on line 1");
}

#[test]
fn a_mistyped_polynomial_is_never_passed_over() {
    for mistake in ["w", "u - w", "u -", "uv7 ww", "v^^2", "sqrt(u)", "u-alpha", "alpha^2", "_[3]=w", "3: w", "[u, w]"]
    {
        for text in [format!("The basis is\nv^2 - 4\nu - v\n{mistake}"), format!("{mistake};\nv^2 - 4\nu - v")] {
            assert_refused("check - --variables u,v", &[(&text, "line ")]);
        }
    }
    for mistake in ["f3 := 1", "poly g = 3;", "u = 3", "3u2w;", "U2V3;", "uw vw"] {
        assert_refused("check - --variables u,v", &[(&format!("v^2 - 4\nu - v\n{mistake}"), "line 3")]);
    }
    let cases = [
        ("Variables: u, v\nv^2 - 4\nu - v", "those from line 1"),
        ("i1 : f = u - v\n\no1 = u - v", "those from line 1"),
        ("sage: I = ideal(u - v, u^2 - 4)\nsage: I.groebner_basis()\n[u - v, v^2 - 4]", "those from line 1"),
        ("vars := [u, v];\nG := [u - v, v^2 - 4];", "those from line 1"),
        ("", "no polynomials"),
        ("# nothing yet\n", "no polynomials"),
        ("Nothing to see here", "no polynomials"),
    ];
    assert_refused("check - --variables u,v", &cases);
}

#[test]
fn a_basis_is_no_table() {
    let texts = [BASIS, "x^2,y^2", "[y - 7, x^2 - 11*x + 30]", "I[1]=y-7\nI[2]=x2-11x+30", "ideal(y^2-1,x)"];
    assert_refused("interpolate -", &texts.map(|text| (text, "starts polynomials, as a basis does, and no points")));
}
