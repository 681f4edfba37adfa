//! The kinds of constraint, with the parts and attributes that each may have.

use itertools::Itertools;

use super::arguments::same_length;
use super::reader::Reader;
use super::template::Template;
use super::tokens::value;
use crate::formats::Read;
use crate::formats::xml::{check_attributes, elements, is, unsupported};
use crate::network::Constraint;
use crate::network::expr::Term;

struct Kind {
    tag: &'static str,
    /// The tags of its children, each with its attributes, as in `list@startIndex`. One that may
    /// come several times is listed twice.
    parts: &'static [&'static str],
    attributes: &'static [&'static str],
    read: fn(&mut Reader, Template) -> Read<()>,
}

const fn kind(
    tag: &'static str,
    read: fn(&mut Reader, Template) -> Read<()>,
    parts: &'static [&'static str],
) -> Kind {
    Kind {
        tag,
        parts,
        attributes: &[],
        read,
    }
}

const KINDS: &[Kind] = &[
    kind("intension", Reader::intension, &["function"]),
    kind(
        "extension",
        Reader::extension,
        &["list", "supports", "conflicts"],
    ),
    kind(
        "regular",
        Reader::regular,
        &["list", "transitions", "start", "final"],
    ),
    kind("mdd", Reader::mdd, &["list", "transitions"]),
    kind("clause", Reader::clause, &["list"]),
    kind("instantiation", Reader::instantiation, &["list", "values"]),
    kind(
        "allDifferent",
        Reader::all_different,
        &["list", "list", "matrix", "except"],
    ),
    kind("allEqual", Reader::all_equal, &["list", "except"]),
    Kind {
        attributes: &["case"],
        ..kind("ordered", Reader::ordered, &["list", "lengths", "operator"])
    },
    Kind {
        attributes: &["case"],
        ..kind("lex", Reader::lex, &["list", "list", "matrix", "operator"])
    },
    kind(
        "precedence",
        Reader::precedence,
        &["list", "values@covered"],
    ),
    kind("sum", Reader::sum, &["list", "coeffs", "condition"]),
    kind("count", Reader::count, &["list", "values", "condition"]),
    kind(
        "nValues",
        Reader::n_values,
        &["list", "except", "condition"],
    ),
    kind(
        "cardinality",
        Reader::cardinality,
        &["list", "values@closed", "occurs"],
    ),
    kind(
        "minimum",
        Reader::extreme,
        &["list@startIndex", "index@rank", "condition"],
    ),
    kind(
        "maximum",
        Reader::extreme,
        &["list@startIndex", "index@rank", "condition"],
    ),
    Kind {
        attributes: &["rank"],
        ..kind(
            "minimumArg",
            Reader::extreme_index,
            &["list@startIndex", "condition"],
        )
    },
    Kind {
        attributes: &["rank"],
        ..kind(
            "maximumArg",
            Reader::extreme_index,
            &["list@startIndex", "condition"],
        )
    },
    kind(
        "element",
        Reader::element,
        &[
            "list@startIndex",
            "matrix@startRowIndex@startColIndex",
            "index@rank",
            "value",
            "condition",
        ],
    ),
    kind(
        "channel",
        Reader::channel,
        &["list@startIndex", "list", "value"],
    ),
    kind("circuit", Reader::circuit, &["list@startIndex", "size"]),
    kind(
        "stretch",
        Reader::stretch,
        &["list", "values", "widths", "patterns"],
    ),
    Kind {
        attributes: &["zeroIgnored"],
        ..kind("noOverlap", Reader::no_overlap, &["origins", "lengths"])
    },
    kind(
        "cumulative",
        Reader::cumulative,
        &["origins", "lengths", "ends", "heights", "condition"],
    ),
    kind(
        "binPacking",
        Reader::bin_packing,
        &[
            "list",
            "sizes",
            "condition",
            "limits",
            "loads",
            "conditions@startIndex",
        ],
    ),
    kind(
        "knapsack",
        Reader::knapsack,
        &[
            "list",
            "weights",
            "profits",
            "limit",
            "condition",
            "condition",
        ],
    ),
];

impl Reader {
    /// Anything that could change the meaning, and that the kind's reader would not look at, is
    /// refused.
    pub(super) fn constraint(&mut self, template: Template) -> Read<()> {
        let node = template.node;
        let kind = KINDS
            .iter()
            .find(|kind| is(node, kind.tag))
            .ok_or_else(|| unsupported(node))?;
        check_attributes(node, kind.attributes)?;
        for child in elements(node) {
            let mut listings = kind
                .parts
                .iter()
                .map(|part| part.split('@'))
                .filter(|words| words.clone().next().is_some_and(|tag| is(child, tag)));
            let (listing, may_repeat) = (listings.next(), listings.next().is_some());
            let is_repeat = template.child(child.tag_name().name()) != Some(child);
            match listing {
                Some(words) if (may_repeat || !is_repeat) && elements(child).next().is_none() => {
                    check_attributes(child, &words.skip(1).collect_vec())?
                }
                _ => return Err(unsupported(child)),
            }
        }
        (kind.read)(self, template)
    }

    fn intension(&mut self, template: Template) -> Read<()> {
        let condition = self.term(&template.part("function")?)?;
        self.builder.require(condition)
    }

    fn clause(&mut self, template: Template) -> Read<()> {
        let literals = self.list(template, "list")?;
        self.builder.require(Term::any(literals))
    }

    fn instantiation(&mut self, template: Template) -> Read<()> {
        let mut names = self.items_and_holes(&template.part("list")?)?;
        let words = self.words(template, "values")?;
        if names.len() != words.len() {
            names.retain(Option::is_some);
        }
        for (name, word) in names.iter().zip(same_length(words, names.len(), "values")?) {
            let Some(name) = name.as_ref().filter(|_| word != "*") else {
                continue;
            };
            let (var, network) = (self.var(name)?, &self.builder.network);
            let constraint = match network.domain(var).find(&value(&word)?) {
                Some(id) => Constraint::on_value(var, id, true, network),
                None => Constraint::allowed(&[var], Vec::new()),
            };
            self.builder.constraint(constraint)?;
        }
        Ok(())
    }
}
