//! Text to tokens. The lexer allocates only its two lists: it interns no name and computes no
//! literal's value, so that text whose tree is never needed costs little.

mod characters;
mod literal;

pub(crate) use self::characters::is_large;
use self::characters::{is_small, is_symbol, name_length, symbol_length};
pub use self::literal::literal_value;
use crate::lines::next_column;
use crate::{Comment, CommentKind, Extension, Extensions, LexError, Span, Token, TokenKind};

/// The tokens and comments of a text, in order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lexed {
    /// The last is [`TokenKind::End`].
    pub tokens: Vec<Token>,
    /// Everything else that is not space.
    pub comments: Vec<Comment>,
}

/// Splits `text` into tokens. Text that is no token becomes a [`TokenKind::Error`].
pub fn lex(text: &str, extensions: Extensions) -> Lexed {
    lex_from_column(text, extensions, 1)
}

pub(crate) fn lex_from_column(text: &str, extensions: Extensions, column: u16) -> Lexed {
    let mut lexer = Lexer {
        text,
        extensions,
        offset: 0,
        column: u32::from(column),
        starts_line: true,
        is_ascii: text.is_ascii(),
        open_brackets: Default::default(),
        lexed: Lexed { tokens: Vec::with_capacity(text.len() / 4 + 2), comments: Vec::new() },
    };
    lexer.run();
    lexer.lexed
}

struct Lexer<'a> {
    text: &'a str,
    extensions: Extensions,
    offset: usize,
    column: u32,
    starts_line: bool,
    /// Whether each byte of the text is one character.
    is_ascii: bool,
    /// The tokens not yet closed, for each kind of bracket.
    open_brackets: [Vec<u32>; 3],
    lexed: Lexed,
}

impl<'a> Lexer<'a> {
    fn run(&mut self) {
        let bytes = self.text.as_bytes();
        while let Some(&byte) = bytes.get(self.offset) {
            match byte {
                b' ' => self.advance_ascii(
                    bytes[self.offset..].iter().take_while(|&&next| next == b' ').count(),
                ),
                b'\n' => {
                    self.offset += 1;
                    self.column = 1;
                    self.starts_line = true;
                }
                b'a'..=b'z' | b'_' => self.small_name(),
                b'A'..=b'Z' => self.large_name(),
                b'0'..=b'9' => self.number(0),
                b'(' if self.opens_unboxed_tuple() => {
                    self.push(TokenKind::Error(LexError::UnboxedTuples), 2)
                }
                b'(' => self.open(TokenKind::OpenParen, 0),
                b')' => self.close(TokenKind::CloseParen, 0),
                b'[' => self.open_bracket(),
                b']' => self.close(TokenKind::CloseBracket, 1),
                b'{' if bytes.get(self.offset + 1) == Some(&b'-') => self.block_comment(),
                b'{' => self.open(TokenKind::OpenBrace, 2),
                b'}' => self.close(TokenKind::CloseBrace, 2),
                b',' => self.push(TokenKind::Comma, 1),
                b';' => self.push(TokenKind::Semicolon, 1),
                b'`' => self.push(TokenKind::Backtick, 1),
                b'"' => self.quoted(literal::scan_string(self.rest())),
                b'\'' => self.quoted(literal::scan_character(self.rest())),
                _ => self.other_character(),
            }
        }
        (self.column, self.starts_line) = (0, true);
        self.push(TokenKind::End, 0);
    }

    fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    fn has(&self, extension: Extension) -> bool {
        self.extensions.has(extension)
    }

    #[inline]
    fn advance_ascii(&mut self, length: usize) {
        self.offset += length;
        self.column += length as u32;
    }

    /// Moves over text that may hold tabs, line ends and wide characters.
    fn advance(&mut self, length: usize) {
        let passed = &self.text.as_bytes()[self.offset..self.offset + length];
        self.offset += length;
        for &byte in passed {
            match byte {
                b'\n' => self.column = 1,
                0x80..0xC0 => {}
                _ => self.column = next_column(self.column, char::from(byte)),
            }
        }
    }

