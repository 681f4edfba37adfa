//! Constraints on the load that tasks or items put on a resource.

use itertools::{Itertools, izip};

use super::condition::Condition;
use super::contract::Operands::Numbers;
use super::contract::{Assignment, Global, MOST_PAIRED, Operands, Part};
use crate::network::expr::Term;

/// At any time, the heights of the tasks that are under way add up to something that meets the
/// condition. The three lists have a term for each task.
#[derive(Debug)]
pub struct Cumulative {
    pub origins: Vec<Term>,
    pub lengths: Vec<Term>,
    pub heights: Vec<Term>,
    pub condition: Condition,
}

impl Global for Cumulative {
    fn name(&self) -> &'static str {
        "cumulative"
    }

    fn operands(&mut self) -> Vec<Operands<'_>> {
        vec![
            Numbers(&mut self.origins),
            Numbers(&mut self.lengths),
            Numbers(&mut self.heights),
            self.condition.operands(),
        ]
    }

    /// The load changes only when a task starts or ends.
    fn holds(&self, tuple: Assignment) -> Option<bool> {
        let tasks = izip!(
            tuple.numbers(&self.origins)?,
            tuple.numbers(&self.lengths)?,
            tuple.numbers(&self.heights)?
        );
        let tasks = tasks
            .map(|(origin, length, height)| (origin..origin + length, height))
            .collect_vec();
        for time in tasks.iter().flat_map(|(span, _)| [span.start, span.end]) {
            let under_way = tasks.iter().filter(|(span, _)| span.contains(&time));
            if !self
                .condition
                .holds_of(under_way.map(|(_, height)| height).sum(), tuple)?
            {
                return Some(false);
            }
        }
        Some(true)
    }

    fn expression(&self) -> Option<Term> {
        let ends = izip!(&self.origins, &self.lengths)
            .map(|(origin, length)| origin.clone() + length)
            .collect_vec();
        let at = |time: &Term| {
            let loads = izip!(&self.origins, &ends, &self.heights).map(|(origin, end, height)| {
                height.clone() * Term::all([origin.is_at_most(time), time.is_below(end)])
            });
            self.condition.applied_to(&Term::sum(loads))
        };
        (ends.len() <= MOST_PAIRED).then(|| Term::all(self.origins.iter().chain(&ends).map(at)))
    }

    fn parts(&self) -> Option<Vec<Part>> {
        Some(vec![
            Part::list("origins", &self.origins),
            Part::list("lengths", &self.lengths),
            Part::list("heights", &self.heights),
            self.condition.part(),
        ])
    }
}

/// Each term says which bin an item goes in. In every bin that is used, the items' sizes add up to
/// something that meets the condition.
#[derive(Debug)]
pub struct BinPacking {
    pub bins: Vec<Term>,
    pub sizes: Vec<Term>,
    pub condition: Condition,
}

impl Global for BinPacking {
    fn name(&self) -> &'static str {
        "binPacking"
    }

    fn operands(&mut self) -> Vec<Operands<'_>> {
        vec![
            Numbers(&mut self.bins),
            Numbers(&mut self.sizes),
            self.condition.operands(),
        ]
    }

    fn holds(&self, tuple: Assignment) -> Option<bool> {
        let items = izip!(tuple.numbers(&self.bins)?, tuple.numbers(&self.sizes)?)
            .sorted_unstable()
            .collect_vec();
        let mut loads = items
            .chunk_by(|a, b| a.0 == b.0)
            .map(|bin| bin.iter().map(|(_, size)| size).sum());
        Some(loads.all(|load| self.condition.holds_of(load, tuple) == Some(true)))
    }

    fn expression(&self) -> Option<Term> {
        let of_bin = |bin: &Term| {
            let loads = izip!(&self.bins, &self.sizes)
                .map(|(other, size)| size.clone() * other.equals(bin));
            self.condition.applied_to(&Term::sum(loads))
        };
        (self.bins.len() <= MOST_PAIRED).then(|| Term::all(self.bins.iter().map(of_bin)))
    }

    fn parts(&self) -> Option<Vec<Part>> {
        Some(vec![
            Part::list("list", &self.bins),
            Part::list("sizes", &self.sizes),
            self.condition.part(),
        ])
    }
}
