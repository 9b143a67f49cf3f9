//! Checking the units that have equations: values, binding groups, defaults and methods.

use thunkwise_core::{Name, Tag};

use super::binding::Member;
use super::generalise::metas_of;
use super::groups::group_of;
use super::{Checker, Source};
use crate::hir::{
    Binding, Body, Global, InstanceMethods, Local, LocalId, LocalKind, Node, Owner, Value,
};
use crate::tag::Tagger;
use crate::typed::{TermId, VarId};
use crate::types::{Ty, class_info, instance_context, instance_info, value_info};
use crate::unit::Unit;

/// A top-level definition that is ready to be lowered.
pub(super) struct Output {
    pub owner: Owner,
    /// Has its Core name, its type and its tag.
    pub var: VarId,
    pub content: Content,
    pub inline: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Content {
    Term(TermId),
    Primitive(Name),
    /// The owner has a mistake.
    Broken,
}

impl<'db> Checker<'db> {
    /// Nothing comes of a unit that does not exist.
    pub(super) fn unit(&mut self, unit: Unit) -> Vec<Output> {
        let output = match unit {
            Unit::Value(name) => match (group_of(self.db, name), self.db.value(name)) {
                ([], Some(Value::Equations(_))) => self.signed_value(name),
                ([], _) => self.generated_value(name),
                (group, _) => return self.top_level_group(name.module, group),
            },
            Unit::Default(method) => self.default_method(method),
            Unit::Method { instance, method } => self.instance_method(instance, method),
            Unit::Dictionary(instance) => self.dictionary(instance),
            Unit::Superclass { class, index } => self.superclass_selector(class, index),
            Unit::Constructor(name) => self.constructor_function(name),
            Unit::Entry(module) => self.entry(module),
        };
        output.into_iter().collect()
    }

    pub(super) fn output(&mut self, name: Name, ty: Ty, content: Content, inline: bool) -> Output {
        let var = self.temporary(name, ty);
        Output { owner: self.source.owner, var, content, inline }
    }

    /// Starts on code that has no source. Its mistakes are blamed on `owner` as a whole.
    pub(super) fn enter_generated(&mut self, owner: Owner) {
        (self.source, self.at) = (Source::generated(owner), Node::Whole);
    }

    /// Defines `name :: ty` by the equations of `owner`, which `check` is given a way to check.
    fn with_equations(
        &mut self,
        (owner, is_written): (Owner, bool),
        name: Name,
        ty: Ty,
        check: impl FnOnce(&mut Self, &dyn Fn(&mut Self, &Ty, bool) -> TermId) -> TermId,
    ) -> Option<Output> {
        let body = self.db.body(owner)?;
        (self.source, self.at) = (self.open_source(owner, &body.arena, is_written), Node::Whole);
        let (content, tag) = match &body.binding {
            Some(Binding::Function { name, clauses }) => {
                let term = check(self, &|this, expected, is_scoped| {
                    let var = this.var(*name);
                    let own = body.arena[*name].signature.map(|it| this.signature(it));
                    let (ty, is_scoped) = own.unwrap_or_else(|| (expected.clone(), is_scoped));
                    this.tree[var].ty = ty.clone();
                    this.signed.insert(var, is_scoped);
                    let term = this.signed_binding(*name, clauses);
                    if ty == *expected {
                        term
                    } else {
                        let place =
                            body.arena[*name].signature.map_or(Node::from(*name), Node::from);
                        this.at(place, |it| it.subsume(term, &ty, expected))
                    }
                });
                (Content::Term(term), self.tree[self.var(*name)].tag)
            }
            _ => (Content::Broken, self.source.tagger.tag(Node::Whole)),
        };
        let output = self.output(name, ty, content, body.inline);
        self.tree[output.var].tag = tag;
        Some(output)
    }

    fn signed_value(&mut self, name: Global) -> Option<Output> {
        let info = value_info(self.db, name.key(self.db))?;
        let ty = info.ty.clone()?;
        self.with_equations((Owner::Body(name), true), info.core_name, ty.clone(), |this, check| {
            if info.is_broken { this.mistake() } else { check(this, &ty, info.is_explicit) }
        })
    }

    fn default_method(&mut self, method: Global) -> Option<Output> {
        let Value::Method { class } = self.db.value(method)? else { return None };
        let class = class_info(self.db, method.sibling(*class).key(self.db))?;
        let (member, data) = (&class.method(method.name)?.ty, &class.dictionary);
        let (name, ty) =
            (Unit::Default(method).core_name(), Unit::Default(method).declared_type(self.db)?);
        self.with_equations((Owner::Body(method), true), name, ty, |this, check| {
            this.quantified(&data.parameters, &[data.own_type()], |this, types, _| {
                check(this, &member.instantiate(types), false)
            })
        })
    }

