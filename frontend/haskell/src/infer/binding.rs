//! The declarations of a `let` or `where`, and binding groups at any level.

use rustc_hash::FxHashMap;
use thunkwise_core::{Name, Tag, name};

use super::{Checker, Source};
use crate::hir::{self, Binding, Clause, LocalId, Node, Rhs};
use crate::typed::{Pat, PatId, Term, TermId, VarId};
use crate::types::{Fault, Shape, Ty, dependency_order};

/// Checked bindings that come into scope together.
pub(super) enum Group {
    /// Each may use those before it.
    Lazy(Vec<(VarId, TermId)>),
    Recursive(Vec<(VarId, TermId)>),
    /// Matched before what follows is evaluated.
    Strict(PatId, (TermId, Ty)),
}

/// A binding without a signature, among those that are inferred together.
pub(super) struct Member<'db> {
    pub source: Source<'db>,
    pub binding: &'db Binding,
    /// At top level, the Core name of the value that the variables of a pattern share.
    pub shared_name: Option<Name>,
}

/// The variables of a pattern that have polymorphic signatures, each with a variable that is inferred
/// in its place and then compared with the signature.
type Narrowed = Vec<(LocalId, VarId)>;

/// How a binding is evaluated.
#[derive(Clone, Copy, PartialEq)]
enum Evaluation {
    Lazy,
    Strict,
}

impl<'db> Checker<'db> {
    /// Puts `body`, of type `ty`, in the scope of `groups`.
    pub(super) fn wrap(&mut self, groups: Vec<Group>, body: TermId, ty: &Ty) -> TermId {
        groups.into_iter().rfold(body, |body, group| match group {
            Group::Lazy(bindings) => {
                let bind = |body, (var, value)| self.add(Term::Let(var, value, body));
                bindings.into_iter().rfold(body, bind)
            }
            Group::Recursive(bindings) => self.add(Term::LetRec(bindings, body)),
            Group::Strict(pat, subject) => {
                let otherwise =
                    self.failure("Non-exhaustive patterns in a strict binding", None, ty);
                self.match_one(subject, (pat, body), otherwise, ty)
            }
        })
    }

    /// Inference follows the uses of variables without a signature; the result follows all uses.
    pub(super) fn bindings(&mut self, bindings: &'db [Binding]) -> Vec<Group> {
        if bindings.is_empty() {
            return Vec::new();
        }
        // The variables of these bindings are no part of an enclosing lazy pattern.
        let selection = self.selection.take();
        let uses = self.declare(bindings);
        let order = dependency_order(bindings.len(), uses.iter().map(|it| (it.0, it.1)));
        let mut is_recursive = vec![false; bindings.len()];
        order.iter().filter(|it| it.len() > 1).flatten().for_each(|&it| is_recursive[it] = true);
        uses.iter().filter(|it| it.0 == it.1).for_each(|it| is_recursive[it.0] = true);

        let unsigned =
            uses.iter().filter(|it| !self.signed.contains_key(&it.2)).map(|it| (it.0, it.1));
        let mut checked: Vec<Option<Group>> = bindings.iter().map(|_| None).collect();
        for group in dependency_order(bindings.len(), unsigned) {
            let (first, binding) = (group[0], &bindings[group[0]]);
            checked[first] = Some(match binding {
                _ if !is_recursive[first] && self.evaluation(binding) == Evaluation::Strict => {
                    self.strict_binding(binding)
                }
                Binding::Function { name, clauses }
                    if self.signed.contains_key(&self.var(*name)) =>
                {
                    Group::Lazy(vec![(self.var(*name), self.signed_binding(*name, clauses))])
                }
                _ => {
                    let source = self.source;
                    let member =
                        |&at: &usize| Member { source, binding: &bindings[at], shared_name: None };
                    let members: Vec<_> = group.iter().map(member).collect();
                    Group::Lazy(self.infer_group(&members).into_iter().flatten().collect())
                }
            });
        }
        self.selection = selection;

        let mut groups = Vec::new();
        for group in order {
            let parts = group.iter().filter_map(|&it| checked[it].take());
            if !is_recursive[group[0]] {
                groups.extend(parts);
                continue;
            }
            let lazy = |part| if let Group::Lazy(bindings) = part { bindings } else { Vec::new() };
            groups.push(Group::Recursive(parts.flat_map(lazy).collect()));
            groups.extend(group.iter().filter_map(|&it| self.force_afterwards(&bindings[it])));
        }
        groups
    }

