//! Terms that a Haskell frontend would make of one class, for the specialiser to work on.

use thunkwise_core::{DataType, Type, TypeKind};

use super::Generator;
use super::types::type_arguments;

impl Generator<'_> {
    /// If `ty` is that of a dictionary, one built from the library's instances and those in scope.
    pub(super) fn evidence(&mut self, ty: &Type) -> Option<String> {
        let TypeKind::Data(class, arguments) = ty.kind() else { return None };
        let subject = arguments.first().filter(|_| *class == "Monoid")?;
        let parts: Vec<_> = subject.kind().parts().cloned().collect();
        let (instance, context) = match subject.kind() {
            TypeKind::Function(..) => ("functions", &parts[1..]),
            TypeKind::Data(name, _) if *name == "Int" => ("ints", &[][..]),
            TypeKind::Data(name, _) if *name == "List" => ("lists", &[][..]),
            TypeKind::Data(name, _) if *name == "Pair" => ("pairs", &parts[..]),
            _ => return self.variable_of(ty),
        };
        let mut term = format!("{instance}{}", type_arguments(&parts));
        for part in context {
            term += &format!(" ({})", self.evidence(&Type::data(*class, [part.clone()]))?);
        }
        Some(term)
    }

    /// A method of the dictionary `term`, and its type.
    pub(super) fn method(&mut self, term: &str, class: &DataType, at: &[Type]) -> (String, Type) {
        let index = self.dice.below(3).min(1);
        let method = format!("({}{} {term})", ["empty", "plus"][index], type_arguments(at));
        (method, class.field_types(0, at).remove(index))
    }
}
