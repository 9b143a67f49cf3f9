//! Usage patterns, and how they are written.

use std::fmt;
use std::str::FromStr;

use thunkwise_core::{Name, Usage, Verdict};

/// How deeply a written pattern may nest.
const MOST_NESTING: usize = 32;

/// How a value and its parts are used. To use a cell is to match it, to use a number is to compute
/// with it, and to use a function is to call it.
///
/// It is written `absent`, or as a count (`0`, `1` or `many`), or as a count and the patterns of the
/// parts in parentheses: `(1, many)` is a list whose cells are used once and whose elements are used
/// many times. `ABS` and `2` are read as `absent` and `many`.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub enum UsagePattern {
    /// It is not even evaluated.
    Absent,
    /// It may be evaluated, and it and each further cell of its spine are used at most this often.
    /// The parts are the fields of all its constructors in order, without those of the spine. If
    /// none is given, the count holds for them all.
    Used(Usage, Vec<UsagePattern>),
}

/// Why there are no patterns.
#[derive(Clone, PartialEq, Eq, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum PatternError {
    /// The text is no pattern.
    #[error("expected `absent`, `0`, `1`, `many`, or a count and patterns as in `(1, many)`")]
    Notation,
    /// The context has other parts than the function's result.
    #[error("the context does not fit the result, whose patterns look like `{example}`")]
    Mismatch {
        /// A context that would fit.
        example: UsagePattern,
    },
    /// There is no such definition.
    #[error("`{0}` is not defined")]
    Undefined(Name),
}

impl UsagePattern {
    /// The uses of the value.
    pub(super) fn uses(&self) -> Verdict {
        match self {
            UsagePattern::Absent | UsagePattern::Used(Usage::Never, _) => Verdict::NEVER,
            UsagePattern::Used(Usage::Once, _) => Verdict::ONCE,
            UsagePattern::Used(Usage::Many, _) => Verdict::MANY,
        }
    }

    /// The demands on the reference to the value.
    pub(super) fn demands(&self) -> Verdict {
        if *self == UsagePattern::Absent { Verdict::NEVER } else { self.uses().join(Verdict::ONCE) }
    }
}

impl fmt::Display for UsagePattern {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let UsagePattern::Used(count, parts) = self else { return out.write_str("absent") };
        let count = match count {
            Usage::Never => "0",
            Usage::Once => "1",
            Usage::Many => "many",
        };
        if parts.is_empty() {
            return out.write_str(count);
        }
        write!(out, "({count}")?;
        parts.iter().try_for_each(|part| write!(out, ", {part}"))?;
        out.write_str(")")
    }
}

impl FromStr for UsagePattern {
    type Err = PatternError;

    fn from_str(mut text: &str) -> Result<UsagePattern, PatternError> {
        pattern(&mut text, 0).filter(|_| text.trim().is_empty()).ok_or(PatternError::Notation)
    }
}

fn skip(text: &mut &str, sign: char) -> bool {
    text.trim_start().strip_prefix(sign).map(|rest| *text = rest).is_some()
}

fn pattern(text: &mut &str, depth: usize) -> Option<UsagePattern> {
    let has_parts = depth < MOST_NESTING && skip(text, '(');
    let start = text.trim_start();
    let word;
    (word, *text) =
        start.split_at(start.find(|it: char| !it.is_alphanumeric()).unwrap_or(start.len()));
    let count = match word.to_ascii_lowercase().as_str() {
        "absent" | "abs" if !has_parts => return Some(UsagePattern::Absent),
        "0" => Usage::Never,
        "1" | "once" => Usage::Once,
        "2" | "many" => Usage::Many,
        _ => return None,
    };
    let mut parts = Vec::new();
    while has_parts && !skip(text, ')') {
        skip(text, ',').then_some(())?;
        parts.push(pattern(text, depth + 1)?);
    }
    Some(UsagePattern::Used(count, parts))
}
