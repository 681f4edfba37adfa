//! The cost functions that a file names by a keyword. They speak of values by their places in the
//! domain.
//!
//! Most measure how far a tuple is from some condition, and charge a cost for each unit of that
//! *gap*. Where one unit reaches the upper bound, the condition is a hard constraint.

mod arithmetic;
mod automata;
mod counting;
mod function;
mod sums;

use crate::base::VarId;
use crate::base::text::shortened;
use crate::formats::{Builder, Diagnostic, Read};
use function::Function;
pub(super) use function::Parameters;

pub(super) fn add(
    keyword: &str,
    scope: &[VarId],
    parameters: &mut dyn Parameters,
    builder: &mut Builder,
) -> Read<()> {
    let mut function = Function::new(scope, parameters, builder)?;
    match keyword {
        ">=" | ">" | "<=" | "<" | "=" => function.inequality(keyword),
        "disj" => function.disjunction(),
        "sdisj" => function.disjunction_with_escape(),
        "salldiff" | "salldiffdp" | "salldiffkp" | "walldiff" => function.all_different(),
        "sgcc" | "sgccdp" | "sgcckp" | "wgcc" => function.cardinality(keyword),
        "samong" | "samongdp" | "wamong" => function.among(keyword),
        "wsum" | "wvarsum" => function.sum(keyword),
        "wregular" => function.weighted_regular(),
        "sregular" | "sregulardp" => function.soft_regular(),
        "clique" => function.clique(),
        "knapsack" => function.knapsack(),
        _ => Err(Diagnostic::new(format!(
            "the keyword `{}` is not supported",
            shortened(keyword, 40)
        ))),
    }
}
