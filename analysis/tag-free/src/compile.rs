//! From Core to [code](crate::code). This file finds what the entry reaches.

mod calls;
mod frames;
mod operations;
mod terms;

use rustc_hash::FxHashMap;
use thunkwise_core::{BinderId, Body, Definitions, Expr, ExprId, Name, Program};

use crate::code::{Code, Constant, Function};
use crate::layout::layouts;
use crate::types::TypeCode;
use crate::{LoadError, Options};
use frames::Translator;

type Compiled<T = ()> = Result<T, LoadError>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Variable {
    Value(BinderId),
    Type(Name),
}

/// The variables of the type and value lambdas that `expr` starts with, and the term under them.
fn abstraction(body: &Body, mut expr: ExprId) -> (Vec<Variable>, ExprId) {
    let mut found = Vec::new();
    loop {
        expr = match &body[expr] {
            Expr::Lambda { parameters, body } => {
                found.extend(parameters.iter().copied().map(Variable::Value));
                *body
            }
            Expr::TypeLambda { variables, body } => {
                found.extend(variables.iter().copied().map(Variable::Type));
                *body
            }
            _ => return (found, expr),
        };
    }
}

/// How a top-level definition is used.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Use {
    /// With all its arguments, which needs no closure.
    Called,
    AsValue,
}

struct Compiler<'a> {
    program: &'a Program,
    options: &'a Options,
    code: Code,
    /// The number of the function for a call, or of the constant for a value.
    numbers: FxHashMap<(Name, Use), usize>,
    /// The functions that have a number and no code yet.
    pending: Vec<(Name, Use, usize)>,
}

pub(crate) fn compile(program: &Program, options: &Options) -> Compiled<Code> {
    let code = Code { functions: Vec::new(), constants: Vec::new(), layouts: layouts(program) };
    let mut compiler =
        Compiler { program, options, code, numbers: FxHashMap::default(), pending: Vec::new() };
    compiler.number(program.entry.ok_or(LoadError::NoEntry)?, Use::AsValue)?;
    while let Some((name, usage, number)) = compiler.pending.pop() {
        let definition = program.definition(name).ok_or(LoadError::Undefined(name))?;
        let body = &definition.body;
        let (parameters, term) = match usage {
            Use::Called => abstraction(body, body.root()),
            Use::AsValue => (Vec::new(), body.root()),
        };
        let function = Translator::new(&mut compiler, name, body).top_level(&parameters, term)?;
        compiler.code.functions[number] = function;
    }
    Ok(compiler.code)
}

impl Compiler<'_> {
    fn number(&mut self, name: Name, usage: Use) -> Compiled<usize> {
        if let Some(&number) = self.numbers.get(&(name, usage)) {
            return Ok(number);
        }
        let ty = self.program.global_type(name).ok_or(LoadError::Undefined(name))?;
        let function = self.add(Function::default());
        self.pending.push((name, usage, function));
        let number = if usage == Use::Called { function } else { self.code.constants.len() };
        if usage == Use::AsValue {
            self.code.constants.push(Constant { function, ty: TypeCode::new(&ty, &mut |_| None) });
        }
        self.numbers.insert((name, usage), number);
        Ok(number)
    }

    fn add(&mut self, function: Function) -> usize {
        self.code.functions.push(function);
        self.code.functions.len() - 1
    }
}
