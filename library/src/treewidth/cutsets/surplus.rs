//! A lower bound on a cutset from counting edges.
//!
//! A narrow graph has few edges for its vertices. Those beyond that number are its *surplus*, and a
//! vertex's *gain* is the most by which cutting it can lower that.

use itertools::Itertools;

/// How many of the largest gains it takes to remove the surplus.
pub fn fewest_cuts(mut surplus: usize, gains: impl Iterator<Item = usize>) -> usize {
    let is_needed = |&gain: &usize| {
        let before = surplus;
        surplus = surplus.saturating_sub(gain);
        before > 0
    };
    gains.sorted_unstable().rev().take_while(is_needed).count()
}
