//! What the analysis says about Core, in the form that the machine and the rewriter read.

use std::fmt;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::{BinderId, Body, CellVerdicts, ExprId, Name};

/// How often one instance of a binding can be demanded, in any run.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub enum Usage {
    /// Not at all.
    Never,
    /// At most once.
    Once,
    /// Any number of times. This is always safe to say.
    Many,
}

impl Usage {
    /// The usage of something that is used in both ways.
    pub fn plus(self, other: Usage) -> Usage {
        if self.min(other) == Usage::Never { self.max(other) } else { Usage::Many }
    }

    /// `never`, `once` or `many`.
    pub fn as_str(self) -> &'static str {
        match self {
            Usage::Never => "never",
            Usage::Once => "once",
            Usage::Many => "many",
        }
    }
}

impl fmt::Display for Usage {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.as_str())
    }
}

/// What is known about one binding, thunk or lambda.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub struct Verdict {
    /// The demands on one instance; for a lambda, the calls of one closure.
    pub usage: Usage,
    /// Whether it is used once, and no other reference to it is alive at that use. For a
    /// parameter or a pattern variable, only references made through that name count.
    pub drag_free: bool,
}

impl Verdict {
    /// Never used.
    pub const NEVER: Verdict = Verdict { usage: Usage::Never, drag_free: false };
    /// Used at most once, by its last reference.
    pub const DRAG_FREE: Verdict = Verdict { usage: Usage::Once, drag_free: true };
    /// Used at most once, while other references may be alive.
    pub const ONCE: Verdict = Verdict { usage: Usage::Once, drag_free: false };
    /// Nothing is known.
    pub const MANY: Verdict = Verdict { usage: Usage::Many, drag_free: false };

    /// The verdict that holds for the instances of both.
    pub fn join(self, other: Verdict) -> Verdict {
        let weakness = |verdict: &Verdict| (verdict.usage, !verdict.drag_free);
        std::cmp::max_by_key(self, other, weakness)
    }

    /// For a thunk, whether its update is avoidable; for a lambda, whether it is one-shot.
    pub fn at_most_once(self) -> bool {
        self.usage != Usage::Many
    }
}

/// The verdicts on one definition.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct DefinitionVerdicts {
    /// The verdict on the top-level binding itself.
    pub own: Verdict,
    binders: Vec<Verdict>,
    exprs: Vec<Verdict>,
}

impl DefinitionVerdicts {
    /// The same verdict on everything in `body`.
    pub fn uniform(body: &Body, verdict: Verdict) -> DefinitionVerdicts {
        let (binders, exprs) = (body.binder_count(), body.expr_count());
        DefinitionVerdicts {
            own: verdict,
            binders: vec![verdict; binders],
            exprs: vec![verdict; exprs],
        }
    }

    /// The demands made through a variable, including by whatever it is passed to or stored in.
    /// Evaluating a reference is a demand, whether it leads to a thunk or to a value.
    pub fn binder(&self, binder: BinderId) -> Verdict {
        self.binders[binder.index()]
    }

    /// For a lazy position (or the root) whose allocation is a thunk, the demands on the thunk.
    /// For a `Lambda` node, how often one closure's body is entered. Otherwise it means nothing.
    pub fn expr(&self, expr: ExprId) -> Verdict {
        self.exprs[expr.index()]
    }

    /// Makes these verdicts hold wherever `other`, on the same body, holds too.
    pub fn widen(&mut self, other: &DefinitionVerdicts) {
        self.own = self.own.join(other.own);
        let own = self.binders.iter_mut().chain(&mut self.exprs);
        own.zip(other.binders.iter().chain(&other.exprs))
            .for_each(|(own, &it)| *own = own.join(it));
    }

    /// Sets what [`Self::binder`] gives.
    pub fn set_binder(&mut self, binder: BinderId, verdict: Verdict) {
        self.binders[binder.index()] = verdict;
    }

    /// Sets what [`Self::expr`] gives.
    pub fn set_expr(&mut self, expr: ExprId, verdict: Verdict) {
        self.exprs[expr.index()] = verdict;
    }
}

/// The verdicts on a program, by definition. A definition without any is `many` throughout, so
/// the default value describes a plain lazy machine.
#[derive(Clone, PartialEq, Eq, Debug, Default)]
pub struct ProgramVerdicts {
    usage: FxHashMap<Name, Arc<DefinitionVerdicts>>,
    cells: FxHashMap<Name, CellVerdicts>,
}

impl ProgramVerdicts {
    /// The verdicts on the definition called `name`.
    pub fn get(&self, name: Name) -> Option<&DefinitionVerdicts> {
        self.usage.get(&name).map(Arc::as_ref)
    }

    /// Sets the verdicts on the definition called `name`.
    pub fn insert(&mut self, name: Name, verdicts: impl Into<Arc<DefinitionVerdicts>>) {
        self.usage.insert(name, verdicts.into());
    }

    /// The verdicts on the cells of the definition called `name`. Without any, all may be shared.
    pub fn cells(&self, name: Name) -> Option<&CellVerdicts> {
        self.cells.get(&name)
    }

    /// Sets the verdicts on the cells of the definition called `name`.
    pub fn insert_cells(&mut self, name: Name, cells: CellVerdicts) {
        self.cells.insert(name, cells);
    }
}
