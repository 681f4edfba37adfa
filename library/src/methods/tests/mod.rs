mod answers;
mod auto;
mod covers;
mod extraction;
mod large;
mod search;

use std::sync::Arc;

use itertools::Itertools;

use super::acyclic::ACYCLIC;
use super::auto::{AUTO, KeepsOrdering};
use super::backtracking::{BACKTRACKING, PLAIN_BACKTRACKING};
use super::clustering::TREE_CLUSTERING;
use super::compare::COMPARE;
use super::cutset::CUTSET;
use super::elimination::{ADAPTIVE_CONSISTENCY, BUCKET_TREE, CLUSTER_TREE, DISTRIBUTED};
use super::triangulation::TRIANGULATE;
use super::{ALL, opening_setup};
use crate::base::{Budget, Limits, Stop};
use crate::engine::{
    Answer, Engine, Failure, Goal, Instance, Narrated, RunState, Setup, Step, Task, follow, run,
};
use crate::formats::{Document, OrderChoice, examples};
use crate::inference::Count;
use crate::testing::{NetworkSpec, check, oracle};

fn automatic(instance: &Instance, task: Task) -> Setup {
    Setup {
        task,
        ..Setup::new(AUTO, instance)
    }
}

fn instance_of(network: crate::network::Network) -> Instance {
    Instance::new(Document {
        network,
        ..Document::default()
    })
}

/// The two methods of Dechter and Pearl, solving and counting.
fn setups(instance: &Instance, order: OrderChoice) -> impl Iterator<Item = Setup> {
    let base = Setup {
        order,
        ..opening_setup(instance)
    };
    let pairs = [TREE_CLUSTERING, ADAPTIVE_CONSISTENCY]
        .into_iter()
        .cartesian_product([Task::Solve, Task::Count]);
    pairs.map(move |(method, task)| Setup {
        method,
        task,
        ..base.clone()
    })
}

/// Runs watched and unwatched, and checks that the two agree, that the phases come as announced,
/// and that every step has a sentence and stays within its phase's pseudocode.
fn narrated(instance: &Instance, setup: &Setup) -> (Answer, Vec<Step>) {
    let plan = setup.plan(instance, &Budget::default()).unwrap();
    let (mut steps, mut announced) = (Vec::new(), setup.phases(instance));
    let mut listen = |narrated: Narrated| {
        let Narrated {
            phase,
            step,
            narrator,
            number,
        } = narrated;
        assert!(narrated.sentence().ends_with('.'), "{step:?}");
        let lines = (phase.pseudocode)(narrator.setup).len();
        assert!(
            number == 0 || step.pseudocode_line(phase).is_none_or(|line| line < lines),
            "{step:?}"
        );
        if let Step::Begin(_, Some(stage)) = step {
            // A stage that goes back to the given network does not list those that it skips.
            let is_new = |phase: &&crate::engine::Phase| !announced.contains(phase);
            let begun = steps
                .iter()
                .filter_map(Step::phase_begun)
                .skip(1)
                .collect_vec();
            announced = match phase.name {
                "restore" => {
                    [begun, stage.phases.iter().filter(is_new).copied().collect()].concat()
                }
                _ => stage.phases.clone(),
            };
        }
        steps.push(step.clone());
    };
    let answer = follow(instance, setup, &plan, &Budget::default(), &mut listen).unwrap();
    let unwatched = run(instance, setup, &Budget::default()).unwrap();
    assert_eq!(format!("{answer:?}"), format!("{unwatched:?}"));
    let phases = steps.iter().filter_map(Step::phase_begun).collect_vec();
    assert!(announced.starts_with(&phases[1..]), "{phases:?}");
    (answer, steps)
}

#[test]
fn no_two_methods_share_a_name() {
    assert!(super::names().into_iter().all_unique());
}

