//! One verdict for each of the host's tags, however many copies of its term were analysed.

use rustc_hash::{FxHashMap, FxHashSet};
use thunkwise_core::{
    Allocation, BinderId, Body, Definition, DefinitionVerdicts, Expr, ExprId, Tag, Verdict,
};

use crate::contexts::{Used, sum};

/// What a verdict is about. One tag may stand for all three.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum SiteKind {
    Binding,
    Thunk,
    Lambda,
}

/// Every verdict, from the strongest to the weakest.
const VERDICTS: [Verdict; 4] = [Verdict::NEVER, Verdict::DRAG_FREE, Verdict::ONCE, Verdict::MANY];

/// How many copies of a term have each of the [`VERDICTS`]. Unlike a join, a count can be undone.
#[derive(Clone, Copy, Default, PartialEq, Eq, Debug)]
struct Tally([i32; 4]);

impl Tally {
    fn verdicts(self) -> impl DoubleEndedIterator<Item = Verdict> {
        let counted = VERDICTS.into_iter().zip(self.0);
        counted.flat_map(|(verdict, count)| std::iter::repeat_n(verdict, count.min(2) as usize))
    }
}

#[derive(Clone, Default, Debug)]
struct Tallies(FxHashMap<Tag, Tally>);

impl Tallies {
    fn count(&mut self, (tag, verdict): (Tag, Verdict), change: i32) {
        if tag != Tag::NONE {
            let tally = self.0.entry(tag).or_default();
            tally.0[VERDICTS.iter().position(|&it| it == verdict).unwrap_or(3)] += change;
            if *tally == Tally::default() {
                self.0.remove(&tag);
            }
        }
    }
}

/// The verdicts on the tagged terms of some definitions.
#[derive(Clone, Default, Debug)]
pub(crate) struct TagVerdicts {
    /// By [`SiteKind`], what is inside definitions. Each copy stands for other instances.
    inner: [Tallies; 3],
    /// Definitions with one tag are copies of one binding, which has the demands of them all.
    definitions: Tallies,
    /// The tag of a top-level lambda and that of its definition, with the number of copies.
    functions: FxHashMap<Tag, (Tag, i32)>,
}

/// The tag of a lazy position: its own, or else that of the term under its casts.
pub(crate) fn site_tag(body: &Body, expr: ExprId) -> Tag {
    Some(body.tag(expr)).filter(|&tag| tag != Tag::NONE).unwrap_or(body.tag(body.erased(expr)))
}

/// The places in a definition that have a tag. They are listed once for all its variants.
#[derive(PartialEq, Eq, Debug, Default)]
pub(crate) struct TaggedSites {
    /// The definition's own tag, and that of its value if that is a lambda or else a thunk.
    own: Tag,
    own_lambda: Tag,
    own_thunk: Tag,
    /// Each with whether its binding has a second name.
    binders: Vec<(Tag, BinderId, bool)>,
    thunks: Vec<(Tag, ExprId)>,
    lambdas: Vec<(Tag, ExprId)>,
    /// The binders that are a second name for another, with the tag of their lambda.
    second_names: Vec<(Tag, BinderId, Tag)>,
}

impl TaggedSites {
    pub fn of(Definition { body, tag, .. }: &Definition) -> TaggedSites {
        let mut sites = TaggedSites { own: *tag, ..TaggedSites::default() };
        let root = body.erased(body.root());
        if let Expr::Lambda { .. } = body[root] {
            sites.own_lambda = body.tag(root);
        } else if body.allocation(root) == Allocation::Thunk {
            sites.own_thunk = site_tag(body, body.root());
        }
        for expr in body.descendants(body.root()) {
            body[expr].for_each_binder(|binder| {
                if !matches!(body[expr], Expr::Join { label, .. } if label == binder) {
                    sites.binders.push((body[binder].tag, binder, false));
                }
                if body[binder].is_second_name {
                    let lambda = bound_lambda(body, expr, binder).map(|it| body.tag(it));
                    sites.second_names.push((body[binder].tag, binder, lambda.unwrap_or_default()));
                }
            });
            body[expr].for_each_lazy_child(|child| {
                if body.allocation(child) == Allocation::Thunk {
                    sites.thunks.push((site_tag(body, child), child));
                }
            });
            if let Expr::Lambda { .. } = body[expr] {
                sites.lambdas.push((body.tag(expr), expr));
            }
        }
        sites.binders.retain(|it| it.0 != Tag::NONE);
        let named_twice: FxHashSet<Tag> = sites.second_names.iter().map(|it| it.0).collect();
        sites.binders.iter_mut().for_each(|it| it.2 = named_twice.contains(&it.0));
        sites.thunks.retain(|it| it.0 != Tag::NONE);
        sites.lambdas.retain(|it| it.0 != Tag::NONE);
        sites
    }
}

