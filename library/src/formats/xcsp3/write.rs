//! Writes a network as XCSP3.

use std::io::Write;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::base::{ValueId, VarId};
use crate::formats::WriteError;
use crate::formats::writing::allowed_rows;
use crate::network::expr::Term;
use crate::network::global::{Content, Global, Part};
use crate::network::{
    Automaton, Constraint, CostFunction, Network, Pattern, Relation, ScoreSource, Sense,
};

fn is_identifier(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_alphabetic())
        && word.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

struct Writer<'a> {
    network: &'a Network,
    ids: Vec<String>,
    /// Whether a variable's values can be written as they are. If not, their places stand for
    /// them.
    is_literal: Vec<bool>,
    memory: u64,
}

pub(in crate::formats) fn write(
    out: &mut impl Write,
    network: &Network,
    memory: u64,
) -> Result<(), WriteError> {
    let writer = Writer::new(network, memory);
    let objective = writer.objective()?;
    let kind = if objective.is_some() { "COP" } else { "CSP" };
    writeln!(
        out,
        "<instance format=\"XCSP3\" type=\"{kind}\">\n  <variables>"
    )?;
    for var in network.vars() {
        let (domain, name) = (network.domain(var), network.name(var));
        let escaped = [
            ('&', "&amp;"),
            ('<', "&lt;"),
            ('>', "&gt;"),
            ('"', "&quot;"),
        ]
        .iter()
        .fold(name.to_string(), |text, (sign, escape)| {
            text.replace(*sign, escape)
        });
        let note = if name == writer.ids[var] {
            String::new()
        } else {
            format!(" note=\"{escaped}\"")
        };
        let kind = if writer.is_literal[var] && domain.has_symbols() {
            " type=\"symbolic\""
        } else {
            ""
        };
        let values = match domain.as_range() {
            Some((first, last)) => format!("{first}..{last}"),
            None if domain.has_symbols() => domain.ids().map(|id| writer.value(var, id)).join(" "),
            // The format wants numbers in increasing order.
            None => domain
                .ids()
                .sorted_by_key(|&id| domain.value(id).number())
                .map(|id| writer.value(var, id))
                .join(" "),
        };
        writeln!(
            out,
            "    <var id=\"{}\"{note}{kind}> {values} </var>",
            writer.ids[var]
        )?;
    }
    writeln!(out, "  </variables>\n  <constraints>")?;
    for constraint in network
        .constraints()
        .iter()
        .filter(|constraint| constraint.scores().is_none())
    {
        if let Some(element) = writer.constraint(constraint)? {
            writeln!(out, "    {element}")?;
        }
    }
    writeln!(out, "  </constraints>")?;
    if let Some(objective) = objective {
        writeln!(out, "  <objectives>\n    {objective}\n  </objectives>")?;
    }
    Ok(writeln!(out, "</instance>")?)
}

impl<'a> Writer<'a> {
    fn new(network: &'a Network, memory: u64) -> Self {
        let mut taken: FxHashSet<String> = network
            .vars()
            .map(|var| network.name(var).to_string())
            .filter(|name| is_identifier(name))
            .collect();
        let id = |var| match network.name(var) {
            name if is_identifier(name) => name.to_string(),
            name => {
                let plain = name
                    .replace(']', "")
                    .replace(|c: char| !c.is_ascii_alphanumeric(), "_");
                let mut id = if is_identifier(&plain) {
                    plain
                } else {
                    format!("v{plain}")
                };
                while !taken.insert(id.clone()) {
                    id += &format!("_{}", var.0);
                }
                id
            }
        };
        let is_literal = |var| {
            let domain = network.domain(var);
            if domain.has_symbols() {
                domain
                    .ids()
                    .all(|id| domain.number_or_symbol(id).is_err_and(is_identifier))
            } else {
                domain.as_range().is_some()
                    || domain.values().map(|value| value.number()).all_unique()
            }
        };
        Self {
            network,
            memory,
            ids: network.vars().map(id).collect(),
            is_literal: network.vars().map(is_literal).collect(),
        }
    }

    fn value(&self, var: VarId, id: ValueId) -> String {
        match self.network.domain(var).number_or_symbol(id) {
            _ if !self.is_literal[var] => id.0.to_string(),
            value => value.map_or_else(String::from, |number| number.to_string()),
        }
    }

    fn is_numeric(&self, scope: &[VarId]) -> bool {
        scope
            .iter()
            .all(|&var| self.is_literal[var] && !self.network.domain(var).has_symbols())
    }

    fn term(&self, term: &Term, scope: &[VarId]) -> Option<String> {
        term.functional(&|place| &self.ids[scope[place]])
            .filter(|_| self.is_numeric(scope))
    }

    /// The sum of the costs, if each is an expression.
    fn objective(&self) -> Result<Option<String>, WriteError> {
        let (network, mut terms) = (self.network, Vec::new());
        let sense = network.objective.unwrap_or(Sense::Minimize);
        for constraint in network.constraints() {
            let Some(scores) = constraint.scores() else {
                continue;
            };
            let term = match &scores.source {
                ScoreSource::Function(CostFunction::Expression { term, factor, .. })
                    if network.cost_places == 0 && network.cost_bound().is_none() =>
                {
                    self.term(term, constraint.scope())
                        .zip(factor.checked_mul(sense.sign()))
                }
                _ => None,
            };
            terms.push(term.ok_or_else(|| {
                WriteError::Inexpressible(
                    "XCSP3 has no weights, no tables of costs, no decimal costs and no bound on \
                     their total; TOML has"
                        .into(),
                )
            })?);
        }
        let tag = if sense == Sense::Minimize {
            "minimize"
        } else {
            "maximize"
        };
        Ok(match &terms[..] {
            [] => None,
            [(term, 1)] => Some(format!("<{tag}> {term} </{tag}>")),
            _ => {
                let list = terms.iter().map(|term| &term.0).join(" ");
                let factors = terms.iter().map(|term| term.1).join(" ");
                Some(format!(
                    "<{tag} type=\"sum\"> <list> {list} </list> <coeffs> {factors} </coeffs> </{tag}>"
                ))
            }
        })
    }

