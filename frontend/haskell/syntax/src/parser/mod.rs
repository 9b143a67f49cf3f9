//! A recursive-descent parser. It never backtracks: where the grammar is ambiguous it looks ahead,
//! stepping over brackets in constant time.

mod binding;
mod block;
mod constructor;
mod declaration;
mod expression;
mod header;
mod names;
mod pattern;
mod recovery;
mod synonym;
mod types;

use thunkwise_core::with_stack;

use self::block::Level;
use crate::ast::{Module, Path};
use crate::lexer::lex_from_column;
use crate::{
    Block, Cursor, ErrorKind, Extension, Extensions, Span, SyntaxError, Token, TokenKind, lex,
    limits,
};

/// How much of each declaration to parse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Depth {
    /// Enough to tell what is defined where. Equations and signatures are passed over after their
    /// names wherever layout shows their end, and errors in them go unreported.
    Outline,
    /// Everything.
    Full,
}

/// Where a declaration stands in its file, as far as the layout rule cares.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Placement {
    column: u16,
    /// The column of the block around it, or 0 between braces.
    indentation: u16,
}

impl Placement {
    /// Whether it is the layout rule that makes the declaration an item of its block.
    pub fn starts_item(self) -> bool {
        self.column == self.indentation
    }
}

/// Parses a whole file. A declaration with an error becomes [`Broken`](crate::ast::DeclKind::Broken),
/// and parsing goes on with the next.
pub fn parse_module(text: &str, extensions: Extensions, depth: Depth) -> Module {
    let tokens = lex(text, extensions).tokens;
    let mut parser = Parser::new(text, &tokens, extensions, depth);
    parser.header();
    parser.top_level();
    parser.module
}

/// Parses adjacent declarations cut from a file, the first of which had `placement` there. Spans
/// count from the start of `text`, so the result does not depend on the rest of the file.
pub fn parse_fragment(
    text: &str,
    placement: Placement,
    extensions: Extensions,
    depth: Depth,
) -> Module {
    let tokens = lex_from_column(text, extensions, placement.column).tokens;
    let mut parser = Parser::new(text, &tokens, extensions, depth);
    parser.cursor.enter(match placement.indentation {
        0 => Block::Explicit,
        column => Block::Implicit(column),
    });
    parser.module.declarations = parser.recovering_items(Level::Top);
    if parser.cursor.token().kind != TokenKind::End {
        let _: Parse<()> = parser.expected("a declaration");
    }
    parser.module
}

/// Every name that `text` mentions, whether or not it parses.
pub fn mentioned_names(text: &str, extensions: Extensions) -> Vec<Path> {
    use TokenKind::{ConId, QualifiedConId, QualifiedVarId, VarId};
    let is_name = |token: &&Token| {
        names::is_symbol(token.kind)
            || matches!(token.kind, VarId | ConId | QualifiedVarId | QualifiedConId)
    };
    let tokens = lex(text, extensions).tokens;
    let mut mentioned: Vec<Path> =
        tokens.iter().filter(is_name).map(|token| names::path_of(text, token)).collect();
    // An unclosed string or a quotation may have swallowed code.
    for token in tokens.iter().filter(|token| matches!(token.kind, TokenKind::Error(_))) {
        let inside = text[token.span.range()].replace(['"', '{'], " ").replace("--", "  ");
        let words = lex(&inside, Extensions::default()).tokens;
        let words = words.iter().filter(is_name).map(|word| names::path_of(&inside, word));
        mentioned.extend(words.map(|word| Path { span: token.span, ..word }));
    }
    mentioned
}

/// An error has been recorded, and the current declaration is given up.
struct Stop;

type Parse<T> = Result<T, Stop>;