    #[inline]
    fn push(&mut self, kind: TokenKind, length: usize) {
        self.lexed.tokens.push(Token {
            kind,
            starts_line: std::mem::take(&mut self.starts_line),
            column: u16::try_from(self.column).unwrap_or(u16::MAX),
            span: Span::from(self.offset..self.offset + length),
            partner: 0,
        });
        let may_hold_space =
            matches!(kind, TokenKind::String | TokenKind::Pragma | TokenKind::Error(_));
        if self.is_ascii && !may_hold_space {
            self.advance_ascii(length)
        } else {
            self.advance(length)
        }
    }

    fn open(&mut self, kind: TokenKind, bracket: usize) {
        self.open_brackets[bracket].push(self.lexed.tokens.len() as u32);
        self.push(kind, 1);
    }

    fn close(&mut self, kind: TokenKind, bracket: usize) {
        if let Some(open) = self.open_brackets[bracket].pop() {
            self.lexed.tokens[open as usize].partner = self.lexed.tokens.len() as u32;
        }
        self.push(kind, 1);
    }

    fn opens_unboxed_tuple(&self) -> bool {
        self.has(Extension::UnboxedTuples)
            && self.rest().starts_with("(#")
            && symbol_length(&self.rest()[1..]) == 1
    }

    /// A quotation is one token, because what it holds need not be Haskell.
    fn open_bracket(&mut self) {
        let (template, quasi) =
            (self.has(Extension::TemplateHaskell), self.has(Extension::QuasiQuotes));
        if template || quasi {
            let inside = &self.rest()[1..];
            let after = inside
                .trim_start_matches(|c: char| c.is_alphanumeric() || matches!(c, '.' | '_' | '\''));
            let feature = match &inside[..inside.len() - after.len()] {
                _ if !after.starts_with('|') => None,
                "" | "e" | "d" | "t" | "p" if template => Some(LexError::TemplateHaskell),
                "" => None,
                _ => quasi.then_some(LexError::QuasiQuotes),
            };
            if let Some(feature) = feature {
                let length = self.rest().find("|]").map_or(self.rest().len(), |end| end + 2);
                return self.push(TokenKind::Error(feature), length);
            }
        }
        self.open(TokenKind::OpenBracket, 1);
    }

    fn other_character(&mut self) {
        let Some(character) = self.rest().chars().next() else { return };
        if is_symbol(character) {
            self.symbol();
        } else if character.is_whitespace() {
            self.advance(character.len_utf8());
        } else if is_large(character) {
            self.large_name();
        } else if is_small(character) {
            self.small_name();
        } else {
            self.push(TokenKind::Error(LexError::StrayCharacter), character.len_utf8());
        }
    }

    /// `length`, extended over the `#`s that follow if `MagicHash` is on.
    #[inline]
    fn with_hashes(&self, length: usize) -> usize {
        if !self.has(Extension::MagicHash) {
            return length;
        }
        length + self.rest()[length..].bytes().take_while(|&byte| byte == b'#').count()
    }

    fn small_name(&mut self) {
        let rest = self.rest();
        let length = self.with_hashes(name_length(rest));
        let kind = match &rest[..length] {
            "mdo" | "rec" if self.has(Extension::RecursiveDo) => {
                TokenKind::Error(LexError::RecursiveDo)
            }
            "proc" if self.has(Extension::Arrows) => TokenKind::Error(LexError::Arrows),
            word => keyword(word),
        };
        self.push(kind, length);
    }

