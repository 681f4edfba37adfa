//! What only larger networks reach: dense tables, chains, the rules on clauses, and questions about
//! some of the variables.

use std::collections::BTreeMap;

use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::{Strategy, any};
use proptest::prop_oneof;

use super::answers::{Truth, assert_close};
use super::*;
use crate::base::{ValueId, VarId};
use crate::inference::Count;
use crate::methods::cutset::CUTSET;
use crate::methods::elimination::CLUSTER_TREE;
use crate::methods::focus::{self, Focus, Joint, Likeliest};
use crate::network::{Score, Scoring, Value};
use crate::testing::{Rule, check, permutations, scored_networks};

fn numbers(count: usize, size: i64) -> NetworkSpec {
    NetworkSpec::over(vec![(0..size).map(Value::Int).collect(); count])
}

fn add_scores(
    spec: &mut NetworkSpec,
    scope: &[VarId],
    scoring: Scoring,
    mut score: impl FnMut() -> Score,
) {
    let entries = spec
        .tuples(scope)
        .map(|tuple| (tuple.into_iter().map(Some).collect(), score()));
    spec.add(
        scope,
        Rule::Scored {
            scoring,
            entries: entries.collect(),
            default: Score::Forbidden,
        },
    );
}

/// Eleven variables of two values, under clauses and gates, and some with weights or costs.
fn formulas() -> impl Strategy<Value = NetworkSpec> {
    let literals = || vec((0..11u32, any::<bool>()), 2..=4);
    (
        vec(literals(), 0..14),
        vec(literals(), 0..7),
        0..3u8,
        vec((0..11u32, 1..9i64), 0..4),
    )
        .prop_map(|(mut clauses, gates, scoring, scores)| {
            for gate in gates {
                let (output, inputs) = (gate[0], &gate[1..]);
                clauses.extend(
                    inputs
                        .iter()
                        .map(|&input| vec![(output.0, !output.1), input]),
                );
                clauses.push(
                    inputs
                        .iter()
                        .map(|input| (input.0, !input.1))
                        .chain([output])
                        .collect(),
                );
            }
            let mut spec = numbers(11, 2);
            for clause in clauses {
                let (scope, falsifying): (Vec<_>, _) = clause
                    .into_iter()
                    .map(|(var, sign)| (VarId(var), Some(ValueId((!sign).into()))))
                    .unzip();
                spec.add(&scope, Rule::Forbidden(vec![falsifying]));
            }
            for (var, mut number) in scores.into_iter().filter(|_| scoring > 0) {
                let kind = if scoring == 1 {
                    Scoring::Costs
                } else {
                    Scoring::Weights
                };
                add_scores(&mut spec, &[VarId(var)], kind, || {
                    number = number * 5 % 9 + 1;
                    if scoring == 1 {
                        Score::Cost(number - 4)
                    } else {
                        Score::Weight(number as f64 / 4.0)
                    }
                });
            }
            spec
        })
}

/// Seven variables of three or four values, with a table on most pairs and few tuples forbidden.
fn dense_networks() -> impl Strategy<Value = NetworkSpec> {
    (any::<u64>(), any::<bool>(), 0..12u8, 3..=4i64).prop_map(
        |(seed, has_costs, forbidden, size)| {
            let (mut rng, mut spec) = (fastrand::Rng::with_seed(seed), numbers(7, size));
            // The largest costs are too large for floats to add up exactly.
            let greatest = 1i64 << rng.choice([4, 55]).unwrap();
            for scope in VarId::all(7).combinations(2) {
                let scoring = if has_costs {
                    Scoring::Costs
                } else {
                    Scoring::Weights
                };
                if rng.u8(..10) > 0 {
                    add_scores(&mut spec, &scope, scoring, || match scoring {
                        _ if rng.u8(..100) < forbidden => Score::Forbidden,
                        Scoring::Costs => Score::Cost(rng.i64(-greatest..greatest)),
                        Scoring::Weights => Score::Weight(10f64.powf(rng.f64() * 12.0 - 6.0)),
                    });
                }
            }
            spec
        },
    )
}

