//! The lines that model counters add to CNF: weights of literals, and variables to project onto.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::literal::Literal;
use crate::base::VarId;
use crate::formats::words::Words;
use crate::formats::{Builder, Document, Read};
use crate::network::{Score, Scoring};

/// Whether a line that starts with this word is an annotation. Those that start with `c` pass as
/// comments.
pub(super) fn is_annotation(word: &str) -> bool {
    word == "w" || word == "vp"
}

#[derive(Default)]
struct Annotations {
    /// Of a variable's negative literal, and of its positive one.
    weights: BTreeMap<VarId, [Option<f64>; 2]>,
    /// In Cachet's form, a variable that has no line is true with probability one half.
    is_cachet: bool,
    projection: Option<Vec<VarId>>,
}

/// Adds what the annotations say to the network of the clauses.
pub(super) fn apply(text: &str, mut builder: Builder) -> Read<Document> {
    let (mut found, variables) = (Annotations::default(), builder.network.variable_count());
    let lines = text.lines().map(|line| Words::of(text, line));
    let is_by_literals = lines
        .clone()
        .any(|line| line.ahead() == Some("w") && matches!(line.collect_vec()[..], [_, _, _, "0"]))
        || text.lines().any(|line| line.starts_with("w -"));
    for mut line in lines {
        let before = line.clone();
        let mut starts_with = |words: &[&str]| {
            line = before.clone();
            words.iter().all(|word| line.take_word(word))
        };
        if starts_with(&["c", "p", "weight"]) || is_by_literals && starts_with(&["w"]) {
            found.literal_weight(&mut line, variables)?;
        } else if starts_with(&["w"]) {
            found.cachet_weight(&mut line, variables)?;
        } else if starts_with(&["c", "p", "show"]) || starts_with(&["vp"]) {
            found.project(&mut line, variables)?;
        // `c ind` and `c weights` may also be the start of an ordinary comment.
        } else if starts_with(&["c", "ind"]) && line.clone().all(|word| word.parse::<i64>().is_ok())
        {
            found.project(&mut line, variables)?;
        } else if before.clone().take(2).eq(["c", "weights"])
            && before
                .clone()
                .skip(2)
                .filter(|word| word.parse::<f64>().is_ok())
                .count()
                == 2 * variables
        {
            found.all_weights(before, variables)?;
        }
    }

    let mut notices = Vec::new();
    if found
        .weights
        .values()
        .flatten()
        .flatten()
        .any(|&weight| weight < 0.0)
    {
        notices.push("some weights are negative, so all are ignored, and counts are plain".into());
    } else {
        found.add_weights(&mut builder)?;
    }
    let projection = found
        .projection
        .map(|vars| vars.into_iter().sorted().dedup().collect_vec());

    Ok(Document {
        projection,
        notices,
        ..builder.network.into()
    })
}

/// A number, or a fraction such as 1/3.
fn weight(line: &mut Words) -> Read<f64> {
    let word: String = line.number("a weight")?;
    let (above, below) = word.split_once('/').unwrap_or((&word, "1"));
    let number = above
        .parse::<f64>()
        .ok()
        .zip(below.parse::<f64>().ok())
        .map(|(above, below)| above / below);
    let number = number.ok_or_else(|| line.unexpected("a weight"))?;
    Score::weight(number.abs(), above).map_err(|message| line.error(message))?;
    Ok(number)
}

impl Annotations {
    fn literal(line: &mut Words, variables: usize) -> Read<Literal> {
        Literal::next(line, variables)?.ok_or_else(|| line.unexpected("a literal"))
    }

    fn literal_weight(&mut self, line: &mut Words, variables: usize) -> Read<()> {
        let literal = Self::literal(line, variables)?;
        self.weights.entry(literal.var).or_default()[usize::from(literal.is_positive)] =
            Some(weight(line)?);
        Ok(())
    }

    /// The probability that the variable is true, or -1 if both its literals weigh 1.
    fn cachet_weight(&mut self, line: &mut Words, variables: usize) -> Read<()> {
        let var = Self::literal(line, variables)?.var;
        let weights = match weight(line)? {
            -1.0 => [1.0, 1.0],
            chance => [1.0 - chance, chance],
        };
        self.is_cachet = true;
        self.weights.insert(var, weights.map(Some));
        Ok(())
    }

    /// As miniC2D has them: for each variable, the positive literal's and the negative one's.
    fn all_weights(&mut self, mut line: Words, variables: usize) -> Read<()> {
        line.nth(1);
        for var in VarId::all(variables) {
            let positive = weight(&mut line)?;
            self.weights
                .insert(var, [Some(weight(&mut line)?), Some(positive)]);
        }
        Ok(())
    }

    fn project(&mut self, line: &mut Words, variables: usize) -> Read<()> {
        let vars = self.projection.get_or_insert_default();
        while let Some(literal) = Literal::next(line, variables)? {
            vars.push(literal.var);
        }
        Ok(())
    }

    fn add_weights(&self, builder: &mut Builder) -> Read<()> {
        if self.weights.is_empty() {
            return Ok(());
        }
        // By the competition's rules, a probability on one literal leaves the rest to the other.
        let other = |weight: f64| if weight <= 1.0 { 1.0 - weight } else { 1.0 };
        for var in builder.network.vars() {
            let weights = match self.weights.get(&var).copied().unwrap_or_default() {
                [Some(negative), Some(positive)] => [negative, positive],
                [Some(negative), None] => [negative, other(negative)],
                [None, Some(positive)] => [other(positive), positive],
                [None, None] if self.is_cachet => [0.5, 0.5],
                [None, None] => [1.0, 1.0],
            };
            if weights != [1.0, 1.0] {
                let scores = weights.map(|weight| {
                    if weight > 0.0 {
                        Score::Weight(weight)
                    } else {
                        Score::Forbidden
                    }
                });
                builder.constraint(builder.full_table(&[var], Scoring::Weights, scores))?;
            }
        }
        if builder.network.scoring().is_none() {
            builder.constraint(builder.full_table(&[], Scoring::Weights, [Score::Weight(1.0)]))?;
        }
        Ok(())
    }
}
