//! Demands, written as text.
//!
//! ```text
//! demand   = usage contents
//! usage    = "never" | "once" | "many"
//! contents = ["escapes"] | "shallow" | "deep" | "called" usage contents | "(" demands ")"
//! demands  = [demand {"," demand}]
//! ```

use std::str::FromStr;

use thunkwise_core::Usage;

use super::{Contents, Demand};

const DEEPEST: usize = 100;

/// Text that is not a [`Demand`].
#[derive(Clone, PartialEq, Eq, Debug, thiserror::Error)]
#[error("expected {expected} at byte {offset} of the demand")]
#[non_exhaustive]
pub struct NotationError {
    /// Where the fault is.
    pub offset: usize,
    expected: &'static str,
}

impl FromStr for Demand {
    type Err = NotationError;

    fn from_str(text: &str) -> Result<Demand, NotationError> {
        Reader::whole(text, |reader| reader.demand(0))
    }
}

impl Demand {
    /// Reads any number of demands, with commas between them.
    pub fn parse_list(text: &str) -> Result<Vec<Demand>, NotationError> {
        Reader::whole(text, |reader| reader.demands(0))
    }
}

type Read<T> = Result<T, NotationError>;

struct Reader<'a> {
    length: usize,
    rest: &'a str,
}

impl Reader<'_> {
    fn whole<T>(text: &str, read: impl FnOnce(&mut Reader) -> Read<T>) -> Read<T> {
        let mut reader = Reader { length: text.len(), rest: text.trim_start() };
        let result = read(&mut reader)?;
        if reader.rest.is_empty() { Ok(result) } else { reader.expected("the end") }
    }

    fn expected<T>(&self, expected: &'static str) -> Read<T> {
        Err(NotationError { offset: self.length - self.rest.len(), expected })
    }

    fn eat(&mut self, token: &str) -> bool {
        let is_word = |text: &str| text.starts_with(char::is_alphanumeric);
        let rest = self.rest.strip_prefix(token).filter(|rest| !(is_word(token) && is_word(rest)));
        self.rest = rest.map_or(self.rest, str::trim_start);
        rest.is_some()
    }

    fn usage(&mut self) -> Read<Usage> {
        let found =
            [Usage::Never, Usage::Once, Usage::Many].into_iter().find(|it| self.eat(it.as_str()));
        found.map_or_else(|| self.expected("`never`, `once` or `many`"), Ok)
    }

    fn demands(&mut self, depth: usize) -> Read<Vec<Demand>> {
        let mut all = Vec::new();
        let mut has_more = !self.rest.is_empty() && !self.rest.starts_with(')');
        while has_more {
            all.push(self.demand(depth)?);
            has_more = self.eat(",");
        }
        Ok(all)
    }

    fn demand(&mut self, depth: usize) -> Read<Demand> {
        Ok(Demand::new(self.usage()?, self.contents(depth)?))
    }

    fn contents(&mut self, depth: usize) -> Read<Contents> {
        if depth > DEEPEST {
            self.expected("less nesting")
        } else if self.eat("shallow") {
            Ok(Contents::Shallow)
        } else if self.eat("deep") {
            Ok(Contents::Deep)
        } else if self.eat("called") {
            Ok(Contents::Called(self.usage()?, Box::new(self.contents(depth + 1)?)))
        } else if self.eat("(") {
            let fields = self.demands(depth + 1)?;
            if self.eat(")") { Ok(Contents::Fields(fields)) } else { self.expected("`,` or `)`") }
        } else {
            self.eat("escapes");
            Ok(Contents::Escapes)
        }
    }
}
