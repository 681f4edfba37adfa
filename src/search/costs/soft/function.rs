//! A table whose costs can be moved to its variables' values, and back.
//!
//! The cells never change. What has been moved is kept for each value, and subtracted on reading.

use itertools::Itertools;

use crate::base::{ValueId, VarId, bits};
use crate::graph::Ordering;
use crate::search::costs::Grid;
use crate::search::store::Store;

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
    /// For each value, the partner with which it last cost nothing.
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
            supports: vec![ValueId(0); store.full_size(var)],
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
        let Question {
            place,
            open,
            providers,
            is_balanced,
        } = question;
        let others = open & !(1 << place);
        let (start, moved) = self.base(open, store);
        let addend = |place: usize, leg: &Leg, value: ValueId| {
            let own = if providers >> place & 1 == 1 {
                store.cells[unary(leg.var) + value.index()]
            } else {
                0
            };
            own - store.cells[leg.moved + value.index()]
        };
        let partner = others
            .is_power_of_two()
            .then(|| others.trailing_zeros() as usize);
        let (
            mut supports,
            Scratch {
                tuples,
                values,
                costly,
            },
        ) = (std::mem::take(&mut self.legs[place].supports), scratch);
        let (leg, mut work) = (&self.legs[place], 12 + 3 * values.len());
        tuples.clear();
        costly.clear();
        for &value in &*values {
            let row = &self.cells[start + value.index() * leg.stride..];
            let zero = moved + store.cells[leg.moved + value.index()];
            if is_balanced && let Some(place) = partner {
                let (other, support) = (&self.legs[place], supports[value]);
                if store.contains(other.var, support)
                    && row[support.index() * other.stride] + addend(place, other, support) == zero
                {
                    continue;
                }
            }
            if tuples.is_empty() {
                self.list_tuples(others, addend, tuples, store);
                work += 3 * tuples.len();
            }
            let (mut least, mut best) = (i64::MAX, 0);
            for &(offset, addend) in &*tuples {
                let cost = row[offset] + addend;
                (least, best) = if cost < least {
                    (cost, offset)
                } else {
                    (least, best)
                };
            }
            work += 2 + tuples.len();
            if let Some(place) = partner {
                supports[value] = ValueId(best as u32 / self.legs[place].stride as u32);
            }
            if least != zero {
                costly.push((value, least - zero));
            }
        }
        self.legs[place].supports = supports;
        store.work += work;
    }

    #[inline]
    fn list_tuples(
        &self,
        places: Places,
        addend: impl Fn(usize, &Leg, ValueId) -> i64,
        tuples: &mut Vec<(usize, i64)>,
        store: &Store,
    ) {
        tuples.push((0, 0));
        for place in bits::ones(places.into(), 0) {
            let (leg, count) = (&self.legs[place], tuples.len());
            let extended = |(offset, sum): (usize, i64), value: ValueId| {
                (
                    offset + value.index() * leg.stride,
                    sum + addend(place, leg, value),
                )
            };
            let mut values = store.values(leg.var);
            let first = values.next().unwrap_or_default();
            for value in values {
                for index in 0..count {
                    tuples.push(extended(tuples[index], value));
                }
            }
            tuples[..count]
                .iter_mut()
                .for_each(|tuple| *tuple = extended(*tuple, first));
        }
    }
}
