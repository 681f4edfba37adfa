//! Errors in TOML syntax, with hints for the usual mistakes.

use super::Diagnostic;

pub(super) fn syntax_error(text: &str, error: &toml::de::Error) -> Diagnostic {
    let at = text.floor_char_boundary(error.span().map_or(0, |span| span.start));
    let line_start = text[..at].rfind('\n').map_or(0, |newline| newline + 1);
    let above = &text[..line_start];
    let line = text[line_start..].lines().next().unwrap_or("");
    // The parser notices an open quote only on the next line.
    if let Some(open) = [line, above.lines().last().unwrap_or("")]
        .into_iter()
        .find(|line| has_open_quote(line))
        && !text[..at].contains("\"\"\"")
        && !line.contains(['“', '”'])
    {
        return Diagnostic::new("a quote on this line is never closed").at_part(text, open.trim());
    }
    let hint = hint(error.message(), line).map(String::from);
    Diagnostic {
        span: error.span(),
        hint,
        ..Diagnostic::new(error.message())
    }
}

fn has_open_quote(line: &str) -> bool {
    !line.contains(['#', '\\']) && !line.contains("\"\"\"") && line.matches('"').count() % 2 == 1
}

/// The first hint whose condition holds, so the most specific conditions come first.
fn hint(message: &str, whole_line: &str) -> Option<&'static str> {
    let line = whole_line.trim();
    let (key, value) = line
        .split_once('=')
        .map_or((line, ""), |(key, value)| (key.trim(), value.trim()));
    let (is_quoted, lacks_equals) = (line.contains('"'), message.contains("expected `=`"));
    let has_nested_quotes = line
        .split('"')
        .step_by(2)
        .skip(1)
        .any(|between| between.starts_with(char::is_alphanumeric));
    let hints = [
        (
            line.starts_with("```"),
            "this is a Markdown fence; delete the lines with three backticks",
        ),
        (
            whole_line.contains('\u{a0}'),
            "this line has a non-breaking space; type a plain one",
        ),
        (
            line.contains(['“', '”', '‘', '’']),
            "TOML needs straight quotes (\") around a string",
        ),
        (
            message.contains("duplicate") && line.starts_with('[') && line.contains("constraints"),
            "use either `constraints = [...]` or [[constraints]] sections, each with two brackets",
        ),
        (
            message.contains("duplicate") && super::network_file::CONSTRAINT_KEYS.contains(&key),
            "each constraint starts with its own [[constraints]] line",
        ),
        (
            message.contains("duplicate"),
            "this name is defined further up; rename one, or delete it",
        ),
        (
            line.starts_with("//") || line.starts_with("/*"),
            "a comment starts with #",
        ),
        (
            ["[variables]", "[[constraints]]"].contains(&line),
            "a list further up lacks its closing `]`",
        ),
        (
            has_nested_quotes,
            "inside double quotes, use single ones: \"A != 'red'\"",
        ),
        (
            key == "all_different" && !line.contains('{'),
            "in a list it goes in braces: { all_different = [\"A\", \"B\"] }",
        ),
        (
            lacks_equals && line.starts_with('"') && !line.contains(':'),
            "constraints go in a list above [variables]: constraints = [\"A < B\"]",
        ),
        (
            lacks_equals && line.contains(':'),
            "TOML has `=` where other formats have `:`, and a section is a line such as \
             [variables]",
        ),
        (
            lacks_equals && key.contains(',') && !value.is_empty(),
            "declare each variable on a line of its own",
        ),
        (
            lacks_equals && value.starts_with(['[', '"']),
            "a name with spaces goes in quotes: \"New York\" = [1, 2]",
        ),
        (
            line.contains("..") && !is_quoted || message.contains("date"),
            "a range goes in quotes, with two dots: A = \"1..9\"",
        ),
        (
            message.contains("time"),
            "a time goes in quotes, \"9:00\", or is a whole number",
        ),
        (
            value.starts_with("[(") || line.starts_with('('),
            "a tuple goes in square brackets: [[1, 2], [2, 3]]",
        ),
        (
            value.starts_with(['{', '(']) && !value.contains('='),
            "a domain goes in square brackets: A = [1, 2, 3]",
        ),
        (
            line.contains(['<', '>', '!']) && !is_quoted,
            "a constraint goes in quotes: \"A < B\"",
        ),
        (
            message.contains("quoted"),
            "names, symbols and expressions go in quotes: \"red\", \"A < B\"",
        ),
    ];
    hints
        .into_iter()
        .find_map(|(fits, hint)| fits.then_some(hint))
}
