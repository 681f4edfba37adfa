use std::collections::BTreeSet;

use itertools::Itertools;
use proptest::collection::vec;

use super::directional::Strength;
use super::minimal::Guarantee;
use super::*;
use crate::base::{Budget, Silent, Stop, ValueId, VarId};
use crate::decomposition::Tree;
use crate::graph::{Graph, InducedGraph, Profile};
use crate::inference::Problem;
use crate::network::bit_matrix::members;
use crate::network::expr::Formula;
use crate::network::{Constraint, Domain, Network};
use crate::testing::{NetworkSpec, binary_networks, check, networks, oracle, permutations, picks};

type Choice = (VarId, ValueId);

fn pairs_of(network: &Complete) -> BTreeSet<(Choice, Choice)> {
    let of = |(a, b)| {
        network
            .relation(a, b)
            .pairs()
            .map(|(x, y)| ((a, ValueId::new(x)), (b, ValueId::new(y))))
            .collect_vec()
    };
    network
        .vars()
        .cartesian_product(network.vars())
        .flat_map(of)
        .collect()
}

fn pairs_in_solutions(spec: &NetworkSpec) -> BTreeSet<(Choice, Choice)> {
    let of = |solution: Vec<ValueId>| {
        spec.vars()
            .cartesian_product(spec.vars())
            .map(move |(a, b)| ((a, solution[a]), (b, solution[b])))
    };
    oracle::solutions(spec).into_iter().flat_map(of).collect()
}

/// Before and after path consistency.
fn path_consistent(network: &Network) -> Option<(Complete, Option<Complete>)> {
    let budget = Budget::default();
    let mut sparse = Pairwise::new(network, &budget).unwrap();
    arc::enforce(&mut sparse, &[], &budget, &mut Silent)
        .unwrap()
        .then_some(())?;
    let before = Complete::new(&sparse, &budget).unwrap();
    let mut after = before.clone();
    Some((
        before,
        path::enforce(&mut after, &budget, &mut Silent)
            .unwrap()
            .then_some(after),
    ))
}

#[test]
fn arc_consistency_reaches_the_fixed_point_of_its_definition_in_any_order() {
    check(600, (networks(), vec(picks(), 0..=20)), |(spec, picks)| {
        let network = spec.build();
        if network
            .constraints()
            .iter()
            .any(|constraint| constraint.is_pairwise() && constraint.scope().len() > 2)
        {
            return;
        }
        // Constraints on one pair count as one.
        let groups =
            network
                .constraints()
                .iter()
                .enumerate()
                .into_group_map_by(|(index, constraint)| {
                    (
                        constraint.scope().iter().copied().sorted().collect_vec(),
                        (constraint.scope().len() != 2).then_some(*index),
                    )
                });
        let mut domains = network
            .vars()
            .map(|var| network.domain(var).ids().collect_vec())
            .collect_vec();
        let mut has_solution = true;
        for ((scope, _), group) in (0..30).flat_map(|_| &groups) {
            let value = |tuple: &[ValueId], var| tuple[scope.binary_search(&var).unwrap()];
            let holds = |tuple: &Vec<ValueId>| {
                let mut assignment = vec![ValueId(0); spec.domains.len()];
                for &var in scope {
                    assignment[var] = value(tuple, var);
                }
                group
                    .iter()
                    .all(|&(index, _)| oracle::allows(&spec, &spec.constraints[index], &assignment))
            };
            let tuples = scope
                .iter()
                .map(|&var| domains[var].clone())
                .multi_cartesian_product()
                .filter(holds)
                .collect_vec();
            has_solution &= !tuples.is_empty();
            scope.iter().for_each(|&var| {
                domains[var].retain(|&kept| tuples.iter().any(|tuple| value(tuple, var) == kept))
            });
        }

        let budget = Budget::default();
        let mut sparse = Pairwise::new(&network, &budget).unwrap();
        let checks = network
            .vars()
            .flat_map(|var| sparse.checks_of(var))
            .collect_vec();
        let picks = (0..)
            .zip(picks)
            .filter_map(|(revision, pick)| Some((revision, *pick.among(&checks)?)))
            .collect_vec();
        let consistent = arc::enforce(&mut sparse, &picks, &budget, &mut Silent).unwrap();
        assert_eq!(
            consistent,
            has_solution && domains.iter().all(|domain| !domain.is_empty())
        );
        assert!(
            !consistent
                || sparse
                    .domains
                    .iter()
                    .map(|domain| members(domain).collect_vec())
                    .eq(domains)
        );
    });
}

