//! Every complete method, in every semiring, against brute force.

use std::ops::ControlFlow;

use itertools::Itertools;
use proptest::collection::vec;
use proptest::option;
use proptest::prelude::{Strategy, any, prop};
use proptest::sample::select;

use super::*;
use crate::base::{Silent, ValueId, VarId};
use crate::decomposition::dual;
use crate::engine::Update;
use crate::inference::conditioning::Part;
use crate::inference::{Known, Marginals, Merit, Scaled};
use crate::methods::acyclic::Cyclic;
use crate::methods::compare::Comparison;
use crate::methods::cutset::PickedCutset;
use crate::methods::join_tree::with_merged;
use crate::methods::k_tree::K_TREE;
use crate::methods::messages::MessageStep;
use crate::methods::mini_bucket::Bounded;
use crate::methods::{focus, for_each_solution};
use crate::network::{Constraint, Domain, Network, Score, Scoring};
use crate::testing::{
    ConstraintSpec, Permutation, Pick, networks, permutations, picks, scored_networks,
    wide_networks,
};

/// A variable, a value, and whether the one must equal the other or differ from it.
type Restriction = (Pick, Pick, bool);

fn restrictions() -> impl Strategy<Value = Restriction> {
    (picks(), picks(), any::<bool>())
}

fn restrict((var, value, is_equal): Restriction, network: &Network) -> Option<Constraint> {
    let var = var.among(network.vars())?;
    let value = value.among(network.domain(var).ids())?;
    Some(Constraint::on_value(var, value, is_equal, network))
}

/// With costs, weights or neither, and perhaps a given value.
fn restricted_networks() -> impl Strategy<Value = NetworkSpec> {
    (option::weighted(0.33, restrictions()), scored_networks()).prop_map(|(given, mut spec)| {
        let network = spec.build();
        if let Some(given) = given.and_then(|given| restrict(given, &network)) {
            spec.constraints
                .push(ConstraintSpec::read(&given, &network));
        }
        spec
    })
}

/// What a user can choose, for a network of up to seven variables.
#[derive(Clone, Debug)]
struct Choices {
    order: Permutation,
    width: usize,
    merged: Vec<bool>,
    cutset: Option<Vec<bool>>,
}

fn choices() -> impl Strategy<Value = Choices> {
    let subsets = |share| vec(prop::bool::weighted(share), 7);
    (
        permutations(7),
        0..3usize,
        subsets(0.2),
        option::weighted(0.33, subsets(0.5)),
    )
        .prop_map(|(order, width, merged, cutset)| Choices {
            order,
            width,
            merged,
            cutset,
        })
}

impl Choices {
    fn setup(&self, instance: &Instance) -> Setup {
        let vars = || instance.graph.vertices();
        let mut setup = opening_setup(instance);
        setup.order = OrderChoice::Listed(Arc::new(self.order.ordering(instance.graph.len())));
        setup.width = Some(self.width);
        for var in vars().filter(|&var| self.merged[var]) {
            setup = with_merged(&setup, var);
        }
        let cutset = self
            .cutset
            .as_ref()
            .map(|is_cut| vars().filter(|&var| is_cut[var]).collect());
        setup.with_choice(PickedCutset(cutset))
    }
}

/// Each solution with its total cost and its weight, in plain arithmetic.
pub(super) struct Truth(Vec<(Vec<ValueId>, i64, f64)>);

#[track_caller]
pub(super) fn assert_close(found: f64, expected: f64) {
    assert!((found - expected).abs() < 1e-9, "{found} for {expected}");
}

impl Truth {
    pub fn of(spec: &NetworkSpec) -> Self {
        let scored = |solution: Vec<ValueId>| {
            let (cost, weight) = oracle::cost_and_weight(spec, &solution);
            (solution, cost, weight)
        };
        Self(oracle::solutions(spec).into_iter().map(scored).collect())
    }

