//! Terms that build a value or bind a name. Each is given the type that it must have and a size.

use thunkwise_core::{DataKind, DataType, Name, Type, TypeKind};

use super::types::{atomic, type_arguments};
use super::{Generator, Variable, words};

impl Generator<'_> {
    pub(super) fn main(&mut self, size: usize) -> String {
        let int = Type::int();
        self.scoped(size, |this, size| match this.dice.below(10) {
            0..2 => this.catch(&int, size),
            2..4 => this.any_term(&int, size),
            _ => this.lazy_let(&int, size),
        })
    }

    /// A term in tail position.
    pub(super) fn tail(&mut self, ty: &Type, size: usize) -> String {
        self.scoped(size, |this, size| this.any_term(ty, size))
    }

    /// A term in any other position. Unless it is a word, it is in brackets.
    pub(super) fn operand(&mut self, ty: &Type, size: usize) -> String {
        let evidence = self.dice.chance(85).then(|| self.evidence(ty)).flatten();
        let term = evidence.unwrap_or_else(|| self.apart(|this| this.tail(ty, size)));
        if term.contains(' ') { format!("({term})") } else { term }
    }

    pub(super) fn operands(&mut self, types: &[Type], size: usize) -> String {
        types.iter().map(|ty| format!(" {}", self.operand(ty, size / types.len()))).collect()
    }

    fn any_term(&mut self, ty: &Type, size: usize) -> String {
        if self.dice.chance(50)
            && let Some((label, types, shared)) = self.dice.recent(&self.labels)
        {
            let argument = |ty: &Type| {
                let term = self.apart(|this| {
                    this.scoped(size / types.len(), |this, size| match this.dice.chance(50) {
                        true if size > 0 => this.use_this(&shared, ty, size - 1),
                        _ => this.tail(ty, size.saturating_sub(1)),
                    })
                });
                format!(" ({term})")
            };
            return format!("jump {label}{}", types.iter().map(argument).collect::<String>());
        }
        if size == 0 || matches!(ty.kind(), TypeKind::Forall(..)) {
            return self.variable_of(ty).unwrap_or_else(|| self.introduce(ty, size));
        }
        let size = size - 1;
        let is_number = *ty == Type::int();
        match self.dice.below(if size < 3 { 64 } else { 100 }) {
            0..8 => self.variable_of(ty).unwrap_or_else(|| self.introduce(ty, size)),
            8..22 => self.introduce(ty, size),
            22..34 if !is_number => self.introduce(ty, size),
            22..56 => self.use_variable(ty, size),
            56..62 => self.call_library(ty, size),
            62 if self.is_caught => self.raise(ty, size),
            62..64 => format!("cast @{} (cast @any {})", atomic(ty), self.operand(ty, size)),
            64..76 => self.lazy_let(ty, size),
            76..81 => self.local_functions(ty, size),
            81..86 => self.join(ty, size),
            86..88 => self.lazy_pattern(ty, size),
            88..90 => self.knot(ty, size),
            90..92 => self.catch(ty, size),
            92..95 => {
                let (condition, half) = (self.operand(&Type::bool(), size / 4), size / 2);
                let (yes, no) = (self.tail(ty, half), self.tail(ty, half));
                format!("case {condition} of @{} {{ True -> {yes}; False -> {no} }}", atomic(ty))
            }
            _ => {
                let source = self.useful_type();
                let term = self.operand(&source, size / 2);
                self.eliminate(term, &source, ty, size / 2)
            }
        }
    }

    pub(super) fn variable_of(&mut self, ty: &Type) -> Option<String> {
        let fits = |it: &&Variable| it.ty == *ty && it.first_argument.is_none();
        let fitting: Vec<_> = self.variables.iter().filter(fits).map(|it| &it.text).collect();
        let is_wanted = self.dice.chance(75) || matches!(ty.kind(), TypeKind::Variable(..));
        self.dice.recent(&fitting).filter(|_| is_wanted).cloned()
    }

    pub(super) fn introduce(&mut self, ty: &Type, size: usize) -> String {
        match ty.kind() {
            TypeKind::Function(..) | TypeKind::Forall(..) => self.function(ty, size),
            TypeKind::Data(name, arguments) => match self.data_type(*name) {
                Some(_) if *ty == Type::bool() && size > 0 => {
                    self.arithmetic(&["<", "==", ">="], size)
                }
                Some(data) => self.construct(&data, arguments, size),
                None if arguments.is_empty() && size == 0 => self.dice.below(4).to_string(),
                None if arguments.is_empty() => self.arithmetic(&["+", "+", "-", "*"], size),
                None => {
                    let new = if *name == "Ref" { "refNew" } else { "arrayNew" };
                    let length = if *name == "Ref" { "" } else { " 2" };
                    let (types, value) =
                        (type_arguments(arguments), self.operands(arguments, size));
                    format!("case {new}{types}{length}{value} Unit of {{ Box cell -> cell }}")
                }
            },
            _ => self.variable_of(ty).unwrap_or_else(|| self.raise(ty, 0)),
        }
    }

    fn arithmetic(&mut self, operators: &[&str], size: usize) -> String {
        let operator = operators[self.dice.below(operators.len())];
        let [left, right] = [(); 2].map(|()| self.operand(&Type::int(), size / 2));
        format!("{left} {operator} {right}")
    }

    fn construct(&mut self, data: &DataType, arguments: &[Type], size: usize) -> String {
        let count = if size == 0 { 1 } else { data.constructors.len() };
        let index = self.dice.below(count).max(self.dice.below(count)).max(self.dice.below(count));
        let constructor = &data.constructors[index];
        let mut types = arguments.to_vec();
        types.extend(constructor.existentials.iter().map(|_| self.any_type(size.min(1))));
        let fields = data.field_types(index as u32, &types);
        let fields = self.operands(&fields, if count > 1 { size - 1 } else { size });
        match data.kind {
            DataKind::Newtype => format!("cast @{}{fields}", atomic(&Type::data(data.name, types))),
            _ => format!("{}{}{fields}", constructor.name, type_arguments(&types)),
        }
    }

    fn raise(&mut self, ty: &Type, size: usize) -> String {
        let exception = self.exception.clone();
        let types = type_arguments(&[ty.clone(), exception.clone()]);
        format!("raise{types} {}", self.operand(&exception, size))
    }

    fn catch(&mut self, ty: &Type, size: usize) -> String {
        let exception = self.exception.clone();
        let was_caught = std::mem::replace(&mut self.is_caught, true);
        let mut action = self.operand(ty, size / 2);
        if self.dice.chance(50) {
            action = format!("(let! _ : {ty} = {action} in {})", self.raise(ty, size / 4));
        }
        self.is_caught = was_caught;
        let handler = self.operand(&Type::function(exception.clone(), ty.clone()), size / 3);
        format!(
            "case catch{} (\\_ -> let! r : {ty} = {action} in Box r) (\\e _ -> Box ({handler} e)) Unit \
             of @{} {{ Box r -> r }}",
            type_arguments(&[ty.clone(), exception]),
            atomic(ty),
        )
    }

    fn lazy_let(&mut self, ty: &Type, size: usize) -> String {
        let mut bound = self.useful_type();
        let (first, mut value) = (self.variables.len(), self.operand(&bound, size / 2));
        let name = self.name("x");
        if self.dice.chance(4) {
            self.variables
                .push(Variable::new(&format!("(cast @{} {name})", atomic(&bound)), &bound));
            (value, bound) = (format!("cast @any {value}"), Type::any());
        } else {
            self.variables.push(Variable::new(&name, &bound));
        }
        let keyword = if self.dice.chance(8) { "let!" } else { "let" };
        let body = self.using_latest(first, ty, size - size / 3);
        self.binding(&name, format!("{keyword} {name} : {bound} = {value}"), body)
    }

    /// `binding in body`, but shrinking drops a binding that nothing mentions.
    pub(super) fn binding(&self, name: &str, binding: String, body: String) -> String {
        let is_idle = !self.pruned.is_empty() && !binding.starts_with("let!");
        if is_idle && !words(&body).any(|word| word == name) {
            return body;
        }
        format!("{binding} in\n  {body}")
    }

    /// Variables that share one thunk, as those of a lazy pattern do.
    fn lazy_pattern(&mut self, ty: &Type, size: usize) -> String {
        let parts = [self.useful_type(), self.any_type(1)];
        let pair = Type::data("Pair", parts.clone());
        let (value, whole) = (self.operand(&pair, size / 2), self.name("p"));
        let first = self.variables.len();
        let names = parts.each_ref().map(|part| self.bind("x", part));
        let mut body = self.using_latest(first, ty, size / 2);
        for ((name, part), pattern) in names.iter().zip(&parts).zip(["y _", "_ y"]) {
            let selector = format!("case {whole} of {{ Pair {pattern} -> y }}");
            body = self.binding(name, format!("let {name} : {part} = {selector}"), body);
        }
        self.binding(&whole, format!("let {whole} : {pair} = {value}"), body)
    }

    /// Values that refer to themselves and to each other.
    fn knot(&mut self, ty: &Type, size: usize) -> String {
        let first = self.variables.len();
        let bindings = self.recursive_values(size / 2);
        let body = self.using_latest(first, ty, size / 2);
        format!("letrec {{ {} }} in\n  {body}", bindings.join("; "))
    }

    pub(super) fn recursive_values(&mut self, size: usize) -> Vec<String> {
        let carrier = |this: &mut Self| {
            let shape = ["List", "List", "Maybe", "Box"][this.dice.below(4)];
            Type::data(Name::new(shape), [this.any_type(1)])
        };
        let types: Vec<_> = (0..=self.dice.below(2)).map(|_| carrier(self)).collect();
        let names: Vec<_> = types.iter().map(|ty| self.bind("k", ty)).collect();
        let binding = |(name, ty): (&String, &Type)| {
            let value =
                self.apart(|this| this.scoped(size.max(2), |it, size| it.introduce(ty, size)));
            format!("{name} : {ty} = {value}")
        };
        names.iter().zip(&types).map(binding).collect()
    }

    fn join(&mut self, ty: &Type, size: usize) -> String {
        let types: Vec<_> = (0..self.dice.below(3)).map(|_| self.useful_type()).collect();
        let bound = self.any_type(1);
        let (shared_value, shared) = (self.operand(&bound, size / 4), self.bind("x", &bound));
        let (label, first) = (self.name("j"), self.variables.len());
        let parameters: String =
            types.iter().map(|ty| format!(" ({} : {ty})", self.bind("y", ty))).collect();
        let value = self.using_latest(first - 1, ty, size / 2);
        self.variables.truncate(first);
        self.labels.push((label.clone(), types, Variable::new(&shared, &bound)));
        let condition = self.operand(&Type::bool(), size / 4);
        let (yes, no) = (self.tail(ty, size / 3), self.tail(ty, size / 3));
        self.labels.pop();
        let body =
            format!("case {condition} of @{} {{ True -> {yes}; False -> {no} }}", atomic(ty));
        let join = format!("join {label}{parameters} : {ty} = {value} in\n  {body}");
        self.binding(&shared, format!("let {shared} : {bound} = {shared_value}"), join)
    }
}
