//! Type inference: from the resolved tree to the [typed tree](crate::typed).
//!
//! Every expression is checked against the type that its context expects, which may be a meta. A
//! use of something overloaded leaves a hole for the dictionary and a *wanted* constraint; solving
//! the constraint fills the hole.
//!
//! Note [Levels]
//!
//! The level counts the binders of type variables around a place: signatures, existential patterns
//! and bindings that may be generalised. Each meta and each rigid variable knows the level at which
//! it was made, and a meta that becomes part of an outer one sinks to that one's level. So a
//! binding is generalised over exactly the metas still above its own level, and a rigid variable
//! escapes exactly when a meta below it is asked to hold it:
//!
//! ```haskell
//! f x = let g :: a -> a; g _ = x in g     -- the type of x is below a
//! ```

mod application;
mod binding;
mod clause;
mod defaulting;
mod definition;
mod dependency;
mod equality;
mod expression;
mod generalise;
mod generated;
mod given;
mod groups;
mod literal;
mod pattern;
mod polymorphism;
mod queries;
mod record;
mod selector;
mod solve;
mod statement;
mod terms;
mod typeable;
mod unify;
mod unknown;

use rustc_hash::{FxHashMap, FxHashSet};
use thunkwise_core::{Name, Tag};

pub(crate) use groups::{binding_groups, home};
pub(crate) use queries::{Checked, alone, checked};
pub(crate) use unify::Metas;

use crate::hir::{Arena, Global, HirDatabase, LocalId, LocalKind, Node, Owner, TypingOptions};
use crate::tag::Tagger;
use crate::typed::{TermId, Tree, VarId};
use crate::types::known::Known;
use crate::types::{Fault, Ty, TypeError};
use given::Givens;
use solve::{Goal, Wanted};

/// The owner whose nodes are being checked.
#[derive(Clone, Copy)]
struct Source<'db> {
    owner: Owner,
    arena: &'db Arena,
    tagger: Tagger,
    /// The variable of its first local. The others follow.
    first_var: u32,
    /// Whether `Strict` applies.
    is_strict: bool,
}

/// What is in scope, in a form that can be returned to.
#[derive(Clone, Copy)]
struct Scope {
    /// See Note [Levels].
    level: u32,
    givens: Option<usize>,
    type_variables: usize,
}

/// The state of inference over one unit, or over all that the monomorphism restriction ties.
struct Checker<'db> {
    db: &'db dyn HirDatabase,
    module: Name,
    options: TypingOptions,
    tree: Tree<'db>,
    metas: Metas,
    rigids: u32,
    source: Source<'db>,
    /// The node that new terms are tagged with and mistakes are blamed on.
    at: Node,

    level: u32,
    givens: Option<usize>,
    all_givens: Vec<Givens>,
    type_variables: Vec<(Name, Ty)>,
    wanted: Vec<Wanted>,
    goals: Vec<Goal>,
    /// The dictionaries that have been found and need nothing that is in scope.
    plain_dictionaries: FxHashMap<Ty, TermId>,
    /// How many instances have been applied for the latest constraint of the source.
    reductions: u32,

    /// The top-level values that are inferred here.
    own: FxHashMap<Global, VarId>,
    /// The variables that have a signature, and whether that brings type variables into scope.
    signed: FxHashMap<VarId, bool>,
    /// See Note [Uses inside the group].
    open_uses: Vec<(VarId, TermId)>,
    /// While a lazy pattern is checked: each variable's stand-in within it, and the variable.
    selection: Option<Vec<(VarId, VarId)>>,
    known: FxHashMap<Known, Option<Global>>,

    errors: Vec<TypeError>,
    /// The owners that have a mistake or meet a type that has one.
    broken: FxHashSet<Owner>,
    /// The owners that use a value of unknown type, so that ambiguity in them is no surprise.
    excused: FxHashSet<Owner>,
    /// Whether the unit cannot be checked alone. See Note [Restricted bindings at top level].
    is_tied: bool,
}

static NO_NODES: Arena =
    Arena { exprs: Vec::new(), pats: Vec::new(), types: Vec::new(), locals: Vec::new() };

impl<'db> Checker<'db> {
    fn new(db: &'db dyn HirDatabase, module: Name) -> Checker<'db> {
        Checker {
            db,
            module,
            options: db.options(module),
            tree: Tree::default(),
            metas: Metas::default(),
            rigids: 0,
            source: Source::generated(Owner::Defaults(module)),
            at: Node::Whole,
            level: 0,
            givens: None,
            all_givens: Vec::new(),
            type_variables: Vec::new(),
            wanted: Vec::new(),
            goals: Vec::new(),
            plain_dictionaries: FxHashMap::default(),
            reductions: 0,
            own: FxHashMap::default(),
            signed: FxHashMap::default(),
            open_uses: Vec::new(),
            selection: None,
            known: FxHashMap::default(),
            errors: Vec::new(),
            broken: FxHashSet::default(),
            excused: FxHashSet::default(),
            is_tied: false,
        }
    }

    /// Makes the variables of an owner. Their types are set when their binders are reached.
    fn open_source(&mut self, owner: Owner, arena: &'db Arena, is_written: bool) -> Source<'db> {
        let tagger = if is_written { Tagger::new(owner) } else { Tagger::NONE };
        let (first_var, unset) = (self.tree.vars.len() as u32, Ty::error());
        for (index, local) in arena.locals.iter().enumerate() {
            let is_named = local.kind != LocalKind::Generated;
            let tag = if is_named { tagger.tag(LocalId(index as u32)) } else { Tag::NONE };
            self.tree.add_var(local.name, unset.clone(), tag);
        }
        Source { owner, arena, tagger, first_var, is_strict: self.options.strict && is_written }
    }

    fn var(&self, local: LocalId) -> VarId {
        self.source.var(local)
    }

    fn scope(&self) -> Scope {
        Scope { level: self.level, givens: self.givens, type_variables: self.type_variables.len() }
    }

    /// Forgets what patterns and signatures have brought into scope since `scope`.
    fn leave(&mut self, scope: Scope) {
        self.level = scope.level;
        self.givens = scope.givens;
        self.type_variables.truncate(scope.type_variables);
    }

    /// Runs `step` with `node` as the place of new terms and of mistakes.
    fn at<R>(&mut self, node: impl Into<Node>, step: impl FnOnce(&mut Self) -> R) -> R {
        let outer = std::mem::replace(&mut self.at, node.into());
        let result = step(self);
        self.at = outer;
        result
    }

    fn error(&mut self, fault: Fault, message: String) {
        self.report(TypeError::new(self.source.owner, self.at, fault, message));
    }

    fn report(&mut self, error: TypeError) {
        self.broken.insert(error.place.owner);
        if self.errors.last() != Some(&error) {
            self.errors.push(error);
        }
    }

    /// Gives up on the current owner because of a mistake that is reported elsewhere.
    fn give_up(&mut self) {
        self.broken.insert(self.source.owner);
    }
}

impl Source<'_> {
    fn generated(owner: Owner) -> Source<'static> {
        Source { owner, arena: &NO_NODES, tagger: Tagger::NONE, first_var: 0, is_strict: false }
    }

    fn var(self, local: LocalId) -> VarId {
        VarId(self.first_var + local.0)
    }
}
