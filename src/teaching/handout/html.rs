//! Slides as one page of HTML that needs no other file.

use std::fmt::Write;

use itertools::Itertools;

use super::figure_kinds::FigureView;
use super::tables::Table;
use crate::formats::figure::escaped;
use crate::teaching::glossary::{self, Piece};
use crate::view::Question;

const STYLE: &str = include_str!("../../../assets/slides/style.css");
const SCRIPT: &str = include_str!("../../../assets/slides/step.js");

#[derive(Default)]
pub struct Slide {
    pub heading: String,
    /// A phase or a stop begins here.
    pub begins_part: bool,
    /// As SVG.
    pub figures: Vec<(FigureView, String)>,
    pub tables: Vec<Table>,
    /// What the step does.
    pub sentence: String,
    /// What a lesson says of it.
    pub text: String,
    pub question: Option<Question>,
    pub gives_answer: bool,
}

impl Slide {
    /// Changes the prose that a lesson's author wrote.
    pub fn reworded(mut self, change: impl Fn(&str) -> String) -> Self {
        self.text = change(&self.text);
        if let Some(question) = &mut self.question {
            let reasons = question.choices.iter_mut().map(|choice| &mut choice.why);
            for prose in reasons.chain([&mut question.prompt, &mut question.explanation]) {
                *prose = change(prose);
            }
        }
        self
    }
}

pub fn page(title: &str, sections: &str) -> String {
    let title = escaped(title);
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="icon" href="data:,">
<style>
{STYLE}</style>
</head>
<body>
<h1>{title}</h1>
<main>
{sections}</main>
<nav hidden>
<span>← → step · p n skip to the next part</span>
<button id="back" aria-label="Back">←</button>
<output></output>
<button id="on" aria-label="On">→</button>
</nav>
<script>
{SCRIPT}</script>
</body>
</html>
"#
    )
}

pub fn section(slide: &Slide) -> String {
    let class = if slide.begins_part {
        r#" class="part""#
    } else {
        ""
    };
    let mut html = format!(
        "<section{class}>\n<h2>{}</h2>\n<div class=\"stage\">\n",
        escaped(&slide.heading)
    );
    for (view, svg) in &slide.figures {
        let _ = writeln!(
            html,
            "<figure>{svg}<figcaption>{}</figcaption></figure>",
            view.title()
        );
    }
    if !slide.tables.is_empty() {
        let _ = writeln!(
            html,
            "<div class=\"tables\">{}</div>",
            slide.tables.iter().map(table).join("\n")
        );
    }
    html += "</div>\n";

    if !slide.sentence.is_empty() {
        let _ = writeln!(
            html,
            "<p class=\"sentence\">{}</p>",
            escaped(&slide.sentence)
        );
    }
    if !slide.text.is_empty() {
        let _ = writeln!(html, "<p>{}</p>", prose(&slide.text));
    }
    if let Some(asked) = &slide.question {
        html += &question(asked, slide.gives_answer);
    }
    html + "</section>\n"
}

fn prose(text: &str) -> String {
    let spell = |Piece { text, is_term }| match is_term {
        true => format!("<dfn>{}</dfn>", escaped(text)),
        false => escaped(text),
    };
    glossary::pieces(text).into_iter().map(spell).collect()
}

fn table(
    Table {
        caption,
        headings,
        rows,
    }: &Table,
) -> String {
    let row = |tag: &str, cells: &[String]| {
        let cells = cells
            .iter()
            .map(|cell| format!("<{tag}>{}</{tag}>", escaped(cell)));
        format!("<tr>{}</tr>", cells.format(""))
    };
    format!(
        "<table><caption>{}</caption><thead>{}</thead><tbody>{}</tbody></table>",
        escaped(caption),
        row("th", headings),
        rows.iter().map(|cells| row("td", cells)).format("")
    )
}

fn question(question: &Question, gives_answer: bool) -> String {
    // Reasons are listed only while they fit, and each only once.
    const MOST_EXPLAINED: usize = 4;
    let mut said = Vec::new();

    let mut html = format!(
        "<p class=\"prompt\">{}</p>\n<ul>\n",
        prose(&question.prompt)
    );
    for choice in &question.choices {
        let (label, why) = (escaped(&choice.label), &choice.why);
        let is_explained =
            question.choices.len() <= MOST_EXPLAINED && !why.is_empty() && !said.contains(&why);
        let _ = match (gives_answer, choice.is_right) {
            (false, _) => writeln!(html, "<li>{label}</li>"),
            (true, true) => writeln!(html, "<li class=\"right\">✓ {label}</li>"),
            (true, false) if is_explained => {
                said.push(why);
                writeln!(
                    html,
                    "<li class=\"wrong\">✗ {label} <small>{}</small></li>",
                    prose(why)
                )
            }
            (true, false) => writeln!(html, "<li class=\"wrong\">✗ {label}</li>"),
        };
    }
    html += "</ul>\n";

    if gives_answer && !question.explanation.is_empty() {
        let _ = writeln!(html, "<p>{}</p>", prose(&question.explanation));
    }
    html
}
