//! The rules one by one. That they keep every answer is tested in `methods`.

use itertools::Itertools;

use super::*;
use crate::base::ValueId;
use crate::inference::{Count, elimination};
use crate::network::{Constraint, Domain};
use crate::testing::{check, networks, oracle};

fn clauses(variables: usize, clauses: &[&[i32]]) -> Network {
    let mut network = Network::default();
    for number in 1..=variables {
        network.add_variable(&format!("x{number}"), Domain::first(2));
    }
    for clause in clauses {
        let scope = clause
            .iter()
            .map(|literal| VarId(literal.unsigned_abs() - 1))
            .collect_vec();
        let falsifying = clause
            .iter()
            .map(|&literal| Some(ValueId((literal < 0).into())));
        network.add_constraint(Constraint::forbidden(&scope, vec![falsifying.collect()]));
    }
    network
}

/// The names of the variables that are left.
fn left(network: &Network, aim: Aim, depth: Depth) -> String {
    let mut simplifier = Simplifier::new(
        network,
        &Brief {
            aim,
            minds_scores: true,
            kept: Vec::new(),
        },
        false,
    );
    simplifier
        .run(
            depth,
            u64::MAX,
            &Budget::default(),
            &mut crate::base::Silent,
        )
        .unwrap();
    let network = simplifier.result().network;
    network.vars().map(|var| network.name(var)).join(" ")
}

#[test]
fn a_gate_goes_from_a_count_and_stays_for_marginals() {
    let and = clauses(3, &[&[-3, 1], &[-3, 2], &[3, -1, -2]]);
    assert_eq!(left(&and, Aim::Total, Depth::Local), "");
    assert_eq!(left(&and, Aim::Marginals, Depth::Solving), "x1 x2 x3");
}

#[test]
fn probing_finds_a_ring_of_implications() {
    let ring = clauses(4, &[&[-1, 2], &[-2, 3], &[-3, 1], &[3, 4]]);
    assert_eq!(left(&ring, Aim::Marginals, Depth::Local), "x1 x2 x3 x4");
    assert_eq!(
        left(&ring, Aim::Marginals, Depth::Probing)
            .split(' ')
            .count(),
        2
    );
}

#[test]
fn the_solver_finds_a_fixed_value_that_propagation_misses() {
    // Without x1, three parities contradict one another.
    let parities = clauses(
        4,
        &[
            &[1, 2, 3],
            &[1, -2, -3],
            &[1, 3, 4],
            &[1, -3, -4],
            &[1, 2, 4],
            &[1, -2, -4],
        ],
    );
    assert!(left(&parities, Aim::Marginals, Depth::Probing).contains("x1"));
    assert!(!left(&parities, Aim::Marginals, Depth::Solving).contains("x1"));
}

#[test]
fn it_can_stop_after_any_amount_of_work() {
    check(1500, (networks(), 0..3000u64), |(spec, work)| {
        let (network, budget) = (spec.build(), &Budget::default());
        let brief = Brief {
            aim: Aim::Total,
            minds_scores: false,
            kept: Vec::new(),
        };
        let mut simplifier = Simplifier::new(&network, &brief, false);
        simplifier
            .run(Depth::Solving, work, budget, &mut crate::base::Silent)
            .unwrap();
        let Simplified {
            network,
            restoration,
        } = simplifier.result();
        let count = restoration.count(elimination::count(&network, budget).unwrap());
        assert_eq!(count, Count::Small(oracle::solutions(&spec).len() as u128));
    });
}
