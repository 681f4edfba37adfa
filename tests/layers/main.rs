//! Holds the sources to the shape that docs/architecture.md describes.

mod modules;

use std::collections::BTreeSet;
use std::fs;

use itertools::Itertools;
use modules::{Crate, ModulePath, ROOT};

/// The source folders in the order of the manual's table, from the bottom up.
fn layers() -> Vec<String> {
    let manual = fs::read_to_string(format!("{ROOT}/docs/architecture.md")).unwrap();
    let folder = |line: &str| Some(line.strip_prefix("| `")?.split_once("/` |")?.0.to_string());
    manual.lines().filter_map(folder).collect()
}

fn rank(layers: &[String], name: &str) -> usize {
    let place = layers.iter().position(|layer| layer == name);
    place.unwrap_or_else(|| panic!("docs/architecture.md does not list {name}/"))
}

#[test]
fn a_folder_imports_only_from_those_before_it() {
    let (layers, source) = (layers(), Crate::read());
    for (path, module) in source.files_in_folders() {
        let own = rank(&layers, &path[0]);
        for used in source.imports_of(path) {
            assert!(rank(&layers, &used[0]) <= own, "{path:?} uses {used:?}");
        }
        let uses_terminal = ["ratatui::", "crossterm::"]
            .iter()
            .any(|name| module.text.contains(name));
        assert!(
            own >= rank(&layers, "tui") || !uses_terminal,
            "{path:?} has terminal code"
        );
    }
}

#[test]
fn no_files_import_one_another_in_a_circle() {
    /// A way from `path` to one of the files on the `trail` that led to it.
    fn circle(
        source: &Crate,
        path: &ModulePath,
        trail: &mut Vec<ModulePath>,
        cleared: &mut BTreeSet<ModulePath>,
    ) -> Option<String> {
        if let Some(start) = trail.iter().position(|earlier| earlier == path) {
            return Some(
                trail[start..]
                    .iter()
                    .chain([path])
                    .map(|path| path.join("/"))
                    .join(" → "),
            );
        }
        if !cleared.insert(path.clone()) {
            return None;
        }
        trail.push(path.clone());
        let found = source
            .imports_of(path)
            .iter()
            .find_map(|used| circle(source, used, trail, cleared));
        trail.pop();
        found
    }

    let (source, mut cleared) = (Crate::read(), BTreeSet::new());
    let circles = source
        .files_in_folders()
        .filter_map(|(path, _)| circle(&source, path, &mut Vec::new(), &mut cleared));
    assert_eq!(circles.collect_vec(), [""; 0]);
}

/// The engine and the views come before the methods, so the order of the layers covers them.
#[test]
fn the_explorer_knows_the_list_of_methods_and_no_family() {
    let source = Crate::read();
    let mut readers_of_the_list = 0;
    for (path, _) in source
        .files_in_folders()
        .filter(|(path, _)| ["tui", "classroom", "teaching"].contains(&path[0].as_str()))
    {
        for used in source
            .imports_of(path)
            .iter()
            .filter(|used| used[0] == "methods")
        {
            assert!(
                used[1..].is_empty() || used[1..] == ["list"],
                "{path:?} uses {used:?}"
            );
            readers_of_the_list += 1;
        }
    }
    assert!(readers_of_the_list > 0);
}

#[test]
fn the_commands_that_compute_use_only_the_public_library() {
    let source = Crate::read();
    let commands = "check compare convert count cutset decompose info optimize order query reduce \
                    relax solve trace";
    for command in commands.split(' ') {
        for used in source.imports_of(&vec!["cli".into(), command.into()]) {
            let is_allowed = ["api", "cli"].contains(&&*used[0]) || used == ["base", "text"];
            assert!(
                is_allowed && used != ["api", "bridge"] && used != ["api", "work"],
                "{command} uses {used:?}"
            );
        }
    }
}

/// The compiler cannot tell, since the library's internals are public to the program.
#[test]
fn every_function_of_the_internals_is_named_somewhere_else() {
    let source = Crate::read();
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
    let texts = source.files().map(|(_, module)| &module.text);
    let uses = texts
        .flat_map(|text| text.split(|c| !is_in_word(c)))
        .counts();
    for (path, module) in source
        .files_in_folders()
        .filter(|(path, _)| path[0] != "api")
    {
        // What follows such a line is there for the tests.
        let (code, _) = module
            .text
            .split_once("feature = \"testing\"")
            .unwrap_or((&module.text, ""));
        for rest in code.split("pub fn ").skip(1) {
            let name = rest.split(|c| !is_in_word(c)).next().unwrap();
            assert!(
                name.is_empty() || uses[name] > 1,
                "{path:?}: nothing uses {name}"
            );
        }
    }
}
