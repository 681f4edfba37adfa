//! TikZ, as a standalone document whose picture can also be copied into another.

use itertools::Itertools;

use super::layout::{Layout, along, arrowhead};
use super::shapes::Figure;
use super::tex::escaped;

pub(super) fn write(figure: &Figure, layout: &Layout) -> String {
    // TeX has no lengths beyond 16,384 points.
    let unit = (12_000.0 / layout.size.0.max(layout.size.1)).min(0.75);
    let mut lines = vec![format!(
        r"\documentclass[tikz,border=6pt]{{standalone}}
\usepackage[T1]{{fontenc}}
\begin{{document}}
\begin{{tikzpicture}}[x={unit:.4}pt, y=-{unit:.4}pt,
  vertex/.style={{draw, fill=white, rounded corners=10pt, minimum size=22pt, inner xsep=6pt, align=center}},
  note/.style={{fill=white, inner sep=1.5pt, font=\small}},
  marked/.style={{very thick, draw=orange!85!black}}]"
    )];
    let point = |(x, y): (f64, f64)| format!("({x:.1},{y:.1})");
    let mut labels = Vec::new();
    for (index, link) in figure.links.iter().enumerate() {
        let curve @ [from, control, to] = layout.curve(figure, index);
        let towards = |end: (f64, f64)| {
            point((
                (end.0 + 2.0 * control.0) / 3.0,
                (end.1 + 2.0 * control.1) / 3.0,
            ))
        };
        let style = [
            link.is_dashed.then_some("dashed"),
            link.is_marked.then_some("marked"),
        ]
        .into_iter()
        .flatten()
        .join(", ");
        lines.push(format!(
            r"\draw[{style}] {} .. controls {} and {} .. {};",
            point(from),
            towards(from),
            towards(to),
            point(to)
        ));
        if link.is_arrow {
            lines.push(format!(
                r"\fill {} -- cycle;",
                arrowhead(curve).map(point).join(" -- ")
            ));
        }
        labels.extend((!link.label.is_empty()).then(|| {
            format!(
                r"\node[note] at {} {{{}}};",
                point(along(curve, 0.5)),
                escaped(&link.label)
            )
        }));
    }
    lines.append(&mut labels);
    for (node, &centre) in figure.nodes.iter().zip(&layout.centres) {
        let style = if node.is_marked {
            ", marked, fill=orange!25"
        } else {
            ""
        };
        let text = node.lines.iter().map(|line| escaped(line)).join(r"\\ ");
        lines.push(format!(
            r"\node[vertex{style}] at {} {{{text}}};",
            point(centre)
        ));
    }
    lines.join("\n") + "\n\\end{tikzpicture}\n\\end{document}\n"
}
