//! Which spellings are known as a named order, against the comparisons of their rows.

use super::*;
use crate::arithmetic::tests::Words;

fn plain(text: &str) -> String {
    text.parse::<TermOrder>().unwrap().plain().to_string()
}

#[test]
fn the_spellings_of_hosts_are_known() {
    assert_eq!(plain("matrix:1,1,1;0,0,-1;0,-1,0"), "degrevlex");
    assert_eq!(plain("matrix:1,1,1;1,1,0;1,0,0"), "degrevlex");
    assert_eq!(plain("matrix:0,0,1;0,1,0;1,0,0"), "lex@3,2,1");
    assert_eq!(plain("matrix:0,0,0;2,0,0;-7,3,0;5,5,1"), "lex");
    assert_eq!(plain("weights:2,2,2:lex@2,1,3"), "deglex@2,1,3");
    assert_eq!(plain("weights:0,1,0"), "lex@2,1,3");
    assert_eq!(plain("weights:1,0,0:degrevlex"), "weights:1,0,0:degrevlex");
    assert_eq!(plain("weights:2,1"), "weights:2,1:lex");
}

#[test]
fn an_order_is_named_exactly_if_it_compares_as_one() {
    let cube = (0..216).map(|digits| Monomial::from_exponents(&[digits % 6, digits / 6 % 6, digits / 36]));
    let sorted = |order: &TermOrder| {
        let mut monomials: Vec<_> = cube.clone().collect();
        monomials.sort_by(|one, other| order.compare(one, other));
        monomials
    };
    let mut words = Words(3);
    let mut named_count = 0;
    for _ in 0..400 {
        let mut text = String::new();
        for _ in 0..1 + words.next() % 3 {
            let [a, b, c] = [(); 3].map(|()| [0, 0, 1, 1, 1, -1][words.next() as usize % 6]);
            text += &format!("weights:{a},{b},{c}:");
        }
        text += ["lex", "deglex", "degrevlex", "lex@3,1,2", "degrevlex@2,3,1"][words.next() as usize % 5];
        let Ok(order) = text.parse::<TermOrder>() else { continue };
        let by_rows = sorted(&TermOrder { named: None, ..order.clone() });
        assert!(sorted(&order) == by_rows, "{text}");

        let descending = order.descending_variables(3).unwrap();
        let names = [TermOrder::lex(), TermOrder::deglex(), TermOrder::degrevlex()];
        let is_named =
            names.into_iter().any(|name| sorted(&name.with_priority(descending.clone()).unwrap()) == by_rows);
        assert_eq!(order.named.is_some(), is_named, "{text}");
        named_count += usize::from(is_named);
    }
    assert!(named_count > 30);
}
