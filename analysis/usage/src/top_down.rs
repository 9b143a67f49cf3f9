//! The top-down pass, which carries contexts from the roots to all that they reach.
//!
//! Note [Groups ask their callers]
//!
//! What is known of a group's use follows from its own code and from what its callers ask of it.
//! So after an edit a group is judged again only if it is new, has other callers, or has a caller
//! that now asks for something else. All others keep their results from the last pass.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use thunkwise_core::Verdict;

use crate::call_graph::CallGraph;
use crate::contexts::Used;
use crate::inferred::{Context, Inferred, Judgement};
use crate::{Analysis, Options};

/// The results of the bottom-up pass, as the top-down pass reads them.
pub trait Inferences {
    /// What was inferred for the definition at this position of the call graph. An incremental
    /// host gives the same `Arc` for as long as it holds.
    fn inferred(&self, position: usize) -> &Arc<Inferred>;

    /// [`Inferred::judge`], which an incremental host may remember.
    fn judge(&self, inferred: &Arc<Inferred>, context: &Context) -> Arc<Judgement> {
        Arc::new(inferred.judge(context))
    }
}

/// Gives verdicts on all the definitions of `graph`.
///
/// `earlier` may be any earlier result. It only saves time: the nearer it is, the more.
pub fn resolve(
    graph: &Arc<CallGraph>,
    inferences: &dyn Inferences,
    options: Options,
    earlier: Option<&Analysis>,
) -> Analysis {
    let earlier = earlier.filter(|it| it.options == options);
    let mut from_outside: FxHashMap<usize, Vec<Verdict>> = FxHashMap::default();
    for (position, demand) in graph.roots() {
        from_outside.entry(position).or_default().push(demand);
    }
    let count = graph.names().len();
    let mut pass = Pass {
        graph,
        inferences,
        options,
        earlier,
        from_outside,
        judged: Vec::with_capacity(count),
        is_asked_anew: vec![false; count],
    };
    for group in graph.groups().iter().rev() {
        let members = group.members.clone();
        if members.clone().all(|member| pass.is_as_before(member)) {
            let kept = members.rev().filter_map(|member| Some(pass.before(member)?.1.clone()));
            let kept: smallvec::SmallVec<[_; 1]> = kept.collect();
            pass.judged.extend(kept);
            continue;
        }
        let judged = pass.judge_group(members.clone());
        let asks_as_before = |(member, used): (usize, &Used)| {
            pass.before(member).is_some_and(|(_, before)| used.asks_as(before))
        };
        if !members.zip(&judged).all(asks_as_before) {
            group.callees.iter().for_each(|&callee| pass.is_asked_anew[callee] = true);
        }
        pass.judged.extend(judged.into_iter().rev().map(Arc::new));
    }
    pass.judged.reverse();
    Analysis::new(graph.clone(), pass.judged, options, earlier)
}

struct Pass<'a> {
    graph: &'a CallGraph,
    inferences: &'a dyn Inferences,
    options: Options,
    earlier: Option<&'a Analysis>,
    /// The demands on each root, by position.
    from_outside: FxHashMap<usize, Vec<Verdict>>,
    /// The results so far, from the last position down.
    judged: Vec<Arc<Used>>,
    is_asked_anew: Vec<bool>,
}

impl<'a> Pass<'a> {
    fn demands_from_outside(&self, position: usize) -> &[Verdict] {
        self.from_outside.get(&position).map_or(&[], Vec::as_slice)
    }

    /// The position and the result that a definition had in the earlier pass.
    fn before(&self, position: usize) -> Option<(usize, &'a Arc<Used>)> {
        let earlier = self.earlier?;
        let position = earlier.graph.position_from(self.graph, position)?;
        Some((position, &earlier.used[position]))
    }

    /// See Note [Groups ask their callers].
    fn is_as_before(&self, position: usize) -> bool {
        let Some((earlier, (old, used))) = self.earlier.zip(self.before(position)) else {
            return false;
        };
        !self.is_asked_anew[position]
            && Arc::ptr_eq(&used.inferred, self.inferences.inferred(position))
            && used.from_outside == self.demands_from_outside(position)
            && (std::ptr::eq(self.graph, &*earlier.graph)
                || self.graph.caller_names(position).eq(earlier.graph.caller_names(old)))
    }

    /// A definition with all that the roots and other groups ask of it.
    fn gather(&self, position: usize) -> Used {
        let (inferred, name) = (self.inferences.inferred(position), self.graph.names()[position]);
        let from_outside = self.demands_from_outside(position);
        let mut used = Used::new(inferred.clone(), from_outside, &self.options);
        for &caller in self.graph.callers(position) {
            let caller = &self.judged[self.graph.names().len() - 1 - caller];
            for request in caller.judgements().flat_map(|it| it.requests_to(name)) {
                used.serve(&request.context, &self.options);
            }
            caller.demand_on(name).into_iter().for_each(|demand| used.add_demand(demand));
        }
        used
    }

    /// Judges a group whose callers have all been judged.
    fn judge_group(&self, positions: Range<usize>) -> Vec<Used> {
        let mut members: Vec<_> = positions.clone().map(|it| self.gather(it)).collect();
        let is_recursive = members.len() > 1 || members[0].inferred.mentions_itself;
        // Only the members' mentions of each other are not counted yet.
        let is_used = members.iter().any(|it| it.own() != Verdict::NEVER);
        let mut stale = Vec::new();
        for (index, member) in members.iter_mut().enumerate() {
            member.is_recursive = is_recursive && is_used;
            stale.extend((0..member.variants.len()).map(|variant| (index, variant)));
        }
        let member = |name| self.graph.position(name)?.checked_sub(positions.start);
        while let Some((index, variant)) = stale.pop() {
            let used = &members[index];
            let judgement = self.inferences.judge(&used.inferred, &used.context(variant));
            for request in judgement.requests.iter().filter(|_| is_recursive) {
                if let Some(callee) = member(request.callee)
                    && let Some(target) = members[callee].serve(&request.context, &self.options)
                    && stale.last() != Some(&(callee, target))
                {
                    stale.push((callee, target));
                }
            }
            members[index].variants[variant].judgement = Some(judgement);
        }
        for index in (0..members.len()).filter(|_| is_recursive && !is_used) {
            let mentioned = members[index].judgements().take(1).flat_map(|it| &it.demands);
            let demand = |&(name, _): &_| member(name).zip(members[index].demand_on(name));
            for (callee, demand) in mentioned.filter_map(demand).collect::<Vec<_>>() {
                members[callee].add_demand(demand);
            }
        }
        members
    }
}
