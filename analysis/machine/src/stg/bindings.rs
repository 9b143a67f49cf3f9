//! From Core to STG: lazy positions, and the names that they are bound to.

use rustc_hash::FxHashMap;
use thunkwise_core::{Allocation, BinderId, Expr, ExprId, Name, Tag, Usage, Verdict, name};

use super::occurrences::Occurrence;
use super::terms::{Continuation, Step};
use super::translate::Translator;
use super::{Action, Atom, Closure, ClosureId, Global, GlobalId, Object, SiteId, UseId, Variable};
use crate::SiteKind;

/// Where new objects go.
pub(super) enum Group {
    Global,
    Local(Vec<(Variable, Object)>),
}

/// A name and the lazy position that it is bound to.
#[derive(Clone, Copy)]
pub(super) struct Member {
    pub(super) name: Name,
    pub(super) kind: SiteKind,
    pub(super) tag: Tag,
    pub(super) verdict: Verdict,
    pub(super) value: ExprId,
}

/// The references of a [`Member`], which exist before its object does.
#[derive(Clone, Copy)]
pub(super) struct Places {
    /// What the name stands for: `inner`, or a counter in front of it.
    pub(super) outer: Atom,
    inner: Atom,
    is_alias: bool,
}

/// Orders the members of a recursive group so that each comes after the one it is an alias of. One
/// member of each cycle of aliases is flagged: it must become a thunk, which will loop.
pub(super) fn order_aliases(alias_of: Vec<Option<usize>>) -> Vec<(usize, bool)> {
    let mut reached_from = vec![None; alias_of.len()];
    let mut order = Vec::with_capacity(alias_of.len());
    for start in 0..alias_of.len() {
        let (first, mut next) = (order.len(), Some(start));
        while let Some(member) = next.filter(|&member| reached_from[member].is_none()) {
            reached_from[member] = Some(start);
            next = alias_of[member];
            order.push((member, next.is_some_and(|target| reached_from[target] == Some(start))));
        }
        order[first..].reverse();
    }
    order
}

