//! The library, used as another crate would use it.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use tdcsp::{ErrorKind, Format, Method, Network, NetworkBuilder, Options, Order, Task, Value};

fn with_method(method: Method) -> Options {
    let mut options = Options::default();
    options.method = Some(method);
    options
}

fn ring(size: usize) -> Network {
    let mut builder = NetworkBuilder::default();
    for index in 0..size {
        builder.variable(&format!("R{index}"), 0..3).unwrap();
    }
    for index in 0..size {
        builder
            .all_different(&[&format!("R{index}"), &format!("R{}", (index + 1) % size)])
            .unwrap();
    }
    builder.build()
}

#[test]
fn every_method_and_ordering_agrees_with_the_chromatic_polynomial() {
    use Order::*;
    let network = ring(7);
    let listed = Listed(network.variables().map(String::from).collect());
    for order in [
        File,
        MaxCardinality,
        MinWidth,
        MinDegree,
        MinFill,
        Best,
        Exact,
        listed,
    ] {
        let is_complete =
            |method: &&Method| method.answers(Task::Solve) && **method != Method::Acyclic;
        for &method in Method::ALL.iter().filter(is_complete) {
            let mut options = Options::default();
            (options.order, options.method) = (Some(order.clone()), Some(method));
            assert_eq!(
                network.count(&options).unwrap().to_u128(),
                Some((1 << 7) - 2)
            );
            let solution = network.solve(&options).unwrap().unwrap();
            let values: Vec<&Value> = solution.iter().map(|(_, value)| value).collect();
            assert!((0..7).all(|index| values[index] != values[(index + 1) % 7]));
            assert_eq!(
                (
                    network.decompose(&options).unwrap().width,
                    network.order(&options).unwrap().fill
                ),
                (2, 4)
            );
        }
    }
    let large = ring(130).count(&Options::default()).unwrap();
    assert_eq!(
        (large.to_u128(), &*large.to_string()),
        (None, "1361129467683753853853498429727072845826")
    );
}

#[test]
fn faults_are_errors_of_their_kind() {
    let mut builder = NetworkBuilder::default();
    builder.variable("Ab", [1, 2]).unwrap();
    let graph = Network::parse("g.gr", "p tw 2 1\n1 2\n").unwrap();
    let mut options = Options::default();
    options.method = Some(Method::Backtracking);
    for (error, message) in [
        (builder.variable("Ab", [1]).err(), "declared twice"),
        (builder.variable("B", [1, 1]).err(), "listed twice"),
        (
            builder.allowed(&["Ab"], [[3]]).err(),
            "has 3, which is no value of Ab",
        ),
        (
            builder.allowed(&["Ab"], [[1, 2]]).err(),
            "does not have 1 value",
        ),
        (
            builder.all_different(&["Ac"]).err(),
            "unknown variable `Ac`",
        ),
        (
            Network::parse("n.toml", "[variables]\nA = 3").err(),
            "n.toml, line 2",
        ),
        (graph.count(&options).err(), "values"),
        (graph.solve(&Options::default()).err(), "values"),
        (
            graph.trace(&options, |_| ControlFlow::Continue(())).err(),
            "values",
        ),
    ] {
        let error = error.expect(message);
        assert!(
            error.kind() == ErrorKind::Input && error.to_string().contains(message),
            "{error}"
        );
    }
    assert_eq!(builder.build().count(&options).unwrap().to_u128(), Some(2));
    options.time = Some(Duration::ZERO);
    assert_eq!(
        ring(60).count(&options).unwrap_err().kind(),
        ErrorKind::Limit
    );
}

/// A lawn that rain or a hose may wet.
fn lawn() -> Network {
    let mut builder = NetworkBuilder::default();
    for name in ["Rain", "Hose", "Wet"] {
        builder.variable(name, [false, true]).unwrap();
    }
    let wet = [
        ([false, false, false], 1.0),
        ([false, true, false], 0.1),
        ([false, true, true], 0.9),
        ([true, false, false], 0.2),
        ([true, false, true], 0.8),
        ([true, true, true], 1.0),
    ];
    builder.weights(&["Rain"], [([true], 0.2)], 0.8).unwrap();
    builder.weights(&["Hose"], [([true], 0.5)], 0.5).unwrap();
    builder.weights(&["Rain", "Hose", "Wet"], wet, 0.0).unwrap();
    builder.build()
}

#[track_caller]
fn assert_near(found: f64, expected: f64) {
    assert!((found - expected).abs() < 1e-12, "{found} for {expected}");
}

