//! The variables' names, kept in one string, and the way back from a name to its variable.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::base::VarId;

#[derive(Clone, Debug, Default)]
pub struct Names {
    text: Text,
    /// Leaves out those at the start that are named 1, 2, 3 and so on, as in most large files.
    index: HashTable<VarId>,
}

#[derive(Clone, Debug, Default)]
struct Text {
    joined: String,
    ends: Vec<usize>,
}

impl Text {
    fn get(&self, var: VarId) -> &str {
        let start = var
            .index()
            .checked_sub(1)
            .map_or(0, |previous| self.ends[previous]);
        &self.joined[start..self.ends[var]]
    }
}

/// The variable that counting from 1 gives this name.
fn by_number(name: &str) -> Option<VarId> {
    if name.starts_with(['0', '+']) {
        return None;
    }
    let number: u32 = name.parse().ok()?;
    Some(VarId(number - 1))
}

impl Names {
    /// Returns `None`, and adds nothing, if the name is taken.
    pub fn add(&mut self, name: &str) -> Option<VarId> {
        let var = VarId::new(self.text.ends.len());
        let continues_numbering = self.index.is_empty() && by_number(name) == Some(var);
        if !continues_numbering {
            if self.find(name).is_some() {
                return None;
            }
            let rehash = |&other: &VarId| FxBuildHasher.hash_one(self.text.get(other));
            self.index
                .insert_unique(FxBuildHasher.hash_one(name), var, rehash);
        }
        self.text.joined += name;
        self.text.ends.push(self.text.joined.len());
        Some(var)
    }

    pub fn get(&self, var: VarId) -> &str {
        self.text.get(var)
    }

    pub fn find(&self, name: &str) -> Option<VarId> {
        let indexed = || {
            self.index
                .find(FxBuildHasher.hash_one(name), |&var| self.get(var) == name)
                .copied()
        };
        let numbered = self.text.ends.len() - self.index.len();
        by_number(name)
            .filter(|var| var.index() < numbered)
            .or_else(indexed)
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::sample::select;

    use super::*;
    use crate::testing::check;

    #[test]
    fn names_behave_as_a_list_without_repeats() {
        const POOL: [&str; 12] = [
            "1",
            "2",
            "3",
            "4",
            "5",
            "0",
            "01",
            "+2",
            "",
            "x",
            "é",
            "4294967297",
        ];
        check(
            500,
            (0..5usize, vec(select(&POOL), 0..=8)),
            |(in_order, others)| {
                let (mut names, mut list) = (Names::default(), Vec::new());
                for &name in POOL[..in_order].iter().chain(&others) {
                    let expected = (!list.contains(&name)).then(|| VarId::new(list.len()));
                    assert_eq!(names.add(name), expected, "{name} after {list:?}");
                    list.extend(expected.map(|_| name));
                }
                assert!(VarId::all(list.len()).all(|var| names.get(var) == list[var]));
                for name in POOL {
                    assert_eq!(
                        names.find(name),
                        list.iter().position(|&other| other == name).map(VarId::new)
                    );
                }
            },
        );
    }
}
