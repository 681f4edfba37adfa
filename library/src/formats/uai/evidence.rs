//! Evidence files, which fix the values of some of a model's variables.

use crate::base::ValueId;
use crate::base::text::counted;
use crate::formats::builder::MOST_VARIABLES;
use crate::formats::words::Words;
use crate::formats::{Document, Read};
use crate::network::Constraint;

/// In the 2014 dialect a file is a count and that many pairs, so it has an odd number of words. The
/// 2010 dialect puts a count of samples first, so with one sample it has an even number.
pub fn apply_evidence(text: &str, origin: &str, document: &mut Document) -> Read<()> {
    let (mut words, network) = (Words::of(text, text), &mut document.network);
    let total = words.clone().count();
    let mut pairs = if total == 0 {
        0
    } else {
        words.amount("observed variables", MOST_VARIABLES)?
    };
    if pairs == 1 && total.is_multiple_of(2) {
        pairs = words.amount("observed variables", MOST_VARIABLES)?;
    }
    let left = words.clone().count();
    if pairs > 0 && left != 2 * pairs {
        let hint = "a file of several samples is not supported: keep one";
        return Err(words
            .error(format!(
                "this promises {}, but {} follow",
                counted(pairs, "pair"),
                counted(left, "number")
            ))
            .hint(hint));
    }
    for _ in 0..pairs {
        let var = words.var("a variable", 0, network.variable_count())?;
        let value = ValueId::new(words.index("one of its values", 0, network.domain(var).len())?);
        network.add_constraint(Constraint::on_value(var, value, true, network));
    }
    document.notices.push(match (pairs, left) {
        (0, 0) => format!("{origin} has no evidence"),
        (0, _) => {
            format!("{origin} has no evidence: it starts with 0, and what follows is ignored")
        }
        _ => format!(
            "evidence on {} was applied from {origin}",
            counted(pairs, "variable")
        ),
    });
    Ok(())
}
