//! The messages from a cluster to its children, without quadratic work where they are many.
//!
//! Each child's message takes in those of all its siblings, so n children would cost n² products.
//! Instead many children are split in two. Each half gets one summary of the cluster and the other
//! half, on just the variables that it needs, and is then split in turn: n log n products in all.

use super::message::message_to;
use crate::base::{ClusterId, Stop};
use crate::inference::table::Join;
use crate::inference::{Problem, Semiring, Table};

/// Up to so many children are sent their messages one by one.
const MOST_CHILDREN_UNSPLIT: usize = 8;

/// The messages that are due to `children`. `known` joins all that their parent knows, apart from
/// what these children sent, which is in `up`.
pub(super) fn messages_down<'a, S: Semiring>(
    problem: Problem<'a>,
    known: &dyn Fn() -> Join<'a, S>,
    children: &[ClusterId],
    up: &'a [Option<Table<S>>],
    is_due: &dyn Fn(ClusterId) -> bool,
) -> Result<Vec<(ClusterId, Table<S>)>, Stop> {
    let group_size = if children.len() > MOST_CHILDREN_UNSPLIT {
        children.len().div_ceil(2)
    } else {
        1
    };
    let mut messages = Vec::new();
    for (index, group) in children.chunks(group_size).enumerate() {
        if !group.iter().any(|&child| is_due(child)) {
            continue;
        }
        let start = index * group_size;
        let others = children[..start]
            .iter()
            .chain(&children[start + group.len()..]);
        let from_others = others.filter_map(|&child| up[child].as_ref());
        let summary = message_to(group, known(), from_others, problem)?;
        if let [child] = group {
            messages.push((*child, summary));
        } else {
            let known = || problem.join_from(&summary);
            messages.extend(messages_down(problem, &known, group, up, is_due)?);
        }
    }
    Ok(messages)
}
