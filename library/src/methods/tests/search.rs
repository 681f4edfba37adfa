//! Every strategy of every search against brute force, with each bound checked as it is claimed.

use std::sync::Mutex;

use fastrand::Rng;
use itertools::Itertools;
use proptest::option;
use proptest::prelude::any;
use proptest::sample::select;

use super::answers::{Truth, assert_close};
use super::*;
use crate::engine::{Method, SteppedInto, run_telling};
use crate::inference::{Known, Merit};
use crate::methods::and_or::AND_OR;
use crate::methods::backtracking::*;
use crate::methods::mini_bucket::{Bounded, MINI_BUCKET};
use crate::methods::searching::SearchStep;
use crate::network::Scoring;
use crate::search::{Event, IBound, Lookahead, Pick, SearchOptions, ValueOrder};
use crate::testing::scored_networks;

const SEARCHES: [&Method; 5] = [
    BACKTRACKING,
    BACKJUMPING,
    DOMAIN_SPLITTING,
    RESTARTS,
    AND_OR,
];

fn setup(instance: &Instance, method: &'static Method, task: Task, pick: Option<Pick>) -> Setup {
    Setup {
        task,
        ..Setup::new(method, instance)
    }
    .with_option(SearchOptions {
        pick,
        ..SearchOptions::default()
    })
}

fn events(steps: &[Step]) -> impl Iterator<Item = &Event> {
    steps
        .iter()
        .filter_map(|step| step.downcast().map(|SearchStep(moved)| &moved.event))
}

#[test]
fn every_strategy_agrees_with_brute_force_and_every_bound_encloses_the_truth() {
    let options = (
        select(&Lookahead::ALL),
        select(&Pick::ALL),
        select(&ValueOrder::ALL),
    );
    let cases = (
        scored_networks(),
        options,
        1..4usize,
        option::weighted(0.3, -4..12i64),
        any::<bool>(),
    );
    check(
        1500,
        cases,
        |(spec, (lookahead, pick, values), i_bound, cost_bound, is_opened)| {
            let (mut network, mut truth) = (spec.build(), Truth::of(&spec));
            let has_weights = network.scoring() == Some(Scoring::Weights);
            if let Some(bound) = cost_bound.filter(|_| network.scoring() == Some(Scoring::Costs)) {
                network.bound_cost(bound);
                truth = truth.below(bound);
            }
            let instance = instance_of(network);
            let options = SearchOptions {
                lookahead: Some(lookahead),
                pick: Some(pick),
                values: Some(values),
            };
            for method in SEARCHES.into_iter().chain([MINI_BUCKET, AUTO]) {
                for &task in method.tasks {
                    let setup = setup(&instance, method, task, None)
                        .with_option(options)
                        .with_option(IBound(Some(i_bound)));
                    let setup = setup.with_option(if is_opened {
                        SteppedInto::All
                    } else {
                        SteppedInto::None
                    });
                    truth.check(&narrated(&instance, &setup).0);
                    let check_claims = |known: &Known| truth.check_known(known, has_weights);
                    run_telling(&instance, &setup, &Budget::default(), &check_claims).unwrap();
                }
            }
        },
    );
}

const EXERCISE: &str = "constraints = ['Q1 != Q4', 'Q1 == Q2', 'Q3 != Q2', 'Q3 != Q4', 'Q4 == Q5']
    ordering = 'file'
    [variables]
    Q1 = ['A', 'B', 'C', 'E']
    Q2 = ['B', 'C', 'D']
    Q3 = ['B', 'C', 'D']
    Q4 = ['B', 'C', 'D']
    Q5 = ['A', 'C', 'E']";

#[test]
fn a_published_exercise_takes_its_twenty_and_nine_extensions() {
    let instance = Instance::parse("exercise", EXERCISE);
    let extensions = |method| {
        let budget = Budget::default();
        run(
            &instance,
            &setup(&instance, method, Task::Solve, None),
            &budget,
        )
        .unwrap();
        1 + budget.usage().tuples
    };
    assert_eq!(
        [PLAIN_BACKTRACKING, FORWARD_CHECKING].map(extensions),
        [20, 9]
    );
}

#[test]
fn backjumping_passes_over_what_had_no_part_in_a_dead_end() {
    let text = "constraints = ['D > A', 'B != C']\nordering = 'file'\n[variables]\nA = [3, 1]\nB = [1, 2]\nC = [1, 2]\nD = [1, 2]";
    let instance = Instance::parse("jump", text);
    let steps = narrated(&instance, &setup(&instance, BACKJUMPING, Task::Solve, None)).1;
    let jumps = events(&steps).filter_map(|event| match event {
        Event::Jumped {
            var,
            culprits,
            skipped,
            ..
        } => Some(
            [&[*var][..], culprits, skipped].map(|vars| vars.iter().map(|var| var.0).collect_vec()),
        ),
        _ => None,
    });
    assert_eq!(jumps.collect_vec(), [[vec![3], vec![0], vec![2, 1]]]);
}

