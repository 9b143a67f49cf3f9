//! What stands at each offset of a file, for tools that edit it.

use crate::{Comment, CommentKind, Prepared, Span, Token, TokenKind, lex};

/// What an offset is in the middle of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Region {
    /// Between two tokens: a comment may be put here.
    Code,
    /// Inside a token. At the end of a line, that is a string gap or a pragma.
    Token,
    /// Inside a line comment, or at its end.
    LineComment,
    /// Inside a block comment or a pragma.
    BlockComment,
    /// In the prose of a literate file.
    Prose,
    /// In a preprocessor directive, a macro call, or text that a conditional leaves out.
    Preprocessor,
}

/// The tokens and comments of a file as it was written, with spans in the original text.
#[derive(Clone, Debug)]
pub struct Surface {
    /// The tokens in order, without those that macros and `#include` produce.
    pub tokens: Vec<Token>,
    /// The comments in order.
    pub comments: Vec<Comment>,
    prose: Vec<Span>,
    replaced: Vec<Span>,
}

impl Surface {
    /// Lexes the file whose text is `original`.
    pub fn new(original: &str, prepared: &Prepared) -> Surface {
        let mut lexed = lex(prepared.program(original), prepared.extensions);
        let relocate = |span: &mut Span| {
            let written = !prepared.is_generated(span.start);
            *span = prepared.original_span(*span);
            written
        };
        lexed.tokens.retain_mut(|token| token.kind != TokenKind::End && relocate(&mut token.span));
        lexed.comments.retain_mut(|comment| relocate(&mut comment.span));
        Surface {
            tokens: lexed.tokens,
            comments: lexed.comments,
            prose: prepared.prose.clone(),
            replaced: prepared.map.replaced().collect(),
        }
    }

    /// What text inserted at `offset` would become part of.
    pub fn region(&self, offset: u32) -> Region {
        let last_from = |spans: &[Span]| {
            spans[..spans.partition_point(|span| span.start <= offset)].last().copied()
        };
        if last_from(&self.prose).is_some_and(|prose| prose.contains(offset)) {
            return Region::Prose;
        }
        if last_from(&self.replaced).is_some_and(|replaced| replaced.contains(offset)) {
            return Region::Preprocessor;
        }
        let comments = self.comments.partition_point(|comment| comment.span.start < offset);
        let tokens = self.tokens.partition_point(|token| token.span.start < offset);
        match (self.comments[..comments].last(), self.tokens[..tokens].last()) {
            (Some(Comment { kind: CommentKind::Line, span }), _) if offset <= span.end => {
                Region::LineComment
            }
            (Some(comment), _) if offset < comment.span.end => Region::BlockComment,
            (_, Some(token)) if offset < token.span.end => Region::Token,
            _ => Region::Code,
        }
    }
}
