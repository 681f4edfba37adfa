//! An objective, as costs whose least total is its best value.

use itertools::Itertools;
use roxmltree::Node;

use super::intension::call;
use super::reader::Reader;
use super::template::Template;
use crate::formats::builder::cost_overflow;
use crate::formats::xml::{at, check_attributes, elements, error, is, unsupported};
use crate::formats::{Diagnostic, Read};
use crate::network::Sense;
use crate::network::expr::{Binder, Term};

impl Reader {
    pub(super) fn objectives(&mut self, section: Node) -> Read<()> {
        let only = elements(section)
            .at_most_one()
            .map_err(|_| error(section, "several objectives are not supported"))?;
        let Some(node) = only else { return Ok(()) };
        let sense = match node {
            _ if self.builder.network.scoring().is_some() => {
                return Err(error(node, "several objectives are not supported"));
            }
            _ if is(node, "minimize") => Sense::Minimize,
            _ if is(node, "maximize") => Sense::Maximize,
            _ => return Err(unsupported(node)),
        };
        check_attributes(node, &["type"])?;
        if let Some(child) =
            elements(node).find(|&child| !is(child, "list") && !is(child, "coeffs"))
        {
            return Err(unsupported(child));
        }
        self.objective(
            Template {
                node,
                arguments: &[],
                rest: 0,
            },
            sense,
        )
        .map_err(|fault| at(node, fault))
    }

    fn objective(&mut self, template: Template, sense: Sense) -> Read<()> {
        self.builder.network.objective = Some(sense);
        let kind = template.node.attribute("type").unwrap_or("expression");
        if kind == "expression" {
            // The parts of a sum may each have few variables.
            let text = template.part("function")?;
            let parts = self.terms(&call("add", &text).unwrap_or(vec![&text]))?;
            return parts
                .into_iter()
                .try_for_each(|part| self.builder.cost(part, sense.sign()));
        }
        let (list, coefficients) = self.weighted_list(template)?;
        if list.is_empty() {
            return Err(Diagnostic::new("this objective's list is empty"));
        }
        let weighted = list
            .iter()
            .zip(&coefficients)
            .map(|(term, coefficient)| match coefficient.as_number() {
                Some(1) => term.clone(),
                _ => coefficient.clone() * term,
            });
        let whole = match kind {
            "sum" => {
                return weighted
                    .collect_vec()
                    .into_iter()
                    .try_for_each(|part| self.builder.cost(part, sense.sign()));
            }
            "lex" => return self.lexicographic(weighted.collect(), sense),
            "product" => Term::product(weighted),
            "minimum" => Term::least(weighted),
            "maximum" => Term::greatest(weighted),
            "nValues" => {
                self.builder
                    .count_items(list.iter().map(|term| 8 * list.len() * term.size()).sum())?;
                Term::distinct_values(&weighted.collect_vec(), &[])
            }
            _ => {
                return Err(Diagnostic::new(format!(
                    "an objective of type {kind} is not supported"
                )));
            }
        };
        self.builder.cost(whole, sense.sign())
    }

    /// The terms are the digits of one number, each with as large a base as it needs.
    fn lexicographic(&mut self, terms: Vec<Term>, sense: Sense) -> Read<()> {
        self.builder.network.objective = None;
        self.notices.add(
            "the objective is a list; the cost ranks solutions as that does, and means no more",
        );
        let mut weight = Some(sense.sign());
        for term in terms.into_iter().rev() {
            let (least, most) = Binder::new(&self.builder.network).number(&mut term.clone())?;
            self.builder.cost(term, weight.ok_or_else(cost_overflow)?)?;
            weight = most
                .checked_sub(least)
                .and_then(|span| weight?.checked_mul(span.checked_add(1)?));
        }
        Ok(())
    }
}
