//! Metas and unification.

use ena::unify::{InPlaceUnificationTable, NoError, UnifyKey, UnifyValue};
use thunkwise_core::{Name, with_stack};

use super::Checker;
use crate::hir::Global;
use crate::types::{Fault, LARGEST_TYPE, Meta, Rigid, Shape, Ty};

#[derive(Clone, Debug)]
pub(crate) enum Slot {
    /// A meta that stands for a type argument is `monomorphic`: no `forall` may go into it.
    Open {
        level: u32,
        monomorphic: bool,
    },
    Solved(Ty),
}

impl UnifyKey for Meta {
    type Value = Slot;

    fn index(&self) -> u32 {
        self.0
    }

    fn from_index(index: u32) -> Meta {
        Meta(index)
    }

    fn tag() -> &'static str {
        "Meta"
    }
}

impl UnifyValue for Slot {
    type Error = NoError;

    fn unify_values(left: &Slot, right: &Slot) -> Result<Slot, NoError> {
        Ok(match (left, right) {
            (Slot::Open { level: a, monomorphic: x }, Slot::Open { level: b, monomorphic: y }) => {
                Slot::Open { level: *a.min(b), monomorphic: *x || *y }
            }
            (solved @ Slot::Solved(_), _) | (_, solved) => solved.clone(),
        })
    }
}

/// Why two types are not equal.
enum Clash {
    Different,
    Infinite,
    Escapes(Name),
    Polymorphic,
    TooLarge,
}

/// What is known of the metas.
#[derive(Default)]
pub(crate) struct Metas {
    table: InPlaceUnificationTable<Meta>,
    /// Goes up whenever something is learnt.
    pub(super) progress: u32,
    /// How many more nodes the current walk may visit. Shared parts can make a type exponential.
    fuel: u32,
    met_error: bool,
}

impl Metas {
    /// `ty` with its head looked up.
    pub fn shallow(&mut self, ty: &Ty) -> Ty {
        match ty.shape() {
            Shape::Meta(meta) => match self.table.probe_value(*meta) {
                Slot::Solved(solution) => self.shallow(&solution),
                Slot::Open { .. } => match self.table.find(*meta) {
                    root if root == *meta => ty.clone(),
                    root => Ty::new(Shape::Meta(root)),
                },
            },
            Shape::App(head, argument) if head.has_metas() => {
                let found = with_stack(|| self.shallow(head));
                if found.is_same(head) { ty.clone() } else { found.apply(argument.clone()) }
            }
            _ => ty.clone(),
        }
    }

    /// `ty` with all that is known filled in, unless that is too large.
    pub fn resolve(&mut self, ty: &Ty) -> Option<Ty> {
        self.fuel = LARGEST_TYPE;
        Some(self.resolve_part(ty)).filter(|ty| self.fuel > 0 && !ty.is_too_large())
    }

    fn resolve_part(&mut self, ty: &Ty) -> Ty {
        if !ty.has_metas() || self.spend().is_err() {
            return ty.clone();
        }
        match self.shallow(ty) {
            ty if !ty.has_metas() || matches!(ty.shape(), Shape::Meta(_)) => ty,
            ty => with_stack(|| ty.map(|part, _| self.resolve_part(part))),
        }
    }

    fn spend(&mut self) -> Result<(), Clash> {
        self.fuel = self.fuel.checked_sub(1).ok_or(Clash::TooLarge)?;
        Ok(())
    }

    /// The level of an unsolved meta.
    pub(super) fn level(&mut self, meta: Meta) -> u32 {
        match self.table.probe_value(meta) {
            Slot::Open { level, .. } => level,
            Slot::Solved(_) => 0,
        }
    }

    pub(super) fn sink(&mut self, meta: Meta, level: u32) {
        self.table.union_value(meta, Slot::Open { level, monomorphic: false });
    }

    /// Solves a meta without any check.
    pub(super) fn assign(&mut self, meta: Meta, ty: Ty) {
        self.progress += 1;
        self.table.union_value(meta, Slot::Solved(ty));
    }

    fn unify(&mut self, left: &Ty, right: &Ty) -> Result<(), Clash> {
        if left.is_same(right) {
            return Ok(());
        }
        self.spend()?;
        let (left, right) = (self.shallow(left), self.shallow(right));
        match (left.shape(), right.shape()) {
            (Shape::Meta(a), Shape::Meta(b)) => {
                self.progress += u32::from(a != b);
                self.table.union(*a, *b);
                Ok(())
            }
            (Shape::Meta(meta), _) => self.bind(*meta, right),
            (_, Shape::Meta(meta)) => self.bind(*meta, left),
            (Shape::Error, other) | (other, Shape::Error) => {
                self.met_error = true;
                with_stack(|| other.parts().try_for_each(|part| self.unify(part, &Ty::error())))
            }
            (Shape::Rigid(a), Shape::Rigid(b)) if a == b => Ok(()),
            (Shape::Con(a, these), Shape::Con(b, those)) => {
                if a != b || these.len() != those.len() {
                    return Err(Clash::Different);
                }
                self.unify_all(these.iter().zip(those))
            }
            (
                Shape::Forall { names, context: these, .. },
                Shape::Forall { names: others, context: those, .. },
            ) if names.len() == others.len() && these.len() == those.len() => {
                // Above every level, so that no meta can take them. The fuel tells nested ones apart.
                let rigid = |(index, &name): (usize, &Name)| Rigid {
                    id: index as u32,
                    level: u32::MAX - self.fuel,
                    name,
                };
                let rigids = Ty::rigids(&names.iter().enumerate().map(rigid).collect::<Vec<_>>());
                let [these, those] = [&left, &right].map(|ty| {
                    ty.shape().parts().map(|part| part.instantiate(&rigids)).collect::<Vec<_>>()
                });
                self.unify_all(these.iter().zip(&those))
            }
            _ => match (left.split_application(), right.split_application()) {
                (Some((f, a)), Some((g, b))) => self.unify_all([(&f, &g), (a, b)].into_iter()),
                _ => Err(Clash::Different),
            },
        }
    }

