//! Tree extraction against trying every spanning tree.

use std::any::Any;

use itertools::Itertools;
use proptest::collection::vec;
use proptest::option;
use proptest::prelude::{Strategy, prop, prop_oneof};

use super::*;
use crate::base::{Edge, ValueId, VarId};
use crate::formats::parse_forest;
use crate::graph::spanning::closes_cycle;
use crate::inference::extraction::relation::Weighting;
use crate::inference::extraction::{Reduction, Verdict, all_edges};
use crate::methods::extraction::{
    BRUTE_FORCE, ExtractionOptions, ExtractionStep, PickedEdges, TREE_EXTRACTION,
};
use crate::network::{Network, Value};
use crate::testing::{Rule, binary_networks, permutations, picks};

fn reduce(instance: &Instance, edit: impl FnOnce(&mut Setup)) -> Arc<Reduction> {
    let mut setup = Setup::new(TREE_EXTRACTION, instance);
    edit(&mut setup);
    reduction_of(narrated(instance, &setup).0)
}

fn reduction_of(answer: Answer) -> Arc<Reduction> {
    let Answer::Conclusion(conclusion) = answer else {
        panic!("{answer:?}")
    };
    (conclusion as Arc<dyn Any + Send + Sync>)
        .downcast()
        .unwrap()
}

fn completing(is_complete: bool) -> ExtractionOptions {
    ExtractionOptions {
        is_complete,
        weighting: None,
    }
}

fn spanning_trees(count: usize) -> impl Iterator<Item = Vec<Edge>> {
    all_edges(count)
        .combinations(count - 1)
        .filter(move |edges| closes_cycle(count, edges).is_none())
}

/// The tightest network on these edges that allows the solutions.
fn projected(spec: &NetworkSpec, solutions: &[Vec<ValueId>], edges: &[Edge]) -> NetworkSpec {
    let mut projected = NetworkSpec::over(spec.domains.clone());
    for scope in spec
        .vars()
        .map(|var| vec![var])
        .chain(edges.iter().map(|edge| edge.ends().to_vec()))
    {
        let tuples = solutions
            .iter()
            .map(|solution| scope.iter().map(|&var| Some(solution[var])).collect())
            .unique()
            .collect();
        projected.add(&scope, Rule::Allowed(tuples));
    }
    projected
}

fn exact_trees(spec: &NetworkSpec) -> Vec<Vec<Edge>> {
    let solutions = oracle::solutions(spec);
    spanning_trees(spec.domains.len())
        .filter(|tree| oracle::solutions(&projected(spec, &solutions, tree)) == solutions)
        .collect()
}

fn solution_values(network: &Network) -> Vec<Vec<Value>> {
    oracle::solution_values(&NetworkSpec::read(network))
}

/// Tree networks, under looser copies of the constraints that they imply.
fn buried_trees() -> impl Strategy<Value = NetworkSpec> {
    // For each pair of values, whether a table allows it though it need not.
    let extras = |share| vec(prop::bool::weighted(share), 9);
    let table = |extras: &[bool], is_needed: &dyn Fn([ValueId; 2]) -> bool| {
        let pairs = ValueId::all(3).cartesian_product(ValueId::all(3));
        let allowed = pairs
            .zip(extras)
            .filter(|&((a, b), &is_extra)| is_extra || is_needed([a, b]));
        Rule::Allowed(allowed.map(|((a, b), _)| vec![Some(a), Some(b)]).collect())
    };
    let branches = vec((picks(), extras(0.33)), 1..=5);
    (branches, permutations(6), vec(extras(0.25), 15)).prop_map(move |(branches, order, copies)| {
        let order = order.vars(branches.len() + 1);
        let mut spec = NetworkSpec::over(vec![[0, 1, 2].map(Value::Int).to_vec(); order.len()]);
        for (index, (parent, extras)) in (1..).zip(branches) {
            let scope = [order[parent.below(index)], order[index]];
            spec.add(&scope, table(&extras, &|[a, b]| a == b));
        }
        let solutions = oracle::solutions(&spec);
        for ([a, b], extras) in all_edges(order.len()).map(Edge::ends).zip(copies) {
            let occurs = |pair| {
                solutions
                    .iter()
                    .any(|values| [values[a], values[b]] == pair)
            };
            spec.add(&[a, b], table(&extras, &occurs));
        }
        spec
    })
}

