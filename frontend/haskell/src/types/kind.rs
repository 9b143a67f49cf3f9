//! Kind inference. It only finds mistakes: no later stage needs a kind.

use std::fmt;
use std::sync::Arc;

use ena::unify::{InPlaceUnificationTable, NoError, UnifyKey, UnifyValue};
use rustc_hash::{FxHashMap, FxHashSet};
use thunkwise_core::{Name, with_stack};

use super::{Fault, GlobalKey, ModuleKey, TypeError, dependency_order};
use crate::hir::{
    Arena, Global, HirDatabase, Node, Owner, Type, TypeDeclaration, TypeId, TypeParameter,
    TypeShape,
};

/// How many arrows of one kind are looked at. The rest counts as [`Kind::Any`].
const LARGEST_KIND: u32 = 2_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Star,
    Constraint,
    Arrow(Arc<(Kind, Kind)>),
    Unknown(KindVariable),
    /// Agrees with every kind: a polymorphic kind, or a mistake that has been reported.
    Any,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct KindVariable(u32);

#[derive(Clone, Debug)]
pub(super) struct Solution(Option<Kind>);

impl UnifyKey for KindVariable {
    type Value = Solution;

    fn index(&self) -> u32 {
        self.0
    }

    fn from_index(index: u32) -> KindVariable {
        KindVariable(index)
    }

    fn tag() -> &'static str {
        "KindVariable"
    }
}

impl UnifyValue for Solution {
    type Error = NoError;

    fn unify_values(left: &Solution, right: &Solution) -> Result<Solution, NoError> {
        Ok(Solution(left.0.clone().or_else(|| right.0.clone())))
    }
}

impl Kind {
    fn arrows(parameters: impl DoubleEndedIterator<Item = Kind>, result: Kind) -> Kind {
        parameters.rfold(result, |result, parameter| Kind::Arrow(Arc::new((parameter, result))))
    }

    /// The kinds of the arguments that a type of this kind takes.
    pub fn parameters(&self) -> Vec<&Kind> {
        let (mut parameters, mut kind) = (Vec::new(), self);
        while let Kind::Arrow(parts) = kind {
            parameters.push(&parts.0);
            kind = &parts.1;
        }
        parameters
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        with_stack(|| match self {
            Kind::Star => out.write_str("*"),
            Kind::Constraint => out.write_str("Constraint"),
            Kind::Arrow(parts) => match &parts.0 {
                Kind::Arrow(_) => write!(out, "({}) -> {}", parts.0, parts.1),
                _ => write!(out, "{} -> {}", parts.0, parts.1),
            },
            Kind::Unknown(_) | Kind::Any => out.write_str("k"),
        })
    }
}

#[derive(Default, PartialEq, Eq)]
pub(crate) struct ModuleKinds {
    kinds: FxHashMap<Name, Kind>,
    /// The declarations that `errors` are about.
    pub(super) faulty: FxHashSet<Name>,
    pub errors: Vec<TypeError>,
}

/// The kinds of a module's types and classes.
#[salsa::tracked]
pub(crate) fn module_kinds<'db>(db: &'db dyn HirDatabase, key: ModuleKey<'db>) -> ModuleKinds {
    let module = key.module(db);
    let names = db.items(module).map_or(&[][..], |items| &items.types);
    let globals = names.iter().map(|&name| Global::new(module, name));
    let declarations: Vec<_> =
        globals.filter_map(|name| Some((name, db.type_declaration(name)?))).collect();
    let options = db.options(module);
    let leftover = if options.is_library || options.poly_kinds { Kind::Any } else { Kind::Star };

    let mut checker = KindChecker::new(db, Owner::Defaults(module));
    checker.errors = cycles(&declarations);
    let all_types = |declaration: &TypeDeclaration| {
        (0..declaration.arena.types.len() as u32).map(TypeId).collect()
    };
    checker.own = declarations.iter().map(|it| (it.0, Kind::Any)).collect();
    for group in dependency_order(declarations.len(), mentions(&declarations, all_types)) {
        let group = group.into_iter().map(|index| declarations[index]);
        let heads: Vec<_> = group.clone().map(|(name, it)| checker.declare(name, it)).collect();
        for ((name, declaration), (parameters, result)) in group.clone().zip(heads) {
            checker.owner = Owner::Type(name);
            checker.variables = parameters;
            checker.declaration(declaration, &result);
        }
        for (name, _) in group {
            let kind = checker.settle(&checker.own[&name].clone(), &leftover);
            checker.own.insert(name, kind);
        }
    }
    let owner_name = |error: &TypeError| match error.place.owner {
        Owner::Type(name) => Some(name.name),
        _ => None,
    };
    let faulty: FxHashSet<Name> = checker.errors.iter().filter_map(owner_name).collect();
    let kinds = checker.own.into_iter().map(|(name, kind)| (name.name, kind));
    let kinds = kinds.filter(|(name, _)| !faulty.contains(name)).collect();
    ModuleKinds { kinds, faulty, errors: checker.errors }
}