    /// A constructor, or a module name with whatever it qualifies.
    fn large_name(&mut self) {
        let rest = self.rest();
        let (mut kind, mut length) = (TokenKind::ConId, name_length(rest));
        while let Some(after) = rest[length..].strip_prefix('.') {
            match after.chars().next() {
                Some(first) if is_large(first) => {
                    (kind, length) = (TokenKind::QualifiedConId, length + 1 + name_length(after));
                    continue;
                }
                Some(first) if is_small(first) => {
                    (kind, length) = (TokenKind::QualifiedVarId, length + 1 + name_length(after));
                    if self.has(Extension::QualifiedDo) && rest[..length].ends_with(".do") {
                        kind = TokenKind::Error(LexError::QualifiedDo);
                    }
                }
                Some(first) if is_symbol(first) => {
                    kind = if first == ':' {
                        TokenKind::QualifiedConSym
                    } else {
                        TokenKind::QualifiedVarSym
                    };
                    length += 1 + symbol_length(after);
                }
                _ => {}
            }
            break;
        }
        self.push(kind, self.with_hashes(length));
    }

    fn number(&mut self, sign_length: usize) {
        let (kind, length) = literal::scan_number(&self.rest()[sign_length..], self.extensions);
        self.push(kind, self.with_hashes(sign_length + length));
    }

    fn quoted(&mut self, (kind, length): (TokenKind, usize)) {
        match kind {
            TokenKind::Tick if self.has(Extension::TemplateHaskell) => {
                self.push(TokenKind::Error(LexError::TemplateHaskell), length);
            }
            _ => self.push(kind, self.with_hashes(length)),
        }
    }

    fn symbol(&mut self) {
        let rest = self.rest();
        let length = symbol_length(rest);
        let unicode = self.has(Extension::UnicodeSyntax);
        let kind = match &rest[..length] {
            "=" => TokenKind::Equals,
            "->" => TokenKind::RightArrow,
            "::" => TokenKind::DoubleColon,
            "|" => TokenKind::Bar,
            "<-" => TokenKind::LeftArrow,
            "=>" => TokenKind::DoubleArrow,
            "\\" => TokenKind::Backslash,
            ".." => TokenKind::DotDot,
            "@" => TokenKind::At,
            "~" => TokenKind::Tilde,
            "-" if self.starts_negative_literal() => return self.number(1),
            "-" => TokenKind::Minus,
            "!" if self.has(Extension::BangPatterns) && self.is_prefix(1) => TokenKind::Bang,
            "$" | "$$" if self.has(Extension::TemplateHaskell) && self.is_prefix(length) => {
                TokenKind::Error(LexError::TemplateHaskell)
            }
            "?" if self.has(Extension::ImplicitParams) && self.is_prefix(1) => {
                TokenKind::Error(LexError::ImplicitParams)
            }
            "#" if self.has(Extension::OverloadedLabels) && self.is_prefix(1) => {
                TokenKind::Error(LexError::OverloadedLabels)
            }
            "." if self.has(Extension::OverloadedRecordDot) && rest[1..].starts_with(is_small) => {
                TokenKind::Error(LexError::OverloadedRecordDot)
            }
            "→" if unicode => TokenKind::RightArrow,
            "←" if unicode => TokenKind::LeftArrow,
            "⇒" if unicode => TokenKind::DoubleArrow,
            "∷" if unicode => TokenKind::DoubleColon,
            symbol if symbol.starts_with(':') => TokenKind::ConSym,
            symbol if length > 1 && symbol.bytes().all(|byte| byte == b'-') => {
                return self.line_comment();
            }
            _ if self.column == 1 && is_marker_line(rest) => return self.line_comment(),
            _ => TokenKind::VarSym,
        };
        self.push(kind, length);
    }

    /// Whether the operator here is set apart from what precedes it and touches what follows.
    fn is_prefix(&self, length: usize) -> bool {
        let before = &self.text[..self.offset];
        let after = &self.rest()[length..];
        let in_atom = |c: char| c.is_alphanumeric() || matches!(c, '_' | '"' | '\'');
        let closes = before.ends_with(|c| in_atom(c) || matches!(c, ')' | ']' | '}'))
            && !before.ends_with("-}");
        !closes && after.starts_with(|c| in_atom(c) || matches!(c, '(' | '['))
    }

    fn starts_negative_literal(&self) -> bool {
        let digits = &self.rest()[1..];
        let is_unboxed =
            || digits[literal::scan_number(digits, self.extensions).1..].starts_with('#');
        digits.starts_with(|c: char| c.is_ascii_digit())
            && (self.has(Extension::NegativeLiterals)
                || self.has(Extension::MagicHash) && is_unboxed())
            && self.is_prefix(1)
    }

