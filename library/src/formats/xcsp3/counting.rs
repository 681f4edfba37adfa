//! sum, count, nValues and cardinality.

use super::arguments::same_length;
use super::reader::Reader;
use super::template::Template;
use super::tokens::range;
use crate::formats::Read;
use crate::network::global::{Cardinality, Condition, Count, NValues, Sum};

impl Reader {
    pub(super) fn sum(&mut self, template: Template) -> Read<()> {
        let (list, coefficients) = self.weighted_list(template)?;
        let condition = self.the_condition(template)?;
        self.builder.global(Sum {
            list,
            coefficients,
            condition,
        })
    }

    pub(super) fn count(&mut self, template: Template) -> Read<()> {
        let count = Count {
            list: self.list(template, "list")?,
            values: self.list(template, "values")?,
            condition: self.the_condition(template)?,
        };
        self.builder.global(count)
    }

    pub(super) fn n_values(&mut self, template: Template) -> Read<()> {
        let n_values = NValues {
            list: self.list(template, "list")?,
            exceptions: self.optional_list(template, "except")?,
            condition: self.the_condition(template)?,
        };
        self.builder.global(n_values)
    }

    /// If it is `closed`, the terms may take no other values.
    pub(super) fn cardinality(&mut self, template: Template) -> Read<()> {
        let (list, values) = (self.list(template, "list")?, self.list(template, "values")?);
        let mut occurrences = Vec::new();
        for word in same_length(self.words(template, "occurs")?, values.len(), "occurs")? {
            occurrences.push(match range(&word).transpose()? {
                Some((least, most)) => Condition::between(least, most),
                None => Condition::equal_to(self.term(&word)?),
            });
        }
        if template.attribute("values", "closed") == Some("true") {
            list.iter()
                .try_for_each(|term| self.builder.require(term.is_among(&values)))?;
        }
        self.builder.global(Cardinality {
            list,
            values,
            occurrences,
        })
    }
}
