//! Partial applications become lambdas. In a lazy position the former is a thunk that builds a
//! closure when it is demanded, and the latter is the closure.

use rustc_hash::FxHashSet;
use thunkwise_core::{Builder, Expr, ExprId, Tag, TypeKind};

use super::Workbench;
use super::terms::{self, Call};

pub(super) fn run(bench: &mut Workbench) {
    bench.edit_each(|bench, definition, out| {
        let body = &definition.body;
        let parents_first: Vec<_> = body.descendants(body.root()).collect();
        let heads = parents_first.iter().filter_map(|&expr| match body[expr] {
            Expr::Apply { function, .. } => Some(body.erased(function)),
            _ => None,
        });
        let heads: FxHashSet<_> = heads.collect();
        for &expr in parents_first.iter().rev().filter(|it| !heads.contains(it)) {
            if let Some(call) = Call::at(&bench.program, body, expr)
                && call.is_partial()
                && !call.arguments.is_empty()
            {
                expand(bench, out, expr, &call);
            }
        }
    });
}

/// `f a e` becomes `let v = e in \x -> f a v x`.
fn expand(bench: &Workbench, out: &mut Builder, expr: ExprId, call: &Call) {
    let Expr::Apply { function, mut arguments } = out.body()[expr].clone() else { return };
    let mut ty = bench.type_of(out.body(), expr);
    let mut parameters = Vec::new();
    for _ in call.arguments.len()..call.arity {
        let TypeKind::Function(from, to) = ty.kind().clone() else { return };
        parameters.push(out.binder("x", from, Tag::NONE));
        ty = to;
    }
    let mut bindings = Vec::new();
    for &argument in &arguments {
        if !terms::is_atom(out.body(), argument) {
            let ty = bench.type_of(out.body(), argument);
            bindings.push(terms::name_term(out, argument, ty));
        }
    }
    arguments.extend(parameters.iter().map(|&it| out.local(it)));
    let saturated = out.apply(function, arguments);
    let lambda = out.lambda(parameters, saturated);
    let closure =
        bindings.into_iter().fold(lambda, |rest, (it, value)| out.let_lazy(it, value, rest));
    terms::put(out, expr, closure);
}