    /// Its own element, or else its expression.
    fn global(&self, global: &dyn Global, scope: &[VarId]) -> Option<String> {
        let piece = |content: &Content| match content {
            Content::Text(text) => Some(text.clone()),
            Content::Term(term) => self.term(term, scope),
        };
        let part = |Part {
                        tag,
                        attribute,
                        content,
                    }: &Part| {
            let attribute = attribute
                .iter()
                .map(|(name, value)| format!(" {name}=\"{value}\""))
                .join("");
            let text: String = content.iter().map(piece).collect::<Option<_>>()?;
            Some(format!("<{tag}{attribute}> {} </{tag}> ", text.trim()))
        };
        match global.parts() {
            Some(parts) => Some(format!(
                "<{0}> {1}</{0}>",
                global.name(),
                parts.iter().map(part).collect::<Option<String>>()?
            )),
            None => global
                .expression()?
                .functional_condition(&|place| &self.ids[scope[place]])
                .map(intension),
        }
    }

    /// Solvers want a variable in every constraint, so one that never holds borrows the first.
    fn constant(&self, holds: bool) -> Option<String> {
        let first = self
            .network
            .vars()
            .next()
            .filter(|&var| self.is_numeric(&[var]));
        match first.and_then(|var| Some((var, self.network.domain(var).bounds()?))) {
            _ if holds => None,
            Some((var, (least, _))) => Some(intension(format!("lt({},{least})", self.ids[var]))),
            None => Some(intension("eq(0,1)".into())),
        }
    }

    /// `None` for one that says nothing.
    fn constraint(&self, constraint: &Constraint) -> Result<Option<String>, WriteError> {
        let scope = constraint.scope();
        let list = scope.iter().map(|&var| &self.ids[var]).join(" ");
        let is_literal = scope.iter().all(|&var| self.is_literal[var]);
        let (tag, patterns): (_, Vec<Pattern>) = match constraint.relation() {
            _ if scope.is_empty() => {
                return Ok(self.constant(constraint.allows(self.network, &|_| ValueId(0))));
            }
            Relation::AllDifferent if is_literal && scope.len() > 1 => {
                return Ok(Some(format!("<allDifferent> {list} </allDifferent>")));
            }
            Relation::Formula(formula)
                if self.is_numeric(scope)
                    && let Some(text) = formula.functional(&|place| &self.ids[scope[place]]) =>
            {
                return Ok(Some(intension(text)));
            }
            Relation::Global(global)
                if self.is_numeric(scope)
                    && let Some(element) = self.global(&**global, scope) =>
            {
                return Ok(Some(element));
            }
            Relation::Regular(automaton)
                if is_literal && automaton.letters.len() == scope.len() =>
            {
                return Ok(Some(self.regular(automaton, scope)));
            }
            Relation::Any => ("conflicts", Vec::new()),
            Relation::Allowed(tuples) if scope.len() > 1 => {
                ("supports", tuples.patterns().collect())
            }
            Relation::Forbidden(tuples) if scope.len() > 1 => {
                ("conflicts", tuples.patterns().collect())
            }
            _ => (
                "supports",
                allowed_rows(constraint, self.network, self.memory)?
                    .into_iter()
                    .map(|row| row.into_iter().map(Some).collect())
                    .collect(),
            ),
        };
        let tuple = |pattern: Pattern| {
            let cells = scope
                .iter()
                .zip(pattern)
                .map(|(&var, value)| value.map_or("*".into(), |id| self.value(var, id)))
                .join(",");
            if scope.len() == 1 {
                cells + " "
            } else {
                format!("({cells})")
            }
        };
        Ok(Some(format!(
            "<extension> <list> {list} </list> <{tag}> {} </{tag}> </extension>",
            patterns.into_iter().map(tuple).join("")
        )))
    }

    /// Each letter has its own transitions, so each gets its own copy of the states.
    fn regular(&self, automaton: &Automaton, scope: &[VarId]) -> String {
        let word = automaton
            .letters
            .iter()
            .map(|(place, _)| &self.ids[scope[*place]])
            .join(" ");
        let transitions =
            automaton
                .letters
                .iter()
                .enumerate()
                .flat_map(|(letter, (place, transitions))| {
                    transitions.iter().map(move |&(from, value, to)| {
                        format!(
                            "(q{letter}_{from},{},q{}_{to})",
                            self.value(scope[*place], value),
                            letter + 1
                        )
                    })
                });
        let ends = automaton
            .accepting
            .ones()
            .map(|state| format!("q{}_{state}", scope.len()))
            .join(" ");
        format!(
            "<regular> <list> {word} </list> <transitions> {} </transitions> <start> q0_0 </start> <final> {ends} </final> </regular>",
            transitions.format("")
        )
    }
}

fn intension(text: String) -> String {
    format!("<intension> {text} </intension>")
}
