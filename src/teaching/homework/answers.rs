//! Reads what a student has written. Mostly just the letters and numbers count, in their order, so
//! any way of bracketing and separating them will do.

use itertools::Itertools;

use super::networks::NAMES;
use crate::base::VarId;
use crate::base::text::shortened;
use crate::engine::Instance;

/// Words that are passed over, and not read as one variable for each letter.
const IGNORED: [&str; 9] = [
    "and", "count", "dom", "in", "induced", "n", "none", "or", "width",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Var(VarId),
    Number(usize),
    /// Two dots, or a dash.
    UpTo,
}

impl Token {
    pub fn var(self) -> Option<VarId> {
        if let Self::Var(var) = self {
            Some(var)
        } else {
            None
        }
    }
}

pub fn is_dash(c: char) -> bool {
    matches!(c, '-' | '–' | '—' | '−')
}

pub fn tokens(answer: &str, instance: &Instance) -> Result<Vec<Token>, String> {
    let names = &NAMES[..instance.graph.len()];
    let mut tokens = Vec::new();

    for (class, run) in &answer
        .chars()
        .chunk_by(|c| (c.is_alphabetic(), c.is_numeric()))
    {
        let run: String = run.collect();
        match class {
            (true, _) if IGNORED.contains(&&*run.to_lowercase()) => {}
            (true, _) => {
                for letter in run.chars() {
                    let place = names
                        .iter()
                        .position(|name| name.eq_ignore_ascii_case(&letter));
                    let unknown = || {
                        format!(
                            "`{}` is no variable; they are A to {}",
                            shortened(&run, 20),
                            names[names.len() - 1]
                        )
                    };
                    tokens.push(Token::Var(VarId::new(place.ok_or_else(unknown)?)));
                }
            }
            (_, true) => {
                let number = run
                    .parse()
                    .map_err(|_| format!("`{}` is no number that fits here", shortened(&run, 20)));
                tokens.push(Token::Number(number?));
            }
            _ if run.contains("..") || run.contains(is_dash) => tokens.push(Token::UpTo),
            _ => {}
        }
    }
    Ok(tokens)
}

/// For an answer that is a list of variables. It may have a label, as in `d = (A, B)`, and its
/// items may be numbered.
pub fn variables(answer: &str, instance: &Instance) -> Result<Vec<VarId>, String> {
    let list = match answer.split_once(['=', ':']) {
        Some((label, list))
            if !label.contains(',')
                && !label.contains(is_dash)
                && list.contains(char::is_alphabetic) =>
        {
            list
        }
        _ => answer,
    };
    let tokens = tokens(list, instance)?;
    let vars = tokens.iter().filter_map(|token| token.var()).collect_vec();
    match vars.is_empty() && !tokens.is_empty() {
        true => Err("write the names of the variables".into()),
        false => Ok(vars),
    }
}
