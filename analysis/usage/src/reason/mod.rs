//! Reasons: the chain of uses behind a verdict, rebuilt on request.
//!
//! Nothing is kept for this while a program is analysed. The constraints of the groups that a
//! chain passes through are generated again, this time with their origins.

mod callers;
mod calls;
mod chain;
mod frames;

use std::rc::Rc;

use rustc_hash::FxHashMap;
use thunkwise_core::{Definitions, Expr, ExprId, Name, Tag, Usage, Verdict};

use self::calls::Passage;
use self::chain::{Chain, End};
use self::frames::{Frame, Regenerated};
use crate::Analysis;
use crate::analysis::VariantId;
use crate::infer::Site;
use crate::inferred::Analyzer;
use crate::tags::site_tag;

/// Why a binding has its verdict.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Reason {
    /// The verdict.
    pub verdict: Verdict,
    /// From the binding outwards. For `many` they end in a [`StepKind::FirstUse`] and a
    /// [`StepKind::SecondUse`], or in a boundary; for `once`, in the use or a boundary. For
    /// `never` there are none.
    pub steps: Vec<Step>,
}

/// One link in a [`Reason`].
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Step {
    /// What happens.
    pub kind: StepKind,
    /// The tag of the term where it happens, or of the nearest tagged term around it.
    pub tag: Tag,
    /// The nearest tag at or around that term that the host [shows](Explainer::showing). It differs
    /// from `tag` where a library's code has been inlined.
    pub shown_at: Option<Tag>,
    /// The tag of the definition that holds that term.
    pub definition: Tag,
    /// The name of that definition.
    pub definition_name: Name,
    /// The variable that it happens to, with its binder's tag. It is the binding itself or
    /// something that holds it, such as a list or a closure.
    pub subject: Option<(Name, Tag)>,
    /// For a use that is a call of a local function which captures the subject: that function.
    pub through: Option<(Name, Tag)>,
}

/// What happens in a [`Step`].
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum StepKind {
    /// The subject is passed on, stored or returned here.
    Passed,
    /// It goes into the function that is named here; the next steps are inside that.
    Enters,
    /// It goes into the function that is named here, and comes out again.
    Crosses,
    /// The middle of a long chain is left out here.
    Omitted,
    /// The function that the last step was in is used here; the next steps are in this caller.
    Caller,
    /// This lambda captures the subject; the next steps say why it is called again.
    Captured,
    /// The definition around this term mentions the subject; the next steps say why that
    /// definition is used again.
    Mentioned,
    /// The first of two uses that can both happen.
    FirstUse,
    /// The second of them. If it is the same term as the first, a recursion or a loop repeats it.
    SecondUse,
    /// The one use.
    OnlyUse,
    /// The value goes where the analysis cannot follow.
    Boundary(Boundary),
}

/// Where the analysis cannot follow a value.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Boundary {
    /// To the unknown callers of an exported definition.
    Export,
    /// Out of the program, as its result.
    Result,
    /// Into a mutable cell or an array.
    MutableCell,
    /// Into an exception.
    Exception,
    /// Into code that Core does not have.
    Opaque,
    /// Into a definition of another module, whose summary says how it is used.
    Import,
    /// Across `any`: a cast, a hidden type, or a class method of an instance that is not known.
    Any,
}

/// Gives reasons, and keeps what it rebuilds for the next one.
pub struct Explainer<'a> {
    analysis: &'a Analysis,
    definitions: &'a dyn Definitions,
    analyzer: Analyzer,
    is_shown: Rc<dyn Fn(Tag) -> bool + 'a>,
    groups: FxHashMap<usize, Rc<Regenerated>>,
    variants: FxHashMap<VariantId, Rc<[Frame]>>,
    passages: FxHashMap<Passage, (End, Vec<Step>)>,
    /// For each definition, the term around each of its terms.
    parents: FxHashMap<usize, Vec<Option<ExprId>>>,
    /// The definitions whose own tag this is, and the binders that have it.
    owners: FxHashMap<Tag, Vec<(usize, Option<Site>)>>,
    /// For each definition, those that mention it.
    users: Vec<Vec<usize>>,
    unreached: Option<Box<Explainer<'a>>>,
}

impl Analysis {
    /// Why the binding with this tag has its verdict. `definitions` are those that were analysed.
    pub fn reason(&self, definitions: &dyn Definitions, tag: Tag) -> Option<Reason> {
        self.explainer(definitions).reason(tag)
    }

