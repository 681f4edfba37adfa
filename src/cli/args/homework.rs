//! The arguments of `homework`.

use std::path::PathBuf;

use clap::Subcommand;

#[derive(Subcommand)]
pub enum Command {
    /// Write a file for each student, and the key, to the folder that -o names
    New {
        /// A TOML file of exercises, or sample-sheet
        sheet: PathBuf,
        /// The class: CSV from a spreadsheet, or one name to a line
        #[arg(long, value_name = "ROSTER")]
        students: PathBuf,
    },
    /// Mark the students' files, and print the marks as CSV
    Mark {
        /// The sheet that they were made from
        sheet: PathBuf,
        /// The folder with the files that came back
        #[arg(value_name = "DIR")]
        folder: PathBuf,
    },
}
