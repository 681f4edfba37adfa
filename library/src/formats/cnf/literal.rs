//! Literals, and the constraints that are made of them.

use crate::base::{ValueId, VarId};
use crate::formats::Read;
use crate::formats::words::Words;
use crate::network::Pattern;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Literal {
    pub var: VarId,
    pub is_positive: bool,
}

impl Literal {
    /// The one that `word`, the last of `line`, stands for. `None` for the 0 that ends a list.
    pub fn of(word: &str, line: &Words, variables: usize) -> Read<Option<Self>> {
        let number: i64 = word.parse().map_err(|_| line.unexpected("a literal"))?;
        match number.unsigned_abs() {
            0 => Ok(None),
            size if size <= variables as u64 => Ok(Some(Self {
                var: VarId::new(size as usize - 1),
                is_positive: number > 0,
            })),
            size => Err(line.error(format!(
                "there is no variable {size}: the header promises {variables}"
            ))),
        }
    }

    /// The next of the line. `None` for a 0, and at the line's end.
    pub fn next(line: &mut Words, variables: usize) -> Read<Option<Self>> {
        line.next()
            .map_or(Ok(None), |word| Self::of(word, line, variables))
    }
}

/// A clause's variables, and the one tuple that makes it false.
pub(super) fn falsifying(clause: &[Literal]) -> (Vec<VarId>, Pattern) {
    clause
        .iter()
        .map(|literal| (literal.var, Some(ValueId(u32::from(!literal.is_positive)))))
        .unzip()
}
