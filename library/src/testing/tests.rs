//! Tests of the strategies and the oracle: a property is only as good as the cases that it meets.
//!
//! The properties that use `many_copies` and `joins` check for themselves that threads started.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use itertools::Itertools;
use proptest::strategy::Strategy;
use proptest::test_runner::TestError;

use super::*;
use crate::base::{Budget, Silent, ValueId, VarId};
use crate::graph::{Graph, Ordering};
use crate::inference::Filters;
use crate::network::{Constraint, Relation, Scoring};
use crate::search::{self, Search};

/// Lists each kind of relation once, for both the match and the list. A new variant of `Relation`
/// does not compile until it is here, and then fails the tests until a strategy makes it.
macro_rules! kinds {
    ($($kind:ident)*) => {
        const KINDS: &[&str] = &[$(stringify!($kind)),*];

        fn kind(constraint: &Constraint) -> &'static str {
            match constraint.relation() {
                $(Relation::$kind { .. } => stringify!($kind),)*
            }
        }
    };
}

kinds!(Any Allowed Forbidden Formula AllDifferent Scored Regular Global);

#[test]
fn every_kind_of_constraint_turns_up_at_every_arity() {
    let (mut seen, mut scorings) = (BTreeSet::new(), Vec::new());
    for spec in samples(1500, scored_networks()) {
        let network = spec.build();
        let constraints = network.constraints().iter();
        seen.extend(constraints.map(|constraint| (kind(constraint), constraint.scope().len())));
        scorings.push(network.scoring());
    }
    let wanted = KINDS.iter().copied().cartesian_product(0..=4);
    assert_eq!(seen, wanted.collect());
    for scoring in [None, Some(Scoring::Costs), Some(Scoring::Weights)] {
        assert!(scorings.contains(&scoring), "{scoring:?}");
    }
}

#[test]
fn networks_with_and_without_solutions_are_both_common() {
    let solvable = samples(400, networks()).filter(|spec| !oracle::solutions(spec).is_empty());
    let solvable = solvable.count();
    assert!((160..320).contains(&solvable), "{solvable} of 400");
}

#[test]
fn the_degenerate_networks_turn_up() {
    let specs = samples(2000, networks()).collect_vec();
    let some_network = |what: &str, is_so: &dyn Fn(&NetworkSpec) -> bool| {
        assert!(specs.iter().any(is_so), "no network has {what}");
    };
    let some_constraint = |what, is_so: &dyn Fn(&NetworkSpec, &ConstraintSpec) -> bool| {
        some_network(what, &|spec| {
            spec.constraints.iter().any(|one| is_so(spec, one))
        });
    };
    let some_graph = |what, is_so: &dyn Fn(&Graph) -> bool| {
        some_network(what, &|spec| is_so(&Graph::primal(&spec.build())));
    };
    let values_of = |spec: &NetworkSpec, scope: &[VarId]| {
        let values = scope.iter().flat_map(|&var| spec.domains[var].clone());
        values.unique().collect_vec()
    };

    some_network("no variables", &|spec| spec.domains.is_empty());
    some_network("one variable", &|spec| spec.domains.len() == 1);
    some_network("an empty domain", &|spec| {
        spec.domains.iter().any(Vec::is_empty)
    });
    some_network("a domain past a machine word", &|spec| {
        spec.domains.iter().any(|values| values.len() > 64)
    });
    some_network("two constraints on one scope", &|spec| {
        let scopes = spec.constraints.iter().map(|constraint| &constraint.scope);
        !scopes.filter(|scope| scope.len() > 1).all_unique()
    });
    some_network("x and not x", &|spec| {
        let is_solvable = |constraints: &[ConstraintSpec]| {
            let part = NetworkSpec {
                constraints: constraints.to_vec(),
                ..spec.clone()
            };
            !oracle::solutions(&part).is_empty()
        };
        spec.domains.len() == 1
            && spec.constraints.chunks(1).all(is_solvable)
            && !spec.domains[0].is_empty()
            && !is_solvable(&spec.constraints)
    });

    some_graph("one clique", &|graph| {
        graph.len() == 4 && graph.edge_count() == 6
    });
    some_graph("an isolated variable", &|graph| {
        graph.edge_count() > 0 && graph.vertices().any(|var| graph.degree(var) == 0)
    });
    some_graph("several components with edges", &|graph| {
        let components = graph.components();
        components.iter().filter(|vars| vars.len() > 1).count() > 1
    });

    some_constraint(
        "an empty relation",
        &|_, constraint| matches!(&constraint.rule, Rule::Allowed(rows) if rows.is_empty()),
    );
    some_constraint(
        "a wildcard",
        &|_, one| matches!(&one.rule, Rule::Allowed(rows) if rows.concat().contains(&None)),
    );
    some_constraint(
        "a self-loop",
        &|_, constraint| matches!(constraint.scope[..], [a, b] if a == b),
    );
    some_constraint(
        "an automaton that reads a variable twice",
        &|_, constraint| {
            matches!(constraint.rule, Rule::Regular { .. }) && !constraint.scope.iter().all_unique()
        },
    );
    some_constraint("negative values in a remainder", &|spec, constraint| {
        let values = values_of(spec, &constraint.scope);
        matches!(&constraint.rule, Rule::Formula(expr) if expr.text(&["x"; 4]).contains('%'))
            && values.iter().any(|value| value.number() < Some(0))
    });
    some_constraint("too few values to be all different", &|spec, constraint| {
        matches!(constraint.rule, Rule::AllDifferent)
            && constraint.scope.iter().all_unique()
            && values_of(spec, &constraint.scope).len() < constraint.scope.len()
    });
}

