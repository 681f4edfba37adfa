//! Builds a network for a reader, within the limits on size that all formats share.

use super::{Diagnostic, Read};
use crate::base::text::{bytes, grouped, is_unprintable};
use crate::base::{Budget, VarId};
use crate::network::expr::{Binder, Term};
use crate::network::global::{Global, Operands};
use crate::network::{Constraint, CostFunction, Domain, Network, Relation, Score, Scoring};

pub(super) const MOST_VARIABLES: usize = 4_000_000;
pub(super) const MOST_CONSTRAINTS: usize = 20_000_000;
/// Pairs of variables that share a scope, which bounds the edges of the primal graph.
const MOST_PAIRS: usize = 50_000_000;
/// Values in tables and lists, once shared tables, groups and slices are written out.
pub(super) const MOST_ITEMS: usize = 200_000_000;

/// Roughly the bytes that each of these takes.
const VARIABLE_BYTES: usize = 48;
const ITEM_BYTES: usize = 4;
const PAIR_BYTES: usize = 16;
const RELATION_BYTES: usize = 100;
const OPERAND_BYTES: usize = size_of::<Term>();

/// A network being read. Its errors have no place in the text; the reader adds that.
#[derive(Debug, Default)]
pub struct Builder {
    pub network: Network,
    /// The most bytes that reading may take, if that is limited.
    memory: Option<u64>,
    bytes: u64,
    pairs: usize,
    items: usize,
    largest_total_cost: u64,
}

/// Passes `count` on, or fails if it is above the limit. `what` names the things counted.
pub(super) fn within(count: usize, limit: usize, what: &str) -> Read<usize> {
    if count <= limit {
        Ok(count)
    } else {
        Err(Diagnostic::new(format!(
            "this passes the limit of {} {what}",
            grouped(limit)
        ))
        .too_large())
    }
}

pub(super) fn cost_overflow() -> Diagnostic {
    Diagnostic::new("with this constraint, a total cost may overflow 64 bits")
        .hint("to forbid a tuple, give it the cost inf, or in a wcsp file the upper bound")
}

impl Builder {
    pub(super) fn with_memory(memory: u64) -> Self {
        Self {
            memory: Some(memory),
            ..Self::default()
        }
    }

    /// An empty builder with the memory that is left, for a reading that may be thrown away.
    pub(super) fn another(&self) -> Self {
        Self {
            memory: self.memory,
            bytes: self.bytes,
            ..Self::default()
        }
    }

    /// Counts bytes against the memory limit. To be called before they are allocated.
    pub(super) fn reserve(&mut self, more: usize) -> Read<()> {
        self.bytes = self.bytes.saturating_add(more as u64);
        match self.memory {
            Some(limit) if self.bytes > limit.max(Budget::ALWAYS_ADMITTED) => {
                let message = format!("reading it passes the memory limit of {}", bytes(limit));
                Err(Diagnostic::new(message).hint("raise --memory").too_large())
            }
            _ => Ok(()),
        }
    }

    pub fn variable(&mut self, name: &str, domain: Domain) -> Read<VarId> {
        within(
            self.network.variable_count() + 1,
            MOST_VARIABLES,
            "variables",
        )?;
        self.reserve(VARIABLE_BYTES + name.len())?;
        if name.trim().is_empty() || name.contains(is_unprintable) {
            return Err(Diagnostic::new(
                "a variable's name must be visible text, without control characters",
            ));
        }
        self.network
            .add_variable(name, domain)
            .ok_or_else(|| Diagnostic::new(format!("`{name}` is declared twice")))
    }

    /// The variable of this name, declared without values if it is new.
    pub(super) fn vertex(&mut self, name: &str) -> Read<VarId> {
        self.network
            .find(name)
            .map_or_else(|| self.variable(name, Domain::first(0)), Ok)
    }

    /// Declares `count` variables whose names are `prefix` and their numbers, from `first`.
    pub(super) fn numbered(
        &mut self,
        prefix: &str,
        first: usize,
        count: usize,
        domain: &Domain,
    ) -> Read<()> {
        let (mut name, mut digits) = (prefix.to_string(), itoa::Buffer::new());
        self.network
            .reserve(within(count, MOST_VARIABLES, "variables")?, 0);
        for number in first..first + count {
            name.replace_range(prefix.len().., digits.format(number));
            self.variable(&name, domain.clone())?;
        }
        Ok(())
    }

