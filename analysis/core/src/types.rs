//! Core's types.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, LazyLock};

use rustc_hash::FxHasher;

use crate::{Name, name, with_stack};

/// A type. Cloning and hashing take constant time. `==` compares bound variables by name; see
/// [`Type::is_equivalent`].
#[derive(Clone)]
pub struct Type(Arc<Node>);

struct Node {
    kind: TypeKind,
    hash: u64,
    size: u32,
    has_variables: bool,
}

/// The outermost form of a [`Type`].
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub enum TypeKind {
    /// A type variable, applied to arguments if it has a higher kind.
    Variable(Name, Vec<Type>),
    /// A data type or a primitive type, perhaps short of arguments. The arrow is named `->` until
    /// it has both of its own.
    Data(Name, Vec<Type>),
    /// A function.
    Function(Type, Type),
    /// A polymorphic type.
    Forall(Name, Type),
    /// What the host cannot express. Whatever is cast to or from it is used many times.
    Any,
}

macro_rules! primitive_types {
    ($($function:ident $text:literal,)*) => {$(
        #[doc = concat!("The built-in type `", $text, "`.")]
        pub fn $function() -> Type {
            static TYPE: LazyLock<Type> = LazyLock::new(|| Type::data($text, []));
            TYPE.clone()
        }
    )*};
}

impl Type {
    fn new(kind: TypeKind) -> Type {
        let mut hasher = FxHasher::default();
        kind.hash(&mut hasher);
        let mut size = 1u32;
        let mut has_variables = matches!(kind, TypeKind::Variable(..));
        for part in kind.parts() {
            size = size.saturating_add(part.0.size);
            has_variables |= part.0.has_variables;
        }
        Type(Arc::new(Node { kind, hash: hasher.finish(), size, has_variables }))
    }

    primitive_types! {
        int "Int", integer "Integer", float "Float", double "Double",
        char "Char", text "Text", bool "Bool", unit "Unit",
    }

    /// The type `any`.
    pub fn any() -> Type {
        static ANY: LazyLock<Type> = LazyLock::new(|| Type::new(TypeKind::Any));
        ANY.clone()
    }

    /// A type variable.
    pub fn variable(name: impl Into<Name>) -> Type {
        Type::new(TypeKind::Variable(name.into(), Vec::new()))
    }

    /// A data type applied to arguments. `->` with two arguments is a function type.
    pub fn data(name: impl Into<Name>, arguments: impl Into<Vec<Type>>) -> Type {
        let (name, arguments) = (name.into(), arguments.into());
        match arguments.as_slice() {
            [from, to] if name == name!("->") => Type::function(from.clone(), to.clone()),
            _ => Type::new(TypeKind::Data(name, arguments)),
        }
    }

    /// The type of functions from `parameter` to `result`.
    pub fn function(parameter: Type, result: Type) -> Type {
        Type::new(TypeKind::Function(parameter, result))
    }

    /// The type of curried functions.
    pub fn functions(
        parameters: impl IntoIterator<Item = Type, IntoIter: DoubleEndedIterator>,
        result: Type,
    ) -> Type {
        parameters.into_iter().rfold(result, |result, parameter| Type::function(parameter, result))
    }

    /// `forall variables. body`, or just `body` if there are none.
    pub fn forall(variables: &[Name], body: Type) -> Type {
        variables.iter().rfold(body, |body, &variable| Type::new(TypeKind::Forall(variable, body)))
    }

    /// This type applied to more arguments. What cannot take arguments gives `any`.
    pub fn apply(&self, more: &[Type]) -> Type {
        match self.kind() {
            _ if more.is_empty() => self.clone(),
            TypeKind::Variable(name, have) => {
                Type::new(TypeKind::Variable(*name, [have, more].concat()))
            }
            TypeKind::Data(name, have) => Type::data(*name, [have, more].concat()),
            _ => Type::any(),
        }
    }

    /// The outermost form.
    pub fn kind(&self) -> &TypeKind {
        &self.0.kind
    }

    /// The number of nodes in the type when it is written out.
    pub fn size(&self) -> usize {
        self.0.size as usize
    }

    /// The variables of the leading `forall`s, and the type under them.
    pub fn split_forall(&self) -> (Vec<Name>, &Type) {
        let (mut variables, mut body) = (Vec::new(), self);
        while let TypeKind::Forall(variable, inner) = body.kind() {
            variables.push(*variable);
            body = inner;
        }
        (variables, body)
    }

    /// Gives the leading `forall`s their arguments; `None` if there are too few `forall`s.
    pub fn instantiate(&self, arguments: &[Type]) -> Option<Type> {
        let mut body = self;
        let mut bindings = Vec::with_capacity(arguments.len());
        for (done, argument) in arguments.iter().enumerate() {
            let TypeKind::Forall(variable, inner) = body.kind() else {
                return if done == 0 {
                    None
                } else {
                    body.substitute(&bindings).instantiate(&arguments[done..])
                };
            };
            bindings.push((*variable, argument.clone()));
            body = inner;
        }
        Some(body.substitute(&bindings))
    }

