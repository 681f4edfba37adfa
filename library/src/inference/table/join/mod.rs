//! The multiway join: one depth-first walk over a cluster's variables, through all its tables.
//!
//! Every table is a trie with its columns in the order of the ordering. The walk has a *stage* for
//! each variable, or for each base-64 digit of a variable with more than 64 values, and a *cursor*
//! in each level of each trie. Choosing a value moves every trie that has the variable one node
//! down. The new node's mask at once narrows the values left for that trie's next variable.
//!
//! So whenever the walk reaches a stage, the stage's candidates are exactly the values that every
//! trie with that variable allows after the choices so far. A branch is dropped as soon as any
//! later variable has no value left, and no intermediate table is ever built.
//!
//! This is the scheme of leapfrog triejoin (Veldhuizen 2014), except that the tries' values are
//! intersected as bit masks, and as soon as they are known.
//!
//! # Example
//!
//! Count the solutions of R(A,B), S(A,C) and T(B,C) over the values 0 and 1, for each value of A.
//! That is `project(1)`, on a join over A, B, C.
//!
//! ```text
//! R = {00, 01, 10}     S = {00, 01, 11}     T = {00, 10, 11}
//!
//! A in {0,1}           the roots of R and S; the root of T leaves B in {0,1}
//!   A = 0              R narrows B to {0,1}, and S narrows C to {0,1}
//!     B = 0            T narrows C to {0}: 1 tuple
//!     B = 1            T narrows C to {0,1}: 2 tuples
//!                      the row A = 0 is written, with weight 3
//!   A = 1              R narrows B to {0}, and S narrows C to {1}
//!     B = 0            T allows C in {0} only, which leaves nothing: no row for A = 1
//! ```
//!
//! The values of C are never tried one by one: the bits of its mask are counted.
//!
//! This file sets up the stages and cursors, and [`walk`] runs them. The walk looks up a dense
//! table once all its variables have values. A join that is dense as a whole is run by [`arrays`].

mod arrays;
mod walk;

use smallvec::SmallVec;

use super::dense::Dense;
use super::trie::{DIGIT_BITS, Digit, Node, Trie};
use super::weighted::{Form, Table};
use crate::base::{Budget, Processor, ValueId, VarId};
use crate::graph::Ordering;
use crate::inference::Semiring;
use crate::network::Network;

/// A constraint too large to tabulate. It is given the values of its scope, place by place.
pub type Test<'a> = Box<dyn Fn(&dyn Fn(usize) -> ValueId) -> bool + 'a>;

/// A soft constraint too large to tabulate: the weight of the values of its scope.
pub type Scorer<'a, S> =
    Box<dyn Fn(&dyn Fn(usize) -> ValueId) -> Option<<S as Semiring>::Weight> + 'a>;

/// A trie's cursor in its last level, and its weights.
type Factor<'a, S> = (usize, &'a [<S as Semiring>::Weight]);

/// A table of the join, with its weights unless it only rules out tuples.
enum Operand<'a, S: Semiring> {
    Sparse(&'a Trie, Option<&'a [S::Weight]>),
    Dense(&'a Dense),
}

/// A dense table, as the walk reads it.
struct Lookup<'a> {
    dense: &'a Dense,
    /// For each of its variables, the place in the join's tuple and the stride.
    terms: Vec<(usize, usize)>,
}

impl Lookup<'_> {
    #[inline(always)]
    fn cell(&self, tuple: &[ValueId]) -> f64 {
        let index: usize = self
            .terms
            .iter()
            .map(|&(place, stride)| tuple[place].index() * stride)
            .sum();
        self.dense.cells[index]
    }
}

/// Where a table's row becomes known.
enum End {
    /// Before the walk starts.
    Row(usize),
    Stage {
        stage: usize,
        cursor: usize,
    },
}

/// Where the walk stands in one level of one trie.
#[derive(Clone, Copy, Default)]
struct Cursor {
    node: Node,
    /// The digits that this node, and those reached before it for the same stage, all allow.
    open: u64,
}

/// A move from one cursor down to the next level of its trie.
struct Descent<'a> {
    from: usize,
    to: usize,
    nodes: &'a [Node],
    /// The stage that the next level belongs to.
    narrows: usize,
    /// The cursor that narrowed that stage before this one.
    after: usize,
}

