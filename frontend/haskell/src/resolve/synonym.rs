//! Pattern synonyms.
//!
//! Note [A pattern synonym is two functions]
//!
//! ```haskell
//! pattern Pair a b = [a, b]
//! ```
//!
//! defines a matcher, `\v -> case v of { [a, b] -> Just (a, b); _ -> Nothing }`, and a builder,
//! `\a b -> [a, b]`. The pattern `Pair p q` becomes the view pattern `(matcher -> Just (p, q))`, so no
//! later stage knows of synonyms.

use thunkwise_core::{Name, name, with_stack};
use thunkwise_haskell_syntax::Span;
use thunkwise_haskell_syntax::ast::{self, Ident, SynonymBuilder};

use super::resolver::Resolver;
use crate::hir::{
    Binding, Clause, ConstructorName, Expr, ExprId, Global, LocalKind, Pat, PatId, Rhs, Type,
    TypeId,
};
use crate::names::{builder_name, matcher_name};

impl Resolver<'_> {
    fn maybe(&mut self, name: Name) -> Option<ConstructorName> {
        let ty = self.db.library_type(name!("Thunkwise.Base"), name!("Maybe"));
        self.has_failed |= ty.is_none();
        Some(ConstructorName { ty: ty?, name })
    }

    pub(super) fn synonym_use(
        &mut self,
        synonym: Global,
        arguments: Vec<PatId>,
        span: Span,
    ) -> Option<Pat> {
        let matched = match arguments[..] {
            [] => self.add_pat(Pat::Wildcard, span),
            [only] => only,
            _ => self.add_pat(Pat::Tuple(arguments), span),
        };
        let just = Pat::Constructor(self.maybe(name!("Just"))?, vec![matched]);
        let matcher =
            self.add_expr(Expr::Global(synonym.sibling(matcher_name(synonym.name))), span);
        Some(Pat::View(matcher, self.add_pat(just, span)))
    }

    /// From `context => a -> b -> t`, the type `context => t -> Maybe (a, b)`.
    pub(super) fn matcher_type(&mut self, written: ast::TypeId, arity: usize) -> TypeId {
        let (whole, span) = (self.ty(written), self.tree[written].span);
        let mut body = whole;
        while let Type::Forall(_, inner) | Type::Qualified(_, inner) = self.arena[body] {
            body = inner;
        }
        let (mut arguments, mut matched) =
            (Vec::new(), self.add_type(self.arena[body].clone(), span));
        while arguments.len() < arity {
            let Type::Function(argument, rest) = self.arena[matched] else {
                self.report(
                    "scope/arity",
                    span,
                    format!("this type has fewer arguments than the pattern synonym's {arity}"),
                );
                return self.add_type(Type::Error, span);
            };
            arguments.push(argument);
            matched = rest;
        }
        let maybe = self.maybe(name!("Just")).filter(|_| self.check_tuple_size(arity, span));
        let Some(maybe) = maybe else { return self.add_type(Type::Error, span) };
        let mut applied = |constructor, arguments: Vec<TypeId>| {
            let head = self.add_type(Type::Constructor(constructor), span);
            if arguments.is_empty() {
                head
            } else {
                self.add_type(Type::Apply(head, arguments), span)
            }
        };
        let contents =
            if arity == 1 { arguments[0] } else { applied(Global::tuple(arity), arguments) };
        let result = applied(maybe.ty, vec![contents]);
        self.arena[body] = Type::Function(matched, result);
        whole
    }

    pub(super) fn matcher_body(&mut self, synonym: &ast::PatternSynonym) -> Option<Binding> {
        let span = synonym.name.span;
        self.check_tuple_size(synonym.parameters.len(), span);
        let name = self
            .add_local(Ident { name: matcher_name(synonym.name.name), span }, LocalKind::Generated);
        let pat = self.pat(synonym.pat, LocalKind::Pattern, self.binders());
        let mut arguments = Vec::new();
        for &Ident { name, span } in &synonym.parameters {
            match self.locals.get(&name) {
                Some(bound) => arguments.push(self.add_expr(Expr::Local(bound.local), span)),
                None => self.report(
                    "scope/not-in-scope",
                    span,
                    format!("the pattern does not bind `{name}`"),
                ),
            }
        }
        let contents = match arguments[..] {
            [] => self.add_expr(Expr::Constructor(ConstructorName::tuple(0)), span),
            [only] => only,
            _ => self.add_expr(Expr::Tuple(arguments), span),
        };
        let [just, nothing] = [self.maybe(name!("Just"))?, self.maybe(name!("Nothing"))?]
            .map(|each| self.add_expr(Expr::Constructor(each), span));
        let found = Clause {
            pats: vec![pat],
            rhs: Rhs::plain(self.add_expr(Expr::Apply(just, vec![contents]), span)),
        };
        let otherwise =
            Clause { pats: vec![self.add_pat(Pat::Wildcard, span)], rhs: Rhs::plain(nothing) };
        Some(Binding::Function { name, clauses: vec![found, otherwise] })
    }

    pub(super) fn builder(&mut self, synonym: &ast::PatternSynonym) -> Option<Binding> {
        let span = synonym.name.span;
        let name = self
            .add_local(Ident { name: builder_name(synonym.name.name), span }, LocalKind::Generated);
        if let SynonymBuilder::Equations(equations) = &synonym.builder {
            let clauses =
                equations.iter().map(|(parameters, rhs)| self.clause(parameters, rhs)).collect();
            return Some(Binding::Function { name, clauses });
        }
        let pat = self.scoped(|this| this.pat(synonym.pat, LocalKind::Pattern, this.binders()));
        // The pattern's own variables bind nothing here: it is only read as an expression.
        self.arena.locals.iter_mut().for_each(|local| local.kind = LocalKind::Generated);
        let binders = self.binders();
        let parameter = |&parameter: &Ident| {
            let local = self.bind(parameter, LocalKind::Generated, binders);
            self.add_pat(Pat::Variable(local), parameter.span)
        };
        let pats = synonym.parameters.iter().map(parameter).collect();
        let body = self.inverse(pat);
        if body.is_none() && !self.has_failed {
            self.report(
                "scope/misplaced",
                self.tree[synonym.pat].span,
                "this pattern is no expression: define the synonym with `<-`",
            );
        }
        Some(Binding::Function { name, clauses: vec![Clause { pats, rhs: Rhs::plain(body?) }] })
    }

    /// The expression that builds what `pat` matches.
    fn inverse(&mut self, pat: PatId) -> Option<ExprId> {
        let span = self.spans.pats[pat.index()];
        let all = |this: &mut Self, parts: Vec<PatId>| {
            parts
                .into_iter()
                .map(|part| with_stack(|| this.inverse(part)))
                .collect::<Option<Vec<_>>>()
        };
        let (function, arguments) = match self.arena[pat].clone() {
            Pat::Variable(local) => {
                (Expr::Local(self.locals.get(&self.arena[local].name)?.local), Vec::new())
            }
            Pat::Literal(literal) => (self.literal_expr(literal, span), Vec::new()),
            Pat::Constructor(constructor, parts) => {
                (Expr::Constructor(constructor), all(self, parts)?)
            }
            Pat::Record(constructor, fields) => {
                let (names, parts): (Vec<_>, Vec<_>) = fields.into_iter().unzip();
                (
                    Expr::Record {
                        constructor,
                        fields: names.into_iter().zip(all(self, parts)?).collect(),
                    },
                    Vec::new(),
                )
            }
            Pat::Tuple(parts) => (Expr::Tuple(all(self, parts)?), Vec::new()),
            Pat::List(parts) => (Expr::List(all(self, parts)?), Vec::new()),
            Pat::Bang(inner) | Pat::Annotated(inner, _) => return all(self, vec![inner])?.pop(),
            Pat::View(matcher, just) => {
                let (builder, parts) = self.inner_synonym(matcher, just)?;
                (Expr::Global(builder), all(self, parts)?)
            }
            Pat::Wildcard | Pat::As(..) | Pat::Lazy(_) | Pat::NPlusK(..) => return None,
        };
        let function = self.add_expr(function, span);
        Some(if arguments.is_empty() {
            function
        } else {
            self.add_expr(Expr::Apply(function, arguments), span)
        })
    }

    /// The builder and the arguments of a view pattern that [`Self::synonym_use`] made.
    fn inner_synonym(&self, matcher: ExprId, just: PatId) -> Option<(Global, Vec<PatId>)> {
        let (&Expr::Global(matcher), Pat::Constructor(_, contents)) =
            (&self.arena[matcher], &self.arena[just])
        else {
            return None;
        };
        let builder = matcher
            .sibling(format!("$build${}", matcher.name.as_str().strip_prefix("$match$")?).into());
        self.db.value(builder)?;
        let is_made_here = self.spans.pats[contents[0].index()] == self.spans.pats[just.index()];
        Some(match &self.arena[contents[0]] {
            Pat::Wildcard if is_made_here => (builder, Vec::new()),
            Pat::Tuple(parts) if is_made_here => (builder, parts.clone()),
            _ => (builder, contents.clone()),
        })
    }
}
