//! A compiled tree beside a fresh query, as evidence moves from one variable to the next.
//!
//! Give it Bayesian or Markov networks: `cargo bench --bench compiled -- FILE...`.

use std::time::Instant;

use tdcsp::{Error, Network, Options, Value};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const QUESTIONS: usize = 20;

/// The probability of one value, given another.
struct Question<'a> {
    given: (&'a str, Value),
    asked: (&'a str, Value),
}

/// The values are those of one solution, so that the evidence is always possible.
fn questions<'a>(network: &'a Network, options: &Options) -> Result<Vec<Question<'a>>, Error> {
    let solution = network.solve(options)?.expect("the network has a solution");
    let pairs: Vec<_> = network.variables().zip(solution.iter()).collect();
    let mut rng = fastrand::Rng::with_seed(0);
    let mut draw = || {
        let (name, (_, value)) = pairs[rng.usize(..pairs.len())];
        (name, value.clone())
    };
    let question = |_| Question {
        given: draw(),
        asked: draw(),
    };
    Ok((0..QUESTIONS).map(question).collect())
}

fn measure(network: &Network, options: &Options) -> Result<(), Error> {
    let questions = questions(network, options)?;

    let start = Instant::now();
    let mut expected = Vec::new();
    for Question { given, asked } in &questions {
        let marginals = network
            .clone()
            .fix(given.0, given.1.clone())?
            .query(options)?;
        expected.push(marginals.probability(asked.0, asked.1.clone()));
    }
    let fresh = start.elapsed() / QUESTIONS as u32;

    let start = Instant::now();
    let mut tree = network.compile(options)?;
    tree.query()?;
    let compiling = start.elapsed();

    let start = Instant::now();
    for (Question { given, asked }, expected) in questions.iter().zip(expected) {
        let marginal = tree
            .clear()
            .fix(given.0, given.1.clone())?
            .marginal(asked.0)?;
        let found = marginal.probability(asked.0, asked.1.clone());
        assert!(
            found
                .zip(expected)
                .is_some_and(|(a, b)| (a - b).abs() < 1e-9)
        );
    }
    let compiled = start.elapsed() / QUESTIONS as u32;

    let ratio = fresh.div_duration_f64(compiled);
    let (title, width) = (network.title(), tree.width());
    println!("| {title} | {width} | {compiling:.2?} | {compiled:.2?} | {fresh:.2?} | {ratio:.1} |");
    Ok(())
}

fn main() -> Result<(), Error> {
    let mut options = Options::default();
    options.threads = std::num::NonZeroUsize::new(1);
    println!("| Network | Width | Compiling | A question | Afresh | Ratio |");
    println!("|---|---|---|---|---|---|");
    // Cargo adds `--bench`.
    for path in std::env::args()
        .skip(1)
        .filter(|word| !word.starts_with("--"))
    {
        measure(&Network::open(path)?, &options)?;
    }
    Ok(())
}