#[test]
fn a_buried_tree_is_always_recovered() {
    check(300, buried_trees(), |spec| {
        let instance = instance_of(spec.build());
        for method in [TREE_EXTRACTION, BRUTE_FORCE] {
            let reduction = reduce(&instance, |setup| setup.method = method);
            assert_eq!(
                (reduction.verdict, reduction.kept.as_ref()),
                (
                    Verdict::Exact,
                    reduction
                        .kept
                        .as_ref()
                        .filter(|kept| kept.len() == reduction.tree.len())
                )
            );
            assert_eq!(
                solution_values(&reduction.network),
                oracle::solution_values(&spec)
            );
        }
    });
}

#[test]
fn verdicts_agree_with_trying_every_tree() {
    let mut seen = Vec::new();
    check(500, binary_networks(4), |spec| {
        let instance = instance_of(spec.build());
        let (solutions, exact) = (oracle::solution_values(&spec), exact_trees(&spec));
        let truth = match (solutions.is_empty(), exact.is_empty()) {
            (true, _) => Verdict::Inconsistent,
            (false, true) => Verdict::None,
            (false, false) => Verdict::Exact,
        };
        for (method, complete) in [TREE_EXTRACTION, BRUTE_FORCE]
            .into_iter()
            .cartesian_product([false, true])
        {
            let reduction = reduce(&instance, |setup| {
                setup.method = method;
                setup.options.set(completing(complete));
            });
            assert!(
                reduction.verdict == truth || !complete && reduction.verdict == Verdict::Unknown,
                "{:?} for {truth:?}",
                reduction.verdict
            );
            assert_eq!(
                solution_values(&reduction.network),
                solutions,
                "the kept edges are exact"
            );
            assert_eq!(
                reduction.solutions,
                Some(Count::Small(solutions.len() as u128))
            );
            if reduction.verdict == Verdict::Exact {
                assert!(exact.contains(&reduction.tree.iter().copied().sorted().collect()));
            } else if reduction.minimal.is_some() {
                let tree = projected(&spec, &oracle::solutions(&spec), &reduction.tree);
                assert_eq!(
                    reduction.tree_solutions,
                    Count::Small(oracle::solutions(&tree).len() as u128)
                );
            }
            seen.push(format!("{:?}", reduction.verdict));
        }
    });
    assert_eq!(seen.into_iter().unique().count(), 4);
}

#[test]
fn kept_edges_are_exact_and_witnesses_are_real_on_larger_networks() {
    check(200, binary_networks(7), |spec| {
        let instance = instance_of(spec.build());
        let setup = Setup {
            method: TREE_EXTRACTION,
            ..opening_setup(&instance)
        };
        let (answer, steps) = narrated(&instance, &setup);
        let reduction = reduction_of(answer);
        let solutions = oracle::solutions(&spec);
        assert_eq!(
            solution_values(&reduction.network),
            oracle::solution_values(&spec)
        );
        for step in steps {
            if let Some(ExtractionStep::Tested(tested)) = step.downcast()
                && let Some(values) = &tested.witness
            {
                assert!(!solutions.iter().any(|solution| {
                    tested
                        .path
                        .iter()
                        .zip(values)
                        .all(|(&var, &value)| solution[var] == value)
                }));
            }
        }
    });
}

