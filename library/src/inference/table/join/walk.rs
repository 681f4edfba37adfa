//! Running a join: the depth-first walk over its stages.
//!
//! Down to the last column that is kept, the walk writes a trie or visits rows. Below that it only
//! sums. `depth` is always the index of a stage.

use std::ops::ControlFlow;

use super::{Cursor, Factor, Join, Lookup, Test, low_bits};
use crate::base::{Stop, ValueId, VarId, bits};
use crate::inference::Semiring;
use crate::inference::table::Table;
use crate::inference::table::draft::Draft;
use crate::inference::table::sums::Sums;
use crate::inference::table::trie::{DIGIT_BITS, Node, Trie};
use crate::inference::table::weighted::weight_in;

/// Units of work between two reports to the budget.
const BATCH: usize = 1 << 10;

fn digits(mask: u64) -> impl Iterator<Item = u32> {
    bits::ones(mask, 0).map(|digit| digit as u32)
}

impl<'a, S: Semiring> Join<'a, S> {
    /// Chains the descents that narrow each stage, in the order in which the walk makes them.
    fn prepare(&mut self) -> Result<(), Stop> {
        let mut latest: Vec<usize> = (0..self.stages.len()).collect();
        for (index, stage) in self.stages.iter_mut().enumerate() {
            stage.candidates = latest[index];
            for descent in &mut stage.descents {
                descent.after = std::mem::replace(&mut latest[descent.narrows], descent.to);
            }
            if !(stage.factors.is_empty() && stage.scorers.is_empty() && stage.lookups.is_empty()) {
                self.weighted.push(index);
            }
            if self.cursors[index].open == 0 {
                self.constant = None;
            }
        }
        self.budget.spend(self.cursors.len() * 8)
    }

    /// The joined table on the first `columns` variables, the weights summed over the rest.
    pub fn project(mut self, columns: usize) -> Result<Table<S>, Stop> {
        if let Some(table) = self.contract(&self.vars[..columns])? {
            return Ok(table);
        }
        self.prepare()?;
        let mut draft = Draft::new(Trie::empty(&self.vars[..columns], self.network));
        // A second walk is needed only if the first just measured the table.
        while self.constant.is_some() {
            self.write_below(0, &mut draft)?;
            if !draft.needs_rewriting(self.budget)? {
                break;
            }
        }
        self.budget.spend(self.unreported)?;
        draft.finish(self.budget)
    }

    /// The joined table on some of the variables, which need not come first.
    pub fn project_onto(self, vars: &[VarId]) -> Result<Table<S>, Stop> {
        if self.vars.starts_with(vars) {
            return self.project(vars.len());
        }
        if let Some(table) = self.contract(vars)? {
            return Ok(table);
        }
        let (network, budget) = (self.network, self.budget);
        let columns: Vec<usize> = vars.iter().map(|&var| self.column(var)).collect();
        let mut sums = Sums::<S>::new(vars.len());
        let mut key = Vec::new();
        let stopped = self.for_each(
            columns.last().map_or(0, |last| last + 1),
            |tuple, weight| {
                key.clear();
                key.extend(columns.iter().map(|&column| tuple[column]));
                match sums.add(&key, weight, budget) {
                    Ok(()) => ControlFlow::Continue(()),
                    Err(stop) => ControlFlow::Break(stop),
                }
            },
        )?;
        match stopped {
            Some(stop) => Err(stop),
            None => sums.into_table(vars, network, budget),
        }
    }

    /// Visits in order the rows that [`Self::project`] would give, until `visit` breaks.
    pub fn for_each<B>(
        mut self,
        columns: usize,
        mut visit: impl FnMut(&[ValueId], S::Weight) -> ControlFlow<B>,
    ) -> Result<Option<B>, Stop> {
        if let Some(vars) = self.vars.get(self.fixed.len()..columns)
            && let Some(table) = self.contract(vars)?
        {
            let (mut whole, mut stopped) = (self.fixed.to_vec(), None);
            table.for_each_row(|tuple, weight| {
                whole.truncate(self.fixed.len());
                whole.extend_from_slice(tuple);
                stopped = stopped
                    .take()
                    .or_else(|| visit(&whole, weight.clone()).break_value());
            });
            return self.budget.spend(table.len()).map(|()| stopped);
        }
        self.prepare()?;
        if self.constant.is_none() {
            return Ok(None);
        }
        Ok(self.visit(0, columns, &mut visit)?.break_value())
    }

