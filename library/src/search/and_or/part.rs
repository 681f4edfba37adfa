//! A subproblem, and the key that it is cached under.

use std::borrow::Cow;

use crate::base::VarId;
use crate::search::store::Store;

/// Variables that share no live constraint with any others that are open.
pub struct Part<'a> {
    pub vars: Cow<'a, [VarId]>,
    /// Two parts with one key have the same solutions, at the same costs. `None` if it is not worth
    /// caching.
    pub key: Option<Box<[u8]>>,
    /// It is one variable, and no constraint tells its values apart.
    pub is_free: bool,
}

/// What is left of a part after a decision.
#[derive(Default)]
pub struct Split<'a> {
    /// The variables that are no longer open.
    pub closed: Vec<VarId>,
    /// The largest last.
    pub parts: Vec<Part<'a>>,
}

impl Split<'_> {
    pub fn bytes(&self) -> u64 {
        let own = |part: &Part| match &part.vars {
            Cow::Owned(vars) => size_of_val(&vars[..]),
            Cow::Borrowed(_) => 0,
        } + part.key.as_ref().map_or(0, |key| key.len());
        self.parts.iter().map(own).sum::<usize>() as u64
    }
}

/// A key that is being written. Each entry starts with its kind, so none can be taken for another.
#[derive(Default)]
pub struct Key(Vec<u8>);

enum Entry {
    Whole,
    Narrowed,
    Context,
    Clause,
}

impl Key {
    /// Seven bits a byte, so that small numbers are short.
    #[inline]
    fn number(&mut self, mut number: usize) {
        while number >= 0x80 {
            self.0.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.0.push(number as u8);
    }

    #[inline]
    fn entry(&mut self, kind: Entry, number: usize) {
        self.number(number << 2 | kind as usize);
    }

    /// A variable of the part, whose domain follows from the rest of the key.
    pub fn root(&mut self, var: VarId) {
        self.entry(Entry::Whole, var.index());
    }

    /// A variable of the part, with the values that it has left.
    #[inline]
    pub fn member(&mut self, var: VarId, store: &Store) {
        if store.size(var) == store.full_size(var) {
            return self.root(var);
        }
        self.entry(Entry::Narrowed, var.index());
        store.words(var).iter().for_each(|&word| self.number(word));
    }

    /// A fixed variable that borders on the part.
    #[inline]
    pub fn context(&mut self, var: VarId, store: &Store) {
        self.entry(Entry::Context, var.index());
        self.number(store.first(var).index());
    }

    /// A clause that has lost literals, and is not yet satisfied.
    #[inline]
    pub fn clause(&mut self, number: usize) {
        self.entry(Entry::Clause, number);
    }

    /// Leaves it empty.
    pub fn finish(&mut self) -> Box<[u8]> {
        let key = self.0[..].into();
        self.0.clear();
        key
    }
}
