//! The answers about some of the variables.

use itertools::Itertools;

use crate::base::text::counted;
use crate::base::{Budget, ValueId, VarId};
use crate::engine::{Conclusion, Highlighter, Narrator, Tone};
use crate::inference::{
    Count, Counting, Marginals, Scaled, Semiring, Share, SumProduct, Table, Tallies, accumulate,
};
use crate::network::{Network, Scoring};
use crate::view::{Card, Change, SceneEditor, TableCard};

/// The card is made for every frame.
const MOST_ROWS_SHOWN: usize = 1000;

/// How the solutions are shared out among the tuples of some variables.
#[derive(Clone, Debug)]
pub struct Joint {
    pub vars: Vec<VarId>,
    /// Sorted. Tuples without solutions are left out.
    pub rows: Vec<(Vec<ValueId>, Share)>,
    /// The number of solutions, unless they are weighted.
    pub count: Option<Count>,
    /// Their total weight, if they are weighted and there are any.
    pub weight: Option<Scaled>,
}

impl Joint {
    pub(super) fn new<S: Semiring>(vars: &[VarId], rows: Vec<(Vec<ValueId>, S::Weight)>) -> Self
    where
        Marginals: From<Tallies<S>>,
    {
        let mut total = None;
        rows.iter()
            .for_each(|(_, weight)| accumulate::<S>(&mut total, weight));
        // The tuples are the values of one compound variable.
        let (tuples, weights): (Vec<_>, Vec<_>) = rows
            .into_iter()
            .map(|(tuple, weight)| (tuple, Some(weight)))
            .unzip();
        let Marginals {
            count,
            weight,
            values,
        } = Tallies::<S> {
            total,
            values: vec![weights],
        }
        .into();
        let rows = tuples.into_iter().zip(values.into_iter().flatten());
        let rows = rows
            .filter_map(|(tuple, share)| Some((tuple, share?)))
            .collect();
        Self {
            vars: vars.to_vec(),
            rows,
            count,
            weight,
        }
    }

    /// Those of its own variables. Any other has no values.
    pub fn marginals(&self, network: &Network) -> Marginals {
        let mut values = vec![Vec::new(); network.variable_count()];
        self.vars
            .iter()
            .for_each(|&var| values[var] = vec![None::<Share>; network.domain(var).len()]);
        for (tuple, share) in &self.rows {
            for (&var, &value) in self.vars.iter().zip(tuple) {
                let nothing = Share {
                    count: share.count.as_ref().map(|_| Count::ZERO),
                    fraction: 0.0,
                };
                let sum = values[var][value].get_or_insert(nothing);
                sum.fraction += share.fraction;
                sum.count
                    .iter_mut()
                    .zip(&share.count)
                    .for_each(|(sum, count)| *sum += count);
            }
        }
        Marginals {
            count: self.count.clone(),
            weight: self.weight,
            values,
        }
    }
}

impl Conclusion for Joint {
    fn sentence(&self, narrator: Narrator) -> String {
        let Some((tuple, share)) = self
            .rows
            .iter()
            .rev()
            .max_by(|a, b| a.1.fraction.total_cmp(&b.1.fraction))
        else {
            return "There is no solution, so no tuple is possible.".into();
        };
        let possible = counted(self.rows.len(), "possible tuple");
        let first = narrator.assignment(&self.vars, tuple);
        let names = narrator.names(&self.vars);
        match &share.count {
            Some(count) => format!(
                "The table of {names} has {possible}. The commonest is {first}, in {}.",
                narrator.solutions(count)
            ),
            None => format!(
                "The table of {names} has {possible}. The likeliest is {first}, with probability \
                 {:.4}.",
                share.fraction
            ),
        }
    }

    fn highlight(&self, highlighter: &mut Highlighter) {
        let (network, budget) = (highlighter.state.instance.network(), &Budget::default());
        let rows = self.rows.iter().take(MOST_ROWS_SHOWN);
        let (letter, table) = if self.count.is_some() {
            let counts = rows.filter_map(|(tuple, share)| Some((tuple, share.count.clone()?)));
            (
                "N",
                Table::<Counting>::from_rows(&self.vars, network, budget, counts)
                    .map(|table| table.snapshot(budget)),
            )
        } else {
            let shares = rows
                .filter(|row| row.1.fraction > 0.0)
                .map(|(tuple, share)| (tuple, Scaled::new(share.fraction)));
            (
                "P",
                Table::<SumProduct>::from_rows(&self.vars, network, budget, shares)
                    .map(|table| table.snapshot(budget)),
            )
        };
        let title = format!(
            "{letter}({})",
            highlighter.state.narrator().brief(6).sequence(&self.vars)
        );
        highlighter.highlight.related = self.vars.clone();
        highlighter.topic(if self.rows.len() > MOST_ROWS_SHOWN {
            "the first rows of the joint table"
        } else {
            "the joint table"
        });
        highlighter
            .cards(table.map(|table| Card::Table(TableCard::new(title, &self.vars, &table))));
    }

    fn apply(&self, _: &mut SceneEditor) {}

    fn tone(&self) -> Tone {
        if self.rows.is_empty() {
            Tone::Negative
        } else {
            Tone::Positive
        }
    }
}

/// The tuple of some variables whose solutions weigh most together.
#[derive(Clone, Debug)]
pub struct Likeliest {
    pub vars: Vec<VarId>,
    pub values: Vec<ValueId>,
    pub weight: Scaled,
}

impl Conclusion for Likeliest {
    fn sentence(&self, narrator: Narrator) -> String {
        let (values, weight) = (narrator.assignment(&self.vars, &self.values), self.weight);
        match narrator.network().scoring() {
            Some(Scoring::Weights) => format!(
                "The likeliest values are {values}: the solutions that have them weigh {weight} \
                 together."
            ),
            _ => format!("The commonest values are {values}: about {weight} solutions have them."),
        }
    }

    fn highlight(&self, highlighter: &mut Highlighter) {
        highlighter.highlight.related = self.vars.clone();
        highlighter.topic("the likeliest values");
        highlighter.card(Card::Assignment);
    }

    fn apply(&self, scene: &mut SceneEditor) {
        for (&var, &value) in self.vars.iter().zip_eq(&self.values) {
            scene.change(Change::Value(var, Some(value)));
        }
    }

    fn tone(&self) -> Tone {
        Tone::Positive
    }
}