/// Wide networks, each with its wide constraint alone.
fn wide_constraints() -> impl Iterator<Item = NetworkSpec> {
    samples(60, wide_networks()).map(|mut spec| {
        spec.constraints.truncate(1);
        spec
    })
}

#[test]
fn wide_constraints_are_too_wide_to_tabulate() {
    let is_tabulated = |spec: &NetworkSpec| {
        let budget = Budget::default();
        Filters::new(&spec.build(), &Ordering::of_file(3), &budget).unwrap();
        budget.progress().work > 0
    };
    let mut left_as_tests = BTreeSet::new();
    for mut spec in wide_constraints().filter(|spec| !is_tabulated(spec)) {
        let network = spec.build();
        if network.constraints()[0].may_forbid() {
            left_as_tests.insert(kind(&network.constraints()[0]));
        }
        // It is the width that decides: over fewer values the same formula is tabulated.
        if let Rule::Formula(_) = spec.constraints[0].rule {
            spec.domains
                .iter_mut()
                .for_each(|values| values.truncate(5));
            assert!(is_tabulated(&spec));
        }
    }
    // Allowed tuples need no trying, and an all-different is split into pairs.
    assert_eq!(
        left_as_tests,
        ["Forbidden", "Formula", "Regular", "Scored"].into()
    );
}

#[test]
fn wide_constraints_are_too_wide_for_search_to_propagate() {
    // A single constraint that was kept arc consistent would leave search no value that fails.
    let tries_a_value_that_fails = |spec: NetworkSpec| {
        let (network, ordering, budget) = (spec.build(), Ordering::of_file(3), Budget::default());
        let search = Search {
            network: &network,
            ordering: &ordering,
            strategy: search::Strategy::USUAL,
            budget: &budget,
            by_hand: &[],
            is_opened: &|_| false,
            post: &|_| (),
        };
        let go_on = |_: &[ValueId]| ControlFlow::Continue(());
        search.for_each_solution(&mut Silent, go_on).unwrap();
        budget.usage().dead_ends > 0
    };
    assert!(wide_constraints().any(tries_a_value_that_fails));
}

/// What a property that fails whenever `is_bad` holds would be shown.
fn shrunk<S: Strategy>(strategy: S, is_bad: impl Fn(&S::Value) -> bool) -> S::Value {
    let outcome = runner::runner(1000).run(&strategy, |case| {
        proptest::prop_assert!(!is_bad(&case));
        Ok(())
    });
    match outcome {
        Err(TestError::Fail(_, case)) => case,
        other => panic!("{other:?}"),
    }
}

#[test]
fn failures_shrink_to_small_cases() {
    let graph = shrunk(graphs(0..=12), |graph| oracle::treewidth(graph) >= 2);
    assert!(
        graph.vertices <= 5 && graph.edges.len() == graph.vertices,
        "{graph:?}"
    );

    let spec = shrunk(scored_networks(), |spec| {
        let is_automaton = |one: &ConstraintSpec| matches!(one.rule, Rule::Regular { .. });
        spec.domains.len() >= 2 && spec.constraints.iter().any(is_automaton)
    });
    assert_eq!(
        (spec.domains.len(), spec.constraints.len()),
        (2, 1),
        "{spec:?}"
    );
}

#[test]
fn a_constraint_allows_what_the_oracle_says() {
    let agree = |spec: NetworkSpec| {
        let network = spec.build();
        for (stated, built) in spec.constraints.iter().zip(network.constraints()) {
            let mut assignment = vec![ValueId(0); spec.domains.len()];
            for tuple in spec.tuples(built.scope()) {
                for (&var, &value) in built.scope().iter().zip(&tuple) {
                    assignment[var] = value;
                }
                assert_eq!(
                    built.allows(&network, &|place| tuple[place]),
                    oracle::allows(&spec, stated, &assignment),
                    "{stated:?} on {tuple:?}"
                );
            }
        }
    };
    check(1000, scored_networks(), agree);
    check(5, wide_networks(), agree);
}

#[test]
fn a_network_reads_back_as_a_spec_with_the_same_answers() {
    check(500, scored_networks(), |spec| {
        let (copy, solutions) = (NetworkSpec::read(&spec.build()), oracle::solutions(&spec));
        assert_eq!(oracle::solutions(&copy), solutions);
        for solution in solutions {
            assert_eq!(
                oracle::cost_and_weight(&copy, &solution),
                oracle::cost_and_weight(&spec, &solution)
            );
        }
    });
}
