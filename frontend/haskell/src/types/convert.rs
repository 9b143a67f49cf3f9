//! From types as written to [`Ty`]: variables bound, synonyms expanded, contexts flattened.

use thunkwise_core::{Name, with_stack};

use super::kind::{self, Kind};
use super::{Fault, GlobalKey, LARGEST_TYPE, ModuleKey, Shape, Ty, TypeError, module_kinds};
use crate::hir::{Arena, Global, HirDatabase, Owner, Type, TypeId, TypeShape};

/// Converts the types of one owner.
pub(crate) struct Converter<'a> {
    db: &'a dyn HirDatabase,
    owner: Owner,
    arena: &'a Arena,
    /// The variables of enclosing `forall`s and of the declaration, the one numbered 0 last.
    bound: Vec<Name>,
    /// Variables that an enclosing signature or pattern has brought into scope.
    pub scoped: &'a [(Name, Ty)],
    /// What each `_` stands for, last to first. One too many is an error.
    pub wildcards: Vec<Ty>,
    pub errors: Vec<TypeError>,
}

/// Adds the variables that `ty` leaves free and `found` lacks, from left to right.
pub(crate) fn free_variables(arena: &Arena, ty: TypeId, found: &mut Vec<Name>) {
    with_stack(|| match &arena[ty] {
        Type::Variable(name) if !found.contains(name) => found.push(*name),
        Type::Forall(parameters, body) => {
            let start = found.len();
            found.extend(parameters.iter().map(|it| it.name));
            free_variables(arena, *body, found);
            found.drain(start..start + parameters.len());
        }
        other => other.for_each_child(|child| free_variables(arena, child, found)),
    });
}

/// A synonym's right-hand side, with its parameters loose.
#[derive(PartialEq, Eq)]
pub(super) struct Synonym {
    parameters: usize,
    ty: Ty,
    pub errors: Vec<TypeError>,
}

#[salsa::tracked]
pub(super) fn synonym<'db>(db: &'db dyn HirDatabase, key: GlobalKey<'db>) -> Option<Synonym> {
    let name = key.global(db);
    let declaration = db.type_declaration(name)?;
    let TypeShape::Synonym(body) = declaration.shape else { return None };
    let mut converter = Converter::new(db, Owner::Type(name), &declaration.arena);
    converter.bind(declaration.parameters.iter().map(|it| it.name));
    let ty = if is_faulty(db, name) { Ty::error() } else { converter.ty(body) };
    Some(Synonym { parameters: declaration.parameters.len(), ty, errors: converter.errors })
}

/// Whether a declaration is ill-kinded or cyclic. Bundled ones are trusted, to start quickly.
pub(super) fn is_faulty(db: &dyn HirDatabase, name: Global) -> bool {
    #[salsa::tracked(returns(copy))]
    fn is_faulty<'db>(db: &'db dyn HirDatabase, key: GlobalKey<'db>) -> bool {
        let name = key.global(db);
        module_kinds(db, ModuleKey::new(db, name.module)).faulty.contains(&name.name)
    }
    !db.options(name.module).is_library && is_faulty(db, name.key(db))
}

