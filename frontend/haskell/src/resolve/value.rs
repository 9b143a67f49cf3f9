//! Top-level values and methods: their signatures and their bodies.

use rustc_hash::FxHashSet;
use thunkwise_haskell_syntax::ast::{self, DeclKind};
use thunkwise_haskell_syntax::{Span, mentioned_names};

use super::Source;
use super::resolver::Resolver;
use crate::hir::{Arena, Binding, Body, Expr, Global, LocalKind, Signature, Type, TypeId, Value};
use crate::names::{Entity, EntityKind, Namespace, Role, builder_name, matcher_name, out_of_reach};

impl<'a> Resolver<'a> {
    pub(super) fn value(&mut self, source: &Source, signature: &'a ast::Module) -> Option<Value> {
        let ty = self.signature(source, signature);
        let signature = ty.map(|ty| Signature { arena: self.arena.finish(), ty });
        Some(match source.role {
            Role::Equations | Role::Matcher(_) | Role::Builder => Value::Equations(signature),
            Role::PatternBound(binding) => Value::PatternBound { binding, signature },
            Role::Method(class) => Value::Method { class },
            Role::Field(ty) => Value::Field { ty },
            Role::Primitive
                if let DeclKind::Primitive { entity, ty, .. } = *self.first_declaration()? =>
            {
                let ty = self.ty(ty);
                Value::Primitive { entity, signature: Signature { arena: self.arena.finish(), ty } }
            }
            _ => return None,
        })
    }

    fn signature(&mut self, source: &Source, signature: &'a ast::Module) -> Option<TypeId> {
        self.in_signature(signature, |this| {
            this.report_syntax_errors();
            Some(match (this.first_declaration()?, &source.role) {
                (&DeclKind::PatternSignature { ty, .. }, &Role::Matcher(arity)) => {
                    this.matcher_type(ty, arity)
                }
                (
                    &DeclKind::Signature { ty: Some(ty), .. }
                    | &DeclKind::PatternSignature { ty, .. },
                    _,
                ) => this.ty(ty),
                _ => this.add_type(Type::Error, Span::default()),
            })
        })
    }

    /// `signature` is empty except for a method of an instance.
    pub(super) fn body(&mut self, source: &Source, signature: &'a ast::Module) -> Option<Body> {
        let text = source.text.as_ref().filter(|_| source.role != Role::Primitive)?;
        self.report_syntax_errors();
        let is_parsed = !source.is_broken && !self.has_failed;
        let binding = if is_parsed { self.top_binding(source, signature) } else { None };
        if binding.is_some() && !self.has_failed {
            return Some(Body { arena: self.arena.finish(), binding, inline: source.inline });
        }
        let resolved = self.arena.finish().exprs.into_iter().filter_map(|expr| match expr {
            Expr::Global(global) => Some(global),
            _ => None,
        });
        let mut mentioned: Vec<Global> = resolved.collect();
        for path in mentioned_names(&text.text, self.scope.extensions) {
            let mut meanings: Vec<&Entity> = self.scope.meanings(Namespace::Value, path).collect();
            if meanings.iter().all(|entity| entity.kind == EntityKind::Unknown) {
                meanings.extend(out_of_reach(self.db, source.file, path.name));
            }
            mentioned.extend(meanings.into_iter().flat_map(functions_behind));
        }
        let mut seen = FxHashSet::default();
        let exprs =
            mentioned.into_iter().filter(|&global| seen.insert(global)).map(Expr::Global).collect();
        self.spans = Default::default();
        Some(Body { arena: Arena { exprs, ..Arena::default() }, binding: None, inline: false })
    }

    fn top_binding(&mut self, source: &Source, signature: &'a ast::Module) -> Option<Binding> {
        match self.first_declaration()? {
            DeclKind::Equation { name, .. } => {
                let name = self.add_local(*name, LocalKind::Top);
                self.arena[name].signature = self.signature(source, signature);
                Some(Binding::Function { name, clauses: self.equations(&self.syntax.declarations) })
            }
            DeclKind::PatternBinding { pat, rhs } => {
                let pat = self.scoped(|this| this.pat(*pat, LocalKind::Top, this.binders()));
                Some(Binding::Pattern { pat, rhs: self.rhs(rhs) })
            }
            DeclKind::PatternSynonym(synonym) if source.role == Role::Builder => {
                self.builder(synonym)
            }
            DeclKind::PatternSynonym(synonym) => self.matcher_body(synonym),
            _ => None,
        }
    }
}

/// The top-level values that a mention of `entity` may call.
fn functions_behind(&Entity { global, kind, .. }: &Entity) -> impl Iterator<Item = Global> + use<> {
    let names = match kind {
        EntityKind::Variable | EntityKind::Guessed | EntityKind::Method | EntityKind::Field(_) => {
            [Some(global.name), None]
        }
        EntityKind::PatternSynonym { has_builder, .. } => {
            [Some(matcher_name(global.name)), has_builder.then(|| builder_name(global.name))]
        }
        _ => [None, None],
    };
    names.into_iter().flatten().map(move |name| global.sibling(name))
}
