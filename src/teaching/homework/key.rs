//! The lecturer's file: who got which paper, and a right answer to each of their exercises.

use serde::{Deserialize, Serialize};

use crate::formats::roster::Student;

pub const FILE: &str = "key.toml";

#[derive(Deserialize, Serialize)]
pub struct Key {
    pub version: u32,
    /// The fingerprint of the sheet.
    pub sheet: String,
    pub students: Vec<Entry>,
}

#[derive(Deserialize, Serialize)]
pub struct Entry {
    pub name: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub id: String,
    pub file: String,
    pub answers: Vec<String>,
}

impl Entry {
    pub fn student(&self) -> Student {
        Student {
            name: self.name.clone(),
            id: self.id.clone(),
        }
    }
}

impl Key {
    pub fn to_toml(&self) -> String {
        let body = toml::to_string_pretty(self).expect("TOML can hold any key");
        format!(
            "# Keep this from the students. Marking takes the roster from it, and accepts other valid answers too.\n{body}"
        )
    }
}