#[test]
fn both_labelings_of_a_relation_agree_with_trying_every_tree() {
    let sources = prop_oneof![buried_trees(), binary_networks(4)];
    let cases = (sources, option::of(1..10usize), vec(picks(), 0..=30));
    check(250, cases, |(source, most_rows, swaps)| {
        let mut rows = oracle::solution_values(&source)
            .into_iter()
            .map(|row| row.iter().take(4).join(","))
            .collect_vec();
        let count = rows.len();
        for (place, other) in (0..count).zip(swaps) {
            rows.swap(place, other.below(count));
        }
        rows.truncate(most_rows.unwrap_or(count));
        let instance = Instance::parse(
            "rows.csv",
            &format!(
                "{}\n{}\n",
                source.names.iter().take(4).join(","),
                rows.join("\n")
            ),
        );
        let spec = NetworkSpec::read(instance.network());
        let solutions = oracle::solution_values(&spec);
        for weighting in Weighting::ALL {
            let reduction = reduce(&instance, |setup| {
                setup.options.set(ExtractionOptions {
                    is_complete: false,
                    weighting: Some(weighting),
                })
            });
            let expected = if exact_trees(&spec).is_empty() {
                Verdict::None
            } else {
                Verdict::Exact
            };
            assert_eq!(
                reduction.verdict,
                if rows.is_empty() {
                    Verdict::Inconsistent
                } else {
                    expected
                }
            );
            assert_eq!(
                reduction.kept.is_some(),
                solution_values(&reduction.network) == solutions
            );
        }
    });
}

fn edges(instance: &Instance, text: &str) -> Vec<Edge> {
    parse_forest(text, instance.network()).unwrap()
}

#[test]
fn divisors_has_nine_exact_trees() {
    let instance = Instance::example("divisors");
    let is_exact = |tree: &Vec<Edge>| {
        reduce(&instance, |setup| {
            setup.by_hand.set(PickedEdges(tree.clone()))
        })
        .verdict
            == Verdict::Exact
    };
    let exact = spanning_trees(4).filter(is_exact).collect_vec();
    assert_eq!(
        (exact.len(), &exact),
        (9, &exact_trees(&NetworkSpec::read(instance.network())))
    );
    assert!(exact.contains(&edges(&instance, "AB AC AD")));
    // A tree picked by hand that fails says nothing about the others.
    assert_eq!(
        reduce(&instance, |setup| setup
            .by_hand
            .set(PickedEdges(edges(&instance, "A-D, B-D, C-D"))))
        .verdict,
        Verdict::Unknown
    );
    assert_eq!(reduce(&instance, |_| ()).tree_solutions, Count::Small(9));
}

#[test]
fn hidden_star_has_the_papers_layers() {
    let instance = Instance::example("hidden-star");
    let (answer, steps) = narrated(&instance, &opening_setup(&instance));
    let reduction = reduction_of(answer);
    assert_eq!(
        (
            reduction.verdict,
            &reduction.tree,
            &reduction.tree_solutions
        ),
        (
            Verdict::Exact,
            &edges(&instance, "AB AC AD AE"),
            &Count::Small(8)
        )
    );
    let edge = |name| edges(&instance, name)[0];
    for step in steps {
        match step.downcast() {
            Some(ExtractionStep::Triangle(triangle)) => {
                let through = |name| triangle.redundancy.through(edge(name)).collect_vec();
                assert_eq!(
                    [through("BD"), through("BC")],
                    [vec![VarId(0)], [0, 3, 4].map(VarId).to_vec()]
                );
            }
            Some(ExtractionStep::Layer(layer)) => assert_eq!(
                ["AB", "AE", "BD", "CE", "BC", "DE"].map(|name| layer.labeling.weight(edge(name))),
                [3, 3, 2, 2, 1, 1]
            ),
            _ => {}
        }
    }
}

#[test]
fn a_failure_proves_nothing_until_the_network_is_minimal() {
    let verdicts = |name| {
        [false, true].map(|complete| {
            reduce(&Instance::example(name), |setup| {
                setup.options.set(completing(complete))
            })
            .verdict
        })
    };
    assert_eq!(verdicts("not-minimal"), [Verdict::Unknown, Verdict::Exact]);
    assert_eq!(verdicts("needs-every-edge")[1], Verdict::None);
    let reduction = reduce(&Instance::example("needs-every-edge"), |_| ());
    assert_eq!(
        (reduction.kept.as_ref().map(Vec::len), &reduction.solutions),
        (Some(6), &Some(Count::Small(189)))
    );
}
