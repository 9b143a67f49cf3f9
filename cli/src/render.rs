//! Reports as text, JSON, SARIF and HTML.

pub(crate) mod excerpts;
pub(crate) mod html;
pub(crate) mod json;
pub(crate) mod sarif;
pub(crate) mod text;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_encode};

/// A path as a URI reference: a `file:` URI if the path is absolute.
pub(crate) fn uri(path: &std::path::Path) -> String {
    const ESCAPED: &AsciiSet =
        &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');
    let text = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    let escaped = percent_encode(text.as_bytes(), ESCAPED).to_string();
    match path.is_absolute() {
        true => format!("file:///{}", escaped.trim_start_matches('/')),
        false => escaped,
    }
}
