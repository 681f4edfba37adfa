//! Runs the commands, and reads the files, that the README and the manual show.
#![cfg(unix)]

use std::fs;
use std::path::Path;
use std::process::Command;

const PROGRAM: &str = env!("CARGO_BIN_EXE_tdcsp-tui");

/// The starts of the commands that take too long or need too much for this test, and what runs them.
const RUN_ELSEWHERE: [(&str, &[&str]); 4] = [
    (
        ".ci/run",
        &[
            "cargo run --release -- ",
            "cargo test",
            "cargo install --locked --path .",
        ],
    ),
    ("tests/classroom.rs, in .ci/run", &["ssh "]),
    (
        "whoever measures",
        &["benches/", "cargo bench ", "apt-get ", "pip install "],
    ),
    (
        "whoever fuzzes, or tries Wine",
        &[
            "cargo install cargo-fuzz",
            "mkdir -p fuzz/",
            "cargo fuzz ",
            "export ",
        ],
    ),
];

/// Every fenced block of one language.
fn blocks(language: &str) -> Vec<String> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages = fs::read_dir(root.join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let pages = [root.join("README.md")]
        .into_iter()
        .chain(pages.filter(|path| path.extension().unwrap() == "md"));
    let text: String = pages
        .map(|page| fs::read_to_string(page).unwrap())
        .collect();
    let fenced = text.split("\n```").skip(1).step_by(2);
    let found: Vec<String> = fenced
        .filter_map(|block| Some(block.strip_prefix(language)?.trim().into()))
        .collect();
    assert!(!found.is_empty(), "no {language} blocks");
    found
}

/// The line's output. Opening the explorer counts if all that it lacks is a terminal.
fn shell(line: &str, folder: &Path) -> String {
    let path = format!(
        "{}:{}",
        Path::new(PROGRAM).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    let mut command = Command::new("sh");
    let output = command
        .args(["-c", line])
        .env("PATH", path)
        .env("HOME", folder)
        .current_dir(folder)
        .output()
        .unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.success() || errors.contains("needs a full-screen terminal"),
        "{line}: {errors}"
    );
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn networks_lessons_and_settings_open() {
    let folder = tempfile::tempdir().unwrap();
    for text in blocks("toml") {
        fs::write(folder.path().join("shown.toml"), &text).unwrap();
        let flag = if text.contains("[keys]") {
            "--config"
        } else {
            ""
        };
        if text.contains("[[exercises]]") {
            shell(
                "echo Bo | tdcsp-tui homework new shown.toml --students - -o papers",
                folder.path(),
            );
            shell("tdcsp-tui papers/bo.toml", folder.path());
        } else {
            shell(&format!("tdcsp-tui {flag} shown.toml"), folder.path());
        }
    }
}

#[test]
fn commands_work_and_print_what_is_shown() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("net.toml"), &blocks("toml")[0]).unwrap();
    fs::write(folder.path().join("roster.csv"), "Name,ID\nBo Li,12\n").unwrap();
    shell("tdcsp-tui generate grid 3 -o g.gr", folder.path());
    let is_built = |line: &&str| cfg!(feature = "classroom") || !line.contains(" serve ");
    for line in blocks("sh").join("\n").lines().filter(is_built) {
        let mut starts = RUN_ELSEWHERE.iter().flat_map(|(_, starts)| *starts);
        if !starts.any(|start| line.starts_with(start)) {
            shell(line, folder.path());
        }
    }
    for exchange in blocks("console").join("\n").split("$ ").skip(1) {
        let (line, shown) = exchange.split_once('\n').unwrap_or((exchange, ""));
        assert_eq!(shell(line, folder.path()).trim(), shown.trim(), "{line}");
    }
}