    /// As [`Self::reason`], for many bindings.
    pub fn explainer<'a>(&'a self, definitions: &'a dyn Definitions) -> Explainer<'a> {
        let mut owners: FxHashMap<Tag, Vec<_>> = FxHashMap::default();
        let mut users = vec![Vec::new(); self.used.len()];
        for (index, used) in self.used.iter().enumerate() {
            let (definition, body) = (&used.inferred.definition, &used.inferred.definition.body);
            owners.entry(definition.tag).or_default().push((index, None));
            for expr in body.descendants(body.root()) {
                body[expr].for_each_binder(|it| {
                    owners.entry(body[it].tag).or_default().push((index, Some(Site::Binder(it))));
                });
                if let Expr::Global(name) = body[expr]
                    && let Some(callee) = self.graph.position(name)
                    && users[callee].last() != Some(&index)
                {
                    users[callee].push(index);
                }
            }
        }
        Explainer {
            analysis: self,
            definitions,
            analyzer: Analyzer::new(self.options),
            is_shown: Rc::new(|_| true),
            groups: FxHashMap::default(),
            variants: FxHashMap::default(),
            passages: FxHashMap::default(),
            parents: FxHashMap::default(),
            owners,
            users,
            unreached: self.unreached.as_ref().map(|it| Box::new(it.explainer(definitions))),
        }
    }
}

impl<'a> Explainer<'a> {
    /// Says which tags the host can show its user, for [`Step::shown_at`]. Without this, all are.
    pub fn showing(mut self, is_shown: impl Fn(Tag) -> bool + 'a) -> Explainer<'a> {
        self.is_shown = Rc::new(is_shown);
        self.passages.clear();
        if let Some(unreached) = &mut self.unreached {
            unreached.is_shown = self.is_shown.clone();
            unreached.passages.clear();
        }
        self
    }

    /// The [usage type](crate::usage_type) of the local function with this tag. One that is neither
    /// polymorphic nor mentioned twice has none of its own: its one use decides its verdicts.
    pub fn local_usage_type(&mut self, tag: Tag) -> Option<String> {
        let Some(&(definition, site)) = self.owners.get(&tag).and_then(|all| all.first()) else {
            return self.unreached.as_mut()?.local_usage_type(tag);
        };
        let Site::Binder(function) = site? else { return None };
        let summary = self.local_summary(definition, function)?;
        Some(self.analyzer.describe(self.definitions, &summary))
    }

    /// Why the binding with this tag has its verdict, or if there is none, the thunk or the lambda.
    pub fn reason(&mut self, tag: Tag) -> Option<Reason> {
        let analysis = self.analysis;
        let (verdict, owners) = match analysis.binding(tag) {
            Some(verdict) => (verdict, self.owners.get(&tag).cloned().unwrap_or_default()),
            None => (analysis.thunk(tag).or_else(|| analysis.lambda(tag))?, self.terms(tag)),
        };
        if verdict.usage == Usage::Never {
            return Some(Reason { verdict, steps: Vec::new() });
        }
        if owners.is_empty() {
            return self.unreached.as_mut()?.reason(tag);
        }
        let mut chain = Chain::new(self, verdict.usage);
        let definitions: Vec<_> =
            owners.iter().filter(|it| it.1.is_none()).map(|it| it.0).collect();
        if !definitions.is_empty() {
            chain.global(definitions);
        } else if !owners.iter().any(|&(index, site)| site.is_some_and(|it| chain.site(index, it)))
        {
            owners.iter().any(|&(index, _)| chain.second_name(index, tag));
        }
        Some(Reason { verdict, steps: chain.finish() })
    }

    /// The terms with this tag, in the form of [`Explainer::owners`].
    fn terms(&self, tag: Tag) -> Vec<(usize, Option<Site>)> {
        let mut found = Vec::new();
        for (index, used) in self.analysis.used.iter().enumerate() {
            let body = &used.inferred.definition.body;
            let is_whole = |expr| body.erased(expr) == body.erased(body.root());
            let tagged = body.descendants(body.root()).filter(|&it| site_tag(body, it) == tag);
            found.extend(tagged.map(|it| (index, (!is_whole(it)).then_some(Site::Expr(it)))));
        }
        found
    }
}
