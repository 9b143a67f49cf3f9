//! How a command ends.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use crate::terminal::{self, Stream};

/// The status for a fault in the input, or a failed check.
pub(crate) const FAULT: u8 = 1;
const WRONG_USAGE: u8 = 2;
/// The status for a verdict that a run broke.
pub(crate) const BROKEN_VERDICT: u8 = 3;

pub(crate) type Outcome<T = ExitCode> = Result<T, Failure>;

/// What stops a command and has no place in a source file.
#[derive(Clone, Debug)]
pub(crate) enum Failure {
    Fault(String),
    Usage(String),
}

impl Failure {
    pub(crate) fn at(path: &Path, action: &str, error: impl Display) -> Failure {
        Failure::Fault(format!("cannot {action} {}: {error}", path.display()))
    }

    pub(crate) fn message(&self) -> &str {
        let (Failure::Fault(message) | Failure::Usage(message)) = self;
        message
    }

    pub(crate) fn report(self) -> ExitCode {
        let prefix = terminal::paint(Stream::Error, ariadne::Color::Red, "Error:");
        _ = writeln!(io::stderr(), "{prefix} {}", terminal::printable(self.message()));
        ExitCode::from(if matches!(self, Failure::Usage(_)) { WRONG_USAGE } else { FAULT })
    }
}

pub(crate) fn status(is_faulty: bool) -> ExitCode {
    if is_faulty { ExitCode::from(FAULT) } else { ExitCode::SUCCESS }
}
