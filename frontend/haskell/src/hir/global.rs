//! The names of top-level things.

use std::fmt;

use thunkwise_core::{Name, name};

/// The most components a tuple can have.
pub(crate) const LARGEST_TUPLE: usize = 62;

/// A top-level value, type, class or instance, named by the module that defines it.
///
/// A module's name is unique in the database. Where two files declare the same one, the later gets
/// a suffix (`Main#2`). Generated names start with `$` and a letter, and go on with letters, digits,
/// `_`, `'` and `$` only: `$Show$Maybe` for an instance, `$pattern$x` for a pattern binding.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Global {
    pub module: Name,
    pub name: Name,
}

impl Global {
    pub fn new(module: Name, name: Name) -> Global {
        Global { module, name }
    }

    /// The thing called `name` in the same module.
    pub fn sibling(self, name: Name) -> Global {
        Global { module: self.module, name }
    }

    /// A type that is part of the syntax. Type inference declares these itself.
    fn wired(name: Name) -> Global {
        Global { module: name!("Thunkwise.Prim"), name }
    }

    /// Whether this is the type of functions, of lists or of tuples, or the constraint `~`.
    pub fn is_wired(self) -> bool {
        self == Global::function()
            || self == Global::equality()
            || self.name.as_str().starts_with(['(', '['])
    }

    /// The type constructor `(->)`.
    pub fn function() -> Global {
        Global::wired(name!("->"))
    }

    /// The constraint `(~)`.
    pub fn equality() -> Global {
        Global::wired(name!("~"))
    }

    /// The type constructor `[]`.
    pub fn list() -> Global {
        Global::wired(name!("[]"))
    }

    /// The type constructor of tuples; `()` when `size` is 0.
    pub fn tuple(size: usize) -> Global {
        Global::wired(match size {
            0 => name!("()"),
            2 => name!("(,)"),
            3 => name!("(,,)"),
            _ => format!("({})", ",".repeat(size - 1)).into(),
        })
    }

    /// The number of components, if this is a tuple type or `()`.
    pub fn tuple_size(self) -> Option<usize> {
        let commas = self.name.as_str().strip_prefix('(')?.len() - 1;
        Some(if commas == 0 { 0 } else { commas + 1 })
    }
}

impl fmt::Debug for Global {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}.{}", self.module, self.name)
    }
}

/// A data constructor, by its type and its own unqualified name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ConstructorName {
    pub ty: Global,
    pub name: Name,
}

impl ConstructorName {
    pub fn nil() -> ConstructorName {
        ConstructorName { ty: Global::list(), name: name!("[]") }
    }

    pub fn cons() -> ConstructorName {
        ConstructorName { ty: Global::list(), name: name!(":") }
    }

    /// The constructor of tuples; `()` when `size` is 0.
    pub fn tuple(size: usize) -> ConstructorName {
        let ty = Global::tuple(size);
        ConstructorName { ty, name: ty.name }
    }
}

/// A piece of a module that is resolved on its own, with an [`Arena`](super::Arena) and a table of
/// spans of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Owner {
    /// The equations of a top-level value, a pattern binding, or the default of a class's method.
    Body(Global),
    /// The equations of one method of an instance, written or derived.
    Method { instance: Global, method: Name },
    /// The signature of a top-level value or foreign import.
    Signature(Global),
    /// A data type, newtype, synonym or class.
    Type(Global),
    /// The head of an instance.
    Instance(Global),
    /// A module's `default` declaration.
    Defaults(Name),
}

impl Owner {
    pub fn module(self) -> Name {
        match self {
            Owner::Body(global)
            | Owner::Method { instance: global, .. }
            | Owner::Signature(global)
            | Owner::Type(global)
            | Owner::Instance(global) => global.module,
            Owner::Defaults(module) => module,
        }
    }
}
