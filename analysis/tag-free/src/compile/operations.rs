//! Primitives, exceptions and casts.

use thunkwise_core::{Primitive, Type};

use super::frames::Translator;
use crate::code::{Atom, Callee, Instruction};
use crate::heap::Encoding;

impl Translator<'_, '_> {
    pub fn primitive(
        &mut self,
        primitive: Primitive,
        types: &[Type],
        mut operands: Vec<Atom>,
    ) -> Atom {
        let (parameters, whole) = primitive.signature(types);
        let boxed = whole.kind().parts().next().filter(|_| primitive.has_effect());
        let result = boxed.unwrap_or(&whole);
        let value = match (primitive, types, &operands[..]) {
            (Primitive::Raise, [_, thrown], &[exception]) => {
                let exception = self.cast(exception, thrown, &Type::any());
                self.emit(Instruction::Raise(exception));
                return Atom::Word(0);
            }
            (Primitive::Catch, [_, thrown], &[action, handler, token]) => {
                return self.catch([action, handler, token], thrown, &whole);
            }
            (_, [], _) => {
                let operands =
                    operands.into_iter().zip(parameters.iter().map(Encoding::of)).collect();
                self.define(result, |target| Instruction::Compute {
                    target,
                    primitive,
                    operands,
                    result: Encoding::of(result),
                })
            }
            (_, [ty, ..], _) => {
                if primitive == Primitive::ConstructorIndex {
                    operands.push(Atom::Slot(self.type_pointer(ty)));
                }
                self.define(result, |target| Instruction::Access { target, primitive, operands })
            }
        };
        match boxed {
            Some(_) => {
                self.define(&whole, |target| Instruction::Allocate { target, words: vec![value] })
            }
            None => value,
        }
    }

    /// An exception travels as an `any`, since the frames on its way do not know its type.
    fn catch(&mut self, [action, handler, token]: [Atom; 3], thrown: &Type, result: &Type) -> Atom {
        let (target, exception) = (self.value_slot(result), self.value_slot(&Type::any()));
        let (caught, end) = (self.label(), self.label());
        let (returned, arguments) = (self.value_slot(result), vec![token]);
        self.emit(Instruction::Call {
            target: Some(returned),
            callee: Callee::Closure(action),
            arguments,
            handler: Some((exception, caught)),
        });
        self.emit(Instruction::Move { target, source: Atom::Slot(returned) });
        self.emit(Instruction::Goto(end));
        self.place(caught);
        let exception = self.cast(Atom::Slot(exception), &Type::any(), thrown);
        let recovery = self.call(
            Callee::Closure(handler),
            vec![exception],
            &Type::function(Type::unit(), result.clone()),
        );
        let source = self.call(Callee::Closure(recovery), vec![token], result);
        self.emit(Instruction::Move { target, source });
        self.place(end);
        Atom::Slot(target)
    }

    pub fn cast(&mut self, source: Atom, from: &Type, ty: &Type) -> Atom {
        let (from, to) = (self.type_pointer(from), self.type_pointer(ty));
        self.define(ty, |target| Instruction::Cast { target, source, from, to })
    }
}
