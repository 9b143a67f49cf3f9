//! Building terms, from the leaves up.

use std::ffi::c_char;

use thunkwise_analysis::core::{Alternative, ExprId, Literal, Pattern, Primitive, Tag, Type};

use crate::boundary::{self, Fault, Outcome};
use crate::program::{
    ThunkwiseBinder, ThunkwiseProgram, ThunkwiseTag, ThunkwiseTerm, ThunkwiseType, attempt,
};

/// One branch of a `case`.
#[repr(C)]
pub struct ThunkwiseAlternative {
    /// The number of a constructor or, where an `Int` is examined, its value.
    pattern: i64,
    fields: *const ThunkwiseBinder,
    field_count: usize,
    body: ThunkwiseTerm,
}

fn build(
    program: Option<&mut ThunkwiseProgram>,
    step: impl FnOnce(&mut ThunkwiseProgram) -> Outcome<ExprId>,
) -> ThunkwiseTerm {
    attempt(program, |it| step(it).map(|expr| it.id(expr.index()))).unwrap_or(0)
}

/// A new variable or join point. The type of a join point is that of its result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thunkwise_binder(
    program: Option<&mut ThunkwiseProgram>,
    name: *const c_char,
    ty: ThunkwiseType,
    tag: ThunkwiseTag,
) -> ThunkwiseBinder {
    let binder = attempt(program, |it| {
        let (name, ty) = (unsafe { boundary::name(name) }?, it.ty(ty)?);
        let binder = it.builder.binder(name, ty, Tag(tag));
        Ok(it.id(binder.index()))
    });
    binder.unwrap_or(0)
}

/// Marks `term` with `tag`, and gives it back.
#[unsafe(no_mangle)]
pub extern "C" fn thunkwise_tagged(
    program: Option<&mut ThunkwiseProgram>,
    term: ThunkwiseTerm,
    tag: ThunkwiseTag,
) -> ThunkwiseTerm {
    build(program, |it| it.term(term).map(|term| it.builder.tagged(term, Tag(tag))))
}

/// An occurrence of a variable.
#[unsafe(no_mangle)]
pub extern "C" fn thunkwise_local(
    program: Option<&mut ThunkwiseProgram>,
    binder: ThunkwiseBinder,
) -> ThunkwiseTerm {
    build(program, |it| it.binder(binder).map(|binder| it.builder.local(binder)))
}

/// An occurrence of a definition, a function of the host or an import.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thunkwise_global(
    program: Option<&mut ThunkwiseProgram>,
    name: *const c_char,
) -> ThunkwiseTerm {
    build(program, |it| Ok(it.builder.global(unsafe { boundary::name(name) }?)))
}

/// An `Int` constant.
#[unsafe(no_mangle)]
pub extern "C" fn thunkwise_int(
    program: Option<&mut ThunkwiseProgram>,
    value: i64,
) -> ThunkwiseTerm {
    build(program, |it| Ok(it.builder.int(value)))
}

/// A `Double` constant.
#[unsafe(no_mangle)]
pub extern "C" fn thunkwise_double(
    program: Option<&mut ThunkwiseProgram>,
    value: f64,
) -> ThunkwiseTerm {
    build(program, |it| Ok(it.builder.literal(Literal::Double(value.to_bits()))))
}

/// A `Text` constant.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thunkwise_text(
    program: Option<&mut ThunkwiseProgram>,
    value: *const c_char,
) -> ThunkwiseTerm {
    build(program, |it| Ok(it.builder.literal(Literal::text(unsafe { boundary::string(value) }?))))
}

/// `\parameters -> body`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thunkwise_lambda(
    program: Option<&mut ThunkwiseProgram>,
    parameters: *const ThunkwiseBinder,
    count: usize,
    body: ThunkwiseTerm,
) -> ThunkwiseTerm {
    build(program, |it| {
        let parameters = unsafe { it.all(parameters, count, ThunkwiseProgram::binder) }?;
        it.term(body).map(|body| it.builder.lambda(parameters, body))
    })
}

