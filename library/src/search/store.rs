//! The values that are left, and the trail that puts them back.
//!
//! Every removal goes on the trail with its cause. So the trail is at once what undoes a choice,
//! the list of changes that propagators have yet to hear of, and the explanation of a dead end.
//!
//! A domain is never emptied. A removal that would take its last value fails instead.

use crate::base::{Budget, ConstraintId, Stop, ValueId, VarId, bits};
use crate::network::ValueSet;
use crate::network::bit_matrix::{self, WORD};

/// Work is reported to the budget in lots of about this size.
const WORK_BETWEEN_REPORTS: usize = 1 << 14;

/// Why values were removed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// The search decided so.
    Decision,
    Constraint(ConstraintId),
    /// Of the constraint's variables, only this one had a part in it.
    Pair(ConstraintId, VarId),
    /// The nogood with this number, which the search has learned.
    Learned(u32),
    /// Every solution with those values is forbidden, or no better than one that is known.
    Costs,
}

/// No solution extends the decisions so far.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DeadEnd {
    pub cause: Cause,
    /// The variable that would have had no value left, if it came to that.
    pub emptied: Option<VarId>,
}

pub type Outcome = Result<(), DeadEnd>;

/// An entry of the trail.
#[derive(Clone, Copy)]
pub struct Removal {
    pub var: VarId,
    pub cause: Cause,
    /// Which word of the domain lost bits, and those. An entry that loses none is an assignment.
    word: u32,
    lost: usize,
}

impl Removal {
    pub fn is_assignment(&self) -> bool {
        self.lost == 0
    }

    pub fn values(&self) -> impl Iterator<Item = ValueId> + use<> {
        bits::ones(self.lost as u64, self.word as usize * WORD).map(ValueId::new)
    }
}

/// Numbers that go back to what they were when the search does.
#[derive(Default)]
pub struct Cells {
    values: Vec<i64>,
    trail: Vec<(usize, i64)>,
}

impl Cells {
    /// Adds cells, and returns the index of the first.
    pub fn add(&mut self, values: impl IntoIterator<Item = i64>) -> usize {
        let first = self.values.len();
        self.values.extend(values);
        first
    }

    #[inline]
    pub fn set(&mut self, index: usize, value: i64) {
        self.trail
            .push((index, std::mem::replace(&mut self.values[index], value)));
    }

    #[inline]
    pub fn run(&self, first: usize, len: usize) -> &[i64] {
        &self.values[first..first + len]
    }

    /// Forgets how to go back. Only for before the first decision.
    pub fn keep_for_good(&mut self) {
        self.trail.clear();
    }

    #[inline]
    pub fn raise(&mut self, index: usize, by: i64) {
        self.set(index, self.values[index] + by);
    }
}

impl std::ops::Index<usize> for Cells {
    type Output = i64;

    #[inline]
    fn index(&self, index: usize) -> &i64 {
        &self.values[index]
    }
}

/// A moment that the store can go back to.
#[derive(Clone, Copy)]
pub struct Mark {
    /// The length of the trail.
    pub removals: usize,
    cells: usize,
}

#[derive(Clone, Copy)]
struct Slot {
    first_word: u32,
    words: u32,
    size: u32,
    full_size: u32,
}

pub struct Store {
    slots: Vec<Slot>,
    /// The domains' bits, end to end.
    words: Vec<usize>,
    /// The values that the search itself has given.
    assigned: Vec<Option<ValueId>>,
    trail: Vec<Removal>,
    pub cells: Cells,
    /// The cause of the removals from now on.
    pub cause: Cause,
    /// Work that the budget has yet to be told of.
    pub work: usize,
}

/// Reading.
impl Store {
    pub fn new(sizes: &[usize]) -> Self {
        let (mut slots, mut words) = (Vec::new(), Vec::new());
        for &size in sizes {
            let (first_word, count) = (words.len() as u32, size.div_ceil(WORD));
            words.extend(
                (0..count).map(|word| usize::MAX >> ((word + 1) * WORD).saturating_sub(size)),
            );
            slots.push(Slot {
                first_word,
                words: count as u32,
                size: size as u32,
                full_size: size as u32,
            });
        }
        Self {
            slots,
            words,
            assigned: vec![None; sizes.len()],
            trail: Vec::new(),
            cells: Cells::default(),
            cause: Cause::Decision,
            work: 0,
        }
    }

    #[inline]
    pub fn size(&self, var: VarId) -> usize {
        self.slots[var].size as usize
    }

    #[inline]
    pub fn full_size(&self, var: VarId) -> usize {
        self.slots[var].full_size as usize
    }

    #[inline]
    pub fn is_fixed(&self, var: VarId) -> bool {
        self.slots[var].size == 1
    }

    #[inline]
    pub fn words(&self, var: VarId) -> &[usize] {
        let Slot {
            first_word, words, ..
        } = self.slots[var];
        &self.words[first_word as usize..][..words as usize]
    }

    #[inline]
    pub fn contains(&self, var: VarId, value: ValueId) -> bool {
        let word = self.words[self.slots[var].first_word as usize + value.index() / WORD];
        word >> (value.index() % WORD) & 1 == 1
    }

