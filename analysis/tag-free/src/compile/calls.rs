//! Applications to types and to values.

use thunkwise_core::{Definitions, Expr, ExprId, Type, TypeKind};

use super::frames::Translator;
use super::terms::Destination;
use super::{Compiled, Use, abstraction};
use crate::code::{Atom, Callee, Instruction};

#[derive(Clone, Copy)]
enum Argument<'a> {
    Type(&'a Type),
    Value(ExprId),
}

impl<'a> Translator<'a, '_> {
    pub fn application(&mut self, expr: ExprId, destination: Destination) -> Compiled {
        let (head, arguments) = self.spine(expr);
        let mut ty = self.type_of(head);
        let (mut callee, mut count) = self.callee(head, arguments.len())?;
        let mut remaining = &arguments[..];
        loop {
            let (given, later) = remaining.split_at(count);
            let arguments =
                given.iter().map(|&it| self.argument(it, &mut ty)).collect::<Compiled<_>>()?;
            if later.is_empty() {
                self.last_call(callee, arguments, &ty, destination);
                return Ok(());
            }
            (callee, count, remaining) =
                (Callee::Closure(self.call(callee, arguments, &ty)), 1, later);
        }
    }

    fn spine(&self, mut expr: ExprId) -> (ExprId, Vec<Argument<'a>>) {
        let mut found = Vec::new();
        loop {
            expr = match &self.body[expr] {
                Expr::Apply { function, arguments } => {
                    found.extend(arguments.iter().rev().copied().map(Argument::Value));
                    *function
                }
                Expr::TypeApply { function, types } => {
                    found.extend(types.iter().rev().map(Argument::Type));
                    *function
                }
                _ => break,
            };
        }
        found.reverse();
        (expr, found)
    }

    /// What to call first, and with how many of the arguments.
    fn callee(&mut self, head: ExprId, arguments: usize) -> Compiled<(Callee, usize)> {
        if let Expr::Global(name) = self.body[head]
            && let Some(definition) = self.compiler.program.definition(name)
            && let arity = abstraction(&definition.body, definition.body.root()).0.len()
            && (1..=arguments).contains(&arity)
        {
            return Ok((Callee::Function(self.compiler.number(name, Use::Called)?), arity));
        }
        if arguments == 0 {
            return Err(self.ill_formed());
        }
        Ok((Callee::Closure(self.atom(head)?), 1))
    }

    /// Evaluates an argument, and takes it off the function's type.
    fn argument(&mut self, argument: Argument, ty: &mut Type) -> Compiled<Atom> {
        let (atom, result) = match (argument, ty.kind()) {
            (Argument::Value(value), TypeKind::Function(_, result)) => {
                (self.atom(value)?, Some(result.clone()))
            }
            (Argument::Type(given), _) => {
                (Atom::Slot(self.type_pointer(given)), ty.instantiate(std::slice::from_ref(given)))
            }
            _ => return Err(self.ill_formed()),
        };
        *ty = result.ok_or(self.ill_formed())?;
        Ok(atom)
    }

    pub fn call(&mut self, callee: Callee, arguments: Vec<Atom>, result: &Type) -> Atom {
        self.define(result, |target| Instruction::Call {
            target: Some(target),
            callee,
            arguments,
            handler: None,
        })
    }

    /// Without tail calls the frame stays only to pass the result on: the paper's identity frame.
    fn last_call(
        &mut self,
        callee: Callee,
        arguments: Vec<Atom>,
        result: &Type,
        destination: Destination,
    ) {
        let target = match destination {
            Destination::Slot(target) => Some(target),
            Destination::Caller if self.compiler.options.tail_calls => None,
            Destination::Caller => {
                let value = self.call(callee, arguments, result);
                return self.deliver(value, destination);
            }
        };
        self.emit(Instruction::Call { target, callee, arguments, handler: None });
    }
}
