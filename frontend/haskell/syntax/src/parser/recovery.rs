//! Finding the end of a declaration without parsing it: to pass over its body in an outline, and to
//! go on after an error.

use super::Parser;
use super::binding::LeftSide;
use super::block::Level;
use crate::TokenKind::*;
use crate::ast::Broken;
use crate::{Block, LexError};

impl Parser<'_> {
    /// The index after the token at `index` and, if that is a brace, after all that it encloses.
    fn step(&self, index: usize) -> usize {
        let token = &self.tokens[index];
        if token.kind == OpenBrace { index.max(token.partner as usize) + 1 } else { index + 1 }
    }

    /// Moves to the end of the declaration that starts at the token `first`, if indentation alone
    /// shows where that is. A semicolon may belong to any block, and a `do` block may go on in the
    /// declaration's own column.
    pub(super) fn skip_declaration(&mut self, first: usize) -> bool {
        let indentation = self.cursor.indentation();
        if indentation == 0 {
            return false;
        }
        let mut index = self.step(first);
        loop {
            let token = &self.tokens[index];
            if token.starts_line && token.column <= indentation {
                let is_end = self.kind_at(index - 1) != Do;
                if is_end {
                    self.cursor.seek(index);
                }
                return is_end;
            }
            if matches!(token.kind, Semicolon | CloseBrace) {
                return false;
            }
            index = self.step(index);
        }
    }

    /// After an error in the item that starts at the token `first`, moves to the next item of the
    /// same block. Gives what the item seems to define, unless it is an import.
    pub(super) fn recover(
        &mut self,
        first: usize,
        open_blocks: usize,
        level: Level,
    ) -> Option<Broken> {
        let failed = self.cursor.index();
        self.cursor.close_blocks_to(open_blocks);
        let end = self.next_item(first, failed);
        self.cursor.seek(first);
        self.cursor.ignore_indentation();
        let broken = (!self.at(Import)).then(|| self.defined_names(end));
        let is_splice =
            matches!(self.peek(), Error(LexError::TemplateHaskell | LexError::QuasiQuotes));
        let is_family = matches!(self.peek(), Data | Newtype | Type)
            && (level != Level::Top || self.peek_past(1) == Instance && !self.at(Type));
        let swallows_rest = self.kind_at(end - 1) == Error(LexError::UnclosedComment);
        self.module.has_unknown_names |=
            broken.is_none() || is_splice || is_family || swallows_rest;
        self.cursor.seek(end);
        broken
    }

    fn next_item(&self, first: usize, failed: usize) -> usize {
        let indentation = self.cursor.indentation();
        let in_braces = self.cursor.blocks().contains(&Block::Explicit);
        let mut passed = None;
        let mut index = self.step(first);
        loop {
            let token = &self.tokens[index];
            let is_boundary = match token.kind {
                End => true,
                CloseBrace if in_braces => true,
                Semicolon if indentation == 0 => index >= failed,
                _ => token.starts_line && token.column <= indentation,
            };
            if is_boundary && index >= failed {
                // The line of the error is a new declaration, if a `do` block has run into it.
                return passed.filter(|_| index > failed).unwrap_or(index);
            }
            if is_boundary {
                passed = Some(index);
            }
            index = self.step(index);
        }
    }

    fn defined_names(&self, end: usize) -> Broken {
        let first = self.cursor.index();
        let is_name =
            |&index: &usize| matches!(self.kind_at(index), VarId | VarSym | ConId | ConSym);
        let values = match self.peek() {
            Data | Newtype | Type if matches!(self.text_at(first + 1), "instance" | "role") => {
                Vec::new()
            }
            Data | Newtype | Type | Class => return self.declared_type(end),
            _ if self.at_foreign() => {
                let before_type =
                    (first..end).take_while(|&index| self.kind_at(index) != DoubleColon);
                before_type
                    .filter(is_name)
                    .last()
                    .filter(|_| self.peek_past(1) == Import)
                    .into_iter()
                    .collect()
            }
            _ if self.at_pattern_synonym() => (first..end)
                .find(|&index| matches!(self.kind_at(index), ConId | ConSym))
                .into_iter()
                .collect(),
            Default => (first..end.min(first + 3))
                .find(is_name)
                .filter(|&index| self.kind_at(index) != ConId)
                .into_iter()
                .collect(),
            kind if kind.is_keyword() => Vec::new(),
            _ => match self.left_side() {
                LeftSide::Prefix | LeftSide::Signature | LeftSide::Unfinished => (first
                    ..end.min(first + 2))
                    .find(is_name)
                    .filter(|_| self.at_variable())
                    .into_iter()
                    .collect(),
                LeftSide::Infix(operator) => vec![operator],
                LeftSide::Parenthesised | LeftSide::Pattern => {
                    let left = (first..end)
                        .take_while(|&index| !matches!(self.kind_at(index), Equals | Bar));
                    left.filter(|&index| self.kind_at(index) == VarId).collect()
                }
            },
        };
        Broken { ty: None, values: values.into_iter().map(|index| self.ident_at(index)).collect() }
    }

    /// The name of a type or class, and its constructors, fields or methods.
    fn declared_type(&self, end: usize) -> Broken {
        let first = self.cursor.index();
        let head_end = (first..end)
            .find(|&index| matches!(self.kind_at(index), Equals | Where))
            .unwrap_or(end);
        let head =
            (first..head_end).rfind(|&index| self.kind_at(index) == DoubleArrow).unwrap_or(first);
        let ty = (head..head_end).find(|&index| matches!(self.kind_at(index), ConId | ConSym));
        let (has_constructors, has_signatures) =
            (matches!(self.peek(), Data | Newtype), self.kind_at(head_end) == Where);
        let mut values = Vec::new();
        let mut before_colons = false;
        let body_end =
            (head_end..end).find(|&index| self.kind_at(index) == Deriving).unwrap_or(end);
        for index in (head_end..body_end).rev() {
            let kind = self.kind_at(index);
            let starts_constructor =
                matches!(self.kind_at(index.saturating_sub(1)), Equals | Bar | DoubleArrow);
            let is_defined = match kind {
                VarId | VarSym => before_colons,
                ConId | ConSym if has_signatures => before_colons,
                ConId => has_constructors && starts_constructor,
                ConSym => has_constructors,
                _ => false,
            };
            before_colons = match kind {
                DoubleColon => true,
                Comma => values.last() == Some(&(index + 1)) && has_signatures,
                CloseParen => before_colons,
                _ => false,
            };
            if is_defined {
                values.push(index);
            }
        }
        let values = values.into_iter().rev().map(|index| self.ident_at(index)).collect();
        Broken { ty: ty.map(|index| self.ident_at(index)), values }
    }
}
