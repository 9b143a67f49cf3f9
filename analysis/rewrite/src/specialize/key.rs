//! What a copy of a definition is specialised to.

use std::fmt;
use std::sync::Arc;

use thunkwise_core::{Name, Type};

/// An instance applied to all its arguments.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub(super) struct Dictionary {
    pub instance: Name,
    pub arguments: Arc<[Static]>,
    /// How deeply dictionaries nest in it.
    pub depth: u32,
}

/// An argument that is known before the program runs.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub(super) enum Static {
    Type(Type),
    Dictionary(Dictionary),
}

impl Static {
    fn collect_variables(&self, found: &mut Vec<Name>) {
        match self {
            Static::Type(ty) => ty.collect_variables(found),
            Static::Dictionary(it) => {
                it.arguments.iter().for_each(|it| it.collect_variables(found))
            }
        }
    }

    pub fn substitute(&self, bindings: &[(Name, Type)]) -> Static {
        match self {
            Static::Type(ty) => Static::Type(ty.substitute(bindings)),
            Static::Dictionary(it) if it.arguments.is_empty() || bindings.is_empty() => {
                self.clone()
            }
            Static::Dictionary(it) => {
                let arguments = it.arguments.iter().map(|it| it.substitute(bindings)).collect();
                Static::Dictionary(Dictionary { arguments, ..*it })
            }
        }
    }
}

/// The leading arguments of a definition, over type variables numbered in order of appearance.
/// The copy is polymorphic in those variables.
#[derive(Clone, PartialEq, Eq, Hash, Debug, Default)]
pub(super) struct Key {
    pub variables: Vec<Name>,
    pub arguments: Vec<Static>,
}

/// What a key is for.
#[derive(Clone, Copy)]
pub(super) enum Owner<'a> {
    Global(Name),
    /// A local function, with the type variables around it. What it captures has types that mention
    /// those, so its copies are not polymorphic in them.
    Local(&'a [Name]),
}

impl Key {
    /// The key for `arguments`, of which the types that do not `matter` stay parameters. Also
    /// gives the type arguments that turn the copy back into this instance.
    pub fn new(owner: Owner<'_>, arguments: &[Static], matter: &[bool]) -> (Key, Vec<Type>) {
        let outer = if let Owner::Local(outer) = owner { outer } else { &[] };
        let numbered = (0..).map(|index| Name::from(format!("t{index}")));
        let mut unused = numbered.filter(|name| !outer.contains(name));
        let (mut key, mut actual) = (Key::default(), Vec::new());
        let mut renaming: Vec<(Name, Type)> = Vec::new();
        for (argument, &matters) in arguments.iter().zip(matter) {
            let mut parameter = |ty: Type| {
                key.variables.extend(unused.next());
                actual.push(ty);
                Type::variable(key.variables[actual.len() - 1])
            };
            let generalised = match argument {
                Static::Type(ty) if !matters => Static::Type(parameter(ty.clone())),
                _ => {
                    let mut free = Vec::new();
                    argument.collect_variables(&mut free);
                    free.retain(|name| !outer.contains(name));
                    free.retain(|name| renaming.iter().all(|(known, _)| known != name));
                    renaming.extend(free.into_iter().map(|it| (it, parameter(Type::variable(it)))));
                    argument.substitute(&renaming)
                }
            };
            key.arguments.push(generalised);
        }
        (key, actual)
    }

    pub fn is_empty(&self) -> bool {
        self.arguments.is_empty()
    }

    pub fn has_dictionary(&self) -> bool {
        self.arguments.iter().any(|it| matches!(it, Static::Dictionary(_)))
    }
}

/// The types alone: they decide the dictionaries, but for overlapping instances.
impl fmt::Display for Key {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.arguments.iter().try_for_each(|argument| match argument {
            Static::Type(ty) if ty.size() == 1 => write!(out, "@{ty}"),
            Static::Type(ty) => write!(out, "@({ty})"),
            Static::Dictionary(_) => Ok(()),
        })
    }
}