impl Translator<'_> {
    /// A reference to the lazy position `expr`, which `steps` allocate.
    pub(super) fn lazy(&mut self, expr: ExprId, steps: &mut Vec<Step>) -> Atom {
        self.in_sequence(steps, |this, group| this.allocate(expr, group))
    }

    pub(super) fn bind_lazy(&mut self, binder: BinderId, value: ExprId, steps: &mut Vec<Step>) {
        let member = self.member(binder, value);
        let atom = self.in_sequence(steps, |this, group| {
            let places = this.place(member, false, group);
            this.fill(member, places, group);
            places.outer
        });
        self.atoms.insert(binder, atom);
    }

    pub(super) fn bind_recursive(&mut self, bindings: &[(BinderId, ExprId)]) -> Step {
        let positions: FxHashMap<_, _> =
            bindings.iter().enumerate().map(|(position, it)| (it.0, position)).collect();
        let alias_of = |&(_, value): &(BinderId, ExprId)| match self.body[self.body.erased(value)] {
            Expr::Local(target) => positions.get(&target).copied(),
            _ => None,
        };
        let (mut group, mut placed) = (Group::Local(Vec::new()), Vec::new());
        for (position, is_cyclic) in order_aliases(bindings.iter().map(alias_of).collect()) {
            let (binder, value) = bindings[position];
            let member = self.member(binder, value);
            let places = self.place(member, is_cyclic, &mut group);
            self.atoms.insert(binder, places.outer);
            placed.push((member, places));
        }
        placed.into_iter().for_each(|(member, places)| self.fill(member, places, &mut group));
        Step::LetRec(group.into_bindings())
    }

    /// Lets `binder` stand for `atom`, behind a counter if it has a verdict to check.
    pub(super) fn bind(&mut self, binder: BinderId, mut atom: Atom, steps: &mut Vec<Step>) {
        let (entry, verdict) = (&self.body[binder], self.binder_verdict(binder));
        let may_break = match self.occurrences[binder.index()] {
            Occurrence::None => false,
            Occurrence::OneDemand => verdict.usage == Usage::Never,
            Occurrence::Other => verdict.at_most_once(),
        };
        if self.out.stg.verifies && may_break {
            let site = self.name_site(SiteKind::Binder(binder), entry.name, entry.tag, verdict);
            let counter = self.variable(entry.name, false);
            steps.push(Step::Let(counter, Object::Counter { site, target: atom }));
            atom = Atom::Variable(counter);
        }
        self.atoms.insert(binder, atom);
    }

    /// New variables for `binders`, which the returned steps bind.
    pub(super) fn parameters(&mut self, binders: &[BinderId]) -> (Vec<Variable>, Vec<Step>) {
        let mut steps = Vec::new();
        let parameter = |&binder: &BinderId| {
            let variable = self.variable(self.body[binder].name, false);
            self.bind(binder, Atom::Variable(variable), &mut steps);
            variable
        };
        (binders.iter().map(parameter).collect(), steps)
    }

    fn in_sequence(
        &mut self,
        steps: &mut Vec<Step>,
        build: impl FnOnce(&mut Self, &mut Group) -> Atom,
    ) -> Atom {
        let mut group = Group::Local(Vec::new());
        let atom = build(self, &mut group);
        steps.extend(group.into_bindings().into_iter().map(|(it, object)| Step::Let(it, object)));
        atom
    }

    fn member(&self, binder: BinderId, value: ExprId) -> Member {
        let (entry, verdict) = (&self.body[binder], self.binder_verdict(binder));
        Member { name: entry.name, kind: SiteKind::Binder(binder), tag: entry.tag, verdict, value }
    }

    pub(super) fn place(&mut self, member: Member, is_cyclic: bool, group: &mut Group) -> Places {
        let Member { name, verdict, value, .. } = member;
        let allocation = self.body.allocation(value);
        let alias = if is_cyclic { None } else { self.atom(value) };
        let inner =
            alias.unwrap_or_else(|| self.reserve(name, allocation == Allocation::Value, group));
        // A thunk counts its own demands, which include those made through its name.
        let is_implied =
            allocation == Allocation::Thunk && verdict.join(self.expr_verdict(value)) == verdict;
        let is_counted = self.out.stg.verifies && verdict.at_most_once() && !is_implied;
        let outer = if is_counted { self.reserve(name, false, group) } else { inner };
        Places { outer, inner, is_alias: alias.is_some() }
    }

    pub(super) fn fill(&mut self, member: Member, places: Places, group: &mut Group) {
        let Member { name, kind, tag, verdict, value } = member;
        if !places.is_alias {
            let outer = self.tag;
            self.tag = if tag == Tag::NONE { outer } else { tag };
            let object = self.object(value, Some(name), group);
            self.define(places.inner, object, group);
            self.tag = outer;
        }
        if places.outer != places.inner {
            let site = self.name_site(kind, name, tag, verdict);
            self.define(places.outer, Object::Counter { site, target: places.inner }, group);
        }
    }

    fn name_site(&mut self, kind: SiteKind, name: Name, tag: Tag, verdict: Verdict) -> SiteId {
        let site = self.site(kind, Some(name), verdict);
        if tag != Tag::NONE {
            self.out.stg.sites[site.index()].tag = tag;
        }
        site
    }

    fn reserve(&mut self, name: Name, is_value: bool, group: &Group) -> Atom {
        match group {
            Group::Local(_) => Atom::Variable(self.variable(name, is_value)),
            Group::Global => {
                let object = Object::Counter { site: SiteId(0), target: Atom::ZERO };
                let name = if name == name!("t") { self.definition } else { name };
                self.out.global_values.push(is_value);
                Atom::Global(GlobalId::push(&mut self.out.stg, Global { name, object }))
            }
        }
    }

    fn define(&mut self, place: Atom, object: Object, group: &mut Group) {
        match (place, group) {
            (Atom::Variable(variable), Group::Local(bindings)) => bindings.push((variable, object)),
            (Atom::Global(global), _) => self.out.stg.globals[global.index()].object = object,
            _ => unreachable!("a place is defined in the group that reserved it"),
        }
    }

    fn allocate(&mut self, expr: ExprId, group: &mut Group) -> Atom {
        self.atom(expr).unwrap_or_else(|| {
            let object = self.object(expr, None, group);
            let is_value = self.body.allocation(expr) == Allocation::Value;
            let place = self.reserve(name!("t"), is_value, group);
            self.define(place, object, group);
            place
        })
    }

    fn object(&mut self, expr: ExprId, name: Option<Name>, group: &mut Group) -> Object {
        let erased = self.body.erased(expr);
        self.within(expr, |this| match &this.body[erased] {
            Expr::Lambda { parameters, body } => {
                this.function(erased, parameters, *body, name, group)
            }
            Expr::Construct { data, constructor, fields, .. } => {
                // Last field first, so that a long list keeps few variables alive.
                let mut fields: Vec<_> =
                    fields.iter().rev().map(|&field| this.allocate(field, group)).collect();
                fields.reverse();
                let site = this.site(SiteKind::Constructor(erased), name, Verdict::MANY);
                this.recycle(erased, site, fields.len());
                Object::Constructor {
                    site,
                    constructor: this.constructor(*data, *constructor),
                    fields,
                }
            }
            _ => {
                let is_thunk = this.body.allocation(expr) == Allocation::Thunk;
                let verdict = if is_thunk { this.expr_verdict(expr) } else { Verdict::MANY };
                let site = this.site(SiteKind::Thunk(expr), name, verdict);
                this.closure(site, Vec::new(), Vec::new(), expr)
            }
        })
    }

    fn function(
        &mut self,
        lambda: ExprId,
        binders: &[BinderId],
        mut body: ExprId,
        name: Option<Name>,
        group: &mut Group,
    ) -> Object {
        let verdict = self.expr_verdict(lambda);
        let site = self.site(SiteKind::Lambda(lambda), name, verdict);
        let mut binders = binders.to_vec();
        // Merging lambdas does no work twice, but would hide the calls of the outer one.
        while !self.out.stg.verifies
            && let Expr::Lambda { parameters, body: inner } = &self.body[self.body.erased(body)]
        {
            binders.extend(parameters);
            body = *inner;
        }
        let (parameters, mut steps) = self.parameters(&binders);
        if self.out.stg.verifies && verdict.at_most_once() {
            let calls = self.reserve(name!("calls"), false, group);
            self.define(calls, Object::Counter { site, target: Atom::ZERO }, group);
            let count = Action::Evaluate { value: calls, at: UseId::CALLER };
            steps.push(Step::Bind(self.variable(name!("_"), true), count));
        }
        let object = self.closure(site, parameters, steps, body);
        if matches!(self.body[self.body.erased(body)], Expr::Lambda { .. })
            && let [.., inner, _] = &mut self.out.stg.closures[..]
        {
            inner.is_for_verifying = true;
        }
        object
    }

    fn closure(
        &mut self,
        site: SiteId,
        parameters: Vec<Variable>,
        steps: Vec<Step>,
        body: ExprId,
    ) -> Object {
        let body = self.block(body, Continuation::Return, steps);
        let is_updated = parameters.is_empty() && !self.out.stg[site].verdict.at_most_once();
        let captured = Vec::new();
        let closure =
            Closure { site, parameters, captured, body, is_updated, is_for_verifying: false };
        Object::Closure(ClosureId::push(&mut self.out.stg, closure))
    }
}

impl Group {
    fn into_bindings(self) -> Vec<(Variable, Object)> {
        match self {
            Group::Global => Vec::new(),
            Group::Local(bindings) => bindings,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::order_aliases;

    #[test]
    fn an_alias_follows_its_target_and_a_cycle_is_cut_once() {
        let order = order_aliases(vec![Some(1), None, Some(3), Some(2), Some(2)]);
        assert_eq!(order, [(1, false), (0, false), (3, true), (2, false), (4, false)]);
    }
}