    /// Replaces free variables, all at once, without capture. The last binding of a name counts.
    pub fn substitute(&self, bindings: &[(Name, Type)]) -> Type {
        if !self.0.has_variables || bindings.is_empty() {
            return self.clone();
        }
        let all =
            |types: &[Type]| types.iter().map(|ty| ty.substitute(bindings)).collect::<Vec<_>>();
        let step = || match self.kind() {
            TypeKind::Variable(name, arguments) => {
                match bindings.iter().rfind(|(bound, _)| bound == name) {
                    Some((_, head)) => head.apply(&all(arguments)),
                    None if arguments.is_empty() => self.clone(),
                    None => Type::new(TypeKind::Variable(*name, all(arguments))),
                }
            }
            TypeKind::Data(name, arguments) => Type::new(TypeKind::Data(*name, all(arguments))),
            TypeKind::Function(from, to) => {
                Type::function(from.substitute(bindings), to.substitute(bindings))
            }
            TypeKind::Forall(variable, body) => {
                let captures = |name: Name| bindings.iter().any(|(_, ty)| ty.mentions(name));
                let mut fresh = *variable;
                while captures(fresh) || (fresh != *variable && body.mentions(fresh)) {
                    fresh = format!("{fresh}'").into();
                }
                let inner = [bindings, &[(*variable, Type::variable(fresh))]].concat();
                Type::new(TypeKind::Forall(fresh, body.substitute(&inner)))
            }
            TypeKind::Any => self.clone(),
        };
        if self.0.size > 64 { with_stack(step) } else { step() }
    }

    /// Whether `variable` is free in the type.
    pub fn mentions(&self, variable: Name) -> bool {
        self.0.has_variables
            && match self.kind() {
                TypeKind::Variable(name, _) if *name == variable => true,
                TypeKind::Forall(name, _) if *name == variable => false,
                kind => with_stack(|| kind.parts().any(|part| part.mentions(variable))),
            }
    }

    /// Adds the free variables that `found` lacks, from left to right.
    pub fn collect_variables(&self, found: &mut Vec<Name>) {
        match self.kind() {
            _ if !self.0.has_variables => {}
            TypeKind::Forall(bound, body) => {
                let was_free = found.contains(bound);
                body.collect_variables(found);
                found.retain(|name| was_free || name != bound);
            }
            kind => {
                if let TypeKind::Variable(name, _) = kind
                    && !found.contains(name)
                {
                    found.push(*name);
                }
                with_stack(|| kind.parts().for_each(|part| part.collect_variables(found)));
            }
        }
    }

    /// Whether two types are the same but for the names of bound variables.
    pub fn is_equivalent(&self, other: &Type) -> bool {
        self == other || self.equivalent_under(other, &mut Vec::new())
    }

    fn equivalent_under(&self, other: &Type, bound: &mut Vec<(Name, Name)>) -> bool {
        use TypeKind::{Any, Data, Forall, Function, Variable};
        let same_head = match (self.kind(), other.kind()) {
            (Forall(a, left), Forall(b, right)) => {
                bound.push((*a, *b));
                let same = with_stack(|| left.equivalent_under(right, bound));
                bound.pop();
                return same;
            }
            (Variable(a, left), Variable(b, right)) => {
                let binding = bound.iter().rfind(|(x, y)| x == a || y == b);
                left.len() == right.len() && binding.map_or(a == b, |pair| *pair == (*a, *b))
            }
            (Data(a, left), Data(b, right)) => a == b && left.len() == right.len(),
            (Function(..), Function(..)) | (Any, Any) => true,
            _ => false,
        };
        let mut pairs = self.kind().parts().zip(other.kind().parts());
        same_head && with_stack(|| pairs.all(|(left, right)| left.equivalent_under(right, bound)))
    }

    fn write(&self, out: &mut fmt::Formatter<'_>, precedence: u8) -> fmt::Result {
        let own = match self.kind() {
            TypeKind::Forall(..) | TypeKind::Function(..) => 0,
            kind if kind.parts().next().is_some() => 1,
            _ => 2,
        };
        if own < precedence {
            return write!(out, "({self})");
        }
        with_stack(|| match self.kind() {
            TypeKind::Variable(name, arguments) | TypeKind::Data(name, arguments) => {
                write!(out, "{name}")?;
                arguments
                    .iter()
                    .try_for_each(|ty| out.write_str(" ").and_then(|()| ty.write(out, 2)))
            }
            TypeKind::Function(from, to) => {
                from.write(out, 1).and_then(|()| write!(out, " -> {to}"))
            }
            TypeKind::Forall(variable, body) => write!(out, "forall {variable}. {body}"),
            TypeKind::Any => out.write_str("any"),
        })
    }
}

impl TypeKind {
    /// The types directly inside this one.
    pub fn parts(&self) -> impl Iterator<Item = &Type> {
        let (first, rest) = match self {
            TypeKind::Variable(_, arguments) | TypeKind::Data(_, arguments) => {
                (None, &arguments[..])
            }
            TypeKind::Function(from, to) => (Some(from), std::slice::from_ref(to)),
            TypeKind::Forall(_, body) => (Some(body), &[][..]),
            TypeKind::Any => (None, &[][..]),
        };
        first.into_iter().chain(rest)
    }
}

impl PartialEq for Type {
    fn eq(&self, other: &Type) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.0.hash == other.0.hash && self.0.kind == other.0.kind)
    }
}

impl Eq for Type {}

impl Hash for Type {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(out, 0)
    }
}

impl fmt::Debug for Type {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(out, 0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn variable(name: &str) -> Type {
        Type::variable(name)
    }

    #[test]
    fn substitution_does_not_capture() {
        let constant = |bound: &str, free: &str| {
            Type::forall(&[bound.into()], Type::function(variable(bound), variable(free)))
        };
        let replaced = constant("a", "b").substitute(&[("b".into(), variable("a"))]);
        assert!(replaced.is_equivalent(&constant("c", "a")));
        assert!(!replaced.is_equivalent(&constant("a", "a")));
    }

    #[test]
    fn a_partial_arrow_becomes_a_function() {
        let reader = Type::data("->", [Type::int()]);
        let action = variable("m").apply(&[Type::bool()]).substitute(&[("m".into(), reader)]);
        assert_eq!(action, Type::function(Type::int(), Type::bool()));
    }
}
