//! Removal of what is never used.

use thunkwise_core::{Body, Builder, Expr, ExprId, Name, Tag, Type, Usage, name, with_stack};

use super::terms::{self, Occurrences};
use super::{Note, Pass, Workbench};

pub(super) fn run(bench: &mut Workbench) {
    let verdicts = bench.verdicts();
    let absent = define_absent(bench);
    bench.edit_each(|bench, definition, out| {
        let (body, Some(verdicts)) = (&definition.body, verdicts.get(definition.name)) else {
            return;
        };
        let mut pending = vec![body.root()];
        while let Some(expr) = pending.pop() {
            let mut unused = Vec::new();
            match &body[expr] {
                Expr::Let { binder, value, .. } => unused.push((Some(*binder), *value)),
                Expr::LetRec { bindings, .. } => {
                    unused.extend(bindings.iter().map(|&(binder, value)| (Some(binder), value)));
                }
                other => other.for_each_lazy_child(|child| unused.push((None, child))),
            }
            unused.retain(|&(binder, value)| match binder {
                _ if terms::is_atom(body, value) => false,
                Some(binder) => verdicts.binder(binder).usage == Usage::Never,
                None => terms::is_thunk(body, value) && verdicts.expr(value).usage == Usage::Never,
            });
            for &(binder, value) in &unused {
                let stand_in = out.global(absent);
                let stand_in = out.type_apply(stand_in, [bench.type_of(body, value)]);
                terms::put(out, value, stand_in);
                let (tag, subject) = match binder {
                    Some(binder) => (body[binder].tag, format!("`{}`", body[binder].name)),
                    None => (body.tag(value), "this argument".into()),
                };
                let message = format!("{subject} is removed, since it is never used");
                bench.note(Note::done(Pass::Prune, &[tag], message));
            }
            let is_kept = |child: &ExprId| unused.iter().all(|it| it.1 != *child);
            pending.extend(terms::children(&body[expr]).into_iter().filter(is_kept));
        }
        let pruned = out.clone().finish(body.root());
        drop_unmentioned(&pruned, &Occurrences::of(&pruned), pruned.root(), out);
    });
}

/// A constant of any type to refer to in the place of a value. Demanding it would be a loop.
fn define_absent(bench: &mut Workbench) -> Name {
    let (absent, variable) = (bench.fresh_name(name!("absent")), name!("a"));
    let mut out = Builder::new();
    let binder = out.binder("absent", Type::variable(variable), Tag::NONE);
    let (value, result) = (out.local(binder), out.local(binder));
    let knot = out.let_rec([(binder, value)], result);
    let root = out.type_lambda([variable], knot);
    bench.define(absent, out.finish(root), Tag::NONE);
    absent
}

fn drop_unmentioned(body: &Body, occurrences: &Occurrences, expr: ExprId, out: &mut Builder) {
    with_stack(|| body[expr].for_each_child(|it| drop_unmentioned(body, occurrences, it, out)));
    match body[expr].clone() {
        Expr::Let { binder, body: rest, .. } | Expr::Join { label: binder, body: rest, .. }
            if occurrences[binder].count() == 0 =>
        {
            terms::put(out, expr, rest);
        }
        Expr::LetRec { mut bindings, body: rest } => {
            bindings.retain(|it| occurrences[it.0].count() > 0);
            let group = out.let_rec(bindings, rest);
            terms::put(out, expr, group);
        }
        _ => {}
    }
}
