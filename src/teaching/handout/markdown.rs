//! A worked solution in Markdown: the network, each step with the table that it makes, a figure of
//! each structure once it is built, and the result.

use std::io;
use std::path::Path;

use itertools::Itertools;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::figure_kinds::{FigureFormat, FigureView};
use super::figures::Still;
use super::run;
use super::tables::{self, Table};
use crate::base::text::{capitalised, grouped, listed};
use crate::engine::{Instance, Listing, Narrated, Narrator, Replay, START, Setup, Step};
use crate::formats::save;
use crate::network::{Constraint, Network, Relation};

/// A larger network has no table of parents, and no figures.
const MOST_VARIABLES: usize = 100;

/// The most single steps that are written, and the most constraints.
const MOST_STEPS: usize = 5000;

/// What a link must not have as it stands.
const UNSAFE_IN_LINKS: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'.')
    .remove(b'/')
    .remove(b'=')
    .remove(b',');

pub struct Handout {
    text: String,
    /// Each as SVG, with its place in the text.
    figures: Vec<(usize, FigureView, String)>,
    steps: usize,
    replay: Replay,
}

/// Text that Markdown takes literally, wherever it stands, with or without the usual extensions.
fn plain(text: &str) -> String {
    let spell = |c: char| match c {
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        '&' => "&amp;".into(),
        '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '#' | '~' | '$' | '^' | '@' => format!("\\{c}"),
        c => c.to_string(),
    };
    let text: String = text
        .chars()
        .map(spell)
        .collect::<String>()
        .replace("://", "\\://")
        .replace("www.", "www\\.");
    // Four spaces would begin a code block, and fewer are dropped.
    let indent = text.len() - text.trim_start_matches(' ').len();
    let text = "&#32;".repeat(indent) + &text[indent..];
    // At the start of a block, these would begin a list or a rule.
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    let starts_block = if digits == 0 {
        text.starts_with(['-', '+', '='])
    } else {
        text[digits..]
            .strip_prefix(['.', ')'])
            .is_some_and(|rest| rest.is_empty() || rest.starts_with(' '))
    };
    if starts_block {
        format!("{}\\{}", &text[..digits], &text[digits..])
    } else {
        text
    }
}

fn table(
    Table {
        caption,
        headings,
        rows,
    }: &Table,
    indent: &str,
) -> String {
    let line = |cells: &Vec<String>| {
        format!(
            "{indent}| {} |\n",
            cells.iter().map(|cell| plain(cell)).join(" | ")
        )
    };
    let caption = match &caption[..] {
        "" => String::new(),
        caption => format!("\n{indent}{}:\n", plain(caption)),
    };
    format!(
        "{caption}\n{}{indent}{}|\n{}\n",
        line(headings),
        "|---".repeat(headings.len()),
        rows.iter().map(line).join("")
    )
}

/// With its tuples, if it lists few enough.
fn describe(constraint: &Constraint, network: &Network) -> String {
    const MOST_TRIED: u64 = 4096;
    const MOST_LISTED: usize = 64;

    let scope = constraint.scope();
    let name = constraint.name.as_ref().map(|name| format!("{name}: "));
    let mut text = name.unwrap_or_default() + &constraint.definition(network);
    if matches!(
        constraint.relation(),
        Relation::Allowed(_) | Relation::Forbidden(_)
    ) && network.combinations(scope).saturated() <= MOST_TRIED
    {
        let spell = |tuple: Vec<_>| {
            let values = scope
                .iter()
                .zip(tuple)
                .map(|(&var, value)| network.value(var, value));
            format!("({})", values.format(", "))
        };
        let tuples = constraint
            .allowed_tuples(network, usize::MAX)
            .into_iter()
            .map(spell);
        text += &format!(" allows {}", listed(tuples, MOST_LISTED));
    }
    text
}

fn listing(listing: Listing, narrator: Narrator) -> String {
    let tuples = |caption: &str, (vars, snapshot)| {
        tables::tuples(caption, vars, snapshot, narrator)
            .map_or(String::new(), |rows| table(&rows, "  "))
    };
    match listing {
        Listing::Table(vars, snapshot) => tuples("", (vars, snapshot)),
        Listing::Elimination([product, message]) => {
            tuples(&capitalised(narrator.product_word().into()), product)
                + &tuples("Message", message)
        }
        Listing::Parents if narrator.plan.ordering.len() > MOST_VARIABLES => String::new(),
        Listing::Parents => table(&tables::parents(narrator), ""),
    }
}

impl Handout {
    pub fn new(instance: &Instance, setup: &Setup) -> Self {
        let network = instance.network();
        let title = plain(run::title(instance));
        let mut text = format!("# {title}\n\nWorked by {}.\n", setup.method.title);

        text += &table(&tables::declared_domains(network), "");
        for constraint in network.constraints().iter().take(MOST_STEPS) {
            text += &format!("- {}\n", plain(&describe(constraint, network)));
        }
        Self {
            text,
            figures: Vec::new(),
            steps: 0,
            replay: Replay::default(),
        }
    }

