//! What the library computes by a way of its own, against brute force.

use itertools::Itertools;
use proptest::collection::vec;

use super::*;
use crate::base::{ValueId, VarId};
use crate::network::{Score, Scoring};
use crate::testing::{
    self, NetworkSpec, Rule, binary_networks, check, oracle, picks, scored_networks,
};

fn network_of(spec: &NetworkSpec) -> Network {
    Network::of(spec.build().into())
}

fn value_of(spec: &NetworkSpec, var: VarId, value: ValueId) -> Value {
    spec.domains[var][value].clone().into()
}

fn places_of(spec: &NetworkSpec, solution: &Solution) -> Vec<ValueId> {
    let place = |(var, (_, value)): (VarId, (&str, &Value))| {
        spec.values(var)
            .find(|&id| value_of(spec, var, id) == *value)
            .unwrap()
    };
    spec.vars().zip(solution.iter()).map(place).collect()
}

#[track_caller]
fn assert_near(found: f64, expected: f64) {
    assert!(
        (found - expected).abs() <= 1e-9 * expected.abs(),
        "{found} for {expected}"
    );
}

/// Makes one change to the tree's evidence, and the same to `evidence`.
fn change(
    tree: &mut CompiledTree,
    evidence: &mut Vec<(VarId, Rule)>,
    spec: &NetworkSpec,
    [kind, var, value]: [testing::Pick; 3],
) {
    let Some(var) = var.among(spec.vars()) else {
        return;
    };
    let Some(id) = value.among(spec.values(var)) else {
        return;
    };
    let (name, value, kind) = (&spec.names[var], value_of(spec, var, id), kind.below(7));
    if !matches!(kind, 0 | 1) {
        evidence.retain(|(other, _)| *other != var);
    }
    match kind {
        0 | 1 => {
            tree.forbid(name, value).unwrap();
            evidence.push((var, Rule::Forbidden(vec![vec![Some(id)]])));
        }
        2 => _ = tree.release(name).unwrap(),
        3 => {
            tree.clear();
            evidence.clear();
        }
        4 if network_of(spec).has_weights() => {
            let weights = spec
                .values(var)
                .map(|other| if other == id { 0.25 } else { 2.0 });
            tree.weigh(name, &weights.collect_vec()).unwrap();
            let entries = vec![(vec![Some(id)], Score::Weight(0.25))];
            evidence.push((
                var,
                Rule::Scored {
                    scoring: Scoring::Weights,
                    entries,
                    default: Score::Weight(2.0),
                },
            ));
        }
        _ => {
            tree.fix(name, value).unwrap();
            evidence.push((var, Rule::Allowed(vec![vec![Some(id)]])));
        }
    }
}

/// Asks one question, so that each semiring's messages fall behind by a different amount.
fn assert_answer(tree: &CompiledTree, spec: &NetworkSpec, question: testing::Pick) -> bool {
    let (solutions, has_weights) = (oracle::solutions(spec), network_of(spec).has_weights());
    let weight = |solution: &Vec<ValueId>| oracle::cost_and_weight(spec, solution).1;
    let total: f64 = solutions.iter().map(weight).sum();
    let assert_shares = |marginals: Marginals, vars: Vec<VarId>| {
        assert_eq!(marginals.iter().count(), vars.len());
        for var in vars {
            for id in spec.values(var) {
                let part: f64 = solutions
                    .iter()
                    .filter(|solution| solution[var] == id)
                    .map(weight)
                    .sum();
                let found = marginals.probability(&spec.names[var], value_of(spec, var, id));
                assert_near(found.unwrap(), if part == 0.0 { 0.0 } else { part / total });
            }
        }
    };

    match question.below(5) {
        0 => match tree.solve().unwrap() {
            Some(found) => assert!(solutions.contains(&places_of(spec, &found))),
            None => assert!(solutions.is_empty()),
        },
        1 => {
            let count = tree.count().unwrap();
            assert_eq!(count.to_u128(), Some(solutions.len() as u128));
            assert_eq!(count.weight().is_some(), has_weights);
            assert_near(count.weight().map_or(total, Number::to_f64), total);
        }
        2 => {
            let merit = |solution: &Vec<ValueId>| match oracle::cost_and_weight(spec, solution) {
                (_, weight) if has_weights => weight,
                (cost, _) => -cost as f64,
            };
            let found = tree.optimize().unwrap();
            let best = solutions.iter().map(merit).reduce(f64::max);
            assert_eq!(found.is_some(), best.is_some());
            if let Some((found, best)) = found.zip(best) {
                let places = places_of(spec, &found.solution);
                assert!(solutions.contains(&places));
                assert_near(merit(&places), best);
                assert_near(found.value.to_f64(), if has_weights { best } else { -best });
            }
        }
        3 => assert_shares(tree.query().unwrap(), spec.vars().collect()),
        _ => {
            if let Some(var) = question.among(spec.vars()) {
                assert_shares(tree.marginal(&spec.names[var]).unwrap(), vec![var]);
            }
        }
    }
    !solutions.is_empty()
}

#[test]
fn a_compiled_tree_answers_as_brute_force_does_while_evidence_comes_and_goes() {
    let rounds = vec(([picks(), picks(), picks()], picks()), 0..12);
    let mut with_solutions = 0;
    check(400, (scored_networks(), rounds), |(spec, rounds)| {
        let mut tree = network_of(&spec).compile(&Options::default()).unwrap();
        let mut evidence = Vec::new();
        for (how, question) in rounds {
            change(&mut tree, &mut evidence, &spec, how);
            let mut given = spec.clone();
            evidence
                .iter()
                .for_each(|(var, rule)| given.add(&[*var], rule.clone()));
            with_solutions += usize::from(assert_answer(&tree, &given, question));
        }
    });
    assert!(with_solutions > 500, "only {with_solutions}");
}

#[test]
fn consistency_keeps_every_solution_and_the_minimal_network_nothing_else() {
    use Method::*;
    let methods = [
        ArcConsistency,
        DirectionalArcConsistency,
        PathConsistency,
        DirectionalPathConsistency,
        MinimalNetwork,
    ];
    check(150, binary_networks(5), |spec| {
        let (network, solutions) = (network_of(&spec), oracle::solutions(&spec));
        for method in methods {
            let options = Options {
                method: Some(method),
                ..Options::default()
            };
            let Some(left) = network.enforce(&options).unwrap() else {
                assert!(solutions.is_empty());
                continue;
            };
            for (a, b) in spec
                .vars()
                .cartesian_product(spec.vars())
                .filter(|(a, b)| a != b)
            {
                let pair =
                    |solution: &Vec<ValueId>| [a, b].map(|var| value_of(&spec, var, solution[var]));
                let used = solutions.iter().map(pair).unique().collect_vec();
                let values = left.values(&spec.names[a]).unwrap();
                let pairs = left.pairs(&spec.names[a], &spec.names[b]).unwrap();
                assert!(used.iter().all(|pair| pairs.contains(pair)));
                assert!(pairs.iter().all(|[first, _]| values.contains(first)));
                assert!(method != MinimalNetwork || pairs.len() == used.len());
            }
        }
    });
}
