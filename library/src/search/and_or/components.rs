//! Parts that are found as search goes (Bayardo and Pehoushek 2000; Sang and others 2004).
//!
//! They are the connected components of the open variables. Those fall apart sooner than a pseudo
//! tree foresees, since propagation fixes variables and a satisfied clause joins nothing.

use std::borrow::Cow;

use itertools::Itertools;

use super::part::{Key, Part, Split};
use crate::base::{Lists, ValueId, VarId};
use crate::network::Relation;
use crate::search::space::Space;
use crate::search::strategy::Lookahead;

/// How a constraint's fixed variables bear on its open ones.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// Either one satisfies it, or none matters.
    Clause,
    /// Only through the values that they have removed.
    Differ,
    /// By their values, until only one variable is open.
    Hard,
    /// By their values, always. Without lookahead, hard constraints other than clauses do so too.
    Soft,
}

/// Something that joins variables: a run of `members`.
#[derive(Clone, Copy)]
struct Link {
    kind: Kind,
    start: u32,
    end: u32,
}

pub struct Components {
    links: Vec<Link>,
    /// Each with the value that a clause forbids.
    members: Vec<(VarId, ValueId)>,
    on: Lists<u32>,
    /// Components are numbered as they are found, up to `count`. For each variable and each link,
    /// the number of the last component to reach it.
    var_reached: Vec<u64>,
    link_reached: Vec<u64>,
    count: u64,
    /// For each variable, how many live links joined it to others when it was last reached.
    degrees: Vec<u32>,
    pending: Vec<VarId>,
    key: Key,
}

impl Components {
    /// `soft` are the scopes of what is scored.
    pub fn new(space: &Space, soft: impl Iterator<Item = Vec<VarId>>) -> Self {
        let (mut links, mut members) = (Vec::new(), Vec::new());
        let mut add = |kind, scope: &[VarId], values: &[ValueId]| {
            let start = members.len() as u32;
            let values = values.iter().copied().chain(std::iter::repeat(ValueId(0)));
            members.extend(scope.iter().copied().zip(values));
            links.push(Link {
                kind,
                start,
                end: members.len() as u32,
            });
        };
        for constraint in space
            .hard
            .iter()
            .map(|&id| &space.network.constraints()[id])
        {
            match (constraint.as_clause(), constraint.relation()) {
                (Some(values), _) => add(Kind::Clause, constraint.scope(), values),
                _ if space.lookahead == Lookahead::None => add(Kind::Soft, constraint.scope(), &[]),
                (_, Relation::AllDifferent) => add(Kind::Differ, constraint.scope(), &[]),
                _ => add(Kind::Hard, constraint.scope(), &[]),
            }
        }
        soft.for_each(|scope| add(Kind::Soft, &scope, &[]));
        let count = space.network.variable_count();
        let on = links.iter().zip(0..).flat_map(|(link, index)| {
            members[link.start as usize..link.end as usize]
                .iter()
                .map(move |&(var, _)| (var, index))
        });
        Self {
            on: Lists::dealt(count, on),
            var_reached: vec![0; count],
            link_reached: vec![0; links.len()],
            count: 0,
            degrees: vec![0; count],
            pending: Vec::new(),
            key: Key::default(),
            links,
            members,
        }
    }

    /// How many live links joined the variable to others when its part was found.
    pub fn degree(&self, var: VarId) -> usize {
        self.degrees[var] as usize
    }

    /// Each part keeps its variables in the order that they have in `vars`.
    pub(super) fn split<'a>(&mut self, vars: &[VarId], space: &mut Space) -> Split<'a> {
        let (first, mut split) = (self.count + 1, Split::default());
        for &var in vars {
            if !space.is_open(var) {
                split.closed.push(var);
                continue;
            } else if self.var_reached[var] < first {
                split.parts.push(self.explore(var, space));
            }
            split.parts[(self.var_reached[var] - first) as usize]
                .vars
                .to_mut()
                .push(var);
        }
        space.store.work += 2 * vars.len();
        split.parts.sort_by_key(|part| part.vars.len());
        split
    }

    /// Marks the component of `start`, and gives it with its key but without its variables.
    fn explore<'a>(&mut self, start: VarId, space: &mut Space) -> Part<'a> {
        self.count += 1;
        self.reach(start);
        let (mut size, mut is_linked) = (0, false);
        while let Some(var) = self.pending.pop() {
            size += 1;
            self.key.member(var, &space.store);
            space.store.work += 4 + 3 * self.on[var].len();
            for number in 0..self.on[var].len() {
                let index = self.on[var][number] as usize;
                if std::mem::replace(&mut self.link_reached[index], self.count) != self.count {
                    is_linked |= self.follow(index, space);
                }
            }
        }
        let key = self.key.finish();
        Part {
            vars: Cow::Owned(Vec::with_capacity(size)),
            key: (size > 1).then_some(key),
            is_free: !is_linked,
        }
    }

    #[inline]
    fn reach(&mut self, var: VarId) {
        if std::mem::replace(&mut self.var_reached[var], self.count) != self.count {
            self.degrees[var] = 0;
            self.pending.push(var);
        }
    }

    /// Reaches the link's open variables, and says whether it is live.
    #[inline]
    fn follow(&mut self, index: usize, space: &mut Space) -> bool {
        let Link { kind, start, end } = self.links[index];
        let run = start as usize..end as usize;
        let members = &self.members[run.clone()];
        if kind == Kind::Clause
            && members
                .iter()
                .any(|&(var, value)| !space.store.contains(var, value))
        {
            return false;
        }
        space.store.work += 2 * members.len();
        let open = members
            .iter()
            .filter(|&&(var, _)| space.is_open(var))
            .count();
        if open == 1 && matches!(kind, Kind::Differ | Kind::Hard) {
            return false;
        } else if kind == Kind::Clause && open < members.len() {
            self.key.clause(index);
        }
        for place in run {
            let (var, _) = self.members[place];
            if space.is_open(var) {
                self.reach(var);
                self.degrees[var] += u32::from(open > 1);
            } else if matches!(kind, Kind::Hard | Kind::Soft)
                && std::mem::replace(&mut self.var_reached[var], self.count) != self.count
            {
                self.key.context(var, &space.store);
            }
        }
        true
    }

    /// The fixed variables that share a constraint with these.
    pub fn context(&self, vars: &[VarId], space: &Space) -> Vec<VarId> {
        let links = vars
            .iter()
            .flat_map(|&var| &self.on[var])
            .map(|&index| self.links[index as usize]);
        let members = links.flat_map(|link| &self.members[link.start as usize..link.end as usize]);
        members
            .map(|&(var, _)| var)
            .filter(|&var| !space.is_open(var))
            .sorted_unstable()
            .dedup()
            .collect()
    }
}
