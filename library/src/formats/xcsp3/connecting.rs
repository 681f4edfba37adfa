//! minimum, maximum, element, channel, circuit and stretch.

use itertools::Itertools;

use super::arguments::same_length;
use super::reader::Reader;
use super::template::{Template, start_index};
use super::tokens::{integer, range, tuples};
use crate::formats::xml::unsupported;
use crate::formats::{Diagnostic, Read};
use crate::network::Constraint;
use crate::network::expr::{Comparison, Term};
use crate::network::global::{Circuit, Condition, Element, Extreme, Rank, Stretch};

fn rank(attribute: Option<&str>) -> Read<Rank> {
    match attribute {
        None | Some("any") => Ok(Rank::Any),
        Some("first") => Ok(Rank::First),
        Some("last") => Ok(Rank::Last),
        Some(other) => Err(Diagnostic::new(format!(
            "the rank `{other}` is not any, first or last"
        ))),
    }
}

fn is_maximum(template: Template) -> bool {
    template
        .node
        .tag_name()
        .name()
        .to_lowercase()
        .starts_with("max")
}

impl Reader {
    /// The indices of the element's list, and its terms.
    fn indexed_list(&mut self, template: Template) -> Read<(Vec<i64>, Vec<Term>)> {
        let first = start_index(template.child("list"), "startIndex")?;
        let cells = self.indexed(&template.part("list")?, first)?;
        if cells.is_empty() {
            Err(Diagnostic::new("this list is empty"))
        } else {
            Ok(cells.into_iter().unzip())
        }
    }

    pub(super) fn extreme(&mut self, template: Template) -> Read<()> {
        if let Some(index) = template.optional("index")? {
            let index = self.term(&index)?;
            self.point_at_extreme(template, index, rank(template.attribute("index", "rank"))?)?;
            if template.child("condition").is_none() {
                return Ok(());
            }
        }
        let extreme = Extreme {
            is_greatest: is_maximum(template),
            list: self.indexed_list(template)?.1,
            condition: self.the_condition(template)?,
        };
        self.builder.global(extreme)
    }

    pub(super) fn extreme_index(&mut self, template: Template) -> Read<()> {
        let Condition::Compare(Comparison::Equal, index) = self.the_condition(template)? else {
            return Err(Diagnostic::new(
                "only a condition with `eq` is supported here",
            ));
        };
        self.point_at_extreme(template, index, rank(template.node.attribute("rank"))?)
    }

    fn point_at_extreme(&mut self, template: Template, index: Term, rank: Rank) -> Read<()> {
        let (indices, list) = self.indexed_list(template)?;
        let extreme = if is_maximum(template) {
            Term::greatest(list.clone())
        } else {
            Term::least(list.clone())
        };
        self.builder.global(Element {
            list,
            indices,
            index,
            rank,
            condition: Condition::equal_to(extreme),
        })
    }

    pub(super) fn element(&mut self, template: Template) -> Read<()> {
        template.refuse_together("value", "condition")?;
        template.refuse_together("list", "matrix")?;
        let condition = match template.optional("value")? {
            Some(value) => Condition::equal_to(self.term(&value)?),
            None => self.the_condition(template)?,
        };
        let pointers = self.optional_list(template, "index")?;
        let rank = rank(template.attribute("index", "rank"))?;
        match (template.child("matrix"), &pointers[..]) {
            (None, []) => {
                let (_, list) = self.indexed_list(template)?;
                self.builder.require(Term::any(
                    list.iter().map(|term| condition.applied_to(term)),
                ))
            }
            (None, [index]) => {
                let (indices, list) = self.indexed_list(template)?;
                self.builder.global(Element {
                    list,
                    indices,
                    index: index.clone(),
                    rank,
                    condition,
                })
            }
            (matrix @ Some(_), [down, across]) => {
                let top = start_index(matrix, "startRowIndex")?;
                let left = start_index(matrix, "startColIndex")?;
                let rows = self.matrix(&template.part("matrix")?)?;
                let (columns, cells) = (rows.first().map_or(0, Vec::len) as i64, rows.concat());
                let indices = cells
                    .iter()
                    .positions(Option::is_some)
                    .map(|place| place as i64)
                    .collect();
                let list = self.filled(&cells)?;
                // The rows are laid end to end, and a column past the edge must not reach the next.
                let place = (down.clone() - top) * columns + across - left;
                let index = across
                    .is_between(left, left + columns - 1)
                    .choose(place, (-1).into());
                self.builder.global(Element {
                    list,
                    indices,
                    index,
                    rank,
                    condition,
                })
            }
            _ => Err(Diagnostic::new(
                "<index> needs one variable for a list, and two for a matrix",
            )),
        }
    }

