//! Words for what is proved about a graph. The commands use them too, outside any run.

use super::narrator::sequence;
use crate::base::text::{counted, listed};
use crate::graph::{LowerBound, Reason, Witness};
use crate::network::Network;

impl LowerBound {
    pub fn title(&self) -> &'static str {
        match self.reason {
            Reason::Trivial => "no edges",
            Reason::Cyclic => "cycle",
            Reason::Clique(_) => "clique",
            Reason::Core(_) => "degeneracy",
            Reason::Minor(_) => "minor",
            Reason::Exhausted(_) | Reason::Region(_) => "exact search",
        }
    }

    /// A clause, without a full stop.
    pub fn explain(&self, network: &Network) -> String {
        let names = |vars: &[_]| listed(vars.iter().map(|&var| network.name(var)), 6);
        let neighbours = counted(self.width, "neighbour");
        match &self.reason {
            Reason::Trivial => "no width is below 0".into(),
            Reason::Cyclic => "the network is not acyclic".into(),
            Reason::Clique(vars) => format!("{} are all adjacent", names(vars)),
            Reason::Core(vars) => format!("among {}, each has at least {neighbours}", names(vars)),
            Reason::Minor(groups) if groups.len() == network.variable_count() => {
                format!("every variable has at least {neighbours}")
            }
            Reason::Minor(groups) => format!(
                "contracting edges leaves {} with at least {neighbours} each",
                counted(groups.len(), "variable")
            ),
            Reason::Exhausted(groups) => format!(
                "no ordering of a minor of {} reaches {}",
                counted(groups.len(), "variable"),
                self.width - 1
            ),
            Reason::Region(vars) => format!(
                "no ordering of a region of {} reaches {}",
                counted(vars.len(), "variable"),
                self.width - 1
            ),
        }
    }

    /// The same for a bound on the generalised hypertree width.
    pub fn explain_covers(&self, network: &Network) -> String {
        let fewer = counted(self.width.saturating_sub(1), "scope");
        match &self.reason {
            Reason::Trivial if self.width == 1 => "every cluster needs a scope".into(),
            // Whatever shows a width above 1 shows this, which is the plainest way to put it.
            _ if self.width == 2 => "the scopes have no join tree".into(),
            Reason::Trivial | Reason::Cyclic | Reason::Exhausted(_) | Reason::Region(_) => {
                self.explain(network)
            }
            Reason::Clique(_) => format!(
                "{}, and it takes {} to cover them",
                self.explain(network),
                counted(self.width, "scope")
            ),
            Reason::Core(_) | Reason::Minor(_) => {
                format!("the treewidth forces a cluster too large for {fewer}")
            }
        }
    }
}

impl Witness {
    /// A clause, without a full stop.
    pub fn explain(&self, network: &Network) -> String {
        match self {
            Self::ChordlessCycle(cycle) => format!(
                "the cycle through {} has no chord",
                sequence(network, cycle, 12)
            ),
            Self::UncoveredClique(clique) => format!(
                "no constraint covers the clique {{{}}}",
                sequence(network, clique, 12)
            ),
        }
    }
}
