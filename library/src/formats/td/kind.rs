//! What a file of bags claims to be.

use std::path::Path;

use crate::formats::source;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Tree,
    /// With covers that meet the special condition.
    Hypertree,
    /// With any covers.
    Generalised,
}

impl Kind {
    pub const ALL: [Self; 3] = [Self::Tree, Self::Hypertree, Self::Generalised];

    /// As the extension, and in the header.
    pub fn name(self) -> &'static str {
        match self {
            Self::Tree => "td",
            Self::Hypertree => "htd",
            Self::Generalised => "ghtd",
        }
    }

    pub(super) fn named(name: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|kind| kind.name().eq_ignore_ascii_case(name))
    }

    pub fn of_file(place: &Path) -> Option<Self> {
        Self::named(&source::stem_and_extension(&place.to_string_lossy()).1)
    }
}