struct Parser<'a> {
    text: &'a str,
    tokens: &'a [Token],
    cursor: Cursor<'a>,
    extensions: Extensions,
    depth: Depth,
    nesting: u32,
    module: Module,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str, tokens: &'a [Token], extensions: Extensions, depth: Depth) -> Parser<'a> {
        Parser {
            text,
            tokens,
            cursor: Cursor::new(tokens),
            extensions,
            depth,
            nesting: 0,
            module: Module::default(),
        }
    }

    #[inline]
    fn peek(&self) -> TokenKind {
        self.cursor.peek()
    }

    /// The kind of the token at `index`, layout aside.
    #[inline]
    fn kind_at(&self, index: usize) -> TokenKind {
        self.tokens.get(index).map_or(TokenKind::End, |token| token.kind)
    }

    /// The kind of the token `distance` after the next, layout aside.
    #[inline]
    fn peek_past(&self, distance: usize) -> TokenKind {
        self.kind_at(self.cursor.index() + distance)
    }

    fn text_at(&self, index: usize) -> &'a str {
        self.tokens.get(index).map_or("", |token| &self.text[token.span.range()])
    }

    fn token_text(&self) -> &'a str {
        self.text_at(self.cursor.index())
    }

    #[inline]
    fn at(&self, kind: TokenKind) -> bool {
        self.peek() == kind
    }

    /// Whether the next token is this word or operator, which is not reserved.
    fn at_word(&self, word: &str) -> bool {
        matches!(self.peek(), TokenKind::VarId | TokenKind::VarSym | TokenKind::Bang)
            && self.token_text() == word
    }

    #[inline]
    fn advance(&mut self) {
        self.cursor.advance();
    }

    #[inline]
    fn eat(&mut self, kind: TokenKind) -> bool {
        let found = self.at(kind);
        if found {
            self.advance();
        }
        found
    }

    fn eat_word(&mut self, word: &str) -> bool {
        let found = self.at_word(word);
        if found {
            self.advance();
        }
        found
    }

    fn expect(&mut self, kind: TokenKind, wanted: &str) -> Parse<()> {
        if self.eat(kind) { Ok(()) } else { self.expected(wanted) }
    }

    /// Where the next token starts.
    #[inline]
    fn start(&self) -> u32 {
        self.cursor.token().span.start
    }

    /// From `start` to the end of the last token read.
    #[inline]
    fn since(&self, start: u32) -> Span {
        Span::new(start, self.tokens[self.cursor.index().saturating_sub(1)].span.end.max(start))
    }

    fn has(&self, extension: Extension) -> bool {
        self.extensions.has(extension)
    }

    #[cold]
    fn fail<T>(&mut self, kind: ErrorKind, span: Span, message: impl Into<String>) -> Parse<T> {
        self.module.errors.push(SyntaxError::new(kind, span, message));
        Err(Stop)
    }

    #[cold]
    fn expected<T>(&mut self, wanted: &str) -> Parse<T> {
        let token = self.cursor.token();
        let found = match self.peek() {
            TokenKind::Error(fault) => {
                let (kind, message) = fault.message();
                let first_line = self.token_text().lines().next().unwrap_or_default();
                return self.fail(
                    kind,
                    Span::from(0..first_line.len()).shifted(token.span.start),
                    message,
                );
            }
            TokenKind::Tick => {
                return self.fail(
                    ErrorKind::Lexical,
                    token.span,
                    "this character literal is malformed",
                );
            }
            _ if token.kind == TokenKind::End => "the end of the declaration".to_owned(),
            TokenKind::NextItem | TokenKind::BlockEnd => {
                "a line that is not indented far enough".to_owned()
            }
            TokenKind::String => "a string".to_owned(),
            TokenKind::Pragma => "a pragma".to_owned(),
            _ => format!("`{}`", self.token_text()),
        };
        self.fail(ErrorKind::Parse, token.span, format!("expected {wanted}, but found {found}"))
    }

    /// Refuses the construct at the next token. `feature` is plural, and names its extension.
    #[cold]
    fn unsupported<T>(&mut self, feature: &str) -> Parse<T> {
        self.fail(
            ErrorKind::Unsupported,
            self.cursor.token().span,
            format!("{feature} are not supported"),
        )
    }

    /// Refuses the construct at the next token if `extension` gives it another meaning.
    #[inline]
    fn refuse_under(&mut self, extension: Extension) -> Parse<()> {
        if !self.has(extension) {
            return Ok(());
        }
        let message = format!("the {} extension is not supported", extension.name());
        self.fail(ErrorKind::Unsupported, self.cursor.token().span, message)
    }

    /// Refuses the construct at the next token unless `extension` is on.
    fn require(&mut self, extension: Extension, construct: &str) -> Parse<()> {
        if self.has(extension) {
            return Ok(());
        }
        let message = format!("{construct} needs the {} extension", extension.name());
        self.fail(ErrorKind::Extension, self.cursor.token().span, message)
    }

    /// Runs `inner` one level deeper. Every cycle in the grammar passes through here.
    #[inline]
    fn nested<T>(&mut self, inner: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        if self.nesting > limits::NESTING_DEPTH {
            let message = format!("this nests deeper than the limit of {}", limits::NESTING_DEPTH);
            return self.fail(ErrorKind::Nesting, self.cursor.token().span, message);
        }
        self.nesting += 1;
        let parsed = with_stack(|| inner(self));
        self.nesting -= 1;
        parsed
    }

    /// One `item` or more, with `separator` between them.
    fn separated<T>(
        &mut self,
        separator: TokenKind,
        mut item: impl FnMut(&mut Self) -> Parse<T>,
    ) -> Parse<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Any number of `item`s with commas between them, and then `closer`.
    fn list_until<T>(
        &mut self,
        closer: TokenKind,
        item: impl FnMut(&mut Self) -> Parse<T>,
    ) -> Parse<Vec<T>> {
        let items =
            if self.at(closer) { Vec::new() } else { self.separated(TokenKind::Comma, item)? };
        self.expect(
            closer,
            if closer == TokenKind::CloseParen { "`,` or `)`" } else { "`,` or `]`" },
        )?;
        Ok(items)
    }

    /// Reads `,,)` if that comes next, and gives the size of the tuple that it constructs.
    fn tuple_constructor(&mut self) -> Option<usize> {
        let first = self.cursor.index();
        let commas =
            self.tokens[first..].iter().take_while(|token| token.kind == TokenKind::Comma).count();
        if self.peek() != self.kind_at(first) || self.peek_past(commas) != TokenKind::CloseParen {
            return None;
        }
        self.cursor.seek(first + commas + 1);
        Some(if commas == 0 { 0 } else { commas + 1 })
    }
}