#[test]
fn the_cache_makes_a_chain_linear_and_its_depth_needs_no_stack() {
    let (instance, budget) = (chain(20_000), Budget::default());
    let along_the_file = |task| Setup {
        order: OrderChoice::File,
        ..setup(&instance, AND_OR, task, None)
    };
    let count = run(&instance, &along_the_file(Task::Count), &budget)
        .unwrap()
        .count()
        .unwrap();
    assert_close(
        count.scaled().log10(),
        3f64.log10() + 19_999.0 * 2f64.log10(),
    );
    assert!(budget.usage().tuples <= 6 * 20_000, "{:?}", budget.usage());
    assert!(matches!(
        run(&instance, &along_the_file(Task::Solve), &budget),
        Ok(Answer::Solution(Some(_)))
    ));
}

/// Variables near one another, as in a network that has structure.
fn nearby(rng: &mut Rng, count: usize, arity: usize) -> Vec<usize> {
    let start = rng.usize(..count);
    std::iter::repeat_with(|| (start + rng.usize(..9)) % count)
        .unique()
        .take(arity)
        .collect()
}

fn clauses(rng: &mut Rng) -> Instance {
    let count = 60;
    let lines = (0..rng.usize(140..215)).map(|_| {
        let literals = nearby(rng, count, 3)
            .into_iter()
            .map(|var| (var as i64 + 1) * if rng.bool() { 1 } else { -1 });
        format!("{} 0\n", literals.format(" "))
    });
    let lines = lines.collect_vec();
    Instance::parse(
        "random.cnf",
        &format!("p cnf {count} {}\n{}", lines.len(), lines.concat()),
    )
}

fn costs(rng: &mut Rng) -> Instance {
    let (count, tables, top) = (16, 60, 100_000);
    let mut text = format!("random {count} 3 {tables} {top}\n{}\n", ["3"; 16].join(" "));
    for _ in 0..tables {
        let arity = rng.usize(2..4);
        text += &format!(
            "{arity} {} 0 {}\n",
            nearby(rng, count, arity).iter().format(" "),
            3usize.pow(arity as u32)
        );
        for tuple in (0..arity).map(|_| 0..3).multi_cartesian_product() {
            text += &format!(
                "{} {}\n",
                tuple.iter().format(" "),
                if rng.u8(..20) == 0 {
                    top
                } else {
                    rng.u32(..20)
                }
            );
        }
    }
    Instance::parse("random.wcsp", &text)
}

fn gist(answer: Answer, instance: &Instance) -> String {
    let network = instance.network();
    if let Answer::Solution(Some(values)) | Answer::Optimum(values, _) = &answer {
        assert!(network.constraints().iter().all(|constraint| {
            constraint.allows(network, &|place| values[constraint.scope()[place]])
        }));
    }
    match answer {
        Answer::Solution(solution) => solution.is_some().to_string(),
        Answer::Optimum(_, merit) => format!("{merit:?}"),
        answer => answer.count().unwrap().to_string(),
    }
}

/// Too large for brute force, and so large enough to learn, restart and fill the cache.
#[test]
fn on_larger_networks_search_agrees_with_elimination_in_any_memory() {
    let seen = Mutex::new([false; 4]);
    for seed in 0..18 {
        let rng = &mut Rng::with_seed(seed);
        let (instance, tasks) = if seed % 3 == 0 {
            (costs(rng), &[Task::Optimize][..])
        } else {
            (clauses(rng), &[Task::Count, Task::Solve][..])
        };
        for &task in tasks {
            let expected = gist(
                run(
                    &instance,
                    &setup(&instance, CLUSTER_TREE, task, None),
                    &Budget::default(),
                )
                .unwrap(),
                &instance,
            );
            let searches = [
                (AND_OR, None),
                (AND_OR, Some(Pick::Conflicts)),
                (RESTARTS, None),
            ];
            for (method, pick) in searches
                .into_iter()
                .filter(|&(method, _)| method == AND_OR || task != Task::Count)
            {
                let setup = setup(&instance, method, task, pick).with_option(IBound(Some(3)));
                let (answer, steps) = narrated(&instance, &setup);
                assert_eq!(gist(answer, &instance), expected, "{seed} {setup:?}");
                for event in events(&steps) {
                    let has_learned = matches!(event, Event::Decided(_, consequences) if consequences.learned > 0);
                    let kinds = [
                        has_learned,
                        matches!(event, Event::Restarted(_)),
                        matches!(event, Event::Recalled { .. }),
                        matches!(event, Event::Reduced(_)),
                    ];
                    seen.lock()
                        .unwrap()
                        .iter_mut()
                        .zip(kinds)
                        .for_each(|(seen, is_it)| *seen |= is_it);
                }
                let memory = if task == Task::Optimize {
                    200_000
                } else {
                    8000
                };
                let cramped = Budget::new(Limits { memory, time: None }, None);
                assert_eq!(
                    gist(run(&instance, &setup, &cramped).unwrap(), &instance),
                    expected
                );
                assert!(cramped.usage().peak_bytes <= memory);
            }
        }
    }
    assert_eq!(seen.into_inner().unwrap(), [true; 4]);
}

