//! Name resolution: from the text of one definition to its [`hir`](crate::hir).
//!
//! A definition is parsed here, when it is first needed, and its syntax tree is not kept. See
//! Note [Edits stop at the outline].

mod binding;
mod data;
mod declaration;
mod expression;
mod fixity;
mod locator;
mod pattern;
mod resolver;
mod synonym;
mod types;
mod value;

use thunkwise_haskell_syntax::ast;
use thunkwise_haskell_syntax::{Depth, Extensions, Placement, parse_fragment};

pub(crate) use self::locator::Locator;
use self::locator::Spans;
use self::resolver::Resolver;
use crate::database::Db;
use crate::deriving;
use crate::hir::{Body, Defaults, Instance, Owner, TypeDeclaration, Value};
use crate::names::{
    Piece, Problem, Role, Unit, batch_of, is_unusable_instance, outline, placed_outline, scope,
};
use crate::sources::{File, program};

/// What one [`Owner`] resolves to.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Hir {
    Body(Body),
    Value(Value),
    Type(TypeDeclaration),
    Instance(Instance),
    Defaults(Defaults),
}

#[salsa::interned(revisions = usize::MAX)]
struct OwnerKey<'db> {
    #[returns(copy)]
    owner: Owner,
}

/// A unit without its position in the file.
#[derive(Debug, PartialEq, Eq)]
struct Source {
    file: File,
    role: Role,
    text: Option<Fragment>,
    signature: Option<Fragment>,
    is_broken: bool,
    inline: bool,
}

#[derive(Debug, PartialEq, Eq)]
struct Fragment {
    text: Box<str>,
    placement: Placement,
}

impl Fragment {
    fn parse(&self, extensions: Extensions, depth: Depth) -> ast::Module {
        parse_fragment(&self.text, self.placement, extensions, depth)
    }
}

#[derive(Debug, Default)]
struct Resolved {
    hir: Option<Hir>,
    spans: Spans,
    problems: Vec<Problem>,
}

/// Spans are left out, so that a change of spacing or comments reruns nothing after this. The query
/// still holds the new ones, and only a [`Locator`], which is made anew after any edit, reads them.
impl PartialEq for Resolved {
    fn eq(&self, other: &Resolved) -> bool {
        self.hir == other.hir && self.problems == other.problems
    }
}

impl Eq for Resolved {}

impl Source {
    fn new(file: File, program: &str, unit: &Unit) -> Source {
        let fragment = |piece: Piece| Fragment {
            text: program[piece.span.range()].into(),
            placement: piece.placement,
        };
        let &Unit { ref role, text, signature, is_broken, inline, .. } = unit;
        Source {
            file,
            role: role.clone(),
            text: text.map(fragment),
            signature: signature.map(fragment),
            is_broken,
            inline,
        }
    }
}

/// The source of `owner`, for a query that may run again after any edit of its file.
fn cut(db: &dyn Db, file: File, owner: Owner) -> Option<Source> {
    let (outline, program) = (placed_outline(db, file), program(db, file));
    if let Some(unit) = outline.unit(owner) {
        return Some(Source::new(file, program, unit));
    }
    // An instance that cannot be used stands as a broken value too.
    let head =
        outline.instance_behind(owner).filter(|_| !matches!(owner, Owner::Method { .. }))?.whole;
    let site = outline
        .instances
        .get(outline.instances.partition_point(|site| site.class.span.start < head.start))?;
    Some(Source::new(
        file,
        program,
        &Unit { is_broken: true, ..Unit::new(Role::Equations, head, site.text) },
    ))
}

#[salsa::tracked(returns(copy))]
fn batch_count(db: &dyn Db, file: File) -> usize {
    outline(db, file).batch_count()
}

