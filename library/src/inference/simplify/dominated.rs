//! Dead-end elimination (Goldstein 1994): a value goes if changing it to one certain other value
//! never makes a solution worse, whatever the neighbours take.

use itertools::Itertools;

use super::part::{Body, Part};
use super::steps::Event;
use super::store::Store;
use crate::base::VarId;
use crate::network::Score;

const MOST_VALUES: usize = 256;
const MOST_CELLS: usize = 1 << 22;
/// Sums of larger costs might not be exact as floats.
const GREATEST_COST: u64 = 1 << 32;

/// For each value of a variable, its cost in each context of one constraint: infinite where it is
/// forbidden, and for a weight its logarithm, negated.
type Costs = Vec<Vec<f64>>;

/// The most that `a` can cost more than `b`, where `b` is allowed.
fn worst_loss(a: &[f64], b: &[f64]) -> f64 {
    // Where both are forbidden the difference is no number, and the comparison passes it over.
    a.iter()
        .zip(b)
        .map(|(a, b)| a - b)
        .fold(
            f64::NEG_INFINITY,
            |worst, loss| if loss > worst { loss } else { worst },
        )
}

impl Store<'_> {
    pub fn remove_dominated_values(&mut self, var: VarId) {
        if self.is_kept[var] || self.sizes[var] > MOST_VALUES {
            return;
        }
        let (ids, values) = (self.parts_on(var), self.values(var).collect_vec());
        let Some(tables) = ids
            .iter()
            .map(|&id| self.costs(self.part(id), var))
            .collect::<Option<Vec<Costs>>>()
        else {
            return;
        };
        let contexts: usize = tables.iter().map(|costs| costs[0].len()).sum();
        let (mut is_gone, mut pairs, mut tests) = (vec![false; values.len()], Vec::new(), 0);
        for worse in (0..values.len()).rev() {
            let mut rivals =
                (0..values.len()).filter(|&better| better != worse && !is_gone[better]);
            let better = rivals.find(|&better| {
                tests += 1;
                tables
                    .iter()
                    .map(|costs| worst_loss(&costs[better], &costs[worse]))
                    .sum::<f64>()
                    <= 0.0
            });
            if let Some(better) = better {
                is_gone[worse] = true;
                pairs.push([values[worse], values[better]]);
            }
        }
        self.spend(contexts * (4 * values.len() + tests / 4));
        if !pairs.is_empty() {
            self.remove_values(var, &pairs.iter().map(|pair| pair[0]).collect_vec());
            self.note(|| Event::Dominated { var, pairs });
        }
    }

    fn costs(&self, part: &Part, var: VarId) -> Option<Costs> {
        let (column, values) = (part.column(var), self.values(var).collect_vec());
        let rows = match &part.body {
            Body::Table(rows) => rows,
            // The two contexts are that another literal holds, and that none does.
            Body::Clause(clause) => {
                let alone = |&value| {
                    if value == clause[column].value() {
                        0.0
                    } else {
                        f64::INFINITY
                    }
                };
                return Some(values.iter().map(|value| vec![0.0, alone(value)]).collect());
            }
            Body::AllDifferent | Body::Whole(_) => return None,
        };
        let (contexts, count) = rows.contexts(column);
        if count * values.len() > MOST_CELLS {
            return None;
        }
        let mut costs = vec![vec![f64::INFINITY; count]; values.len()];
        for ((tuple, score), context) in rows.iter().zip(contexts) {
            costs[values.binary_search(&tuple[column]).ok()?][context] = match score {
                None => 0.0,
                Some(Score::Weight(weight)) => -weight.ln(),
                Some(Score::Cost(cost)) if cost.unsigned_abs() <= GREATEST_COST => cost as f64,
                Some(Score::Cost(_) | Score::Forbidden) => return None,
            };
        }
        Some(costs)
    }
}
