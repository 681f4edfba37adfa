//! A network sorted into what has a table of costs, and what has not.

use super::grid::Grid;
use super::soft::MOST_TUPLES;
use super::units::Units;
use crate::base::{Budget, ConstraintId, Lease, Stop};
use crate::network::{Constraint, Network, Relation, Score};

/// A constraint with so many tuples is always small enough for a table.
const SMALL: u64 = 1 << 12;
/// So is one with up to this many, if it is on a pair or lists a fair share of them.
const LARGE: u64 = 1 << 22;
const FAIR_SHARE: u64 = 128;
/// Costs bound less well than a propagator prunes, so a hard constraint must be smaller.
const LARGE_IF_HARD: u64 = 1 << 14;
/// Once the tables have so many cells in all, hard constraints get no more.
const MOST_CELLS_WITH_HARD: u64 = 1 << 24;

/// Whether small hard constraints become tables of costs too. Costs can then pass through them,
/// which makes for tighter bounds and slower steps, and lets variables be eliminated.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Absorbs {
    SoftOnly,
    HardToo,
}

pub struct Model {
    pub units: Units,
    pub absorbs: Absorbs,
    pub tables: Vec<Grid<i64>>,
    /// The soft constraints that are too large for tables.
    pub untabulated: Vec<ConstraintId>,
    /// The constraints that need a propagator, since no table speaks for them at every step.
    pub hard: Vec<ConstraintId>,
    pub lease: Lease,
}

/// Whether a table of all its tuples is not far larger than the constraint itself.
pub fn suits_a_table(constraint: &Constraint, network: &Network) -> bool {
    let tuples = network.combinations(constraint.scope()).saturated();
    let listed = match constraint.relation() {
        Relation::Scored(scores) => scores.table().map_or(0, |table| table.len()),
        Relation::Allowed(tuples) | Relation::Forbidden(tuples) => tuples.plain().len(),
        Relation::AllDifferent if constraint.scope().len() > 2 => return false,
        _ => 0,
    };
    let arity = constraint.scope().len();
    // A table's variables are kept as the bits of a word.
    arity <= 32
        && (arity <= 1
            || tuples <= SMALL
            || tuples <= LARGE && (arity == 2 || tuples <= FAIR_SHARE * listed as u64))
}

impl Model {
    pub fn new(
        network: &Network,
        units: Units,
        absorbs: Absorbs,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let mut tables = Vec::new();
        let mut untabulated = Vec::new();
        let mut hard = Vec::new();
        let mut cells = 0;
        for (id, constraint) in network.constraint_ids().zip(network.constraints()) {
            let is_soft = constraint.scores().is_some() && network.scoring().is_some();
            let tuples = network.combinations(constraint.scope()).saturated();
            let is_wanted = is_soft
                || absorbs == Absorbs::HardToo
                    && constraint.may_forbid()
                    && tuples <= LARGE_IF_HARD
                    && cells < MOST_CELLS_WITH_HARD;
            let has_table = is_wanted && suits_a_table(constraint, network);
            if has_table {
                cells += tuples;
                budget.admit(8 * cells)?;
                budget.spend(40 + 8 * tuples as usize)?;
                let cost_of = |score| match score {
                    Score::Forbidden => units.cost(score),
                    _ if is_soft => units.cost(score),
                    _ => 0,
                };
                tables.push(Grid::of(constraint, network, cost_of));
            } else if is_soft {
                untabulated.push(id);
            }
            let is_always_revised = constraint.scope().len() <= 2 || tuples <= MOST_TUPLES as u64;
            if !(has_table && is_always_revised) && constraint.may_forbid() {
                hard.push(id);
            }
        }
        Ok(Self {
            units,
            absorbs,
            tables,
            untabulated,
            hard,
            lease: budget.lease(8 * cells)?,
        })
    }
}
