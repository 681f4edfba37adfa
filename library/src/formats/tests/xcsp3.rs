//! XCSP3's global constraints, each against its definition.
//!
//! Every instance has one array, `x`, of four variables. A test writes one element of XML, and says
//! in Rust which assignments to `x` it allows.

use itertools::Itertools;
use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::sample::select;

use super::open;
use crate::base::Budget;
use crate::formats::Target;
use crate::inference::{Count, elimination};
use crate::network::Network;
use crate::testing::check;

const VARIABLES: usize = 4;
const VALUES: [i64; 4] = [-1, 0, 1, 2];
const CASES: u32 = 100;

#[track_caller]
pub(super) fn assert_means(xml: &str, is_allowed: impl Fn(&[i64]) -> bool) {
    let instance = format!(
        "<instance format='XCSP3' type='CSP'>
           <variables> <array id='x' size='[{VARIABLES}]'> {} </array> </variables>
           <constraints> {xml} </constraints>
         </instance>",
        VALUES.iter().join(" ")
    );
    let document = open("test.xml", instance.as_bytes());
    assert_allows(&document.network, xml, &is_allowed);
    // What is written must mean the same.
    for target in [Target::Toml, Target::Xcsp3] {
        let mut text = Vec::new();
        target.write(&mut text, &document, u64::MAX).unwrap();
        assert_allows(
            &open("copy", &text).network,
            &String::from_utf8_lossy(&text),
            &is_allowed,
        );
    }
}

#[track_caller]
fn assert_allows(network: &Network, text: &str, is_allowed: &impl Fn(&[i64]) -> bool) {
    let mut expected = 0;
    let domains = network.vars().map(|var| network.domain(var).ids());
    for ids in domains.multi_cartesian_product() {
        let x = ids.iter().map(|id| VALUES[id.index()]).collect_vec();
        let is_accepted = network
            .constraints()
            .iter()
            .all(|constraint| constraint.allows(network, &|place| ids[constraint.scope()[place]]));
        assert_eq!(is_accepted, is_allowed(&x), "x = {x:?} in {text}");
        expected += u128::from(is_allowed(&x));
    }
    let count = elimination::count(network, &Budget::default());
    assert_eq!(count, Ok(Count::Small(expected)), "{text}");
}

#[derive(Clone, Copy, Debug)]
enum Term {
    Var(usize),
    Number(i64),
}

fn vars() -> impl Strategy<Value = Term> {
    (0..VARIABLES).prop_map(Term::Var)
}

fn numbers() -> impl Strategy<Value = Term> {
    (-2..=3i64).prop_map(Term::Number)
}

fn terms() -> impl Strategy<Value = Term> {
    prop_oneof![numbers(), vars()]
}

impl Term {
    fn value(self, x: &[i64]) -> i64 {
        match self {
            Self::Var(index) => x[index],
            Self::Number(number) => number,
        }
    }
}

impl std::fmt::Display for Term {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Var(index) => write!(f, "x[{index}]"),
            Self::Number(number) => write!(f, "{number}"),
        }
    }
}

fn tag(name: &str, terms: &[Term]) -> String {
    format!("<{name}> {} </{name}>", terms.iter().join(" "))
}

