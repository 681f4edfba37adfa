//! Says where the built-in examples are.
//!
//! `built-in` is a link to the repository's `examples/`, so that a package gets its own copy of
//! them. Git on Windows may check a link out as a plain file, and then the folder is used directly.

use std::env;
use std::path::PathBuf;

fn main() {
    let root = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").expect("Cargo sets it"));
    let folder = Some(root.join("built-in"))
        .filter(|link| link.is_dir())
        .unwrap_or_else(|| root.join("../examples"));
    println!("cargo::rustc-env=EXAMPLES={}", folder.display());
    println!("cargo::rerun-if-changed=build.rs");
}
