//! The store as a network again.

use itertools::Itertools;

use super::part::{Body, Part};
use super::restoration::Restoration;
use super::rule::Aim;
use super::store::Store;
use crate::base::{ValueId, VarId};
use crate::network::{Constraint, Domain, Network, Score, Scoring, Tuples};

pub struct Simplified {
    pub network: Network,
    pub restoration: Restoration,
}

impl Store<'_> {
    pub fn result(&self) -> Simplified {
        let parts = || self.parts.iter().flatten().filter(|_| !self.is_refuted);
        // A constraint that is not tabulated needs its variables' domains as they were.
        let (mut stays, mut is_whole) = (self.is_kept.clone(), self.is_kept.clone());
        for part in parts() {
            for &var in &part.scope {
                stays[var] = true;
                is_whole[var] |= matches!(part.body, Body::Whole(_)) && !self.reads_values(part);
            }
        }
        let mut writer = Writer {
            store: self,
            network: Network::default(),
            places: vec![None; stays.len()],
            origins: Vec::new(),
        };
        for var in self.network.vars() {
            if stays[var] || !self.is_refuted && !self.is_removed[var] && self.sizes[var] > 1 {
                writer.add_variable(var, is_whole[var]);
            }
        }
        parts().for_each(|part| writer.add_part(part));
        let Writer {
            mut network,
            origins,
            ..
        } = writer;
        if self.is_refuted {
            network.add_constraint(Constraint::allowed(&[], Vec::new()));
        }
        network.cost_places = self.network.cost_places;
        network.set_scoring(self.network.scoring().filter(|_| self.minds_scores));
        // The best solution is held to the bound once it has been restored.
        if let Some(bound) = self
            .network
            .cost_bound()
            .filter(|_| self.minds_scores && self.aim != Aim::Best)
        {
            network.bound_cost(bound.saturating_sub(self.constant.cost));
        }
        let original = |var| {
            (
                self.values(var).next().unwrap_or_default(),
                self.network.domain(var).len(),
            )
        };
        let restoration = Restoration {
            origins,
            originals: self.network.vars().map(original).collect(),
            removals: self.removals.clone(),
            constant: self.constant.clone(),
        };
        Simplified {
            network,
            restoration,
        }
    }

    fn reads_values(&self, part: &Part) -> bool {
        part.source
            .is_some_and(|source| self.network.constraints()[source].reads_values())
    }
}

struct Writer<'a> {
    store: &'a Store<'a>,
    network: Network,
    /// For each original variable, the one that it has become.
    places: Vec<Option<VarId>>,
    origins: Vec<(VarId, Vec<ValueId>)>,
}

impl Writer<'_> {
    fn add_variable(&mut self, var: VarId, is_whole: bool) {
        let original = self.store.network.domain(var);
        let left = self.store.values(var).collect_vec();
        let is_narrowed = left.len() < original.len();
        let narrowed = (is_narrowed && !is_whole)
            .then(|| Domain::listed(left.iter().map(|&value| original.value(value)).collect()));
        let narrowed = narrowed.and_then(Result::ok);
        let values = if narrowed.is_some() {
            left.clone()
        } else {
            original.ids().collect()
        };
        let place = self.network.add_variable(
            self.store.network.name(var),
            narrowed.unwrap_or_else(|| original.clone()),
        );
        if let Some(place) = place.filter(|_| values.len() > left.len()) {
            self.network
                .add_constraint(Constraint::listing(&[place], Tuples::from_cells(1, &left)));
        }
        self.places[var] = place;
        self.origins.push((var, values));
    }

    fn add_part(&mut self, part: &Part) {
        let original = self.store.network;
        let scope = part
            .scope
            .iter()
            .filter_map(|&var| self.places[var])
            .collect_vec();
        let source = part.source.map(|source| &original.constraints()[source]);
        // A part that awaits revision may have values that are gone, and then the tuple goes too.
        let translate = |tuple: &[ValueId]| -> Option<Vec<ValueId>> {
            let place = |(&var, value): (&VarId, _)| {
                self.origins[var]
                    .1
                    .binary_search(value)
                    .ok()
                    .map(ValueId::new)
            };
            scope.iter().zip(tuple).map(place).collect()
        };
        let pattern =
            |tuple: &[ValueId]| Some(translate(tuple)?.into_iter().map(Some).collect_vec());
        let has_all_values = part
            .scope
            .iter()
            .all(|&var| self.store.sizes[var] == original.domain(var).len());
        let mut constraint = match (&part.body, source) {
            (Body::Whole(_), Some(source)) => source.on(&scope),
            (Body::Table(_), Some(source)) if part.is_untouched && has_all_values => {
                source.on(&scope)
            }
            (Body::Clause(clause), _) => {
                let falsifying = clause
                    .iter()
                    .map(|&literal| (!literal).value())
                    .collect_vec();
                Constraint::forbidden(&scope, Vec::from_iter(pattern(&falsifying)))
            }
            (Body::Table(rows), _) if rows.is_scored() => {
                let entries = rows
                    .iter()
                    .filter_map(|(tuple, score)| Some((pattern(tuple)?, score?)))
                    .collect_vec();
                let is_full = entries.len() as u64 == self.network.combinations(&scope).saturated();
                let default = entries
                    .first()
                    .filter(|_| is_full)
                    .map_or(Score::Forbidden, |entry| entry.1);
                Constraint::scored(
                    &scope,
                    original.scoring().unwrap_or(Scoring::Costs),
                    entries,
                    default,
                )
            }
            (Body::Table(rows), _) => Constraint::allowed(
                &scope,
                rows.iter()
                    .filter_map(|(tuple, _)| pattern(tuple))
                    .collect(),
            ),
            (Body::AllDifferent | Body::Whole(_), _) => Constraint::all_different(&scope),
        };
        constraint.name = source.and_then(|source| source.name.clone());
        self.network.add_constraint(constraint);
    }
}
