//! Patterns. Resolving one brings its variables into scope.

use rustc_hash::FxHashSet;
use thunkwise_core::{Name, name, with_stack};
use thunkwise_haskell_syntax::ast::{self, Associativity, Element, Fields, Fixity, Ident, Path};
use thunkwise_haskell_syntax::{Extension, Span};

use super::expression::literal;
use super::fixity::{CONS, Operand, Rank};
use super::resolver::{Binders, Resolver};
use crate::hir::{ConstructorName, Global, LocalKind, Pat, PatId, TypeShape};
use crate::names::{EntityKind, Lookup, Namespace};

/// A pattern, with how its variables are to be bound.
#[derive(Clone, Copy)]
struct Site {
    pat: ast::PatId,
    /// The kind of a variable that is the whole pattern.
    kind: LocalKind,
    binders: Binders,
}

impl Site {
    fn at(self, pat: ast::PatId) -> Site {
        Site { pat, ..self }
    }

    fn inside(self, pat: ast::PatId) -> Site {
        Site { pat, kind: self.inner_kind(), ..self }
    }

    fn inner_kind(self) -> LocalKind {
        if self.kind == LocalKind::Top { LocalKind::Top } else { LocalKind::Pattern }
    }
}

/// What a constructor's name means in a pattern.
enum Matcher {
    Constructor(ConstructorName),
    Synonym { name: Global, arity: usize },
}

impl Operand for Site {
    type Resolved = PatId;
    type Operator = Option<Matcher>;

    fn resolve(self, resolver: &mut Resolver<'_>) -> PatId {
        resolver.pat_at(self)
    }

    fn operator(resolver: &mut Resolver<'_>, path: Path) -> (Option<Matcher>, Fixity) {
        resolver
            .matcher(path)
            .map_or((None, Fixity::default()), |(matcher, fixity)| (Some(matcher), fixity))
    }

    fn apply(
        resolver: &mut Resolver<'_>,
        operator: Option<Matcher>,
        operands: [PatId; 2],
        span: Span,
    ) -> PatId {
        let pat = operator.and_then(|matcher| resolver.applied(matcher, operands.to_vec(), span));
        resolver.add_pat(pat.unwrap_or(Pat::Wildcard), span)
    }
}

