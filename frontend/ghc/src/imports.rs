//! Definitions for what a module imports without its code.

use std::sync::LazyLock;

use thunkwise_analysis::{Demand, HostFunction};
use thunkwise_core::{
    Alternative, Builder, DataType, Definition, Definitions, Name, Pattern, Program, Tag, Type,
    text,
};

use crate::Result;
use crate::plugin::TESTED_VERSION;
use crate::tree::{Tree, misfit};
use crate::unit::Unit;

static MODELS: LazyLock<Program> = LazyLock::new(|| {
    let parsed = text::parse(include_str!("base.core")).expect("a test reads the models").program;
    // The parser's tags would be taken for places in the user's files.
    let mut models = parsed.clone();
    for definition in parsed.definitions() {
        let (body, mut out) = (&definition.body, Builder::extend(definition.body.clone()));
        for expr in body.descendants(body.root()) {
            out.tagged(expr, Tag::NONE);
            body[expr].for_each_binder(|binder| out.binder_mut(binder).tag = Tag::NONE);
        }
        let mut model =
            Definition::new(definition.name, definition.ty.clone(), out.finish(body.root()));
        model.inline = definition.inline;
        models.define(model);
    }
    models
});

/// Adds the model of a function of `base` to `program`, and tells whether there is one.
pub(crate) fn add_model(program: &mut Program, unit: &Unit, name: Name, ty: &Type) -> bool {
    let fits = unit.compiler == TESTED_VERSION
        && MODELS.global_type(name).is_some_and(|modelled| modelled.is_equivalent(ty));
    if fits {
        let needed = Program::reachable(&*MODELS, &[name]);
        needed.definitions().iter().for_each(|definition| program.define(definition.clone()));
        for data in needed.data_types() {
            if program.declared_type(data.name).is_none() {
                program.declare(data.clone());
            }
        }
    }
    fits
}

/// A definition of which nothing is known. A saved summary takes its place.
pub(crate) fn unknown(name: Name, ty: &Type) -> Definition {
    let mut out = Builder::new();
    let root = out.opaque([], ty.clone());
    Definition::new(name, ty.clone(), out.finish(root))
}

/// A constructor, a method, or a function that has GHC's demand signature.
pub(crate) fn described(
    program: &Program,
    unit: &Unit,
    name: Name,
    ty: &Type,
    meaning: Tree,
) -> Result<Definition> {
    match (meaning.name(), &meaning.parts()[..]) {
        (form @ ("constructor" | "method"), [data, index]) => {
            let (data, index) = (program.data_type(unit.name(data.number()?)?), index.number()?);
            let definition = data.and_then(|data| match form {
                "method" => method(name, &data, index as usize),
                _ => constructor(name, &data, index as u32),
            });
            definition.ok_or_else(|| meaning.unexpected())
        }
        ("demands", demands) => {
            let demands = demands.iter().map(|it| it.text()?.parse().map_err(misfit));
            let demands = demands.collect::<Result<Vec<Demand>>>()?;
            let says_more = demands.iter().any(|demand| *demand != Demand::MANY);
            // GHC marks the arguments of such a function itself, whether or not they drag.
            let function = HostFunction::new(name, ty.clone(), demands).keeping_nothing();
            let model = says_more.then(|| function.model(program).ok()).flatten();
            Ok(model.unwrap_or_else(|| unknown(name, ty)))
        }
        _ => Err(meaning.unexpected()),
    }
}

fn variables(names: &[Name]) -> Vec<Type> {
    names.iter().map(|&name| Type::variable(name)).collect()
}

fn constructor(name: Name, data: &DataType, index: u32) -> Option<Definition> {
    let declared = data.constructors.get(index as usize)?;
    let (all, mut out) = ([&data.parameters[..], &declared.existentials].concat(), Builder::new());
    let types = data.field_types(index, &variables(&all));
    let parameters: Vec<_> =
        types.iter().map(|ty| out.binder("x", ty.clone(), Tag::NONE)).collect();
    let fields: Vec<_> = parameters.iter().map(|&it| out.local(it)).collect();
    let cell = out.construct(data.name, index, variables(&all), fields);
    let function = out.lambda(parameters, cell);
    let root = out.type_lambda(all.clone(), function);
    let ty = Type::functions(types, Type::data(data.name, variables(&data.parameters)));
    Some(Definition::new(name, Type::forall(&all, ty), out.finish(root)))
}

fn method(name: Name, class: &DataType, index: usize) -> Option<Definition> {
    let (arguments, mut out) = (variables(&class.parameters), Builder::new());
    let (types, whole) = (class.field_types(0, &arguments), Type::data(class.name, arguments));
    let fields: Vec<_> = types.iter().map(|ty| out.binder("x", ty.clone(), Tag::NONE)).collect();
    let [parameter, binder] =
        ["dictionary", "_"].map(|it| out.binder(it, whole.clone(), Tag::NONE));
    let (scrutinee, body) = (out.local(parameter), out.local(*fields.get(index)?));
    let pattern = Pattern::Constructor { constructor: 0, types: Vec::new(), fields };
    let case = out.case(scrutinee, binder, [Alternative { pattern, body }], types[index].clone());
    let function = out.lambda([parameter], case);
    let root = out.type_lambda(class.parameters.clone(), function);
    let ty = Type::forall(&class.parameters, Type::function(whole, types[index].clone()));
    Some(Definition::new(name, ty, out.finish(root)))
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_models_are_well_formed() {
        assert_eq!(thunkwise_core::check(&super::MODELS), Ok(()));
    }
}