/// These have too many tuples to be listed, so each gets the propagator of its kind. Plain
/// backtracking only ever tests whole tuples.
#[test]
fn each_propagator_keeps_every_solution_and_no_other_tuple() {
    const CONSTRAINTS: [&str; 13] = [
        "<sum><list>x[]</list><coeffs>2 -1 # 1 -3</coeffs><condition>(eq,#)</condition></sum>",
        "<sum><list>x[]</list><condition>(in,#..9)</condition></sum>",
        "<sum><list>x[]</list><condition>(ne,#)</condition></sum>",
        "<count><list>x[]</list><values>1 #</values><condition>(ge,3)</condition></count>",
        "<allDifferent>x[]</allDifferent><intension>lt(x[0],#)</intension><intension>lt(abs(x[1]),2)</intension><intension>eq(abs(x[2]),1)</intension>",
        "<cardinality><list>x[]</list><values>0 1 2 -1</values><occurs>1 0..1 1..2 0..#</occurs></cardinality>",
        "<element><list>x[0] x[1] x[2]</list><index>x[3]</index><value>x[4]</value></element>",
        "<lex><list>x[0] x[1] x[4]</list><list>x[2] x[3] x[0]</list><operator>lt</operator></lex>",
        "<maximum><list>x[0] x[1] x[2] x[3]</list><condition>(eq,x[4])</condition></maximum>",
        "<intension>imp(gt(mul(x[0],x[1]),#),le(dist(x[2],x[3]),if(lt(x[4],0),1,pow(x[4],2))))</intension>",
        "<intension>eq(add(div(x[0],x[1]),mod(x[2],3)),sub(x[3],min(x[4],#)))</intension>",
        "<circuit>x[]</circuit>",
        "<regular><list>x[]</list><transitions>(a,0,a)(a,1,b)(b,#,a)(b,2,b)(a,-1,a)</transitions><start>a</start><final>a</final></regular>",
    ];
    for (index, constraint) in CONSTRAINTS.into_iter().enumerate() {
        for seed in 0..3 {
            let constraint = constraint.replace('#', &(3 + seed).to_string());
            // One domain is wide enough to be shaved from its ends.
            let variables = "<array id='x' size='[5]'><domain for='x[4]'>-3..10</domain><domain for='others'>-1..3</domain></array>";
            let text = format!(
                "<instance format='XCSP3' type='CSP'><variables>{variables}</variables><constraints>{constraint}</constraints></instance>"
            );
            let instance = Instance::parse("one.xml", &text);
            let count = |(method, pick)| {
                run(
                    &instance,
                    &setup(&instance, method, Task::Count, pick),
                    &Budget::default(),
                )
                .unwrap()
                .count()
            };
            let searches = [
                (PLAIN_BACKTRACKING, None),
                (BACKTRACKING, None),
                (DOMAIN_SPLITTING, None),
                (RESTARTS, None),
                (AND_OR, Some(Pick::Fewest)),
            ];
            assert!(
                searches.map(count).iter().all_equal(),
                "{index}: {:?}",
                searches.map(count)
            );
        }
    }
}

#[test]
fn a_pigeonhole_needs_no_search() {
    let text = "constraints = [{ all_different = ['A', 'B', 'C', 'D', 'E'] }]\n[variables]\nA = '1..3'\nB = '1..3'\nC = '1..3'\nD = '1..3'\nE = '1..9'";
    let (instance, budget) = (Instance::parse("pigeons", text), Budget::default());
    let answer = run(
        &instance,
        &setup(&instance, BACKTRACKING, Task::Solve, None),
        &budget,
    );
    assert!(matches!(answer, Ok(Answer::Solution(None))) && budget.usage().tuples == 0);
}

#[test]
fn mini_buckets_tighten_to_the_answer_and_a_limit_keeps_what_was_proved() {
    let instance = costs(&mut Rng::with_seed(3));
    let optimise = |method, i_bound, budget: &Budget| {
        run(
            &instance,
            &setup(&instance, method, Task::Optimize, None).with_option(IBound(i_bound)),
            budget,
        )
    };
    let Ok(Answer::Optimum(_, optimum)) = optimise(MINI_BUCKET, Some(16), &Budget::default())
    else {
        panic!()
    };
    let bound = |i_bound| {
        optimise(MINI_BUCKET, Some(i_bound), &Budget::default())
            .unwrap()
            .conclusion::<Bounded>()
            .unwrap()
            .known
            .bound
            .unwrap()
    };
    assert!(bound(2).beats(bound(7)) && bound(7).beats(optimum));
    let failure = optimise(BACKTRACKING, None, &Budget::default().trial(1_500_000)).unwrap_err();
    let Some(Known {
        best: Some((_, best)),
        bound: Some(bound @ Merit::Cost(_)),
        ..
    }) = failure.known()
    else {
        panic!("{failure:?}")
    };
    assert!(bound.beats(optimum) && !best.beats(optimum));
}
