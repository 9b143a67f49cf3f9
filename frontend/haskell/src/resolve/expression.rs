//! Expressions.

use thunkwise_core::{Name, name, with_stack};
use thunkwise_haskell_syntax::Span;
use thunkwise_haskell_syntax::ast::{self, Associativity, Element, Fields, Fixity, Ident, Path};

use super::fixity::{CONS, Operand, Rank};
use super::resolver::{Resolver, hole};
use crate::hir::{Clause, ConstructorName, Expr, ExprId, Literal, LocalKind, Pat, Rhs};
use crate::names::{EntityKind, Namespace, builder_name};

/// Stands where an expression could not be resolved. The tree is then not used.
const FAILED: Expr = Expr::List(Vec::new());

pub(super) fn literal(literal: &ast::Literal) -> Literal {
    match literal.clone() {
        ast::Literal::Integer(value) => Literal::Integer(value),
        ast::Literal::Fractional { mantissa, exponent } => {
            Literal::Fractional { mantissa, exponent }
        }
        ast::Literal::Char(code) => Literal::Char(code),
        ast::Literal::String(codes) => Literal::String(codes),
    }
}

impl Operand for ast::ExprId {
    type Resolved = ExprId;
    type Operator = ExprId;

    fn resolve(self, resolver: &mut Resolver<'_>) -> ExprId {
        resolver.expr(self)
    }

    fn operator(resolver: &mut Resolver<'_>, path: Path) -> (ExprId, Fixity) {
        let (expr, fixity) = resolver.named(path);
        (resolver.add_expr(expr, path.span), fixity)
    }

    fn apply(
        resolver: &mut Resolver<'_>,
        operator: ExprId,
        operands: [ExprId; 2],
        span: Span,
    ) -> ExprId {
        resolver.add_expr(Expr::Apply(operator, operands.to_vec()), span)
    }

    fn negate(resolver: &mut Resolver<'_>, operand: ExprId, span: Span) -> ExprId {
        resolver.add_expr(Expr::Negate(operand), span)
    }
}

