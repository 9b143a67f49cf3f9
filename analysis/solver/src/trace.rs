//! Why a variable has its value: a shortest chain of constraints.

use std::collections::VecDeque;

use crate::abstraction::Flow;
use crate::{Abstraction, Lattice, Solution, Var};

/// One constraint in a chain.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Step {
    /// The variable that the constraint raises.
    pub to: Var,
    /// The variable that raises it, or `None` for a constant.
    pub from: Option<Var>,
    /// The guard, if the flow has one.
    pub guard: Option<Var>,
    /// What [`Abstraction::set_origin`] had set. A call's steps carry the call's origin.
    pub origin: u32,
}

impl<L: Lattice> Solution<L> {
    /// A shortest chain that leads back from `variable` to a constant or an input that is `high`,
    /// or `None` if there is none. The chain is empty if `variable` is such an input.
    ///
    /// `abstraction` is the one that this solves, `group` is what [`solve`](crate::solve) gave,
    /// and `parameters` has a value for each parameter. Only `usable` steps are taken.
    pub fn trace(
        &self,
        abstraction: &Abstraction<L>,
        group: &[Solution<L>],
        parameters: &[L],
        variable: Var,
        high: impl Fn(L) -> bool,
        usable: impl Fn(&Step) -> bool,
    ) -> Option<Vec<Step>> {
        let mut whole = abstraction.clone();
        for call in &abstraction.calls {
            whole.set_origin(call.origin);
            whole.call_solved(group[call.callee].summary(), |parameter| call.arguments[parameter]);
        }
        let mut raised_by = vec![Vec::new(); whole.variables as usize];
        for &(to, _, origin) in whole.constants.iter().filter(|constant| high(constant.1)) {
            raised_by[to.index()].push(Step { to, from: None, guard: None, origin });
        }
        let mut add = |Flow { from, to, origin }, guard| {
            raised_by[to.index()].push(Step { to, from: Some(from), guard, origin });
        };
        whole.flows.iter().chain(&whole.equalities).for_each(|&flow| add(flow, None));
        whole.equalities.iter().for_each(|it| add(Flow { from: it.to, to: it.from, ..*it }, None));
        let open = whole.guarded.iter().filter(|(guard, _)| !self.is_bottom(*guard));
        open.for_each(|&(guard, flow)| add(flow, Some(guard)));

        let is_source = |it: Var| {
            whole.roles.get(it.index()).is_some_and(|role| role.is_input())
                && high(parameters[it.index()])
        };
        let mut found_by: Vec<Option<Step>> = vec![None; raised_by.len()];
        let chain = |found_by: &[Option<Step>], last: Option<Step>| {
            let mut steps: Vec<Step> =
                std::iter::successors(last, |step| found_by[step.to.index()]).collect();
            steps.reverse();
            steps
        };
        let mut queue = VecDeque::from([variable]);
        while let Some(next) = queue.pop_front() {
            if is_source(next) {
                return Some(chain(&found_by, found_by[next.index()]));
            }
            for &step in raised_by[next.index()].iter().filter(|step| usable(step)) {
                let Some(from) = step.from else { return Some(chain(&found_by, Some(step))) };
                if from != variable && found_by[from.index()].is_none() {
                    found_by[from.index()] = Some(step);
                    queue.push_back(from);
                }
            }
        }
        None
    }
}
