//! Variables, constructors and their application to values and types.

use thunkwise_core::name;

use super::Checker;
use super::queries::{final_type, type_when_alone};
use crate::hir::{Expr, ExprId, Global, TypeId, Value};
use crate::typed::{Term, TermId};
use crate::types::{Fault, Ty, known, value_info};

#[derive(Clone, Copy)]
enum Argument {
    Value(ExprId),
    Type(TypeId),
}

impl Checker<'_> {
    /// The function of an application, and its arguments from last to first. `f $ x` is `f x`.
    fn spine(&self, mut head: ExprId) -> (ExprId, Vec<Argument>) {
        let (arena, mut arguments) = (self.source.arena, Vec::new());
        let is_dollar =
            |it| matches!(arena[it], Expr::Global(name) if known::APPLY.is(self.db, name));
        loop {
            let (function, values) = match &arena[head] {
                Expr::Apply(function, values) if values.len() >= 2 && is_dollar(*function) => {
                    (values[0], &values[1..])
                }
                Expr::Apply(function, values) => (*function, &values[..]),
                Expr::TypeApply(function, ty) => {
                    arguments.push(Argument::Type(*ty));
                    (*function, &[][..])
                }
                _ => return (head, arguments),
            };
            arguments.extend(values.iter().rev().copied().map(Argument::Value));
            head = function;
        }
    }

    /// The result is compared first, so that the arguments are checked against all that is known.
    pub(super) fn application(&mut self, expr: ExprId, expected: &Ty) -> TermId {
        let (head, mut arguments) = self.spine(expr);
        let function = self.at(head, |this| this.head(head));
        let (mut term, mut ty) = self.refine(function);
        let (mut pending, mut is_sound) = (Vec::new(), true);
        loop {
            let mut types = Vec::new();
            while let Some(&Argument::Type(written)) = arguments.last() {
                arguments.pop();
                types.insert(0, self.type_argument(written));
            }
            (term, ty) = self.at(head, |this| this.instantiate_with(term, &ty, &mut types));
            if !types.is_empty() && !ty.has_error() {
                self.error(
                    Fault::Mismatch,
                    format!("a value of type `{ty}` takes no type argument"),
                );
            }
            let Some(Argument::Value(argument)) = arguments.pop() else { break };
            let (parameter, result) = self.parameter_of(&ty).unwrap_or_else(|| {
                is_sound = false;
                self.too_many_arguments(&ty, pending.len());
                (Ty::error(), Ty::error())
            });
            if pending.last().is_none_or(|&(call, _, _)| call != term) {
                term = self.add(Term::Apply(term, Vec::new()));
            }
            pending.push((term, argument, parameter));
            ty = result;
        }
        if is_sound {
            self.unify(&ty, expected);
        }
        for (call, argument, parameter) in pending {
            let value = self.check(argument, &parameter);
            if let Term::Apply(_, values) = &mut self.tree[call] {
                values.push(value);
            }
        }
        term
    }

    fn too_many_arguments(&mut self, result: &Ty, given: usize) {
        let result = self.resolve(result);
        let message = match given {
            0 => format!("a value of type `{result}` is applied as if it were a function"),
            _ => format!("too many arguments: after {given} the result has type `{result}`"),
        };
        self.error(Fault::Mismatch, message);
    }

    /// The parameter and the result of `ty`, if it is a function type or can become one.
    pub(super) fn parameter_of(&mut self, ty: &Ty) -> Option<(Ty, Ty)> {
        let ty = self.metas.shallow(ty);
        if let Some((parameter, result)) = ty.as_function() {
            return Some((parameter.clone(), result.clone()));
        }
        if !ty.has_unknown_head() && ty != Ty::error() {
            return None;
        }
        let (parameter, result) = (self.fresh(), self.fresh());
        self.unify(&ty, &Ty::function(parameter.clone(), result.clone()));
        Some((parameter, result))
    }

    /// An expression with its own type, `forall`s and all.
    fn head(&mut self, expr: ExprId) -> (TermId, Ty) {
        match &self.source.arena[expr] {
            Expr::Local(local) => {
                let var = self.var(*local);
                let stand_in = self.selection.iter().flatten().find(|it| it.1 == var);
                let var = stand_in.map_or(var, |it| it.0);
                (self.use_var(var, self.tag()), self.type_of(var))
            }
            Expr::Global(name) => self.global(*name),
            Expr::Constructor(name) => match self.constructor(*name) {
                Some(it) => (self.add(Term::Constructor(it)), it.data.constructor_type(it.index)),
                None => (self.mistake(), Ty::error()),
            },
            Expr::Annotated(inner, ty) => {
                let (ty, is_scoped) = self.signature(*ty);
                (self.under_foralls(&ty, is_scoped, |this, ty| this.check(*inner, ty)), ty)
            }
            _ => self.infer(expr),
        }
    }

    pub(super) fn global(&mut self, name: Global) -> (TermId, Ty) {
        if let Some(&var) = self.own.get(&name) {
            let (term, ty) = (self.use_var(var, self.tag()), self.type_of(var));
            return if ty.is_anything() { self.untyped(term) } else { (term, ty) };
        }
        let (db, key) = (self.db, name.key(self.db));
        let Some(info) = value_info(db, key) else { return (self.mistake(), Ty::error()) };
        if info.is_broken
            && let Some(Value::Field { ty }) = db.value(name)
            && self.hides_field(name.sibling(*ty), name.name)
        {
            let message =
                format!("the type of `{}` is existential: match on it instead", name.name);
            self.error(Fault::Record, message);
        }
        let ty = match &info.ty {
            Some(declared) => Some(declared),
            None if name.module == self.module => type_when_alone(db, key),
            None => Some(final_type(db, key)),
        };
        let Some(ty) = ty else {
            self.is_tied = true;
            return (self.mistake(), Ty::error());
        };
        if info.is_broken || (info.ty.is_none() && ty.is_anything()) {
            let term = self.add(Term::Global(info.core_name));
            return self.untyped(term);
        }
        let term = match info.is_method {
            true => Term::Method { selector: info.core_name, method: name.name },
            false => Term::Global(info.core_name),
        };
        (self.add(term), ty.clone())
    }

    /// `(operator operand)` is `\x -> operator x operand`, with the operand shared by all calls.
    pub(super) fn section(&mut self, operator: ExprId, operand: ExprId, expected: &Ty) -> TermId {
        let (function, ty) = self.infer(operator);
        let parts = self.parameter_of(&ty).and_then(|(left, rest)| {
            self.parameter_of(&rest).map(|(right, result)| (left, right, result))
        });
        let Some((left, right, result)) = parts else {
            let ty = self.resolve(&ty);
            self.error(Fault::Mismatch, format!("an operator of type `{ty}` has no two operands"));
            return self.mistake();
        };
        self.unify(&Ty::function(left.clone(), result), expected);
        let value = self.check(operand, &right);
        let (left, right) = (self.temporary(name!("x"), left), self.temporary(name!("y"), right));
        let operands = vec![self.mention(left), self.mention(right)];
        let call = self.apply(function, operands);
        let lambda = self.lambda(vec![left], call, self.tag());
        self.add(Term::Share(right, value, lambda))
    }
}
