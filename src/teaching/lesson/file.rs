//! A lesson as its file has it. The same structs are read and written.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use crate::formats::typed::{Located, Name, OneOrMany};

type Key<T> = Option<Located<T>>;

#[derive(Default, Deserialize, Serialize)]
pub struct LessonFile {
    pub title: Option<String>,
    #[serde(default)]
    pub stops: Vec<Located<StopSection>>,
    pub version: Option<i64>,
}

#[derive(Default, Deserialize, Serialize)]
pub struct StopSection {
    pub network: Key<String>,
    pub network_text: Key<String>,
    pub given: Option<OneOrMany<Located<String>>>,
    pub method: Key<String>,
    pub task: Key<String>,
    /// A rule's name, or the variables.
    pub ordering: Key<OneOrMany<Located<Name>>>,
    pub width: Key<i64>,
    pub propagate: Key<String>,
    pub pick: Key<String>,
    pub values: Key<String>,
    pub i_bound: Key<i64>,
    pub tightening: Option<bool>,
    pub arcs: Option<OneOrMany<Located<String>>>,
    pub phase: Key<String>,
    pub subject: Key<Name>,
    pub occurrence: Key<i64>,
    pub at: Key<String>,
    pub select: Key<Name>,
    pub panes: Option<Vec<Located<String>>>,
    pub previews: Option<bool>,
    pub text: Option<String>,
    pub exercise: Key<String>,
    pub question: Option<String>,
    pub choices: Key<Vec<Name>>,
    pub answer: Option<OneOrMany<Located<Name>>>,
    pub explanation: Option<String>,
    /// For a choice, what to tell someone who gets it wrong.
    pub why: Option<IndexMap<Located<String>, String>>,
}
