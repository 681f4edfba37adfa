//! The parts of a constraint's element, as terms and numbers.

use itertools::Itertools;

use super::intension::comparison;
use super::lists::Cell;
use super::reader::Reader;
use super::template::Template;
use super::tokens::integer;
use crate::formats::{Diagnostic, Read};
use crate::network::expr::{Comparison, Term};
use crate::network::global::Condition;

pub(super) fn same_length<T>(items: Vec<T>, wanted: usize, name: &str) -> Read<Vec<T>> {
    if items.len() == wanted {
        Ok(items)
    } else {
        Err(Diagnostic::new(format!(
            "<{name}> has {} items, where {wanted} are needed",
            items.len()
        )))
    }
}

/// One of lt, le, ge and gt. Older files give it as the element's `case`.
pub(super) fn order(template: Template) -> Read<Comparison> {
    let name = match template.node.attribute("case") {
        Some("increasing") => "le".into(),
        Some("strictlyIncreasing") => "lt".into(),
        Some("decreasing") => "ge".into(),
        Some("strictlyDecreasing") => "gt".into(),
        _ => template.part("operator")?,
    };
    comparison(&name)
        .ok_or_else(|| Diagnostic::new(format!("`{}` is not lt, le, ge or gt", name.trim())))
}

impl Reader {
    pub(super) fn words(&mut self, template: Template, name: &str) -> Read<Vec<String>> {
        self.items(&template.part(name)?)
    }

    pub(super) fn list(&mut self, template: Template, name: &str) -> Read<Vec<Term>> {
        let words = self.words(template, name)?;
        self.terms(&words)
    }

    /// Empty if there is no such part.
    pub(super) fn optional_list(&mut self, template: Template, name: &str) -> Read<Vec<Term>> {
        template
            .child(name)
            .map_or(Ok(Vec::new()), |_| self.list(template, name))
    }

    pub(super) fn integers(&mut self, template: Template, name: &str) -> Read<Vec<i64>> {
        self.words(template, name)?
            .iter()
            .map(|word| integer(word))
            .collect()
    }

    /// The terms of `list`, and those of a part that has one for each of them. That part may also
    /// have one for each hole in the list's array.
    pub(super) fn list_with(
        &mut self,
        template: Template,
        list: &str,
        name: &str,
    ) -> Read<(Vec<Term>, Vec<Term>)> {
        let cells = self.items_and_holes(&template.part(list)?)?;
        let mut others = self.items_and_holes(&template.part(name)?)?;
        if others.len() == cells.len() {
            others = others
                .into_iter()
                .zip(&cells)
                .filter_map(|(other, cell)| cell.as_ref().map(|_| other))
                .collect();
        }
        let terms = self.filled(&cells)?;
        let others = same_length(self.filled(&others)?, terms.len(), name)?;
        Ok((terms, others))
    }

    /// The list, and its coefficients, which are 1 if there are none.
    pub(super) fn weighted_list(&mut self, template: Template) -> Read<(Vec<Term>, Vec<Term>)> {
        if template.child("coeffs").is_some() {
            return self.list_with(template, "list", "coeffs");
        }
        let list = self.list(template, "list")?;
        let ones = vec![1.into(); list.len()];
        Ok((list, ones))
    }

    /// The terms of the cells that are not holes.
    pub(super) fn filled(&mut self, cells: &[Cell]) -> Read<Vec<Term>> {
        self.terms(&cells.iter().flatten().collect_vec())
    }

    /// The terms of a list that are not holes, each with its index, counted from `first`.
    pub(super) fn indexed(&mut self, list: &str, first: i64) -> Read<Vec<(i64, Term)>> {
        let cells = self.items_and_holes(list)?;
        let indices = (first..)
            .zip(&cells)
            .filter(|(_, cell)| cell.is_some())
            .map(|(index, _)| index);
        Ok(indices.zip(self.filled(&cells)?).collect())
    }

    pub(super) fn the_condition(&mut self, template: Template) -> Read<Condition> {
        self.condition(&template.part("condition")?)
    }
}
