//! What to tell someone whose run met a limit: where, by how much, and what to try.

use super::sequence;
use crate::base::Stop;
use crate::base::text::{bytes, counted};
use crate::engine::{Failure, Method};
use crate::network::Network;

impl Failure {
    pub fn explain(&self, network: &Network, method: Method) -> String {
        let needed = match self.stop {
            Stop::Cancelled => return "Cancelled before an answer was found.".into(),
            Stop::Time => {
                let seconds = self.limits.time.unwrap_or_default().as_secs_f64();
                return format!(
                    "No answer within the time limit of {seconds} s. Try a narrower ordering, or raise --time."
                );
            }
            Stop::Memory { needed } => needed,
        };
        let limit = bytes(self.limits.memory);
        let Some((id, vars)) = &self.cluster else {
            return format!(
                "The induced graph needs at least {}, and the memory limit is {limit}. Try a narrower ordering, or raise --memory.",
                bytes(needed)
            );
        };
        let (place, other_method) = match vars.last() {
            Some(&var) if method.uses_buckets() => (format!("bucket {}", network.name(var)), ""),
            _ => (format!("cluster {}", id.0 + 1), " or adaptive consistency"),
        };
        format!(
            "Out of memory at {place} {{{}}}: {}, up to {} tuples. Its table would pass the limit of {limit}, so it was not built. Try a narrower ordering{other_method}, or raise --memory.",
            sequence(network, vars, 5),
            counted(vars.len(), "variable"),
            network.combinations(vars),
        )
    }
}
