//! The outline of values: equations, pattern bindings, signatures and broken declarations.

use thunkwise_core::Name;
use thunkwise_haskell_syntax::ast::{self, Decl, DeclKind, Ident, Pat, SynonymBuilder};

use super::Builder;
use crate::hir::{Global, Owner};
use crate::names::units::spelled;
use crate::names::{EntityKind, Namespace, Piece, Problem, Role, Unit, builder_name, matcher_name};

impl Builder<'_> {
    fn value(&mut self, name: Ident, role: Role, text: Option<Piece>) -> bool {
        let is_new = self.define(Namespace::Value, name, EntityKind::Variable);
        if is_new {
            self.add_unit(self.body_of(name.name), Unit::new(role, name.span, text));
        }
        is_new
    }

    pub(super) fn function(&mut self, name: Ident, text: Piece) {
        if !self.value(name, Role::Equations, Some(text)) {
            self.add_unusable(text);
        }
    }

    pub(super) fn primitive(&mut self, name: Ident, text: Piece) {
        self.value(name, Role::Primitive, Some(text));
    }

    pub(super) fn pattern_binding(&mut self, pat: ast::PatId, text: Piece) {
        let (variables, pat) = (self.tree.pattern_variables(pat), &self.tree[pat]);
        let stem = variables.first().map_or("_".to_owned(), |first| spelled(first.name));
        let binding = self.generated_name(&format!("$pattern${stem}"));
        let mut unit = Unit::new(Role::PatternBinding, pat.span, Some(text));
        if matches!(pat.kind, Pat::Bang(_)) {
            self.report("scope/misplaced", pat.span, "a top-level binding cannot have a bang");
        }
        for variable in variables {
            unit.is_broken |= !self.value(variable, Role::PatternBound(binding), None);
        }
        self.add_unit(self.body_of(binding), unit);
    }

    pub(super) fn pattern_synonym(&mut self, synonym: &ast::PatternSynonym, text: Piece) {
        let (name, arity) = (synonym.name, synonym.parameters.len());
        let has_builder = synonym.builder != SynonymBuilder::None;
        if !self.define(
            Namespace::Value,
            name,
            EntityKind::PatternSynonym { arity: arity as u16, has_builder },
        ) {
            return self.add_unusable(text);
        }
        self.constructors.insert(name.name, name.span);
        self.add_unit(
            self.body_of(matcher_name(name.name)),
            Unit::new(Role::Matcher(arity), name.span, Some(text)),
        );
        if has_builder {
            let unit =
                Unit { inline: self.is_bundled, ..Unit::new(Role::Builder, name.span, Some(text)) };
            self.add_unit(self.body_of(builder_name(name.name)), unit);
        }
    }

    pub(super) fn broken(&mut self, broken: &ast::Broken, text: Piece) {
        let mut is_kept = false;
        for name in &broken.values {
            if broken.ty.is_some() || ast::is_constructor_name(name.name) {
                self.guess(Namespace::Value, name.name, EntityKind::Unknown);
            } else if self.guess(Namespace::Value, name.name, EntityKind::Guessed) {
                let unit =
                    Unit { is_broken: true, ..Unit::new(Role::Equations, name.span, Some(text)) };
                self.add_unit(self.body_of(name.name), unit);
                is_kept = true;
            } else if let Some(unit) = self.unit_mut(self.body_of(name.name)) {
                // It may be the first equation of this function, whose others are then not all of it.
                unit.is_broken |= unit.text.is_some_and(|rest| rest.span.start > text.span.start)
                    && broken.values.len() == 1;
            }
        }
        if let Some(ty) = broken.ty
            && self.guess(Namespace::Type, ty.name, EntityKind::Unknown)
        {
            self.members.insert(ty.name, broken.values.iter().map(|member| member.name).collect());
        }
        if !is_kept {
            self.add_unusable(text);
        }
    }

    /// Attaches a signature or pragma to its value: at top level, or in `instance`.
    pub(super) fn annotation(&mut self, declaration: &Decl, instance: Option<Global>) {
        let module = self.module;
        let owner = |name: Name| match instance {
            Some(instance) => Owner::Method { instance, method: name },
            None => Owner::Body(Global::new(module, name)),
        };
        match &declaration.kind {
            DeclKind::Inline(name) if self.is_bundled => {
                if let Some(unit) = self.unit_mut(owner(*name)) {
                    unit.inline = true;
                }
            }
            DeclKind::Signature { names, .. } => {
                for &name in names {
                    self.signature(name, owner(name.name), declaration.into());
                }
            }
            DeclKind::PatternSignature { names, .. } => {
                for &name in names {
                    self.signature(name, owner(matcher_name(name.name)), declaration.into());
                    if let Some(builder) = self.unit_mut(owner(builder_name(name.name))) {
                        builder.signature = Some(declaration.into());
                    }
                }
            }
            _ => {}
        }
    }

    fn signature(&mut self, Ident { name, span }: Ident, owner: Owner, text: Piece) {
        let is_excused = self.table.is_incomplete
            || self.table.get(Namespace::Value, name).is_some_and(|entity| entity.is_doubtful());
        let unit = self.unit_mut(owner).filter(|unit| {
            matches!(unit.role, Role::Equations | Role::PatternBound(_) | Role::Matcher(_))
        });
        let problem = match unit {
            Some(Unit { signature: Some(first), .. }) => Problem::new(
                "scope/duplicate",
                span,
                format!("`{name}` has more than one signature"),
            )
            .with_label(first.span, "the first is here"),
            Some(unit) => return unit.signature = Some(text),
            None if is_excused => return,
            None => {
                let problem = Problem::new(
                    "scope/missing-binding",
                    span,
                    format!("`{name}` has a signature but is not defined beside it"),
                );
                match self.problems.len() {
                    ..100 => problem.with_suggestion(name, self.table.names(Namespace::Value)),
                    _ => problem,
                }
            }
        };
        self.problems.push(problem);
    }
}
