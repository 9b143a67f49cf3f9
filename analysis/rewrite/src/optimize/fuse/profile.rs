//! What each function does with its parameters, and what it returns.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use thunkwise_core::{BinderId, Body, Expr, ExprId, Name, Pattern};

use super::Fuser;
use crate::optimize::terms::{self, Call, Occurrences};

/// What a function does with one parameter, itself or through the functions that it calls.
#[derive(Clone, Copy, PartialEq, Eq, Default)]
pub(super) struct Role {
    /// It is matched against constructors.
    pub is_examined: bool,
    pub is_called: bool,
    /// It is needed whole: stored, returned, or given to an unknown function.
    pub escapes: bool,
    /// It may be used more than once.
    pub is_shared: bool,
    /// A recursive call passes something here that is computed from it. See Note [Why fusion ends].
    pub accumulates: bool,
}

#[derive(Clone, PartialEq, Eq, Default)]
pub(super) struct Profile {
    pub roles: Vec<Role>,
    /// The parameter that it matches before it does anything else, and mentions nowhere else.
    pub first: Option<usize>,
    pub result: Product,
    /// Whether it consumes results of its own. See Note [Why fusion ends].
    pub obstructs: bool,
    pub size: usize,
}

/// What a term ends in.
#[derive(Clone, Copy, PartialEq, Eq, Default)]
pub(super) struct Product {
    /// Some branch builds a cell, or calls a function that does.
    pub is_cell: bool,
    /// Some branch may build a closure.
    pub is_closure: bool,
    /// The branches that are constructors with fields.
    pub constructors: usize,
}

