//! What a run did.

use std::cmp::Reverse;
use std::fmt;

use thunkwise_core::{BinderId, ExprId, Name, Tag, Usage, Verdict};

use crate::Profile;

/// How a run ended, and what it counted.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Report {
    /// How it ended.
    pub outcome: Outcome,
    /// Its totals.
    pub stats: Stats,
    /// The verdicts that it broke, one for each site.
    pub violations: Vec<Violation>,
    /// When verifying: each thunk that was entered, and each other site with a verdict below `many`
    /// that was used, unless the form of the code already proves that verdict.
    pub sites: Vec<SiteCount>,
    /// Whether drag-free verdicts were checked from start to end, which only a small run allows.
    pub checked_drag: bool,
    /// What was alive over time, if that was asked for.
    pub profile: Option<Profile>,
}

impl Report {
    pub(crate) fn new(outcome: Outcome, stats: Stats) -> Report {
        let (violations, sites) = Default::default();
        Report { outcome, stats, violations, sites, checked_drag: false, profile: None }
    }

    /// The thunks judged `many` that had instances entered only once, those with most first. Their
    /// updates are what a sharper analysis could save. It is empty unless the run verified.
    pub fn costly_sites(&self) -> Vec<&SiteCount> {
        let is_costly = |count: &&SiteCount| {
            matches!(count.site.kind, SiteKind::Thunk(_))
                && count.site.verdict.usage == Usage::Many
                && count.used_once > 0
        };
        let mut costly: Vec<_> = self.sites.iter().filter(is_costly).collect();
        costly.sort_by_key(|count| Reverse(count.used_once));
        costly
    }
}

/// How a run ended. `Display` gives a sentence for the user.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Outcome {
    /// The entry has a value. This shows its outermost form, as in `42` or `Cons _ _`.
    Returned(String),
    /// The program ended itself with this status.
    Exited(i64),
    /// Nothing caught an exception.
    Uncaught,
    /// A thunk needed its own value.
    Loop,
    /// The run reached [`Options::max_steps`](crate::Options::max_steps), given here.
    StepLimit(u64),
    /// The run outgrew [`Options::max_heap`](crate::Options::max_heap), given here.
    HeapLimit(u64),
    /// A thunk that had skipped its update was demanded again: see [`Report::violations`].
    BrokenVerdict,
    /// The program went wrong, as by a zero divisor, a missing alternative or a false cast.
    Failed(String),
}

impl Outcome {
    #[cold]
    pub(crate) fn failed(reason: &str) -> Outcome {
        Outcome::Failed(reason.to_owned())
    }

    #[cold]
    pub(crate) fn ill_typed() -> Outcome {
        Outcome::failed("a value was used at a type that it does not have")
    }

    #[cold]
    pub(crate) fn no_alternative() -> Outcome {
        Outcome::failed("no alternative of a case matches")
    }

    #[cold]
    pub(crate) fn opaque() -> Outcome {
        Outcome::failed("the program reached code that Core does not have")
    }

    #[cold]
    pub(crate) fn out_of_range() -> Outcome {
        Outcome::failed("an index is out of range")
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Outcome::Returned(value) => write!(out, "the result is {value}"),
            Outcome::Exited(status) => write!(out, "the program exited with status {status}"),
            Outcome::Uncaught => out.write_str("uncaught exception"),
            Outcome::Loop => out.write_str("<<loop>>"),
            Outcome::StepLimit(steps) => write!(out, "stopped at the limit of {steps} steps"),
            Outcome::HeapLimit(bytes) if bytes % (1 << 20) == 0 => {
                write!(out, "stopped at the heap limit of {} MiB", bytes >> 20)
            }
            Outcome::HeapLimit(bytes) => write!(out, "stopped at the heap limit of {bytes} bytes"),
            Outcome::BrokenVerdict => {
                out.write_str("a thunk that had skipped its update was demanded again")
            }
            Outcome::Failed(reason) => out.write_str(reason),
        }
    }
}

