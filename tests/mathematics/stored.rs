//! The results of Singular and Macaulay2 in tests/cases, which tools/make-cases writes.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use vanish::formats::{TableOptions, parse_grading, parse_polynomial, parse_polynomials, read_json, read_table};
use vanish::{Engine, Field, Ideal, NamedOrder, Options, PointSet, TermOrder};

use crate::support::*;

fn cases() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases")
}

fn points(table: &[u8], field: Field, projective: bool) -> PointSet {
    let options = TableOptions::new(field).with_projective(projective);
    read_table(table, &options).unwrap().into_points()
}

#[derive(Debug)]
struct Record(HashMap<String, String>);

impl Record {
    fn all(file: &str) -> Vec<Self> {
        let text = fs::read_to_string(cases().join(file)).unwrap();
        let field = |line: &str| line.split_once(": ").map(|(k, v)| (k.into(), v.into())).unwrap();
        let blocks = text.split("\n\n").skip(1);
        let records: Vec<_> = blocks.map(|block| Self(block.lines().map(field).collect())).collect();
        assert!(!records.is_empty());
        records
    }

    fn order(&self) -> TermOrder {
        self.0["order"].parse().unwrap()
    }

    fn points(&self, projective: bool) -> PointSet {
        let table = self.0["table"].replace(';', "\n");
        points(table.as_bytes(), self.0["field"].parse().unwrap(), projective)
    }

    fn hilbert_function(&self) -> Vec<u64> {
        self.0["hilbert"].split(',').map(|value| value.parse().unwrap()).collect()
    }

    #[track_caller]
    fn assert_generators(&self, points: &PointSet, options: &Options) {
        let generators = points.generators(options).unwrap();
        let mut degrees = Vec::from_iter(generators.iter().map(|generator| plain::lead(generator).degree()));
        degrees.sort_unstable();
        assert_eq!(Vec::from_iter(degrees.iter().map(u64::to_string)).join(","), self.0["generators"], "{self:?}");
    }

    #[track_caller]
    fn assert_basis(&self, ideal: &Ideal) {
        let order = self.order();
        let mut basis = parse_polynomials(&self.0["basis"], ideal.ring(), &order).unwrap();
        basis.sort_by(|f, g| {
            let [f, g] = [f, g].map(|p| p.terms().next().unwrap().monomial());
            order.compare(&f, &g)
        });
        assert_eq!(printed(ideal.basis()), printed(&basis), "{self:?}");
    }
}

#[test]
fn every_engine_gives_singulars_lex_bases() {
    let mut count = 0;
    for path in fs::read_dir(cases()).unwrap().map(|entry| entry.unwrap().path()) {
        if path.extension().is_some_and(|extension| extension == "json") {
            let expected = read_json(&fs::read(&path).unwrap(), &defaults()).unwrap();
            let table = fs::read(path.with_extension("csv")).unwrap();
            let points = points(&table, expected.ring().field().clone(), false);
            for engine in ENGINES {
                assert_same(&points.ideal(&defaults().with_engine(engine)).unwrap(), &expected);
            }
            count += 1;
        }
    }
    assert!(count >= 7);
}

#[test]
fn other_orders_match_singular() {
    for record in Record::all("orders.txt") {
        let (points, order) = (record.points(false), record.order());
        let unweighted = order.weight_rows().is_empty();
        let lex = unweighted && order.tie_break() == NamedOrder::Lex;
        for engine in ENGINES.into_iter().filter(|&engine| lex || engine != Engine::Reference) {
            let options = defaults().with_order(order.clone()).with_engine(engine);
            let ideal = points.ideal(&options).unwrap();
            record.assert_basis(&ideal);
            if unweighted && !lex {
                assert_eq!(ideal.hilbert_function(&defaults()).unwrap(), record.hilbert_function(), "{record:?}");
            }
        }
        let in_lex = without_points(&points.ideal(&defaults()).unwrap());
        if unweighted && !lex {
            assert_eq!(in_lex.hilbert_function(&defaults()).unwrap(), record.hilbert_function(), "{record:?}");
        }
        record.assert_basis(&in_lex.convert(&order, &defaults()).unwrap());
    }
}

#[test]
fn ideals_with_irrational_zeros_intersect_and_reduce_as_in_singular() {
    for record in Record::all("intersections.txt") {
        let (ring, order) = (ring(&record.0["field"], &record.0["variables"]), record.order());
        let [first, second] = ["first", "second"].map(|key| from_text(&record.0[key], &ring, &order).unwrap());
        let [polynomial, remainder] =
            ["polynomial", "remainder"].map(|key| parse_polynomial(&record.0[key], &ring, &order).unwrap());
        for engine in ENGINES {
            if engine == Engine::Reference && order != TermOrder::lex() {
                continue;
            }
            let options = defaults().with_engine(engine);
            let ideal = first.intersect(&second, &options).unwrap();
            record.assert_basis(&ideal);
            record.assert_basis(&second.intersect(&first, &options).unwrap());
            let normal_form = ideal.normal_form(&polynomial, &options).unwrap();
            assert_eq!(normal_form.to_string(), remainder.to_string(), "{record:?}");
        }
    }
}

#[test]
fn projective_ideals_match_macaulay2() {
    for record in Record::all("projective.txt") {
        let ideal = record.points(true).ideal(&ordered(&record.0["order"])).unwrap();
        record.assert_basis(&ideal);
        assert_eq!(ideal.hilbert_function(&defaults()).unwrap(), record.hilbert_function(), "{record:?}");
    }
}

#[test]
fn betti_tables_and_the_degrees_of_generators_match_macaulay2() {
    for record in Record::all("betti.txt") {
        let points = record.points(true);
        let table = points.betti_table(&defaults()).unwrap();
        let theirs = Vec::from_iter(record.0["betti"].trim_matches('|').split('|'));
        assert_eq!(Vec::from_iter(table.to_string().lines()), theirs, "{record:?}");
        assert_eq!(table.regularity().to_string(), record.0["regularity"], "{record:?}");
        for order in ["degrevlex", "lex"] {
            record.assert_generators(&points, &ordered(order));
        }
    }
}

#[test]
fn points_in_a_product_have_as_many_generators_as_in_macaulay2() {
    for record in Record::all("products.txt") {
        let points = record.points(true);
        let grading = parse_grading(&record.0["grading"], points.ring(), &defaults()).unwrap();
        record.assert_generators(&points, &defaults().with_grading(grading).with_max_degree(9));
    }
}
