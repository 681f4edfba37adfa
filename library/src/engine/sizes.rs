//! What a search for an ordering is told of the network, so that it can estimate tables.

use itertools::Itertools;

use super::instance::Instance;
use crate::base::VarId;
use crate::graph::pairs;
use crate::treewidth::Sizes;

impl Instance {
    /// The domains' sizes and the constraints' looseness, from which tables are estimated.
    pub fn sizes(&self) -> Sizes {
        let network = self.network();
        let mut values = self
            .domain_sizes
            .iter()
            .map(|&size| (size.max(1) as f64).log2())
            .collect_vec();
        let mut shares: Vec<Vec<(VarId, f64)>> = vec![Vec::new(); values.len()];
        for constraint in network
            .constraints()
            .iter()
            .filter(|constraint| constraint.may_forbid())
        {
            let share = constraint.allowed_share(network).log2();
            // A wider constraint counts only if it is a tight table.
            if let [var] = *constraint.scope() {
                values[var] = (values[var] + share).max(0.0);
            } else if constraint.is_pairwise() {
                for (a, b) in pairs(constraint.scope()) {
                    shares[a.min(b)].push((a.max(b), share));
                }
            }
        }
        // Shares are logarithms, so those of one pair add up.
        for list in &mut shares {
            list.sort_by_key(|&(other, _)| other);
            let add = |a: (VarId, f64), b: (VarId, f64)| {
                if a.0 == b.0 {
                    Ok((a.0, a.1 + b.1))
                } else {
                    Err((a, b))
                }
            };
            *list = list.drain(..).coalesce(add).collect();
        }
        let tables = self.tight_tables();
        Sizes {
            values,
            shares,
            tables: (!tables.is_empty()).then(|| tables.clone()),
        }
    }
}
