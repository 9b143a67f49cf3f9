//! The state of resolving one definition: its tree so far, and the local variables in scope.

use rustc_hash::FxHashMap;
use thunkwise_core::Name;
use thunkwise_haskell_syntax::ast::{self, Fixity, Ident, Path};
use thunkwise_haskell_syntax::{Extension, Span};

use super::locator::{SIGNATURE_START, Spans};
use crate::database::Db;
use crate::hir::{
    Arena, Expr, ExprId, LARGEST_TUPLE, Local, LocalId, LocalKind, Pat, PatId, Type, TypeId,
};
use crate::names::{Entity, EntityKind, Lookup, Namespace, Problem, Scope};

/// Looking for a likely spelling reads every local variable, so only a definition's first errors get one.
const HINTS: usize = 4;

/// A local variable in scope.
#[derive(Clone, Copy)]
pub(super) struct Bound {
    pub local: LocalId,
    pub fixity: Option<Fixity>,
}

/// Variables that are bound together, and so must all differ.
#[derive(Clone, Copy)]
pub(super) struct Binders {
    first: LocalId,
}

pub(super) struct Resolver<'a> {
    pub db: &'a dyn Db,
    pub scope: &'a Scope,
    pub syntax: &'a ast::Module,
    pub tree: &'a ast::Tree,
    /// What is added to the spans of `syntax`.
    origin: u32,
    pub arena: Arena,
    pub spans: Spans,
    pub problems: Vec<Problem>,
    /// Whether the tree is of no use, because of an error here or one reported elsewhere.
    pub has_failed: bool,
    pub locals: FxHashMap<Name, Bound>,
    /// Whether the `..` of an unknown constructor has bound variables.
    pub has_unknown_locals: bool,
    /// What each binding in scope has replaced in `locals`.
    shadowed: Vec<(Name, Option<Bound>)>,
}

impl<'a> Resolver<'a> {
    pub fn new(db: &'a dyn Db, scope: &'a Scope, syntax: &'a ast::Module) -> Resolver<'a> {
        Resolver {
            db,
            scope,
            syntax,
            tree: &syntax.tree,
            origin: 0,
            arena: Arena::default(),
            spans: Spans::default(),
            problems: Vec::new(),
            has_failed: false,
            locals: FxHashMap::default(),
            has_unknown_locals: false,
            shadowed: Vec::new(),
        }
    }

    /// Runs `step` on the unit's signature in place of its text.
    pub fn in_signature<T>(
        &mut self,
        signature: &'a ast::Module,
        step: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let text = self.syntax;
        (self.syntax, self.tree, self.origin) = (signature, &signature.tree, SIGNATURE_START);
        let result = step(self);
        (self.syntax, self.tree, self.origin) = (text, &text.tree, 0);
        result
    }

    pub fn first_declaration(&self) -> Option<&'a ast::DeclKind> {
        Some(&self.tree[*self.syntax.declarations.first()?].kind)
    }

    pub fn has(&self, extension: Extension) -> bool {
        self.scope.extensions.has(extension)
    }

    pub fn add_problem(&mut self, problem: Problem) {
        self.has_failed = true;
        self.problems.push(problem.relocated(|span| span.shifted(self.origin)));
    }

    pub fn report(&mut self, code: &'static str, span: Span, message: impl Into<String>) {
        self.add_problem(Problem::new(code, span, message));
    }

    pub fn report_syntax_errors(&mut self) {
        for error in &self.syntax.errors {
            self.add_problem(error.clone().into());
        }
    }

    pub fn check_tuple_size(&mut self, size: usize, span: Span) -> bool {
        if size > LARGEST_TUPLE {
            self.report(
                "limit/tuple",
                span,
                format!("a tuple of {size} components is past the limit of {LARGEST_TUPLE}"),
            );
        }
        size <= LARGEST_TUPLE
    }

    pub fn add_expr(&mut self, expr: Expr, span: Span) -> ExprId {
        self.spans.exprs.push(span.shifted(self.origin));
        self.arena.add_expr(expr)
    }

    pub fn add_pat(&mut self, pat: Pat, span: Span) -> PatId {
        self.spans.pats.push(span.shifted(self.origin));
        self.arena.add_pat(pat)
    }

    pub fn add_type(&mut self, ty: Type, span: Span) -> TypeId {
        self.spans.types.push(span.shifted(self.origin));
        self.arena.add_type(ty)
    }

    /// Makes a variable without bringing it into scope.
    pub fn add_local(&mut self, Ident { name, span }: Ident, kind: LocalKind) -> LocalId {
        self.spans.locals.push(span.shifted(self.origin));
        self.arena.add_local(Local { name, kind, signature: None })
    }

    pub fn binders(&self) -> Binders {
        Binders { first: LocalId(self.arena.locals.len() as u32) }
    }

    /// The variable of this name among `binders`.
    pub fn bound_among(&mut self, binders: Binders, name: Name) -> Option<&mut Bound> {
        self.locals.get_mut(&name).filter(|bound| bound.local >= binders.first)
    }

    pub fn bind(&mut self, name: Ident, kind: LocalKind, binders: Binders) -> LocalId {
        let local = self.add_local(name, kind);
        let replaced = self.locals.insert(name.name, Bound { local, fixity: None });
        self.shadowed.push((name.name, replaced));
        if let Some(earlier) = replaced.filter(|earlier| earlier.local >= binders.first) {
            let problem = Problem::new(
                "scope/duplicate",
                self.spans.locals[earlier.local.index()],
                format!("`{}` is bound more than once", name.name),
            );
            self.add_problem(problem.with_label(name.span, "bound again here"));
        }
        local
    }

    /// Runs `step`, and then takes what it has bound out of scope.
    pub fn scoped<T>(&mut self, step: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.shadowed.len();
        let result = step(self);
        for (name, replaced) in self.shadowed.drain(outer..).rev() {
            match replaced {
                Some(bound) => self.locals.insert(name, bound),
                None => self.locals.remove(&name),
            };
        }
        result
    }

    /// The top-level meaning of `path`. If it has none, the definition fails.
    pub fn top_level(&mut self, namespace: Namespace, path: Path) -> Option<Entity> {
        let problem = match self.scope.lookup(namespace, path.qualifier, path.name) {
            Lookup::Found(entity) if entity.kind != EntityKind::Unknown => return Some(entity),
            Lookup::Found(_) | Lookup::Excused => {
                self.has_failed = true;
                return None;
            }
            Lookup::Ambiguous(one, other) => Scope::ambiguous(path, one, other),
            Lookup::Missing if self.has_unknown_locals => return None,
            Lookup::Missing if path.qualifier.is_none() && path.name.as_str().starts_with('_') => {
                hole(path.name.as_str(), path.span)
            }
            Lookup::Missing => {
                let may_be_local = namespace == Namespace::Value
                    && path.qualifier.is_none()
                    && self.problems.len() < HINTS;
                let locals = self.locals.keys().copied().take_while(|_| may_be_local);
                Scope::not_in_scope(namespace, path).with_suggestion(path.name, locals)
            }
        };
        self.add_problem(problem);
        None
    }
}

pub(super) fn hole(name: &str, span: Span) -> Problem {
    Problem::new("scope/hole", span, format!("`{name}` is a hole: an expression is needed here"))
}