/// The totals of a run. The reference evaluator leaves the peaks and the marker checks at zero.
/// The exact one counts only its transitions as steps, its peaks by weight, and ticks.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
#[non_exhaustive]
pub struct Stats {
    /// Thunks that were evaluated. A plain lazy machine updates each of them.
    pub thunks_entered: u64,
    /// Those of them that were never demanded again. It is zero unless the run verified.
    pub entered_once: u64,
    /// Those of them whose update a verdict removed.
    pub updates_avoided: u64,
    /// Verdicts that the run broke.
    pub violations: u64,
    /// Heap objects made, apart from those that only serve to verify.
    pub cells_allocated: u64,
    /// The most heap objects that a collection found alive.
    pub peak_heap_cells: u64,
    /// The most bytes that a collection found alive in the heap.
    pub peak_heap_bytes: u64,
    /// The deepest stack, in words.
    pub peak_stack: u64,
    /// Functions and thunks entered.
    pub steps: u64,
    /// How often a plain machine would test for an update marker on top of its stack.
    pub marker_checks: u64,
    /// Those of them that this machine did not make.
    pub marker_checks_avoided: u64,
    /// Garbage collections.
    pub collections: u64,
    /// The tick gadgets that the exact evaluator passed.
    pub ticks: u64,
    /// Cells that were built in the place of an unshared one. They are not among those allocated.
    pub cells_reused: u64,
    /// Cells that a match released, as unshared or as marked. It is zero unless the run verified.
    pub cells_released: u64,
}

impl Stats {
    /// `updates_avoided / entered_once`, if any thunk was seen to be entered once.
    pub fn recall(&self) -> Option<f64> {
        (self.entered_once > 0).then(|| self.updates_avoided as f64 / self.entered_once as f64)
    }
}

/// What stands at a [`Site`].
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub enum SiteKind {
    /// The top-level binding itself.
    Definition,
    /// A variable.
    Binder(BinderId),
    /// A lazy position that is suspended.
    Thunk(ExprId),
    /// A lambda.
    Lambda(ExprId),
    /// A constructor application. No verdict is made on it.
    Constructor(ExprId),
    /// A primitive, whose result may be a heap object. No verdict is made on it.
    Primitive(ExprId),
    /// The body of an alternative that is judged unshared, or a marked constructor application.
    Release(ExprId),
}

/// A place in Core that has a verdict or makes heap objects.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Site {
    /// The definition that holds it.
    pub definition: Name,
    /// What stands there.
    pub kind: SiteKind,
    /// Its tag, or that of the nearest term around it that has one.
    pub tag: Tag,
    /// The name that it binds or is bound to, if any.
    pub name: Option<Name>,
    /// The verdict that the machine was given.
    pub verdict: Verdict,
}

impl fmt::Display for Site {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let what = match self.kind {
            SiteKind::Definition => return write!(out, "the definition `{}`", self.definition),
            SiteKind::Binder(_) => "variable",
            SiteKind::Thunk(_) => "thunk",
            SiteKind::Lambda(_) => "lambda",
            SiteKind::Constructor(_) => "constructor",
            SiteKind::Primitive(_) => "primitive",
            SiteKind::Release(_) => "cell",
        };
        match self.name {
            Some(name) if name == self.definition => write!(out, "the {what} `{name}`"),
            Some(name) => write!(out, "the {what} `{name}` in `{}`", self.definition),
            None => write!(out, "a {what} in `{}`", self.definition),
        }
    }
}

/// How the instances of one site were used. To use a lambda is to call it.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct SiteCount {
    /// The site.
    pub site: Site,
    /// Instances that were used.
    pub used: u64,
    /// Those of them that were never used again.
    pub used_once: u64,
}

/// A place in Core that makes a demand or a call.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Use {
    /// The definition that holds it.
    pub definition: Name,
    /// Its tag, or that of the nearest term around it that has one.
    pub tag: Tag,
}

/// How a verdict was broken.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Breach {
    /// What was judged `never` was used.
    Used,
    /// One instance of what was judged `once` was used twice.
    UsedAgain,
    /// What was judged drag-free was used while another reference to it was alive.
    Dragged,
    /// A cell was examined after its release.
    Touched,
    /// A cell was released while another reference to it was alive.
    Shared,
}

/// A verdict that a run broke.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Violation {
    /// Where the verdict stands.
    pub site: Site,
    /// What happened.
    pub breach: Breach,
    /// The uses of the first instance that broke it, in order. It is empty unless the run verified.
    pub uses: Vec<Use>,
}

impl fmt::Display for Violation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Violation { site, breach, .. } = self;
        let usage = site.verdict.usage;
        let used = if matches!(site.kind, SiteKind::Lambda(_)) { "called" } else { "demanded" };
        match breach {
            Breach::Used => write!(out, "{site} was judged `{usage}`, but was {used}"),
            Breach::UsedAgain => write!(out, "{site} was judged `{usage}`, but was {used} twice"),
            Breach::Touched => write!(out, "{site} was judged unshared, but was matched again"),
            Breach::Shared => {
                write!(out, "{site} was judged unshared, but another reference outlived its match")
            }
            Breach::Dragged => {
                write!(out, "{site} was judged drag-free, but another reference outlived its use")
            }
        }
    }
}
