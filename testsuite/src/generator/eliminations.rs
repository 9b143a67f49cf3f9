//! Terms that use a value.

use thunkwise_core::{DataKind, DataType, Name, Type, TypeKind};

use super::types::{atomic, matches, type_arguments};
use super::{Generator, PARSED_LIBRARY, Variable};

/// Builds what follows a constructor pattern, given the position of its first field in the scope.
type Alternative<'f, 'a> = &'f dyn Fn(&mut Generator<'a>, usize, usize) -> String;

impl<'a> Generator<'a> {
    /// A term that very likely uses the variables in scope from position `first` on.
    pub(super) fn using_latest(&mut self, first: usize, ty: &Type, size: usize) -> String {
        self.scoped(size, |this, size| {
            let mut chosen = Vec::new();
            for position in first..this.variables.len() {
                let times = [0, 1, 1, 1, 1, 2, 2][this.dice.below(7)];
                chosen.extend(std::iter::repeat_n(this.variables[position].clone(), times));
            }
            if size == 0 || chosen.is_empty() || this.dice.chance(if size > 8 { 35 } else { 10 }) {
                return this.tail(ty, size);
            }
            let last = chosen.remove(this.dice.below(chosen.len()));
            if *ty != Type::int() {
                return match this.dice.chance(50) {
                    true => this.scoped(size, |this, size| this.introduce(ty, size)),
                    false => this.use_this(&last, ty, size - 1),
                };
            }
            chosen.push(last);
            let share = (size - 1) / chosen.len();
            let part = |variable| {
                let term = this.apart(|it| {
                    it.scoped(share + 1, |it, size| match size {
                        0 => "0".to_owned(),
                        _ => it.use_this(variable, ty, share),
                    })
                });
                if term.contains(' ') { format!("({term})") } else { term }
            };
            chosen.iter().map(part).collect::<Vec<_>>().join(" + ")
        })
    }

    pub(super) fn use_variable(&mut self, ty: &Type, size: usize) -> String {
        match self.dice.recent(&self.variables) {
            Some(variable) => self.use_this(&variable, ty, size),
            None => self.call_library(ty, size),
        }
    }

    pub(super) fn call_library(&mut self, ty: &Type, size: usize) -> String {
        let all = PARSED_LIBRARY.definitions();
        let definition = &all[self.dice.below(all.len())];
        self.use_this(&Variable::new(definition.name.as_str(), &definition.ty), ty, size + 2)
    }

    pub(super) fn use_this(&mut self, variable: &Variable, goal: &Type, size: usize) -> String {
        let (mut term, mut ty) = self.instantiate(&variable.text, &variable.ty, goal);
        if let (Some(argument), TypeKind::Function(_, result)) =
            (&variable.first_argument, ty.kind())
        {
            (term, ty) = (format!("({term} {argument})"), result.clone());
        }
        self.eliminate(term, &ty, goal, size)
    }

    /// `term` at types that make one of its results the `goal`, if there are such.
    fn instantiate(&mut self, term: &str, ty: &Type, goal: &Type) -> (String, Type) {
        let (variables, mut result) = ty.split_forall();
        if variables.is_empty() {
            return (term.to_owned(), ty.clone());
        }
        let mut best = Vec::new();
        while let TypeKind::Function(_, rest) = result.kind() {
            let mut found = Vec::new();
            if matches(rest, goal, &variables, &mut found) && self.dice.chance(80) {
                best = found;
            }
            result = rest;
        }
        let choose = |name: &Name| {
            best.iter().find(|it| it.0 == *name).map_or_else(|| self.any_type(1), |it| it.1.clone())
        };
        let types: Vec<_> = variables.iter().map(choose).collect();
        let instance = ty.instantiate(&types).expect("there is a type for each variable");
        (format!("({term}{})", type_arguments(&types)), instance)
    }

    /// A term of type `goal` that takes apart `term`, which is a word or in brackets.
    pub(super) fn eliminate(
        &mut self,
        term: String,
        ty: &Type,
        goal: &Type,
        size: usize,
    ) -> String {
        if ty == goal && (size == 0 || self.dice.chance(90)) {
            return term;
        }
        if size > 1 && self.dice.chance(10) {
            // Naming what has come out so far shares it: a partial application, say.
            let first = self.variables.len();
            let (keyword, name) = (["let", "let", "let!"][self.dice.below(3)], self.bind("s", ty));
            let body = self.using_latest(first, goal, size - 1);
            return format!("{keyword} {name} : {ty} = {term} in {body}");
        }
        match ty.kind() {
            TypeKind::Forall(..) => {
                let (term, ty) = self.instantiate(&term, ty, goal);
                self.eliminate(term, &ty, goal, size)
            }
            TypeKind::Function(..) => self.call(term, ty, goal, size),
            TypeKind::Data(name, arguments) => match self.data_type(*name) {
                Some(data) if data.kind == DataKind::Newtype => {
                    let inner = data.field_types(0, arguments).remove(0);
                    self.eliminate(format!("(cast @{} {term})", atomic(&inner)), &inner, goal, size)
                }
                Some(data) if data.kind == DataKind::Dictionary && self.dice.chance(80) => {
                    let (method, ty) = self.method(&term, &data, arguments);
                    self.eliminate(method, &ty, goal, size)
                }
                Some(data) => {
                    self.examine(&term, &data, arguments, goal, size, &|this, first, size| {
                        this.using_latest(first, goal, size)
                    })
                }
                None if arguments.is_empty() => {
                    let (zero, name) = (self.tail(goal, size / 2), self.bind("n", ty));
                    let other = self.tail(goal, size / 2);
                    format!(
                        "case {term} of {name} @{} {{ 0 -> {zero}; _ -> {other} }}",
                        atomic(goal)
                    )
                }
                None => self.access(&term, *name == "Ref", &arguments[0], goal, size),
            },
            _ => self.pass_on(term, ty, goal, size),
        }
    }

