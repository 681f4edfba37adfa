//! A soft constraint: a cost or a weight for each tuple.

use itertools::Itertools;

use super::{CostFunction, Pattern, Tuples};
use crate::base::ValueId;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Score {
    /// Costs add up, and the least total is best.
    Cost(i64),
    /// Weights multiply, and the greatest product is best. Positive and finite.
    Weight(f64),
    /// An infinite cost, or a weight of zero.
    Forbidden,
}

/// Which kind of score a network's soft constraints have. They cannot be mixed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scoring {
    Costs,
    Weights,
}

impl Scoring {
    /// What one score is called.
    pub fn word(self) -> &'static str {
        match self {
            Self::Costs => "cost",
            Self::Weights => "weight",
        }
    }
}

/// The score of each tuple of a scope.
#[derive(Clone, Debug)]
pub struct Scores {
    pub scoring: Scoring,
    pub source: ScoreSource,
    /// The weights are the probabilities of the scope's last variable, given the others.
    pub is_conditional: bool,
}

#[derive(Clone, Debug)]
pub enum ScoreSource {
    Table(ScoreTable),
    Function(CostFunction),
}

/// Scores as a file lists them, with a default for the other tuples.
#[derive(Clone, Debug)]
pub struct ScoreTable {
    tuples: Tuples,
    /// For the plain tuples in their order, and then for the patterns.
    scores: Vec<Score>,
    pub default: Score,
}

impl ScoreTable {
    /// The number of entries.
    pub fn len(&self) -> usize {
        self.scores.len()
    }

    pub fn entries(&self) -> impl Iterator<Item = (Pattern, Score)> {
        self.tuples.patterns().zip(self.scores.iter().copied())
    }

    /// The entries, unless any has a wildcard.
    pub fn plain_entries(&self) -> Option<impl Iterator<Item = (&[ValueId], Score)>> {
        self.tuples
            .wild()
            .is_empty()
            .then(|| self.tuples.plain().zip(self.scores.iter().copied()))
    }

    /// The scores of the entries, and the default.
    pub fn all(&self) -> impl Iterator<Item = Score> {
        self.scores.iter().copied().chain([self.default])
    }
}

impl Scores {
    /// A plain tuple overrides any pattern. Otherwise the first entry that fits a tuple counts.
    pub fn new(
        scoring: Scoring,
        arity: usize,
        entries: Vec<(Pattern, Score)>,
        default: Score,
    ) -> Self {
        let (mut plain, wild): (Vec<_>, Vec<_>) = entries
            .into_iter()
            .partition(|(pattern, _)| pattern.iter().all(Option::is_some));
        plain.sort_by(|a, b| a.0.cmp(&b.0));
        plain.dedup_by(|a, b| a.0 == b.0);
        // A repeated pattern never counts, and a file that listed it would be refused.
        let wild = wild.into_iter().unique_by(|(pattern, _)| pattern.clone());
        let (patterns, scores): (Vec<_>, _) = plain.into_iter().chain(wild).unzip();
        let table = ScoreTable {
            tuples: Tuples::new(arity, patterns),
            scores,
            default,
        };
        Self {
            scoring,
            source: ScoreSource::Table(table),
            is_conditional: false,
        }
    }

    pub fn computed(function: CostFunction) -> Self {
        Self {
            scoring: Scoring::Costs,
            source: ScoreSource::Function(function),
            is_conditional: false,
        }
    }

    pub fn table(&self) -> Option<&ScoreTable> {
        match &self.source {
            ScoreSource::Table(table) => Some(table),
            ScoreSource::Function(_) => None,
        }
    }

    /// The score of the tuple whose values `value_at` gives, place by place.
    pub fn of(&self, value_at: &impl Fn(usize) -> ValueId) -> Score {
        match &self.source {
            ScoreSource::Table(table) => table
                .tuples
                .position(value_at)
                .map_or(table.default, |index| table.scores[index]),
            ScoreSource::Function(function) => {
                function.of(value_at).map_or(Score::Forbidden, Score::Cost)
            }
        }
    }

    /// The listed tuples, if every other is forbidden. Some of those listed may be forbidden too.
    pub fn listed_support(&self) -> Option<&Tuples> {
        let table = self.table()?;
        (table.default == Score::Forbidden).then_some(&table.tuples)
    }

    pub fn may_forbid(&self) -> bool {
        match &self.source {
            ScoreSource::Table(table) => table.all().contains(&Score::Forbidden),
            ScoreSource::Function(function) => function.may_forbid(),
        }
    }

    /// Bounds on its costs, widened to include 0.
    pub fn cost_range(&self) -> (i64, i64) {
        let widen = |(least, most): (i64, i64), cost: i64| (least.min(cost), most.max(cost));
        match &self.source {
            ScoreSource::Table(table) => table.all().filter_map(Score::cost).fold((0, 0), widen),
            ScoreSource::Function(function) => widen(function.range(), 0),
        }
    }

    /// The greatest absolute value of any cost.
    pub fn reach(&self) -> u64 {
        let (least, most) = self.cost_range();
        least.unsigned_abs().max(most.unsigned_abs())
    }
}

impl Score {
    /// The weight, which is 0 if the tuple is forbidden. A cost has none.
    pub fn as_weight(self) -> f64 {
        match self {
            Self::Weight(weight) => weight,
            Self::Cost(_) | Self::Forbidden => 0.0,
        }
    }

    pub fn cost(self) -> Option<i64> {
        match self {
            Self::Cost(cost) => Some(cost),
            Self::Weight(_) | Self::Forbidden => None,
        }
    }

    /// `written` is the text that gave the number. It tells a true zero from one that underflowed.
    pub fn weight(number: f64, written: &str) -> Result<Self, &'static str> {
        let mantissa = written.split(['e', 'E']).next().unwrap_or("");
        match number {
            0.0 if !mantissa.contains(|c| ('1'..='9').contains(&c)) => Ok(Self::Forbidden),
            _ if number > 0.0 && number.is_finite() => Ok(Self::Weight(number)),
            _ => Err("a weight is 0, or a positive number from about 1e-323 to 1e308"),
        }
    }
}

impl std::fmt::Display for Score {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Cost(cost) => cost.fmt(f),
            Self::Weight(weight) => write!(f, "{weight:?}"),
            Self::Forbidden => f.write_str("forbidden"),
        }
    }
}
