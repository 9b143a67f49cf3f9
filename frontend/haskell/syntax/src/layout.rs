//! The layout rule.
//!
//! Note [The parse-error rule]
//!
//! An implicit block also ends at any token that the grammar cannot take there:
//!
//! ```haskell
//! f = (case x of y -> y, let z = 1 in z)
//! ```
//!
//! So layout is no pass of its own. The parser opens a block, reads items while a separator follows,
//! and closes the block at whatever token it has then come to. A token that is wrong in the enclosing
//! construct as well is reported there.

use crate::{Token, TokenKind};

/// A block that a [`Cursor`] has opened.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Block {
    /// Between braces.
    Explicit,
    /// Items that start in this column.
    Implicit(u16),
    /// The guards of a multi-way `if`: ended by a line to the left of this column, but not divided.
    Guards(u16),
    /// An implicit block without items, because the next line is not indented enough.
    Empty,
}

/// Reads tokens, adding the separators and block ends that indentation implies.
#[derive(Clone, Debug)]
pub struct Cursor<'a> {
    tokens: &'a [Token],
    index: usize,
    blocks: Vec<Block>,
    /// Whether the token starts a line whose indentation has yet to take effect.
    new_line: bool,
    current: TokenKind,
}

impl<'a> Cursor<'a> {
    /// A cursor at the first of `tokens`, which must end with [`TokenKind::End`].
    pub fn new(tokens: &'a [Token]) -> Cursor<'a> {
        Cursor { tokens, index: 0, blocks: Vec::new(), new_line: false, current: tokens[0].kind }
    }

    /// What comes next: a token, [`TokenKind::NextItem`] or [`TokenKind::BlockEnd`].
    #[inline]
    pub fn peek(&self) -> TokenKind {
        self.current
    }

    /// The next token that is written in the text.
    #[inline]
    pub fn token(&self) -> &'a Token {
        &self.tokens[self.index]
    }

    /// The index of [`token`](Cursor::token).
    #[inline]
    pub fn index(&self) -> usize {
        self.index
    }

    /// Moves past what comes next, unless that is the end of a block or of the text.
    #[inline]
    pub fn advance(&mut self) {
        match self.current {
            TokenKind::BlockEnd | TokenKind::End => {}
            TokenKind::NextItem => self.ignore_indentation(),
            _ => self.seek(self.index + 1),
        }
    }

    /// Moves to the token at `index`.
    #[inline]
    pub fn seek(&mut self, index: usize) {
        self.index = index;
        self.new_line = self.token().starts_line;
        self.refresh();
    }

    /// Lets the next token continue the item before it, wherever it stands.
    pub fn ignore_indentation(&mut self) {
        self.new_line = false;
        self.refresh();
    }

    #[inline]
    fn refresh(&mut self) {
        let token = self.token();
        self.current = match self.blocks.last() {
            _ if !self.new_line => token.kind,
            Some(&(Block::Implicit(column) | Block::Guards(column))) if token.column < column => {
                TokenKind::BlockEnd
            }
            Some(&Block::Implicit(column)) if token.column == column => TokenKind::NextItem,
            Some(Block::Empty) => TokenKind::BlockEnd,
            _ => token.kind,
        };
    }

    /// The open blocks, from the outermost.
    pub fn blocks(&self) -> &[Block] {
        &self.blocks
    }

    /// A line in this column or to its left is no part of the current item.
    pub fn indentation(&self) -> u16 {
        match self.blocks.last() {
            Some(&Block::Implicit(column)) => column,
            Some(&Block::Guards(column)) => column - 1,
            _ => 0,
        }
    }

    /// Opens the block that follows a layout keyword, reading its `{` if it has one. A
    /// `nondecreasing` block may start in the column of the block around it.
    pub fn open_block(&mut self, nondecreasing: bool) -> Block {
        let (token, enclosing) = (self.token(), self.indentation());
        let block = match token.kind {
            TokenKind::OpenBrace => Block::Explicit,
            TokenKind::End => Block::Empty,
            _ if token.column > enclosing || nondecreasing && token.column == enclosing => {
                Block::Implicit(token.column)
            }
            _ if !token.starts_line => Block::Implicit(token.column),
            _ => Block::Empty,
        };
        self.enter(block);
        if block == Block::Explicit {
            self.advance();
        }
        block
    }

    /// Makes `block` the innermost, with the next token inside it. The braces of a record are an
    /// [`Block::Explicit`] too.
    pub fn enter(&mut self, block: Block) {
        self.blocks.push(block);
        self.new_line = block == Block::Empty;
        self.refresh();
    }

    /// Closes the innermost block. The caller reads a `}` after this. See Note [The parse-error rule].
    pub fn close_block(&mut self) {
        self.close_blocks_to(self.blocks.len().saturating_sub(1));
    }

    /// Closes all but the outermost `depth` blocks.
    pub fn close_blocks_to(&mut self, depth: usize) {
        self.blocks.truncate(depth);
        self.refresh();
    }

    /// The rest of the current item, outside brackets: of a bracketed part, only the opening token.
    pub fn ahead(&self) -> impl Iterator<Item = (usize, TokenKind)> + use<'a> {
        let (tokens, indentation, first) = (self.tokens, self.indentation(), self.index);
        let mut next = first;
        std::iter::from_fn(move || {
            use TokenKind::*;
            let (index, token) = (next, &tokens[next]);
            let outside = index != first && token.starts_line && token.column <= indentation;
            if outside
                || matches!(token.kind, CloseParen | CloseBracket | CloseBrace | Semicolon | End)
            {
                return None;
            }
            next = match token.kind {
                OpenParen | OpenBracket | OpenBrace if token.partner == 0 => tokens.len() - 1,
                _ => index.max(token.partner as usize) + 1,
            };
            Some((index, token.kind))
        })
    }
}