    fn unify_all<'a>(
        &mut self,
        mut pairs: impl Iterator<Item = (&'a Ty, &'a Ty)>,
    ) -> Result<(), Clash> {
        with_stack(|| pairs.try_for_each(|(left, right)| self.unify(left, right)))
    }

    fn bind(&mut self, meta: Meta, ty: Ty) -> Result<(), Clash> {
        if let Slot::Open { level, monomorphic } = self.table.probe_value(meta) {
            self.admit(meta, level, monomorphic, &ty)?;
        }
        self.met_error |= ty.has_error();
        self.assign(meta, ty);
        Ok(())
    }

    /// Checks that `meta` may hold `ty`, whose metas sink to its level. See Note [Levels].
    fn admit(&mut self, meta: Meta, level: u32, monomorphic: bool, ty: &Ty) -> Result<(), Clash> {
        if !(ty.has_metas() || ty.has_rigids() || ty.has_forall()) {
            return if ty.is_too_large() { Err(Clash::TooLarge) } else { Ok(()) };
        }
        self.spend()?;
        match self.shallow(ty).shape() {
            Shape::Meta(other) if *other == meta => Err(Clash::Infinite),
            Shape::Meta(other) => {
                self.table.union_value(*other, Slot::Open { level, monomorphic });
                Ok(())
            }
            Shape::Rigid(rigid) if rigid.level > level => Err(Clash::Escapes(rigid.name)),
            Shape::Forall { .. } if monomorphic => Err(Clash::Polymorphic),
            shape => with_stack(|| {
                shape.parts().try_for_each(|part| self.admit(meta, level, monomorphic, part))
            }),
        }
    }
}

impl Checker<'_> {
    fn meta(&mut self, monomorphic: bool) -> Ty {
        let slot = Slot::Open { level: self.level, monomorphic };
        Ty::new(Shape::Meta(self.metas.table.new_key(slot)))
    }

    /// A meta for the type of an expression or variable.
    pub(super) fn fresh(&mut self) -> Ty {
        self.meta(false)
    }

    /// Metas for the arguments of a `forall` or of a data type.
    pub(super) fn fresh_arguments(&mut self, count: usize) -> Vec<Ty> {
        (0..count).map(|_| self.meta(true)).collect()
    }

    pub(super) fn fresh_rigid(&mut self, name: Name, level: u32) -> Rigid {
        self.rigids += 1;
        Rigid { id: self.rigids, level, name }
    }

    pub(super) fn resolve(&mut self, ty: &Ty) -> Ty {
        self.metas.resolve(ty).unwrap_or_else(|| {
            if !self.broken.contains(&self.source.owner) {
                self.error(Fault::Limit, Ty::too_large());
            }
            Ty::error()
        })
    }

    /// Makes the type that was `found` equal to the one `expected`, or reports why it cannot be.
    pub(super) fn unify(&mut self, found: &Ty, expected: &Ty) -> bool {
        self.metas.fuel = 2 * LARGEST_TYPE;
        let outcome = self.metas.unify(found, expected);
        if std::mem::take(&mut self.metas.met_error) {
            self.give_up();
        }
        let Err(clash) = outcome else { return true };
        let reason = match clash {
            Clash::Different => String::new(),
            Clash::Infinite => ": a type cannot contain itself".into(),
            Clash::Escapes(name) => format!(": `{name}` would leave its scope"),
            Clash::Polymorphic => ": a type variable cannot stand for a `forall`".into(),
            Clash::TooLarge => {
                if !self.broken.contains(&self.source.owner) {
                    self.error(Fault::Limit, Ty::too_large());
                }
                return false;
            }
        };
        let [found, expected] = [found, expected].map(|ty| self.resolve(ty));
        let mut message = format!("expected type `{expected}`, found `{found}`{reason}");
        if let Some(difference) = homonyms(&found, &expected) {
            message = format!("{message}: {difference}");
        }
        self.error(Fault::Mismatch, message);
        false
    }

    /// The arguments of `expected`, which must be the data type `name`.
    pub(super) fn expect_data(&mut self, name: Global, count: usize, expected: &Ty) -> Vec<Ty> {
        match self.metas.shallow(expected).as_con() {
            Some((head, arguments)) if head == name && arguments.len() == count => {
                arguments.to_vec()
            }
            _ => {
                let arguments = self.fresh_arguments(count);
                self.unify(&Ty::con(name, arguments.clone()), expected);
                arguments
            }
        }
    }
}

/// Tells apart the first parts of two types that differ although they are written alike.
fn homonyms(left: &Ty, right: &Ty) -> Option<String> {
    match (left.shape(), right.shape()) {
        (Shape::Con(a, _), Shape::Con(b, _)) if a != b && a.name == b.name => {
            Some(format!("`{a:?}` is not `{b:?}`"))
        }
        (Shape::Rigid(a), Shape::Rigid(b)) if a != b && a.name == b.name => {
            Some(format!("these are two different variables called `{}`", a.name))
        }
        (a, b) => left.descend(|| a.parts().zip(b.parts()).find_map(|(a, b)| homonyms(a, b))),
    }
}