/// The count, after checking that every method finds the same and solves accordingly.
fn count(instance: &Instance) -> String {
    let mut counts = Vec::new();
    let mut solvable = Vec::new();
    for setup in setups(instance, opening_setup(instance).order) {
        match run(instance, &setup, &Budget::default()).unwrap() {
            Answer::Count(count) | Answer::Weighed(Some(count), _) => {
                counts.push(count.to_string())
            }
            Answer::Solution(solution) => solvable.push(
                solution
                    .inspect(|values| {
                        assert!(oracle::is_solution(
                            &NetworkSpec::read(instance.network()),
                            values
                        ))
                    })
                    .is_some(),
            ),
            other => panic!("{other:?}"),
        }
    }
    assert!(
        counts.iter().all_equal()
            && solvable
                .iter()
                .all(|&solvable| solvable == (counts[0] != "0"))
    );
    counts.remove(0)
}

fn chain(length: usize) -> Instance {
    let constraints = (1..length)
        .map(|index| format!("'x{} != x{index}'", index - 1))
        .join(",");
    let variables = (0..length)
        .map(|index| format!("x{index} = '1..3'\n"))
        .join("");
    Instance::parse(
        "chain",
        &format!("constraints = [{constraints}]\n[variables]\n{variables}"),
    )
}

fn engine(instance: Instance, timeline_cap: usize) -> Engine {
    let setup = opening_setup(&instance);
    Engine::with_timeline_cap(
        Arc::new(instance),
        setup,
        Limits::default(),
        Arc::new(|| ()),
        timeline_cap,
    )
}

#[test]
fn the_examples_have_their_known_counts() {
    let known = [
        ("buckets", "18"),
        ("divisors", "9"),
        ("hidden-star", "8"),
        ("acyclic", "0"),
        ("acyclic-solvable", "1"),
        ("not-minimal", "1"),
        ("needs-every-edge", "189"),
        ("near-queens", "61122"),
        ("queens", "4"),
        ("australia", "18"),
        ("zebra", "1"),
        ("grid", "7812"),
    ];
    for example in examples::ALL
        .iter()
        .filter(|example| example.name != "sudoku")
    {
        let instance = Instance::example(example.name);
        let expected = match known.iter().find(|(name, _)| *name == example.name) {
            Some((_, count)) => count.to_string(),
            None => oracle::solutions(&NetworkSpec::read(instance.network()))
                .len()
                .to_string(),
        };
        assert_eq!(count(&instance), expected, "{}", example.name);
    }
    let files = std::fs::read_dir(env!("EXAMPLES")).unwrap().flatten();
    assert_eq!(
        files
            .filter(|file| file.path().extension().unwrap() == "toml")
            .count(),
        examples::ALL.len()
    );
}

#[test]
fn degenerate_networks() {
    for (constraints, variables, expected) in [
        ("", "", "1"),
        ("'1 == 2'", "", "0"),
        ("", "A = []\nB = [1]", "0"),
        ("", "A = '1..3'\nB = '1..5'", "15"),
        ("'A', 'not A'", "A = [true, false]", "0"),
        ("'A < B', 'B < A + 2'", "A = '-2..2'\nB = '-2..2'", "4"),
        (
            "{ all_different = ['A', 'B', 'C'] }",
            "A = [1, 2]\nB = [2, 1]\nC = [1, 2]",
            "0",
        ),
        (
            "{ all_different = ['A', 'B'] }",
            "A = '1..1000'\nB = '501..1500'",
            "999500",
        ),
        (
            "'A + B == C'",
            "A = '1..100'\nB = '1..100'\nC = '1..100'",
            "4950",
        ),
    ] {
        assert_eq!(
            count(&Instance::parse(
                "test",
                &format!("constraints = [{constraints}]\n[variables]\n{variables}")
            )),
            expected,
            "{constraints}"
        );
    }
}

#[test]
fn counts_are_exact_far_beyond_a_machine_word() {
    assert_eq!(
        count(&chain(300)),
        (num_bigint::BigUint::from(3u8) << 299u32).to_string()
    );
}

