//! What a dead end teaches: which decisions led to it, and a nogood that forestalls its like.
//!
//! Both go back along the trail from the dead end, and replace each removal that had a part in it
//! by what caused that.

use fixedbitset::FixedBitSet;

use super::propagators::Literal;
use super::space::Space;
use super::store::{Cause, DeadEnd};
use crate::base::VarId;

/// The variables whose assignments, together, lead to the dead end (Prosser 1993). `None` if the
/// costs had a part in it, since then all of them may have.
pub fn assignments_behind(dead_end: DeadEnd, space: &Space) -> Option<Vec<VarId>> {
    let mut involved = FixedBitSet::with_capacity(space.network.variable_count());
    let involve = |cause, involved: &mut FixedBitSet| {
        involved.extend(space.vars_behind(cause).iter().map(|var| var.index()));
        (cause != Cause::Costs).then_some(())
    };
    involved.extend(dead_end.emptied.map(VarId::index));
    involve(dead_end.cause, &mut involved)?;
    let mut assignments = Vec::new();
    for removal in space.store.trail().iter().rev() {
        if !involved.contains(removal.var.index()) {
            continue;
        } else if removal.is_assignment() {
            // Its value accounts for all that it has lost.
            involved.remove(removal.var.index());
            assignments.push(removal.var);
        } else {
            involve(removal.cause, &mut involved)?;
        }
    }
    Some(assignments)
}

/// Learns clauses, where no variable has more than two values (Marques-Silva and Sakallah 1999).
pub struct Learner {
    /// The length of the trail before any decision.
    root: usize,
    is_involved: Vec<bool>,
    /// For each variable that is fixed, where on the trail that happened.
    positions: Vec<usize>,
    /// How much of the trail `positions` is right about.
    known: usize,
}

impl Learner {
    /// To be called before any decision.
    pub fn if_suited(space: &Space) -> Option<Self> {
        let count = space.network.variable_count();
        let is_boolean = space.network.vars().all(|var| space.store.size(var) <= 2);
        (is_boolean && space.propagators.is_some() && space.costs.is_none()).then(|| Self {
            root: space.store.trail().len(),
            is_involved: vec![false; count],
            positions: vec![0; count],
            known: space.store.trail().len(),
        })
    }

    /// To be called when the trail has been cut back to this length.
    pub fn forget_from(&mut self, position: usize) {
        self.known = self.known.min(position);
    }

    /// Adds the nogood of the first unique implication point, and returns its variables. The last
    /// decision was made when the trail had the length `level`.
    pub fn learn(&mut self, dead_end: DeadEnd, level: usize, space: &mut Space) -> Vec<VarId> {
        let trail = space.store.trail();
        for (position, removal) in trail.iter().enumerate().skip(self.known) {
            if !removal.is_assignment() {
                self.positions[removal.var] = position + 1;
            }
        }
        self.known = trail.len();
        let (mut vars, mut pending, mut end) = (Vec::new(), 0, trail.len());
        let mut causes = space.vars_behind(dead_end.cause);
        causes.extend(dead_end.emptied);
        let mut used = vec![dead_end.cause];
        loop {
            for var in causes {
                let position = self.positions[var];
                let is_earlier = (self.root + 1..=end).contains(&position)
                    && trail[position - 1].var == var
                    && !trail[position - 1].is_assignment();
                if is_earlier && !std::mem::replace(&mut self.is_involved[var], true) {
                    vars.push(var);
                    pending += usize::from(position > level);
                }
            }
            let is_involved = |&position: &usize| {
                self.is_involved[trail[position].var] && !trail[position].is_assignment()
            };
            let Some(latest) = (level..end).rev().find(is_involved).filter(|_| pending > 1) else {
                break;
            };
            self.is_involved[trail[latest].var] = false;
            (pending, end, causes) = (pending - 1, latest, space.vars_behind(trail[latest].cause));
            used.push(trail[latest].cause);
        }
        space.store.work += 12 * vars.len() + trail.len() - end;
        vars.retain(|&var| std::mem::take(&mut self.is_involved[var]));
        vars.sort_unstable_by_key(|&var| std::cmp::Reverse(self.positions[var]));
        let literals = vars
            .iter()
            .map(|&var| Literal {
                var,
                value: space.store.first(var),
            })
            .collect();
        if let Some(propagators) = space.propagators.as_mut().filter(|_| !vars.is_empty()) {
            for cause in used {
                if let Cause::Learned(number) = cause {
                    propagators.nogoods.note_use(number);
                }
            }
            propagators.nogoods.add(literals, None);
        }
        vars
    }
}