type Declarations<'a> = [(Global, &'a TypeDeclaration)];

/// Which declaration names which, among the nodes that `nodes` picks from each.
fn mentions(
    declarations: &Declarations<'_>,
    nodes: impl Fn(&TypeDeclaration) -> Vec<TypeId>,
) -> Vec<(usize, usize)> {
    let positions: FxHashMap<Global, usize> =
        declarations.iter().enumerate().map(|(index, it)| (it.0, index)).collect();
    let mut edges = Vec::new();
    for (from, (_, declaration)) in declarations.iter().enumerate() {
        for node in nodes(declaration) {
            if let Type::Constructor(name) = &declaration.arena[node] {
                edges.extend(positions.get(name).map(|&to| (from, to)));
            }
        }
    }
    edges
}

/// Reports synonyms that expand to themselves and classes that are their own superclasses.
fn cycles(declarations: &Declarations<'_>) -> Vec<TypeError> {
    let edges = mentions(declarations, |declaration| {
        let mut pending = match &declaration.shape {
            TypeShape::Synonym(body) => vec![*body],
            TypeShape::Class(class) => class.superclasses.clone(),
            TypeShape::Data { .. } => Vec::new(),
        };
        let mut nodes = Vec::new();
        while let Some(node) = pending.pop() {
            declaration.arena[node].for_each_child(|child| pending.push(child));
            nodes.push(node);
        }
        nodes
    });
    let loops: FxHashSet<usize> = edges.iter().filter(|it| it.0 == it.1).map(|it| it.0).collect();
    let groups = dependency_order(declarations.len(), edges).into_iter();
    let cyclic = groups.filter(|group| group.len() > 1 || loops.contains(&group[0])).flatten();
    let report = |index: usize| {
        let (name, declaration) = declarations[index];
        let message = match declaration.shape {
            TypeShape::Class(_) => format!("the class `{}` is its own superclass", name.name),
            _ => format!("the synonym `{}` expands to itself", name.name),
        };
        TypeError::new(Owner::Type(name), Node::Whole, Fault::Declaration, message)
    };
    cyclic.map(report).collect()
}

#[salsa::tracked]
pub(super) fn kind_of<'db>(db: &'db dyn HirDatabase, key: GlobalKey<'db>) -> Kind {
    let name = key.global(db);
    let stars = |count| Kind::arrows(std::iter::repeat_n(Kind::Star, count), Kind::Star);
    if name == Global::equality() {
        return Kind::arrows([Kind::Any, Kind::Any].into_iter(), Kind::Constraint);
    }
    if name.is_wired() {
        return stars(name.tuple_size().unwrap_or(if name == Global::list() { 1 } else { 2 }));
    }
    match db.type_declaration(name) {
        Some(TypeDeclaration { parameters, shape: TypeShape::Data { .. }, .. })
            if parameters.is_empty() =>
        {
            Kind::Star
        }
        _ => {
            let kinds = &module_kinds(db, ModuleKey::new(db, name.module)).kinds;
            kinds.get(&name.name).cloned().unwrap_or(Kind::Any)
        }
    }
}

/// Checks types that share their variables. Those of bundled modules are trusted.
pub(super) fn check(
    db: &dyn HirDatabase,
    owner: Owner,
    arena: &Arena,
    types: &[(TypeId, Kind)],
) -> Vec<TypeError> {
    if db.options(owner.module()).is_library {
        return Vec::new();
    }
    let mut checker = KindChecker::new(db, owner);
    types.iter().for_each(|(ty, kind)| checker.check(arena, *ty, kind));
    checker.errors
}

struct KindChecker<'db> {
    db: &'db dyn HirDatabase,
    owner: Owner,
    table: InPlaceUnificationTable<KindVariable>,
    variables: Vec<(Name, Kind)>,
    /// The declarations of the module whose kinds are being inferred.
    own: FxHashMap<Global, Kind>,
    fuel: u32,
    errors: Vec<TypeError>,
}

