//! The constraints that list things: extension, regular and mdd.

use std::rc::Rc;

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use roxmltree::Node;
use rustc_hash::{FxHashMap, FxHashSet};

use super::reader::{Reader, Rows};
use super::template::Template;
use super::tokens::{range, tuples, value};
use crate::base::VarId;
use crate::formats::xml::{is, text};
use crate::formats::{Diagnostic, Read};
use crate::network::{Automaton, Constraint, Pattern, Value};

impl Reader {
    fn scope(&mut self, template: Template) -> Read<Vec<VarId>> {
        let names = self.words(template, "list")?;
        self.vars(&names)
    }

    pub(super) fn extension(&mut self, template: Template) -> Read<()> {
        let tables = ["supports", "conflicts"]
            .into_iter()
            .filter_map(|name| template.child(name));
        let table = tables
            .exactly_one()
            .map_err(|_| Diagnostic::new("<extension> needs either <supports> or <conflicts>"))?;
        let scope = self.scope(template)?;
        let constraint = self.listing(&scope, table)?;
        self.builder.constraint(constraint)
    }

    /// A tuple with a value outside a domain can never occur, and is left out, as the format says.
    fn listing(&mut self, scope: &[VarId], table: Node) -> Read<Constraint> {
        let patterns = match scope {
            [var] if !text(table).contains('(') => self.unary_table(*var, &text(table))?,
            _ => {
                let rows = self.table(table)?;
                if let Some(row) = rows.iter().find(|row| row.len() != scope.len()) {
                    return Err(Diagnostic::new(format!(
                        "a tuple has {} values, but the list has {} variables",
                        row.len(),
                        scope.len()
                    )));
                }
                self.builder.count_items(rows.len() * scope.len())?;
                let cell = |(&var, value): (&VarId, &Option<Value>)| {
                    value.as_ref().map_or(Some(None), |value| {
                        self.builder.network.domain(var).find(value).map(Some)
                    })
                };
                rows.iter()
                    .filter_map(|row| scope.iter().zip(row).map(cell).collect())
                    .collect()
            }
        };
        Ok(if is(table, "supports") {
            Constraint::allowed(scope, patterns)
        } else {
            Constraint::forbidden(scope, patterns)
        })
    }

    fn table(&mut self, node: Node) -> Read<Rc<Rows>> {
        if let Some((id, rows)) = &self.last_table
            && *id == node.id()
        {
            return Ok(Rc::clone(rows));
        }
        let row = |words: Vec<&str>| {
            words
                .into_iter()
                .map(|word| (word != "*").then(|| value(word)).transpose())
                .collect()
        };
        let rows = Rc::new(
            tuples(&text(node))?
                .into_iter()
                .map(row)
                .collect::<Read<Vec<_>>>()?,
        );
        self.last_table = Some((node.id(), Rc::clone(&rows)));
        Ok(rows)
    }

    fn unary_table(&mut self, var: VarId, text: &str) -> Read<Vec<Pattern>> {
        let (domain, mut patterns) = (self.builder.network.domain(var).clone(), Vec::new());
        for word in text.split_whitespace() {
            match range(word).transpose()? {
                Some((first, last)) => {
                    self.builder.count_items(domain.len() * 4)?;
                    patterns.extend(
                        domain
                            .ids()
                            .filter(|&id| {
                                domain
                                    .number_or_symbol(id)
                                    .is_ok_and(|number| (first..=last).contains(&number))
                            })
                            .map(|id| vec![Some(id)]),
                    );
                }
                None if word == "*" => patterns.push(vec![None]),
                None => patterns.extend(domain.find(&value(word)?).map(|id| vec![Some(id)])),
            }
        }
        Ok(patterns)
    }

    pub(super) fn regular(&mut self, template: Template) -> Read<()> {
        let [text, start, ends] = ["transitions", "start", "final"].map(|name| template.part(name));
        self.automaton(
            template,
            &transitions(&text?)?,
            start?.trim(),
            &ends?.split_whitespace().collect_vec(),
        )
    }

    /// An automaton from the one node that nothing enters to the one that nothing leaves.
    pub(super) fn mdd(&mut self, template: Template) -> Read<()> {
        let text = template.part("transitions")?;
        let arcs = transitions(&text)?;
        let (left, entered): (FxHashSet<&str>, FxHashSet<&str>) =
            arcs.iter().map(|&(from, _, to)| (from, to)).unzip();
        let root = left
            .difference(&entered)
            .exactly_one()
            .map_err(|_| Diagnostic::new("an mdd needs just one root"))?;
        let terminal = entered
            .difference(&left)
            .exactly_one()
            .map_err(|_| Diagnostic::new("an mdd needs just one terminal node"))?;
        self.automaton(template, &arcs, root, &[terminal])
    }

    fn automaton(
        &mut self,
        template: Template,
        transitions: &[(&str, Value, &str)],
        start: &str,
        accepting: &[&str],
    ) -> Read<()> {
        let word = self.scope(template)?;
        let mut states = FxHashMap::from_iter([(start, 0)]);
        let mut state = |name| {
            let next = states.len();
            *states.entry(name).or_insert(next)
        };
        let moves = transitions
            .iter()
            .map(|(from, letter, to)| (state(*from), letter, state(*to)))
            .collect_vec();
        let mut accepting: FixedBitSet = accepting.iter().copied().map(state).collect();
        accepting.grow(states.len());
        self.builder.count_items(4 * word.len() * moves.len())?;
        let scope = word.iter().copied().unique().collect_vec();
        let places: FxHashMap<VarId, usize> = scope.iter().copied().zip(0..).collect();
        let letter = |&var: &VarId| {
            (
                places[&var],
                moves
                    .iter()
                    .filter_map(|(from, value, to)| {
                        Some((*from, self.builder.network.domain(var).find(value)?, *to))
                    })
                    .collect(),
            )
        };
        let letters = word.iter().map(letter).collect();
        self.builder
            .constraint(Constraint::regular(scope, Automaton { letters, accepting }))
    }
}

/// From a state, by a value, to a state.
fn transitions(text: &str) -> Read<Vec<(&str, Value, &str)>> {
    tuples(text)?
        .into_iter()
        .map(|tuple| match tuple[..] {
            [from, letter, to] => Ok((from, value(letter)?, to)),
            _ => Err(Diagnostic::new("a transition looks like (a,0,b)")),
        })
        .collect()
}
