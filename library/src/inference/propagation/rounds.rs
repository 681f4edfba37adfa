//! The distributed form of propagation, in which no cluster waits for another.
//!
//! In each round every cluster sends to all its neighbours, using what the round before delivered.
//! A message is final once all those that it was computed from were, so every message is final
//! after as many rounds as the tree's diameter.

use itertools::Itertools;

use super::message::Passed;
use super::passes::Propagation;
use crate::base::{ClusterId, Observer, Stop};
use crate::decomposition::Tree;
use crate::inference::{Problem, Semiring, Table};

/// One round of the distributed form, in which every cluster sends to all its neighbours at once.
#[derive(Clone, Debug)]
pub struct Round {
    pub number: usize,
    /// Those that were not final before.
    pub messages: Vec<Passed>,
    /// How many of these are not final yet.
    pub unsettled: usize,
}

/// A message that has been computed, and is delivered when its round ends.
struct InFlight<S: Semiring> {
    child: ClusterId,
    upward: bool,
    is_final: bool,
    message: Table<S>,
}

impl<S: Semiring> Propagation<'_, S> {
    /// Runs rounds until every message is final.
    pub fn flood(&mut self, observer: &mut impl Observer<Round>) -> Result<(), Stop> {
        let Problem { tree, budget, .. } = self.problem;
        let mut up_is_final = vec![false; tree.len()];
        // The root has no parent to wait for.
        let mut down_is_final = tree.ids().map(|id| id == Tree::ROOT).collect_vec();
        for number in 1.. {
            let in_flight = self.send_round(&up_is_final, &down_is_final)?;
            if in_flight.is_empty() {
                break;
            }
            observer.note(|| {
                let messages = in_flight.iter().map(|sent| Passed {
                    child: sent.child,
                    upward: sent.upward,
                    message: sent.message.snapshot(budget),
                });
                Round {
                    number,
                    messages: messages.collect(),
                    unsettled: in_flight.iter().filter(|sent| !sent.is_final).count(),
                }
            });
            for sent in in_flight {
                if sent.upward {
                    self.messages.up[sent.child] = Some(sent.message);
                    up_is_final[sent.child] = sent.is_final;
                } else {
                    self.messages.down[sent.child] = Some(sent.message);
                    down_is_final[sent.child] = sent.is_final;
                }
            }
        }
        Ok(())
    }

    /// Computes anew every message that is not final yet.
    fn send_round(
        &self,
        up_is_final: &[bool],
        down_is_final: &[bool],
    ) -> Result<Vec<InFlight<S>>, Stop> {
        let tree = self.problem.tree;
        let mut in_flight = Vec::new();
        for cluster in tree.ids() {
            let children = tree[cluster].children.iter();
            let unsettled_children = children.filter(|&&child| !up_is_final[child]).count();
            if cluster != Tree::ROOT && !up_is_final[cluster] {
                in_flight.push(InFlight {
                    child: cluster,
                    upward: true,
                    is_final: unsettled_children == 0,
                    message: self.message_up(cluster)?,
                });
            }
            for (child, message) in self.messages_down(cluster, &|child| !down_is_final[child])? {
                let unsettled_siblings = unsettled_children - usize::from(!up_is_final[child]);
                in_flight.push(InFlight {
                    child,
                    upward: false,
                    is_final: down_is_final[cluster] && unsettled_siblings == 0,
                    message,
                });
            }
        }
        Ok(in_flight)
    }
}
