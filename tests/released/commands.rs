//! Commands, flags, JSON keys and exit statuses.

use std::mem::discriminant;

use serde_json::Value;

use super::run;

/// Keys whose values may change and still be right: prose, measurements, and one choice among
/// several. Only their type is promised.
const FREE_TO_CHANGE: [&str; 12] = [
    "text",
    "teaches",
    "reason",
    "why_not_acyclic",
    "lower_bound_reason",
    "methods",
    "examples",
    "lessons",
    "ordering",
    "fill",
    "cutset",
    "dropped",
];

/// Checks that `now` has all that `released` had. It may have more keys.
fn assert_covers(now: &Value, released: &Value, is_fixed: bool, place: &str) {
    assert_eq!(
        discriminant(now),
        discriminant(released),
        "{place}: {now} was {released}"
    );
    match (now, released) {
        (Value::Object(now), Value::Object(released)) => {
            for (key, old) in released {
                let place = format!("{place}.{key}");
                let new = now.get(key).unwrap_or_else(|| panic!("{place} is gone"));
                assert_covers(
                    new,
                    old,
                    is_fixed && !FREE_TO_CHANGE.contains(&key.as_str()),
                    &place,
                );
            }
        }
        (Value::Array(now), Value::Array(released)) => {
            assert!(
                now.len() == released.len() || !is_fixed && !now.is_empty(),
                "{place}: {now:?}"
            );
            for (new, old) in now.iter().zip(released) {
                assert_covers(new, old, is_fixed, place);
            }
        }
        _ if !is_fixed => {}
        (Value::Number(now), Value::Number(released)) => {
            let gap = now.as_f64().unwrap() - released.as_f64().unwrap();
            assert!(
                gap.abs() < 1e-9 && now.is_f64() == released.is_f64(),
                "{place}: {now} was {released}"
            );
        }
        _ => assert_eq!(now, released, "{place}"),
    }
}

#[test]
fn every_command_keeps_its_status_its_keys_and_its_answers() {
    for line in include_str!("answers.jsonl").lines() {
        let released: Value = serde_json::from_str(line).unwrap();
        let arguments = released["arguments"].as_str().unwrap();
        let output = run(&format!("{arguments} --json"));
        assert_eq!(
            output.status.code().map(i64::from),
            released["status"].as_i64(),
            "{arguments}"
        );
        // At a limit the release printed nothing, and now there may be bounds.
        if released["status"] == 3 {
            continue;
        }
        let text = String::from_utf8(output.stdout).unwrap();
        let first_line = text.lines().next().unwrap_or("null");
        assert_covers(
            &serde_json::from_str(first_line).unwrap(),
            &released["output"],
            true,
            arguments,
        );
    }
}

#[test]
fn every_command_flag_and_choice_is_still_accepted() {
    // The parser gets as far as `--help` only if it knows all that stands before it.
    let is_accepted = |usage: &str| run(&format!("{usage} --help")).status.success();
    assert!(!is_accepted("count --no-such-flag") && !is_accepted("--method no-such-method"));
    for usage in include_str!("usage.txt").lines() {
        // A word that is no command is taken for a file, so the help has to name the command.
        let is_command = !usage.starts_with('-');
        let help = String::from_utf8(run(&format!("{usage} --help")).stdout).unwrap();
        assert!(
            is_accepted(usage) && !(is_command && help.contains("<COMMAND> [OPTIONS] <FILE>")),
            "{usage}"
        );
    }
}

#[test]
fn every_built_in_example_and_lesson_keeps_its_name() {
    for name in include_str!("built-in.txt").lines() {
        assert!(run(&format!("examples {name}")).status.success(), "{name}");
    }
}
