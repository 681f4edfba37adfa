//! Ties terms to a constraint's scope, and puts them to the same checks as typed expressions.

use rustc_hash::FxHashMap;

use super::check::Checker;
use super::error::ExprError;
use super::formula::Formula;
use super::syntax::Node;
use super::term::Term;
use crate::base::VarId;
use crate::network::model::Network;

pub struct Binder<'a> {
    network: &'a Network,
    /// The variables so far, in order of first mention.
    pub scope: Vec<VarId>,
    places: FxHashMap<VarId, usize>,
}

impl<'a> Binder<'a> {
    pub fn new(network: &'a Network) -> Self {
        Self {
            network,
            scope: Vec::new(),
            places: FxHashMap::default(),
        }
    }

    fn renumber(&mut self, node: &mut Node) {
        node.renumber(&mut |index| {
            *self
                .places
                .entry(VarId::new(index))
                .or_insert_with_key(|&var| {
                    self.scope.push(var);
                    self.scope.len() - 1
                })
        });
    }

    fn checker(&self) -> Checker<'_> {
        Checker {
            scope: &self.scope,
            network: self.network,
        }
    }

    /// For a term that may be a number or a symbol.
    pub fn value(&mut self, term: &mut Term) -> Result<(), ExprError> {
        self.renumber(&mut term.0);
        self.checker().value(&term.0)
    }

    /// Returns bounds on the number.
    pub fn number(&mut self, term: &mut Term) -> Result<(i64, i64), ExprError> {
        self.renumber(&mut term.0);
        let (least, most) = self.checker().number(&term.0)?;
        Ok((least as i64, most as i64))
    }

    pub fn formula(mut self, mut condition: Term) -> Result<Formula, ExprError> {
        self.renumber(&mut condition.0);
        self.checker().whole_condition(&condition.0)?;
        Ok(Formula {
            text: condition.text(&|place| self.network.name(self.scope[place])),
            scope: self.scope,
            root: condition.0,
        })
    }
}