/// The choice of one digit of one variable.
struct Stage<'a, S: Semiring> {
    digit: Digit,
    domain_len: u32,
    /// Set for the lesser digits of a wide domain, whose range depends on the greater ones.
    is_lesser_digit: bool,
    /// The cursor whose `open` holds the digits to try.
    candidates: usize,
    descents: Vec<Descent<'a>>,
    /// Tables that end here.
    factors: Vec<Factor<'a, S>>,
    /// Tests whose last variable ends here, with their columns.
    tests: Vec<(Vec<usize>, Test<'a>)>,
    scorers: Vec<(Vec<usize>, Scorer<'a, S>)>,
    /// The work that the tests and scorers take for one tuple.
    reading_work: usize,
    lookups: Vec<Lookup<'a>>,
    /// It has tests, scorers or lookups, which read the whole tuple.
    reads_tuple: bool,
}

/// A join being set up. Add tables and tests, and then consume it by projecting or visiting it.
pub struct Join<'a, S: Semiring> {
    vars: &'a [VarId],
    network: &'a Network,
    ordering: &'a Ordering,
    budget: &'a Budget,
    processor: Processor,
    operands: SmallVec<[Operand<'a, S>; 8]>,
    /// The values of the first columns, where those have no choice.
    fixed: SmallVec<[ValueId; 8]>,
    /// It has something that an array cannot stand for.
    needs_walk: bool,
    stages: Vec<Stage<'a, S>>,
    /// For each column its first stage, and then the number of stages.
    first_stages: Vec<usize>,
    /// One for each stage, holding what is known before any choice; then those of the tries.
    cursors: Vec<Cursor>,
    given: &'a [ValueId],
    /// The values chosen, and then any given ones that tests read.
    tuple: Vec<ValueId>,
    /// The product of the tables without variables; `None` once any table is empty.
    constant: Option<S::Weight>,
    /// The stages at which any weight becomes known.
    weighted: Vec<usize>,
    /// Whether `constant` is still one, so that multiplying by it can be skipped.
    is_constant_one: bool,
    /// Work done since the last report to the budget.
    unreported: usize,
}

/// A mask of the lowest `count` bits, or of all if there are fewer.
fn low_bits(count: u32) -> u64 {
    u64::MAX
        .checked_shr(u64::BITS.saturating_sub(count))
        .unwrap_or(0)
}

impl<'a, S: Semiring> Join<'a, S> {
    /// A join of no tables yet. `vars` must be sorted by `ordering`, and hold the scope of
    /// everything that is added.
    pub fn over(
        vars: &'a [VarId],
        network: &'a Network,
        ordering: &'a Ordering,
        budget: &'a Budget,
    ) -> Self {
        let mut stages = Vec::new();
        let mut cursors = Vec::new();
        let mut first_stages = Vec::new();
        for (index, digit) in Digit::all(vars, network).enumerate() {
            let domain_len = network.domain(vars[digit.column]).len() as u32;
            let is_lesser_digit = digit.column < first_stages.len();
            if !is_lesser_digit {
                first_stages.push(index);
            }
            cursors.push(Cursor {
                open: low_bits(domain_len.div_ceil(1 << digit.shift)),
                ..Cursor::default()
            });
            stages.push(Stage {
                digit,
                domain_len,
                is_lesser_digit,
                candidates: index,
                descents: Vec::new(),
                factors: Vec::new(),
                tests: Vec::new(),
                scorers: Vec::new(),
                reading_work: 0,
                lookups: Vec::new(),
                reads_tuple: false,
            });
        }
        first_stages.push(stages.len());
        let tuple = vec![ValueId(0); vars.len()];
        Self {
            vars,
            network,
            ordering,
            budget,
            processor: Processor::detect(),
            operands: SmallVec::new(),
            fixed: SmallVec::new(),
            needs_walk: false,
            stages,
            first_stages,
            cursors,
            given: &[],
            tuple,
            constant: Some(S::ones(1)),
            weighted: Vec::new(),
            is_constant_one: true,
            unreported: 0,
        }
    }

    pub fn network(&self) -> &'a Network {
        self.network
    }

    fn column(&self, var: VarId) -> usize {
        self.ordering
            .locate(self.vars, var)
            .expect("a join holds the variables of its tables")
    }

    /// Keeps only the tuples that agree with some row of `trie`.
    pub fn require(&mut self, trie: &'a Trie) {
        self.operands.push(Operand::Sparse(trie, None));
        self.attach(trie);
    }

    /// Fixes the first variables of the ordering. Tables may then mention them even if the join
    /// does not have them.
    pub fn given(mut self, values: &'a [ValueId]) -> Self {
        self.given = values;
        self.fix(&self.given_values(self.vars));
        self
    }

    fn given_value(&self, var: VarId) -> Option<ValueId> {
        self.given.get(self.ordering.position(var)).copied()
    }

    /// The values of as many of `vars` as are given. Those come first.
    fn given_values(&self, vars: &[VarId]) -> Vec<ValueId> {
        vars.iter()
            .map_while(|&var| self.given_value(var))
            .collect()
    }

    /// As [`Self::require`], and multiplies each tuple's weight by that of its row.
    pub fn multiply(&mut self, table: &'a Table<S>) {
        match &table.form {
            Form::Sparse(sparse) => self.multiply_sparse(&sparse.trie, &sparse.weights),
            Form::Dense(dense) => {
                self.operands.push(Operand::Dense(dense));
                let (places, stage) = self.locate(&dense.vars);
                let terms = places.into_iter().zip(dense.strides()).collect();
                stage.lookups.push(Lookup { dense, terms });
            }
        }
    }

    fn multiply_sparse(&mut self, trie: &'a Trie, weights: &'a [S::Weight]) {
        self.operands.push(Operand::Sparse(trie, Some(weights)));
        match (self.attach(trie), &mut self.constant) {
            _ if S::WEIGHTLESS => {}
            (Some(End::Stage { stage, cursor }), _) => {
                self.stages[stage].factors.push((cursor, weights))
            }
            (Some(End::Row(row)), Some(constant)) => {
                S::multiply(constant, &weights[row]);
                self.is_constant_one = false;
            }
            _ => {}
        }
    }

    /// Gives a trie a cursor in each level below the given values, and links each cursor to the
    /// stage that moves it. Returns where its row becomes known; `None` if no row agrees with those
    /// values.
    fn attach(&mut self, trie: &'a Trie) -> Option<End> {
        let Some((depth, mut index)) = trie.follow(&self.given_values(&trie.vars)) else {
            self.constant = None;
            return None;
        };
        let mut end = End::Row(index);
        for level in &trie.levels[depth..] {
            let column = self.column(trie.vars[level.digit.column]);
            let stage =
                self.first_stages[column + 1] - 1 - (level.digit.shift / DIGIT_BITS) as usize;
            // Only the first level starts at a known node. Deeper cursors are set by the walk.
            let node = level.nodes[std::mem::take(&mut index)];
            let to = self.cursors.len();
            self.cursors.push(Cursor { node, open: 0 });
            match end {
                End::Row(_) => self.cursors[stage].open &= node.mask,
                End::Stage {
                    stage: earlier,
                    cursor: from,
                } => {
                    self.stages[earlier].descents.push(Descent {
                        from,
                        to,
                        nodes: &level.nodes,
                        narrows: stage,
                        after: stage,
                    });
                }
            }
            end = End::Stage { stage, cursor: to };
        }
        Some(end)
    }

    /// Where in the tuple each variable of `scope` is, and the stage at which all are known.
    fn locate(&mut self, scope: &[VarId]) -> (Vec<usize>, &mut Stage<'a, S>) {
        let mut last = 0;
        let mut place = |var| match (self.ordering.locate(self.vars, var), self.given_value(var)) {
            (None, Some(value)) => {
                self.tuple.push(value);
                self.tuple.len() - 1
            }
            _ => {
                last = last.max(self.column(var));
                self.column(var)
            }
        };
        let columns = scope.iter().map(|&var| place(var)).collect();
        let last_stage = self.first_stages[last + 1] - 1;
        self.stages[last_stage].reads_tuple = true;
        (columns, &mut self.stages[last_stage])
    }

    /// Keeps only the tuples whose values on `scope`, which is not empty, pass the test.
    pub fn test(&mut self, scope: &[VarId], test: Test<'a>) {
        let (columns, stage) = self.locate(scope);
        stage.reading_work += 8 * columns.len();
        stage.tests.push((columns, test));
        self.needs_walk = true;
    }

    /// Multiplies each tuple's weight by a function of its values on `scope`, which is not empty.
    pub fn score(&mut self, scope: &[VarId], scorer: Scorer<'a, S>) {
        let (columns, stage) = self.locate(scope);
        stage.reading_work += 8 * columns.len();
        stage.scorers.push((columns, scorer));
        self.needs_walk = true;
    }

    /// Keeps only the tuples that start with `values`.
    pub fn fix(&mut self, values: &[ValueId]) {
        self.fixed = values.into();
        for stage in 0..self.first_stages[values.len()] {
            self.cursors[stage].open &= 1 << self.stages[stage].digit.of(values);
        }
    }
}
