//! What to tell someone whose run has no answer: where it stopped, why, and what to try.

use super::contract::{Failure, Halt, Highlighter, Method};
use super::narrator::sequence;
use crate::base::text::{bytes, counted};
use crate::base::{Budget, ClusterId, Stop, VarId};
use crate::inference::{Known, Problem};
use crate::network::Network;

impl Failure {
    pub fn limit(stop: Stop, budget: &Budget, method: &'static Method) -> Self {
        Self::Limit {
            stop,
            limits: budget.limits(),
            method,
            cluster: None,
        }
    }

    pub fn unsuitable(message: impl Into<String>) -> Self {
        Self::Unsuitable {
            message: message.into(),
            culprit: None,
        }
    }

    /// Whether the method would apply, given enough time and memory.
    pub fn is_limit(&self) -> bool {
        matches!(
            self,
            Self::Limit { .. } | Self::TooLarge(_) | Self::Unfinished(..)
        )
    }

    /// What had been proved when the run met its limit.
    pub fn known(&self) -> Option<&Known> {
        if let Self::Unfinished(_, known) = self {
            Some(known)
        } else {
            None
        }
    }

    pub fn is_cancelled(&self) -> bool {
        match self {
            Self::Limit { stop, .. } => *stop == Stop::Cancelled,
            Self::Unfinished(failure, _) => failure.is_cancelled(),
            _ => false,
        }
    }

    pub fn is_out_of_memory(&self) -> bool {
        matches!(
            self,
            Self::Limit {
                stop: Stop::Memory { .. },
                ..
            }
        )
    }

    /// For a failure on another network than the user's, whose variables it may name.
    pub fn explained_for(self, network: &Network) -> Self {
        match self {
            Self::Limit {
                stop: Stop::Memory { .. },
                cluster: Some(_),
                ..
            } => Self::TooLarge(self.explain(network)),
            Self::Limit {
                stop,
                limits,
                method,
                ..
            } => Self::Limit {
                stop,
                limits,
                method,
                cluster: None,
            },
            _ => self,
        }
    }

    pub fn explain(&self, network: &Network) -> String {
        let (stop, limits, method, cluster) = match self {
            Self::Limit {
                stop,
                limits,
                method,
                cluster,
            } => (stop, limits, method, cluster),
            Self::NoValues { .. } => {
                return "This file gives only structure, and what comes next needs values. For a \
                        graph, --colours K makes it a colouring problem."
                    .into();
            }
            Self::Unsuitable { message, .. } | Self::TooLarge(message) => return message.clone(),
            Self::Unfinished(failure, _) => return failure.explain(network),
        };
        let limit = bytes(limits.memory);
        match (*stop, cluster) {
            (Stop::Cancelled, _) => "Cancelled before an answer was found.".into(),
            (Stop::Time, _) => format!(
                "No answer within the time limit of {} s. {}.",
                limits.time.unwrap_or_default().as_secs_f64(),
                method.advice.at_time_limit
            ),
            (Stop::Memory { .. }, Some((id, vars))) => {
                table_too_large(*id, vars, &limit, network, method)
            }
            (Stop::Memory { needed }, None) if method.has_tree() => format!(
                "The induced graph needs at least {}, and the memory limit is {limit}. Try a \
                 narrower ordering, or raise --memory.",
                bytes(needed)
            ),
            (Stop::Memory { needed }, None) => format!(
                "Going on needs at least {}, and the memory limit is {limit}. Raise --memory.",
                bytes(needed)
            ),
        }
    }

    pub(super) fn highlight(&self, highlighter: &mut Highlighter) {
        match self {
            Self::Limit {
                cluster: Some((id, _)),
                ..
            } if highlighter.state.setup.method.works_on_its_tree => highlighter.cluster(*id),
            Self::Unsuitable {
                culprit: Some(subject),
                ..
            } => highlighter.subject(*subject),
            Self::Unfinished(failure, _) => failure.highlight(highlighter),
            _ => highlighter.overview(),
        }
    }
}

fn table_too_large(
    id: ClusterId,
    vars: &[VarId],
    limit: &str,
    network: &Network,
    method: &Method,
) -> String {
    let place = match vars.last() {
        Some(&var) if method.uses_buckets() => format!("bucket {}", network.name(var)),
        _ => format!("cluster {}", id.0 + 1),
    };
    let other_method = method
        .advice
        .leaner_method
        .map(|other| format!(" or {other}"))
        .unwrap_or_default();
    format!(
        "Out of memory at {place} {{{}}}: {}, up to {} tuples. Its table would pass the limit of \
         {limit}, so it was not built. Try a narrower ordering{other_method}, or raise --memory.",
        sequence(network, vars, 5),
        counted(vars.len(), "variable"),
        network.combinations(vars),
    )
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

impl From<Failure> for Halt {
    fn from(failure: Failure) -> Self {
        Self::Failed(failure)
    }
}

impl Halt {
    pub fn failure(self, budget: &Budget, method: &'static Method) -> Failure {
        match self {
            Self::Stopped(stop) => Failure::limit(stop, budget, method),
            Self::Failed(failure) => failure,
        }
    }

    /// Blames a stop on the cluster that was being worked on.
    pub fn blaming_cluster(
        self,
        Problem { tree, budget, .. }: Problem,
        method: &'static Method,
    ) -> Self {
        let Self::Stopped(stop) = self else {
            return self;
        };
        let cluster = budget
            .progress()
            .cluster
            .map(|id| (id, tree[id].vars().to_vec()));
        Failure::Limit {
            stop,
            limits: budget.limits(),
            method,
            cluster,
        }
        .into()
    }
}