impl<'a> Converter<'a> {
    pub fn new(db: &'a dyn HirDatabase, owner: Owner, arena: &'a Arena) -> Converter<'a> {
        let (bound, wildcards, errors) = Default::default();
        Converter { db, owner, arena, bound, scoped: &[], wildcards, errors }
    }

    /// Brings a group of variables into scope, numbered from 0.
    pub fn bind(&mut self, names: impl DoubleEndedIterator<Item = Name>) {
        self.bound.extend(names.rev());
    }

    pub fn unbind(&mut self, count: usize) {
        self.bound.truncate(self.bound.len() - count);
    }

    pub fn error(&mut self, at: TypeId, fault: Fault, message: String) -> Ty {
        self.errors.push(TypeError::new(self.owner, at, fault, message));
        Ty::error()
    }

    /// Whether `ty` can be the type of a value.
    pub fn is_well_kinded(&mut self, ty: TypeId) -> bool {
        let found = kind::check(self.db, self.owner, self.arena, &[(ty, Kind::Star)]);
        let well_kinded = found.is_empty();
        self.errors.extend(found);
        well_kinded
    }

    /// A signature: checked for its kind, and with its free variables quantified.
    pub fn signature(&mut self, ty: TypeId) -> Ty {
        if self.is_well_kinded(ty) { self.quantified(ty) } else { Ty::error() }
    }

    /// `ty` with its free variables quantified, unless it starts with a `forall` of its own.
    pub fn quantified(&mut self, ty: TypeId) -> Ty {
        if matches!(self.arena[ty], Type::Forall(..)) {
            return self.ty(ty);
        }
        let mut names = Vec::new();
        free_variables(self.arena, ty, &mut names);
        names.retain(|name| self.variable(*name).is_none());
        self.forall(names, ty)
    }

    fn forall(&mut self, names: Vec<Name>, mut body: TypeId) -> Ty {
        let whole = body;
        self.bind(names.iter().copied());
        let mut context = Vec::new();
        while let Type::Qualified(constraints, inner) = &self.arena[body] {
            context.extend(self.context(constraints));
            body = *inner;
        }
        let body = self.ty(body);
        self.unbind(names.len());
        match self.undetermined(names.len(), &context, &body) {
            Some(index) => {
                let message = format!(
                    "the type variable `{}` is constrained, but no use could tell what it is",
                    names[index]
                );
                self.error(whole, Fault::Ambiguous, message)
            }
            None => Ty::forall(names, context, body),
        }
    }

    /// A constrained variable that is neither in `body` nor in a constraint with several
    /// arguments, where a functional dependency might determine it.
    fn undetermined(&self, count: usize, context: &[Ty], body: &Ty) -> Option<usize> {
        let relates = |constraint: &Ty| constraint.as_con().is_some_and(|it| it.1.len() > 1);
        let found = (0..count).find(|&index| {
            let mut constraints = context.iter().filter(|it| it.mentions(index)).peekable();
            constraints.peek().is_some() && !body.mentions(index) && !constraints.any(relates)
        })?;
        let allowed = self.db.options(self.owner.module()).allow_ambiguous_types;
        (!allowed && !body.has_error()).then_some(found)
    }

    /// Constraints, with the tuples that synonyms stand for taken apart.
    pub fn context(&mut self, constraints: &[TypeId]) -> Vec<Ty> {
        let mut context = Vec::new();
        for &constraint in constraints {
            let mut pending = vec![self.ty(constraint)];
            while let Some(next) = pending.pop() {
                match next.shape() {
                    Shape::Con(name, parts) if name.tuple_size().is_some() => {
                        pending.extend(parts.iter().rev().cloned());
                    }
                    Shape::Forall { .. } => {
                        let message =
                            "quantified constraints (QuantifiedConstraints) are not supported"
                                .into();
                        context.push(self.error(constraint, Fault::Declaration, message));
                    }
                    _ => context.push(next),
                }
            }
        }
        context
    }

    fn variable(&self, name: Name) -> Option<Ty> {
        let bound = self.bound.iter().rev().position(|&it| it == name).map(Ty::bound);
        bound.or_else(|| self.scoped.iter().rfind(|it| it.0 == name).map(|it| it.1.clone()))
    }

    pub fn ty(&mut self, id: TypeId) -> Ty {
        let ty = with_stack(|| self.applied(id, Vec::new()));
        if ty.is_too_large() { self.error(id, Fault::Limit, Ty::too_large()) } else { ty }
    }

    fn applied(&mut self, id: TypeId, arguments: Vec<Ty>) -> Ty {
        let arena = self.arena;
        let head = match &arena[id] {
            Type::Apply(head, own) => {
                let all = own.iter().map(|&it| self.ty(it)).chain(arguments).collect();
                return with_stack(|| self.applied(*head, all));
            }
            Type::Constructor(name) => return self.constructor(id, *name, arguments),
            Type::Variable(name) => self.variable(*name).unwrap_or_else(|| {
                let message = format!("the type variable `{name}` is not in scope");
                self.error(id, Fault::Declaration, message)
            }),
            Type::Function(parameter, result) => {
                Ty::function(self.ty(*parameter), self.ty(*result))
            }
            Type::Forall(parameters, body) => {
                self.forall(parameters.iter().map(|it| it.name).collect(), *body)
            }
            Type::Qualified(..) => self.forall(Vec::new(), id),
            Type::Kinded(ty, _) => self.ty(*ty),
            Type::Star => self.error(id, Fault::Kind, "`*` is a kind, not a type".into()),
            Type::Wildcard => self.wildcards.pop().unwrap_or_else(|| {
                self.error(
                    id,
                    Fault::Declaration,
                    "`_` in a signature (PartialTypeSignatures) is not supported".into(),
                )
            }),
            Type::Error => Ty::error(),
        };
        arguments.into_iter().fold(head, |ty, argument| ty.apply(argument))
    }

    fn constructor(&mut self, id: TypeId, name: Global, arguments: Vec<Ty>) -> Ty {
        let expansion = if name.is_wired() { &None } else { synonym(self.db, name.key(self.db)) };
        let Some(Synonym { parameters, ty, .. }) = expansion else {
            if name != Global::function() && arguments.iter().any(Ty::has_forall) {
                let message = format!("an argument of `{}` cannot be polymorphic", name.name);
                return self.error(id, Fault::Declaration, message);
            }
            return Ty::con(name, arguments);
        };
        let Some((own, extra)) = arguments.split_at_checked(*parameters) else {
            let message = format!(
                "the synonym `{}` needs {parameters} argument{}, but has {}",
                name.name,
                if *parameters == 1 { "" } else { "s" },
                arguments.len()
            );
            return self.error(id, Fault::Kind, message);
        };
        extra.iter().fold(ty.instantiate(own), |ty, argument| ty.apply(argument.clone()))
    }
}

impl Ty {
    /// What to say of a type that [`Ty::is_too_large`].
    pub fn too_large() -> String {
        format!("a type here is too large: the limit is {LARGEST_TYPE} parts, nested 1200 deep")
    }
}
