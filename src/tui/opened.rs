//! What an explorer opens on, and the file that it came from.

use std::path::PathBuf;
use std::sync::Arc;

use crate::engine::{Instance, Setup};
use crate::formats::Document;
use crate::teaching::Lesson;

/// What an explorer opens on.
#[derive(Clone)]
pub enum Opened {
    Network(Arc<Instance>, Setup),
    Lesson(Arc<Lesson>),
}

/// The file that the open network or lesson came from.
pub struct Origin {
    pub path: PathBuf,
    /// Reads a network's file again, with the same options. `None` for a lesson.
    pub reread: Option<Box<dyn Fn() -> Result<Document, String> + Send>>,
}
