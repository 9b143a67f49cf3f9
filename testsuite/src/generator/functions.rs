//! Lambdas, and definitions of functions, at the top level or inside a term.

use std::sync::Arc;

use thunkwise_core::{DataType, Name, Type, TypeKind};

use super::types::atomic;
use super::{Generator, Variable};

/// How a function may call itself and the rest of its group.
#[derive(Clone, Copy, PartialEq)]
enum Recursion {
    None,
    /// Its first parameter counts down.
    Counted,
    /// On the fields of its first parameter.
    Structural,
}

impl Generator<'_> {
    pub(super) fn function(&mut self, ty: &Type, size: usize) -> String {
        let (abstraction, ty) = self.abstract_types(ty);
        let first = self.variables.len();
        let (lambda, result) = self.parameters(&ty, 75);
        format!(
            "{abstraction}{lambda}{}",
            self.apart(|this| this.using_latest(first, &result, size))
        )
    }

    /// The start of a term of the polymorphic type `ty`, and the type of the rest.
    fn abstract_types(&mut self, ty: &Type) -> (String, Type) {
        let names: Vec<Name> = ty.split_forall().0.iter().map(|_| self.name("t").into()).collect();
        self.type_variables.extend(&names);
        let types: Vec<_> = names.iter().copied().map(Type::variable).collect();
        let text = names.iter().map(|name| format!("/\\{name} -> ")).collect();
        (text, ty.instantiate(&types).expect("there is a type for each variable"))
    }

    /// The start of a lambda of type `ty`, which takes each further parameter with a chance of
    /// `percent`; and the type of its body.
    fn parameters(&mut self, mut ty: &Type, percent: usize) -> (String, Type) {
        let mut text = String::new();
        while let TypeKind::Function(parameter, result) = ty.kind() {
            let name = self.bind("y", parameter);
            let is_nested = !text.is_empty() && self.dice.chance(20);
            let start = if is_nested {
                "-> \\"
            } else if text.is_empty() {
                "\\"
            } else {
                ""
            };
            text += &format!("{start}({name} : {parameter}) ");
            ty = result;
            if !self.dice.chance(percent) && !self.lacks_values() {
                break;
            }
        }
        (if text.is_empty() { text } else { text + "-> " }, ty.clone())
    }

    /// Whether some type variable is not yet the type of anything in scope.
    fn lacks_values(&self) -> bool {
        let has_value =
            |&name: &Name| self.variables.iter().any(|it| it.ty == Type::variable(name));
        !self.type_variables.iter().all(has_value)
    }

    pub(super) fn top_level(&mut self) -> Vec<String> {
        let size = 4 + self.dice.below(14);
        let bindings = match self.dice.below(10) {
            0 => self.recursive_values(size),
            1..3 => {
                let ty = self.any_type(2);
                let value = self.operand(&ty, size);
                vec![format!("{} : {ty} = {value}", self.bind("c", &ty))]
            }
            _ => self.function_group(size).1,
        };
        bindings.into_iter().map(|binding| format!("def {binding}")).collect()
    }

    pub(super) fn local_functions(&mut self, ty: &Type, size: usize) -> String {
        let first = self.variables.len();
        let (recursion, bindings) = self.apart(|this| this.function_group(size / 2));
        let name = self.variables[first].text.clone();
        let body = self.using_latest(first, ty, size / 2);
        match &bindings[..] {
            [only] if recursion == Recursion::None => {
                self.binding(&name, format!("let {only}"), body)
            }
            [only] => self.binding(&name, format!("letrec {only}"), body),
            _ => format!("letrec {{ {} }} in\n  {body}", bindings.join(";\n  ")),
        }
    }

    /// Bindings of functions, which are then in scope.
    fn function_group(&mut self, size: usize) -> (Recursion, Vec<String>) {
        use Recursion::{Counted, Structural};
        let (recursion, count) = [
            (Recursion::None, 1),
            (Recursion::None, 1),
            (Counted, 1),
            (Counted, 2),
            (Structural, 1),
        ][self.dice.below(5)];
        let mut group = Vec::new();
        for _ in 0..count {
            group.push(Variable::new(&self.name("f"), &self.function_type(recursion)));
        }
        let binding = |function: &Variable| {
            let value = self.scoped(size.max(1), |this, size| match recursion {
                Recursion::None => this.function(&function.ty, size),
                _ => this.recursive_function(function, &group, recursion, size),
            });
            format!("{} : {} =\n  {value}", function.text, function.ty)
        };
        let bindings = group.iter().map(binding).collect();
        let rounds = (recursion == Counted).then(|| (1 + self.dice.below(3)).to_string());
        self.variables
            .extend(group.into_iter().map(|it| Variable { first_argument: rounds.clone(), ..it }));
        (recursion, bindings)
    }

    /// Each type variable is also the type of a parameter, so that the body has a value of it.
    fn function_type(&mut self, recursion: Recursion) -> Type {
        let count = [0, 0, 1, 1, 2][self.dice.below(5)];
        let names: Vec<Name> = (0..count).map(|_| self.name("q").into()).collect();
        self.type_variables.extend(&names);
        let mut parameters: Vec<_> = (0..=self.dice.below(2)).map(|_| self.any_type(2)).collect();
        for &name in &names {
            parameters.insert(self.dice.below(parameters.len() + 1), Type::variable(name));
        }
        match recursion {
            Recursion::None if count > 0 && self.dice.chance(50) => {
                parameters.insert(0, Type::data("Monoid", [Type::variable(names[0])]));
            }
            Recursion::None => {}
            Recursion::Counted => parameters.insert(0, Type::int()),
            Recursion::Structural => parameters.insert(0, self.branching_type()),
        }
        let result = self.any_type(1);
        self.type_variables.truncate(self.type_variables.len() - count);
        Type::forall(&names, Type::functions(parameters, result))
    }

    fn branching_type(&mut self) -> Type {
        let is_branching =
            |data: &&Arc<DataType>| data.constructors.len() > 1 && data.name != "Maybe";
        let candidates: Vec<_> = self.data_types.iter().filter(is_branching).cloned().collect();
        let data = self.dice.recent(&candidates).expect("the library has lists");
        let arguments: Vec<_> = data.parameters.iter().map(|_| self.any_type(1)).collect();
        Type::data(data.name, arguments)
    }

    fn recursive_function(
        &mut self,
        function: &Variable,
        group: &[Variable],
        recursion: Recursion,
        size: usize,
    ) -> String {
        let known = self.type_variables.len();
        let (abstraction, ty) = self.abstract_types(&function.ty);
        let first = self.variables.len();
        let (lambda, result) = self.parameters(&ty, 85);
        let subject = self.variables.remove(first);
        let body = match subject.ty.kind() {
            TypeKind::Data(name, arguments) if recursion == Recursion::Structural => {
                let data = self.data_type(*name).expect("a branching type is declared");
                let own = self.type_variables[known..].iter().map(|name| format!(" @{name}"));
                let head = format!("({}{})", function.text, own.collect::<String>());
                self.examine(
                    &subject.text,
                    &data,
                    arguments,
                    &result,
                    size,
                    &|this, fields, size| {
                        let smaller =
                            this.variables[fields..].iter().filter(|it| it.ty == subject.ty);
                        let calls: Vec<_> = smaller
                            .filter(|it| it.text.starts_with('a'))
                            .map(|it| Variable {
                                first_argument: Some(it.text.clone()),
                                ..Variable::new(&head, &ty)
                            })
                            .collect();
                        this.variables.extend(calls);
                        this.using_latest(first, &result, size + 1)
                    },
                )
            }
            _ => {
                let base = self.using_latest(first, &result, size / 3);
                let counter = self.name("n");
                let first_argument = Some(format!("({counter} - 1)"));
                let calls = group
                    .iter()
                    .map(|it| Variable { first_argument: first_argument.clone(), ..it.clone() });
                self.variables.extend(calls);
                let step = self.using_latest(first, &result, size);
                let result = atomic(&result);
                format!(
                    "case {} of {counter} @{result} {{ 0 -> {base};\n    _ -> {step} }}",
                    subject.text
                )
            }
        };
        format!("{abstraction}{lambda}{body}")
    }
}