/// `function arguments`. The arguments are lazy.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thunkwise_apply(
    program: Option<&mut ThunkwiseProgram>,
    function: ThunkwiseTerm,
    arguments: *const ThunkwiseTerm,
    count: usize,
) -> ThunkwiseTerm {
    build(program, |it| {
        let arguments = unsafe { it.all(arguments, count, ThunkwiseProgram::term) }?;
        it.term(function).map(|function| it.builder.apply(function, arguments))
    })
}

/// `body`, polymorphic in `variables`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thunkwise_type_lambda(
    program: Option<&mut ThunkwiseProgram>,
    variables: *const *const c_char,
    count: usize,
    body: ThunkwiseTerm,
) -> ThunkwiseTerm {
    build(program, |it| {
        let variables = unsafe { boundary::names(variables, count) }?;
        it.term(body).map(|body| it.builder.type_lambda(variables, body))
    })
}

/// A polymorphic term at `types`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thunkwise_type_apply(
    program: Option<&mut ThunkwiseProgram>,
    function: ThunkwiseTerm,
    types: *const ThunkwiseType,
    count: usize,
) -> ThunkwiseTerm {
    build(program, |it| {
        let types = unsafe { it.all(types, count, ThunkwiseProgram::ty) }?;
        it.term(function).map(|function| it.builder.type_apply(function, types))
    })
}

/// `let binder = value in body`, which is lazy and not recursive.
#[unsafe(no_mangle)]
pub extern "C" fn thunkwise_let(
    program: Option<&mut ThunkwiseProgram>,
    binder: ThunkwiseBinder,
    value: ThunkwiseTerm,
    body: ThunkwiseTerm,
) -> ThunkwiseTerm {
    build(program, |it| {
        let (binder, value, body) = (it.binder(binder)?, it.term(value)?, it.term(body)?);
        Ok(it.builder.let_lazy(binder, value, body))
    })
}

/// Lazy bindings that may mention each other. `binders` and `values` both have `count` elements.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thunkwise_letrec(
    program: Option<&mut ThunkwiseProgram>,
    binders: *const ThunkwiseBinder,
    values: *const ThunkwiseTerm,
    count: usize,
    body: ThunkwiseTerm,
) -> ThunkwiseTerm {
    build(program, |it| unsafe {
        let binders = it.all(binders, count, ThunkwiseProgram::binder)?;
        let values = it.all(values, count, ThunkwiseProgram::term)?;
        let bindings: Vec<_> = binders.into_iter().zip(values).collect();
        it.term(body).map(|body| it.builder.let_rec(bindings, body))
    })
}

/// A constructor of the data type `data`, with the type's arguments and all its fields.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thunkwise_construct(
    program: Option<&mut ThunkwiseProgram>,
    data: *const c_char,
    constructor: u32,
    types: *const ThunkwiseType,
    type_count: usize,
    fields: *const ThunkwiseTerm,
    field_count: usize,
) -> ThunkwiseTerm {
    build(program, |it| unsafe {
        let types = it.all(types, type_count, ThunkwiseProgram::ty)?;
        let fields = it.all(fields, field_count, ThunkwiseProgram::term)?;
        Ok(it.builder.construct(boundary::name(data)?, constructor, types, fields))
    })
}