    /// The digits to try at `depth`, as a mask.
    #[inline(always)]
    fn candidates(&mut self, depth: usize) -> u64 {
        let stage = &self.stages[depth];
        let open = self.cursors[stage.candidates].open;
        self.unreported += 1 + stage.descents.len() + 8 * stage.lookups.len();
        self.unreported += stage.reading_work * open.count_ones() as usize;
        if !stage.is_lesser_digit {
            return open;
        }
        // Under the highest of the greater digits, the domain may end before this digit does.
        let above = stage.digit.shift + DIGIT_BITS;
        let start = self.tuple[stage.digit.column].0 >> above << above;
        open & low_bits((stage.domain_len - start).div_ceil(1 << stage.digit.shift))
    }

    /// Takes `digit` at `depth`. False if that fails a test or leaves a later variable no value.
    #[inline(always)]
    fn choose(&mut self, depth: usize, digit: u32) -> bool {
        let stage = &self.stages[depth];
        for descent in &stage.descents {
            let node = descent.nodes[self.cursors[descent.from].node.child(digit)];
            let open = self.cursors[descent.after].open & node.mask;
            if open == 0 {
                return false;
            }
            self.cursors[descent.to] = Cursor { node, open };
        }
        let value = &mut self.tuple[stage.digit.column].0;
        let greater_digits = *value >> stage.digit.shift & !(u64::BITS - 1);
        *value = (greater_digits | digit) << stage.digit.shift;
        let passes =
            |(columns, test): &(Vec<usize>, Test)| test(&|place| self.tuple[columns[place]]);
        let allows = |lookup: &Lookup| {
            lookup.dense.len == lookup.dense.cells.len()
                || lookup.cell(&self.tuple) != lookup.dense.zero
        };
        !stage.reads_tuple || stage.tests.iter().all(passes) && stage.lookups.iter().all(allows)
    }

    /// Multiplies `weight` by the tables and scorers that end at `depth`, where `digit` was chosen.
    #[inline(always)]
    fn weigh(&self, depth: usize, digit: u32, weight: &mut S::Weight) {
        for &(cursor, weights) in &self.stages[depth].factors {
            S::multiply(weight, &weights[self.cursors[cursor].node.child(digit)]);
        }
        if !self.stages[depth].reads_tuple {
            return;
        }
        for lookup in &self.stages[depth].lookups {
            S::multiply(
                weight,
                &weight_in::<S>(lookup.dense, lookup.cell(&self.tuple)),
            );
        }
        for (columns, scorer) in &self.stages[depth].scorers {
            if let Some(factor) = &scorer(&|place| self.tuple[columns[place]]) {
                S::multiply(weight, factor);
            }
        }
    }

    /// Whether every candidate at `depth` completes a tuple, and all with the same weight.
    #[inline(always)]
    fn is_plain_last(&self, depth: usize) -> bool {
        let stage = &self.stages[depth];
        depth + 1 == self.stages.len() && stage.factors.is_empty() && !stage.reads_tuple
    }

    /// Tells the budget of the work done, once there is a batch of it.
    #[inline(always)]
    fn report(&mut self) -> Result<(), Stop> {
        if self.unreported < BATCH {
            Ok(())
        } else {
            self.report_batch()
        }
    }

    #[cold]
    fn report_batch(&mut self) -> Result<(), Stop> {
        // The first variables' values, read as the digits of a fraction, say how far the walk is.
        let leading = self.vars.iter().zip(&self.tuple).take(12).rev();
        let share = leading.fold(0.0, |share, (&var, value)| {
            (share + f64::from(value.0)) / self.network.domain(var).len() as f64
        });
        self.budget.report_share(share);
        self.budget.spend(std::mem::take(&mut self.unreported))
    }

    /// Writes the rows that extend the choices above `depth`, and says whether there were any.
    #[inline(always)]
    fn write_below(&mut self, depth: usize, draft: &mut Draft<S>) -> Result<bool, Stop> {
        if depth < draft.depth() {
            return self.write_node(depth, draft);
        }
        let Some(sum) = self.sum(depth)? else {
            return Ok(false);
        };
        draft.push_row(self.weigh_path(depth, sum));
        Ok(true)
    }

    /// The recursion goes through here, so each level is compiled for the processor at hand.
    fn write_node(&mut self, depth: usize, draft: &mut Draft<S>) -> Result<bool, Stop> {
        self.processor.run(
            #[inline(always)]
            || self.write_children_and_node(depth, draft),
        )
    }

