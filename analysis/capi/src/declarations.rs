//! Types, and what a program declares and defines.

use std::ffi::c_char;

use thunkwise_analysis::core::{
    Constructor, DataKind, DataType, Definition, Tag, Type, check_arena,
};
use thunkwise_analysis::{Demand, HostFunction};

use crate::boundary::{self, Fault};
use crate::program::{ThunkwiseProgram, ThunkwiseTag, ThunkwiseTerm, ThunkwiseType, attempt};

/// One constructor of a data type. Its fields are lazy.
#[repr(C)]
pub struct ThunkwiseConstructor {
    name: *const c_char,
    fields: *const ThunkwiseType,
    field_count: usize,
}

/// A data type applied to arguments, or a primitive type such as "Int".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thunkwise_type(
    program: Option<&mut ThunkwiseProgram>,
    name: *const c_char,
    arguments: *const ThunkwiseType,
    count: usize,
) -> ThunkwiseType {
    let ty = attempt(program, |it| unsafe {
        let arguments = it.all(arguments, count, ThunkwiseProgram::ty)?;
        it.add_type(Type::data(boundary::name(name)?, arguments))
    });
    ty.unwrap_or(0)
}

/// A type variable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thunkwise_type_variable(
    program: Option<&mut ThunkwiseProgram>,
    name: *const c_char,
) -> ThunkwiseType {
    attempt(program, |it| it.add_type(Type::variable(unsafe { boundary::name(name) }?)))
        .unwrap_or(0)
}

/// The type `from -> to`.
#[unsafe(no_mangle)]
pub extern "C" fn thunkwise_function_type(
    program: Option<&mut ThunkwiseProgram>,
    from: ThunkwiseType,
    to: ThunkwiseType,
) -> ThunkwiseType {
    attempt(program, |it| it.add_type(Type::function(it.ty(from)?, it.ty(to)?))).unwrap_or(0)
}

/// The type `forall variable. body`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thunkwise_forall(
    program: Option<&mut ThunkwiseProgram>,
    variable: *const c_char,
    body: ThunkwiseType,
) -> ThunkwiseType {
    let ty = attempt(program, |it| {
        it.add_type(Type::forall(&[unsafe { boundary::name(variable) }?], it.ty(body)?))
    });
    ty.unwrap_or(0)
}

/// Declares a data type. Terms refer to its constructors by position, from 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thunkwise_declare_data(
    program: Option<&mut ThunkwiseProgram>,
    name: *const c_char,
    parameters: *const *const c_char,
    parameter_count: usize,
    constructors: *const ThunkwiseConstructor,
    constructor_count: usize,
) -> bool {
    let declared = attempt(program, |it| unsafe {
        let mut all = Vec::new();
        for constructor in boundary::array(constructors, constructor_count)? {
            let fields =
                it.all(constructor.fields, constructor.field_count, ThunkwiseProgram::ty)?;
            all.push(Constructor::new(boundary::name(constructor.name)?, fields));
        }
        let parameters = boundary::names(parameters, parameter_count)?;
        it.program.declare(DataType::new(boundary::name(name)?, parameters, all));
        Ok(())
    });
    declared.is_some()
}

/// Declares a type with the same values as `field`. `thunkwise_cast` converts between the two.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thunkwise_declare_newtype(
    program: Option<&mut ThunkwiseProgram>,
    name: *const c_char,
    parameters: *const *const c_char,
    parameter_count: usize,
    field: ThunkwiseType,
) -> bool {
    let declared = attempt(program, |it| unsafe {
        let (name, parameters) =
            (boundary::name(name)?, boundary::names(parameters, parameter_count)?);
        let mut data = DataType::new(name, parameters, [Constructor::new(name, [it.ty(field)?])]);
        data.kind = DataKind::Newtype;
        it.program.declare(data);
        Ok(())
    });
    declared.is_some()
}

/// Declares a function of the host, with one demand for each argument, as in "once, many deep".
/// The data types that the demands look into must be declared or imported first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thunkwise_declare_function(
    program: Option<&mut ThunkwiseProgram>,
    name: *const c_char,
    ty: ThunkwiseType,
    demands: *const c_char,
    tag: ThunkwiseTag,
) -> bool {
    let declared = attempt(program, |it| {
        let (name, demands) = unsafe { (boundary::name(name)?, boundary::string(demands)?) };
        let demands = Demand::parse_list(demands).map_err(|error| Fault::at(Tag(tag), error))?;
        let function = HostFunction::new(name, it.ty(ty)?, demands).with_tag(Tag(tag));
        let model = function.model(&it.imports.declared_in(&it.program));
        it.program.define(model.map_err(|error| Fault::at(Tag(tag), error))?);
        Ok(())
    });
    declared.is_some()
}

/// Adds a definition, or replaces the one of that name. The terms and binders that were made
/// since the last one belong to it, and their ids are no longer valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thunkwise_define(
    program: Option<&mut ThunkwiseProgram>,
    name: *const c_char,
    ty: ThunkwiseType,
    value: ThunkwiseTerm,
    tag: ThunkwiseTag,
) -> bool {
    let defined = attempt(program, |it| {
        let (name, ty, root) = (unsafe { boundary::name(name) }?, it.ty(ty)?, it.term(value)?);
        let body = std::mem::take(&mut it.builder).finish(root);
        it.finished_bodies += 1;
        let definition = Definition::new(name, ty, body).with_tag(Tag(tag));
        check_arena(&definition).map_err(|error| Fault::at(error.tag, error))?;
        it.program.define(definition);
        Ok(())
    });
    defined.is_some()
}

/// Says that the definition called `name` is evaluated once to run the program.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thunkwise_set_entry(
    program: Option<&mut ThunkwiseProgram>,
    name: *const c_char,
) -> bool {
    let set = attempt(program, |it| {
        it.program.entry = Some(unsafe { boundary::name(name) }?);
        Ok(())
    });
    set.is_some()
}

/// Says that unknown callers use the definition called `name` in any way. With no entry and no
/// export, every definition is exported.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thunkwise_export(
    program: Option<&mut ThunkwiseProgram>,
    name: *const c_char,
) -> bool {
    let exported = attempt(program, |it| {
        it.program.exports.push(unsafe { boundary::name(name) }?);
        Ok(())
    });
    exported.is_some()
}
