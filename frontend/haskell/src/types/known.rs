//! The library's names that syntax stands for.

use std::sync::LazyLock;

use thunkwise_core::{Name, name};

use super::Ty;
use crate::hir::{ConstructorName, Global, HirDatabase};

/// A name that a bundled module exports. It is found without an import.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Known {
    module: &'static str,
    pub name: &'static str,
}

impl Known {
    pub fn value(self, db: &dyn HirDatabase) -> Option<Global> {
        db.library_value(self.module.into(), self.name.into())
    }

    pub fn ty(self, db: &dyn HirDatabase) -> Option<Global> {
        db.library_type(self.module.into(), self.name.into())
    }

    /// Whether `global` is this, without loading the module that exports it.
    pub fn is(self, db: &dyn HirDatabase, global: Global) -> bool {
        global.name == self.name && db.options(global.module).is_library
    }
}

const fn base(name: &'static str) -> Known {
    Known { module: "Thunkwise.Base", name }
}

const fn numbers(name: &'static str) -> Known {
    Known { module: "Thunkwise.Numbers", name }
}

pub(crate) const APPEND: Known = base("++");
pub(crate) const APPLY: Known = base("$");
pub(crate) const AT_LEAST: Known = base(">=");
pub(crate) const BIND: Known = base(">>=");
pub(crate) const EQUAL: Known = base("==");
pub(crate) const EQUAL_STRING: Known = base("equalString");
pub(crate) const FAIL: Known = base("fail");
pub(crate) const FROM_STRING: Known = base("fromString");
pub(crate) const IS_STRING: Known = base("IsString");
pub(crate) const OTHERWISE: Known = base("otherwise");
pub(crate) const PATTERN_FAILURE: Known = base("patternFailure");
pub(crate) const PROXY: Known = base("Proxy");
pub(crate) const THEN: Known = base(">>");
pub(crate) const TYPEABLE: Known = base("Typeable");
pub(crate) const TYPE_NAME: Known = base("typeName");
pub(crate) const UNPACK_TEXT: Known = base("unpackText");
pub(crate) const ENUM_FROM: Known = numbers("enumFrom");
pub(crate) const ENUM_FROM_THEN: Known = numbers("enumFromThen");
pub(crate) const ENUM_FROM_TO: Known = numbers("enumFromTo");
pub(crate) const ENUM_FROM_THEN_TO: Known = numbers("enumFromThenTo");
pub(crate) const FROM_INTEGER: Known = numbers("fromInteger");
pub(crate) const FROM_RATIONAL: Known = numbers("fromRational");
pub(crate) const INTEGRAL: Known = numbers("Integral");
pub(crate) const NEGATE: Known = numbers("negate");
pub(crate) const NUM: Known = numbers("Num");
pub(crate) const RATIO: Known = numbers("Ratio");
pub(crate) const SUBTRACT: Known = numbers("-");
pub(crate) const SAFE_NEGATE: Known = Known { module: "Thunkwise.Safe", name: "negate" };
pub(crate) const RUN_MAIN: Known = Known { module: "Thunkwise.TopHandler", name: "runMain" };

/// The module that declares Core's built-in types.
pub(crate) fn primitive_module() -> Name {
    name!("Thunkwise.Prim")
}

macro_rules! primitive_types {
    ($($function:ident $text:literal,)*) => {$(
        pub(crate) fn $function() -> Ty {
            static TYPE: LazyLock<Ty> = LazyLock::new(|| Ty::con(Global::new(primitive_module(), name!($text)), Vec::new()));
            TYPE.clone()
        }
    )*};
}

primitive_types! {
    bool "Bool", char "Char", double "Double", int "Int", integer "Integer", text "Text",
}

pub(crate) fn string() -> Ty {
    static TYPE: LazyLock<Ty> = LazyLock::new(|| Ty::list(char()));
    TYPE.clone()
}

pub(crate) fn true_constructor() -> ConstructorName {
    ConstructorName { ty: Global::new(primitive_module(), name!("Bool")), name: name!("True") }
}

/// A type whose literals Core has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Number {
    Int,
    Integer,
    Float,
    Double,
}

impl Number {
    pub fn of(ty: &Ty) -> Option<Number> {
        let head = ty.head().filter(|head| head.module == primitive_module())?;
        match head.name.as_str() {
            "Int" => Some(Number::Int),
            "Integer" => Some(Number::Integer),
            "Float" => Some(Number::Float),
            "Double" => Some(Number::Double),
            _ => None,
        }
    }
}