impl Resolver<'_> {
    pub(super) fn expr(&mut self, id: ast::ExprId) -> ExprId {
        let ast::Node { kind, span } = &self.tree[id];
        with_stack(|| {
            if let ast::Expr::Operators(elements) = kind
                && let Some(grouped) = self.group(elements)
            {
                return grouped.node;
            }
            let expr = self.expr_kind(kind, *span).unwrap_or(FAILED);
            self.add_expr(expr, *span)
        })
    }

    fn exprs(&mut self, ids: &[ast::ExprId]) -> Vec<ExprId> {
        ids.iter().map(|&id| self.expr(id)).collect()
    }

    fn expr_kind(&mut self, kind: &ast::Expr, span: Span) -> Option<Expr> {
        Some(match kind {
            ast::Expr::Variable(path) | ast::Expr::Constructor(path) => self.named(*path).0,
            ast::Expr::TupleConstructor(size) => self
                .check_tuple_size(*size, span)
                .then(|| Expr::Constructor(ConstructorName::tuple(*size)))?,
            ast::Expr::Literal(written) => self.literal_expr(literal(written), span),
            ast::Expr::Hole => {
                self.add_problem(hole("_", span));
                return None;
            }
            ast::Expr::Apply(function, arguments) => {
                Expr::Apply(self.expr(*function), self.exprs(arguments))
            }
            ast::Expr::TypeApply(function, ty) => {
                Expr::TypeApply(self.expr(*function), self.ty(*ty))
            }
            ast::Expr::Operators(_) => return None,
            ast::Expr::LeftSection(elements, operator) => {
                let (operator, operand) =
                    self.section(**operator, elements, Associativity::Left, span)?;
                Expr::Apply(operator, vec![operand])
            }
            ast::Expr::RightSection(operator, elements) => {
                let (operator, operand) =
                    self.section(**operator, elements, Associativity::Right, span)?;
                Expr::RightSection { operator, operand }
            }
            ast::Expr::Lambda(parameters, body) => self.scoped(|this| {
                let clause =
                    Clause { pats: this.parameters(parameters), rhs: Rhs::plain(this.expr(*body)) };
                Expr::Lambda { clauses: vec![clause], written: true }
            }),
            ast::Expr::LambdaCase(alternatives) => {
                Expr::Lambda { clauses: self.alternatives(alternatives), written: true }
            }
            ast::Expr::Let(declarations, body) => {
                self.scoped(|this| Expr::Let(this.bindings(declarations), this.expr(*body)))
            }
            ast::Expr::If(test, yes, no) => {
                Expr::If(self.expr(*test), self.expr(*yes), self.expr(*no))
            }
            ast::Expr::MultiIf(branches) => Expr::MultiIf(self.branches(branches)),
            ast::Expr::Case(scrutinee, alternatives) => {
                Expr::Case(self.expr(*scrutinee), self.alternatives(alternatives))
            }
            ast::Expr::Do(statements, last) => {
                self.scoped(|this| Expr::Do(this.statements(statements), this.expr(*last)))
            }
            ast::Expr::Tuple(components) => self.tuple(components, span),
            ast::Expr::List(elements) if elements.is_empty() => {
                Expr::Constructor(ConstructorName::nil())
            }
            ast::Expr::List(elements) => Expr::List(self.exprs(elements)),
            ast::Expr::Range { from, then, to } => Expr::Range {
                from: self.expr(*from),
                then: then.map(|then| self.expr(then)),
                to: to.map(|to| self.expr(to)),
            },
            ast::Expr::Comprehension(result, qualifiers) => self.scoped(|this| {
                let qualifiers = this.statements(qualifiers);
                Expr::Comprehension(this.expr(*result), qualifiers)
            }),
            ast::Expr::Record(constructor, fields) => self.construction(*constructor, fields)?,
            ast::Expr::Update(record, fields) => self.update(*record, fields)?,
            ast::Expr::Annotated(inner, ty) => Expr::Annotated(self.expr(*inner), self.ty(*ty)),
        })
    }

    /// A negative literal, which only extensions and pattern synonyms give, becomes a negation.
    pub(super) fn literal_expr(&mut self, literal: Literal, span: Span) -> Expr {
        let Some(positive) = literal.magnitude_if_negative() else { return Expr::Literal(literal) };
        Expr::Negate(self.add_expr(Expr::Literal(positive), span))
    }

    /// A variable or a constructor.
    pub(super) fn named(&mut self, path: Path) -> (Expr, Fixity) {
        if let Some(bound) = self.locals.get(&path.name).filter(|_| path.qualifier.is_none()) {
            return (Expr::Local(bound.local), bound.fixity.unwrap_or_default());
        }
        if path.name == name!(":") {
            return (Expr::Constructor(ConstructorName::cons()), CONS);
        }
        let Some(entity) = self.top_level(Namespace::Value, path) else {
            return (FAILED, Fixity::default());
        };
        let global = entity.global;
        let expr = match entity.kind {
            EntityKind::Constructor(ty) => {
                Expr::Constructor(ConstructorName { ty: global.sibling(ty), name: global.name })
            }
            EntityKind::PatternSynonym { has_builder: true, .. } => {
                Expr::Global(global.sibling(builder_name(global.name)))
            }
            EntityKind::PatternSynonym { .. } => {
                self.report(
                    "scope/misplaced",
                    path.span,
                    format!("the pattern synonym `{path}` can be used in patterns only"),
                );
                FAILED
            }
            EntityKind::SharedField => {
                self.refuse_shared_field(path);
                FAILED
            }
            _ => Expr::Global(global),
        };
        (expr, entity.fixity)
    }

    /// The operator and the operand, which is on `side` and must hold together there.
    fn section(
        &mut self,
        path: Path,
        elements: &[Element<ast::ExprId>],
        side: Associativity,
        span: Span,
    ) -> Option<(ExprId, ExprId)> {
        let (operator, fixity) = ast::ExprId::operator(self, path);
        let (rank, grouped) = (Rank { path: Some(path), fixity }, self.group(elements)?);
        if let Some(inner) = grouped.outermost {
            self.check_inner(rank, inner, side, span);
        }
        Some((operator, grouped.node))
    }

    fn tuple(&mut self, components: &[Option<ast::ExprId>], span: Span) -> Expr {
        self.check_tuple_size(components.len(), span);
        let mut pats = Vec::new();
        let mut component = |component: &Option<ast::ExprId>| match component {
            Some(written) => self.expr(*written),
            None => {
                let local =
                    self.add_local(Ident { name: name!("component"), span }, LocalKind::Generated);
                pats.push(self.add_pat(Pat::Variable(local), span));
                self.add_expr(Expr::Local(local), span)
            }
        };
        let tuple = Expr::Tuple(components.iter().map(&mut component).collect());
        if pats.is_empty() {
            return tuple;
        }
        let rhs = Rhs::plain(self.add_expr(tuple, span));
        Expr::Lambda { clauses: vec![Clause { pats, rhs }], written: false }
    }

    fn field_values(&mut self, braces: &Fields<ast::ExprId>) -> Vec<(Name, ExprId)> {
        let value = |&(field, value): &(Path, Option<ast::ExprId>)| match value {
            Some(value) => (field.name, self.expr(value)),
            None => (field.name, ast::ExprId::operator(self, Path { qualifier: None, ..field }).0),
        };
        braces.fields.iter().map(value).collect()
    }

    fn construction(&mut self, path: Path, braces: &Fields<ast::ExprId>) -> Option<Expr> {
        let record = self.record(path, braces);
        let mut fields = self.field_values(braces);
        let (constructor, left_out) = record?;
        for (field, span) in left_out {
            if let Some(bound) = self.locals.get(&field) {
                fields.push((field, self.add_expr(Expr::Local(bound.local), span)));
            }
        }
        Some(Expr::Record { constructor, fields })
    }

    fn update(&mut self, record: ast::ExprId, braces: &Fields<ast::ExprId>) -> Option<Expr> {
        let (record, fields) = (self.expr(record), self.field_values(braces));
        let mut ty = None;
        for &(path, _) in &braces.fields {
            let field = self.top_level(Namespace::Value, path)?;
            match field.kind {
                EntityKind::Field(parent) => ty = ty.or(Some(field.global.sibling(parent))),
                EntityKind::SharedField => {}
                _ => self.report(
                    "scope/not-a-field",
                    path.span,
                    format!("`{path}` is not a field of a record"),
                ),
            }
        }
        if ty.is_none() && !self.has_failed {
            self.refuse_shared_field(braces.fields[0].0);
        }
        Some(Expr::Update { record, ty: ty?, fields })
    }

    fn refuse_shared_field(&mut self, field: Path) {
        let message = "telling fields of one name apart by their types (DuplicateRecordFields) is not supported";
        self.report("unsupported/feature", field.span, message);
    }
}