#[test]
fn simplifying_keeps_every_answer() {
    check(1200, prop_oneof![scored_networks(), formulas()], |spec| {
        let (instance, truth) = (instance_of(spec.build()), Truth::of(&spec));
        for task in Task::ALL {
            truth.check(&narrated(&instance, &automatic(&instance, task)).0);
        }
    });
}

#[test]
fn dense_tables_agree_with_brute_force() {
    check(30, (dense_networks(), permutations(7)), |(spec, order)| {
        let (instance, truth) = (instance_of(spec.build()), Truth::of(&spec));
        let order = OrderChoice::from(Arc::new(order.ordering(7)));
        for (method, task) in [CLUSTER_TREE, ADAPTIVE_CONSISTENCY, CUTSET]
            .into_iter()
            .cartesian_product(Task::ALL)
        {
            let setup = Setup {
                task,
                order: order.clone(),
                width: Some(5),
                ..Setup::new(method, &instance)
            };
            truth.check(&narrated(&instance, &setup).0);
        }
    });
}

#[test]
fn dense_weights_never_underflow() {
    // Each variable has one value of weight 1 in each of two tables, and those are not the same.
    for tiny in [1e-3, 1e-40, 1e-300] {
        let mut spec = numbers(12, 2);
        for (var, weights) in VarId::all(12).cartesian_product([[1.0, tiny], [tiny, 1.0]]) {
            let mut weights = weights.into_iter().map(Score::Weight);
            add_scores(&mut spec, &[var], Scoring::Weights, || {
                weights.next().unwrap()
            });
        }
        spec.add(&VarId::all(12).collect_vec(), Rule::Any);
        let instance = instance_of(spec.build());
        let setup = Setup {
            task: Task::Count,
            ..Setup::new(CLUSTER_TREE, &instance)
        };
        let Ok(Answer::Weighed(_, total)) = run(&instance, &setup, &Budget::default()) else {
            panic!()
        };
        assert_close(total.log10(), 12.0 * (2.0 * tiny).log10());
    }
}

#[test]
fn any_constraint_can_be_split_with_no_answer_changed() {
    let mut helpers = 0;
    check(
        1500,
        (scored_networks(), permutations(7)),
        |(spec, order)| {
            let (network, ranks) = (spec.build(), order.ordering(spec.domains.len()));
            let mut split = network.without(&network.constraint_ids().collect_vec());
            for constraint in network.constraints() {
                if !constraint.split_into(
                    &mut split,
                    &network,
                    &|var| ranks.position(var),
                    &Budget::default(),
                ) {
                    split.add_constraint(constraint.clone());
                }
            }
            helpers += split.variable_count() - network.variable_count();
            let (instance, truth) = (instance_of(split), Truth::of(&spec));
            for task in [Task::Count, Task::Optimize] {
                let setup = Setup {
                    task,
                    ..Setup::new(CLUSTER_TREE, &instance)
                };
                let mut answer = run(&instance, &setup, &Budget::default()).unwrap();
                if let Answer::Optimum(values, _) = &mut answer {
                    values.truncate(network.variable_count());
                }
                truth.check(&answer);
            }
        },
    );
    assert!(helpers > 500, "{helpers}");
}

