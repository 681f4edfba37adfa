//! Merges the states that nothing later tells apart, and writes the gates as constraints.

use indexmap::IndexMap;
use itertools::Itertools;
use rustc_hash::FxBuildHasher;

use super::{Circuit, DEAD, Verdict, Wire};
use crate::base::{ValueId, VarId, for_each_tuple};
use crate::network::{Constraint, Domain, Network, Score, Scoring};

/// The constraint of a gate: tuples of `scope`, each with what the last gate says of it.
struct Rows {
    scope: Vec<VarId>,
    rows: Vec<(Vec<Option<ValueId>>, Verdict)>,
}

impl Circuit<'_> {
    /// `verdicts` are those on the states of the last gate.
    pub(super) fn write(
        mut self,
        verdicts: &[Verdict],
        scoring: Option<Scoring>,
        target: &mut Network,
    ) {
        let last = self.gates.len() - 1;
        for output in self.gates[last]
            .outputs
            .iter_mut()
            .filter(|output| **output != DEAD)
        {
            if verdicts[*output as usize] == Some(Score::Forbidden) {
                *output = DEAD;
            }
        }
        let kept = self.merge_states();
        // A gate with one state says nothing to the next, and so needs no helper.
        let helpers = kept[..last]
            .iter()
            .map(|states| (states.len() > 1).then(|| add_helper(target, states.len())));
        let helpers = helpers.chain([None]).collect_vec();
        for gate in 0..=last {
            let Rows { scope, rows } = self.rows_of(
                gate,
                &kept,
                &helpers,
                if gate == last { verdicts } else { &[] },
            );
            target.add_constraint(match scoring {
                Some(scoring) if gate == last => {
                    let entries = rows
                        .into_iter()
                        .filter_map(|(tuple, score)| Some((tuple, score?)));
                    Constraint::scored(&scope, scoring, entries.collect(), Score::Forbidden)
                }
                _ if rows.len() as u64 == target.combinations(&scope).saturated() => continue,
                _ => {
                    Constraint::allowed(&scope, rows.into_iter().map(|(tuple, _)| tuple).collect())
                }
            });
        }
    }

    /// From the last gate back, renumbers each gate's outputs by class. Two states are of one class
    /// if the gate that reads them does the same with both. Returns a state of each class.
    fn merge_states(&mut self) -> Vec<Vec<usize>> {
        let mut kept = vec![Vec::new(); self.gates.len()];
        for reader in (0..self.gates.len()).rev() {
            for (place, input) in self.gates[reader].inputs.clone().into_iter().enumerate() {
                let Wire::Gate(gate) = input else { continue };
                let states = self.gates[gate].states;
                let run = self.tuples_of(&self.gates[reader].inputs[place + 1..]);
                let mut effects = vec![Vec::new(); states];
                for (index, &output) in self.gates[reader].outputs.iter().enumerate() {
                    effects[index / run % states].push(output);
                }
                let mut classes = IndexMap::<_, _, FxBuildHasher>::default();
                let mut class_of = vec![DEAD; states];
                for (state, effect) in effects.into_iter().enumerate() {
                    if effect.iter().any(|&output| output != DEAD) {
                        let class = classes.entry(effect);
                        class_of[state] = class.index() as u32;
                        class.or_insert(state);
                    }
                }
                for output in self.gates[gate]
                    .outputs
                    .iter_mut()
                    .filter(|output| **output != DEAD)
                {
                    *output = class_of[*output as usize];
                }
                kept[gate] = classes.into_values().collect();
            }
        }
        kept
    }

    fn rows_of(
        &self,
        gate: usize,
        kept: &[Vec<usize>],
        helpers: &[Option<VarId>],
        verdicts: &[Verdict],
    ) -> Rows {
        let inputs = &self.gates[gate].inputs;
        let (vars, sizes): (Vec<_>, Vec<_>) = (inputs.iter())
            .map(|&input| match input {
                Wire::Var(var) => (Some(var), self.size_of(input)),
                Wire::Gate(read) => (helpers[read], kept[read].len()),
            })
            .unzip();
        let vars = [vars, vec![helpers[gate]]].concat();
        let mut rows = Vec::new();
        for_each_tuple(&sizes, |tuple| {
            let index = inputs.iter().zip(tuple).fold(0, |index, (&input, &value)| {
                index * self.size_of(input)
                    + if let Wire::Gate(read) = input {
                        kept[read][value]
                    } else {
                        value
                    }
            });
            let output = self.gates[gate].outputs[index];
            if output != DEAD {
                let values = tuple.iter().copied().chain([output as usize]);
                let cells = vars
                    .iter()
                    .zip(values)
                    .filter_map(|(var, value)| var.map(|_| Some(ValueId::new(value))));
                rows.push((
                    cells.collect(),
                    verdicts.get(output as usize).copied().flatten(),
                ));
            }
        });
        Rows {
            scope: vars.into_iter().flatten().collect(),
            rows,
        }
    }
}

fn add_helper(network: &mut Network, states: usize) -> VarId {
    let mut name = format!("s{}", network.variable_count() + 1);
    loop {
        match network.add_variable(&name, Domain::first(states)) {
            Some(var) => return var,
            None => name.push('\''),
        }
    }
}
