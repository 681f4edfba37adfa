//! Which source file uses which. The two crates are read as one, a name that is re-exported counts
//! as its defining file's, and tests are left out.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use syn::visit::Visit;
use syn::{Item, UseTree, Visibility};

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

const SOURCES: [&str; 2] = ["library/src", "src"];

/// From the crate's root, as in `["tui", "panes", "tree"]`.
pub type ModulePath = Vec<String>;

#[derive(Default)]
pub struct Module {
    pub text: String,
    /// What each name that a `use` brings in stands for, as written.
    aliases: BTreeMap<String, Vec<String>>,
    /// The paths that its code mentions, as written. A re-export is no mention.
    mentions: Vec<Vec<String>>,
}

pub struct Crate(BTreeMap<ModulePath, Module>);

impl Crate {
    pub fn read() -> Self {
        let mut source = Self(BTreeMap::new());
        for folder in SOURCES {
            source.add(folder, Vec::new());
        }
        source
    }

    fn add(&mut self, folder: &str, path: ModulePath) {
        let stem = Path::new(ROOT).join(folder).join(path.join("/"));
        let files = [
            stem.with_extension("rs"),
            stem.join("mod.rs"),
            stem.join("lib.rs"),
        ];
        let text = files
            .iter()
            .find_map(|file| fs::read_to_string(file).ok())
            .unwrap();
        let file = syn::parse_file(&text).unwrap();
        let mut module = Module {
            text,
            ..Module::default()
        };
        for item in &file.items {
            match item {
                Item::Mod(child) if is_for_tests(&child.attrs) => {}
                Item::Mod(child) if child.content.is_none() => self.add(
                    folder,
                    [path.clone(), vec![child.ident.to_string()]].concat(),
                ),
                Item::Use(import) if is_for_tests(&import.attrs) => {}
                Item::Use(import) => module.add_use(
                    &import.tree,
                    Vec::new(),
                    matches!(import.vis, Visibility::Inherited),
                ),
                other => module.visit_item(other),
            }
        }
        self.0.insert(path, module);
    }

    pub fn files(&self) -> impl Iterator<Item = (&ModulePath, &Module)> {
        self.0.iter()
    }

    /// All but those at the top of a crate, which belong to no layer.
    pub fn files_in_folders(&self) -> impl Iterator<Item = (&ModulePath, &Module)> {
        let is_folder = |name: &String| {
            SOURCES
                .iter()
                .any(|folder| Path::new(ROOT).join(folder).join(name).is_dir())
        };
        self.files()
            .filter(move |(path, _)| path.first().is_some_and(is_folder))
    }

    pub fn imports_of(&self, path: &ModulePath) -> BTreeSet<ModulePath> {
        let files = self.0[path]
            .mentions
            .iter()
            .map(|mention| self.resolve(path.clone(), mention));
        files.filter(|used| used != path).collect()
    }

    /// The file that defines what `written` means in the module `at`. For another crate's name,
    /// or a local one, that is `at` itself.
    fn resolve(&self, mut at: ModulePath, written: &[String]) -> ModulePath {
        let Some((first, rest)) = written.split_first() else {
            return at;
        };
        let child = [at.clone(), vec![first.clone()]].concat();
        match first.as_str() {
            "crate" if rest.first().is_some_and(|name| name == "bridge") => at = vec!["api".into()],
            "crate" => at.clear(),
            "tdcsp" => at = vec!["api".into()],
            "super" => drop(at.pop()),
            "self" => {}
            _ if self.0.contains_key(&child) => at = child,
            _ => match self.0[&at].aliases.get(first) {
                Some(alias) if alias[0] != *first => {
                    return self.resolve(at, &[alias, rest].concat());
                }
                _ => return at,
            },
        }
        self.resolve(at, rest)
    }
}

fn is_for_tests(attributes: &[syn::Attribute]) -> bool {
    let is_cfg_test = |list: &syn::MetaList| {
        list.path.is_ident("cfg") && list.tokens.to_string().contains("test")
    };
    attributes
        .iter()
        .any(|attribute| attribute.meta.require_list().is_ok_and(is_cfg_test))
}

impl Module {
    fn add_use(&mut self, tree: &UseTree, mut path: Vec<String>, is_private: bool) {
        let (name, alias) = match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.add_use(&step.tree, path, is_private);
            }
            UseTree::Group(group) => {
                return group
                    .items
                    .iter()
                    .for_each(|tree| self.add_use(tree, path.clone(), is_private));
            }
            UseTree::Glob(_) => return self.mentions.extend(is_private.then_some(path)),
            UseTree::Name(name) => (&name.ident, None),
            UseTree::Rename(rename) => (&rename.ident, Some(rename.rename.to_string())),
        };
        if name != "self" {
            path.push(name.to_string());
        }
        self.aliases
            .insert(alias.unwrap_or(path[path.len() - 1].clone()), path.clone());
        self.mentions.extend(is_private.then_some(path));
    }
}

impl Visit<'_> for Module {
    fn visit_path(&mut self, path: &syn::Path) {
        let segments: Vec<String> = path
            .segments
            .iter()
            .map(|segment| segment.ident.to_string())
            .collect();
        // A lone lower-case name is a local variable, even if a module shares it.
        if segments.len() > 1 || segments[0].starts_with(char::is_uppercase) {
            self.mentions.push(segments);
        }
        syn::visit::visit_path(self, path);
    }
}
