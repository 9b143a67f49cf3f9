//! The pieces in which a program is checked and lowered, and their names in Core.
//!
//! | Core name | is |
//! |---|---|
//! | `M.f` | a top-level value, or the selector of a method or field |
//! | `M.$pattern$x` | the value that the variables of a pattern binding share |
//! | `M.$match$P`, `M.$build$P` | the two halves of a pattern synonym |
//! | `M.$broken…` | text that is too broken to have a name |
//! | `M.$default@m` | the default of method `m` |
//! | `M.$Show$T` | the dictionary of an instance |
//! | `M.$Show$T@m` | its method `m` |
//! | `M.$super$C@0` | the selector of the first superclass of `C` |
//! | `M.$new$T@C` | the constructor `C` of type `T` as a function |
//! | `M.$entry` | the program whose `main` is in scope in `M` |

use thunkwise_core::{Name, name};

use crate::hir::{ConstructorName, Global, HirDatabase, Value};
use crate::types::{Ty, class_info, data_info, instance_context, instance_info, known, value_info};

/// What one query checks. It yields one Core definition, or those of one binding group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Unit {
    /// A value with a declared type, or the binding group that starts with this body.
    Value(Global),
    Default(Global),
    Dictionary(Global),
    Method {
        instance: Global,
        method: Name,
    },
    Superclass {
        class: Global,
        index: usize,
    },
    Constructor(ConstructorName),
    Entry(Name),
}

impl Global {
    /// The name in Core of a value or an instance.
    pub fn core_name(self) -> Name {
        [self.module.as_str(), ".", self.name.as_str()].concat().into()
    }

    /// The name in Core of a data type or class.
    pub fn core_type_name(self) -> Name {
        if self.module != known::primitive_module() {
            return self.core_name();
        }
        match self.name.as_str() {
            "Int" | "Integer" | "Float" | "Double" | "Char" | "Text" | "Ref" | "Bool" | "Box"
            | "->" => self.name,
            "MutableArray" => name!("Array"),
            "()" => name!("Unit"),
            "[]" => name!("List"),
            _ => self.tuple_size().map_or_else(|| self.core_name(), |n| format!("Tuple{n}").into()),
        }
    }

    /// The declared type or class that Core calls `name`.
    pub fn from_core_type_name(name: Name) -> Option<Global> {
        match name.as_str().strip_prefix("Tuple").and_then(|size| size.parse().ok()) {
            Some(size @ 2..=1_000_000) => Some(Global::tuple(size)),
            _ if name == "List" => Some(Global::list()),
            _ => split(name).map(|(module, name)| Global::new(module, name.into())),
        }
    }
}

/// Whether a name is one that no source can have.
pub(crate) fn is_generated(name: &str) -> bool {
    name.strip_prefix('$').is_some_and(|it| it.starts_with(char::is_alphabetic))
}

/// The module of a Core name, and the rest, which may hold dots of its own.
fn split(name: Name) -> Option<(Name, &'static str)> {
    let text = name.as_str();
    let mut rest = text;
    while rest.starts_with(char::is_uppercase)
        && let Some((_, after)) = rest.split_once('.')
    {
        rest = after;
    }
    Some((text[..text.len() - rest.len()].strip_suffix('.')?.into(), rest))
}

impl Unit {
    pub fn module(self) -> Name {
        match self {
            Unit::Value(name)
            | Unit::Default(name)
            | Unit::Dictionary(name)
            | Unit::Method { instance: name, .. }
            | Unit::Superclass { class: name, .. }
            | Unit::Constructor(ConstructorName { ty: name, .. }) => name.module,
            Unit::Entry(module) => module,
        }
    }

    pub fn core_name(self) -> Name {
        let module = self.module();
        match self {
            Unit::Value(name) | Unit::Dictionary(name) => return name.core_name(),
            Unit::Default(method) => format!("{module}.$default@{}", method.name),
            Unit::Method { instance, method } => format!("{module}.{}@{method}", instance.name),
            Unit::Superclass { class, index } => format!("{module}.$super${}@{index}", class.name),
            Unit::Constructor(it) => format!("{module}.$new${}@{}", it.ty.name, it.name),
            Unit::Entry(_) => format!("{module}.$entry"),
        }
        .into()
    }

    /// The type of what the unit defines, if declarations alone tell it.
    pub fn declared_type(self, db: &dyn HirDatabase) -> Option<Ty> {
        let of_instance = |name: Global, method: Option<Name>| {
            let instance = instance_info(db, name.key(db)).0.as_ref()?;
            let class = class_info(db, instance.class.key(db))?;
            let member = match method {
                Some(method) => class.method(method)?.ty.instantiate(&instance.arguments),
                None => instance.head(),
            };
            let context = instance_context(db, instance).to_vec();
            Some(Ty::forall(instance.parameters.clone(), context, member))
        };
        match self {
            Unit::Value(name) => value_info(db, name.key(db))?.ty.clone(),
            Unit::Default(method) => {
                let Value::Method { class } = db.value(method)? else { return None };
                let class = class_info(db, method.sibling(*class).key(db))?;
                Some(class.overloaded(&class.method(method.name)?.ty))
            }
            Unit::Dictionary(instance) => of_instance(instance, None),
            Unit::Method { instance, method } => of_instance(instance, Some(method)),
            Unit::Superclass { class, index } => {
                let class = class_info(db, class.key(db))?;
                Some(class.overloaded(class.superclasses.get(index)?))
            }
            Unit::Constructor(it) => {
                let data = data_info(db, it.ty.key(db))?;
                Some(data.constructor_type(data.position(it.name)?))
            }
            Unit::Entry(_) => None,
        }
    }

    /// The inverse of [`Unit::core_name`]. A value may still belong to a group that another leads.
    pub fn named(name: Name) -> Option<Unit> {
        let (module, rest) = split(name)?;
        let global = |name: &str| Global::new(module, name.into());
        if !is_generated(rest)
            || ["$match$", "$build$", "$broken"].iter().any(|it| rest.starts_with(it))
        {
            return Some(Unit::Value(global(rest)));
        }
        let (owner, member) = rest.split_once('@').map_or((rest, None), |it| (it.0, Some(it.1)));
        Some(match (owner[1..].split_once('$'), member) {
            (Some(("pattern", _)), _) => Unit::Value(global(owner)),
            (Some(("new", ty)), Some(name)) => {
                Unit::Constructor(ConstructorName { ty: global(ty), name: name.into() })
            }
            (Some(("super", class)), Some(index)) => {
                Unit::Superclass { class: global(class), index: index.parse().ok()? }
            }
            (None, Some(method)) if owner == "$default" => Unit::Default(global(method)),
            (None, None) if owner == "$entry" => Unit::Entry(module),
            (_, Some(method)) => Unit::Method { instance: global(owner), method: method.into() },
            (_, None) => Unit::Dictionary(global(owner)),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_unit_is_found_by_its_name() {
        let global = |name: &str| Global::new("Data.List".into(), name.into());
        let units = [
            Unit::Value(global(".")),
            Unit::Value(global("$!")),
            Unit::Value(global("$pattern$x")),
            Unit::Value(global("$match$:@")),
            Unit::Default(global("<$")),
            Unit::Dictionary(global("$Show$T")),
            Unit::Method { instance: global("$Show$T"), method: "@.@".into() },
            Unit::Superclass { class: global("Ord"), index: 1 },
            Unit::Constructor(ConstructorName::cons()),
            Unit::Entry("Main#2".into()),
        ];
        for unit in units {
            assert_eq!(Unit::named(unit.core_name()), Some(unit));
        }
    }
}