/// Runs for every batch after every edit, and spares the rest where the answer is the same. A query
/// for each unit would cost more than resolving a few of them needlessly.
#[salsa::tracked(returns(deref))]
fn batch(db: &dyn Db, file: File, number: usize) -> Vec<(Owner, Source)> {
    let (units, program) = (placed_outline(db, file).batch(number), program(db, file));
    units.map(|(owner, unit)| (*owner, Source::new(file, program, unit))).collect()
}

#[salsa::tracked]
fn resolved<'db>(db: &'db dyn Db, key: OwnerKey<'db>) -> Resolved {
    let owner = key.owner(db);
    let Some(file) = db.files().of_module(db, owner.module()) else { return Resolved::default() };
    let unit = if let Owner::Signature(value) = owner { Owner::Body(value) } else { owner };
    // Bundled text never changes, so it needs no query that stops changes.
    let is_batched = file.bundled(db).is_none() && !is_unusable_instance(unit);
    let uncached;
    let source = if is_batched {
        let sources = batch(db, file, batch_of(unit, batch_count(db, file)));
        sources.iter().find(|source| source.0 == unit).map(|source| &source.1)
    } else {
        uncached = cut(db, file, unit);
        uncached.as_ref()
    };
    match (source, owner) {
        (Some(source), _) => resolve(db, owner, source),
        (None, Owner::Method { instance, method }) => Resolved {
            hir: deriving::method(db, instance, method).map(Hir::Body),
            ..Resolved::default()
        },
        (None, _) => Resolved::default(),
    }
}

fn resolve(db: &dyn Db, owner: Owner, source: &Source) -> Resolved {
    let scope = scope(db, source.file);
    let parse = |fragment: &Option<Fragment>, depth| {
        fragment
            .as_ref()
            .map(|fragment| fragment.parse(scope.extensions, depth))
            .unwrap_or_default()
    };
    let (text, signature) = match owner {
        Owner::Signature(_) if source.role == Role::Primitive => {
            (parse(&source.text, Depth::Full), ast::Module::default())
        }
        Owner::Signature(_) => (ast::Module::default(), parse(&source.signature, Depth::Full)),
        Owner::Body(_) | Owner::Method { .. } if source.is_broken => Default::default(),
        Owner::Body(_) => (parse(&source.text, Depth::Full), ast::Module::default()),
        Owner::Method { .. } => {
            (parse(&source.text, Depth::Full), parse(&source.signature, Depth::Full))
        }
        Owner::Type(_) | Owner::Instance(_) | Owner::Defaults(_) => {
            (parse(&source.text, Depth::Outline), ast::Module::default())
        }
    };
    let mut resolver = Resolver::new(db, scope, &text);
    let hir = match owner {
        Owner::Signature(_) => resolver.value(source, &signature).map(Hir::Value),
        Owner::Body(_) | Owner::Method { .. } => resolver.body(source, &signature).map(Hir::Body),
        Owner::Type(name) => resolver.type_declaration(name).map(Hir::Type),
        Owner::Instance(name) => resolver.instance(name, &source.role).map(Hir::Instance),
        Owner::Defaults(_) => resolver.defaults().map(Hir::Defaults),
    };
    Resolved { hir, spans: resolver.spans, problems: resolver.problems }
}

/// The parts of a file that have syntax or scope errors inside them.
#[salsa::tracked(returns(deref))]
pub(crate) fn faulty_owners(db: &dyn Db, file: File) -> Vec<Owner> {
    let owners = outline(db, file).units.iter().flat_map(|&(owner, ref unit)| {
        let signature = match owner {
            Owner::Body(value) if unit.signature.is_some() || unit.role == Role::Primitive => {
                Some(Owner::Signature(value))
            }
            _ => None,
        };
        signature.into_iter().chain(unit.text.map(|_| owner))
    });
    owners.filter(|&owner| !resolved(db, OwnerKey::new(db, owner)).problems.is_empty()).collect()
}

pub(crate) fn hir(db: &dyn Db, owner: Owner) -> Option<&Hir> {
    resolved(db, OwnerKey::new(db, owner)).hir.as_ref()
}
