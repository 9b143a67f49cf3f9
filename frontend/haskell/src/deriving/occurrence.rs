//! Where a type's last parameter occurs in a field, seen through synonyms.

use std::cell::Cell;
use std::rc::Rc;

use thunkwise_core::{Name, with_stack};

use crate::database::Db;
use crate::hir::{Arena, Global, Type, TypeId, TypeShape};

/// The most nodes of one field's type, synonyms expanded, that are looked at. It also ends cycles.
const MOST_STEPS: u32 = 4_000;

pub(super) enum Occurrence {
    Absent,
    Here,
    /// In the last argument of some type constructor.
    Inside(Box<Occurrence>),
    Tuple(Vec<Occurrence>),
    Function(Box<Occurrence>, Box<Occurrence>),
}

impl Occurrence {
    pub fn is_absent(&self) -> bool {
        matches!(self, Occurrence::Absent)
    }
}

/// A written type, with what the parameters of the synonym around it stand for.
#[derive(Clone)]
struct Written<'db> {
    arena: &'db Arena,
    ty: TypeId,
    /// A variable that a `forall` hides stands for nothing.
    arguments: Rc<[(Name, Option<Written<'db>>)]>,
}

enum Head {
    Free(Name),
    Constructor(Global),
    Other,
}

struct Reader<'db> {
    db: &'db dyn Db,
    steps: Cell<u32>,
}

impl<'db> Reader<'db> {
    /// The head of a type and its arguments, after expanding synonyms there.
    fn spine(&self, mut written: Written<'db>) -> Result<(Head, Vec<Written<'db>>), &'static str> {
        let mut reversed = Vec::new();
        let head = loop {
            if self.steps.replace(self.steps.get() + 1) > MOST_STEPS {
                return Err("its type is too large");
            }
            let at = |ty| Written { ty, ..written.clone() };
            written = match &written.arena[written.ty] {
                Type::Apply(function, arguments) => {
                    reversed.extend(arguments.iter().rev().map(|&argument| at(argument)));
                    at(*function)
                }
                Type::Function(parameter, result) => {
                    reversed.extend([at(*result), at(*parameter)]);
                    break Head::Constructor(Global::function());
                }
                Type::Kinded(inner, _) | Type::Qualified(_, inner) => at(*inner),
                Type::Forall(hidden, inner) => {
                    let arguments = hidden
                        .iter()
                        .map(|parameter| (parameter.name, None))
                        .chain(written.arguments.iter().cloned());
                    Written { arguments: arguments.collect(), ..at(*inner) }
                }
                Type::Variable(name) => {
                    match written.arguments.iter().find(|argument| argument.0 == *name) {
                        Some((_, Some(argument))) => argument.clone(),
                        Some((_, None)) => break Head::Other,
                        None => break Head::Free(*name),
                    }
                }
                Type::Constructor(name) => match self
                    .db
                    .type_declaration(*name)
                    .map(|declaration| (declaration, &declaration.shape))
                {
                    Some((synonym, &TypeShape::Synonym(ty)))
                        if synonym.parameters.len() <= reversed.len() =>
                    {
                        let arguments = synonym
                            .parameters
                            .iter()
                            .map(|parameter| (parameter.name, reversed.pop()))
                            .collect();
                        Written { arena: &synonym.arena, ty, arguments }
                    }
                    _ => break Head::Constructor(*name),
                },
                Type::Star | Type::Wildcard | Type::Error => break Head::Other,
            };
        };
        reversed.reverse();
        Ok((head, reversed))
    }

    fn occurrence(
        &self,
        written: Written<'db>,
        parameter: Name,
    ) -> Result<Occurrence, &'static str> {
        let (head, arguments) = self.spine(written)?;
        let inner = arguments
            .into_iter()
            .map(|argument| with_stack(|| self.occurrence(argument, parameter)));
        let mut inner = inner.collect::<Result<Vec<_>, _>>()?;
        Ok(match head {
            Head::Free(name) if name == parameter && inner.is_empty() => Occurrence::Here,
            _ if inner.iter().all(Occurrence::is_absent) => Occurrence::Absent,
            Head::Constructor(name) if name.tuple_size() == Some(inner.len()) => {
                Occurrence::Tuple(inner)
            }
            _ => match (inner.pop().map(Box::new), head) {
                (Some(result), Head::Constructor(name))
                    if name == Global::function()
                        && let Some(parameter) = inner.pop() =>
                {
                    Occurrence::Function(Box::new(parameter), result)
                }
                (Some(last), _) if inner.iter().all(Occurrence::is_absent) => {
                    Occurrence::Inside(last)
                }
                _ => {
                    return Err(
                        "it uses the type's last parameter in an argument that is not the last",
                    );
                }
            },
        })
    }
}

pub(super) fn occurrence(
    db: &dyn Db,
    arena: &Arena,
    ty: TypeId,
    parameter: Name,
) -> Result<Occurrence, &'static str> {
    Reader { db, steps: Cell::new(0) }
        .occurrence(Written { arena, ty, arguments: Rc::default() }, parameter)
}

/// The type constructor that `ty` applies, after expanding synonyms.
pub(crate) fn head_of(db: &dyn Db, arena: &Arena, ty: TypeId) -> Option<Global> {
    match (Reader { db, steps: Cell::new(0) }).spine(Written {
        arena,
        ty,
        arguments: Rc::default(),
    }) {
        Ok((Head::Constructor(name), _)) => Some(name),
        _ => None,
    }
}
