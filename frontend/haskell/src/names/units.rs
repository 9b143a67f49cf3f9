//! The parts of a file that are parsed and resolved on their own.

use std::fmt::Write;
use std::hash::BuildHasher;
use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashMap};
use thunkwise_core::{Name, name};
use thunkwise_haskell_syntax::ast::{Decl, Ident, Import, Listed, Path};
use thunkwise_haskell_syntax::{Extensions, Placement, Span};

use super::Problem;
use super::table::Table;
use crate::hir::{Global, Owner};

/// What the names of values start with that stand for text which defines nothing usable.
pub(super) const BROKEN: &str = "$broken";

/// Where everything in a file is. Spans are in the preprocessed text.
#[derive(Clone)]
pub(crate) struct Outline {
    /// The unique name that [`Global`]s use.
    pub module: Name,
    pub extensions: Extensions,
    pub header: Option<Ident>,
    pub exports: Option<Vec<Listed>>,
    /// With the implicit import of the Prelude, if there is one.
    pub imports: Vec<Import>,
    pub definitions: Arc<Definitions>,
    /// In source order. A value's signature is part of the unit of its [`Owner::Body`].
    pub units: Vec<(Owner, Unit)>,
    /// The outlines that are patched from this one share it.
    pub(super) index: Arc<Index>,
    pub instances: Vec<InstanceSite>,
    /// Where each declaration starts, members included, in order.
    pub starts: Vec<u32>,
    pub problems: Vec<Problem>,
}

impl Outline {
    pub fn declared_name(&self) -> Name {
        self.header.map_or(name!("Main"), |header| header.name)
    }

    pub fn unit(&self, owner: Owner) -> Option<&Unit> {
        let owner = match owner {
            Owner::Signature(value) => Owner::Body(value),
            other => other,
        };
        Some(&self.units[*self.index.by_owner.get(&owner)?].1)
    }

    pub fn batch_count(&self) -> usize {
        self.index.batches.len()
    }

    /// The units for which [`batch_of`] gives `number`.
    pub fn batch(&self, number: usize) -> impl Iterator<Item = &(Owner, Unit)> {
        self.index.batches.get(number).into_iter().flatten().map(|&position| &self.units[position])
    }

    /// The head of the instance that `owner` is a derived method of, or a broken value for.
    pub fn instance_behind(&self, owner: Owner) -> Option<&Unit> {
        self.unit(Owner::Instance(match owner {
            Owner::Method { instance, .. } => instance,
            Owner::Body(value) | Owner::Signature(value) => {
                value.sibling(value.name.as_str().strip_prefix(BROKEN)?.into())
            }
            _ => return None,
        }))
    }
}

/// About how many units are compared with their earlier texts in one query.
const BATCH_SIZE: usize = 8;

/// Positions in [`Outline::units`].
pub(super) struct Index {
    by_owner: FxHashMap<Owner, usize>,
    batches: Vec<Vec<usize>>,
}

impl Index {
    pub fn new(
        by_owner: FxHashMap<Owner, usize>,
        units: &[(Owner, Unit)],
        may_change: bool,
    ) -> Index {
        let mut batches = Vec::new();
        if may_change {
            let count = (units.len() / BATCH_SIZE).next_power_of_two();
            batches.resize(count, Vec::new());
            for (position, &(owner, _)) in units.iter().enumerate() {
                batches[batch_of(owner, count)].push(position);
            }
        }
        Index { by_owner, batches }
    }
}

/// Which of `count` batches a unit is in. That does not depend on where it or any other stands.
pub(crate) fn batch_of(owner: Owner, count: usize) -> usize {
    FxBuildHasher.hash_one(owner) as usize % count.max(1)
}

/// The names that a module defines.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Definitions {
    pub table: Arc<Table>,
    /// The constructors and fields of each type, and the methods of each class.
    pub members: FxHashMap<Name, Vec<Name>>,
}

/// Adjacent declarations.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Piece {
    pub span: Span,
    pub placement: Placement,
}

impl From<&Decl> for Piece {
    fn from(declaration: &Decl) -> Piece {
        Piece { span: declaration.span, placement: declaration.placement }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Unit {
    pub role: Role,
    /// Its name, the head of an instance, or the class in a deriving clause.
    pub whole: Span,
    pub text: Option<Piece>,
    pub signature: Option<Piece>,
    /// Whether the text has an error that is already reported.
    pub is_broken: bool,
    pub inline: bool,
}

impl Unit {
    pub fn new(role: Role, whole: Span, text: Option<Piece>) -> Unit {
        Unit { role, whole, text, signature: None, is_broken: false, inline: false }
    }
}

/// What a unit's text is. Names are of things in the same module.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// Of a top-level value, or of a method in an instance.
    Equations,
    PatternBinding,
    /// No text: a variable of this pattern binding.
    PatternBound(Name),
    Primitive,
    /// The default, if there is one, of a method of this class.
    Method(Name),
    /// No text: a field of this type.
    Field(Name),
    /// A pattern synonym with this many parameters, as the function that matches it.
    Matcher(usize),
    /// A pattern synonym, as the function that builds it.
    Builder,
    Type,
    /// The head of an instance that defines these methods.
    Instance(Vec<Name>),
    /// A data type, for the sake of the class at this index among those that it derives.
    Clause(usize),
    Defaults,
}

/// An instance, as far as it is needed to index it.
#[derive(Clone, Debug)]
pub(crate) struct InstanceSite {
    pub name: Name,
    pub class: Path,
    pub head: HeadSite,
    /// All of it, if it is written out.
    pub text: Option<Piece>,
}

/// What the last argument of an instance starts with.
#[derive(Clone, Copy, Debug)]
pub(crate) enum HeadSite {
    Named(Path),
    Known(Global),
    Other,
}

/// `name` in the characters that a generated name may have.
pub(super) fn spelled(name: Name) -> String {
    let mut spelled = String::new();
    for character in name.as_str().chars() {
        if character.is_alphanumeric() || matches!(character, '_' | '\'') {
            spelled.push(character);
        } else {
            write!(spelled, "u{:x}$", u32::from(character)).ok();
        }
    }
    spelled
}

/// The broken value that stands for an instance which cannot be used.
pub(super) fn unusable_name(instance: Name) -> Name {
    format!("{BROKEN}{instance}").into()
}

/// Whether `owner` may have an [`unusable_name`].
pub(crate) fn is_unusable_instance(owner: Owner) -> bool {
    matches!(owner, Owner::Body(value) if value.name.as_str().starts_with(BROKEN))
}

/// The function that matches a pattern synonym: `Just` its arguments, or `Nothing`.
pub(crate) fn matcher_name(synonym: Name) -> Name {
    format!("$match${}", spelled(synonym)).into()
}

/// The function that a pattern synonym stands for in an expression.
pub(crate) fn builder_name(synonym: Name) -> Name {
    format!("$build${}", spelled(synonym)).into()
}
