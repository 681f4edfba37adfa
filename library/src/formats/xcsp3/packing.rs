//! noOverlap, cumulative, binPacking and knapsack.

use itertools::{Itertools, izip};

use super::arguments::same_length;
use super::reader::Reader;
use super::template::{Template, start_index};
use super::tokens::tuples;
use crate::formats::{Diagnostic, Read};
use crate::network::expr::{Comparison, Term};
use crate::network::global::{BinPacking, Condition, Cumulative, Sum};

impl Reader {
    /// For each task or box, a term for each dimension.
    fn boxes(&mut self, template: Template, name: &str) -> Read<Vec<Vec<Term>>> {
        let text = template.part(name)?;
        if text.trim_start().starts_with('(') {
            tuples(&text)?
                .iter()
                .map(|tuple| self.terms(tuple))
                .collect()
        } else {
            Ok(self
                .list(template, name)?
                .into_iter()
                .map(|term| vec![term])
                .collect())
        }
    }

    /// Each two boxes are apart in some dimension. Unless told otherwise, one that has a length of
    /// 0 may be anywhere.
    pub(super) fn no_overlap(&mut self, template: Template) -> Read<()> {
        let origins = self.boxes(template, "origins")?;
        let lengths = same_length(self.boxes(template, "lengths")?, origins.len(), "lengths")?;
        if !origins.iter().chain(&lengths).map(Vec::len).all_equal() {
            return Err(Diagnostic::new(
                "the boxes differ in their number of dimensions",
            ));
        }
        let ignores_zero = template.node.attribute("zeroIgnored") != Some("false");
        for [first, second] in izip!(&origins, &lengths).array_combinations() {
            let mut ways = Vec::new();
            for ((origins, lengths), (others, _)) in [(first, second), (second, first)] {
                for (origin, length, other) in izip!(origins, lengths, others) {
                    ways.push((origin.clone() + length).is_at_most(other));
                    if ignores_zero && length.as_number().is_none_or(|length| length == 0) {
                        ways.push(length.equals(0));
                    }
                }
            }
            self.builder.require(Term::any(ways))?;
        }
        Ok(())
    }

    pub(super) fn cumulative(&mut self, template: Template) -> Read<()> {
        let (origins, lengths) = self.list_with(template, "origins", "lengths")?;
        let (_, heights) = self.list_with(template, "origins", "heights")?;
        if template.child("ends").is_some() {
            for (origin, length, end) in izip!(
                &origins,
                &lengths,
                self.list_with(template, "origins", "ends")?.1
            ) {
                self.builder
                    .require((origin.clone() + length).equals(end))?;
            }
        }
        let condition = self.the_condition(template)?;
        self.builder.global(Cumulative {
            origins,
            lengths,
            heights,
            condition,
        })
    }

    /// One condition holds of every bin that is used. Limits, loads or conditions are one to a bin.
    pub(super) fn bin_packing(&mut self, template: Template) -> Read<()> {
        let (bins, sizes) = self.list_with(template, "list", "sizes")?;
        let forms = ["condition", "limits", "loads", "conditions"]
            .into_iter()
            .filter(|form| template.child(form).is_some());
        let form = forms.exactly_one().map_err(|_| {
            Diagnostic::new(
                "<binPacking> needs one of <condition>, <limits>, <loads> and <conditions>",
            )
        })?;
        let conditions: Vec<Condition> = match form {
            "limits" => self
                .list(template, form)?
                .into_iter()
                .map(|limit| Condition::Compare(Comparison::LessOrEqual, limit))
                .collect(),
            "loads" => self
                .list(template, form)?
                .into_iter()
                .map(Condition::equal_to)
                .collect(),
            "conditions" => template
                .part(form)?
                .trim()
                .split_inclusive(')')
                .map(|text| self.condition(text))
                .try_collect()?,
            _ => {
                let condition = self.the_condition(template)?;
                return self.builder.global(BinPacking {
                    bins,
                    sizes,
                    condition,
                });
            }
        };
        for (number, condition) in
            (start_index(template.child(form), "startIndex")?..).zip(conditions)
        {
            let list = bins.iter().map(|bin| bin.equals(number)).collect();
            self.builder.global(Sum {
                list,
                coefficients: sizes.clone(),
                condition,
            })?;
        }
        Ok(())
    }

    /// The first condition is on the weights, and the second on the profits. Older files give the
    /// first as a limit.
    pub(super) fn knapsack(&mut self, template: Template) -> Read<()> {
        let mut conditions = Vec::new();
        if let Some(limit) = template.optional("limit")? {
            conditions.push(if limit.contains(',') {
                self.condition(&limit)?
            } else {
                Condition::Compare(Comparison::LessOrEqual, self.term(&limit)?)
            });
        }
        for node in template.children("condition") {
            conditions.push(self.condition(&template.filled(node)?)?);
        }
        if conditions.len() != 2 {
            return Err(Diagnostic::new(
                "<knapsack> needs a condition on the weights, and one on the profits",
            ));
        }
        for (part, condition) in ["weights", "profits"].into_iter().zip(conditions) {
            let (list, coefficients) = self.list_with(template, "list", part)?;
            self.builder.global(Sum {
                list,
                coefficients,
                condition,
            })?;
        }
        Ok(())
    }
}