    #[inline]
    pub fn values(&self, var: VarId) -> Values<'_> {
        let (&word, rest) = self.words(var).split_first().unwrap_or((&0, &[]));
        Values {
            word,
            offset: 0,
            rest,
        }
    }

    #[inline]
    pub fn first(&self, var: VarId) -> ValueId {
        self.values(var).next().unwrap_or_default()
    }

    pub fn last(&self, var: VarId) -> ValueId {
        let words = self.words(var);
        let index = words.iter().rposition(|&word| word != 0);
        ValueId::new(index.map_or(0, |index| index * WORD + words[index].ilog2() as usize))
    }

    pub fn domain(&self, var: VarId) -> ValueSet {
        ValueSet::with_capacity_and_blocks(self.full_size(var), self.words(var).iter().copied())
    }

    pub fn assigned(&self, var: VarId) -> Option<ValueId> {
        self.assigned[var]
    }

    pub fn trail(&self) -> &[Removal] {
        &self.trail
    }

    pub fn mark(&self) -> Mark {
        Mark {
            removals: self.trail.len(),
            cells: self.cells.trail.len(),
        }
    }

    /// A dead end of the present cause, at which no domain ran out.
    pub fn dead_end(&self) -> DeadEnd {
        DeadEnd {
            cause: self.cause,
            emptied: None,
        }
    }
}

/// Changing.
impl Store {
    #[inline]
    fn take(&mut self, var: VarId, word: usize, lost: usize) {
        let slot = &mut self.slots[var];
        self.words[slot.first_word as usize + word] ^= lost;
        slot.size -= lost.count_ones();
        self.trail.push(Removal {
            var,
            cause: self.cause,
            word: word as u32,
            lost,
        });
    }

    fn emptying(&self, var: VarId) -> DeadEnd {
        DeadEnd {
            cause: self.cause,
            emptied: Some(var),
        }
    }

    #[inline]
    pub fn remove(&mut self, var: VarId, value: ValueId) -> Outcome {
        if !self.contains(var, value) {
            return Ok(());
        } else if self.is_fixed(var) {
            return Err(self.emptying(var));
        }
        self.take(var, value.index() / WORD, 1 << (value.index() % WORD));
        Ok(())
    }

    /// Keeps the values whose bits are set in `mask`, which gives one word at a time.
    #[inline]
    pub fn keep_by_word(&mut self, var: VarId, mask: impl Fn(usize) -> usize) -> Outcome {
        let words = self.words(var).iter().enumerate();
        if !words.clone().any(|(index, word)| word & mask(index) != 0) {
            return Err(self.emptying(var));
        }
        for index in 0..words.len() {
            let lost = self.words(var)[index] & !mask(index);
            if lost != 0 {
                self.take(var, index, lost);
            }
        }
        Ok(())
    }

    /// Keeps the values whose places are from `first` to `last`.
    pub fn keep_between(&mut self, var: VarId, first: usize, last: usize) -> Outcome {
        let from = |value: usize, word: usize| {
            let skipped = value.saturating_sub(word * WORD).min(WORD);
            usize::MAX.unbounded_shl(skipped as u32)
        };
        self.keep_by_word(var, |word| {
            from(first, word) & !from(last.saturating_add(1), word)
        })
    }

    /// Keeps the values that pass the test, which sees the store as it was before.
    #[inline]
    pub fn keep(&mut self, var: VarId, mut passes: impl FnMut(&Self, ValueId) -> bool) -> Outcome {
        let mut mask = smallvec::SmallVec::<[usize; 4]>::from_slice(self.words(var));
        let mut has_lost = false;
        for value in self.values(var).filter(|&value| !passes(self, value)) {
            mask[value.index() / WORD] ^= 1 << (value.index() % WORD);
            has_lost = true;
        }
        self.work += self.size(var);
        if has_lost {
            self.keep_by_word(var, |word| mask[word])
        } else {
            Ok(())
        }
    }

    /// Notes that the search gives `var` this value, and removes its others.
    pub fn assign(&mut self, var: VarId, value: ValueId) -> Outcome {
        self.assigned[var] = Some(value);
        self.take(var, 0, 0);
        self.keep_between(var, value.index(), value.index())
    }

    pub fn undo_to(&mut self, mark: Mark) {
        for Removal {
            var, word, lost, ..
        } in self.trail.drain(mark.removals..)
        {
            let slot = &mut self.slots[var];
            self.words[(slot.first_word + word) as usize] |= lost;
            slot.size += lost.count_ones();
            if lost == 0 {
                self.assigned[var] = None;
            }
        }
        for (index, value) in self.cells.trail.drain(mark.cells..).rev() {
            self.cells.values[index] = value;
        }
    }

    /// Tells the budget of the work done, once there is a lot of it.
    #[inline]
    pub fn report_work(&mut self, budget: &Budget) -> Result<(), Stop> {
        if self.work > WORK_BETWEEN_REPORTS {
            budget.spend(std::mem::take(&mut self.work))?;
        }
        Ok(())
    }

    /// The memory that its trails take.
    pub fn trail_bytes(&self) -> u64 {
        (size_of_val(&self.trail[..]) + size_of_val(&self.cells.trail[..])) as u64
    }
}

/// The values of a domain, in order. Quicker than [`bit_matrix::ones`] where it is one word.
#[derive(Clone)]
pub struct Values<'a> {
    word: usize,
    offset: usize,
    rest: &'a [usize],
}

impl Iterator for Values<'_> {
    type Item = ValueId;

    #[inline]
    fn next(&mut self) -> Option<ValueId> {
        while self.word == 0 {
            let (&word, rest) = self.rest.split_first()?;
            (self.word, self.rest, self.offset) = (word, rest, self.offset + bit_matrix::WORD);
        }
        let value = self.offset + self.word.trailing_zeros() as usize;
        self.word &= self.word - 1;
        Some(ValueId::new(value))
    }
}
