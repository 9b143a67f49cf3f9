//! Types and constraints.
//!
//! Note [Bound variables]
//!
//! A variable of a `forall` is a number, so equal types have equal trees whatever their variables
//! are called, and substitution captures nothing. The innermost `forall` of n variables owns the
//! numbers below n; the next one out goes on from there:
//!
//! ```haskell
//! forall a b. a -> forall c. (b, c)     -- forall 2. #0 -> forall 1. (#2, #0)
//! ```
//!
//! The parameters of a declaration are numbered as if a `forall` stood around it, which leaves them
//! *loose* in the types of its fields and methods. [`Ty::instantiate`] fills them in.

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::{Arc, OnceLock};

use rustc_hash::FxBuildHasher;
use thunkwise_core::{Name, Type, name, with_stack};

use crate::hir::Global;

/// The most nodes that a type may have when it is written out.
pub(crate) const LARGEST_TYPE: u32 = 20_000;
/// The deepest that a type may nest.
const DEEPEST_TYPE: u32 = 1_200;

/// A type, or a constraint, which is also the type of its dictionary. Cloning is cheap.
#[derive(Clone)]
pub(crate) struct Ty(Arc<Node>);

struct Node {
    shape: Shape,
    hash: u64,
    size: u32,
    depth: u32,
    /// One more than the highest loose variable.
    loose: u32,
    contents: u8,
    in_core: OnceLock<Type>,
}

const META: u8 = 1;
const RIGID: u8 = 2;
const FORALL: u8 = 4;
const ERROR: u8 = 8;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    /// A data type or class, perhaps short of arguments. Synonyms are expanded.
    Con(Global, Vec<Ty>),
    /// An application whose head is a variable.
    App(Ty, Ty),
    /// See Note [Bound variables].
    Bound(u32),
    Rigid(Rigid),
    Meta(Meta),
    /// `forall names. context => body`, with a name or a constraint at least.
    Forall {
        names: Vec<Name>,
        context: Vec<Ty>,
        body: Ty,
    },
    /// A mistake that has been reported.
    Error,
}

/// A variable that stands for whatever type a caller chooses, so that it equals only itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Rigid {
    pub id: u32,
    /// How many binders of type variables are around its scope.
    pub level: u32,
    pub name: Name,
}

/// A type that inference has yet to find.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Meta(pub u32);

impl Shape {
    /// The types directly inside.
    pub fn parts(&self) -> impl Iterator<Item = &Ty> {
        let (list, first, second) = match self {
            Shape::Con(_, arguments) => (&arguments[..], None, None),
            Shape::App(head, argument) => (&[][..], Some(head), Some(argument)),
            Shape::Forall { context, body, .. } => (&context[..], Some(body), None),
            _ => (&[][..], None, None),
        };
        list.iter().chain(first).chain(second)
    }
}

impl Ty {
    pub fn new(shape: Shape) -> Ty {
        let (mut loose, mut contents) = match shape {
            Shape::Bound(index) => (index + 1, 0),
            Shape::Meta(_) => (0, META),
            Shape::Rigid(_) => (0, RIGID),
            Shape::Forall { .. } => (0, FORALL),
            Shape::Error => (0, ERROR),
            Shape::Con(..) | Shape::App(..) => (0, 0),
        };
        let (mut size, mut depth) = (1u32, 0);
        for Ty(part) in shape.parts() {
            size = size.saturating_add(part.size);
            depth = depth.max(part.depth + 1);
            loose = loose.max(part.loose);
            contents |= part.contents;
        }
        if let Shape::Forall { names, .. } = &shape {
            loose = loose.saturating_sub(names.len() as u32);
        }
        let hash = FxBuildHasher.hash_one(&shape);
        Ty(Arc::new(Node { shape, hash, size, depth, loose, contents, in_core: OnceLock::new() }))
    }

    pub fn con(name: Global, arguments: Vec<Ty>) -> Ty {
        Ty::new(Shape::Con(name, arguments))
    }

    pub fn bound(index: usize) -> Ty {
        Ty::new(Shape::Bound(index as u32))
    }

    /// The first `count` bound variables: a declaration's own parameters.
    pub fn parameters(count: usize) -> Vec<Ty> {
        (0..count).map(Ty::bound).collect()
    }

