//! An expression on many variables as a circuit: its large parts become gates, and a long run of
//! one operator becomes a chain.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::syntax::{Arithmetic, Expr, Member, Node};
use super::{Binder, Term, eval};
use crate::base::{ValueId, VarId};
use crate::network::circuit::{Circuit, Wire};

/// What the rest of the expression needs to know of a sum.
#[derive(Clone, Copy)]
enum Need {
    Value,
    /// Its value if that is between these, and else only on which side it is.
    Within(i64, i64),
    Remainder(i64),
}

/// In a *lowered* node, a variable's number is a place in `wires`.
pub struct Lowering<'a, 'n> {
    circuit: &'a mut Circuit<'n>,
    /// Each with the numbers that its states stand for, if it is a gate.
    wires: Vec<(Wire, Vec<i64>)>,
    /// For each wire, where it should come in a chain.
    ranks: Vec<usize>,
}

fn node(expr: Expr) -> Node {
    Node { expr, span: 0..0 }
}

fn number(value: i64) -> Node {
    node(Expr::Number(value))
}

fn operation(left: Node, operator: Arithmetic, right: Node) -> Node {
    node(Expr::Arithmetic(left.into(), vec![(operator, right)]))
}

impl<'a, 'n> Lowering<'a, 'n> {
    /// Adds gates that work out `term`, which is bound to `scope`. Returns the number that each
    /// state of the last gate stands for.
    pub fn values_of(
        mut term: Term,
        scope: &[VarId],
        rank: &dyn Fn(VarId) -> usize,
        circuit: &'a mut Circuit<'n>,
    ) -> Option<Vec<i64>> {
        // Gates work out every part, so a guard against dividing by zero would not hold.
        if term.may_divide_by_zero() {
            return None;
        }
        // A global constraint's expression has not been checked for overflow yet.
        term.0.renumber(&mut |place| scope[place].index());
        let mut binder = Binder::new(circuit.network);
        binder.number(&mut term).ok()?;
        let wires = binder
            .scope
            .iter()
            .map(|&var| (Wire::Var(var), Vec::new()))
            .collect();
        let ranks = binder.scope.iter().map(|&var| rank(var)).collect();
        let mut lowering = Self {
            circuit,
            wires,
            ranks,
        };
        let root = lowering.lower(term.0, Need::Value)?;
        lowering.seal(&root)?;
        lowering.wires.pop().map(|(_, values)| values)
    }

    /// The same value, with each operand on at most one wire.
    fn lower(&mut self, root: Node, need: Need) -> Option<Node> {
        if root.places().len() <= 1 {
            return Some(root);
        }
        match root.expr {
            Expr::And(operands) => self.run_of(Expr::And, operands),
            Expr::Or(operands) => self.run_of(Expr::Or, operands),
            Expr::Min(operands) => self.run_of(Expr::Min, operands),
            Expr::Max(operands) => self.run_of(Expr::Max, operands),
            Expr::Arithmetic(first, rest) if rest[0].0.is_additive() => {
                self.sum([(Arithmetic::Add, *first)].into_iter().chain(rest), need)
            }
            Expr::Arithmetic(first, rest) => {
                let need = match rest[0] {
                    (
                        Arithmetic::Remainder,
                        Node {
                            expr: Expr::Number(modulus @ 1..),
                            ..
                        },
                    ) => Need::Remainder(modulus),
                    _ => Need::Value,
                };
                let first = self.lower(*first, need)?;
                rest.into_iter()
                    .try_fold(first, |so_far, (operator, operand)| {
                        Some(operation(
                            self.narrow(so_far)?,
                            operator,
                            self.operand(operand, Need::Value)?,
                        ))
                    })
            }
            Expr::Compare(left, mut links) if links.len() == 1 => {
                let (comparison, right) = links.pop()?;
                let [left, right] = if left.places().len() >= right.places().len() {
                    self.compared(*left, right)?
                } else {
                    let [right, left] = self.compared(right, *left)?;
                    [left, right]
                };
                Some(node(Expr::Compare(left.into(), vec![(comparison, right)])))
            }
            Expr::In(subject, mut members) if matches!(members[..], [Member::Range(..)]) => {
                let Member::Range(low, high) = members.pop()? else {
                    return None;
                };
                let [low, high] = [
                    self.operand(low, Need::Value)?,
                    self.operand(high, Need::Value)?,
                ];
                let need = Need::Within(self.range(&low)?.0, self.range(&high)?.1);
                Some(node(Expr::In(
                    self.operand(*subject, need)?.into(),
                    vec![Member::Range(low, high)],
                )))
            }
            expr => {
                let mut root = node(expr);
                root.try_replace_operands(&mut |operand| self.operand(operand, Need::Value))?;
                Some(root)
            }
        }
    }

    fn compared(&mut self, long: Node, short: Node) -> Option<[Node; 2]> {
        let short = self.operand(short, Need::Value)?;
        let need = self
            .range(&short)
            .map_or(Need::Value, |(least, most)| Need::Within(least, most));
        Some([self.operand(long, need)?, short])
    }

