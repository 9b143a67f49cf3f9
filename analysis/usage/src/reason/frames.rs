//! The constraints of a unit in one context, generated again with their origins.

use std::rc::Rc;
use std::sync::Arc;

use thunkwise_core::{BinderId, Body, Expr, ExprId, Tag, TypeKind};
use thunkwise_solver::{Solution, Step, Var, solve};

use super::Explainer;
use crate::analysis::VariantId;
use crate::annotation::Level;
use crate::infer::{Callee, Constraints, Generated, Reference, Summary, generate};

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

    /// This unit, for a caller that demands the same things but shares none.
    pub fn without_sharing(&self) -> Frame {
        let mut frame = self.clone();
        frame.parameters.iter_mut().skip(1).step_by(2).for_each(|shared| *shared = Level::Bottom);
        frame
    }

    /// This unit, used in every way.
    pub fn in_any_context(&self) -> Frame {
        Frame { parameters: vec![Level::Many; self.parameters.len()], ..self.clone() }
    }
}

impl Explainer<'_> {
    fn group_of(&mut self, definition: usize) -> Rc<Regenerated> {
        let (all, group) = (&self.analysis.used, self.analysis.graph.home(definition));
        let regenerate = || {
            let positions = self.analysis.graph.groups()[group].members.clone();
            let (first, members) = (positions.start, all[positions].iter());
            let members: Vec<_> = members.map(|it| it.inferred.definition.clone()).collect();
            let imported = &self.analysis.imported;
            let own = |name| {
                Some(Arc::clone(all[self.analysis.graph.position(name)?].inferred.summary()))
            };
            let summary = |name| own(name).or_else(|| imported.summary(name));
            let definitions = &imported.over(self.definitions);
            let (shapes, options) = (&mut self.analyzer.shapes, &self.analyzer.options);
            let constraints = generate(shapes, options, definitions, &summary, &members, true);
            Rc::new(Regenerated { first, solutions: solve(&constraints.abstractions), constraints })
        };
        self.groups.entry(group).or_insert_with(regenerate).clone()
    }

    /// The units of a variant, the definition's own first.
    pub(super) fn frames(&mut self, id @ (definition, variant): VariantId) -> Rc<[Frame]> {
        if let Some(known) = self.variants.get(&id) {
            return known.clone();
        }
        let group = self.group_of(definition);
        let used = &self.analysis.used[definition];
        let own = definition - group.first;
        let units = std::iter::once(own).chain(group.constraints.members[own].2.clone());
        let frame = |(unit, (context, _)): (usize, (crate::inferred::Context, _))| {
            let parameters = context.parameters(&group.constraints.units[unit].polarities);
            Frame { group: group.clone(), definition, unit, parameters }
        };
        let frames = units.zip(used.inferred.evaluate(&used.context(variant))).map(frame).collect();
        self.variants.entry(id).or_insert(frames).clone()
    }

    /// The unit that `reference` calls, with no parameter raised but `input`.
    pub(super) fn callee(
        &mut self,
        caller: &Frame,
        reference: &Reference,
        input: Option<usize>,
    ) -> Option<Frame> {
        let level = |parameter| if Some(parameter) == input { Level::Many } else { Level::Bottom };
        let parameters = (0..reference.parameter_count as usize).map(level).collect();
        Some(match reference.callee {
            Callee::Local(unit) => Frame { unit, parameters, ..caller.clone() },
            Callee::Global(name) => {
                let definition = self.analysis.graph.position(name)?;
                let group = self.group_of(definition);
                Frame { unit: definition - group.first, group, definition, parameters }
            }
        })
    }

    /// The nearest tag at or around `expr`, and the nearest that the host shows.
    pub(super) fn tags_around(&mut self, index: usize, expr: ExprId) -> (Tag, Option<Tag>) {
        let definition = &self.analysis.used[index].inferred.definition;
        let parents = self.parents.entry(index).or_insert_with(|| parents(&definition.body));
        let around = std::iter::successors(Some(expr), |expr| parents[expr.index()]);
        let tags = around.map(|expr| definition.body.tag(expr)).chain([definition.tag]);
        let mut tags = tags.filter(|&tag| tag != Tag::NONE).peekable();
        let nearest = tags.peek().copied().unwrap_or(Tag::NONE);
        let is_hidden = definition.tag != Tag::NONE && !(self.is_shown)(definition.tag);
        (nearest, if is_hidden { None } else { tags.find(|&tag| (self.is_shown)(tag)) })
    }

    /// The usage type of a local function of the definition with this index.
    pub(super) fn local_summary(
        &mut self,
        definition: usize,
        function: BinderId,
    ) -> Option<Summary> {
        let group = self.group_of(definition);
        let body = &self.analysis.used[definition].inferred.definition.body;
        let own = definition - group.first;
        let units = std::iter::once(own).chain(group.constraints.members[own].2.clone());
        let mut references = units.flat_map(|unit| &group.constraints.units[unit].references);
        let Callee::Local(unit) =
            references.find(|it| body[it.expr] == Expr::Local(function))?.callee
        else {
            return None;
        };
        let (mut quantified, mut ty) = (Vec::new(), &body[function].ty);
        while let TypeKind::Forall(variable, inner) = ty.kind() {
            quantified.push(*variable);
            ty = inner;
        }
        Some(Summary {
            quantified,
            ty: ty.clone(),
            constraints: group.solutions[unit].summary().clone(),
        })
    }
}

/// For each term, the one that it is part of.
fn parents(body: &Body) -> Vec<Option<ExprId>> {
    let mut parents = vec![None; body.expr_count()];
    for expr in body.descendants(body.root()) {
        body[expr].for_each_child(|child| parents[child.index()] = Some(expr));
    }
    parents
}