    pub fn rigids(rigids: &[Rigid]) -> Vec<Ty> {
        rigids.iter().map(|&rigid| Ty::new(Shape::Rigid(rigid))).collect()
    }

    pub fn error() -> Ty {
        Ty::new(Shape::Error)
    }

    /// `forall a. a`, the type of a broken definition without a signature.
    pub fn anything() -> Ty {
        Ty::forall(vec![name!("a")], Vec::new(), Ty::bound(0))
    }

    pub fn is_anything(&self) -> bool {
        matches!(self.shape(), Shape::Forall { body, .. } if self.0.size == 2 && *body.shape() == Shape::Bound(0))
    }

    pub fn function(parameter: Ty, result: Ty) -> Ty {
        Ty::con(Global::function(), vec![parameter, result])
    }

    pub fn functions(parameters: impl DoubleEndedIterator<Item = Ty>, result: Ty) -> Ty {
        parameters.rfold(result, |result, parameter| Ty::function(parameter, result))
    }

    pub fn list(element: Ty) -> Ty {
        Ty::con(Global::list(), vec![element])
    }

    pub fn tuple(components: Vec<Ty>) -> Ty {
        Ty::con(Global::tuple(components.len()), components)
    }

    pub fn forall(names: Vec<Name>, context: Vec<Ty>, body: Ty) -> Ty {
        if names.is_empty() && context.is_empty() {
            return body;
        }
        Ty::new(Shape::Forall { names, context, body })
    }

    pub fn apply(&self, argument: Ty) -> Ty {
        match self.shape() {
            Shape::Con(name, have) => {
                Ty::con(*name, have.iter().cloned().chain([argument]).collect())
            }
            Shape::Error => self.clone(),
            _ => Ty::new(Shape::App(self.clone(), argument)),
        }
    }

    pub fn shape(&self) -> &Shape {
        &self.0.shape
    }

    /// The data type or class at the head.
    pub fn head(&self) -> Option<Global> {
        self.as_con().map(|(name, _)| name)
    }

    pub fn as_con(&self) -> Option<(Global, &[Ty])> {
        match self.shape() {
            Shape::Con(name, arguments) => Some((*name, arguments)),
            _ => None,
        }
    }

    pub fn as_function(&self) -> Option<(&Ty, &Ty)> {
        match self.as_con()? {
            (name, [parameter, result]) if name == Global::function() => Some((parameter, result)),
            _ => None,
        }
    }

    /// The type without its last argument, and that argument.
    pub fn split_application(&self) -> Option<(Ty, &Ty)> {
        match self.shape() {
            Shape::App(head, argument) => Some((head.clone(), argument)),
            Shape::Con(name, arguments) => {
                let (last, others) = arguments.split_last()?;
                Some((Ty::con(*name, others.to_vec()), last))
            }
            _ => None,
        }
    }

    /// Whether the type is a [`Meta`], perhaps with arguments.
    pub fn has_unknown_head(&self) -> bool {
        let mut head = self;
        while let Shape::App(inner, _) = head.shape() {
            head = inner;
        }
        matches!(head.shape(), Shape::Meta(_))
    }

    pub fn has_metas(&self) -> bool {
        self.0.contents & META != 0
    }

    pub fn has_rigids(&self) -> bool {
        self.0.contents & RIGID != 0
    }

    pub fn has_forall(&self) -> bool {
        self.0.contents & FORALL != 0
    }

    pub fn has_error(&self) -> bool {
        self.0.contents & ERROR != 0
    }

    /// One more than the highest loose variable; 0 if there is none.
    pub fn loose(&self) -> usize {
        self.0.loose as usize
    }

    pub fn is_too_large(&self) -> bool {
        self.0.size > LARGEST_TYPE || self.0.depth > DEEPEST_TYPE
    }

    /// Where lowering keeps what it made of a type that is the same wherever it stands.
    pub fn in_core(&self) -> Option<&OnceLock<Type>> {
        (self.0.loose == 0 && self.0.contents & (META | RIGID) == 0).then_some(&self.0.in_core)
    }