/// The lambda that the `let` or `letrec` at `expr` binds to `binder`.
fn bound_lambda(body: &Body, expr: ExprId, binder: BinderId) -> Option<ExprId> {
    let value = match &body[expr] {
        Expr::Let { value, .. } => *value,
        Expr::LetRec { bindings, .. } => bindings.iter().find(|it| it.0 == binder)?.1,
        _ => return None,
    };
    Some(body.erased(value)).filter(|&it| matches!(body[it], Expr::Lambda { .. }))
}

impl TaggedSites {
    /// The verdicts on its variables in one variant. A tag may come several times.
    pub fn bindings(&self, verdicts: &DefinitionVerdicts) -> impl Iterator<Item = (Tag, Verdict)> {
        // The names of one binding have its demands between them, and each holds a reference.
        let with_others = |&(tag, binder, _): &(Tag, BinderId, Tag)| {
            let is_unused = verdicts.binder(binder) == Verdict::NEVER;
            (tag, if is_unused { Verdict::NEVER } else { Verdict::MANY })
        };
        let own = |&(tag, binder, has_second_name): &(Tag, BinderId, bool)| {
            let verdict = verdicts.binder(binder);
            (tag, if has_second_name { sum(verdict, Verdict::NEVER) } else { verdict })
        };
        self.binders.iter().map(own).chain(self.second_names.iter().map(with_others))
    }
}

impl TagVerdicts {
    /// These verdicts without those of the definitions that are `gone`, and with the `new` ones.
    pub fn updated<'a>(
        &self,
        gone: impl Iterator<Item = &'a Used>,
        new: impl Iterator<Item = &'a Used>,
    ) -> TagVerdicts {
        let mut all = self.clone();
        gone.for_each(|used| all.count(used, -1));
        new.for_each(|used| all.count(used, 1));
        all
    }

    fn count(&mut self, used: &Used, change: i32) {
        let (sites, [bindings, thunks, lambdas]) = (&used.inferred.tagged, &mut self.inner);
        for verdicts in used.verdicts() {
            let at = |&(tag, expr): &(Tag, ExprId)| (tag, verdicts.expr(expr));
            sites.bindings(verdicts).for_each(|it| bindings.count(it, change));
            sites.thunks.iter().for_each(|it| thunks.count(at(it), change));
            sites.lambdas.iter().for_each(|it| lambdas.count(at(it), change));
            // The copies of a local function stand for one closure, which has the calls of them all.
            sites.second_names.iter().for_each(|it| lambdas.count((it.2, Verdict::MANY), change));
        }
        if used.variants.is_empty() {
            return;
        }
        self.definitions.count((sites.own, used.own()), change);
        thunks.count((sites.own_thunk, used.own()), change);
        lambdas.count((sites.own_lambda, used.own()), change);
        if sites.own_lambda != Tag::NONE && sites.own != Tag::NONE {
            let function = self.functions.entry(sites.own_lambda).or_default();
            *function = (sites.own, function.1 + change);
            if function.1 == 0 {
                self.functions.remove(&sites.own_lambda);
            }
        }
    }

    pub fn get(&self, kind: SiteKind, tag: Tag) -> Option<Verdict> {
        let definition = match kind {
            SiteKind::Binding => Some(tag),
            SiteKind::Thunk => None,
            SiteKind::Lambda => self.functions.get(&tag).map(|it| it.0),
        };
        let total = definition.and_then(|it| self.definitions.0.get(&it)?.verdicts().reduce(sum));
        let weakest =
            self.inner[kind as usize].0.get(&tag).and_then(|it| it.verdicts().next_back());
        total.into_iter().chain(weakest).reduce(Verdict::join)
    }

    pub fn is_definition(&self, tag: Tag) -> bool {
        self.definitions.0.contains_key(&tag)
    }

    /// Those that have a verdict of this kind, in no order and perhaps twice.
    pub fn tags(&self, kind: SiteKind) -> impl Iterator<Item = Tag> {
        let definitions = self.definitions.0.keys().filter(move |_| kind == SiteKind::Binding);
        self.inner[kind as usize].0.keys().chain(definitions).copied()
    }
}