    /// Reads the signatures. Returns each use: by which binding, of which, and of which variable.
    fn declare(&mut self, bindings: &[Binding]) -> Vec<(usize, usize, VarId)> {
        let arena = self.source.arena;
        let mut positions = FxHashMap::default();
        for (position, binding) in bindings.iter().enumerate() {
            for local in arena.binders(binding) {
                positions.insert(local, position);
                if let Some(written) = arena[local].signature {
                    let (var, (ty, is_scoped)) = (self.var(local), self.signature(written));
                    self.tree[var].ty = ty;
                    self.signed.insert(var, is_scoped);
                }
            }
        }
        let mut uses = Vec::new();
        for (user, binding) in bindings.iter().enumerate() {
            arena.for_each_use(binding, |local| {
                uses.extend(positions.get(&local).map(|&used| (user, used, self.var(local))));
            });
        }
        uses
    }

    fn evaluation(&self, binding: &Binding) -> Evaluation {
        let is_strict = match binding {
            Binding::Pattern { pat, .. } => match self.source.arena[*pat] {
                hir::Pat::Bang(_) => true,
                hir::Pat::Lazy(_) => false,
                _ => self.source.is_strict || self.options.is_safe,
            },
            Binding::Function { clauses, .. } => self.source.is_strict && is_variable(clauses),
        };
        if is_strict { Evaluation::Strict } else { Evaluation::Lazy }
    }

    /// A strict binding in a recursive group is bound lazily and then evaluated.
    fn force_afterwards(&mut self, binding: &Binding) -> Option<Group> {
        (self.evaluation(binding) == Evaluation::Strict).then_some(())?;
        let var = self.var(*self.source.arena.binders(binding).first()?);
        let anything = self.tree.add_pat(Pat::Wildcard);
        let pat = self.tree.add_pat(Pat::Bang(anything));
        Some(Group::Strict(pat, (self.mention(var), self.type_of(var))))
    }

    /// A strict variable without a signature is generalised over no constraint.
    fn strict_variable(&mut self, var: VarId, rhs: &'db Rhs) -> Group {
        let (scope, start) = (self.scope(), self.open_group());
        let inferred = self.open_temporary(None);
        let mut binding = (inferred, self.value(rhs, None, &self.type_of(inferred)));
        self.leave(scope);
        self.generalise(start, &mut [&mut binding], true);
        let ty = self.type_of(inferred);
        let variable = Pat::Variable(self.bind_var(var, &ty));
        let variable = self.tree.add_pat(variable);
        Group::Strict(self.tree.add_pat(Pat::Bang(variable)), (binding.1, ty))
    }

    /// A strict binding is a `case`, so the variables of a pattern are not generalised.
    fn strict_binding(&mut self, binding: &'db Binding) -> Group {
        let arena = self.source.arena;
        let variable = match binding {
            Binding::Function { name, clauses } => Some((*name, &clauses[0].rhs)),
            Binding::Pattern { pat, rhs } => match arena[*pat] {
                hir::Pat::Bang(inner) if let hir::Pat::Variable(name) = arena[inner] => {
                    Some((name, rhs))
                }
                _ => None,
            },
        };
        if let Some((name, rhs)) = variable.filter(|it| arena[it.0].signature.is_none()) {
            return self.strict_variable(self.var(name), rhs);
        }
        let binders = self.source.arena.binders(binding);
        let vars = binders.iter().map(|&local| (local, self.var(local)));
        let signed = vars.filter(|it| self.signed.contains_key(&it.1));
        let declared: Vec<_> = signed.map(|(local, var)| (local, self.type_of(var))).collect();
        let (scope, ty) = (self.scope(), self.fresh());
        let (pat, rhs) = match binding {
            Binding::Pattern { pat, rhs } => (self.pattern(*pat, &ty), rhs),
            Binding::Function { name, clauses } => {
                let variable = Pat::Variable(self.bind_var(self.var(*name), &ty));
                (self.tree.add_pat(variable), &clauses[0].rhs)
            }
        };
        self.leave(scope);
        for (local, declared) in declared {
            self.at(local, |this| this.unify(&this.type_of(this.var(local)), &declared));
        }
        let value = self.under_foralls(&ty, false, |this, ty| this.value(rhs, None, ty));
        Group::Strict(self.tree.add_pat(Pat::Bang(pat)), (value, ty))
    }

    pub(super) fn signed_binding(&mut self, name: LocalId, clauses: &'db [Clause]) -> TermId {
        let var = self.var(name);
        let is_scoped = self.signed.get(&var) == Some(&true);
        self.under_foralls(&self.type_of(var), is_scoped, |this, ty| {
            this.equations(name, clauses, ty)
        })
    }

