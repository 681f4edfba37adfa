//! A table whose costs can be moved to its variables' values, and back.
//!
//! The cells never change. What has been moved is kept for each value, and subtracted on reading.

use itertools::Itertools;
use smallvec::SmallVec;

use crate::base::{ValueId, VarId, bits};
use crate::graph::Ordering;
use crate::network::bit_matrix::WORD;
use crate::search::costs::Grid;
use crate::search::store::{Store, Values};

/// With more than two variables that have a choice, a table waits until it has so few tuples.
pub const MOST_TUPLES: usize = 2048;

/// A set of places, as bits.
pub type Places = u32;

/// One variable of a table.
pub struct Leg {
    pub var: VarId,
    stride: usize,
    /// The first of the store's cells that hold what has been moved to each value.
    pub moved: usize,
    /// The places whose own costs count, here, towards this variable's existential support.
    pub providers: Places,
    /// For each value, the tuple with which it last cost nothing.
    supports: Vec<ValueId>,
}

pub struct Function {
    /// Earliest first.
    pub legs: Vec<Leg>,
    cells: Vec<i64>,
    /// The store's cell for what has been moved straight to the constant.
    pub given: usize,
}

#[derive(Default)]
pub struct Scratch {
    /// The other variables' tuples, each as its offset among the cells and what it adds to them.
    tuples: Vec<(usize, i64)>,
    /// The values that [`Function::measure`] is to look at. It leaves those whose least cost is not
    /// 0 in `costly`.
    pub values: Vec<ValueId>,
    pub costly: Vec<(ValueId, i64)>,
}

/// What to measure.
#[derive(Clone, Copy)]
pub struct Question {
    pub place: usize,
    /// The places that have a choice.
    pub open: Places,
    /// Those whose own costs count too.
    pub providers: Places,
    /// No tuple is below 0, so that one at 0 settles a value.
    pub is_balanced: bool,
}

impl Function {
    pub fn new(table: Grid<i64>, ordering: &Ordering, store: &mut Store) -> Self {
        let least = table.cells.iter().copied().min().unwrap_or(0);
        let vars = table
            .scope
            .iter()
            .copied()
            .sorted_by_key(|&var| ordering.position(var));
        let legs = vars.map(|var| Leg {
            var,
            stride: table.stride(var),
            moved: store
                .cells
                .add(std::iter::repeat_n(0, store.full_size(var))),
            providers: 0,
            supports: vec![ValueId(0); store.full_size(var) * table.scope.len()],
        });
        Self {
            legs: legs.collect(),
            given: store.cells.add([least]),
            cells: table.cells,
        }
    }

    pub fn vars(&self) -> impl Iterator<Item = VarId> + Clone {
        self.legs.iter().map(|leg| leg.var)
    }

    #[inline]
    pub fn has_other_choice(&self, place: usize, store: &Store) -> bool {
        self.vars()
            .enumerate()
            .any(|(other, var)| other != place && !store.is_fixed(var))
    }

    /// The places that have a choice. `None` if the table must wait.
    #[inline]
    pub fn open(&self, store: &Store) -> Option<Places> {
        let (mut open, mut tuples): (Places, usize) = (0, 1);
        for (place, var) in self.vars().enumerate() {
            open |= Places::from(!store.is_fixed(var)) << place;
            tuples *= store.size(var);
        }
        (tuples <= MOST_TUPLES || open.count_ones() <= 2).then_some(open)
    }

    /// Where the cells of the fixed variables' values start, and what has been moved out of those.
    #[inline]
    fn base(&self, open: Places, store: &Store) -> (usize, i64) {
        let (mut offset, mut moved) = (0, store.cells[self.given]);
        for place in bits::ones(((1 << self.legs.len()) - 1) & !u64::from(open), 0) {
            let leg = &self.legs[place];
            let value = store.first(leg.var).index();
            (offset, moved) = (
                offset + value * leg.stride,
                moved + store.cells[leg.moved + value],
            );
        }
        (offset, moved)
    }

    /// What is left of the cost, once all its variables are fixed.
    pub fn last_cost(&self, store: &Store) -> i64 {
        let (offset, moved) = self.base(0, store);
        self.cells[offset] - moved
    }

    /// What it has given to the constant and to variables that are not members. It is counted at
    /// the first member, and is 0 at any other `place`.
    #[inline]
    pub fn share_of(&self, place: usize, is_member: impl Fn(VarId) -> bool, store: &Store) -> i64 {
        if self.legs[..place].iter().any(|leg| is_member(leg.var)) {
            return 0;
        }
        let outside = self.legs.iter().filter(|leg| !is_member(leg.var));
        store.cells[self.given]
            + outside
                .map(|leg| store.cells[leg.moved + store.first(leg.var).index()])
                .sum::<i64>()
    }

