//! Lambda lifting: a local function becomes a definition that is given its free variables.
//!
//! Besides saving the closure, this lets the later passes treat all functions alike. Where the
//! function is passed on and not called, a partial application stands for it.

use thunkwise_core::{BinderId, Body, Builder, Definition, Expr, ExprId, Name, Type};

use super::terms::{self, Outline, Variables};
use super::{Note, Pass, Workbench};

/// A function with more free variables keeps its closure.
const MOST_VARIABLES: usize = 24;

type Binding = (BinderId, ExprId);

pub(super) fn run(bench: &mut Workbench) {
    let mut pending: Vec<Name> = bench.program.definitions().iter().map(|it| it.name).collect();
    while let Some(name) = pending.pop() {
        bench.edit(name, |bench, definition, out| {
            let mut exprs = vec![definition.body.root()];
            while let Some(expr) = exprs.pop() {
                while let Some(lifted) = lift_group(bench, out, expr) {
                    pending.extend(lifted);
                }
                out.body()[expr].for_each_child(|child| exprs.push(child));
            }
        });
    }
}

/// A call of a member of the group, with all the member's type arguments.
struct LocalCall {
    expr: ExprId,
    member: usize,
    types: Vec<Type>,
    arguments: Vec<ExprId>,
}

/// Lifts the functions that `expr` binds, and gives their new names.
fn lift_group(bench: &mut Workbench, out: &mut Builder, expr: ExprId) -> Option<Vec<Name>> {
    let body = out.body();
    let (bindings, rest) = match &body[expr] {
        Expr::Let { binder, value, body } => (vec![(*binder, *value)], *body),
        Expr::LetRec { bindings, body } => (bindings.clone(), *body),
        _ => return None,
    };
    let (members, mut kept): (Vec<Binding>, Vec<Binding>) =
        bindings.into_iter().partition(|it| terms::function_parts(body, it.1).is_some());
    if members.is_empty() {
        return None;
    }
    let outline = common_outline(body, &members);
    let (calls, escapes) = uses(body, expr, &members);
    // A function that passes itself on would build a closure at each call.
    let escapes_inside = || members.iter().any(|it| !uses(body, it.1, &members).1.is_empty());
    let needs_closures = !escapes.is_empty() && !outline.variables.is_empty();
    if outline.variables.len() > MOST_VARIABLES
        || needs_closures && (escapes_inside() || !bench.options.runs(Pass::Closures))
    {
        return None;
    }
    let names: Vec<_> = members.iter().map(|it| bench.fresh_name(body[it.0].name)).collect();
    for call in calls {
        let lifted = outline.applied(out, names[call.member], &call.types, &call.arguments);
        terms::put(out, call.expr, lifted);
    }
    for (index, &(binder, value)) in members.iter().enumerate() {
        let stand_in = |out: &mut Builder| {
            let own = own_types(out.body(), value);
            let own: Vec<Name> =
                own.iter().map(|it| format!("{it}{}", names[index]).into()).collect();
            let types: Vec<_> = own.iter().copied().map(Type::variable).collect();
            let partial = outline.applied(out, names[index], &types, &[]);
            out.type_lambda(own, partial)
        };
        let places = escapes.iter().filter(|it| it.1 == index).map(|it| it.0);
        if outline.variables.is_empty() {
            for place in places {
                let global = stand_in(out);
                terms::put(out, place, global);
            }
        } else if places.count() > 0 {
            kept.push((binder, stand_in(out)));
        }
    }
    for (&member, &name) in members.iter().zip(&names) {
        define(bench, out.body(), &outline, member, name);
        let binder = &out.body()[member.0];
        if !needs_closures && !outline.variables.is_empty() {
            let message = format!("`{}` moves to the top level, and needs no closure", binder.name);
            bench.note(Note::done(Pass::Lift, &[binder.tag], message));
        }
    }
    let rebound = rebind(out, kept, rest);
    terms::put(out, expr, rebound);
    Some(names)
}

fn common_outline(body: &Body, members: &[Binding]) -> Outline {
    let (binders, values): (Vec<_>, Vec<_>) = members.iter().copied().unzip();
    let mut free = Variables::default();
    values.iter().for_each(|&value| free.add_all(&Variables::free_in(body, value)));
    binders.iter().for_each(|&binder| _ = free.remove(binder));
    let variables = free.as_slice().to_vec();
    let types = terms::free_type_variables(body, &values, &[&variables[..], &binders].concat());
    Outline { types, variables }
}

fn own_types(body: &Body, mut value: ExprId) -> Vec<Name> {
    let mut all = Vec::new();
    while let Expr::TypeLambda { variables, body: inner } = &body[value] {
        all.extend(variables);
        value = *inner;
    }
    all
}

/// The calls of `members` under `scope`, and their other occurrences.
fn uses(body: &Body, scope: ExprId, members: &[Binding]) -> (Vec<LocalCall>, Vec<(ExprId, usize)>) {
    let member = |expr| members.iter().position(|it| body[expr] == Expr::Local(it.0));
    let (mut calls, mut escapes, mut called) = (Vec::new(), Vec::new(), None);
    for expr in body.descendants(scope) {
        if let Expr::Apply { function, arguments } = &body[expr] {
            let (mut head, mut types) = (*function, Vec::new());
            while let Expr::TypeApply { function, types: earlier } = &body[head] {
                (head, types) = (*function, [&earlier[..], &types].concat());
            }
            if let Some(member) = member(head) {
                calls.push(LocalCall { expr, member, types, arguments: arguments.clone() });
                called = Some(head);
            }
        } else if let Some(member) = member(expr).filter(|_| called != Some(expr)) {
            escapes.push((expr, member));
        }
    }
    (calls, escapes)
}

fn define(bench: &mut Workbench, body: &Body, common: &Outline, member: Binding, name: Name) {
    let (binder, own) = (&body[member.0], own_types(body, member.1));
    let Some((parameters, result)) = terms::function_parts(body, member.1) else { return };
    let arguments: Vec<_> = own.iter().copied().map(Type::variable).collect();
    let ty = binder.ty.instantiate(&arguments).unwrap_or_else(Type::any);
    let ty = Type::functions(common.variables.iter().map(|&it| body[it].ty.clone()), ty);
    let outline = Outline { types: [&common.types[..], &own].concat(), ..common.clone() };
    let lifted = outline.function(body, parameters, result);
    let definition = Definition::new(name, Type::forall(&outline.types, ty), lifted);
    bench.program.define(definition.with_tag(binder.tag));
}

/// Binds what is left of a group around `rest`, by `let` as far as it is no longer recursive.
fn rebind(out: &mut Builder, bindings: Vec<Binding>, mut rest: ExprId) -> ExprId {
    let with_free = |it: Binding| (it, Variables::free_in(out.body(), it.1));
    let mut group: Vec<_> = bindings.into_iter().map(with_free).collect();
    let unmentioned = |group: &[(Binding, Variables)]| {
        group.iter().position(|(it, _)| group.iter().all(|(_, free)| !free.contains(it.0)))
    };
    while let Some(index) = unmentioned(&group) {
        let ((binder, value), _) = group.remove(index);
        rest = out.let_lazy(binder, value, rest);
    }
    out.let_rec(group.into_iter().map(|it| it.0).collect::<Vec<_>>(), rest)
}