    /// Counts values against the limit on tables and lists. To be called before they are allocated.
    pub(super) fn count_items(&mut self, items: usize) -> Read<()> {
        self.items = within(
            self.items.saturating_add(items),
            MOST_ITEMS,
            "values in tables and lists",
        )?;
        self.reserve(items * ITEM_BYTES)
    }

    pub fn constraint(&mut self, constraint: Constraint) -> Read<()> {
        within(
            self.network.constraints().len() + 1,
            MOST_CONSTRAINTS,
            "constraints",
        )?;
        let arity = constraint.scope().len();
        let pairs = arity * arity.saturating_sub(1) / 2;
        self.pairs = within(
            self.pairs + pairs,
            MOST_PAIRS,
            "pairs of variables joined by scopes",
        )?;
        let relation = if matches!(
            constraint.relation(),
            Relation::Any | Relation::AllDifferent
        ) {
            0
        } else {
            RELATION_BYTES
        };
        self.reserve(size_of::<Constraint>() + relation + pairs * PAIR_BYTES)?;
        if let Some(scores) = constraint.scores() {
            let total = self.largest_total_cost.saturating_add(scores.reach());
            i64::try_from(total).map_err(|_| cost_overflow())?;
            self.largest_total_cost = total;
        }
        self.network.add_constraint(constraint);
        Ok(())
    }

    /// Adds the constraint that a condition holds.
    pub(super) fn require(&mut self, condition: Term) -> Read<()> {
        self.reserve(condition.size() * OPERAND_BYTES)?;
        let formula = Binder::new(&self.network).formula(condition)?;
        self.constraint(Constraint::formula(formula))
    }

    pub(super) fn global(&mut self, mut global: impl Global + 'static) -> Read<()> {
        let (mut binder, mut size) = (Binder::new(&self.network), 0);
        for operands in global.operands() {
            let (terms, takes_symbols) = match operands {
                Operands::Numbers(terms) => (terms, false),
                Operands::Values(terms) => (terms, true),
            };
            for term in terms {
                size += term.size();
                if takes_symbols {
                    binder.value(term)?
                } else {
                    _ = binder.number(term)?
                }
            }
        }
        let constraint = Constraint::global(binder.scope, global);
        self.reserve(size * OPERAND_BYTES)?;
        self.constraint(constraint)
    }

    /// The soft constraint whose cost is the value of `term`, times `factor`.
    pub(super) fn cost_of(&mut self, mut term: Term, factor: i64) -> Read<Constraint> {
        self.reserve(term.size() * OPERAND_BYTES)?;
        let mut binder = Binder::new(&self.network);
        let (least, most) = binder.number(&mut term)?;
        let (one, other) = least
            .checked_mul(factor)
            .zip(most.checked_mul(factor))
            .ok_or_else(cost_overflow)?;
        let domains = binder
            .scope
            .iter()
            .map(|&var| self.network.domain(var).clone())
            .collect();
        let function = CostFunction::Expression {
            term,
            factor,
            domains,
            range: (one.min(other), one.max(other)),
        };
        Ok(Constraint::computed_cost(binder.scope, function))
    }

    pub(super) fn cost(&mut self, term: Term, factor: i64) -> Read<()> {
        let constraint = self.cost_of(term, factor)?;
        self.constraint(constraint)
    }

    /// How many tuples a full table on the scope has. They are counted against the limits.
    pub(super) fn table_size(&mut self, scope: &[VarId]) -> Read<usize> {
        let size =
            usize::try_from(self.network.combinations(scope).saturated()).unwrap_or(usize::MAX);
        self.count_items(size.saturating_mul(scope.len().max(1)))?;
        self.reserve(size * size_of::<Score>())?;
        Ok(size)
    }

    /// The soft constraint with a score for every tuple, in the order in which the last variable
    /// changes fastest.
    pub(super) fn full_table(
        &self,
        scope: &[VarId],
        scoring: Scoring,
        scores: impl IntoIterator<Item = Score>,
    ) -> Constraint {
        let (mut entries, mut scores) = (Vec::new(), scores.into_iter());
        self.network
            .for_each_tuple(scope, |tuple| match scores.next() {
                Some(Score::Forbidden) | None => {}
                Some(score) => entries.push((tuple.iter().copied().map(Some).collect(), score)),
            });
        Constraint::scored(scope, scoring, entries, Score::Forbidden)
    }
}
