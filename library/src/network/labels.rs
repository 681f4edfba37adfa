//! What a constraint is called, in terms of the network's variables and values.

use itertools::Itertools;

use super::{Constraint, Network, Relation};
use crate::base::{ValueId, VarId};

impl Constraint {
    /// `var = value`, or with `is_equal` false, `var != value`.
    pub fn on_value(var: VarId, value: ValueId, is_equal: bool, network: &Network) -> Self {
        let (scope, tuples) = (&[var], vec![vec![Some(value)]]);
        let (mut constraint, sign) = if is_equal {
            (Self::allowed(scope, tuples), "=")
        } else {
            (Self::forbidden(scope, tuples), "!=")
        };
        let name = format!("{} {sign} {}", network.name(var), network.value(var, value));
        constraint.name = Some(name.into());
        constraint
    }

    /// What people call it. A conditional table is `P(Wet | Sprinkler, Rain)`, unless it has a name
    /// that says something else.
    pub fn label(&self, network: &Network) -> String {
        let Some((child, parents)) = self.family() else {
            return self.name_or_definition(network);
        };
        let child = network.name(child);
        let short = format!("P({child})");
        match self.name.as_deref() {
            Some(name) if name != short => name.into(),
            _ if parents.is_empty() => short,
            _ => format!(
                "P({child} | {})",
                parents
                    .iter()
                    .map(|&parent| network.name(parent))
                    .join(", ")
            ),
        }
    }

    pub fn name_or_definition(&self, network: &Network) -> String {
        self.name
            .as_deref()
            .map_or_else(|| self.definition(network), String::from)
    }

    pub fn definition(&self, network: &Network) -> String {
        const SHOWN: usize = 9;
        let names = self
            .scope()
            .iter()
            .take(SHOWN)
            .map(|&var| network.name(var));
        let scope = || {
            names
                .clone()
                .chain((self.scope().len() > SHOWN).then_some("…"))
                .join(",")
        };
        match self.relation() {
            Relation::Formula(formula) => formula.text().to_string(),
            Relation::AllDifferent if self.scope().len() == 2 => names.clone().join(" ≠ "),
            Relation::AllDifferent => format!("all_different({})", scope()),
            Relation::Scored(scores) => format!("{}({})", scores.scoring.word(), scope()),
            Relation::Regular(_) => format!("regular({})", scope()),
            Relation::Global(global) => {
                const LONGEST: usize = 80;
                let expression = (self.scope().len() <= SHOWN).then(|| global.expression());
                let text = expression
                    .flatten()
                    .map(|term| term.text(&|place| network.name(self.scope()[place])));
                text.filter(|text| text.len() <= LONGEST)
                    .unwrap_or_else(|| format!("{}({})", global.name(), scope()))
            }
            _ => format!("R({})", scope()),
        }
    }
}