    /// Only the solutions that cost less.
    pub fn below(mut self, bound: i64) -> Self {
        self.0.retain(|row| row.1 < bound);
        self
    }

    /// Whatever is claimed of the best solution, or of the total, must be so.
    pub fn check_known(&self, known: &Known, has_weights: bool) {
        let total = if has_weights {
            self.weight()
        } else {
            self.0.len() as f64
        }
        .log10();
        assert!(
            known
                .at_least
                .is_none_or(|least| least.log10() <= total + 1e-12),
            "{known:?} for {total}"
        );
        assert!(
            known
                .at_most
                .is_none_or(|most| most.log10() >= total - 1e-12),
            "{known:?} for {total}"
        );
        assert!(
            known
                .best
                .as_ref()
                .is_none_or(|(best, _)| self.0.iter().any(|row| row.0 == *best))
        );
        for (_, cost, weight) in &self.0 {
            match known.bound {
                Some(Merit::Cost(bound)) => assert!(bound <= *cost, "{bound} for {cost}"),
                Some(Merit::Weight(bound)) => assert!(bound.log10() >= weight.log10() - 1e-13),
                None => {}
            }
        }
    }

    fn count(&self) -> Count {
        Count::Small(self.0.len() as u128)
    }

    fn weight(&self) -> f64 {
        self.0.iter().map(|row| row.2).sum()
    }

    fn check_marginals(&self, marginals: &Marginals) {
        assert!(
            marginals
                .count
                .as_ref()
                .is_none_or(|count| *count == self.count())
        );
        marginals
            .weight
            .iter()
            .for_each(|weight| assert_close(weight.log10(), self.weight().log10()));
        let total_weight = self.weight();
        for (var, shares) in VarId::all(marginals.values.len()).zip(&marginals.values) {
            for (value, share) in ValueId::all(shares.len()).zip(shares) {
                let with_value = self.0.iter().filter(|row| row.0[var] == value);
                let (count, weight) =
                    with_value.fold((0, 0.0), |(count, weight), row| (count + 1, weight + row.2));
                assert_eq!(share.is_some(), count > 0);
                if let Some(share) = share {
                    assert_close(share.fraction, weight / total_weight);
                    assert!(
                        share
                            .count
                            .as_ref()
                            .is_none_or(|found| *found == Count::Small(count))
                    );
                }
            }
        }
    }

    pub fn check(&self, answer: &Answer) {
        let row = |values: &Vec<ValueId>| {
            self.0
                .iter()
                .find(|row| row.0 == *values)
                .expect("it is a solution")
        };
        match answer {
            Answer::Solution(solution) => {
                assert_eq!(solution.as_ref().map(row).is_some(), !self.0.is_empty())
            }
            Answer::Count(count) => assert_eq!(*count, self.count()),
            Answer::Weighed(Some(count), weight) => {
                assert_eq!(*count, self.count());
                assert_close(weight.log10(), self.weight().log10());
            }
            Answer::Optimum(values, Merit::Cost(cost)) => {
                assert_eq!(
                    [Some(row(values).1), self.0.iter().map(|row| row.1).min()],
                    [Some(*cost); 2]
                )
            }
            Answer::Optimum(values, Merit::Weight(weight)) => {
                assert_close(weight.log10(), row(values).2.log10());
                assert_close(
                    weight.log10(),
                    self.0.iter().map(|row| row.2).fold(0.0, f64::max).log10(),
                );
            }
            Answer::Marginals(marginals) => self.check_marginals(marginals),
            _ if let Some(Bounded { known, .. }) = answer.conclusion() => {
                self.check_known(known, self.0.iter().any(|row| row.2 != 1.0));
            }
            other => panic!("{other:?}"),
        }
    }
}

