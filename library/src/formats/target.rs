//! The formats that a network can be written in.

use std::io::Write;
use std::path::Path;

use super::format::Format;
use super::{Document, WriteError, graphs, network_file, source, toulbar2, uai, xcsp3};

/// A format that a network can be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Toml,
    Xcsp3,
    Wcsp,
    Uai,
    Gr,
}

impl Target {
    pub fn name(self) -> &'static str {
        match self {
            Self::Toml => "toml",
            Self::Xcsp3 => "xcsp3",
            Self::Wcsp => "wcsp",
            Self::Uai => "uai",
            Self::Gr => "gr",
        }
    }

    /// By the extension.
    pub fn of_file(path: &Path) -> Option<Self> {
        let (_, extension) = source::stem_and_extension(&path.to_string_lossy());
        match Format::named(&extension)? {
            Format::Toml => Some(Self::Toml),
            Format::Xml => Some(Self::Xcsp3),
            Format::Wcsp => Some(Self::Wcsp),
            Format::Uai => Some(Self::Uai),
            Format::Dimacs if extension == "gr" => Some(Self::Gr),
            _ => None,
        }
    }

    /// `memory` limits the tables that stand for constraints which the format cannot state.
    pub fn write(
        self,
        out: &mut impl Write,
        document: &Document,
        memory: u64,
    ) -> Result<(), WriteError> {
        match self {
            Self::Gr => Ok(graphs::dimacs::write_pace(out, &document.network)?),
            _ if document.bare.is_some() => Err(WriteError::Inexpressible(
                "the variables have no values; --colours K gives a graph some".into(),
            )),
            Self::Toml => network_file::write(out, document, memory),
            Self::Xcsp3 => xcsp3::write(out, &document.network, memory),
            Self::Wcsp => toulbar2::write_wcsp(out, &document.name, &document.network, memory),
            Self::Uai => uai::write(out, &document.network),
        }
    }
}
