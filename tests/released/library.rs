//! A program that names every public item of the library, with its type.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::time::Duration;

use tdcsp_tui::{
    Count, Decomposition, Error, ErrorKind, Method, Network, NetworkBuilder, Options, Order,
    Ordering, Solution, Step, Value,
};

/// The traits that each type was released with. This only has to compile.
const _: fn() = || {
    fn shared<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
    fn comparable<
        T: Clone + Debug + Eq + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static,
    >() {
    }
    fn copied<T: Copy + Debug + Eq + Send + Sync>() {}
    fn displayed<T: Display>() {}
    fn hashed<T: Hash>() {}
    fn defaulted<T: Default + Debug + Send + Sync>() {}
    fn error<T: std::error::Error>() {}

    let _ = [
        shared::<Network>,
        shared::<Options>,
        shared::<Error>,
        error::<Error>,
        hashed::<Value>,
    ];
    let _ = [
        comparable::<Order>,
        comparable::<Value>,
        comparable::<Solution>,
        comparable::<Count>,
    ];
    let _ = [
        comparable::<Ordering>,
        comparable::<Decomposition>,
        comparable::<Step>,
    ];
    let _ = [
        copied::<Method>,
        copied::<ErrorKind>,
        displayed::<Value>,
        displayed::<Count>,
    ];
    let _ = [defaulted::<Options>, defaulted::<NetworkBuilder>];
};

fn options(order: Order, method: Method) -> Options {
    let mut options = Options::default();
    options.order = Some(order);
    options.method = Some(method);
    options.time = Some(Duration::from_secs(60));
    options.memory = 1_u64 << 30;
    options.threads = NonZeroUsize::new(1);
    options.seed = 7_u64;
    options
}

fn built() -> Result<Network, Error> {
    let mut builder = NetworkBuilder::default();
    builder
        .variable("A", 1..=3_i64)?
        .variable("B", [Value::Int(1), Value::from(3_i64)])?
        .variable(
            "Hue",
            [Value::Symbol(String::from("red")), Value::from("blue")],
        )?
        .variable("On", [Value::Bool(false), Value::from(true)])?
        .expression("On and Hue == 'red'")?
        .all_different(&["A", "B"])?
        .allowed(&["A", "B"], [[1, 1], [1, 3]])?;
    Ok(builder.build())
}

#[test]
fn a_program_written_against_the_first_release_still_runs() -> Result<(), Error> {
    let network: Network = built()?;
    let names: Vec<&str> = network.variables().collect();
    let orders = [
        Order::File,
        Order::MaxCardinality,
        Order::MinWidth,
        Order::MinDegree,
        Order::MinFill,
        Order::Best,
        Order::Exact,
        Order::Listed(names.iter().map(ToString::to_string).collect()),
    ];
    let methods = [
        Method::TreeClustering,
        Method::AdaptiveConsistency,
        Method::ClusterTree,
        Method::Cutset,
        Method::Backtracking,
    ];
    for (order, method) in orders.into_iter().zip(methods.into_iter().cycle()) {
        let options = &options(order, method);

        let count: Count = network.count(options)?;
        assert_eq!(
            (count.to_u128(), count.to_string()),
            (Some(1_u128), "1".into())
        );

        let solution: Solution = network.solve(options)?.unwrap();
        let values: Vec<(&str, &Value)> = solution.iter().collect();
        assert_eq!(
            (values[1], solution.get("Hue")),
            (("B", &Value::Int(3)), Some(&"red".into()))
        );

        let Ordering {
            variables,
            width,
            induced_width,
            fill,
            lower_bound,
            ..
        } = network.order(options)?;
        let (variables, fill): (Vec<String>, u64) = (variables, fill);
        assert_eq!(
            (variables.len(), fill, [width, induced_width, lower_bound]),
            (4, 0, [1_usize; 3])
        );

        let Decomposition {
            clusters,
            edges,
            width,
            ..
        } = network.decompose(options)?;
        let (clusters, edges): (Vec<Vec<String>>, Vec<(usize, usize)>) = (clusters, edges);
        assert_eq!((edges.len() + 1, width), (clusters.len(), 1_usize));

        let mut first: Option<(usize, &'static str, String)> = None;
        network.trace(
            options,
            |Step {
                 number,
                 phase,
                 text,
                 ..
             }| {
                first = Some((number, phase, text));
                ControlFlow::Break(())
            },
        )?;
        assert!(matches!(first, Some((0, "start", _))));
    }
    Ok(())
}

#[test]
fn errors_keep_their_kinds() -> Result<(), Error> {
    assert_eq!(
        Network::parse("n.toml", "[variables]\nA = 3")
            .unwrap_err()
            .kind(),
        ErrorKind::Input
    );
    let mut cramped = options(Order::MinFill, Method::TreeClustering);
    cramped.memory = 100;
    assert_eq!(
        Network::open("queens")?.count(&cramped).unwrap_err().kind(),
        ErrorKind::Limit
    );
    Ok(())
}
