//! What is reported to the programmer.

use rustc_hash::FxHashSet;
use thunkwise_haskell_syntax::Span;

use crate::FileId;

/// The way out wherever this frontend is not enough.
pub(crate) const VIA_GHC: &str = "`thunkwise analyze --via-ghc` reads anything that GHC compiles";

/// A stretch of a file's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Location {
    /// The file.
    pub file: FileId,
    /// Byte offsets into [`Database::text`](crate::Database::text).
    pub span: Span,
}

/// How much a [`Diagnostic`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The program is valid, but may not do what was meant.
    Warning,
    /// The program cannot be run, and some of it has no verdicts.
    Error,
}

/// A second place that explains a [`Diagnostic`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Label {
    /// Where it is.
    pub location: Location,
    /// What it has to do with the diagnostic.
    pub message: String,
}

/// A fault or a warning.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Diagnostic {
    /// A stable name for its kind, such as `scope/not-in-scope`.
    pub code: &'static str,
    /// How much it matters.
    pub severity: Severity,
    /// One sentence.
    pub message: String,
    /// The place that it is about.
    pub location: Location,
    /// Other places that explain it.
    pub labels: Vec<Label>,
    /// Hints without a place.
    pub notes: Vec<String>,
}

impl Diagnostic {
    /// An error without labels. If its code starts with `unsupported/`, a note says what to do instead.
    pub fn error(code: &'static str, location: Location, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            code,
            severity: Severity::Error,
            message: message.into(),
            location,
            labels: Vec::new(),
            notes: code
                .starts_with("unsupported/")
                .then(|| VIA_GHC.to_owned())
                .into_iter()
                .collect(),
        }
    }

    /// A warning without labels or notes.
    pub fn warning(
        code: &'static str,
        location: Location,
        message: impl Into<String>,
    ) -> Diagnostic {
        Diagnostic { severity: Severity::Warning, ..Diagnostic::error(code, location, message) }
    }

    /// Keeps only the first report of each unsupported feature and each missing module or package.
    pub fn remove_repeats(diagnostics: &mut Vec<Diagnostic>) {
        let mut named = FxHashSet::default();
        diagnostics.retain(|diagnostic| {
            let is_said_once = diagnostic.code.starts_with("unsupported/")
                || diagnostic.code == "module/not-found";
            !is_said_once || named.insert(diagnostic.message.clone())
        });
    }
}