impl Resolver<'_> {
    /// `kind` is that of a variable which is the whole pattern.
    pub(super) fn pat(&mut self, pat: ast::PatId, kind: LocalKind, binders: Binders) -> PatId {
        self.pat_at(Site { pat, kind, binders })
    }

    /// The parameters of a function or a lambda.
    pub(super) fn parameters(&mut self, pats: &[ast::PatId]) -> Vec<PatId> {
        let binders = self.binders();
        pats.iter().map(|&pat| self.pat(pat, LocalKind::Parameter, binders)).collect()
    }

    /// In `x : xs <+> ys = ...`, the operator that is defined must be the one that binds least tightly.
    pub(super) fn check_operands(
        &mut self,
        Ident { name, span }: Ident,
        parameters: &[ast::PatId],
    ) {
        let path = Path { qualifier: None, name, span };
        for (&operand, side) in parameters.iter().zip([Associativity::Left, Associativity::Right]) {
            let ast::Pat::Beside(operand) = self.tree[operand].kind else { continue };
            let ast::Pat::Operators(elements) = &self.tree[operand].kind else { continue };
            // The name of a method need not be in scope unqualified.
            let Some(fixity) = self.fixity_of(path) else { return };
            for element in elements {
                if let Element::Operator(inner) = *element
                    && let Some(inner_fixity) = self.fixity_of(inner)
                {
                    let inner = Rank { path: Some(inner), fixity: inner_fixity };
                    self.check_inner(Rank { path: Some(path), fixity }, inner, side, span);
                }
            }
        }
    }

    fn fixity_of(&self, path: Path) -> Option<Fixity> {
        match self.locals.get(&path.name) {
            Some(bound) => Some(bound.fixity.unwrap_or_default()),
            None if path.name == name!(":") => Some(CONS),
            None => Some(self.scope.entity(Namespace::Value, path)?.fixity),
        }
    }

    fn pat_at(&mut self, site: Site) -> PatId {
        let ast::Node { kind, span } = &self.tree[site.pat];
        if let ast::Pat::Beside(inner) = *kind {
            return self.pat_at(site.at(inner));
        }
        with_stack(|| {
            if let ast::Pat::Operators(elements) = kind {
                let sited = |element: &Element<ast::PatId>| match *element {
                    Element::Operand(pat, span) => Element::Operand(site.inside(pat), span),
                    Element::Operator(path) => Element::Operator(path),
                    Element::Negation(span) => Element::Negation(span),
                };
                if let Some(grouped) = self.group(&elements.iter().map(sited).collect::<Vec<_>>()) {
                    return grouped.node;
                }
            }
            let pat = self.pat_kind(kind, *span, site).unwrap_or(Pat::Wildcard);
            self.add_pat(pat, *span)
        })
    }

    fn parts(&mut self, parts: &[ast::PatId], site: Site) -> Vec<PatId> {
        parts.iter().map(|&part| self.pat_at(site.inside(part))).collect()
    }

    fn pat_kind(&mut self, kind: &ast::Pat, span: Span, site: Site) -> Option<Pat> {
        Some(match kind {
            ast::Pat::Wildcard => Pat::Wildcard,
            ast::Pat::Variable(name) => Pat::Variable(self.bind(*name, site.kind, site.binders)),
            ast::Pat::As(name, inner) => Pat::As(
                self.bind(*name, site.inner_kind(), site.binders),
                self.pat_at(site.inside(*inner)),
            ),
            ast::Pat::Literal(written) => Pat::Literal(literal(written)),
            ast::Pat::Constructor(path, arguments) => {
                let (matcher, arguments) = (self.matcher(*path), self.parts(arguments, site));
                self.applied(matcher?.0, arguments, span)?
            }
            ast::Pat::Operators(_) | ast::Pat::Beside(_) => return None,
            ast::Pat::Record(path, braces) => self.record_pattern(*path, braces, site)?,
            ast::Pat::Tuple(components) if components.is_empty() => {
                Pat::Constructor(ConstructorName::tuple(0), Vec::new())
            }
            ast::Pat::Tuple(components) => {
                self.check_tuple_size(components.len(), span);
                Pat::Tuple(self.parts(components, site))
            }
            ast::Pat::List(elements) if elements.is_empty() => {
                Pat::Constructor(ConstructorName::nil(), Vec::new())
            }
            ast::Pat::List(elements) => Pat::List(self.parts(elements, site)),
            ast::Pat::Lazy(inner) => Pat::Lazy(self.pat_at(site.at(*inner))),
            ast::Pat::Bang(inner) => Pat::Bang(self.pat_at(site.at(*inner))),
            ast::Pat::View(view, inner) => {
                Pat::View(self.expr(*view), self.pat_at(site.inside(*inner)))
            }
            ast::Pat::NPlusK(name, offset) => {
                Pat::NPlusK(self.bind(*name, site.inner_kind(), site.binders), offset.clone())
            }
            ast::Pat::Annotated(inner, ty) => {
                Pat::Annotated(self.pat_at(site.at(*inner)), self.ty(*ty))
            }
        })
    }

    fn matcher(&mut self, path: Path) -> Option<(Matcher, Fixity)> {
        if path.name == name!(":") {
            return Some((Matcher::Constructor(ConstructorName::cons()), CONS));
        }
        let entity = self.top_level(Namespace::Value, path)?;
        let matcher = match entity.kind {
            EntityKind::Constructor(ty) => Matcher::Constructor(ConstructorName {
                ty: entity.global.sibling(ty),
                name: path.name,
            }),
            EntityKind::PatternSynonym { arity, .. } => {
                Matcher::Synonym { name: entity.global, arity: arity.into() }
            }
            _ => {
                self.has_failed = true;
                return None;
            }
        };
        Some((matcher, entity.fixity))
    }

    fn applied(&mut self, matcher: Matcher, arguments: Vec<PatId>, span: Span) -> Option<Pat> {
        match matcher {
            Matcher::Constructor(constructor) => Some(Pat::Constructor(constructor, arguments)),
            Matcher::Synonym { name, arity } if arity == arguments.len() => {
                self.synonym_use(name, arguments, span)
            }
            Matcher::Synonym { name, arity } => {
                let message = format!(
                    "the pattern synonym `{}` takes {arity} arguments, not {}",
                    name.name,
                    arguments.len()
                );
                self.report("scope/arity", span, message);
                None
            }
        }
    }

    /// The constructor before `braces`, and the fields that a `..` in them stands for.
    pub(super) fn record<Id>(
        &mut self,
        path: Path,
        braces: &Fields<Id>,
    ) -> Option<(ConstructorName, Vec<(Name, Span)>)> {
        let Matcher::Constructor(constructor) = self.matcher(path)?.0 else {
            self.report(
                "scope/not-a-field",
                path.span,
                format!("the pattern synonym `{path}` has no fields"),
            );
            return None;
        };
        for &(field, _) in &braces.fields {
            let is_own = self.scope.visible(constructor.ty.sibling(field.name)).is_some();
            let is_plain = matches!(
                self.scope.lookup(Namespace::Value, field.qualifier, field.name),
                Lookup::Found(_)
            );
            if !(is_own && (is_plain || self.has(Extension::DisambiguateRecordFields))) {
                self.top_level(Namespace::Value, field);
            }
        }
        let Some(wildcard) = braces.wildcard else { return Some((constructor, Vec::new())) };
        let declaration =
            self.db.type_declaration(constructor.ty).map(|declaration| &declaration.shape);
        let Some(TypeShape::Data { constructors, .. }) = declaration else {
            self.has_failed = true;
            return None;
        };
        let written: FxHashSet<Name> = braces.fields.iter().map(|field| field.0.name).collect();
        let fields = constructors
            .iter()
            .filter(|each| each.name == constructor.name)
            .flat_map(|each| &each.fields);
        let is_meant = |field: &Name| {
            !written.contains(field) && self.scope.visible(constructor.ty.sibling(*field)).is_some()
        };
        Some((
            constructor,
            fields
                .filter_map(|field| field.name)
                .filter(is_meant)
                .map(|field| (field, wildcard))
                .collect(),
        ))
    }

    fn record_pattern(
        &mut self,
        path: Path,
        braces: &Fields<ast::PatId>,
        site: Site,
    ) -> Option<Pat> {
        let record = self.record(path, braces);
        let variable = |this: &mut Self, name, span| {
            let local = this.bind(Ident { name, span }, site.inner_kind(), site.binders);
            (name, this.add_pat(Pat::Variable(local), span))
        };
        let written = braces.fields.iter().map(|&(field, pat)| match pat {
            Some(pat) => (field.name, self.pat_at(site.inside(pat))),
            None => variable(self, field.name, field.span),
        });
        let mut fields: Vec<_> = written.collect();
        if let Some(span) = braces.wildcard {
            self.has_unknown_locals |= record.is_none();
            if site.kind == LocalKind::Top {
                self.report(
                    "unsupported/feature",
                    span,
                    "`..` in a top-level pattern binding is not supported",
                );
            }
        }
        let (constructor, left_out) = record?;
        fields.extend(left_out.into_iter().map(|(name, span)| variable(self, name, span)));
        Some(Pat::Record(constructor, fields))
    }
}
