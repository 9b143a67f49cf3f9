//! The parser's state, and its steps over tokens.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::lexer::{Kind, Token, tokens};
use super::{Error, Site, SiteKind};
use crate::{BinderId, Builder, Name, Program, Tag};

pub(super) type Read<T = ()> = Result<T, Error>;

/// A binder's name and the number after its `#`.
pub(super) type Spelled = (Name, u32);

pub(super) struct Parser {
    pub(super) tokens: Vec<Token>,
    pub(super) at: usize,
    /// For the position of each `{`, that of its `}`.
    pub(super) closers: FxHashMap<usize, usize>,
    /// Holds every declaration, and every definition's type, before any body is read.
    pub(super) program: Program,
    pub(super) type_names: FxHashSet<Name>,
    /// The data types that have a constructor of each name, with its number.
    pub(super) constructors: FxHashMap<Name, Vec<(Name, u32)>>,
    pub(super) sites: Vec<Site>,
    pub(super) definition: Name,
    pub(super) builder: Builder,
    /// The binders in scope under each spelling, innermost last.
    pub(super) locals: FxHashMap<Spelled, Vec<BinderId>>,
    pub(super) type_variables: Vec<Name>,
    pub(super) depth: usize,
}

pub(super) fn fault<T>(span: Range<usize>, message: impl Into<String>) -> Read<T> {
    Err(Error { span, message: message.into() })
}

impl Parser {
    pub(super) fn new(text: &str) -> Parser {
        let tokens = tokens(text);
        let (mut open, mut closers) = (Vec::new(), FxHashMap::default());
        for (at, token) in tokens.iter().enumerate() {
            match token.kind {
                Kind::Fixed("{") => open.push(at),
                Kind::Fixed("}") => closers.extend(open.pop().map(|opener| (opener, at))),
                Kind::Fixed("def") => open.clear(),
                _ => {}
            }
        }
        Parser {
            tokens,
            at: 0,
            closers,
            program: Program::new(),
            type_names: FxHashSet::default(),
            constructors: FxHashMap::default(),
            sites: Vec::new(),
            definition: Name::new(""),
            builder: Builder::new(),
            locals: FxHashMap::default(),
            type_variables: Vec::new(),
            depth: 0,
        }
    }

    pub(super) fn peek(&self) -> &Kind {
        &self.tokens[self.at].kind
    }

    pub(super) fn span(&self) -> Range<usize> {
        self.tokens[self.at].span.clone()
    }

    /// From the byte `start` to the end of the last token taken.
    pub(super) fn since(&self, start: usize) -> Range<usize> {
        start..self.tokens[self.at.saturating_sub(1)].span.end.max(start)
    }

    pub(super) fn advance(&mut self) {
        self.at = (self.at + 1).min(self.tokens.len() - 1);
    }

    pub(super) fn is_at(&self, fixed: &str) -> bool {
        matches!(self.peek(), Kind::Fixed(found) if *found == fixed)
    }

    pub(super) fn is_at_name(&self) -> bool {
        matches!(self.peek(), Kind::Name(..))
    }

    pub(super) fn eat(&mut self, fixed: &str) -> bool {
        let found = self.is_at(fixed);
        if found {
            self.advance();
        }
        found
    }

    pub(super) fn expect(&mut self, fixed: &str) -> Read {
        if self.eat(fixed) { Ok(()) } else { self.expected(&format!("`{fixed}`")) }
    }

    pub(super) fn expected<T>(&self, what: &str) -> Read<T> {
        let found = match self.peek() {
            Kind::Fault(message) => return fault(self.span(), *message),
            Kind::Name(name, 0) => format!("`{name}`"),
            Kind::Name(name, number) => format!("`{name}#{number}`"),
            Kind::Fixed(fixed) => format!("`{fixed}`"),
            Kind::Literal(_) => "a literal".into(),
            Kind::End => "the end of the text".into(),
        };
        fault(self.span(), format!("expected {what}, found {found}"))
    }

    /// A name without a number.
    pub(super) fn name(&mut self) -> Read<Name> {
        let Kind::Name(name, 0) = *self.peek() else { return self.expected("a name") };
        self.advance();
        Ok(name)
    }

    pub(super) fn names(&mut self) -> Read<Vec<Name>> {
        std::iter::from_fn(|| self.is_at_name().then(|| self.name())).collect()
    }

    pub(super) fn site(&mut self, span: Range<usize>, name: Option<Name>, kind: SiteKind) -> Tag {
        self.sites.push(Site { span, name, kind, definition: self.definition });
        Tag(self.sites.len() as u64)
    }

    /// Runs `step` one level deeper, unless that is past `limit`.
    pub(super) fn nested<T>(
        &mut self,
        limit: usize,
        step: impl FnOnce(&mut Parser) -> Read<T>,
    ) -> Read<T> {
        if self.depth >= limit {
            return fault(self.span(), format!("this nests more than {limit} levels deep"));
        }
        self.depth += 1;
        let result = crate::with_stack(|| step(self));
        self.depth -= 1;
        result
    }
}