#[test]
fn every_method_agrees_with_brute_force_on_every_task() {
    check(
        700,
        (restricted_networks(), choices()),
        |(spec, choices)| {
            let instance = instance_of(spec.build());
            let (truth, base) = (Truth::of(&spec), choices.setup(&instance));
            for &method in ALL
                .iter()
                .filter(|&&method| method != COMPARE && !focus::is_one(method))
            {
                for &task in method.tasks {
                    // A k that is too small is refused, which is not at issue here.
                    let width = if method == K_TREE { None } else { base.width };
                    let (answer, _) = narrated(
                        &instance,
                        &Setup {
                            method,
                            task,
                            width,
                            ..base.clone()
                        },
                    );
                    match answer.conclusion() {
                        Some(Cyclic(_)) => {
                            assert!(!dual::has_join_tree(instance.network(), &mut Silent))
                        }
                        None => truth.check(&answer),
                    }
                }
            }
        },
    );
}

/// Unwatched, since a search through so many tuples takes too many steps to narrate.
#[test]
fn the_methods_agree_with_brute_force_on_constraints_too_wide_to_tabulate() {
    let methods = ALL
        .iter()
        .copied()
        .filter(|&method| method != COMPARE && !focus::is_one(method));
    let cases = (wide_networks(), choices(), select(methods.collect_vec()));
    check(30, cases, |(spec, choices, method)| {
        let instance = instance_of(spec.build());
        let (truth, base) = (Truth::of(&spec), choices.setup(&instance));
        for &task in method.tasks {
            let width = if method == K_TREE { None } else { base.width };
            let setup = Setup {
                method,
                task,
                width,
                ..base.clone()
            };
            truth.check(&run(&instance, &setup, &Budget::default()).unwrap());
        }
    });
}

#[test]
fn the_default_method_is_right_however_little_memory_it_has() {
    let mut conditioned = 0;
    let cases = (restricted_networks(), select(&Task::ALL), 100..1000u64);
    check(400, cases, |(spec, task, memory)| {
        let (instance, truth) = (instance_of(spec.build()), Truth::of(&spec));
        let budget = Budget::new(Limits { memory, time: None }, None);
        let setup = automatic(&instance, task);
        let outcome = run(&instance, &setup, &budget);
        outcome.iter().for_each(|answer| truth.check(answer));
        let by_messages = run(
            &instance,
            &Setup {
                method: CLUSTER_TREE,
                ..setup
            },
            &Budget::new(budget.limits(), None),
        );
        conditioned += usize::from(outcome.is_ok() && by_messages.is_err());
    });
    assert!(conditioned > 10, "{conditioned}");
}

#[test]
fn all_solutions_are_streamed_and_parts_add_up() {
    check(
        400,
        (networks(), choices(), 1..6u64),
        |(spec, choices, of)| {
            let instance = instance_of(spec.build());
            let (solutions, setup) = (oracle::solutions(&spec), choices.setup(&instance));
            for method in [AUTO, BACKTRACKING, PLAIN_BACKTRACKING] {
                let mut streamed = Vec::new();
                let keep = |solution: &[ValueId]| {
                    streamed.push(solution.to_vec());
                    ControlFlow::Continue(())
                };
                for_each_solution(
                    &instance,
                    &Setup {
                        method,
                        ..setup.clone()
                    },
                    &Budget::default(),
                    keep,
                )
                .unwrap();
                assert_eq!(streamed.into_iter().sorted().collect_vec(), solutions);
            }
            let mut total = Count::ZERO;
            for index in 0..of {
                let setup = Setup {
                    method: CUTSET,
                    task: Task::Count,
                    ..setup.with_option(Part { index, of })
                };
                let Answer::Count(count) = narrated(&instance, &setup).0 else {
                    panic!()
                };
                total += &count;
            }
            assert_eq!(total, Count::Small(solutions.len() as u128));
        },
    );
}

