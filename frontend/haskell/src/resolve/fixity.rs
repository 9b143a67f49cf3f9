//! Grouping a sequence of operators by their fixities, for expressions, patterns and types alike.

use thunkwise_haskell_syntax::Span;
use thunkwise_haskell_syntax::ast::{Associativity, Element, Fixity, Path};

use super::resolver::Resolver;

const NEGATION: Fixity = Fixity { associativity: Associativity::Left, precedence: 6 };

/// The fixity of `:`.
pub(super) const CONS: Fixity = Fixity { associativity: Associativity::Right, precedence: 5 };

/// The fixity of `~`.
pub(super) const EQUALITY: Fixity = Fixity { associativity: Associativity::None, precedence: 4 };

/// How the nodes of one kind are put together.
pub(super) trait Operand: Copy {
    type Resolved: Copy;
    type Operator;

    fn resolve(self, resolver: &mut Resolver<'_>) -> Self::Resolved;

    fn operator(resolver: &mut Resolver<'_>, path: Path) -> (Self::Operator, Fixity);

    fn apply(
        resolver: &mut Resolver<'_>,
        operator: Self::Operator,
        operands: [Self::Resolved; 2],
        span: Span,
    ) -> Self::Resolved;

    /// Only expressions have a prefix minus.
    fn negate(_: &mut Resolver<'_>, operand: Self::Resolved, _: Span) -> Self::Resolved {
        operand
    }
}

/// An operator as it takes part in grouping. A prefix minus has no path.
#[derive(Clone, Copy)]
pub(super) struct Rank {
    pub path: Option<Path>,
    pub fixity: Fixity,
}

impl std::fmt::Display for Rank {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let keyword = match self.fixity.associativity {
            Associativity::Left => "infixl",
            Associativity::Right => "infixr",
            Associativity::None => "infix",
        };
        match self.path {
            Some(path) => write!(out, "`{path}` ({keyword} {})", self.fixity.precedence),
            None => write!(out, "a prefix `-` ({keyword} {})", self.fixity.precedence),
        }
    }
}

/// Which of two operators takes the operand between them; `None` if neither may.
fn winner(left: Fixity, right: Fixity) -> Associativity {
    match left.precedence.cmp(&right.precedence) {
        std::cmp::Ordering::Greater => Associativity::Left,
        std::cmp::Ordering::Less => Associativity::Right,
        std::cmp::Ordering::Equal if left.associativity == right.associativity => {
            left.associativity
        }
        std::cmp::Ordering::Equal => Associativity::None,
    }
}

/// An operator that waits for its right operand, with its left one if it has one.
struct Waiting<Id: Operand> {
    rank: Rank,
    left: Option<(Id::Resolved, Id::Operator)>,
    start: u32,
}

/// The result of grouping, with the operator that ends up outermost.
pub(super) struct Grouped<Node> {
    pub node: Node,
    pub outermost: Option<Rank>,
}

impl Resolver<'_> {
    /// `None` only for a sequence that the parser does not make.
    pub(super) fn group<Id: Operand>(
        &mut self,
        elements: &[Element<Id>],
    ) -> Option<Grouped<Id::Resolved>> {
        let mut waiting: Vec<Waiting<Id>> = Vec::new();
        let mut operand = None;
        for &element in elements {
            match element {
                Element::Operand(id, span) => operand = Some((id.resolve(self), span)),
                Element::Negation(span) => {
                    let rank = Rank { path: None, fixity: NEGATION };
                    if let Some(before) = waiting
                        .last()
                        .filter(|before| before.rank.fixity.precedence >= NEGATION.precedence)
                    {
                        self.report_clash(before.rank, rank, span);
                    }
                    waiting.push(Waiting { rank, left: None, start: span.start });
                }
                Element::Operator(path) => {
                    let (operator, fixity) = Id::operator(self, path);
                    let (rank, mut left) = (Rank { path: Some(path), fixity }, operand.take()?);
                    while let Some(before) = waiting
                        .pop_if(|before| winner(before.rank.fixity, fixity) != Associativity::Right)
                    {
                        if winner(before.rank.fixity, fixity) == Associativity::None {
                            self.report_clash(
                                before.rank,
                                rank,
                                Span::new(before.start, path.span.end),
                            );
                        }
                        left = self.complete(before, left);
                    }
                    waiting.push(Waiting {
                        rank,
                        left: Some((left.0, operator)),
                        start: left.1.start,
                    });
                }
            }
        }
        let outermost = waiting.first().map(|first| first.rank);
        let (node, _) =
            waiting.into_iter().rfold(operand?, |right, before| self.complete(before, right));
        Some(Grouped { node, outermost })
    }

    fn complete<Id: Operand>(
        &mut self,
        waiting: Waiting<Id>,
        (right, span): (Id::Resolved, Span),
    ) -> (Id::Resolved, Span) {
        let span = Span::new(waiting.start, span.end);
        match waiting.left {
            Some((left, operator)) => (Id::apply(self, operator, [left, right], span), span),
            None => (Id::negate(self, right, span), span),
        }
    }

    /// Reports `inner` unless it holds together on `side` of `outer`.
    pub(super) fn check_inner(
        &mut self,
        outer: Rank,
        inner: Rank,
        side: Associativity,
        span: Span,
    ) {
        let (left, right) =
            if side == Associativity::Left { (inner, outer) } else { (outer, inner) };
        if winner(left.fixity, right.fixity) != side {
            self.report_clash(left, right, span);
        }
    }

    /// After an error, an operator's fixity may be a guess, and is not complained of.
    fn report_clash(&mut self, left: Rank, right: Rank, span: Span) {
        if !self.has_failed {
            self.report(
                "syntax/fixity",
                span,
                format!("{left} and {right} cannot be mixed without parentheses"),
            );
        }
    }
}