#[test]
fn one_long_constraint_is_easy() {
    let names = (0..40).map(|index| format!("x{index}")).collect_vec();
    let variables = names
        .iter()
        .map(|name| format!("{name} = '0..1'\n"))
        .join("");
    let sum = names.join(" + ");
    let ones = names.iter().map(|name| format!("{name} == 1"));
    let cases = [
        (format!("{sum} == 20"), 137_846_528_820),
        (format!("2 >= {sum}"), 1 + 40 + 780),
        (format!("({sum}) % 2 == 1"), 1 << 39),
        (
            format!("{} == {}", names[..20].join(" + "), names[20..].join(" + ")),
            137_846_528_820,
        ),
        (format!("max({}) == 1", names.join(", ")), (1 << 40) - 1),
        (ones.clone().join(" or "), (1 << 40) - 1),
    ];
    for (condition, count) in cases {
        let instance = Instance::parse(
            "long",
            &format!("constraints = ['{condition}']\n[variables]\n{variables}"),
        );
        let answer = |task| {
            run(
                &instance,
                &automatic(&instance, task),
                &Budget::default().trial(100_000_000),
            )
            .unwrap()
        };
        assert_eq!(
            answer(Task::Count).count(),
            Some(Count::Small(count)),
            "{condition}"
        );
        let (setup, mut first) = (automatic(&instance, Task::Solve), 0);
        let take_one = |solution: &[ValueId]| {
            first = solution.len();
            std::ops::ControlFlow::Break(())
        };
        crate::methods::for_each_solution(
            &instance,
            &setup,
            &Budget::default().trial(100_000_000),
            take_one,
        )
        .unwrap();
        assert_eq!(first, 40);
        assert!(
            matches!(answer(Task::Solve), Answer::Solution(Some(values)) if values.len() == 40)
        );
        assert!(
            matches!(answer(Task::Query), Answer::Marginals(marginals) if marginals.values.len() == 40)
        );
    }
}

#[test]
fn questions_about_some_variables_agree_with_brute_force() {
    let specs = prop_oneof![10 => scored_networks(), 10 => formulas(), 1 => dense_networks()];
    check(
        500,
        (specs, permutations(11), 1..5usize),
        |(spec, order, size)| {
            let kept = order
                .vars(spec.domains.len())
                .into_iter()
                .take(size)
                .collect_vec();
            let (instance, mut truth) = (
                instance_of(spec.build()),
                BTreeMap::<Vec<ValueId>, (u128, f64)>::new(),
            );
            for solution in oracle::solutions(&spec) {
                let sums = truth
                    .entry(kept.iter().map(|&var| solution[var]).collect())
                    .or_default();
                *sums = (
                    sums.0 + 1,
                    sums.1 + oracle::cost_and_weight(&spec, &solution).1,
                );
            }
            let has_costs = instance.network().scoring() == Some(Scoring::Costs);
            let tasks = [Task::Count, Task::Query, Task::Optimize].into_iter();
            for task in
                tasks.filter(|&task| !(kept.is_empty() || has_costs && task == Task::Optimize))
            {
                for method in [AUTO, focus::method_for(task).unwrap()] {
                    let setup = Setup {
                        task,
                        ..Setup::new(method, &instance)
                    }
                    .with_choice(Focus(kept.clone()));
                    check_focused(&narrated(&instance, &setup).0, task, &truth);
                }
            }
        },
    );
}

/// `truth` has the number and the weight of the solutions with each tuple.
fn check_focused(answer: &Answer, task: Task, truth: &BTreeMap<Vec<ValueId>, (u128, f64)>) {
    let weights = truth.values().map(|sums| sums.1);
    match task {
        Task::Count => assert_eq!(answer.count(), Some(Count::Small(truth.len() as u128))),
        Task::Query => {
            let Joint { rows, .. } = answer.conclusion().unwrap();
            for ((tuple, share), (expected, &(count, weight))) in rows.iter().zip_eq(truth) {
                assert_eq!(tuple, expected);
                assert_close(share.fraction, weight / weights.clone().sum::<f64>());
                assert!(
                    share
                        .count
                        .as_ref()
                        .is_none_or(|found| *found == Count::Small(count))
                );
            }
        }
        _ if truth.is_empty() => assert!(matches!(answer, Answer::Solution(None))),
        _ => {
            let Likeliest { values, weight, .. } = answer.conclusion().unwrap();
            assert_close(weight.log10(), truth[values].1.log10());
            assert_close(weight.log10(), weights.fold(0.0, f64::max).log10());
        }
    }
}