    fn line_comment(&mut self) {
        let rest = self.rest();
        let line = &rest[..rest.find('\n').unwrap_or(rest.len())];
        let end = self.offset + line.strip_suffix('\r').unwrap_or(line).len();
        self.lexed
            .comments
            .push(Comment { kind: CommentKind::Line, span: Span::from(self.offset..end) });
        self.offset = end;
    }

    fn block_comment(&mut self) {
        let rest = self.rest();
        match block_comment_length(rest.as_bytes()) {
            Some(length) if is_token_pragma(&rest[..length]) => {
                self.push(TokenKind::Pragma, length)
            }
            Some(length) => {
                let span = Span::from(self.offset..self.offset + length);
                self.lexed.comments.push(Comment { kind: CommentKind::Block, span });
                self.advance(length);
            }
            None => self.push(TokenKind::Error(LexError::UnclosedComment), rest.len()),
        }
    }
}

/// The length of the comment that starts `text`, with the comments nested in it.
pub(crate) fn block_comment_length(text: &[u8]) -> Option<usize> {
    let (mut depth, mut offset) = (1, 2);
    while depth > 0 {
        match text.get(offset..offset + 2)? {
            b"{-" => (depth, offset) = (depth + 1, offset + 2),
            b"-}" => (depth, offset) = (depth - 1, offset + 2),
            _ => offset += 1,
        }
    }
    Some(offset)
}

/// The words of a pragma, the first of which names it.
pub(crate) fn pragma_words(comment: &str) -> impl Iterator<Item = &str> {
    let inside = comment.strip_prefix("{-#").and_then(|open| open.strip_suffix("#-}"));
    inside.unwrap_or_default().split_whitespace()
}

fn is_token_pragma(comment: &str) -> bool {
    const NAMES: &[&str] =
        &["INLINE", "SCC", "OVERLAPPING", "OVERLAPPABLE", "OVERLAPS", "INCOHERENT"];
    pragma_words(comment)
        .next()
        .is_some_and(|word| NAMES.iter().any(|name| name.eq_ignore_ascii_case(word)))
}

/// Lines that a shell or another preprocessor leaves for GHC to pass over.
fn is_marker_line(line: &str) -> bool {
    let numbered = |rest: &str| rest.starts_with(|c: char| c.is_ascii_digit());
    ["#!", "#line ", "#pragma "].iter().any(|start| line.starts_with(start))
        || line.strip_prefix("# ").is_some_and(numbered)
}

#[inline]
fn keyword(word: &str) -> TokenKind {
    match word {
        "_" => TokenKind::Underscore,
        "case" => TokenKind::Case,
        "class" => TokenKind::Class,
        "data" => TokenKind::Data,
        "default" => TokenKind::Default,
        "deriving" => TokenKind::Deriving,
        "do" => TokenKind::Do,
        "else" => TokenKind::Else,
        "if" => TokenKind::If,
        "import" => TokenKind::Import,
        "in" => TokenKind::In,
        "infix" => TokenKind::Infix,
        "infixl" => TokenKind::Infixl,
        "infixr" => TokenKind::Infixr,
        "instance" => TokenKind::Instance,
        "let" => TokenKind::Let,
        "module" => TokenKind::Module,
        "newtype" => TokenKind::Newtype,
        "of" => TokenKind::Of,
        "then" => TokenKind::Then,
        "type" => TokenKind::Type,
        "where" => TokenKind::Where,
        _ => TokenKind::VarId,
    }
}

/// The qualifier and the name in the text of a qualified token.
pub(crate) fn split_qualified(text: &str) -> (&str, &str) {
    let mut start = 0;
    while text[start..].starts_with(is_large) {
        let end = start + name_length(&text[start..]);
        if !text[end..].starts_with('.') {
            break;
        }
        start = end + 1;
    }
    (&text[..start.saturating_sub(1)], &text[start..])
}