    /// Finds the least cost of the tuples that have each value. `unary` gives the first cell of a
    /// variable's own costs.
    #[inline]
    pub fn measure(
        &mut self,
        question: Question,
        unary: impl Fn(VarId) -> usize,
        scratch: &mut Scratch,
        store: &mut Store,
    ) {
        let partner = |place: usize| {
            let leg = &self.legs[place];
            let run = |first| store.cells.run(first, store.full_size(leg.var));
            Partner {
                place,
                stride: leg.stride,
                values: store.values(leg.var),
                words: store.words(leg.var),
                moved: run(leg.moved),
                own: (question.providers >> place & 1 == 1).then(|| run(unary(leg.var))),
            }
        };
        let others = question.open & !(1 << question.place);
        // With the length known, the commonest case compiles to a loop of its own.
        store.work += if others.is_power_of_two() {
            let partners = [partner(others.trailing_zeros() as usize)];
            self.measure_with(&partners, question, scratch, store)
        } else {
            let partners: SmallVec<[_; 8]> = bits::ones(others.into(), 0).map(partner).collect();
            self.measure_with(&partners, question, scratch, store)
        };
    }

    /// Returns the work that it took.
    #[inline(always)]
    fn measure_with(
        &mut self,
        partners: &[Partner],
        question: Question,
        scratch: &mut Scratch,
        store: &Store,
    ) -> usize {
        let Scratch {
            tuples,
            values,
            costly,
        } = scratch;
        let ((start, moved), arity) = (self.base(question.open, store), self.legs.len());
        let leg = &mut self.legs[question.place];
        let mut work = 12 + 3 * values.len() * partners.len();
        tuples.clear();
        costly.clear();
        for &value in &*values {
            let row = &self.cells[start + value.index() * leg.stride..];
            let zero = moved + store.cells[leg.moved + value.index()];
            let support = &mut leg.supports[value.index() * arity..][..arity];
            let extend = |tuple, partner: &Partner| {
                partner
                    .has(support[partner.place])
                    .then(|| partner.extend(tuple, support[partner.place]))
            };
            if question.is_balanced
                && partners
                    .iter()
                    .try_fold((0, 0), extend)
                    .is_some_and(|(offset, addend)| row[offset] + addend == zero)
            {
                continue;
            }
            if tuples.is_empty() {
                list_tuples(partners, tuples);
                work += 3 * tuples.len();
            }
            let (mut least, mut best) = (i64::MAX, 0);
            let floor = if question.is_balanced { zero } else { i64::MIN };
            for (index, &(offset, addend)) in tuples.iter().enumerate() {
                let cost = row[offset] + addend;
                (least, best) = if cost < least {
                    (cost, index)
                } else {
                    (least, best)
                };
                if cost == floor {
                    break;
                }
            }
            work += 2 + if least == floor { best } else { tuples.len() };
            for partner in partners {
                let steps = tuples[best].0 as u32 / partner.stride as u32;
                support[partner.place] = ValueId(if partners.len() == 1 {
                    steps
                } else {
                    steps % partner.moved.len() as u32
                });
            }
            if least != zero {
                costly.push((value, least - zero));
            }
        }
        work
    }
}

/// Another variable of a table, as a measurement sees it.
struct Partner<'a> {
    place: usize,
    stride: usize,
    values: Values<'a>,
    words: &'a [usize],
    moved: &'a [i64],
    /// Its own costs, if they count.
    own: Option<&'a [i64]>,
}

impl Partner<'_> {
    #[inline(always)]
    fn has(&self, value: ValueId) -> bool {
        self.words[value.index() / WORD] >> (value.index() % WORD) & 1 == 1
    }

    #[inline(always)]
    fn extend(&self, (offset, addend): (usize, i64), value: ValueId) -> (usize, i64) {
        let own = self.own.map_or(0, |own| own[value]);
        (
            offset + value.index() * self.stride,
            addend + own - self.moved[value],
        )
    }
}

#[inline(always)]
fn list_tuples(partners: &[Partner], tuples: &mut Vec<(usize, i64)>) {
    let Some((first, rest)) = partners.split_first() else {
        return tuples.push((0, 0));
    };
    tuples.extend(
        first
            .values
            .clone()
            .map(|value| first.extend((0, 0), value)),
    );
    for partner in rest {
        let (count, mut values) = (tuples.len(), partner.values.clone());
        let lowest = values.next().unwrap_or_default();
        for value in values {
            tuples.extend_from_within(..count);
            let copies = tuples.iter_mut().rev().take(count);
            copies.for_each(|tuple| *tuple = partner.extend(*tuple, value));
        }
        tuples[..count]
            .iter_mut()
            .for_each(|tuple| *tuple = partner.extend(*tuple, lowest));
    }
}
