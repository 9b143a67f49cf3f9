//! What a report says of a program, as verdicts that the machine can check.

use thunkwise_analysis::Analysis;
use thunkwise_core::{
    DataKind, DefinitionVerdicts, Definitions, Expr, Program, ProgramVerdicts, Type, TypeKind,
    Verdict,
};

/// The verdicts on the bindings and lambdas of `source`, by tag, from an analysis of its
/// specialised form. Those on thunks are left out: they speak of the code that runs.
pub(super) fn on_source(source: &Program, analysis: &Analysis) -> ProgramVerdicts {
    let mut all = ProgramVerdicts::default();
    // Nobody asks about what specialising removes: wrappers and dictionaries.
    let is_asked = |ty: &Type| !makes_dictionary(source, ty);
    let instances = source.definitions().iter().filter(|it| !is_asked(&it.ty));
    let methods: Vec<_> = instances.flat_map(|it| it.body.globals()).collect();
    for definition in source.definitions().iter().filter(|it| !it.inline && is_asked(&it.ty)) {
        let body = &definition.body;
        let mut verdicts = DefinitionVerdicts::uniform(body, Verdict::MANY);
        verdicts.own = analysis.binding(definition.tag).unwrap_or(Verdict::MANY);
        // A dictionary of the source holds its methods for longer than the code that runs does.
        verdicts.own.drag_free &= !methods.contains(&definition.name);
        for expr in body.descendants(body.root()) {
            body[expr].for_each_binder(|id| {
                let verdict = analysis.binding(body[id].tag).filter(|_| is_asked(&body[id].ty));
                verdicts.set_binder(id, verdict.unwrap_or(Verdict::MANY));
            });
            if let Expr::Lambda { parameters, .. } = &body[expr]
                && parameters.iter().any(|&it| is_asked(&body[it].ty))
            {
                verdicts.set_expr(expr, analysis.lambda(body.tag(expr)).unwrap_or(Verdict::MANY));
            }
        }
        all.insert(definition.name, verdicts);
    }
    all
}

fn makes_dictionary(program: &Program, ty: &Type) -> bool {
    match ty.kind() {
        TypeKind::Forall(_, rest) | TypeKind::Function(_, rest) => makes_dictionary(program, rest),
        TypeKind::Data(name, _) => {
            program.data_type(*name).is_some_and(|data| data.kind == DataKind::Dictionary)
        }
        _ => false,
    }
}