    /// Past the limit on single steps, only the phases and the answer are written.
    pub fn add(&mut self, narrated: Narrated) {
        let Narrated {
            phase,
            step,
            narrator,
            ..
        } = narrated;
        if matches!(step, Step::Begin(_, None) | Step::Done(_)) {
            self.draw_what_is_built(narrator, step.is_ending());
        }
        let result = self
            .replay
            .advance(narrated)
            .map(tables::result)
            .unwrap_or_default();

        let is_single = run::is_single(step);
        self.steps += usize::from(is_single);
        if is_single && self.steps > MOST_STEPS {
            if self.steps == MOST_STEPS + 1 {
                self.text += &format!(
                    "- (Single steps after the first {} are left out.)\n",
                    grouped(MOST_STEPS)
                );
            }
            return;
        }

        let sentence = plain(&narrated.sentence());
        let rows = step.family().and_then(|step| step.listing(narrator.plan));
        let is_triangulated = matches!(rows, Some(Listing::Parents));
        let rows = rows.map_or(String::new(), |rows| listing(rows, narrator));
        self.text += &match step {
            Step::Begin(..) if phase == START => String::new(),
            Step::Begin(..) => format!("\n## {}\n\n{sentence}\n\n", phase.title),
            Step::Family(_) if is_single => format!("- {sentence}\n{rows}"),
            Step::Family(_) => format!("\n{sentence}\n{rows}\n"),
            Step::Done(_) => format!(
                "{}\n{sentence}\n{}",
                if phase.title == "Answer" {
                    ""
                } else {
                    "\n## Answer\n"
                },
                result.iter().map(|rows| table(rows, "")).join("")
            ),
        };

        if phase == START {
            self.draw(FigureView::Network, narrator);
        } else if is_triangulated {
            self.draw(FigureView::Induced, narrator);
        }
    }

    /// At the end of a phase.
    fn draw_what_is_built(&mut self, narrator: Narrator, is_last: bool) {
        let Some(scene) = self.replay.scene() else {
            return;
        };
        let has_tree =
            narrator.setup.method.has_tree() && run::is_tree_linked(narrator.plan, scene);
        let has_spanning_tree = is_last && !scene.spanning_tree.is_empty();
        let built = [
            (FigureView::Dual, !scene.arcs.is_empty()),
            (FigureView::Tree, has_tree || has_spanning_tree),
            (FigureView::Search, is_last && scene.search_depth > 0),
        ];
        for (view, _) in built.into_iter().filter(|&(_, is_built)| is_built) {
            self.draw(view, narrator);
        }
    }

    /// Each view is drawn once.
    fn draw(&mut self, view: FigureView, narrator: Narrator) {
        if narrator.instance.graph.len() <= MOST_VARIABLES
            && self.figures.iter().all(|figure| figure.1 != view)
            && let Some(scene) = self.replay.scene()
            && let Ok(svg) = Still::of_scene(narrator, scene)
                .for_a_slide()
                .draw(view, FigureFormat::Svg)
        {
            self.figures.push((self.text.len(), view, svg));
        }
    }

    fn text_with(&self, address: impl Fn(FigureView, &str) -> String) -> String {
        let mut text = self.text.clone();
        for (place, view, svg) in self.figures.iter().rev() {
            text.insert_str(
                *place,
                &format!("\n![{}]({})\n\n", view.title(), address(*view, svg)),
            );
        }
        let lines = text.lines().dedup_by(|a, b| a.is_empty() && b.is_empty());
        lines.collect_vec().join("\n").trim_end().to_string() + "\n"
    }

    /// The text, with its figures inside it.
    pub fn self_contained(&self) -> String {
        self.text_with(|_, svg| {
            format!(
                "data:image/svg+xml,{}",
                utf8_percent_encode(svg, UNSAFE_IN_LINKS)
            )
        })
    }

    /// Writes the figures to a folder beside `path`, where every viewer can show them from, and
    /// returns the text that is to go to `path`.
    pub fn with_figures_beside(&self, path: &Path) -> io::Result<String> {
        let name = format!(
            "{}-figures",
            path.file_stem().unwrap_or_default().to_string_lossy()
        );
        let folder = path.with_file_name(&name);
        for (_, view, svg) in &self.figures {
            if !folder.is_dir() {
                std::fs::create_dir(&folder)?;
            }
            save::overwrite(
                &folder.join(view.name()).with_extension("svg"),
                svg.as_bytes(),
            )?;
        }
        Ok(self.text_with(|view, _| {
            format!(
                "{}/{}.svg",
                utf8_percent_encode(&name, UNSAFE_IN_LINKS),
                view.name()
            )
        }))
    }
}