impl Fuser<'_> {
    pub(super) fn profile(&self, name: Name) -> Rc<Profile> {
        self.profiles.get(&name).cloned().unwrap_or_default()
    }

    pub(super) fn role(&self, name: Name, position: usize) -> Role {
        self.profiles.get(&name).and_then(|it| it.roles.get(position).copied()).unwrap_or_default()
    }

    /// Finds the profiles of a recursive group, from nothing upwards.
    pub(super) fn survey(&mut self, group: &[Name]) {
        group.iter().for_each(|name| _ = self.profiles.remove(name));
        let with_occurrences = |&name: &Name| {
            let definition = self.bench.definition(name);
            (Occurrences::of(&definition.body), definition)
        };
        let members: Vec<_> = group.iter().map(with_occurrences).collect();
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (occurrences, definition) in &members {
                let found = self.profile_of(definition.name, &definition.body, occurrences);
                has_changed |= *self.profile(definition.name) != found;
                self.profiles.insert(definition.name, Rc::new(found));
            }
        }
    }

    fn profile_of(&self, name: Name, body: &Body, occurrences: &Occurrences) -> Profile {
        let (parameters, result) =
            terms::function_parts(body, body.root()).unwrap_or((&[], body.root()));
        let consumed = self.consumed_terms(body, occurrences);
        let own_calls = body.descendants(result).filter_map(|expr| {
            let call = Call::at(&self.bench.program, body, expr)?;
            (call.name == name && call.is_saturated()).then_some((expr, call))
        });
        let own_calls: Vec<_> = own_calls.collect();
        let role = |(position, &parameter): (usize, &BinderId)| {
            let verdict = self.verdicts.get(name).map(|it| it.binder(parameter));
            let mut role = Role {
                is_shared: !occurrences[parameter].is_linear()
                    || verdict.is_some_and(|it| !it.at_most_once()),
                accumulates: own_calls
                    .iter()
                    .any(|it| grows(body, parameter, it.1.arguments[position])),
                ..Role::default()
            };
            for place in &occurrences[parameter].places {
                let here = consumed.get(place).copied().unwrap_or(Role { escapes: true, ..role });
                role.is_examined |= here.is_examined;
                role.is_called |= here.is_called;
                role.escapes |= here.escapes;
                role.is_shared |= here.is_shared;
            }
            role
        };
        let first = first_examined(body, result).filter(|&it| occurrences[it].count() == 1);
        Profile {
            roles: parameters.iter().enumerate().map(role).collect(),
            first: parameters.iter().position(|&it| Some(it) == first),
            result: self.product(body, result),
            obstructs: own_calls
                .iter()
                .any(|it| consumed.get(&it.0).is_some_and(|it| it.is_examined)),
            size: terms::size(body, result),
        }
    }

    /// The terms that are examined, called or passed to a known function, without their casts.
    fn consumed_terms(&self, body: &Body, occurrences: &Occurrences) -> FxHashMap<ExprId, Role> {
        let mut roles = FxHashMap::default();
        for expr in body.descendants(body.root()) {
            match &body[expr] {
                Expr::Case { scrutinee, binder, alternatives, .. } => {
                    let is_examined = alternatives
                        .iter()
                        .any(|it| matches!(it.pattern, Pattern::Constructor { .. }));
                    let escapes = occurrences[*binder].count() > 0;
                    let role = Role { is_examined, escapes, ..Role::default() };
                    roles.insert(terms::bare(body, *scrutinee), role);
                }
                Expr::Apply { function, arguments } => {
                    roles.insert(
                        terms::bare(body, *function),
                        Role { is_called: true, ..Role::default() },
                    );
                    let call = Call::at(&self.bench.program, body, expr);
                    let Some(call) = call.filter(Call::is_saturated) else { continue };
                    for (position, &argument) in arguments[..call.arity].iter().enumerate() {
                        roles.insert(terms::bare(body, argument), self.role(call.name, position));
                    }
                }
                _ => {}
            }
        }
        roles
    }

    pub(super) fn product(&self, body: &Body, expr: ExprId) -> Product {
        let mut product = Product::default();
        for tail in terms::tail_positions(body, expr) {
            let tail = terms::bare(body, tail);
            match (&body[tail], Call::at(&self.bench.program, body, tail)) {
                (Expr::Construct { fields, .. }, _) if !fields.is_empty() => {
                    (product.is_cell, product.constructors) = (true, product.constructors + 1);
                }
                (_, Some(call)) if call.arguments.len() == call.arity && call.arity > 0 => {
                    let result = self.profile(call.name).result;
                    product.is_cell |= result.is_cell;
                    product.is_closure |= result.is_closure;
                }
                (Expr::Lambda { .. } | Expr::Apply { .. }, _) => product.is_closure = true,
                _ => {}
            }
        }
        product
    }
}

/// The variable that evaluating `expr` starts by matching.
fn first_examined(body: &Body, mut expr: ExprId) -> Option<BinderId> {
    loop {
        match &body[expr] {
            Expr::Let { body: rest, .. } | Expr::Join { body: rest, .. } => expr = *rest,
            Expr::Case { scrutinee, alternatives, .. } => {
                let Expr::Local(variable) = body[*scrutinee] else { return None };
                return alternatives
                    .iter()
                    .any(|it| !terms::is_default(&it.pattern))
                    .then_some(variable);
            }
            _ => return None,
        }
    }
}

/// Whether `argument` is a thunk or a lambda around `parameter` or a part of it.
fn grows(body: &Body, parameter: BinderId, argument: ExprId) -> bool {
    if terms::is_atom(body, argument) || matches!(body[argument], Expr::Construct { .. }) {
        return false;
    }
    let mut parts = FxHashSet::from_iter([parameter]);
    for expr in body.descendants(body.root()) {
        if let Expr::Case { scrutinee, .. } = body[expr]
            && terms::variable(body, scrutinee).is_some_and(|it| parts.contains(&it))
        {
            body[expr].for_each_binder(|binder| _ = parts.insert(binder));
        }
    }
    body.descendants(argument).any(|it| matches!(body[it], Expr::Local(it) if parts.contains(&it)))
}
