//! The top-down pass: the contexts in which each definition is used, from the roots down.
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

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use thunkwise_core::{Name, Usage, Verdict};

use crate::inferred::{Context, Inferred, Judgement};
use crate::{Analysis, Options};

/// The most variants of one definition.
const MOST_VARIANTS: usize = 32;
/// The most terms in all the variants of one definition, if there are more than two.
const GROWTH_BUDGET: usize = 8192;

/// The results of the bottom-up pass, as the top-down pass reads them.
pub trait Inferences {
    /// What was inferred for the definition called `name`, if it has a body.
    fn inferred(&self, name: Name) -> Option<Arc<Inferred>>;

    /// [`Inferred::judge`], which an incremental host may remember.
    fn judge(&self, inferred: &Inferred, context: &Context) -> Arc<Judgement> {
        Arc::new(inferred.judge(context))
    }
}

/// A definition in one context.
#[derive(Clone, Debug)]
pub(crate) struct Variant {
    /// The [`Context::pattern`] of the requests that it serves; `None` if it serves any.
    key: Option<u64>,
    requested: Context,
    pub judgement: Option<Arc<Judgement>>,
    /// For each of the judgement's requests, the index of the callee's variant.
    pub targets: Vec<u32>,
}

/// A definition and all that is known of its use.
#[derive(Clone, Debug)]
pub(crate) struct Used {
    pub inferred: Arc<Inferred>,
    pub group: usize,
    /// The demands on the binding from everywhere; `None` while nothing mentions it.
    demands: Option<Verdict>,
    pub is_recursive: bool,
    pub is_export: bool,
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
    fn new(inferred: Arc<Inferred>, group: usize) -> Used {
        let (is_constant, variants) = (inferred.is_constant, Vec::new());
        Used {
            inferred,
            group,
            demands: None,
            is_recursive: false,
            is_export: false,
            is_constant,
            variants,
        }
    }

    /// The verdict on the top-level binding.
    pub fn own(&self) -> Verdict {
        if self.is_recursive { Verdict::MANY } else { self.demands.unwrap_or(Verdict::NEVER) }
    }

    fn add_demand(&mut self, demand: Verdict) {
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

    /// Finds or makes the variant for `context`, and says whether it has to be judged again.
    fn serve(&mut self, context: &Context, options: &Options) -> (usize, bool) {
        let key = context.pattern();
        let serves = |variant: &Variant| variant.key.is_none_or(|it| it == key);
        if let Some(index) = self.variants.iter().position(serves) {
            return (index, self.variants[index].requested.widen(context));
        }
        let size = self.inferred.size.max(1);
        let is_cloned = options.polyvariance && options.polymorphism && !self.is_constant;
        let allowed = if is_cloned { (GROWTH_BUDGET / size).clamp(2, MOST_VARIANTS) } else { 1 };
        let key = (self.variants.len() + 1 < allowed).then_some(key);
        self.variants.push(Variant {
            key,
            requested: context.clone(),
            judgement: None,
            targets: Vec::new(),
        });
        (self.variants.len() - 1, true)
    }
}

/// Gives verdicts on all that `entries`, each evaluated once, and `exports`, used in any way,
/// reach. `groups` are the strongly connected groups of those definitions, callees first.
pub fn resolve(
    inferences: &dyn Inferences,
    groups: &[Vec<Name>],
    entries: &[Name],
    exports: &[Name],
    options: Options,
) -> Analysis {
    let count = groups.iter().map(Vec::len).sum();
    let mut pass = Pass {
        inferences,
        options,
        used: Vec::with_capacity(count),
        index: FxHashMap::with_capacity_and_hasher(count, Default::default()),
    };
    let mut members = Vec::with_capacity(groups.len());
    for (group, names) in groups.iter().enumerate() {
        let first = pass.used.len();
        for inferred in names.iter().filter_map(|&name| inferences.inferred(name)) {
            pass.index.insert(inferred.name(), pass.used.len());
            pass.used.push(Used::new(inferred, group));
        }
        members.push(first..pass.used.len());
    }
    let entry_variants =
        entries.iter().filter_map(|&name| pass.root(name, Verdict::ONCE)).collect();
    let export_variants: Vec<_> =
        exports.iter().filter_map(|&it| pass.root(it, Verdict::MANY)).collect();
    export_variants.iter().for_each(|&(index, _)| pass.used[index].is_export = true);
    members.into_iter().rev().for_each(|members| pass.group(members));
    Analysis::new(pass.used, pass.index, entry_variants, export_variants, options)
}

struct Pass<'a> {
    inferences: &'a dyn Inferences,
    options: Options,
    used: Vec<Used>,
    index: FxHashMap<Name, usize>,
}

