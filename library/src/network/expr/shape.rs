//! Recognises the shapes of formula that have quick propagators: conjunctions, and sums.

use itertools::Itertools;

use super::check::Checker;
use super::syntax::{Arithmetic, Comparison, Expr, Member, Node};
use super::{Formula, Term, eval};
use crate::base::VarId;
use crate::network::Network;

/// A sum's addends are listed value by value, and so may have only so many values in all.
const MOST_VALUES: usize = 1 << 20;
/// No total may be further from 0, so that the difference of any two is a machine number.
const REACH: i128 = 1 << 61;

/// The condition that a sum, with one addend for each variable, lies in a range.
pub struct Linear {
    /// For each place of the scope, the addend at each of its values.
    pub addends: Vec<Vec<i64>>,
    pub least: i64,
    pub most: i64,
}

impl Term {
    /// Conditions that all hold just if this one does, which is bound to `scope`. They have no
    /// text. `None` if one of them may overflow.
    pub fn conjuncts(self, scope: &[VarId], network: &Network) -> Option<Vec<Formula>> {
        let (mut pending, mut found) = (vec![self.0], Vec::new());
        while let Some(mut root) = pending.pop() {
            if let Expr::And(operands) = root.expr {
                pending.extend(operands.into_iter().rev());
                continue;
            }
            let mut places = indexmap::IndexSet::<_, rustc_hash::FxBuildHasher>::default();
            root.renumber(&mut |place| places.insert_full(scope[place]).0);
            let scope = places.into_iter().collect_vec();
            Checker {
                scope: &scope,
                network,
            }
            .whole_condition(&root)
            .ok()?;
            found.push(Formula {
                text: String::new(),
                scope,
                root,
            });
        }
        Some(found)
    }
}

impl Formula {
    /// `None` unless it compares sums in which no addend has more than one variable.
    pub fn as_linear(&self, network: &Network) -> Option<Linear> {
        let sizes = self.scope.iter().map(|&var| network.domain(var).len());
        if sizes.clone().sum::<usize>() > MOST_VALUES {
            return None;
        }
        let mut sum = Gathering {
            scope: &self.scope,
            network,
            addends: sizes.map(|size| vec![0; size]).collect(),
            constant: 0,
        };
        let (least, most) = match &self.root.expr {
            Expr::Compare(left, rest) if let [(comparison, right)] = &rest[..] => {
                let range = match comparison {
                    Comparison::NotEqual => return None,
                    Comparison::Equal => (0, 0),
                    Comparison::Less => (i128::MIN, -1),
                    Comparison::LessOrEqual => (i128::MIN, 0),
                    Comparison::Greater => (1, i128::MAX),
                    Comparison::GreaterOrEqual => (0, i128::MAX),
                };
                sum.add(left, 1)?;
                sum.add(right, -1)?;
                range
            }
            Expr::In(subject, members) if let [Member::Range(low, high)] = &members[..] => {
                sum.add(subject, 1)?;
                (
                    Term(low.clone()).as_number()?.into(),
                    Term(high.clone()).as_number()?.into(),
                )
            }
            _ => return None,
        };
        sum.between(least, most)
    }
}

/// A sum whose terms are being gathered by variable.
struct Gathering<'a> {
    scope: &'a [VarId],
    network: &'a Network,
    addends: Vec<Vec<i128>>,
    constant: i128,
}

impl Gathering<'_> {
    fn add(&mut self, node: &Node, sign: i128) -> Option<()> {
        match &node.expr {
            Expr::Negate(operand) => self.add(operand, -sign),
            Expr::Arithmetic(first, rest) if rest.iter().all(|(op, _)| op.is_additive()) => {
                self.add(first, sign)?;
                rest.iter().try_for_each(|(op, operand)| {
                    self.add(operand, if *op == Arithmetic::Add { sign } else { -sign })
                })
            }
            _ => self.add_term(node, sign),
        }
    }

    fn add_term(&mut self, node: &Node, sign: i128) -> Option<()> {
        let Some(place) = node.places().into_iter().at_most_one().ok()? else {
            self.constant += sign * i128::from(eval::scalar(node, &|_| Ok(0))?.ok()?);
            return Some(());
        };
        let domain = self.network.domain(self.scope[place]);
        for (value, addend) in domain.ids().zip(&mut self.addends[place]) {
            let number = eval::scalar(node, &|_| domain.number_or_symbol(value))?.ok()?;
            *addend += sign * i128::from(number);
        }
        Some(())
    }

    fn between(self, least: i128, most: i128) -> Option<Linear> {
        let reach_of = |addends: &Vec<i128>| addends.iter().map(|addend| addend.abs()).max();
        let end = |end: i128| end.saturating_sub(self.constant).clamp(-REACH, REACH) as i64;
        let narrowed = |addends: &Vec<i128>| addends.iter().map(|&addend| addend as i64).collect();
        (self.addends.iter().filter_map(reach_of).sum::<i128>() < REACH).then(|| Linear {
            addends: self.addends.iter().map(narrowed).collect(),
            least: end(least),
            most: end(most),
        })
    }
}
