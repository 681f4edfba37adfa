//! What `--help` shows, and that what it shows is true.

use super::{program, run};

fn help(command: &str) -> String {
    let (status, text, _) = run(&format!("{command} --help"), "");
    assert_eq!(status, 0, "{command}");
    text
}

/// The names in the groups of the program's own help.
fn commands() -> Vec<String> {
    let text = help("");
    let groups = &text[text.find("Structure:").unwrap()..text.find("Arguments:").unwrap()];
    groups
        .lines()
        .filter_map(|line| Some(line.strip_prefix("  ")?.split(' ').next()?.to_string()))
        .collect()
}

#[test]
fn a_command_shows_only_what_applies_and_accepts_the_rest() {
    for (command, shown, hidden) in [
        ("convert", "--to", "--method"),
        ("count", "--project", "--theme"),
        ("count", "and-or", "arc-consistency"),
        ("generate grid", "--seed", "--order"),
        ("homework mark", "--json", "--time"),
        ("", "--theme", "--json"),
    ] {
        let text = help(command);
        assert!(text.contains(shown) && !text.contains(hidden), "{text}");
    }
    assert_eq!(run("help count", "").1, help("count"));
    assert_eq!(help("--ascii count --theme dark"), help("count"));
    assert_eq!(run("count near-queens --theme dark", "").1, "61122\n");
    assert_eq!(run("convert zebra --to gr --method auto", "").0, 0);
}

#[test]
fn every_example_in_the_help_works() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("roster.csv"), "Bo Li\n").unwrap();
    let commands = commands();
    assert!(commands.len() >= 20, "{commands:?}");

    for command in commands.iter().map(String::as_str).chain([""]) {
        let text = help(command);
        let (_, examples) = text.split_once("Examples:\n").expect(command);
        for example in examples.lines().take_while(|line| !line.is_empty()) {
            let output = program(example.strip_prefix("  tdcsp-tui").unwrap())
                .current_dir(folder.path())
                .output()
                .unwrap();
            let errors = String::from_utf8_lossy(&output.stderr);
            assert!(
                output.status.success() || errors.contains("needs a full-screen terminal"),
                "{example}: {errors}"
            );
        }
    }
}