    /// Writes the node at `depth` after its children, since only they say which digits have rows.
    #[inline(always)]
    fn write_children_and_node(
        &mut self,
        depth: usize,
        draft: &mut Draft<S>,
    ) -> Result<bool, Stop> {
        let first = draft.next_child(depth);
        let mut mask = self.candidates(depth);
        if self.is_plain_last(depth) {
            draft.push_rows(
                mask.count_ones() as usize,
                self.weigh_path(depth, S::ones(1)),
            );
        } else {
            for digit in digits(mask) {
                if !(self.choose(depth, digit) && self.write_below(depth + 1, draft)?) {
                    mask ^= 1 << digit;
                }
            }
        }
        draft.check_memory(self.budget)?;
        self.report()?;
        if mask != 0 {
            draft.push_node(depth, Node { mask, first });
        }
        Ok(mask != 0)
    }

    /// Multiplies `weight` by every table that ends above `depth`.
    #[inline(always)]
    fn weigh_path(&self, depth: usize, mut weight: S::Weight) -> S::Weight {
        if !self.is_constant_one
            && let Some(constant) = &self.constant
        {
            S::multiply(&mut weight, constant);
        }
        for &above in self.weighted.iter().take_while(|&&stage| stage < depth) {
            self.weigh(above, self.stages[above].digit.of(&self.tuple), &mut weight);
        }
        weight
    }

    /// The total weight of the ways to complete the choices above `depth`, if there are any.
    #[inline(always)]
    fn sum(&mut self, depth: usize) -> Result<Option<S::Weight>, Stop> {
        let Some(stage) = self.stages.get(depth) else {
            return Ok(Some(S::ones(1)));
        };
        if depth + 1 < self.stages.len() || stage.reads_tuple {
            return self.sum_by_choices(depth);
        }
        // Most of a join's time goes here, where every candidate completes a tuple.
        let mask = self.candidates(depth);
        let mut digits = digits(mask);
        let Some(least) = digits.next() else {
            return Ok(None);
        };
        let Some((first, others)) = self.stages[depth].factors.split_first() else {
            return Ok(Some(S::ones(mask.count_ones())));
        };
        let (mut total, mut terms) = (self.product(first, others, least), 1);
        for digit in digits {
            if others.is_empty() {
                S::add(&mut total, self.weight(first, digit))
            } else {
                S::add(&mut total, &self.product(first, others, digit))
            }
            terms += 1;
        }
        self.unreported += terms * (1 + others.len() + S::work(&total));
        Ok(Some(total))
    }

    #[inline(always)]
    fn weight(&self, &(cursor, weights): &Factor<'a, S>, digit: u32) -> &'a S::Weight {
        &weights[self.cursors[cursor].node.child(digit)]
    }

    #[inline(always)]
    fn product(&self, first: &Factor<'a, S>, others: &[Factor<'a, S>], digit: u32) -> S::Weight {
        let mut product = self.weight(first, digit).clone();
        for factor in others {
            S::multiply(&mut product, self.weight(factor, digit));
        }
        product
    }

    fn sum_by_choices(&mut self, depth: usize) -> Result<Option<S::Weight>, Stop> {
        self.processor.run(
            #[inline(always)]
            || self.add_up_choices(depth),
        )
    }

    /// [`Self::sum`] in general: tries each candidate in turn, and goes deeper.
    #[inline(always)]
    fn add_up_choices(&mut self, depth: usize) -> Result<Option<S::Weight>, Stop> {
        let mask = self.candidates(depth);
        self.report()?;
        let mut total = None;
        for digit in digits(mask) {
            if self.choose(depth, digit)
                && let Some(mut term) = self.sum(depth + 1)?
            {
                self.weigh(depth, digit, &mut term);
                self.unreported += S::work(&term);
                match &mut total {
                    _ if S::WEIGHTLESS => return Ok(Some(term)),
                    Some(total) => S::add(total, &term),
                    None => total = Some(term),
                }
            }
        }
        Ok(total)
    }

    /// The walk of [`Self::for_each`], from `depth` down.
    fn visit<B>(
        &mut self,
        depth: usize,
        columns: usize,
        visit: &mut impl FnMut(&[ValueId], S::Weight) -> ControlFlow<B>,
    ) -> Result<ControlFlow<B>, Stop> {
        if depth == self.first_stages[columns] {
            let sum = self.sum(depth)?;
            return Ok(sum.map_or(ControlFlow::Continue(()), |sum| {
                visit(&self.tuple[..columns], self.weigh_path(depth, sum))
            }));
        }
        self.report()?;
        for digit in digits(self.candidates(depth)) {
            if self.choose(depth, digit)
                && let stop @ ControlFlow::Break(_) = self.visit(depth + 1, columns, visit)?
            {
                return Ok(stop);
            }
        }
        Ok(ControlFlow::Continue(()))
    }
}
