//! Writing a network, or a decomposition of it.

use std::io::Write;
use std::path::Path;

use super::{Error, Network, Options, Work};
use crate::base::threads;
use crate::decomposition::Hypertree;
use crate::engine::Nodes;
use crate::formats::Target;
use crate::formats::td::{self, Kind};
use crate::methods;

/// A format that can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Our own network file.
    Toml,
    /// XCSP3.
    Xcsp3,
    /// toulbar2's format, for costs.
    Wcsp,
    /// UAI, for weights.
    Uai,
    /// The primal graph, in PACE's format.
    Gr,
    /// A tree decomposition, in PACE's format.
    Td,
    /// A hypertree decomposition, whose covers meet the special condition.
    Htd,
    /// A generalised hypertree decomposition.
    Ghtd,
}

enum Content {
    Network(Target),
    Decomposition(Kind),
}

impl Format {
    /// Those that hold a network.
    pub const NETWORKS: &[Self] = &[Self::Toml, Self::Xcsp3, Self::Wcsp, Self::Uai, Self::Gr];
    /// Those that hold a decomposition.
    pub const DECOMPOSITIONS: &[Self] = &[Self::Td, Self::Htd, Self::Ghtd];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self.content() {
            Content::Network(target) => target.name(),
            Content::Decomposition(kind) => kind.name(),
        }
    }

    /// The one that a file's extension stands for.
    pub fn of_file(path: impl AsRef<Path>) -> Option<Self> {
        let is_meant = |format: &Self| match format.content() {
            Content::Network(target) => Target::of_file(path.as_ref()) == Some(target),
            Content::Decomposition(kind) => Kind::of_file(path.as_ref()) == Some(kind),
        };
        Self::NETWORKS
            .iter()
            .chain(Self::DECOMPOSITIONS)
            .copied()
            .find(is_meant)
    }

    fn content(self) -> Content {
        match self {
            Self::Toml => Content::Network(Target::Toml),
            Self::Xcsp3 => Content::Network(Target::Xcsp3),
            Self::Wcsp => Content::Network(Target::Wcsp),
            Self::Uai => Content::Network(Target::Uai),
            Self::Gr => Content::Network(Target::Gr),
            Self::Td => Content::Decomposition(Kind::Tree),
            Self::Htd => Content::Decomposition(Kind::Hypertree),
            Self::Ghtd => Content::Decomposition(Kind::Generalised),
        }
    }
}

impl Network {
    /// Writes the network, or the decomposition that [`Self::decompose`] would give. It returns
    /// what a user should know about the result, which is usually nothing.
    ///
    /// It writes in many small pieces, so a file wants a `BufWriter`. After an error, what has been
    /// written is incomplete. Of the limits, only the memory applies to writing a network.
    ///
    /// ```
    /// use tdcsp::{Format, Network, Options};
    ///
    /// let mut text = Vec::new();
    /// Network::open("five-variables")?.write(Format::Td, &mut text, &Options::default())?;
    /// assert!(text.starts_with(b"s td 3 3 5\n"));
    /// # Ok::<(), tdcsp::Error>(())
    /// ```
    pub fn write(
        &self,
        format: Format,
        mut out: impl Write + Send,
        options: &Options,
    ) -> Result<Vec<String>, Error> {
        // Not generic from here on, so that a caller compiles none of the writers.
        self.write_to(format, &mut out, options)
    }

    fn write_to(
        &self,
        format: Format,
        mut out: &mut (dyn Write + Send),
        options: &Options,
    ) -> Result<Vec<String>, Error> {
        threads::run(|| {
            let notice = match format.content() {
                Content::Network(target) => {
                    target
                        .write(&mut out, &self.document, options.memory)
                        .map_err(Error::unwritten)?;
                    None
                }
                Content::Decomposition(kind) => {
                    Work::for_structure(self, options)?.write_tree(kind, &mut out)?
                }
            };
            out.flush().map_err(Error::unwritten)?;
            Ok(notice.into_iter().collect())
        })
    }
}

impl Work {
    fn write_tree(&self, kind: Kind, out: &mut impl Write) -> Result<Option<String>, Error> {
        let network = self.instance.network();
        let method = self.named.unwrap_or(methods::DEFAULT);
        let tree = self.tree(method)?;
        if kind == Kind::Tree {
            td::write(out, &tree, network.variable_count()).map_err(Error::unwritten)?;
            return Ok(None);
        }
        if method.nodes == Nodes::Nice {
            return Err(Error::input(
                "a nice decomposition is written without covers; write a .td file",
            ));
        }

        let covers = self.covers(&tree)?;
        let generalised_width = covers.width;
        let hypertree = match kind {
            Kind::Hypertree => self.within(Hypertree::special(
                network,
                &self.instance.graph,
                &tree,
                &covers,
                &self.budget,
            ))?,
            _ => Hypertree::generalised(&tree, covers),
        };
        td::write_hypertree(out, &hypertree, kind, network).map_err(Error::unwritten)?;
        Ok((hypertree.width() > generalised_width).then(|| {
            format!(
                "the narrowest found with the special condition has width {}; --to ghtd writes a \
                 generalised one of width {generalised_width}",
                hypertree.width()
            )
        }))
    }
}