#[derive(Clone, Debug)]
enum Condition {
    Compare(&'static str, Term),
    /// `in` or `notin`, and the ends of a range.
    Range(&'static str, i64, i64),
    Set(&'static str, Vec<i64>),
}

fn conditions() -> impl Strategy<Value = Condition> {
    let comparisons = select(&["eq", "ne", "lt", "le", "gt", "ge"]);
    let memberships = || select(&["in", "notin"]);
    prop_oneof![
        3 => (comparisons, terms()).prop_map(|(name, term)| Condition::Compare(name, term)),
        1 => (memberships(), -2..=2i64, 0..=3i64)
            .prop_map(|(name, low, span)| Condition::Range(name, low, low + span)),
        1 => (memberships(), vec(-2..=3i64, 1..=3))
            .prop_map(|(name, members)| Condition::Set(name, members)),
    ]
}

impl Condition {
    fn xml(&self) -> String {
        let inside = match self {
            Self::Compare(name, term) => format!("{name},{term}"),
            Self::Range(name, low, high) => format!("{name},{low}..{high}"),
            Self::Set(name, members) => format!("{name},{{{}}}", members.iter().join(",")),
        };
        format!("<condition> ({inside}) </condition>")
    }

    fn holds(&self, subject: i64, x: &[i64]) -> bool {
        match *self {
            Self::Compare("eq", term) => subject == term.value(x),
            Self::Compare("ne", term) => subject != term.value(x),
            Self::Compare("lt", term) => subject < term.value(x),
            Self::Compare("le", term) => subject <= term.value(x),
            Self::Compare("gt", term) => subject > term.value(x),
            Self::Compare("ge", term) => subject >= term.value(x),
            Self::Compare(name, _) => panic!("no comparison {name}"),
            Self::Range(name, low, high) => (low..=high).contains(&subject) == (name == "in"),
            Self::Set(name, ref members) => members.contains(&subject) == (name == "in"),
        }
    }
}

#[test]
fn sum_adds_its_list_times_its_coefficients() {
    let cases = (vec((vars(), terms()), 1..=4), any::<bool>(), conditions());
    check(CASES, cases, |(products, has_coeffs, condition)| {
        let (list, mut coeffs): (Vec<Term>, Vec<Term>) = products.into_iter().unzip();
        let mut parts = tag("list", &list);
        if has_coeffs {
            parts += &tag("coeffs", &coeffs);
        } else {
            coeffs.fill(Term::Number(1));
        }
        assert_means(&format!("<sum> {parts} {} </sum>", condition.xml()), |x| {
            let products = list.iter().zip(&coeffs);
            condition.holds(products.map(|(a, b)| a.value(x) * b.value(x)).sum(), x)
        });
    });
}

#[test]
fn count_counts_the_variables_that_take_one_of_its_values() {
    let cases = (vec(vars(), 1..=4), vec(terms(), 1..=3), conditions());
    check(CASES, cases, |(list, values, condition)| {
        let parts = [tag("list", &list), tag("values", &values), condition.xml()];
        assert_means(&format!("<count> {} </count>", parts.concat()), |x| {
            let is_counted = |var: &&Term| values.iter().any(|one| one.value(x) == var.value(x));
            condition.holds(list.iter().filter(is_counted).count() as i64, x)
        });
    });
}

/// The item at `index`, if the first is at `start`.
fn item_at<T>(items: &[T], start: i64, index: i64) -> Option<&T> {
    items.get(usize::try_from(index - start).ok()?)
}

#[test]
fn element_tests_the_item_at_its_index() {
    let lists = prop_oneof![vec(numbers(), 1..=4), vec(vars(), 1..=4)];
    let cases = (lists, option::of(-1..=1i64), vars(), conditions());
    check(CASES, cases, |(list, start, index, condition)| {
        let attribute = start.map_or(String::new(), |start| format!("startIndex='{start}'"));
        let test = match condition {
            Condition::Compare("eq", value) => tag("value", &[value]),
            _ => condition.xml(),
        };
        let items = list.iter().join(" ");
        let parts = format!("<list {attribute}> {items} </list> <index> {index} </index> {test}");
        assert_means(&format!("<element> {parts} </element>"), |x| {
            let item = item_at(&list, start.unwrap_or(0), index.value(x));
            item.is_some_and(|item| condition.holds(item.value(x), x))
        });
    });
}

#[test]
fn element_without_an_index_is_membership() {
    check(CASES, (vec(vars(), 1..=3), terms()), |(list, value)| {
        let parts = tag("list", &list) + &tag("value", &[value]);
        assert_means(&format!("<element> {parts} </element>"), |x| {
            list.iter().any(|item| item.value(x) == value.value(x))
        });
    });
}

#[test]
fn element_of_a_matrix_takes_a_row_and_then_a_column() {
    let matrices = prop_oneof![vec(vec(numbers(), 3), 2..=3), vec(vec(vars(), 2), 2..=3)];
    let cases = (matrices, [-1..=1i64, -1..=1], [vars(), vars()], terms());
    check(
        CASES,
        cases,
        |(matrix, [top, left], [row, column], value)| {
            let spelt = |row: &Vec<Term>| format!("({})", row.iter().join(","));
            let xml = format!(
                "<element>
               <matrix startRowIndex='{top}' startColIndex='{left}'> {} </matrix>
               <index> {row} {column} </index> <value> {value} </value>
             </element>",
                matrix.iter().map(spelt).join("")
            );
            assert_means(&xml, |x| {
                item_at(&matrix, top, row.value(x))
                    .and_then(|items| item_at(items, left, column.value(x)))
                    .is_some_and(|item| item.value(x) == value.value(x))
            });
        },
    );
}

#[test]
fn regular_allows_the_words_of_its_automaton() {
    let state = || 0..3u8;
    // One of the letters is in no domain.
    let transitions = vec((state(), -1..=3i64, state()), 1..=24);
    let cases = (
        vec(vars(), 1..=5),
        transitions,
        state(),
        vec(state(), 1..=2),
    );
    check(CASES, cases, |(word, transitions, start, finals)| {
        let spelt = |(from, letter, to): &(u8, i64, u8)| format!("(q{from},{letter},q{to})");
        let xml = format!(
            "<regular>
               {} <transitions> {} </transitions> <start> q{start} </start> <final> {} </final>
             </regular>",
            tag("list", &word),
            transitions.iter().map(spelt).join(""),
            finals.iter().map(|state| format!("q{state}")).join(" ")
        );
        assert_means(&xml, |x| {
            let mut states = vec![start];
            for var in &word {
                let open = transitions
                    .iter()
                    .filter(|(from, letter, _)| states.contains(from) && *letter == var.value(x));
                states = open.map(|&(_, _, to)| to).collect();
            }
            states.iter().any(|state| finals.contains(state))
        });
    });
}

#[test]
fn slide_puts_its_constraint_on_each_window() {
    // The weights differ, so that the order within a window matters.
    const WEIGHTS: [i64; 3] = [1, -2, 3];
    let lists = Just((0..VARIABLES).map(Term::Var).collect_vec()).prop_shuffle();
    let cases = (lists, 1..=3usize, 1..=2usize, any::<bool>(), conditions());
    check(
        CASES,
        cases,
        |(list, arity, offset, is_circular, condition)| {
            let xml = format!(
                "<slide circular='{is_circular}'>
               <list offset='{offset}'> {} </list>
               <sum> <list> {} </list> <coeffs> {} </coeffs> {} </sum>
             </slide>",
                list.iter().join(" "),
                (0..arity).map(|place| format!("%{place}")).join(" "),
                WEIGHTS[..arity].iter().join(" "),
                condition.xml()
            );
            let last_start = if is_circular {
                VARIABLES - 1
            } else {
                VARIABLES - arity
            };
            assert_means(&xml, |x| {
                (0..=last_start).step_by(offset).all(|start| {
                    let window = list.iter().cycle().skip(start).take(arity);
                    let products = window
                        .zip(WEIGHTS)
                        .map(|(var, weight)| var.value(x) * weight);
                    condition.holds(products.sum(), x)
                })
            });
        },
    );
}

#[test]
fn slide_collects_from_several_lists_in_step() {
    let xml = "<slide>
                 <list collect='2'> x[0..2] </list> <list> x[3] x[0] </list>
                 <intension> lt(sub(%0,%1),%2) </intension>
               </slide>";
    assert_means(xml, |x| x[0] - x[1] < x[3] && x[1] - x[2] < x[0]);
}