    /// Lowered, and on at most one wire.
    fn operand(&mut self, root: Node, need: Need) -> Option<Node> {
        let lowered = self.lower(root, need)?;
        self.narrow(lowered)
    }

    /// A lowered node, on at most one wire.
    fn narrow(&mut self, lowered: Node) -> Option<Node> {
        if lowered.places().len() <= 1 {
            Some(lowered)
        } else {
            self.seal(&lowered)
        }
    }

    /// Where a lowered node should come in a chain.
    fn rank_of(&self, lowered: &Node) -> Option<usize> {
        lowered
            .places()
            .into_iter()
            .map(|place| self.ranks[place])
            .max()
    }

    /// For an operator whose operands may come in any order.
    fn run_of(&mut self, join: fn(Vec<Node>) -> Expr, operands: Vec<Node>) -> Option<Node> {
        let operands: Option<Vec<Node>> = operands
            .into_iter()
            .map(|operand| self.operand(operand, Need::Value))
            .collect();
        let mut operands = operands?
            .into_iter()
            .sorted_by_cached_key(|operand| self.rank_of(operand));
        let first = node(join(vec![operands.next()?]));
        operands.try_fold(first, |so_far, operand| {
            Some(node(join(vec![self.narrow(so_far)?, operand])))
        })
    }

    /// A partial sum is cut off where the terms to come can no longer make a difference.
    fn sum(&mut self, terms: impl Iterator<Item = (Arithmetic, Node)>, need: Need) -> Option<Node> {
        let mut ranged = Vec::new();
        for (sign, term) in terms {
            let term = operation(number(0), sign, self.operand(term, Need::Value)?);
            ranged.push((self.range(&term)?, term));
        }
        ranged.sort_by_cached_key(|(_, term)| self.rank_of(term));
        // The terms were checked in their own order. If their sizes add up, any order is safe.
        let sizes = ranged
            .iter()
            .map(|&((least, most), _)| least.saturating_abs().max(most.saturating_abs()));
        sizes
            .clone()
            .try_fold(0, i64::checked_add)
            .filter(|&reach| reach < i64::MAX / 4)?;
        let is_never_negative = ranged.iter().all(|&((least, _), _)| least >= 0);
        let mut to_come = ranged
            .iter()
            .fold((0, 0), |sum, (range, _)| (sum.0 + range.0, sum.1 + range.1));
        let mut so_far = number(0);
        for ((least, most), term) in ranged {
            to_come = (to_come.0 - least, to_come.1 - most);
            let sum = operation(self.narrow(so_far)?, Arithmetic::Add, term);
            so_far = match need {
                Need::Within(low, high) if low <= high => {
                    let floor = number(low.saturating_sub(1).saturating_sub(to_come.1));
                    let ceiling = number(high.saturating_add(1).saturating_sub(to_come.0));
                    node(Expr::Min(vec![node(Expr::Max(vec![sum, floor])), ceiling]))
                }
                Need::Remainder(modulus) if is_never_negative => {
                    operation(sum, Arithmetic::Remainder, number(modulus))
                }
                _ => sum,
            };
        }
        Some(so_far)
    }

    /// The wires of a lowered node, and its value for a tuple of them. `None` for a symbol.
    fn function<'s>(
        wires: &'s [(Wire, Vec<i64>)],
        circuit: &Circuit<'n>,
        lowered: &'s Node,
    ) -> (Vec<Wire>, impl Fn(&[usize]) -> Option<i64> + use<'s, 'n>)
    where
        'n: 's,
    {
        let (places, network) = (lowered.places(), circuit.network);
        let inputs = places.iter().map(|&place| wires[place].0).collect();
        let columns: FxHashMap<usize, usize> = places.into_iter().zip(0..).collect();
        let value = move |tuple: &[usize]| {
            let at = |place: usize| match (&wires[place], tuple[columns[&place]]) {
                (&(Wire::Var(var), _), value) => {
                    network.domain(var).number_or_symbol(ValueId::new(value))
                }
                ((Wire::Gate(_), numbers), state) => Ok(numbers[state]),
            };
            eval::scalar(lowered, &at)?.ok()
        };
        (inputs, value)
    }

    /// The least and greatest number of a lowered node, if it has any.
    fn range(&mut self, lowered: &Node) -> Option<(i64, i64)> {
        let (inputs, value) = Self::function(&self.wires, self.circuit, lowered);
        let mut values = Vec::new();
        self.circuit
            .for_each_tuple(&inputs, |tuple| values.extend(value(tuple)))?;
        values.into_iter().minmax().into_option()
    }

    /// Makes a gate of a lowered node, and returns the node that reads it.
    fn seal(&mut self, lowered: &Node) -> Option<Node> {
        let (inputs, value) = Self::function(&self.wires, self.circuit, lowered);
        let gate = self.circuit.gate(inputs, value)?;
        self.ranks.push(self.rank_of(lowered).unwrap_or(0));
        self.wires.push(gate);
        Some(node(Expr::Var(self.wires.len() - 1)))
    }
}
