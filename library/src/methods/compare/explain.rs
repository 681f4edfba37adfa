use std::cmp::Ordering::{Equal, Greater, Less};

use super::state::{Comparison, Measured};
use crate::base::text::{bytes, capitalised, counted, grouped};
use crate::engine::{Explain, Listing, Method, Narrator, Phase, Plan};
use crate::methods::clustering::TREE_CLUSTERING;
use crate::methods::elimination::ADAPTIVE_CONSISTENCY;

impl Explain for Measured {
    fn sentence(&self, _: Narrator) -> String {
        let Self {
            variant,
            usage,
            finished,
        } = self;
        let method = variant.method;
        let flag = variant
            .flag
            .map(|(flag, _)| format!(" with {flag}"))
            .unwrap_or_default();
        let work = if method.has_tree() {
            format!(
                "generated {}, and held at most {} of tables",
                counted(usage.tuples, "tuple"),
                bytes(usage.peak_bytes)
            )
        } else {
            format!(
                "tried {}, and met {}",
                counted(usage.tuples, "value"),
                counted(usage.dead_ends, "dead end")
            )
        };
        let stopped = if *finished {
            ""
        } else {
            "was stopped before it had an answer. By then it had "
        };
        format!(
            "{}{flag} {stopped}{work}.",
            capitalised(method.title.into())
        )
    }

    fn pseudocode_line(&self, _: Phase) -> Option<usize> {
        Some(1)
    }

    fn listing(&self, _: &Plan) -> Option<Listing<'_>> {
        None
    }
}

pub fn verdict(Comparison(rows): &Comparison) -> String {
    let tuples = |method: &Method| {
        rows.iter()
            .find(|row| row.variant.method == method && row.finished)
            .map(|row| row.usage.tuples)
    };
    let (Some(adaptive), Some(clustering)) =
        (tuples(ADAPTIVE_CONSISTENCY), tuples(TREE_CLUSTERING))
    else {
        return "Not every method finished in the time allowed for a comparison. A figure with a \
                plus is only a lower bound."
            .into();
    };
    let reason = match adaptive.cmp(&clustering) {
        Less => {
            "Adaptive consistency never lists a whole cluster, and prunes by what it has recorded"
        }
        Equal => "On this network neither has the advantage",
        Greater => "Here the buckets' many small messages outweigh the clusters' tables",
    };
    format!(
        "Adaptive consistency generated {}, and tree clustering {}. {reason}.",
        counted(adaptive, "tuple"),
        grouped(clustering)
    )
}