#[test]
fn weights_give_totals_probabilities_and_the_likeliest_values() {
    let (dry, mut options) = (lawn(), Options::default());
    let mut wet = dry.clone();
    wet.fix("Wet", true).unwrap();
    assert_near(dry.count(&options).unwrap().weight().unwrap().to_f64(), 1.0);

    // The three ways to be wet weigh 0.36, 0.08 and 0.1.
    let count = wet.count(&options).unwrap();
    assert_eq!(count.to_u128(), Some(3));
    assert_near(count.weight().unwrap().to_f64(), 0.54);
    assert_near(
        wet.query(&options)
            .unwrap()
            .probability("Rain", true)
            .unwrap(),
        0.18 / 0.54,
    );
    let best = wet.optimize(&options).unwrap().unwrap();
    assert_near(best.value.to_f64(), 0.36);
    assert_eq!(best.solution.get("Rain"), Some(&Value::Bool(false)));

    options.focus = vec!["Hose".into()];
    let best = wet.optimize(&options).unwrap().unwrap();
    assert_near(best.value.to_f64(), 0.46);
    assert_eq!(
        (best.solution.get("Hose"), best.solution.get("Rain")),
        (Some(&Value::Bool(true)), None)
    );
    assert_eq!(wet.query(&options).unwrap().joint().unwrap().count(), 2);
    let projected = wet.count(&options).unwrap();
    assert_eq!((projected.to_u128(), projected.weight()), (Some(2), None));
}