    /// Equal for two types only if they are clones, as long as both are alive.
    pub fn identity(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    pub fn is_same(&self, other: &Ty) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// Runs a step of a recursive walk, minding the stack only where the type is deep.
    pub fn descend<R>(&self, step: impl FnOnce() -> R) -> R {
        if self.0.depth > 16 { with_stack(step) } else { step() }
    }

    /// Visits the type and everything in it, from left to right.
    pub fn walk(&self, visit: &mut impl FnMut(&Shape)) {
        visit(self.shape());
        self.descend(|| self.shape().parts().for_each(|part| part.walk(visit)));
    }

    /// Rebuilds the type from new parts. `part` also gets the number of variables bound here.
    pub fn map(&self, mut part: impl FnMut(&Ty, u32) -> Ty) -> Ty {
        self.descend(|| match self.shape() {
            Shape::Con(name, arguments) => {
                Ty::con(*name, arguments.iter().map(|it| part(it, 0)).collect())
            }
            Shape::App(head, argument) => part(head, 0).apply(part(argument, 0)),
            Shape::Forall { names, context, body } => {
                let count = names.len() as u32;
                let context = context.iter().map(|it| part(it, count)).collect();
                Ty::forall(names.clone(), context, part(body, count))
            }
            _ => self.clone(),
        })
    }

    /// Replaces the loose variables by `arguments`.
    pub fn instantiate(&self, arguments: &[Ty]) -> Ty {
        self.instantiate_under(0, arguments)
    }

    fn instantiate_under(&self, binders: u32, arguments: &[Ty]) -> Ty {
        match self.shape() {
            _ if self.0.loose <= binders => self.clone(),
            Shape::Bound(index) => match arguments.get((index - binders) as usize) {
                Some(argument) => argument.shift(0, binders),
                None => Ty::bound(*index as usize - arguments.len()),
            },
            _ => self.map(|part, more| part.instantiate_under(binders + more, arguments)),
        }
    }

    fn shift(&self, binders: u32, by: u32) -> Ty {
        match self.shape() {
            _ if by == 0 || self.0.loose <= binders => self.clone(),
            Shape::Bound(index) => Ty::new(Shape::Bound(index + by)),
            _ => self.map(|part, more| part.shift(binders + more, by)),
        }
    }

    /// `forall rigids. context => self`.
    pub fn quantify(&self, rigids: &[Rigid], context: &[Ty]) -> Ty {
        let names = rigids.iter().map(|rigid| rigid.name).collect();
        let context = context.iter().map(|it| it.close(0, rigids)).collect();
        Ty::forall(names, context, self.close(0, rigids))
    }

    fn close(&self, binders: u32, rigids: &[Rigid]) -> Ty {
        match self.shape() {
            _ if !self.has_rigids() => self.clone(),
            Shape::Rigid(rigid) => match rigids.binary_search_by_key(&rigid.id, |it| it.id) {
                Ok(index) => Ty::bound(binders as usize + index),
                Err(_) => self.clone(),
            },
            _ => self.map(|part, more| part.close(binders + more, rigids)),
        }
    }

    /// Whether the loose variable `index` occurs.
    pub fn mentions(&self, index: usize) -> bool {
        match self.shape() {
            _ if self.loose() <= index => false,
            Shape::Bound(own) => *own as usize == index,
            shape => {
                let bound = if let Shape::Forall { names, .. } = shape { names.len() } else { 0 };
                self.descend(|| shape.parts().any(|part| part.mentions(index + bound)))
            }
        }
    }
}

impl PartialEq for Ty {
    fn eq(&self, other: &Ty) -> bool {
        self.is_same(other)
            || (self.0.hash == other.0.hash && self.descend(|| self.shape() == other.shape()))
    }
}

impl Eq for Ty {}

impl Hash for Ty {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn instantiating_under_a_forall_captures_nothing() {
        let pair = |left, right| Ty::tuple(vec![Ty::bound(left), Ty::bound(right)]);
        let around = |body| Ty::forall(vec![name!("c")], Vec::new(), body);
        assert_eq!(around(pair(1, 0)).instantiate(&[Ty::bound(0)]), around(pair(1, 0)));
        assert_eq!(around(pair(1, 0)).instantiate(&[Ty::bound(2)]), around(pair(3, 0)));
    }

    #[test]
    fn a_variable_head_becomes_a_constructor() {
        let applied = Ty::bound(0).apply(Ty::tuple(Vec::new()));
        let list = Ty::con(Global::list(), Vec::new());
        assert_eq!(applied.instantiate(&[list]), Ty::list(Ty::tuple(Vec::new())));
    }
}
