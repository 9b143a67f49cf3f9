//! Evaluating at once the thunks that are certainly demanded. See Note [Demands and order].

use thunkwise_core::{Expr, ExprId};

use super::demands::Strictness;
use super::{Note, Pass, Workbench, terms};

pub(super) fn run(bench: &mut Workbench) {
    let strictness = Strictness::of(bench);
    bench.edit_each(|bench, definition, out| {
        let body = &definition.body;
        let demands = strictness.demands(bench, body);
        let parents_first: Vec<ExprId> = body.descendants(body.root()).collect();
        for &expr in parents_first.iter().rev() {
            match &body[expr] {
                &Expr::Let { binder, value, body: rest }
                    if terms::is_thunk(body, value) && demands.at(rest).contains(binder) =>
                {
                    let strict =
                        out.let_strict(binder, value, rest, bench.type_of(out.body(), rest));
                    terms::put(out, expr, strict);
                    let (name, tags) = (body[binder].name, [body[binder].tag, body.tag(value)]);
                    let message =
                        format!("`{name}` is certainly needed, so it is evaluated at once");
                    bench.note(Note::done(Pass::Eager, &tags, message));
                }
                Expr::Apply { arguments, .. } | Expr::Jump { arguments, .. } => {
                    let is_eager = |&&it: &&ExprId| {
                        demands.is_strict_argument(it) && terms::is_thunk(body, it)
                    };
                    for &argument in arguments.iter().rev().filter(is_eager) {
                        let (own, result) =
                            (bench.type_of(body, argument), bench.type_of(body, expr));
                        let (binder, value) = terms::name_term(out, argument, own);
                        terms::wrap(out, expr, |out, call| {
                            out.let_strict(binder, value, call, result)
                        });
                        let message =
                            "this argument is certainly needed, so it is evaluated at once";
                        bench.note(Note::done(Pass::Eager, &[body.tag(argument)], message.into()));
                    }
                }
                _ => {}
            }
        }
    });
}
