//! How many orderings have each induced width, without listing them.
//!
//! A variable's parents depend only on the set of variables eliminated before it: they are what it
//! reaches through that set. So the orderings of each set can be counted from those of its subsets.

use super::Graph;
use crate::base::bits;

/// The most variables that a census takes, since it goes through every subset of them.
pub const MOST_COUNTED: usize = 14;

/// Indexed by induced width. `None` if there are more than [`MOST_COUNTED`] variables.
pub fn census(graph: &Graph) -> Option<Vec<u64>> {
    let count = graph.len();
    if count > MOST_COUNTED {
        return None;
    }
    let masks: Vec<u64> = graph
        .vertices()
        .map(|var| graph.neighbours(var).iter().map(|other| 1 << other.0).sum())
        .collect();
    // `ways[set][width]` counts the orders of eliminating `set` that reach just that width.
    let mut ways = vec![[0u64; MOST_COUNTED]; 1 << count];
    ways[0][0] = 1;
    for set in 1..1u64 << count {
        let mut left = set;
        while left != 0 {
            // `inside` grows to a component of the set. Whichever of its members is eliminated last
            // has the component's other neighbours as its parents.
            let (mut inside, mut reach) = (0, 1 << left.trailing_zeros());
            while reach & set != inside {
                inside = reach & set;
                reach = bits::ones(inside, 0).fold(reach, |reach, member| reach | masks[member]);
            }
            let parents = (reach & !set).count_ones() as usize;
            for last in bits::ones(inside, 0) {
                for (width, before) in ways[(set ^ 1 << last) as usize].into_iter().enumerate() {
                    ways[set as usize][width.max(parents)] += before;
                }
            }
            left &= !inside;
        }
    }
    let all = ways.pop()?;
    Some(all[..=all.iter().rposition(|&orderings| orderings > 0)?].to_vec())
}
