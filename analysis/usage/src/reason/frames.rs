//! The constraints of a unit in one context, generated again with their origins.

use std::rc::Rc;
use std::sync::Arc;

use thunkwise_core::{Body, ExprId, Tag};
use thunkwise_solver::{Solution, Step, Var, solve};

use super::Explainer;
use crate::analysis::VariantId;
use crate::annotation::Level;
use crate::infer::{Callee, Constraints, Generated, Reference, generate};

pub(super) struct Regenerated {
    /// The index of the group's first definition.
    first: usize,
    constraints: Constraints,
    solutions: Vec<Solution<Level>>,
}

/// One unit, with a value for each of its parameters.
#[derive(Clone)]
pub(super) struct Frame {
    group: Rc<Regenerated>,
    /// The index of the definition that the unit is part of.
    pub definition: usize,
    /// The unit's number in its group.
    pub unit: usize,
    parameters: Vec<Level>,
}

impl Frame {
    pub fn generated(&self) -> &Generated {
        &self.group.constraints.units[self.unit]
    }

    pub fn is_local(&self) -> bool {
        self.unit >= self.group.constraints.members.len()
    }

    pub fn parameter(&self, index: usize) -> Var {
        self.group.constraints.abstractions[self.unit].parameter(index)
    }

    pub fn values(&self, variables: impl IntoIterator<Item = Var>) -> Vec<Level> {
        self.group.solutions[self.unit].project(variables).evaluate(&self.parameters)
    }

    /// A shortest chain of `usable` steps that makes `variable` as high as it can be.
    pub fn trace(&self, variable: Var, usable: impl Fn(&Step) -> bool) -> Option<Vec<Step>> {
        let Regenerated { constraints, solutions, .. } = &*self.group;
        let (abstraction, high) = (&constraints.abstractions[self.unit], |it| it == Level::Many);
        solutions[self.unit].trace(abstraction, solutions, &self.parameters, variable, high, usable)
    }

    /// This unit, used in every way.
    pub fn in_any_context(&self) -> Frame {
        Frame { parameters: vec![Level::Many; self.parameters.len()], ..self.clone() }
    }
}

impl Explainer<'_> {
    fn group_of(&mut self, definition: usize) -> Rc<Regenerated> {
        let (all, group) = (&self.analysis.used, self.analysis.used[definition].group);
        let regenerate = || {
            let first = all.partition_point(|it| it.group < group);
            let members = all[first..].iter().take_while(|it| it.group == group);
            let members: Vec<_> = members.map(|it| it.inferred.definition.clone()).collect();
            let imported = &self.analysis.imported;
            let own =
                |name| Some(Arc::clone(all[*self.analysis.index.get(&name)?].inferred.summary()));
            let summary = |name| own(name).or_else(|| imported.summary(name));
            let definitions = &imported.over(self.definitions);
            let (shapes, options) = (&mut self.analyzer.shapes, &self.analyzer.options);
            let constraints = generate(shapes, options, definitions, &summary, &members, true);
            Rc::new(Regenerated { first, solutions: solve(&constraints.abstractions), constraints })
        };
        self.groups.entry(group).or_insert_with(regenerate).clone()
    }

    /// The units of a variant, the definition's own first.
    pub(super) fn frames(&mut self, (definition, variant): VariantId) -> Vec<Frame> {
        let group = self.group_of(definition);
        let used = &self.analysis.used[definition];
        let own = definition - group.first;
        let units = std::iter::once(own).chain(group.constraints.members[own].2.clone());
        let frame = |(unit, (context, _)): (usize, (crate::inferred::Context, _))| {
            let parameters = context.parameters(&group.constraints.units[unit].polarities);
            Frame { group: group.clone(), definition, unit, parameters }
        };
        units.zip(used.inferred.evaluate(&used.context(variant))).map(frame).collect()
    }

    /// The unit that `reference` calls, with the arguments that it has in `caller`.
    pub(super) fn callee(&mut self, caller: &Frame, reference: &Reference) -> Option<Frame> {
        let arguments =
            (0..2 * reference.polarities.len() as u32).map(|it| reference.block.offset(it));
        let parameters = caller.values(arguments);
        Some(match reference.callee {
            Callee::Local(unit) => Frame { unit, parameters, ..caller.clone() },
            Callee::Global(name) => {
                let definition = *self.analysis.index.get(&name)?;
                let group = self.group_of(definition);
                Frame { unit: definition - group.first, group, definition, parameters }
            }
        })
    }
}

/// The tag of `expr`, or of the nearest tagged term around it.
pub(super) fn nearest_tag(body: &Body, expr: ExprId) -> Option<Tag> {
    let own = |expr| Some(body.tag(expr)).filter(|&tag| tag != Tag::NONE);
    own(expr).or_else(|| {
        let mut pending = vec![(body.root(), None)];
        while let Some((next, around)) = pending.pop() {
            if next == expr {
                return around;
            }
            body[next].for_each_child(|child| pending.push((child, own(next).or(around))));
        }
        None
    })
}