    /// Infers and generalises bindings that use each other. Returns what each of them defines.
    pub(super) fn infer_group(&mut self, members: &[Member<'db>]) -> Vec<Vec<(VarId, TermId)>> {
        let (source, scope) = (self.source, self.scope());
        let start = self.open_group();
        for member in members {
            for local in member.source.arena.binders(member.binding) {
                let var = member.source.var(local);
                if !self.signed.contains_key(&var) {
                    (self.tree[var].ty, self.tree[var].is_open) = (self.fresh(), true);
                }
            }
        }
        let mut narrowed = Vec::new();
        let infer = |(position, member): (usize, &Member<'db>)| {
            self.source = member.source;
            match member.binding {
                Binding::Function { name, clauses } => {
                    let var = self.var(*name);
                    vec![(var, self.equations(*name, clauses, &self.type_of(var)))]
                }
                Binding::Pattern { pat, rhs } => {
                    let (bindings, signed) = self.pattern_binding(*pat, rhs, member.shared_name);
                    narrowed.push((position, signed));
                    bindings
                }
            }
        };
        let mut defined: Vec<_> = members.iter().enumerate().map(infer).collect();
        self.leave(scope);
        let is_restricted = members.iter().any(|member| match member.binding {
            Binding::Function { clauses, .. } if !is_variable(clauses) => false,
            Binding::Pattern { .. } if self.has_signature(member) => true,
            _ => self.options.monomorphism_restriction,
        });
        let first = members.first().and_then(|it| it.source.arena.binders(it.binding).pop());
        self.source = members.first().map_or(source, |it| it.source);
        let mut all: Vec<_> = defined.iter_mut().flatten().collect();
        self.at(first.map_or(self.at, Node::from), |this| {
            this.generalise(start, &mut all, is_restricted)
        });

        for (position, signed) in narrowed {
            self.source = members[position].source;
            for (local, inferred) in signed {
                let var = self.var(local);
                let term = self.mention(inferred);
                let (found, declared) = (self.type_of(inferred), self.type_of(var));
                defined[position]
                    .push((var, self.at(local, |this| this.subsume(term, &found, &declared))));
            }
        }
        self.source = source;
        defined
    }

    fn has_signature(&self, Member { source, binding, .. }: &Member<'db>) -> bool {
        source
            .arena
            .binders(binding)
            .into_iter()
            .any(|it| self.signed.contains_key(&source.var(it)))
    }

    fn pattern_binding(
        &mut self,
        pat: hir::PatId,
        rhs: &'db Rhs,
        shared_name: Option<Name>,
    ) -> (Vec<(VarId, TermId)>, Narrowed) {
        let (scope, ty) = (self.scope(), self.fresh());
        let mut selection = self.selection(pat, &ty);
        self.leave(scope);
        let mut signed = Vec::new();
        for (stand_in, var) in &mut selection.variables {
            let local = LocalId(var.0 - self.source.first_var);
            if let Shape::Forall { context, .. } = self.type_of(*var).shape() {
                let name = self.source.arena[local].name;
                if !context.is_empty() {
                    let message =
                        format!("`{name}` is bound by a pattern, so it cannot be overloaded");
                    let place =
                        self.source.arena[local].signature.map_or(Node::from(local), Node::from);
                    self.at(place, |this| this.error(Fault::Declaration, message));
                    continue;
                }
                *var = self.open_temporary(shared_name.map(|it| format!("{it}@{name}").into()));
                signed.push((local, *var));
            }
            let (found, expected) = (self.type_of(*stand_in), self.type_of(*var));
            self.at(local, |this| this.unify(&found, &expected));
        }
        let value = self.under_foralls(&ty, false, |this, ty| this.value(rhs, None, ty));
        let shared = self.open_temporary(shared_name);
        (self.at(pat, |this| this.selectors(&selection, value, shared)), signed)
    }

    /// A member of the group that the source does not name.
    fn open_temporary(&mut self, core_name: Option<Name>) -> VarId {
        let ty = self.fresh();
        let var = self.tree.add_var(core_name.unwrap_or(name!("p")), ty, Tag::NONE);
        (self.tree[var].is_open, self.tree[var].is_global) = (true, core_name.is_some());
        var
    }
}

fn is_variable(clauses: &[Clause]) -> bool {
    clauses.first().is_some_and(|clause| clause.pats.is_empty())
}