    /// `/\names. \context. body`, where the names scope over the body as those of a head do.
    pub(super) fn quantified(
        &mut self,
        names: &[Name],
        context: &[Ty],
        body: impl FnOnce(&mut Self, &[Ty], Vec<TermId>) -> TermId,
    ) -> TermId {
        let scope = self.scope();
        let over = self.assume(names, context, true);
        let dictionaries = over.dictionaries.iter().map(|&it| self.mention(it)).collect();
        let body = body(self, &Ty::rigids(&over.rigids), dictionaries);
        self.leave(scope);
        self.abstracted(&over, body)
    }

    fn instance_method(&mut self, name: Global, method: Name) -> Option<Output> {
        let instance = instance_info(self.db, name.key(self.db)).0.as_ref()?;
        let declared = class_info(self.db, instance.class.key(self.db))?.method(method)?;
        let (context, member) =
            (instance_context(self.db, instance), declared.ty.instantiate(&instance.arguments));
        let unit = Unit::Method { instance: name, method };
        let (core_name, ty) = (unit.core_name(), unit.declared_type(self.db)?);
        let is_written = match &self.db.instance(name)?.methods {
            InstanceMethods::Written(names) if names.contains(&method) => true,
            InstanceMethods::Derived(names) if names.contains(&method) => false,
            _ => return Some(self.inherited_method(instance, declared, core_name, ty)),
        };
        let owner = Owner::Method { instance: name, method };
        self.with_equations((owner, is_written), core_name, ty, |this, check| {
            this.quantified(&instance.parameters, context, |this, types, _| {
                check(this, &member.instantiate(types), false)
            })
        })
    }

    fn top_level_group(&mut self, module: Name, bodies: &[Name]) -> Vec<Output> {
        let (mut members, mut outputs) = (Vec::new(), Vec::new());
        for name in bodies.iter().map(|&name| Global::new(module, name)) {
            match self.db.body(Owner::Body(name)) {
                Some(body @ Body { binding: Some(binding), .. }) => {
                    members.push(self.top_level_member(name, body, binding));
                }
                body => outputs.extend(self.broken_values(name, body)),
            }
        }
        let defined = self.infer_group(&members);
        let is_broken = members.iter().any(|it| self.broken.contains(&it.source.owner));
        for (member, bindings) in members.iter().zip(defined) {
            let owner = member.source.owner;
            let inline = self.db.body(owner).is_some_and(|it| it.inline);
            for (var, term) in bindings {
                if is_broken && !self.signed.contains_key(&var) {
                    self.tree[var].ty = Ty::anything();
                }
                let content = if is_broken { Content::Broken } else { Content::Term(term) };
                outputs.push(Output { owner, var, content, inline });
            }
        }
        outputs
    }

    fn top_level_member(
        &mut self,
        name: Global,
        body: &'db Body,
        binding: &'db Binding,
    ) -> Member<'db> {
        let source = self.open_source(Owner::Body(name), &body.arena, true);
        for local in body.arena.binders(binding) {
            let (var, value) = (source.var(local), name.sibling(body.arena[local].name));
            (self.tree[var].name, self.tree[var].is_global) = (value.core_name(), true);
            match value_info(self.db, value.key(self.db)).and_then(|it| it.ty.clone()) {
                Some(declared) => {
                    self.tree[var].ty = declared;
                    self.signed.insert(var, false);
                }
                None => _ = self.own.insert(value, var),
            }
        }
        Member { source, binding, shared_name: Some(name.core_name()) }
    }

    /// The values of a body that has a syntax or scope error.
    fn broken_values(&mut self, name: Global, body: Option<&Body>) -> Vec<Output> {
        let (db, owner) = (self.db, Owner::Body(name));
        let is_bound_here = |value: &Global| matches!(db.value(*value), Some(Value::PatternBound { binding, .. }) if *binding == name.name);
        let values: Vec<Global> = match (db.value(name), db.items(name.module)) {
            (None, Some(items)) => {
                items.values.iter().map(|&it| name.sibling(it)).filter(is_bound_here).collect()
            }
            _ => vec![name],
        };
        let tagger = Tagger::new(owner);
        let define = |value: Global| {
            let declared = value_info(db, value.key(db)).and_then(|it| it.ty.clone());
            let is_binder = |it: &Local| it.kind == LocalKind::Top && it.name == value.name;
            let binder = body.and_then(|it| it.arena.locals.iter().position(is_binder));
            let tag = match binder {
                Some(index) => tagger.tag(LocalId(index as u32)),
                None if value == name => tagger.tag(Node::Whole),
                None => Tag::NONE,
            };
            let var =
                self.tree.add_var(value.core_name(), declared.unwrap_or_else(Ty::anything), tag);
            Output { owner, var, content: Content::Broken, inline: false }
        };
        values.into_iter().map(define).collect()
    }

    /// The final type of a definition. What is still unknown in it does not matter.
    pub(super) fn settled_type(&mut self, output: &Output) -> Ty {
        self.enter_generated(output.owner);
        let ty = self.resolve(&self.type_of(output.var));
        let is_broken = self.broken.contains(&output.owner);
        for meta in metas_of(&ty) {
            self.metas.assign(meta, if is_broken { Ty::error() } else { Ty::tuple(Vec::new()) });
        }
        self.resolve(&ty)
    }
}
