//! The pragmas at the head of a file, which choose its language.

use crate::cpp::is_directive;
use crate::lexer::block_comment_length;
use crate::{ErrorKind, FlagError, SourceOptions, Span, SyntaxError};

/// Applies the `LANGUAGE` and `OPTIONS_GHC` pragmas that precede the first token of `text`.
pub(crate) fn apply_header(text: &str, options: &mut SourceOptions) -> Vec<SyntaxError> {
    let mut errors = Vec::new();
    let mut rest = text.trim_start();
    loop {
        let length = if rest.starts_with("{-") {
            let Some(length) = block_comment_length(rest.as_bytes()) else { break };
            let pragma =
                rest[..length].strip_prefix("{-#").and_then(|open| open.strip_suffix("#-}"));
            for (word, fault) in apply_pragma(pragma.unwrap_or_default(), options) {
                let start = word.as_ptr().addr() - text.as_ptr().addr();
                let span = Span::from(start..start + word.len());
                errors.push(SyntaxError::new(ErrorKind::Extension, span, fault.to_string()));
            }
            length
        } else if rest.starts_with("--") || rest.starts_with("#!") || is_directive(rest) {
            rest.find('\n').unwrap_or(rest.len())
        } else {
            break;
        };
        rest = rest[length..].trim_start();
    }
    errors
}

fn apply_pragma<'a>(pragma: &'a str, options: &mut SourceOptions) -> Vec<(&'a str, FlagError)> {
    let mut words = pragma
        .lines()
        .flat_map(|line| line.split(" --").next())
        .flat_map(|line| line.split(|c: char| c == ',' || c.is_whitespace()))
        .filter(|word| !word.is_empty());
    let is_language = match words.next().map(str::to_ascii_uppercase).as_deref() {
        Some("LANGUAGE") => true,
        Some("OPTIONS_GHC" | "OPTIONS") => false,
        _ => return Vec::new(),
    };
    let mut apply = |word| match is_language {
        true => options.extensions.apply(word),
        false => options.apply_option(word),
    };
    words.filter_map(|word| Some((word, apply(word).err()?))).collect()
}