#[test]
fn path_consistency_reaches_the_fixed_point_of_its_definition() {
    check(500, binary_networks(6), |spec| {
        let network = spec.build();
        let Some((before, after)) = path_consistent(&network) else {
            return;
        };
        let mut pairs = pairs_of(&before);
        loop {
            let known = pairs.clone();
            let extends = |x, y, via| {
                network.domain(via).ids().any(|value| {
                    known.contains(&(x, (via, value))) && known.contains(&((via, value), y))
                })
            };
            pairs.retain(|&(x, y)| network.vars().all(|via| extends(x, y, via)));
            if pairs == known {
                break;
            }
        }
        assert_eq!(after.as_ref().map(pairs_of).unwrap_or_default(), pairs);
    });
}

#[test]
fn the_minimal_network_is_the_projection_of_the_solutions_and_guarantees_hold() {
    let mut seen = BTreeSet::new();
    check(
        1200,
        (binary_networks(6), permutations(6)),
        |(spec, order)| {
            let (network, budget) = (&spec.build(), &Budget::default());
            let Some((_, Some(complete))) = path_consistent(network) else {
                return;
            };
            let graph = Graph::primal(network);
            let ordering = &order.ordering(network.variable_count());
            let profile = Profile::new(&graph, ordering, &network.domain_sizes());
            let tree = &Tree::of_buckets(
                &InducedGraph::new(&graph, ordering, &profile, budget, &mut Silent).unwrap(),
                ordering,
            );
            let minimal = minimal::compute(
                Problem {
                    network,
                    ordering,
                    tree,
                    budget,
                    given: &[],
                },
                &complete,
                &mut Silent,
            )
            .unwrap();
            assert_eq!(
                minimal.as_ref().map(pairs_of).unwrap_or_default(),
                pairs_in_solutions(&spec)
            );

            let guarantee = Guarantee::of(&complete, budget).unwrap();
            assert!(guarantee.is_none() || minimal.as_ref() == Some(&complete));
            seen.insert(guarantee.map(Guarantee::name));
        },
    );
    assert_eq!(
        seen,
        [
            None,
            Some("two-valued"),
            Some("row-convex"),
            Some("distributive")
        ]
        .into()
    );
}

#[test]
fn directional_consistency_is_backtrack_free_within_its_width() {
    check(
        1000,
        (binary_networks(5), permutations(5)),
        |(spec, order)| {
            let (network, budget) = (spec.build(), Budget::default());
            let ordering = order.ordering(network.variable_count());
            let profile =
                Profile::new(&Graph::primal(&network), &ordering, &network.domain_sizes());
            let solutions = oracle::solutions(&spec);
            for (strength, is_enough) in [
                (Strength::Arcs, profile.width <= 1),
                (Strength::Paths, profile.induced_width <= 2),
            ] {
                let mut sparse = Pairwise::new(&network, &budget).unwrap();
                if !directional::enforce(&mut sparse, &ordering, strength, &budget, &mut Silent)
                    .unwrap()
                {
                    assert_eq!(solutions.len(), 0);
                } else {
                    assert!(
                        directional::extend(&sparse, &ordering, &mut Silent)
                            .map_or(!is_enough, |solution| solutions.contains(&solution))
                    );
                }
            }
        },
    );
}

#[test]
fn one_huge_matrix_does_not_outlast_the_budget() {
    let mut network = Network::default();
    for name in ["a", "b"] {
        network.add_variable(name, Domain::range(1, 2000).unwrap());
    }
    let formula = Formula::parse("a * b % 7 == 1", &network).unwrap();
    network.add_constraint(Constraint::formula(formula));
    let budget = Budget::default().trial(100_000);
    assert_eq!(Pairwise::new(&network, &budget).err(), Some(Stop::Time));
    assert!(budget.progress().work < 200_000);
}