impl Pass<'_> {
    fn root(&mut self, name: Name, demand: Verdict) -> Option<(usize, usize)> {
        let index = *self.index.get(&name)?;
        let used = &mut self.used[index];
        used.add_demand(demand);
        let context = Context::uniform(&used.inferred.units[0].polarities, demand);
        Some((index, used.serve(&context, &self.options).0))
    }

    /// Judges a group whose users outside it have all been judged.
    fn group(&mut self, members: std::ops::Range<usize>) {
        let is_recursive = members.len() > 1
            || self.used[members.clone()].iter().any(|it| it.inferred.mentions_itself);
        // Only the members' mentions of each other are not counted yet.
        let is_used = self.used[members.clone()].iter().any(|it| it.own() != Verdict::NEVER);
        let mut stale = Vec::new();
        for index in members.clone() {
            self.used[index].is_recursive = is_recursive && is_used;
            stale.extend((0..self.used[index].variants.len()).map(|variant| (index, variant)));
        }
        while let Some((index, variant)) = stale.pop() {
            let used = &self.used[index];
            let judgement = self.inferences.judge(&used.inferred, &used.context(variant));
            self.used[index].variants[variant].targets = vec![0; judgement.requests.len()];
            self.used[index].variants[variant].judgement = Some(judgement);
            if is_recursive {
                self.request((index, variant), |callee| members.contains(&callee), &mut stale);
            }
        }
        for index in members.clone() {
            for variant in 0..self.used[index].variants.len() {
                self.request((index, variant), |callee| !members.contains(&callee), &mut stale);
                stale.clear();
            }
            self.pass_demands_on(index);
        }
    }

    /// Hands a variant's requests to the callees that are `wanted`.
    fn request(
        &mut self,
        (caller, variant): (usize, usize),
        wanted: impl Fn(usize) -> bool,
        stale: &mut Vec<(usize, usize)>,
    ) {
        let Some(judgement) = self.used[caller].variants[variant].judgement.clone() else { return };
        for (position, (_, name, context)) in judgement.requests.iter().enumerate() {
            let Some(&callee) = self.index.get(name).filter(|&&callee| wanted(callee)) else {
                continue;
            };
            let (target, changed) = self.used[callee].serve(context, &self.options);
            self.used[caller].variants[variant].targets[position] = target as u32;
            if changed && stale.last() != Some(&(callee, target)) {
                stale.push((callee, target));
            }
        }
    }

    /// A function that is used many times uses the globals that it mentions many times. A
    /// constant is evaluated once, and its context has counted the rest.
    fn pass_demands_on(&mut self, index: usize) {
        let used = &self.used[index];
        let runs_once = used.is_constant && !used.inferred.definition.may_be_recomputed;
        let times = if runs_once { Verdict::NEVER } else { used.own() };
        let judgements: SmallVec<[_; 2]> =
            used.variants.iter().filter_map(|variant| variant.judgement.clone()).collect();
        let names = judgements.iter().take(1).flat_map(|first| &first.demands).map(|it| it.0);
        for (position, name) in names.enumerate() {
            let demands = judgements.iter().map(|judgement| judgement.demands[position].1);
            let demand = demands.fold(Verdict::NEVER, Verdict::join);
            if let Some(&callee) = self.index.get(&name) {
                self.used[callee].add_demand(repeated(demand, times));
            }
        }
    }
}
