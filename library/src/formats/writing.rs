//! What the writers of all formats share.

use std::io;

use crate::base::text::{grouped, shortened};
use crate::base::{Budget, ValueId};
use crate::network::{Constraint, Network, Relation};

#[derive(Debug)]
pub enum WriteError {
    /// The format has no way to say it.
    Inexpressible(String),
    TooLarge(String),
    Io(io::Error),
}

impl From<io::Error> for WriteError {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

/// The tuples that a constraint allows, for a format that cannot state it otherwise.
pub(super) fn allowed_rows(
    constraint: &Constraint,
    network: &Network,
    memory: u64,
) -> Result<Vec<Vec<ValueId>>, WriteError> {
    const MOST_TRIED: u64 = 1 << 25;
    const MOST_ROWS: u64 = 1 << 21;
    // The rows are held, and then a copy of each in the format's own terms.
    let row_bytes = 3 * (size_of::<Vec<ValueId>>() + size_of_val(constraint.scope())) as u64;
    let most_rows = MOST_ROWS.min(memory.max(Budget::ALWAYS_ADMITTED) / row_bytes) as usize;
    let rows = match constraint.relation() {
        Relation::Allowed(tuples) if tuples.wild().is_empty() => {
            return Ok(tuples.plain().map(<[_]>::to_vec).collect());
        }
        Relation::Regular(automaton) => automaton.words(most_rows),
        _ => (network.combinations(constraint.scope()).saturated() <= MOST_TRIED)
            .then(|| constraint.allowed_tuples(network, most_rows + 1)),
    };
    rows.filter(|rows| rows.len() <= most_rows).ok_or_else(|| {
        let label = shortened(&constraint.label(network), 60);
        WriteError::TooLarge(format!(
            "this format needs {label} as a table, and it is too wide: the limits are {} tuples \
             tried and {} listed",
            grouped(MOST_TRIED),
            grouped(most_rows)
        ))
    })
}
