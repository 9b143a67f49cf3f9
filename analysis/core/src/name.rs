//! Interned names.
//!
//! The interning crates either clear megabytes when they start, which is a quarter of the time that
//! a small analysis takes, or hash a name by its address, which makes runs differ.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::num::NonZeroU32;
use std::sync::{Mutex, PoisonError};

use rustc_hash::{FxBuildHasher, FxHashMap};

/// The text of each name, by its number less one. Names are never freed.
static TEXTS: boxcar::Vec<&str> = boxcar::Vec::new();
static NAMES: Mutex<FxHashMap<&str, Name>> = Mutex::new(FxHashMap::with_hasher(FxBuildHasher));

/// An interned string. Copying, hashing and testing for equality take constant time. The hash and
/// the order are those of the text, so that no output depends on when a name was first seen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Name {
    number: NonZeroU32,
    digest: u32,
}

impl Name {
    /// Interns `text`.
    pub fn new(text: &str) -> Name {
        let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&name) = names.get(text) {
            return name;
        }
        let text: &'static str = Box::leak(text.into());
        let number = NonZeroU32::MIN.saturating_add(TEXTS.push(text) as u32);
        let name = Name { number, digest: FxBuildHasher.hash_one(text) as u32 };
        names.insert(text, name);
        name
    }

    /// The text of the name.
    #[inline]
    pub fn as_str(self) -> &'static str {
        TEXTS[self.number.get() as usize - 1]
    }
}

impl Hash for Name {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u32(self.digest);
    }
}

impl Ord for Name {
    fn cmp(&self, other: &Name) -> Ordering {
        if self == other { Ordering::Equal } else { self.as_str().cmp(other.as_str()) }
    }
}

impl PartialOrd for Name {
    fn partial_cmp(&self, other: &Name) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<&str> for Name {
    fn from(text: &str) -> Name {
        Name::new(text)
    }
}

impl From<String> for Name {
    fn from(text: String) -> Name {
        Name::new(&text)
    }
}

impl PartialEq<&str> for Name {
    fn eq(&self, text: &&str) -> bool {
        self.as_str() == *text
    }
}

impl fmt::Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.as_str())
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.as_str(), out)
    }
}

/// The [`Name`] of a string literal, interned once per call site.
#[macro_export]
macro_rules! name {
    ($text:literal) => {{
        static NAME: ::std::sync::LazyLock<$crate::Name> =
            ::std::sync::LazyLock::new(|| $crate::Name::new($text));
        *NAME
    }};
}
