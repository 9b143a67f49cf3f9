//! The contexts in which one definition is used.
//!
//! Note [Variants]
//!
//! A function gets one *variant* for each pattern of `many` in its contexts, so that in
//!
//! ```text
//! sum (map f xs) + (let ys = map g zs in length ys * head ys + last ys)
//! ```
//!
//! the first `map` builds thunks that need no update. A definition has at most [`MOST_VARIANTS`],
//! fewer if it is large, and the last one serves all the contexts that are left. A constant is
//! shared by all its users and has one.

use std::borrow::Cow;
use std::sync::Arc;

use thunkwise_core::{Name, Usage, Verdict};

use crate::Options;
use crate::inferred::{Context, Inferred, Judgement};

/// The most variants of one definition.
const MOST_VARIANTS: usize = 32;
/// The most terms in all the variants of one definition, if there are more than two.
const GROWTH_BUDGET: usize = 8192;

/// A definition in one context.
#[derive(Debug)]
pub(crate) struct Variant {
    /// The [`Context::pattern`] of the requests that it serves; `None` if it serves any.
    key: Option<u64>,
    requested: Context,
    pub judgement: Option<Arc<Judgement>>,
}

/// A definition and all that is known of its use.
#[derive(Debug)]
pub(crate) struct Used {
    pub inferred: Arc<Inferred>,
    /// The demands on it as an entry and as an export.
    pub from_outside: Vec<Verdict>,
    /// The demands on the binding from everywhere; `None` while nothing mentions it.
    demands: Option<Verdict>,
    pub is_recursive: bool,
    pub is_constant: bool,
    pub variants: Vec<Variant>,
}

/// The verdict on something that has these two references.
pub(crate) fn sum(first: Verdict, second: Verdict) -> Verdict {
    match first.usage.plus(second.usage) {
        Usage::Never => Verdict::NEVER,
        Usage::Once => Verdict::ONCE,
        Usage::Many => Verdict::MANY,
    }
}

/// `demand`, made through something that is itself used as `times` says.
fn repeated(demand: Verdict, times: Verdict) -> Verdict {
    if demand == Verdict::NEVER { demand } else { demand.join(times) }
}

impl Used {
    pub fn new(inferred: Arc<Inferred>, from_outside: &[Verdict], options: &Options) -> Used {
        let mut used = Used {
            from_outside: from_outside.to_vec(),
            demands: None,
            is_recursive: false,
            is_constant: inferred.is_constant,
            variants: Vec::new(),
            inferred,
        };
        for &demand in from_outside {
            used.add_demand(demand);
            used.serve(&used.root_context(demand), options);
        }
        used
    }

    pub fn root_context(&self, demand: Verdict) -> Context {
        Context::uniform(&self.inferred.units[0].polarities, demand)
    }

    pub fn is_export(&self) -> bool {
        self.from_outside.contains(&Verdict::MANY)
    }

    /// The verdict on the top-level binding.
    pub fn own(&self) -> Verdict {
        if self.is_recursive { Verdict::MANY } else { self.demands.unwrap_or(Verdict::NEVER) }
    }

    pub fn add_demand(&mut self, demand: Verdict) {
        self.demands = Some(self.demands.map_or(demand, |earlier| sum(earlier, demand)));
    }

    /// The context of a variant. Each user of a constant has an instance of its type, but they
    /// share its value, so what adds up is demanded as often as the constant is.
    pub fn context(&self, variant: usize) -> Cow<'_, Context> {
        let mut context = Cow::Borrowed(&self.variants[variant].requested);
        if self.is_constant {
            let inputs = self.inferred.units[0].polarities.iter().filter(|it| it.demanded);
            for (demand, _) in
                context.to_mut().0.iter_mut().zip(inputs).filter(|(_, it)| it.additive)
            {
                *demand = repeated(*demand, self.own());
            }
        }
        context
    }

    /// The variant that serves `context`. Later variants do not change the answer.
    pub fn variant_for(&self, context: &Context) -> Option<usize> {
        let key = context.pattern();
        self.variants.iter().position(|variant| variant.key.is_none_or(|it| it == key))
    }

    /// Finds or makes the variant for `context`, and gives it if it has to be judged again.
    pub fn serve(&mut self, context: &Context, options: &Options) -> Option<usize> {
        if let Some(index) = self.variant_for(context) {
            return self.variants[index].requested.widen(context).then_some(index);
        }
        let size = self.inferred.size.max(1);
        let is_cloned = options.polyvariance && options.polymorphism && !self.is_constant;
        let allowed = if is_cloned { (GROWTH_BUDGET / size).clamp(2, MOST_VARIANTS) } else { 1 };
        let key = (self.variants.len() + 1 < allowed).then(|| context.pattern());
        self.variants.push(Variant { key, requested: context.clone(), judgement: None });
        Some(self.variants.len() - 1)
    }

    pub fn judgements(&self) -> impl Iterator<Item = &Judgement> {
        self.variants.iter().filter_map(|variant| variant.judgement.as_deref())
    }

    /// A function that is used many times uses the globals that it mentions many times. A
    /// constant is evaluated once, and its context has counted the rest.
    fn repetition(&self) -> Verdict {
        let runs_once = self.is_constant && !self.inferred.definition.may_be_recomputed;
        if runs_once { Verdict::NEVER } else { self.own() }
    }

    /// What all its variants together demand of the global `name`, if any mentions it.
    pub fn demand_on(&self, name: Name) -> Option<Verdict> {
        let joined = self.judgements().filter_map(|it| it.demand_on(name)).reduce(Verdict::join);
        joined.map(|demand| repeated(demand, self.repetition()))
    }

    /// Whether what it mentions cannot tell it from `other`.
    pub fn asks_as(&self, other: &Used) -> bool {
        self.repetition() == other.repetition()
            && self.variants.len() == other.variants.len()
            && self.judgements().zip(other.judgements()).all(|(own, other)| own.asks_as(other))
    }
}