    /// With one list, `x[i] = j` just if `x[j] = i`; with two, `x[i] = j` implies `y[j] = i`.
    pub(super) fn channel(&mut self, template: Template) -> Read<()> {
        let (indices, list) = self.indexed_list(template)?;
        let cells = indices.into_iter().zip(list).collect_vec();
        let others = match (
            &template.children("list").skip(1).collect_vec()[..],
            template.optional("value")?,
        ) {
            ([], None) => cells.clone(),
            ([], Some(value)) => return self.channel_to_value(cells, &value),
            (&[second], None) => self.indexed(
                &template.filled(second)?,
                start_index(Some(second), "startIndex")?,
            )?,
            ([.., extra], _) => return Err(unsupported(*extra)),
        };
        let targets = others
            .iter()
            .map(|&(index, _)| Term::from(index))
            .collect_vec();
        let is_two_way = cells.len() == others.len();
        for (index, term) in &cells {
            self.builder.require(term.is_among(&targets))?;
            for (other_index, other) in &others {
                let (forth, back) = (term.equals(*other_index), other.equals(*index));
                self.builder.require(if is_two_way {
                    forth.equals(back)
                } else {
                    forth.implies(back)
                })?;
            }
        }
        Ok(())
    }

    /// Just one term is 1, and the value is its index.
    fn channel_to_value(&mut self, cells: Vec<(i64, Term)>, value: &str) -> Read<()> {
        let value = self.term(value)?;
        self.builder
            .require(value.is_among(&cells.iter().map(|&(index, _)| index.into()).collect_vec()))?;
        cells.iter().try_for_each(|(index, term)| {
            self.builder
                .require(term.equals(1).equals(value.equals(*index)))
        })
    }

    /// Successors differ, and saying so prunes long before the last of them is known.
    pub(super) fn circuit(&mut self, template: Template) -> Read<()> {
        let (indices, successors) = self.indexed_list(template)?;
        let first = start_index(template.child("list"), "startIndex")?;
        if indices.last() != Some(&(first + indices.len() as i64 - 1)) {
            return Err(Diagnostic::new("a circuit's list cannot have holes"));
        }
        if let Some(vars) = successors
            .iter()
            .map(Term::as_var)
            .collect::<Option<Vec<_>>>()
        {
            self.builder.constraint(Constraint::all_different(&vars))?;
        }
        let size = template
            .optional("size")?
            .map(|size| self.term(&size))
            .transpose()?;
        self.builder.global(Circuit {
            successors,
            first,
            size,
        })
    }

    pub(super) fn stretch(&mut self, template: Template) -> Read<()> {
        let values = self.integers(template, "values")?;
        let ends = |word: &String| {
            range(word).unwrap_or_else(|| integer(word).map(|width| (width, width)))
        };
        let widths: Vec<_> = same_length(self.words(template, "widths")?, values.len(), "widths")?
            .iter()
            .map(ends)
            .try_collect()?;
        let pair = |tuple: Vec<&str>| match tuple[..] {
            [from, to] => Ok((integer(from)?, integer(to)?)),
            _ => Err(Diagnostic::new("a pattern looks like (1,2)")),
        };
        let patterns = template
            .optional("patterns")?
            .map(|text| tuples(&text)?.into_iter().map(pair).collect())
            .transpose()?;
        let list = self.list(template, "list")?;
        self.builder.global(Stretch {
            list,
            widths: values.into_iter().zip(widths).collect(),
            patterns,
        })
    }
}
