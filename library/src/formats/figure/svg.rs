//! SVG, on a white ground.

use super::layout::{Layout, along, arrowhead};
use super::shapes::{Figure, LINE_HEIGHT, text_width};

/// Text as it may stand between two tags, in SVG or HTML.
pub fn escaped(text: &str) -> String {
    // XML forbids U+FFFE and U+FFFF.
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}

fn stroke(is_marked: bool) -> &'static str {
    if is_marked {
        r##"stroke="#d97700" stroke-width="2.5""##
    } else {
        r##"stroke="#222" stroke-width="1.2""##
    }
}

pub(super) fn write(figure: &Figure, layout: &Layout) -> String {
    let (width, height) = layout.size;
    let mut lines = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0}" height="{height:.0}" viewBox="0 0 {width:.0} {height:.0}" font-family="Helvetica, Arial, sans-serif" font-size="14" text-anchor="middle">"#
        ),
        r#"<rect width="100%" height="100%" fill="white"/>"#.into(),
    ];
    let mut labels = Vec::new();
    for (index, link) in figure.links.iter().enumerate() {
        let curve @ [from, control, to] = layout.curve(figure, index);
        let dashes = if link.is_dashed {
            r#" stroke-dasharray="6 4""#
        } else {
            ""
        };
        let [from, control, to] = [from, control, to].map(|(x, y)| format!("{x:.1},{y:.1}"));
        lines.push(format!(
            r#"<path d="M{from} Q{control} {to}" fill="none" {}{dashes}/>"#,
            stroke(link.is_marked)
        ));
        if link.is_arrow {
            let corners = arrowhead(curve).map(|(x, y)| format!("{x:.1},{y:.1}"));
            lines.push(format!(
                r##"<polygon points="{}" fill="#222"/>"##,
                corners.join(" ")
            ));
        }
        if !link.label.is_empty() {
            let ((x, y), room) = (along(curve, 0.5), text_width(&link.label) * 0.85 + 4.0);
            labels.push(format!(
                r#"<rect x="{:.1}" y="{:.1}" width="{room:.1}" height="16" fill="white"/>"#,
                x - room / 2.0,
                y - 8.0
            ));
            labels.push(format!(
                r##"<text x="{x:.1}" y="{:.1}" font-size="12" fill="#444">{}</text>"##,
                y + 4.0,
                escaped(&link.label)
            ));
        }
    }
    lines.append(&mut labels);
    for (node, &(x, y)) in figure.nodes.iter().zip(&layout.centres) {
        let (width, height) = node.size();
        let fill = if node.is_marked { "#ffe2b3" } else { "white" };
        let (left, top) = (x - width / 2.0, y - height / 2.0);
        lines.push(format!(
            r#"<rect x="{left:.1}" y="{top:.1}" width="{width:.0}" height="{height:.0}" rx="15" fill="{fill}" {}/>"#,
            stroke(node.is_marked)
        ));
        let baselines = (0..).map(|row| top + 20.0 + f64::from(row) * LINE_HEIGHT);
        lines.extend(
            node.lines.iter().zip(baselines).map(|(line, y)| {
                format!(r#"<text x="{x:.1}" y="{y:.1}">{}</text>"#, escaped(line))
            }),
        );
    }
    lines.join("\n") + "\n</svg>\n"
}
