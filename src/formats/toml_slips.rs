//! Hints for the usual slips in TOML syntax.

use super::Diagnostic;

pub(super) fn syntax_error(text: &str, error: &toml::de::Error) -> Diagnostic {
    let mut diagnostic = Diagnostic { span: error.span(), ..Diagnostic::new(error.message()) };
    let at = text.floor_char_boundary(error.span().map_or(0, |span| span.start));
    let line_start = text[..at].rfind('\n').map_or(0, |newline| newline + 1);
    let line = text[line_start..].lines().next().unwrap_or("").trim();
    let hint = match error.message() {
        message if message.contains("duplicate") && line.starts_with('[') && line.contains("constraints") => {
            Some("use either `constraints = [...]` or [[constraints]] sections, each with two brackets")
        }
        message if message.contains("duplicate") => {
            Some("each name may be defined once; each constraint starts with its own [[constraints]] line")
        }
        _ if line.starts_with("```") => Some("this is a Markdown fence; delete the lines with three backticks"),
        _ if text[line_start..].lines().next().is_some_and(|line| line.contains('\u{a0}')) => {
            Some("this line has a non-breaking space; type a plain one")
        }
        _ if line.contains(['“', '”', '‘', '’']) => Some("TOML needs straight quotes (\") around a string"),
        _ if line.contains("..") && !line.contains('"') => Some("a range goes in quotes: A = \"1..9\""),
        _ if line.contains('{') && !line.contains(['"', '\'']) => {
            Some("a domain goes in square brackets: A = [1, 2, 3]")
        }
        message if message.contains("quoted") => {
            Some("names, symbols and expressions go in quotes: \"red\", \"A < B\"")
        }
        _ if line.contains(['<', '>', '!']) && !line.contains('"') => {
            Some("a constraint goes in quotes: expr = \"A < B\"")
        }
        _ => None,
    };
    diagnostic.hint = hint.map(String::from);
    diagnostic
}