/// Evaluates `scrutinee`, names the value `binder`, and takes the alternative that matches, or
/// else `otherwise`, which may be 0. `ty` is the type of the result. With no alternatives, this is
/// a strict `let`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thunkwise_case(
    program: Option<&mut ThunkwiseProgram>,
    scrutinee: ThunkwiseTerm,
    binder: ThunkwiseBinder,
    alternatives: *const ThunkwiseAlternative,
    count: usize,
    otherwise: ThunkwiseTerm,
    ty: ThunkwiseType,
) -> ThunkwiseTerm {
    build(program, |it| unsafe {
        let (scrutinee, binder, ty) = (it.term(scrutinee)?, it.binder(binder)?, it.ty(ty)?);
        let mut all = Vec::new();
        for alternative in boundary::array(alternatives, count)? {
            let (number, count) = (alternative.pattern, alternative.field_count);
            let fields = it.all(alternative.fields, count, ThunkwiseProgram::binder)?;
            let pattern = if it.builder.body()[binder].ty == Type::int() && fields.is_empty() {
                Pattern::Literal(Literal::Int(number))
            } else {
                let fault = |_| Fault::new(format!("{number} is not the number of a constructor"));
                let constructor = number.try_into().map_err(fault)?;
                Pattern::Constructor { constructor, types: Vec::new(), fields }
            };
            all.push(Alternative { pattern, body: it.term(alternative.body)? });
        }
        if otherwise != 0 {
            all.push(Alternative { pattern: Pattern::Default, body: it.term(otherwise)? });
        }
        Ok(it.builder.case(scrutinee, binder, all, ty))
    })
}

/// `join label parameters = value in body`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thunkwise_join(
    program: Option<&mut ThunkwiseProgram>,
    label: ThunkwiseBinder,
    parameters: *const ThunkwiseBinder,
    count: usize,
    value: ThunkwiseTerm,
    body: ThunkwiseTerm,
) -> ThunkwiseTerm {
    build(program, |it| {
        let parameters = unsafe { it.all(parameters, count, ThunkwiseProgram::binder) }?;
        let (label, value, body) = (it.binder(label)?, it.term(value)?, it.term(body)?);
        Ok(it.builder.join(label, parameters, value, body))
    })
}

/// A jump to a join point, from a tail position of its body.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thunkwise_jump(
    program: Option<&mut ThunkwiseProgram>,
    label: ThunkwiseBinder,
    arguments: *const ThunkwiseTerm,
    count: usize,
) -> ThunkwiseTerm {
    build(program, |it| {
        let arguments = unsafe { it.all(arguments, count, ThunkwiseProgram::term) }?;
        it.binder(label).map(|label| it.builder.jump(label, arguments))
    })
}

/// One of Core's own primitives, such as "intAdd", with all its types and operands.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thunkwise_primitive(
    program: Option<&mut ThunkwiseProgram>,
    name: *const c_char,
    types: *const ThunkwiseType,
    type_count: usize,
    operands: *const ThunkwiseTerm,
    operand_count: usize,
) -> ThunkwiseTerm {
    build(program, |it| unsafe {
        let name = boundary::string(name)?;
        let fault = || Fault::new(format!("`{name}` is not a primitive"));
        let primitive = Primitive::from_name(name).ok_or_else(fault)?;
        let types = it.all(types, type_count, ThunkwiseProgram::ty)?;
        let operands = it.all(operands, operand_count, ThunkwiseProgram::term)?;
        Ok(it.builder.primitive(primitive, types, operands))
    })
}

/// `value` at another type with the same representation.
#[unsafe(no_mangle)]
pub extern "C" fn thunkwise_cast(
    program: Option<&mut ThunkwiseProgram>,
    value: ThunkwiseTerm,
    ty: ThunkwiseType,
) -> ThunkwiseTerm {
    build(program, |it| {
        let (value, ty) = (it.term(value)?, it.ty(ty)?);
        Ok(it.builder.cast(value, ty))
    })
}

/// Code of type `ty` that Core does not have, which may use `mentions` in any way.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thunkwise_opaque(
    program: Option<&mut ThunkwiseProgram>,
    mentions: *const ThunkwiseTerm,
    count: usize,
    ty: ThunkwiseType,
) -> ThunkwiseTerm {
    build(program, |it| {
        let mentions = unsafe { it.all(mentions, count, ThunkwiseProgram::term) }?;
        it.ty(ty).map(|ty| it.builder.opaque(mentions, ty))
    })
}
