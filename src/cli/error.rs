//! The ways in which a command fails, and their exit statuses.

use std::fmt;
use std::io;

use tdcsp::ErrorKind;

use crate::base::text::printable;
use crate::formats::InputError;

#[derive(Debug)]
pub enum Error {
    Usage(String),
    Input(InputError),
    Limit(String),
    Library(tdcsp::Error),
    /// Whoever was reading has seen enough.
    PipeClosed,
    /// `check` has reported that a decomposition is invalid.
    Invalid,
    /// The explorer or the server was told to end.
    Signal(i32),
    /// Ctrl+C was pressed, and what was known by then has been printed.
    Interrupted,
}

impl Error {
    pub fn usage(message: impl fmt::Display) -> Self {
        Self::Usage(message.to_string())
    }

    /// On one line.
    pub fn brief(self) -> String {
        match self {
            Self::Input(error) => error.brief,
            Self::Library(error) => error.to_string(),
            other => other.to_string(),
        }
    }

    pub fn is_limit(&self) -> bool {
        match self {
            Self::Limit(_) => true,
            Self::Input(error) => error.too_large,
            Self::Library(error) => error.kind() == ErrorKind::Limit,
            _ => false,
        }
    }

    pub fn status(&self) -> u8 {
        match self {
            Self::PipeClosed => 0,
            Self::Invalid => 1,
            Self::Interrupted => 130,
            Self::Signal(signal) => 128 + *signal as u8,
            _ if self.is_limit() => 3,
            _ => 2,
        }
    }
}

impl From<InputError> for Error {
    fn from(error: InputError) -> Self {
        Self::Input(error)
    }
}

impl From<tdcsp::Error> for Error {
    fn from(error: tdcsp::Error) -> Self {
        match error.kind() {
            ErrorKind::Cancelled => Self::Interrupted,
            _ => Self::Library(error),
        }
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::PipeClosed,
            _ => Self::usage(format!("cannot write the output: {error}")),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Usage(message) | Self::Limit(message) => {
                write!(f, "error: {}", printable(message))
            }
            Self::Input(error) => error.fmt(f),
            Self::Library(error) => f.write_str(&error.report()),
            Self::PipeClosed | Self::Invalid | Self::Signal(_) | Self::Interrupted => Ok(()),
        }
    }
}
