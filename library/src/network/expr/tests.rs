use itertools::Itertools;

use super::*;
use crate::network::{Constraint, Domain, Value};

fn network() -> Network {
    let mut network = Network::default();
    let symbols = ["red", "green"].map(|symbol| Value::Symbol(symbol.into()));
    for name in ["A", "B", "x[1][2]", "New York", "OR"] {
        network.add_variable(name, Domain::range(-3, 3).unwrap());
    }
    network.add_variable("Colour", Domain::listed(symbols.to_vec()).unwrap());
    network.add_variable(
        "Huge",
        Domain::listed(vec![Value::Int(i64::MIN), Value::Int(i64::MAX)]).unwrap(),
    );
    network
}

/// The tuples that `text` allows, written out.
fn allowed(text: &str) -> Vec<String> {
    let network = network();
    let constraint = Constraint::formula(Formula::parse(text, &network).unwrap());
    let tuples = constraint
        .scope()
        .iter()
        .map(|&var| network.domain(var).ids())
        .multi_cartesian_product();
    tuples
        .filter(|tuple| constraint.allows(&network, &|place| tuple[place]))
        .map(|tuple| {
            constraint
                .scope()
                .iter()
                .zip(tuple)
                .map(|(&var, id)| network.value(var, id))
                .join(" ")
        })
        .collect()
}

fn error(text: &str) -> (String, &str, String) {
    let error = Formula::parse(text, &network()).unwrap_err();
    (
        error.message,
        &text[error.span],
        error.hint.unwrap_or_default(),
    )
}

#[test]
fn constants_follow_the_usual_rules() {
    for text in [
        "1 + 2 * 3 = 7",
        "10 - 3 - 2 == 5",
        "-7 / 2 == -3 and -7 % 2 == -1 and 7 % -2 == 1",
        "abs(-2) == max(1, 2, 0) && min(4, 3) == 3",
        "false -> false -> false",
        "true or true and false",
        "not 1 == 2",
        "pow(-2, 3) == -8 and pow(-1, 1001) == -1 and if(1 < 2, 5, 1 / 0) == 5",
        "1 < 2 <= 2 and not (1 < 3 < 2)",
        "(1 < 2) + (2 < 3) == 2",
        "2 in [1, 1 + 1] AND 5 not in [1..4, 6]",
        "1 ≠ 2 ∧ 2 − 1 ≤ 1",
    ] {
        assert_eq!(allowed(text).len(), 1, "{text}");
        assert_eq!(allowed(&format!("!({text})")).len(), 0, "{text}");
    }
}

#[test]
fn division_by_zero_disallows_unless_guarded() {
    assert_eq!(allowed("not (6 / A > 0)"), ["-3", "-2", "-1"]);
    assert_eq!(allowed("A == 0 or 6 % A == 1"), ["0"]);
}

#[test]
fn names_and_symbols_in_every_spelling() {
    for text in [
        "Colour != 'red'",
        "Colour = green",
        "Colour ≠ “red”",
        "Colour in [‘green’]",
    ] {
        assert_eq!(allowed(text), ["green"], "{text}");
    }
    assert_eq!(allowed("x[1][2] + `New York` + OR == 9"), ["3 3 3"]);
    assert_eq!(allowed("A + A == 4"), ["2"]);
}

#[test]
fn the_ends_of_the_integers_are_safe() {
    assert_eq!(allowed("Huge % -1 == 0").len(), 2);
    assert_eq!(allowed("Huge == -9223372036854775808").len(), 1);
    for text in [
        "Huge + 1 > 0",
        "-Huge > 0",
        "abs(Huge) > 0",
        "Huge / -1 > 0",
        "Huge * A > 0",
        "A < 9223372036854775808",
    ] {
        assert!(error(text).0.contains("overflow"), "{text}");
    }
}

#[test]
fn slips_are_named_and_placed() {
    let cases = [
        (
            "A < Color",
            "unknown variable `Color`",
            "Color",
            "did you mean `Colour`?",
        ),
        (
            "Colour == 'gren'",
            "'gren' is not in the domain of Colour",
            "'gren'",
            "did you mean 'green'?",
        ),
        (
            "Colour == 1",
            "this compares a symbol with a number",
            "Colour == 1",
            "Colour takes red, green",
        ),
        (
            "New York > 1",
            "unknown variable `New`",
            "New",
            "a name like this goes between backticks: `New York`",
        ),
        ("(A < B", "expected `)`, but the expression ends", "", ""),
    ];
    for (text, message, place, hint) in cases {
        assert_eq!(error(text), (message.to_string(), place, hint.to_string()));
    }
    assert_eq!(error("A > 1 and A + B").1, "A + B");
    assert_eq!(error("Colour < 'red'").1, "Colour");
}

#[test]
fn depth_is_limited_and_length_is_not() {
    for prefix in ["(", "-", "not ", "abs("] {
        assert!(
            error(&format!("{}A", prefix.repeat(10_000)))
                .0
                .contains("nests"),
            "{prefix}"
        );
    }
    assert_eq!(
        allowed(&format!("{}0 == 50000", "A + ".repeat(50_000))),
        ["1"]
    );
}
