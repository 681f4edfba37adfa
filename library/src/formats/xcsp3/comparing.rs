//! allDifferent, allEqual, ordered, lex and precedence.

use itertools::Itertools;

use super::arguments::{order, same_length};
use super::lists::transposed;
use super::reader::Reader;
use super::template::Template;
use super::tokens::tuples;
use crate::base::VarId;
use crate::formats::Read;
use crate::network::expr::Term;
use crate::network::global::{AllDifferent, AllEqual, Lex, Precedence};
use crate::network::{Constraint, Tuples};

/// Up to so many terms, an all-different of expressions or with exceptions becomes its pairs, which
/// prune long before the last variable has a value.
const MOST_TAKEN_IN_PAIRS: usize = 400;

impl Reader {
    /// All the element's lists, which must be of one length.
    fn vectors(&mut self, template: Template) -> Read<Vec<Vec<Term>>> {
        let mut vectors: Vec<Vec<Term>> = Vec::new();
        for list in template.children("list") {
            let words = self.items(&template.filled(list)?)?;
            let length = vectors.first().map_or(words.len(), Vec::len);
            vectors.push(same_length(self.terms(&words)?, length, "list")?);
        }
        Ok(vectors)
    }

    /// The rows and the columns of the element's matrix, without their holes.
    fn lines(&mut self, template: Template) -> Read<[Vec<Vec<Term>>; 2]> {
        template.refuse_together("matrix", "list")?;
        let rows = self.matrix(&template.part("matrix")?)?;
        let columns = transposed(&rows);
        let mut filled = |lines: &[Vec<_>]| {
            lines
                .iter()
                .map(|line| self.filled(line))
                .collect::<Read<_>>()
        };
        Ok([filled(&rows)?, filled(&columns)?])
    }

    pub(super) fn all_different(&mut self, template: Template) -> Read<()> {
        if template.children("list").count() > 1 {
            return self.different_vectors(template);
        }
        let lines = match template.child("matrix") {
            Some(_) => self.lines(template)?.concat(),
            None => vec![self.list(template, "list")?],
        };
        let exceptions = self.optional_list(template, "except")?;
        for list in lines {
            let vars: Option<Vec<VarId>> = list.iter().map(Term::as_var).collect();
            let global = AllDifferent {
                list,
                exceptions: exceptions.clone(),
            };
            match vars {
                Some(vars) if exceptions.is_empty() => {
                    self.builder.constraint(Constraint::all_different(&vars))?
                }
                _ if global.list.len() > MOST_TAKEN_IN_PAIRS => self.builder.global(global)?,
                _ => global
                    .pairs()
                    .try_for_each(|pair| self.builder.require(pair))?,
            }
        }
        Ok(())
    }

    fn different_vectors(&mut self, template: Template) -> Read<()> {
        template.refuse_together("list", "matrix")?;
        let (vectors, mut exceptions) = (self.vectors(template)?, Vec::new());
        for tuple in tuples(&template.optional("except")?.unwrap_or_default())? {
            exceptions.push(same_length(
                self.terms(&tuple)?,
                vectors[0].len(),
                "except",
            )?);
        }
        for [first, second] in vectors.iter().array_combinations() {
            let differences = first.iter().zip(second).map(|(a, b)| a.differs_from(b));
            let excuses = exceptions
                .iter()
                .map(|tuple| Term::all(first.iter().zip(tuple).map(|(a, b)| a.equals(b))));
            self.builder
                .require(Term::any(differences.chain(excuses)))?;
        }
        Ok(())
    }

    /// Without exceptions it is a chain of equalities, which is far narrower than one constraint.
    pub(super) fn all_equal(&mut self, template: Template) -> Read<()> {
        let list = self.list(template, "list")?;
        let exceptions = self.optional_list(template, "except")?;
        if !exceptions.is_empty() {
            return self.builder.global(AllEqual { list, exceptions });
        }
        for (first, second) in list.iter().tuple_windows() {
            let Some((a, b)) = first.as_var().zip(second.as_var()).filter(|(a, b)| a != b) else {
                self.builder.require(first.equals(second))?;
                continue;
            };
            self.builder
                .count_items(2 * self.builder.network.domain(a).len())?;
            let cells = self
                .builder
                .network
                .equal_pairs(a, b)
                .flatten()
                .collect_vec();
            self.builder
                .constraint(Constraint::listing(&[a, b], Tuples::from_cells(2, &cells)))?;
        }
        Ok(())
    }

    pub(super) fn ordered(&mut self, template: Template) -> Read<()> {
        let (terms, comparison) = (self.list(template, "list")?, order(template)?);
        let mut lengths = self.optional_list(template, "lengths")?;
        if template.child("lengths").is_some() {
            lengths = same_length(lengths, terms.len().saturating_sub(1), "lengths")?;
        }
        for (index, (earlier, later)) in terms.iter().tuple_windows().enumerate() {
            let end = Term::sum([earlier].into_iter().chain(lengths.get(index)).cloned());
            self.builder.require(end.compare(comparison, later))?;
        }
        Ok(())
    }

    pub(super) fn lex(&mut self, template: Template) -> Read<()> {
        let chains = match template.child("matrix") {
            Some(_) => self.lines(template)?.into(),
            None => vec![template.part("list").and_then(|_| self.vectors(template))?],
        };
        let comparison = order(template)?;
        for (earlier, later) in chains.iter().flat_map(|chain| chain.iter().tuple_windows()) {
            let lists = [
                earlier.clone(),
                same_length(later.clone(), earlier.len(), "list")?,
            ];
            self.builder.global(Lex { lists, comparison })?;
        }
        Ok(())
    }

    /// Without values, they are all those of the variables, in increasing order.
    pub(super) fn precedence(&mut self, template: Template) -> Read<()> {
        let words = self.words(template, "list")?;
        let values = if template.child("values").is_some() {
            self.list(template, "values")?
        } else {
            let domains = self
                .vars(&words)?
                .into_iter()
                .map(|var| self.builder.network.domain(var).clone())
                .collect_vec();
            self.builder
                .count_items(domains.iter().map(|domain| 2 * domain.len()).sum())?;
            let numbers = domains
                .iter()
                .flat_map(|domain| domain.values())
                .filter_map(|value| value.number());
            numbers.sorted_unstable().dedup().map(Term::from).collect()
        };
        let list = self.terms(&words)?;
        let is_covered = template.attribute("values", "covered") == Some("true");
        self.builder.global(Precedence {
            list,
            values,
            is_covered,
        })
    }
}