    fn call(&mut self, term: String, mut ty: &Type, goal: &Type, size: usize) -> String {
        let mut parameters = Vec::new();
        while let TypeKind::Function(parameter, result) = ty.kind() {
            parameters.push(parameter.clone());
            ty = result;
            if ty == goal || self.dice.chance(20) {
                break;
            }
        }
        let share = if ty == goal { size } else { size / 2 };
        let term = format!("({term}{})", self.operands(&parameters, share));
        self.eliminate(term, ty, goal, size - share)
    }

    /// A `case` with an alternative for each constructor, or a default for the last ones.
    pub(super) fn examine(
        &mut self,
        term: &str,
        data: &DataType,
        arguments: &[Type],
        goal: &Type,
        size: usize,
        rest: Alternative<'_, 'a>,
    ) -> String {
        let (binder, whole) = (self.name("v"), Type::data(data.name, arguments));
        let mut alternatives = Vec::new();
        for (index, constructor) in data.constructors.iter().enumerate().rev() {
            let is_default = !alternatives.is_empty() && self.dice.chance(15);
            let share = if constructor.fields.is_empty() { size / 3 } else { size.max(1) };
            let alternative = self.scoped(share, |this, size| {
                let first = this.variables.len();
                if this.dice.chance(25) {
                    this.variables.push(Variable::new(&binder, &whole));
                }
                if is_default {
                    return format!("_ -> {}", this.tail(goal, size.saturating_sub(1)));
                }
                let (mut pattern, mut types) = (constructor.name.to_string(), arguments.to_vec());
                for _ in &constructor.existentials {
                    let hidden = Name::from(this.name("t"));
                    pattern += &format!(" @{hidden}");
                    this.type_variables.push(hidden);
                    types.push(Type::variable(hidden));
                }
                for field in data.field_types(index as u32, &types) {
                    pattern += &format!(" {}", this.bind("a", &field));
                }
                // Taking apart a recursive value must end.
                let is_free = data.constructors.len() == 1 || this.dice.chance(30);
                let size = if is_free { size } else { size * 2 / 3 };
                format!("{pattern} -> {}", rest(this, first, size))
            });
            alternatives.push(alternative);
            if is_default {
                break;
            }
        }
        format!("case {term} of {binder} @{} {{\n    {} }}", atomic(goal), alternatives.join("; "))
    }

    /// Reads or writes a mutable cell or an array.
    fn access(
        &mut self,
        cell: &str,
        is_ref: bool,
        element: &Type,
        goal: &Type,
        size: usize,
    ) -> String {
        let (kind, index) =
            if is_ref { ("ref", "") } else { ("array", [" 0", " 1"][self.dice.below(2)]) };
        let (place, result) = (format!("@{} {cell}{index}", atomic(element)), atomic(goal));
        if size > 1 && self.dice.chance(40) {
            let (value, rest) = (self.operand(element, size / 2), self.tail(goal, size / 2));
            return format!(
                "case {kind}Write {place} {value} Unit of @{result} {{ Box _ -> {rest} }}"
            );
        }
        let (first, name) = (self.variables.len(), self.bind("a", element));
        let rest = self.using_latest(first, goal, size);
        format!("case {kind}Read {place} Unit of @{result} {{ Box {name} -> {rest} }}")
    }

    /// Uses a value of unknown type: gives it to a function that takes one, or only evaluates it.
    fn pass_on(&mut self, term: String, ty: &Type, goal: &Type, size: usize) -> String {
        let taker = |variable: &Variable| match variable.ty.kind() {
            TypeKind::Function(from, to) if from == ty && variable.first_argument.is_none() => {
                Some((variable.text.clone(), to.clone()))
            }
            _ => None,
        };
        let takers: Vec<_> = self.variables.iter().filter_map(taker).collect();
        match self.dice.recent(&takers).filter(|it| size > 0 || it.1 == *goal) {
            Some((function, result)) => {
                self.eliminate(format!("({function} {term})"), &result, goal, size / 2)
            }
            None => format!("let! _ : {ty} = {term} in {}", self.tail(goal, size / 2)),
        }
    }
}
