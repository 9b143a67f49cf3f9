//! One verdict for each of the host's tags, however many copies of its term were analysed.

use rustc_hash::FxHashMap;
use thunkwise_core::{
    Allocation, BinderId, Body, Definition, DefinitionVerdicts, Expr, ExprId, Tag, Verdict,
};

use crate::Analysis;
use crate::contexts::{Used, sum};

#[derive(Clone, Default, Debug)]
pub(crate) struct TagVerdicts {
    pub bindings: FxHashMap<Tag, Verdict>,
    pub thunks: FxHashMap<Tag, Verdict>,
    pub lambdas: FxHashMap<Tag, Verdict>,
}

fn join(verdicts: &mut FxHashMap<Tag, Verdict>, tag: Tag, verdict: Verdict) {
    if tag != Tag::NONE {
        verdicts.entry(tag).and_modify(|old| *old = old.join(verdict)).or_insert(verdict);
    }
}

/// The tag of a lazy position: its own, or else that of the term under its casts.
pub(crate) fn site_tag(body: &Body, expr: ExprId) -> Tag {
    Some(body.tag(expr)).filter(|&tag| tag != Tag::NONE).unwrap_or(body.tag(body.erased(expr)))
}

/// The places in a definition that have a tag. They are listed once, and read after every edit.
#[derive(PartialEq, Eq, Debug, Default)]
pub(crate) struct TaggedSites {
    /// The definition's own tag, and that of its value if that is a lambda or else a thunk.
    own: Tag,
    own_lambda: Tag,
    own_thunk: Tag,
    binders: Vec<(Tag, BinderId)>,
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
                    sites.binders.push((body[binder].tag, binder));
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

impl TagVerdicts {
    pub fn of(analysis: &Analysis) -> TagVerdicts {
        let table = |count: fn(&TaggedSites) -> usize| {
            let room = analysis.used.iter().map(|used| count(&used.inferred.tagged)).sum();
            FxHashMap::with_capacity_and_hasher(room, Default::default())
        };
        let mut all = TagVerdicts {
            bindings: table(|it| it.binders.len() + 1),
            thunks: table(|it| it.thunks.len()),
            lambdas: table(|it| it.lambdas.len()),
        };
        // Definitions with one tag are copies of one binding, which has the demands of them all.
        let mut own = FxHashMap::default();
        for used in analysis.used.iter().filter(|used| used.inferred.tagged.own != Tag::NONE) {
            let total = own.entry(used.inferred.tagged.own);
            total.and_modify(|total| *total = sum(*total, used.own())).or_insert(used.own());
        }
        for used in &analysis.used {
            all.add_definition(used, own.get(&used.inferred.tagged.own).copied());
        }
        if let Some(unreached) = &analysis.unreached {
            let mut rest = TagVerdicts::of(unreached);
            rest.bindings
                .extend(unreached.reached().map(|definition| (definition.tag, Verdict::NEVER)));
            rest.bindings.remove(&Tag::NONE);
            let pairs = [
                (&mut all.bindings, rest.bindings),
                (&mut all.thunks, rest.thunks),
                (&mut all.lambdas, rest.lambdas),
            ];
            for (known, more) in pairs {
                more.into_iter().for_each(|(tag, verdict)| _ = known.entry(tag).or_insert(verdict));
            }
        }
        all
    }

    fn add_definition(&mut self, used: &Used, own: Option<Verdict>) {
        let (sites, own) = (&used.inferred.tagged, own.unwrap_or(used.own()));
        if !used.variants.is_empty() {
            used.verdicts().for_each(|verdicts| self.add_variant(sites, verdicts));
            join(&mut self.bindings, sites.own, own);
            join(&mut self.lambdas, sites.own_lambda, own);
            join(&mut self.thunks, sites.own_thunk, used.own());
        }
    }

    pub fn add_variant(&mut self, sites: &TaggedSites, verdicts: &DefinitionVerdicts) {
        sites
            .binders
            .iter()
            .for_each(|&(tag, it)| join(&mut self.bindings, tag, verdicts.binder(it)));
        sites.thunks.iter().for_each(|&(tag, it)| join(&mut self.thunks, tag, verdicts.expr(it)));
        sites.lambdas.iter().for_each(|&(tag, it)| join(&mut self.lambdas, tag, verdicts.expr(it)));
        // The names of one binding have its demands between them, and each holds a reference. The
        // copies of a local function stand for one closure, which has the calls of them all.
        for &(tag, binder, lambda) in &sites.second_names {
            let more = if verdicts.binder(binder) == Verdict::NEVER {
                Verdict::NEVER
            } else {
                Verdict::MANY
            };
            self.bindings.entry(tag).and_modify(|it| *it = sum(*it, more));
            join(&mut self.lambdas, lambda, Verdict::MANY);
        }
    }
}