#[test]
fn fixing_and_retracting_equals_starting_again_and_resends_half_the_messages() {
    let methods = select(&[CLUSTER_TREE, BUCKET_TREE, DISTRIBUTED, TREE_CLUSTERING]);
    // Each retracts a constraint, or else restricts a value, or else constrains a cluster.
    let updates = vec(
        (option::of(picks()), option::of(restrictions()), picks()),
        0..=6,
    );
    let cases = (restricted_networks(), choices(), methods, updates);
    check(400, cases, |(spec, choices, method, updates)| {
        let instance = instance_of(spec.build());
        let mut setup = Setup {
            method,
            task: Task::Query,
            ..choices.setup(&instance)
        };
        let tree = setup
            .plan(&instance, &Budget::default())
            .unwrap()
            .structure
            .unwrap()
            .tree;
        let mut truths = vec![Truth::of(&spec)];
        for (retracted, restriction, cluster) in updates {
            let added = match restriction {
                Some(restriction) => restrict(restriction, instance.network()),
                None => Some(Constraint::all_different(
                    &cluster
                        .among(tree.clusters())
                        .unwrap()
                        .vars()
                        .iter()
                        .copied()
                        .take(2)
                        .collect_vec(),
                )),
            };
            let retracted = retracted
                .and_then(|pick| pick.among(setup.added_constraints().map(|(index, _)| index)));
            let Some(update) = retracted
                .map(Update::Retract)
                .or(added.map(|constraint| Update::Add(Arc::new(constraint))))
            else {
                continue;
            };
            setup.updates.push(update);
            let mut updated = spec.clone();
            for (_, constraint) in setup.added_constraints() {
                updated
                    .constraints
                    .push(ConstraintSpec::read(constraint, instance.network()));
            }
            truths.push(Truth::of(&updated));
        }
        let steps = narrated(&instance, &setup).1;
        let answers = steps
            .split_inclusive(|step| matches!(step, Step::Done(_)))
            .collect_vec();
        assert_eq!(answers.len(), truths.len());
        for (index, (steps, truth)) in answers.into_iter().zip(truths).enumerate() {
            let Some(Step::Done(outcome)) = steps.last() else {
                panic!()
            };
            truth.check(outcome.as_ref().as_ref().unwrap());
            assert!(
                index == 0
                    || steps
                        .iter()
                        .filter(|step| matches!(step.downcast(), Some(MessageStep::Passed(_))))
                        .count()
                        == tree.len() - 1
            );
        }
    });
}

#[test]
fn rounds_settle_in_the_trees_diameter_and_a_hub_is_not_quadratic() {
    let rounds = |instance: &Instance| {
        let steps = narrated(
            instance,
            &opening_setup(instance).with_method(Some(DISTRIBUTED), None, instance),
        )
        .1;
        steps
            .iter()
            .filter(|step| matches!(step.downcast(), Some(MessageStep::Round(_))))
            .count()
    };
    assert_eq!(
        [
            rounds(&Instance::example("five-variables")),
            rounds(&Instance::example("near-queens"))
        ],
        [2, 5]
    );

    let mut star = Network::default();
    let vars = (0..=3000)
        .filter_map(|index| star.add_variable(&format!("x{index}"), Domain::range(0, 2).unwrap()))
        .collect_vec();
    vars[1..]
        .iter()
        .for_each(|&leaf| _ = star.add_constraint(Constraint::all_different(&[vars[0], leaf])));
    let (instance, budget) = (instance_of(star), Budget::default());
    let Ok(Answer::Marginals(marginals)) = run(
        &instance,
        &opening_setup(&instance).with_method(Some(BUCKET_TREE), None, &instance),
        &budget,
    ) else {
        panic!()
    };
    marginals
        .values
        .iter()
        .flatten()
        .for_each(|share| assert_close(share.as_ref().unwrap().fraction, 1.0 / 3.0));
    assert!(
        budget.progress().work < 3000 * 3000 / 2,
        "{}",
        budget.progress().work
    );
}

