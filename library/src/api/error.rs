use std::fmt;

use super::Bounds;
use crate::base::text::printable;
use crate::engine::Failure;
use crate::formats::{Diagnostic, InputError, WriteError};
use crate::network::Network;

/// Why there is no answer. It displays one line that names the place and the cause. Options are
/// named there as on the command line, so `--memory` is [`Options::memory`](super::Options::memory).
#[derive(Clone, Debug)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    /// For a fault in a file, with the line quoted.
    report: Option<String>,
    bounds: Option<Box<Bounds>>,
}

/// What a caller might do about an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The network or the options are at fault.
    Input,
    /// A limit on time, memory or size was reached. This says nothing about the solutions.
    Limit,
    /// The flag [`Options::cancel`](super::Options::cancel) was set.
    Cancelled,
    /// A file was read, but is no decomposition of this network.
    Invalid,
    /// The result could not be written.
    Output,
}

impl Error {
    /// What kind of cause it has.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// If counting or optimising was cut short, what had been proved by then.
    pub fn bounds(&self) -> Option<&Bounds> {
        self.bounds.as_deref()
    }

    /// As the commands print it. It starts with `error:`, and quotes a file's faulty line.
    pub fn report(&self) -> String {
        self.report
            .clone()
            .unwrap_or_else(|| format!("error: {self}"))
    }

    pub(super) fn new(kind: ErrorKind, message: impl fmt::Display) -> Self {
        let message = printable(&message.to_string()).into_owned();
        Self {
            kind,
            message,
            report: None,
            bounds: None,
        }
    }

    pub(super) fn input(message: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    fn input_or_limit(is_limit: bool, message: impl fmt::Display) -> Self {
        Self::new(
            if is_limit {
                ErrorKind::Limit
            } else {
                ErrorKind::Input
            },
            message,
        )
    }

    pub(super) fn unread(error: InputError) -> Self {
        Self {
            report: Some(error.to_string()),
            ..Self::input_or_limit(error.too_large, error.brief)
        }
    }

    pub(super) fn refused(diagnostic: Diagnostic) -> Self {
        Self::input_or_limit(diagnostic.too_large, diagnostic)
    }

    pub(super) fn unwritten(error: impl Into<WriteError>) -> Self {
        match error.into() {
            WriteError::Inexpressible(message) => Self::input(message),
            WriteError::TooLarge(message) => Self::new(ErrorKind::Limit, message),
            WriteError::Io(error) => Self::new(
                ErrorKind::Output,
                format!("cannot write the output: {error}"),
            ),
        }
    }

    pub(super) fn failed(failure: &Failure, network: &Network) -> Self {
        if failure.is_cancelled() {
            return Self::new(ErrorKind::Cancelled, failure.explain(network));
        }
        Self::input_or_limit(failure.is_limit(), failure.explain(network))
    }

    /// Only work that was cut short has bounds.
    pub(super) fn with_bounds(self, bounds: impl FnOnce() -> Bounds) -> Self {
        let is_cut_short = matches!(self.kind, ErrorKind::Limit | ErrorKind::Cancelled);
        Self {
            bounds: is_cut_short.then(|| Box::new(bounds())),
            ..self
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