#[test]
fn a_table_past_the_limit_is_blamed_on_its_cluster() {
    let names = (0..14).map(|index| format!("x{index}")).collect_vec();
    let instance = Instance::parse(
        "wide",
        &format!(
            "constraints = [{{ scope = {names:?} }}]\n[variables]\n{} = '0..9'",
            names.join(" = '0..9'\n")
        ),
    );
    for setup in setups(&instance, OrderChoice::File) {
        let failure = run(
            &instance,
            &setup,
            &Budget::new(
                Limits {
                    memory: 1 << 20,
                    time: None,
                },
                None,
            ),
        )
        .unwrap_err();
        assert!(matches!(
            failure,
            Failure::Limit {
                stop: Stop::Memory { .. },
                ..
            }
        ));
        let text = failure.explain(instance.network());
        assert!(
            text.contains("14 variables, up to 1.0e14 tuples") && text.contains("1 MiB"),
            "{text}"
        );
    }
}

#[test]
fn a_capped_timeline_still_steps_back_to_the_start() {
    const CAP: usize = 30_000;
    let state = |engine: &Engine| {
        let RunState {
            scene,
            step,
            number,
            ..
        } = engine.state().unwrap();
        (
            number,
            step.sentence(engine.state().unwrap().narrator()),
            scene.reached,
            scene.tables.len(),
            scene.messages.len(),
            scene.values.clone(),
        )
    };
    let (mut roomy, mut capped) = (engine(chain(60), usize::MAX), engine(chain(60), CAP));
    for engine in [&mut roomy, &mut capped] {
        engine.go(Goal::End);
        engine.settle();
    }
    assert!(capped.timeline().bytes() <= CAP && capped.timeline().first() > 0);
    while state(&roomy).0 > 0 {
        for engine in [&mut roomy, &mut capped] {
            (0..7).for_each(|_| engine.step_back());
            engine.settle();
        }
        assert_eq!(state(&capped), state(&roomy));
    }
}

#[test]
fn the_worker_runs_only_so_far_ahead_and_the_newest_setup_wins() {
    let mut engine = engine(chain(5000), usize::MAX);
    engine.settle();
    assert!(engine.state().unwrap().last.is_none() && engine.timeline().last() <= 20_001);

    engine.go(Goal::Within(TRIANGULATE, 5));
    for order in OrderChoice::rules() {
        engine.configure(Setup {
            order,
            method: ADAPTIVE_CONSISTENCY,
            task: Task::Count,
            ..engine.setup().clone()
        });
    }
    engine.settle();
    let state = engine.state().unwrap();
    assert_eq!(
        (state.phase, &state.setup.order),
        (TRIANGULATE, &OrderChoice::rules().last().unwrap())
    );
}

fn generated(family: crate::formats::generate::Family) -> Instance {
    instance_of(
        crate::formats::generate::Recipe {
            family,
            values: 3,
            tightness: None,
            seed: 0,
        }
        .make()
        .unwrap(),
    )
}

#[test]
fn an_open_ordering_is_improved_until_the_tables_are_sparse() {
    let instance = generated(crate::formats::generate::Family::Grid {
        rows: 10,
        columns: 10,
    });
    let tuples = [true, false].map(|is_open| {
        let budget = Budget::default().with_threads(2);
        let setup = automatic(&instance, Task::Count).with_option(KeepsOrdering(!is_open));
        let answer = run(&instance, &setup, &budget);
        assert!(matches!(answer, Ok(Answer::Count(count)) if count.to_string() == "508279521493590763140"));
        budget.usage().tuples
    });
    // A front along a row of ten has at most 3·3·2^8 colourings, and there are a hundred fronts.
    assert!(
        tuples[0] <= 100 * 2304 && tuples[0] < tuples[1],
        "{tuples:?}"
    );
}

#[test]
fn at_fixed_width_work_and_memory_grow_linearly() {
    let [small, large] = [500, 5000].map(|size| {
        let instance = generated(crate::formats::generate::Family::KTree {
            size,
            k: 2,
            keep: 1.0,
        });
        let budget = Budget::default();
        assert!(matches!(
            run(&instance, &automatic(&instance, Task::Solve), &budget),
            Ok(Answer::Solution(Some(_)))
        ));
        [budget.progress().work, budget.usage().peak_bytes]
    });
    assert!(
        (0..2).all(|index| large[index] <= 11 * small[index]),
        "{small:?} {large:?}"
    );
}