#[test]
fn weights_neither_overflow_nor_underflow() {
    for weight in [1e-200, 1e200] {
        let mut network = chain(500).network().clone();
        for var in network.vars() {
            network.add_constraint(Constraint::scored(
                &[var],
                Scoring::Weights,
                Vec::new(),
                Score::Weight(weight),
            ));
        }
        let instance = instance_of(network);
        let Ok(Answer::Weighed(_, total)) = run(
            &instance,
            &automatic(&instance, Task::Count),
            &Budget::default(),
        ) else {
            panic!()
        };
        assert_close(
            total.log10()
                / (500.0 * Scaled::new(weight).log10() + 3f64.log10() + 499.0 * 2f64.log10()),
            1.0,
        );
    }
}

#[test]
fn acyclic_solving_never_walks_the_domain_product() {
    let mut network = Network::default();
    let vars = (0..60)
        .filter_map(|index| {
            network.add_variable(&format!("x{index}"), Domain::range(0, 999).unwrap())
        })
        .collect_vec();
    for scope in vars.windows(20).step_by(10) {
        network.add_constraint(Constraint::allowed(
            scope,
            (0..100)
                .map(|row| {
                    scope
                        .iter()
                        .map(|var| Some(ValueId((row * 7 + var.0) % 1000)))
                        .collect()
                })
                .collect(),
        ));
    }
    let (instance, budget) = (instance_of(network), Budget::default());
    let answer = run(
        &instance,
        &Setup {
            method: ACYCLIC,
            task: Task::Count,
            ..opening_setup(&instance)
        },
        &budget,
    );
    assert!(
        matches!(answer, Ok(Answer::Count(Count::Small(100)))) && budget.progress().work < 500_000
    );
}

#[test]
fn the_acyclic_examples_and_the_sudoku() {
    let solution = |name| {
        let instance = Instance::example(name);
        let Answer::Solution(solution) = narrated(&instance, &opening_setup(&instance)).0 else {
            panic!()
        };
        let spec = NetworkSpec::read(instance.network());
        solution.inspect(|solution| assert!(oracle::is_solution(&spec, solution)))
    };
    assert_eq!(
        [solution("acyclic"), solution("acyclic-solvable")],
        [None, Some([0, 0, 1, 0, 1, 0].map(ValueId).to_vec())]
    );
    assert!(solution("sudoku").is_some());
}

#[test]
fn adaptive_consistency_lists_fewer_tuples_and_only_search_meets_dead_ends() {
    let instance = Instance::example("zebra");
    let answer = run(
        &instance,
        &Setup::new(COMPARE, &instance),
        &Budget::default(),
    )
    .unwrap();
    let Comparison(rows) = answer.conclusion().unwrap();
    let usage = |method| {
        rows.iter()
            .find(|row| row.variant.method == method)
            .unwrap()
            .usage
    };
    assert!(usage(ADAPTIVE_CONSISTENCY).tuples < usage(TREE_CLUSTERING).tuples);
    assert!(
        usage(TREE_CLUSTERING).dead_ends == 0
            && usage(BACKTRACKING).dead_ends < usage(PLAIN_BACKTRACKING).dead_ends
    );
}

#[test]
fn a_bound_on_the_total_cost_allows_for_negative_costs() {
    check(300, (scored_networks(), -4..=6i64), |(spec, bound)| {
        let mut network = spec.build();
        if network.scoring() != Some(Scoring::Costs) {
            return;
        }
        network.bound_cost(bound);
        let is_under =
            |solution: &&Vec<ValueId>| oracle::cost_and_weight(&spec, solution).0 < bound;
        let expected = oracle::solutions(&spec).iter().filter(is_under).count();
        let instance = Instance::new(network.into());
        let setup = Setup {
            task: Task::Count,
            ..Setup::new(crate::methods::auto::AUTO, &instance)
        };
        let answer = crate::engine::run(&instance, &setup, &Budget::default()).unwrap();
        assert!(matches!(answer, Answer::Count(Count::Small(count)) if count == expected as u128));
    });
}
