//! One verdict for each of the host's tags, however many copies of its term were analysed.

use rustc_hash::FxHashMap;
use thunkwise_core::{Allocation, BinderId, Body, DefinitionVerdicts, Expr, ExprId, Tag, Verdict};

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

impl TagVerdicts {
    pub fn of(analysis: &Analysis) -> TagVerdicts {
        let mut all = TagVerdicts::default();
        // Definitions with one tag are copies of one binding, which has the demands of them all.
        let mut own = FxHashMap::default();
        for used in analysis.used.iter().filter(|used| used.inferred.definition.tag != Tag::NONE) {
            let total = own.entry(used.inferred.definition.tag);
            total.and_modify(|total| *total = sum(*total, used.own())).or_insert(used.own());
        }
        for used in &analysis.used {
            all.add_definition(used, own.get(&used.inferred.definition.tag).copied());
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
        let (definition, own) = (&used.inferred.definition, own.unwrap_or(used.own()));
        let body = &definition.body;
        let mut variants = used.verdicts();
        let Some(mut joined) = variants.next().map(std::borrow::Cow::Borrowed) else { return };
        variants.for_each(|verdicts| joined.to_mut().widen(verdicts));
        self.add_variant(body, &joined);
        join(&mut self.bindings, definition.tag, own);
        let root = body.erased(body.root());
        if let Expr::Lambda { .. } = body[root] {
            join(&mut self.lambdas, body.tag(root), own);
        } else if body.allocation(root) == Allocation::Thunk {
            join(&mut self.thunks, site_tag(body, body.root()), used.own());
        }
    }

    /// The copies of a local function stand for one closure, which has the calls of them all.
    fn add_copy(&mut self, body: &Body, binder: BinderId, value: ExprId) {
        let value = body.erased(value);
        if body[binder].is_second_name && matches!(body[value], Expr::Lambda { .. }) {
            join(&mut self.lambdas, body.tag(value), Verdict::MANY);
        }
    }

    pub fn add_variant(&mut self, body: &Body, verdicts: &DefinitionVerdicts) {
        let mut split = Vec::new();
        for expr in body.descendants(body.root()) {
            body[expr].for_each_binder(|id| {
                let (binder, verdict) = (&body[id], verdicts.binder(id));
                let is_label = matches!(body[expr], Expr::Join { label, .. } if label == id);
                let adds_up = binder.is_second_name && verdict != Verdict::NEVER;
                split.extend(binder.is_second_name.then_some(binder.tag));
                if !is_label {
                    join(
                        &mut self.bindings,
                        binder.tag,
                        if adds_up { Verdict::MANY } else { verdict },
                    );
                }
            });
            body[expr].for_each_lazy_child(|child| {
                if body.allocation(child) == Allocation::Thunk {
                    join(&mut self.thunks, site_tag(body, child), verdicts.expr(child));
                }
            });
            match &body[expr] {
                Expr::Lambda { .. } => join(&mut self.lambdas, body.tag(expr), verdicts.expr(expr)),
                Expr::Let { binder, value, .. } => self.add_copy(body, *binder, *value),
                Expr::LetRec { bindings, .. } => {
                    bindings.iter().for_each(|&(binder, value)| self.add_copy(body, binder, value));
                }
                _ => {}
            }
        }
        // A second name holds a reference even if it makes no demand.
        for tag in split {
            self.bindings.entry(tag).and_modify(|it| *it = sum(*it, Verdict::NEVER));
        }
    }
}
