//! What the benchmarks need to reach. None of it is promised to stay.

use crate::base::{Budget, Silent, ValueId, VarId};
use crate::formats;
use crate::inference::consistency::{Complete, Pairwise, arc, path};
use crate::network::{Constraint, Domain, Network, Tuples};
use crate::{Format, Options, bridge};

pub struct BinaryNetwork(crate::Network);

impl BinaryNetwork {
    /// Each relation is two variables, and a row-major matrix of `size` by `size` truth values.
    pub fn new(
        count: usize,
        size: usize,
        relations: impl Iterator<Item = (usize, usize, Vec<bool>)>,
    ) -> Self {
        let mut network = Network::default();
        for index in 0..count {
            network.add_variable(
                &format!("x{index}"),
                Domain::range(1, size as i64).expect("a small domain"),
            );
        }
        for (a, b, matrix) in relations {
            let cells: Vec<ValueId> = (0..size * size)
                .filter(|&cell| matrix[cell])
                .flat_map(|cell| [cell / size, cell % size].map(ValueId::new))
                .collect();
            network.add_constraint(Constraint::listing(
                &[VarId::new(a), VarId::new(b)],
                Tuples::from_cells(2, &cells),
            ));
        }
        Self(bridge::network(network.into()))
    }

    /// Builds the matrices, and returns the work of making them path consistent. That returns
    /// the work of counting the pairs left, so that the middle part can be timed alone.
    pub fn path_consistency(&self) -> impl Fn() -> Box<dyn FnOnce() -> usize> {
        let budget = Budget::default();
        let mut sparse =
            Pairwise::new(&bridge::document(&self.0).network, &budget).expect("it fits");
        arc::enforce(&mut sparse, &[], &budget, &mut Silent).expect("it fits");
        let start = Complete::new(&sparse, &budget).expect("it fits");
        move || {
            let mut network = start.clone();
            let consistent = path::enforce(&mut network, &budget, &mut Silent).expect("it fits");
            let edges = crate::inference::extraction::all_edges(network.vars().len())
                .filter(move |_| consistent);
            Box::new(move || {
                edges
                    .map(|edge| network.relation(edge.ends()[0], edge.ends()[1]).count())
                    .sum()
            })
        }
    }

    /// The verdict of TD*.
    pub fn reduce(&self) -> &'static str {
        let reduction = self.0.reduce(&Options::default()).expect("it fits");
        reduction.verdict.name()
    }
}

/// For the fuzzers: reads the bytes as a file of each extension, tries a tuple of each constraint,
/// and writes what is small in every format. None of that may panic.
pub fn read_and_write(bytes: &[u8], extensions: &[&str]) {
    const SMALL: u64 = 10_000;
    for extension in extensions {
        let Ok(document) = formats::read_within(&format!("fuzz.{extension}"), bytes, &[], 0) else {
            continue;
        };
        let network = &document.network;
        let mut tuples = network.variable_count() as u64;
        for constraint in network.constraints() {
            let count = network.combinations(constraint.scope()).saturated();
            if count > 0 {
                constraint.allows(network, &|_| ValueId(0));
            }
            tuples = tuples.saturating_add(count);
        }
        if tuples < SMALL && network.domain_sizes().iter().sum::<usize>() < SMALL as usize {
            let (network, mut options) = (bridge::network(document), Options::default());
            options.memory = 0;
            for &format in Format::NETWORKS {
                let _ = network.write(format, std::io::sink(), &options);
            }
        }
    }
}
