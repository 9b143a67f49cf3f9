//! Tests of the machine alone, on Core text with verdicts written by hand.

mod cases;
mod exact;
mod primitives;
mod printing;
mod space;
mod streams;

use thunkwise_core::{DefinitionVerdicts, Expr, Name, Program, ProgramVerdicts, Verdict, text};
use thunkwise_machine::{MemoryWorld, Options, Report};

/// Reads a program whose names give its verdicts. A binder or a definition is `many` unless its
/// name starts with `never_`, `once_` or `free_` (drag-free); a thunk has the verdict of the name
/// that it is bound to. A lambda is one-shot if its first parameter starts with `shot_`.
fn load(source: &str) -> (Program, ProgramVerdicts) {
    let (text::Parsed { program, .. }, errors) = text::load(source);
    assert_eq!(errors, [], "in {source}");
    let verdict = |name: Name| match name.as_str().split_once('_') {
        Some(("never", _)) => Verdict::NEVER,
        Some(("once", _)) => Verdict::ONCE,
        Some(("free", _)) => Verdict::DRAG_FREE,
        _ => Verdict::MANY,
    };
    let mut all = ProgramVerdicts::default();
    for definition in program.definitions() {
        let body = &definition.body;
        let mut verdicts = DefinitionVerdicts::uniform(body, Verdict::MANY);
        verdicts.own = verdict(definition.name);
        for expr in body.descendants(body.root()) {
            body[expr].for_each_binder(|it| verdicts.set_binder(it, verdict(body[it].name)));
            match &body[expr] {
                Expr::Let { binder, value, .. } => {
                    verdicts.set_expr(*value, verdict(body[*binder].name));
                }
                Expr::Lambda { parameters, .. } => {
                    let is_one_shot = body[parameters[0]].name.as_str().starts_with("shot_");
                    verdicts
                        .set_expr(expr, if is_one_shot { Verdict::ONCE } else { Verdict::MANY });
                }
                _ => {}
            }
        }
        all.insert(definition.name, verdicts);
    }
    (program, all)
}

fn run_in(world: &mut MemoryWorld, source: &str, configure: impl FnOnce(&mut Options)) -> Report {
    let ((program, verdicts), mut options) = (load(source), Options::default());
    configure(&mut options);
    thunkwise_machine::run(&program, &verdicts, &options, world).unwrap()
}

fn run(source: &str, configure: impl FnOnce(&mut Options)) -> Report {
    run_in(&mut MemoryWorld::default(), source, configure)
}