impl<'db> KindChecker<'db> {
    fn new(db: &'db dyn HirDatabase, owner: Owner) -> KindChecker<'db> {
        let (table, variables, own, errors) = Default::default();
        KindChecker { db, owner, table, variables, own, fuel: 0, errors }
    }

    fn fresh(&mut self) -> Kind {
        Kind::Unknown(self.table.new_key(Solution(None)))
    }

    fn written(arena: &Arena, kind: TypeId) -> Kind {
        match &arena[kind] {
            Type::Star => Kind::Star,
            Type::Constructor(name) if name.name == "Type" => Kind::Star,
            Type::Constructor(name) if name.name == "Constraint" => Kind::Constraint,
            Type::Function(from, to) => with_stack(|| {
                Kind::Arrow(Arc::new((Self::written(arena, *from), Self::written(arena, *to))))
            }),
            _ => Kind::Any,
        }
    }

    fn parameters(&mut self, arena: &Arena, parameters: &[TypeParameter]) -> Vec<(Name, Kind)> {
        let mut kind = |it: &TypeParameter| match it.kind {
            Some(kind) => Self::written(arena, kind),
            None => self.fresh(),
        };
        parameters.iter().map(|it| (it.name, kind(it))).collect()
    }

    /// Gives a declaration a kind with holes. Returns those of its parameters and of its result.
    fn declare(&mut self, name: Global, it: &TypeDeclaration) -> (Vec<(Name, Kind)>, Kind) {
        let parameters = self.parameters(&it.arena, &it.parameters);
        let result = match it.shape {
            TypeShape::Data { .. } => Kind::Star,
            TypeShape::Class(_) => Kind::Constraint,
            TypeShape::Synonym(_) => self.fresh(),
        };
        self.own
            .insert(name, Kind::arrows(parameters.iter().map(|it| it.1.clone()), result.clone()));
        (parameters, result)
    }

    fn declaration(&mut self, declaration: &TypeDeclaration, result: &Kind) {
        let (arena, parameters) = (&declaration.arena, self.variables.len());
        match &declaration.shape {
            TypeShape::Synonym(body) => self.check(arena, *body, result),
            TypeShape::Data { constructors, .. } => {
                for constructor in constructors {
                    let hidden = self.parameters(arena, &constructor.existentials);
                    self.variables.extend(hidden);
                    self.context(arena, &constructor.context);
                    let types = constructor.fields.iter().map(|it| it.ty).chain(constructor.result);
                    types.for_each(|ty| self.check(arena, ty, &Kind::Star));
                    self.variables.truncate(parameters);
                }
            }
            TypeShape::Class(class) => {
                self.context(arena, &class.superclasses);
                for method in &class.methods {
                    self.check(arena, method.ty, &Kind::Star);
                    self.variables.truncate(parameters);
                }
            }
        }
    }

    fn context(&mut self, arena: &Arena, constraints: &[TypeId]) {
        constraints.iter().for_each(|&it| self.check(arena, it, &Kind::Constraint));
    }

    fn check(&mut self, arena: &Arena, ty: TypeId, expected: &Kind) {
        let found = with_stack(|| self.infer(arena, ty, expected));
        self.fuel = LARGEST_KIND;
        if self.unify(&found, expected) {
            return;
        }
        let [found, expected] = [&found, expected].map(|kind| self.settle(kind, &Kind::Any));
        let message = match (&found, &expected) {
            (Kind::Constraint, Kind::Star) => "expected a type, found a constraint".into(),
            (Kind::Star, Kind::Constraint) => "expected a constraint, found a type".into(),
            (Kind::Arrow(_), Kind::Star | Kind::Constraint) => {
                format!("this is short of arguments: its kind is `{found}`")
            }
            _ => format!("expected a type of kind `{expected}`, found one of kind `{found}`"),
        };
        self.errors.push(TypeError::new(self.owner, ty, Fault::Kind, message));
    }

    fn infer(&mut self, arena: &Arena, ty: TypeId, expected: &Kind) -> Kind {
        match &arena[ty] {
            Type::Variable(name) => match self.variables.iter().rfind(|it| it.0 == *name) {
                Some((_, kind)) => kind.clone(),
                None => {
                    let kind = self.fresh();
                    self.variables.push((*name, kind.clone()));
                    kind
                }
            },
            // `()` and other tuples may also be constraints.
            Type::Constructor(name) if name.tuple_size() == Some(0) => {
                self.type_or_constraint(expected)
            }
            Type::Constructor(name) => match self.own.get(name) {
                Some(kind) => kind.clone(),
                None => kind_of(self.db, name.key(self.db)).clone(),
            },
            Type::Apply(head, arguments) => match &arena[*head] {
                Type::Constructor(name) if name.tuple_size() == Some(arguments.len()) => {
                    let kind = self.fresh();
                    arguments.iter().for_each(|&it| self.check(arena, it, &kind));
                    let tuple = self.type_or_constraint(&kind);
                    self.check_component(arguments[0], &kind, tuple)
                }
                _ => self.application(arena, *head, arguments),
            },
            Type::Function(parameter, result) => {
                [parameter, result].into_iter().for_each(|it| self.check(arena, *it, &Kind::Star));
                Kind::Star
            }
            Type::Forall(parameters, body) => {
                let (start, bound) = (self.variables.len(), self.parameters(arena, parameters));
                self.variables.extend(bound);
                let kind = self.type_or_constraint(expected);
                self.check(arena, *body, &kind);
                self.variables.drain(start..start + parameters.len());
                kind
            }
            Type::Qualified(context, body) => {
                self.context(arena, context);
                let kind = self.type_or_constraint(expected);
                self.check(arena, *body, &kind);
                kind
            }
            Type::Kinded(ty, kind) => {
                let kind = Self::written(arena, *kind);
                self.check(arena, *ty, &kind);
                kind
            }
            Type::Star | Type::Wildcard | Type::Error => Kind::Any,
        }
    }

    /// The kind of a tuple or `forall` that has to do with `kind`: a constraint only if that is one.
    fn type_or_constraint(&mut self, kind: &Kind) -> Kind {
        if self.shallow(kind) == Kind::Constraint { Kind::Constraint } else { Kind::Star }
    }

    fn check_component(&mut self, at: TypeId, component: &Kind, tuple: Kind) -> Kind {
        self.fuel = LARGEST_KIND;
        if !self.unify(component, &tuple) {
            let message = "this is short of arguments".into();
            self.errors.push(TypeError::new(self.owner, at, Fault::Kind, message));
        }
        tuple
    }

    fn application(&mut self, arena: &Arena, head: TypeId, arguments: &[TypeId]) -> Kind {
        let mut kind = with_stack(|| self.infer(arena, head, &Kind::Any));
        for &argument in arguments {
            if self.shallow(&kind) == Kind::Any {
                self.check(arena, argument, &Kind::Any);
                continue;
            }
            let parts = Arc::new((self.fresh(), self.fresh()));
            self.fuel = LARGEST_KIND;
            if !self.unify(&kind, &Kind::Arrow(parts.clone())) {
                let message = "this type is given too many arguments".into();
                self.errors.push(TypeError::new(self.owner, head, Fault::Kind, message));
                return Kind::Any;
            }
            self.check(arena, argument, &parts.0);
            kind = parts.1.clone();
        }
        kind
    }

    fn shallow(&mut self, kind: &Kind) -> Kind {
        match kind {
            Kind::Unknown(variable) => match self.table.probe_value(*variable).0 {
                Some(kind) => kind,
                None => Kind::Unknown(self.table.find(*variable)),
            },
            _ => kind.clone(),
        }
    }

    fn unify(&mut self, left: &Kind, right: &Kind) -> bool {
        self.fuel = self.fuel.saturating_sub(1);
        match (self.shallow(left), self.shallow(right)) {
            _ if self.fuel == 0 => true,
            (Kind::Unknown(left), Kind::Unknown(right)) => {
                self.table.union(left, right);
                true
            }
            (Kind::Unknown(variable), kind) | (kind, Kind::Unknown(variable)) => {
                let finite = !self.occurs(variable, &kind);
                if finite && self.fuel > 0 {
                    self.table.union_value(variable, Solution(Some(kind)));
                }
                finite
            }
            (Kind::Any, _) | (_, Kind::Any) => true,
            (Kind::Arrow(left), Kind::Arrow(right)) => {
                with_stack(|| self.unify(&left.0, &right.0) && self.unify(&left.1, &right.1))
            }
            (left, right) => left == right,
        }
    }

    fn occurs(&mut self, variable: KindVariable, kind: &Kind) -> bool {
        self.fuel = self.fuel.saturating_sub(1);
        match self.shallow(kind) {
            Kind::Arrow(parts) if self.fuel > 0 => {
                with_stack(|| self.occurs(variable, &parts.0) || self.occurs(variable, &parts.1))
            }
            kind => kind == Kind::Unknown(variable),
        }
    }

    /// `kind` with what is known filled in, and `leftover` for the rest.
    fn settle(&mut self, kind: &Kind, leftover: &Kind) -> Kind {
        self.fuel = LARGEST_KIND;
        self.settle_part(kind, leftover)
    }

    fn settle_part(&mut self, kind: &Kind, leftover: &Kind) -> Kind {
        match self.shallow(kind) {
            Kind::Arrow(_) if self.fuel == 0 => Kind::Any,
            Kind::Arrow(parts) => with_stack(|| {
                self.fuel -= 1;
                let from = self.settle_part(&parts.0, leftover);
                Kind::Arrow(Arc::new((from, self.settle_part(&parts.1, leftover))))
            }),
            Kind::Unknown(_) => leftover.clone(),
            known => known,
        }
    }
}
