//! Runs a property on the same cases every time. Set `PROPTEST_RNG_SEED` to a number for others.

use std::cell::RefCell;

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngSeed, TestError, TestRunner};

pub(super) fn runner(cases: u32) -> TestRunner {
    let from_environment = Config::default();
    let rng_seed = match from_environment.rng_seed {
        RngSeed::Random => RngSeed::Fixed(0),
        chosen => chosen,
    };
    TestRunner::new(Config {
        cases,
        rng_seed,
        failure_persistence: None,
        max_shrink_iters: 5000,
        ..from_environment
    })
}

/// Runs `property` on so many cases. If it panics, the case is shrunk and printed.
#[track_caller]
pub fn check<S: Strategy>(cases: u32, strategy: S, property: impl FnMut(S::Value)) {
    let property = RefCell::new(property);
    let outcome = runner(cases).run(&strategy, |case| {
        property.borrow_mut()(case);
        Ok(())
    });
    match outcome {
        Ok(()) => {}
        Err(TestError::Abort(reason)) => panic!("{reason}"),
        Err(TestError::Fail(reason, case)) => {
            eprintln!("The smallest failing case found:\n{case:?}");
            // Once more, so that the panic points at the assertion that failed.
            property.into_inner()(case);
            panic!("it fails only sometimes: {reason}");
        }
    }
}

/// Values of a strategy, for tests of the strategy itself.
pub fn samples<S: Strategy>(count: usize, strategy: S) -> impl Iterator<Item = S::Value> {
    let mut runner = runner(0);
    (0..count).map(move |_| strategy.new_tree(&mut runner).unwrap().current())
}
