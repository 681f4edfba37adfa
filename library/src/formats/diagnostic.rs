//! What is wrong with an input, where, and what to do about it.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::base::VarId;
use crate::base::text::{is_unprintable, line_number, printable, shortened};
use crate::network::Network;
use crate::network::expr::ExprError;

/// What every reader returns.
pub type Read<T> = Result<T, Diagnostic>;

/// A fault, placed by byte offsets in a text that the holder knows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub message: String,
    pub hint: Option<String>,
    pub span: Option<Range<usize>>,
    /// The input may be sound, but passes a size limit.
    pub too_large: bool,
}

impl Diagnostic {
    pub fn new(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            hint: None,
            span: None,
            too_large: false,
        }
    }

    pub fn at(span: Range<usize>, message: impl Into<String>) -> Self {
        Self {
            span: Some(span),
            ..Self::new(message)
        }
    }

    /// The word `found` stands where `what` belongs.
    pub(super) fn expected(what: &str, found: &str) -> Self {
        Self::new(format!(
            "expected {what}, but found `{}`",
            shortened(found, 40)
        ))
    }

    pub fn unknown_variable(name: &str, network: &Network) -> Self {
        Self::new(format!("unknown variable `{}`", shortened(name, 40)))
            .hint(network.suggest_variable(name))
    }

    pub fn hint(self, hint: impl Into<String>) -> Self {
        Self {
            hint: Some(hint.into()),
            ..self
        }
    }

    /// `part` must be a slice of `text`.
    pub fn at_part(self, text: &str, part: &str) -> Self {
        let start = part.as_ptr().addr() - text.as_ptr().addr();
        Self {
            span: Some(start..start + part.len()),
            ..self
        }
    }

    pub fn too_large(self) -> Self {
        Self {
            too_large: true,
            ..self
        }
    }
}

/// The variable of this name, or an error that suggests one.
pub fn find_variable(name: &str, network: &Network) -> Read<VarId> {
    network
        .find(name)
        .ok_or_else(|| Diagnostic::unknown_variable(name, network))
}

/// Without its place, which is in the expression's own text.
impl From<ExprError> for Diagnostic {
    fn from(error: ExprError) -> Self {
        Self {
            message: error.message,
            hint: error.hint,
            span: None,
            too_large: error.is_too_deep,
        }
    }
}

/// On one line, without the place.
impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&printable(&self.message))?;
        self.hint
            .iter()
            .try_for_each(|hint| write!(f, "; {}", printable(hint)))
    }
}

/// A diagnostic laid out with its file, line, column and the line itself.
#[derive(Clone, Debug)]
pub struct InputError {
    report: String,
    /// The same on one line.
    pub brief: String,
    pub too_large: bool,
}

impl InputError {
    pub fn plain(origin: &str, diagnostic: Diagnostic) -> Self {
        Self::in_text(
            origin,
            "",
            Diagnostic {
                span: None,
                ..diagnostic
            },
        )
    }

    pub fn in_text(origin: &str, text: &str, diagnostic: Diagnostic) -> Self {
        let (origin, message) = (printable(origin), printable(&diagnostic.message));
        // A fault at the very end belongs to the last line that has anything on it.
        let start_of =
            |span: &Range<usize>| text.floor_char_boundary(span.start.min(text.trim_end().len()));
        let line = diagnostic
            .span
            .as_ref()
            .map(|span| line_number(text, start_of(span)));
        let brief = format!(
            "{origin}{}: {diagnostic}",
            line.map(|line| format!(", line {line}"))
                .unwrap_or_default()
        );
        let mut group = match diagnostic.span {
            None => Group::with_title(Level::ERROR.primary_title(format!("{origin}: {message}"))),
            Some(span) => {
                let start = start_of(&span);
                let line_start = text[..start].rfind('\n').map_or(0, |newline| newline + 1);
                let line_end = text[start..]
                    .find('\n')
                    .map_or(text.len(), |newline| start + newline);
                let end = text.ceil_char_boundary(span.end.clamp(start, line_end));
                let snippet = Snippet::source(&text[line_start..line_end])
                    .line_start(line.unwrap_or(1))
                    .path(origin)
                    .annotation(AnnotationKind::Primary.span(start - line_start..end - line_start));
                Level::ERROR.primary_title(message).element(snippet)
            }
        };
        if let Some(hint) = &diagnostic.hint {
            group = group.element(Level::HELP.with_name("hint").message(printable(hint)));
        }
        let report = Renderer::plain().term_width(100).render(&[group]);
        let report = report.replace(|c| c != '\n' && is_unprintable(c), "\u{fffd}");
        Self {
            report,
            brief,
            too_large: diagnostic.too_large,
        }
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.report)
    }
}

impl std::error::Error for Diagnostic {}