#[test]
fn what_is_written_reads_back_the_same() {
    let options = Options::default();
    for (format, name) in [(Format::Toml, "lawn.toml"), (Format::Uai, "lawn.uai")] {
        let mut text = Vec::new();
        lawn()
            .forbid("Wet", false)
            .unwrap()
            .write(format, &mut text, &options)
            .unwrap();
        let read = Network::parse(name, str::from_utf8(&text).unwrap()).unwrap();
        assert_eq!(Format::of_file(name), Some(format));
        assert_near(
            read.count(&options).unwrap().weight().unwrap().to_f64(),
            0.54,
        );
    }
    let full = ring(7).write(Format::Toml, &mut [0; 10][..], &options);
    assert_eq!(full.unwrap_err().kind(), ErrorKind::Output);

    let file = tempfile::NamedTempFile::with_suffix(".td").unwrap();
    ring(7).write(Format::Td, file.as_file(), &options).unwrap();
    assert_eq!(ring(7).check(&file).unwrap().width, 2);
    assert_eq!(ring(8).check(&file).unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn a_soft_constraint_that_is_refused_adds_nothing() {
    let mut builder = NetworkBuilder::default();
    builder.variable("A", 1..=3).unwrap();
    builder.costs(&["A"], [([1], 7), ([2], 4)], None).unwrap();
    for (error, message) in [
        (builder.weights(&["A"], [([1], 0.5)], 1.0).err(), "not both"),
        (
            builder.weights(&["A"], [([1], f64::NAN)], 1.0).err(),
            "not NaN",
        ),
        (
            builder.costs(&["A"], [([1], 1), ([1], 2)], None).err(),
            "index 1 is listed twice",
        ),
        (
            builder.costs(&["A"], [([1], i64::MAX)], None).err(),
            "overflow",
        ),
    ] {
        assert!(error.expect(message).to_string().contains(message));
    }
    builder.costs(&["A"], [([2], 5)], Some(0)).unwrap();
    let best = builder
        .build()
        .optimize(&Options::default())
        .unwrap()
        .unwrap();
    assert_eq!(
        (best.value.to_string(), best.solution.get("A")),
        ("7".into(), Some(&Value::Int(1)))
    );
}

/// Thirty pigeons want a hole each, of twenty-nine. Search finds the best at once, and cannot prove
/// it.
fn pigeons() -> Network {
    let mut builder = NetworkBuilder::default();
    for pigeon in 0..30 {
        let name = format!("P{pigeon}");
        builder.variable(&name, 0..29).unwrap();
        for other in 0..pigeon {
            let clashes = (0..29).map(|hole| ([hole, hole], 1));
            builder
                .costs(&[&name, &format!("P{other}")], clashes, Some(0))
                .unwrap();
        }
    }
    builder.build()
}

#[test]
fn a_cancelled_search_keeps_its_best_solution() {
    let (cancel, heard) = (Arc::new(AtomicBool::new(false)), Arc::new(Mutex::new(None)));
    let mut options = with_method(Method::Backtracking);
    options.cancel = Some(Arc::clone(&cancel));
    let told = Arc::clone(&heard);
    options.on_progress(move |progress| {
        if let Some(upper) = progress.bounds.as_ref().and_then(|bounds| bounds.upper) {
            *told.lock().unwrap() = Some(upper.to_f64());
            cancel.store(true, Relaxed);
        }
    });

    let error = pigeons().optimize(&options).unwrap_err();
    let bounds = error.bounds().unwrap();
    let best = bounds.best.as_ref().unwrap();
    assert_eq!(
        (error.kind(), bounds.upper),
        (ErrorKind::Cancelled, Some(best.value))
    );
    assert!((1.0..=heard.lock().unwrap().unwrap()).contains(&best.value.to_f64()));
    assert!(bounds.lower.is_none_or(|lower| lower.to_f64() <= 1.0));

    // The flag stays set, so any long task ends.
    let steps = ring(2000).trace(&options, |_| ControlFlow::Continue(()));
    assert_eq!(steps.unwrap_err().kind(), ErrorKind::Cancelled);
}

#[test]
fn calls_can_share_one_time_limit() {
    let mut options = with_method(Method::Backtracking);
    options.time = Some(Duration::from_secs(1));
    options.started = Instant::now().checked_sub(Duration::from_secs(2));
    let error = ring(22).count(&options).unwrap_err();
    assert!(error.to_string().contains("time limit of 1 s"), "{error}");
}

#[test]
fn a_compiled_tree_is_still_right_after_a_question_that_failed() {
    let mut options = Options::default();
    options.memory = 10_000;
    let tree = Network::open("sudoku").unwrap().compile(&options);
    assert_eq!(
        tree.and_then(|tree| tree.count()).unwrap_err().kind(),
        ErrorKind::Limit
    );

    let cancel = Arc::new(AtomicBool::new(false));
    options = Options::default();
    options.cancel = Some(Arc::clone(&cancel));
    let mut tree = ring(5000).compile(&options).unwrap();
    cancel.store(true, Relaxed);
    assert_eq!(
        tree.fix("R0", 1).unwrap().query().unwrap_err().kind(),
        ErrorKind::Cancelled
    );
    cancel.store(false, Relaxed);
    assert_near(
        tree.marginal("R1").unwrap().probability("R1", 0).unwrap(),
        0.5,
    );
    assert!(tree.fix("R0", 3).is_err() && tree.weigh("R0", &[1.0; 3]).is_err());
    assert_eq!(tree.marginal("R0").unwrap().probability("R0", 1), Some(1.0));
}

#[test]
fn a_part_or_a_focus_is_never_silently_ignored() {
    let (network, mut shared, mut focused) = (ring(9), Options::default(), Options::default());
    shared.part = Some((2, 3));
    focused.focus = vec!["R0".into()];
    for options in [&shared, &focused] {
        let errors = [
            network.solve(options).err(),
            network
                .for_each_solution(options, |_| ControlFlow::Continue(()))
                .err(),
            network.steps(options, |_| ControlFlow::Continue(())).err(),
            network.compile(options).err(),
            network.compare(options).err(),
        ];
        assert!(
            errors
                .into_iter()
                .all(|error| error.unwrap().kind() == ErrorKind::Input)
        );
    }

    shared.order = Some(Order::Best);
    let share = |part| {
        (shared.part, shared.seed) = (Some((part, 3)), part);
        network.count(&shared).unwrap().to_u128().unwrap()
    };
    assert_eq!((1..=3).map(share).sum::<u128>(), (1 << 9) - 2);
}

#[test]
fn extreme_options_are_harmless() {
    let mut options = Options::default();
    options.width = Some(usize::MAX);
    options.threads = Some(NonZeroUsize::MAX);
    options.time = Some(Duration::MAX);
    assert!(ring(5).relax(&options).unwrap().dropped.is_empty());
    assert!(ring(5).cutset(&options).unwrap().variables.is_empty());
    assert_eq!(ring(5).count(&options).unwrap().to_u128(), Some(30));
}

#[test]
fn a_relaxed_network_keeps_the_sense_of_its_objective() {
    let text = r#"<instance format="XCSP3" type="COP"><variables><var id="x">1..4</var></variables>
        <objectives><maximize>x</maximize></objectives></instance>"#;
    let options = Options::default();
    let rest = Network::parse("most.xml", text)
        .unwrap()
        .relax(&options)
        .unwrap()
        .network;
    let best = rest.optimize(&options).unwrap().unwrap();
    assert_eq!(best.objective.map(|value| value.to_f64()), Some(4.0));
}
