//! Expressions and statements.

use super::names::is_symbol;
use super::{Parse, Parser};
use crate::TokenKind::{self, *};
use crate::ast::{Alternative, Element, Expr, ExprId, Node, Path, Statement, is_constructor_name};
use crate::{Block, ErrorKind, Extension, Span};

fn starts_atom(kind: TokenKind) -> bool {
    matches!(
        kind,
        VarId | ConId | QualifiedVarId | QualifiedConId | OpenParen | OpenBracket | Underscore
    ) || kind.is_literal()
}

fn starts_block_expression(kind: TokenKind) -> bool {
    matches!(kind, Backslash | Let | If | Case | Do)
}

fn named(path: Path) -> Expr {
    if is_constructor_name(path.name) { Expr::Constructor(path) } else { Expr::Variable(path) }
}

impl Parser<'_> {
    fn add_expr(&mut self, kind: Expr, start: u32) -> ExprId {
        let span = self.since(start);
        self.module.tree.add_expr(Node { kind, span })
    }

    pub(super) fn expression(&mut self) -> Parse<ExprId> {
        self.nested(|parser| {
            let start = parser.start();
            let mut elements = Vec::new();
            let last = parser.operators(&mut elements)?;
            parser.finish_expression(elements, last, start)
        })
    }

    /// Reads operands and operators into `elements`, except for the last operand, which is the
    /// result: most expressions have no other. Stops before an operator that `)` follows.
    fn operators(&mut self, elements: &mut Vec<Element<ExprId>>) -> Parse<(ExprId, Span)> {
        self.refuse_under(Extension::RebindableSyntax)?;
        loop {
            while matches!(self.peek(), Minus | Pragma) {
                if self.at(Minus) {
                    self.refuse_under(Extension::LexicalNegation)?;
                    elements.push(Element::Negation(self.cursor.token().span));
                }
                self.advance();
            }
            let start = self.start();
            let operand = (self.application()?, self.since(start));
            if !self.at_operator()
                || self.peek_past(if self.at(Backtick) { 3 } else { 1 }) == CloseParen
            {
                return Ok(operand);
            }
            if self.at(Minus) {
                self.refuse_under(Extension::LexicalNegation)?;
            }
            elements.extend([
                Element::Operand(operand.0, operand.1),
                Element::Operator(self.operator()?),
            ]);
        }
    }

    fn finish_expression(
        &mut self,
        mut elements: Vec<Element<ExprId>>,
        last: (ExprId, Span),
        start: u32,
    ) -> Parse<ExprId> {
        let mut expr = last.0;
        if !elements.is_empty() {
            elements.push(Element::Operand(last.0, last.1));
            expr = self.add_expr(Expr::Operators(elements), start);
        }
        if self.eat(DoubleColon) {
            let ty = self.ty()?;
            expr = self.add_expr(Expr::Annotated(expr, ty), start);
        }
        Ok(expr)
    }

    fn application(&mut self) -> Parse<ExprId> {
        let start = self.start();
        let is_block = starts_block_expression(self.peek());
        let mut function = if is_block { self.block_expression()? } else { self.atom()? };
        if is_block && !self.has(Extension::BlockArguments) {
            return Ok(function);
        }
        let mut arguments = Vec::new();
        loop {
            if starts_atom(self.peek()) {
                arguments.push(self.atom()?);
            } else if starts_block_expression(self.peek()) {
                self.require(
                    Extension::BlockArguments,
                    "a block as an argument, without `$` or parentheses,",
                )?;
                arguments.push(self.block_expression()?);
            } else {
                if !arguments.is_empty() {
                    function =
                        self.add_expr(Expr::Apply(function, std::mem::take(&mut arguments)), start);
                }
                if !self.at(At) {
                    return Ok(function);
                }
                if self.since(start).end == self.start() {
                    return self.fail(
                        ErrorKind::Parse,
                        self.cursor.token().span,
                        "an as-pattern cannot stand in an expression",
                    );
                }
                self.require(Extension::TypeApplications, "a type argument")?;
                self.advance();
                let ty = self.atomic_type()?;
                function = self.add_expr(Expr::TypeApply(function, ty), start);
            }
        }
    }

    fn block_expression(&mut self) -> Parse<ExprId> {
        let (start, keyword) = (self.start(), self.peek());
        self.advance();
        let kind = match keyword {
            Backslash if self.at(Case) => {
                self.require(Extension::LambdaCase, "`\\case`")?;
                self.advance();
                Expr::LambdaCase(self.block(false, Self::alternative)?)
            }
            Backslash => {
                let parameters = self.atomic_patterns()?;
                if parameters.is_empty() {
                    return self.expected("a pattern");
                }
                self.expect(RightArrow, "`->`")?;
                Expr::Lambda(parameters, self.expression()?)
            }
            Let => {
                let declarations = self.local_declarations()?;
                self.expect(In, "`in`")?;
                Expr::Let(declarations, self.expression()?)
            }
            If if self.at(Bar) || self.at(OpenBrace) => self.multi_way_if()?,
            If => Expr::If(
                self.expression()?,
                self.conditional_branch(Then, "`then`")?,
                self.conditional_branch(Else, "`else`")?,
            ),
            Case => {
                let scrutinee = self.expression()?;
                self.expect(Of, "`of`")?;
                Expr::Case(scrutinee, self.block(false, Self::alternative)?)
            }
            _ => self.do_block(start)?,
        };
        Ok(self.add_expr(kind, start))
    }

    /// In a `do` block, `then` and `else` may line up with their `if`.
    fn conditional_branch(&mut self, keyword: TokenKind, wanted: &str) -> Parse<ExprId> {
        if self.at_separator() && self.peek_past(usize::from(self.at(Semicolon))) == keyword {
            self.advance();
        }
        self.expect(keyword, wanted)?;
        self.expression()
    }

    fn multi_way_if(&mut self) -> Parse<Expr> {
        self.require(Extension::MultiWayIf, "an `if` with guards")?;
        let mut block = Block::Guards(self.cursor.token().column);
        if self.at(OpenBrace) {
            block = self.cursor.open_block(false);
        } else {
            self.cursor.enter(block);
        }
        if !self.at(Bar) {
            return self.expected("`|`");
        }
        let branches = self.guarded_branches(RightArrow)?;
        self.close(block, "`|` or `}`")?;
        Ok(Expr::MultiIf(branches))
    }

    fn alternative(&mut self) -> Parse<Alternative> {
        Ok(Alternative { pat: self.pattern()?, rhs: self.rhs(RightArrow)? })
    }

    fn do_block(&mut self, start: u32) -> Parse<Expr> {
        self.refuse_under(Extension::ApplicativeDo)?;
        let mut last_start = start;
        let mut statements =
            self.block(self.has(Extension::NondecreasingIndentation), |parser| {
                last_start = parser.start();
                parser.statement()
            })?;
        let message = match statements.pop() {
            Some(Statement::Expr(last)) => return Ok(Expr::Do(statements, last)),
            // The block was cut short by what is the real error.
            _ if matches!(self.peek(), Equals | RightArrow | LeftArrow | Error(_)) => {
                return self.expected("a statement");
            }
            Some(_) => "the last statement of a `do` block must be an expression",
            None => "this `do` block is empty",
        };
        self.fail(ErrorKind::Parse, self.since(last_start), message)
    }

    pub(super) fn statement(&mut self) -> Parse<Statement> {
        let start = self.start();
        if self.eat(Let) {
            let declarations = self.nested(Self::local_declarations)?;
            if !self.eat(In) {
                return Ok(Statement::Let(declarations));
            }
            let body = self.expression()?;
            return Ok(Statement::Expr(self.add_expr(Expr::Let(declarations, body), start)));
        }
        if !self.binds_ahead() {
            return Ok(Statement::Expr(self.expression()?));
        }
        let pat = self.annotated_pattern()?;
        self.expect(LeftArrow, "`<-`")?;
        Ok(Statement::Bind(pat, self.expression()?))
    }

    /// Whether the statement that starts here is `pattern <- expression`.
    fn binds_ahead(&self) -> bool {
        let mut in_type = false;
        for (_, kind) in self.cursor.ahead() {
            match kind {
                LeftArrow => return true,
                DoubleColon => in_type = true,
                RightArrow if in_type => {}
                RightArrow | Equals | Bar | Comma | Backslash => break,
                _ if kind.is_keyword() => break,
                _ => {}
            }
        }
        false
    }

    fn atom(&mut self) -> Parse<ExprId> {
        let start = self.start();
        let mut atom = match self.peek() {
            OpenParen if !self.at_parenthesised(is_symbol) => self.parenthesised()?,
            kind => {
                let kind = match kind {
                    VarId | QualifiedVarId => Expr::Variable(self.path()),
                    ConId | QualifiedConId | OpenParen => {
                        match named(if kind == OpenParen {
                            self.enclosed_path()
                        } else {
                            self.path()
                        }) {
                            Expr::Constructor(name) if self.at(OpenBrace) => {
                                Expr::Record(name, self.fields(Self::expression)?)
                            }
                            other => other,
                        }
                    }
                    _ if kind.is_literal() => Expr::Literal(self.literal()?),
                    _ if self.eat(OpenBracket) => self.bracketed()?,
                    _ if self.eat(Underscore) => Expr::Hole,
                    _ => return self.expected("an expression"),
                };
                self.add_expr(kind, start)
            }
        };
        while self.at(OpenBrace) {
            let fields = self.fields(Self::expression)?;
            if fields.fields.is_empty() || fields.wildcard.is_some() {
                return self.fail(
                    ErrorKind::Parse,
                    self.since(start),
                    "a record update must name each field that it changes",
                );
            }
            atom = self.add_expr(Expr::Update(atom, fields), start);
        }
        Ok(atom)
    }

    /// An expression in parentheses, a section or a tuple.
    fn parenthesised(&mut self) -> Parse<ExprId> {
        let start = self.start();
        self.advance();
        if let Some(size) = self.tuple_constructor() {
            return Ok(self.add_expr(Expr::TupleConstructor(size), start));
        }
        let mut first = None;
        if !self.at(Comma) {
            let inner_start = self.start();
            let leading =
                if self.at_operator() && !self.at(Minus) { Some(self.operator()?) } else { None };
            let mut elements = Vec::new();
            let last = self.nested(|parser| parser.operators(&mut elements))?;
            if leading.is_some() || self.at_operator() {
                elements.push(Element::Operand(last.0, last.1));
                let section = match leading {
                    Some(operator) => Expr::RightSection(Box::new(operator), elements),
                    None => Expr::LeftSection(elements, Box::new(self.operator()?)),
                };
                self.expect(CloseParen, "`)`")?;
                return Ok(self.add_expr(section, start));
            }
            let inner = self.finish_expression(elements, last, inner_start)?;
            if self.eat(CloseParen) {
                return Ok(inner);
            }
            first = Some(inner);
        }
        let mut components = vec![first];
        while self.eat(Comma) {
            components.push(if matches!(self.peek(), Comma | CloseParen) {
                None
            } else {
                Some(self.expression()?)
            });
        }
        if components.contains(&None) {
            self.require(Extension::TupleSections, "a tuple with a component left out")?;
        }
        self.expect(CloseParen, "`)`")?;
        Ok(self.add_expr(Expr::Tuple(components), start))
    }

    /// A list, a range or a comprehension, after its `[`.
    fn bracketed(&mut self) -> Parse<Expr> {
        let elements = if self.at(CloseBracket) {
            Vec::new()
        } else {
            self.separated(Comma, Self::expression)?
        };
        let kind = match elements[..] {
            [from] | [from, _] if self.eat(DotDot) => {
                let to = if self.at(CloseBracket) { None } else { Some(self.expression()?) };
                Expr::Range { from, then: elements.get(1).copied(), to }
            }
            [result] if self.eat(Bar) => {
                self.refuse_under(Extension::MonadComprehensions)?;
                let qualifiers = self.separated(Comma, |parser| match parser.peek() {
                    Then => parser.unsupported("comprehensions with `then` (TransformListComp)"),
                    _ => parser.statement(),
                })?;
                if self.at(Bar) {
                    return self.unsupported("parallel comprehensions (ParallelListComp)");
                }
                Expr::Comprehension(result, qualifiers)
            }
            _ => Expr::List(elements),
        };
        if !matches!(kind, Expr::Comprehension(..)) {
            self.refuse_under(Extension::OverloadedLists)?;
        }
        self.expect(CloseBracket, "`,` or `]`")?;
        Ok(kind)
    }
}
