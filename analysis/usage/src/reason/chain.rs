//! Following constraints back through one unit and into the functions that it calls.

use rustc_hash::FxHashSet;
use thunkwise_core::{Expr, ExprId, Primitive, Tag, Usage, with_stack};
use thunkwise_solver::Var;

use super::frames::{Frame, nearest_tag};
use super::{Boundary, Explainer, Step, StepKind};
use crate::annotation::{Annotation, Level};
use crate::infer::{Callee, Origin, Site, Subject};

/// How many calls one reason looks into. A chain through a doubling program is exponential.
const MOST_CALLS: usize = 400;

/// Where following a variable back through one unit ends.
pub(super) enum End {
    /// At the uses or at a boundary: the reason is complete.
    Explained,
    /// At this parameter, which the unit's user raises.
    Parameter(usize),
}

pub(super) struct Chain<'e, 'a> {
    pub explainer: &'e mut Explainer<'a>,
    /// `Many` follows the `shared` variables, and `Once` the `used` ones.
    pub usage: Usage,
    pub steps: Vec<Step>,
    /// The outputs that are being explained: definition, unit, parameter.
    open: Vec<(usize, usize, usize)>,
    calls: usize,
}

impl<'e, 'a> Chain<'e, 'a> {
    pub fn new(explainer: &'e mut Explainer<'a>, usage: Usage) -> Chain<'e, 'a> {
        Chain { explainer, usage, steps: Vec::new(), open: Vec::new(), calls: 0 }
    }

    /// The variable of `annotation` that this chain is about.
    pub fn variable(&self, annotation: Annotation) -> Var {
        if self.usage == Usage::Many { annotation.shared } else { annotation.used }
    }

    /// Adds a step at `expr`, about `subject` or else the variable that stands there.
    pub fn push(
        &mut self,
        kind: StepKind,
        definition: usize,
        expr: ExprId,
        subject: Option<Subject>,
    ) {
        let analysis = self.explainer.analysis;
        let definition = &analysis.used[definition].inferred.definition;
        let body = &definition.body;
        let subject = subject.or(match body[body.erased(expr)] {
            Expr::Local(binder) => Some(Subject::Local(binder)),
            Expr::Global(name) => Some(Subject::Global(name)),
            _ => None,
        });
        let subject = subject.map(|subject| match subject {
            Subject::Local(binder) => (body[binder].name, body[binder].tag),
            Subject::Global(name) => {
                let used = analysis.index.get(&name).map(|&it| &analysis.used[it]);
                (name, used.map_or(Tag::NONE, |it| it.inferred.definition.tag))
            }
        });
        let tag = nearest_tag(body, expr).unwrap_or(definition.tag);
        let step = Step {
            kind,
            tag,
            definition: definition.tag,
            definition_name: definition.name,
            subject,
        };
        // What happens to a variable at a place says more than that it is passed on there.
        self.steps.pop_if(|last| last.kind == StepKind::Passed && last.tag == tag);
        self.steps.push(step);
    }

    /// Explains `site`, if it has this chain's usage in some variant of `definition`.
    pub fn site(&mut self, definition: usize, site: Site) -> bool {
        for variant in 0..self.explainer.analysis.used[definition].variants.len() {
            for frame in self.explainer.frames((definition, variant)) {
                let Some(&(_, found)) = frame.generated().sites.iter().find(|it| it.0 == site)
                else {
                    continue;
                };
                let variable = self.variable(found);
                if frame.values([found.used, variable]) == [Level::Many; 2] {
                    self.outwards(frame, variant, variable);
                    return true;
                }
            }
        }
        false
    }

    /// Explains a variable that is evaluated and then used again under a second name.
    pub fn second_name(&mut self, definition: usize, tag: Tag) -> bool {
        let body = &self.explainer.analysis.used[definition].inferred.definition.body;
        let occurrence = |is_second| {
            body.descendants(body.root()).find(|&expr| {
                matches!(body[expr], Expr::Local(it) if body[it].tag == tag && body[it].is_second_name == is_second)
            })
        };
        let Some(second) = occurrence(true) else { return false };
        self.push(StepKind::FirstUse, definition, occurrence(false).unwrap_or(second), None);
        self.push(StepKind::SecondUse, definition, second, None);
        true
    }

    /// Follows `variable` back as far as this unit and its callees go.
    pub fn follow(&mut self, frame: &Frame, mut variable: Var) -> End {
        let origins = &frame.generated().origins;
        let mut last =
            self.explainer.analysis.used[frame.definition].inferred.definition.body.root();
        let mut restarts = FxHashSet::from_iter([variable]);
        'trace: loop {
            // A recursive call's summary would explain an output by itself.
            let fresh =
                |step: &_| self.output(frame, step).is_none_or(|it| !self.open.contains(&it));
            let steps = frame.trace(variable, fresh).or_else(|| frame.trace(variable, |_| true));
            for step in steps.iter().flatten() {
                match origins[step.origin as usize] {
                    Origin::Bookkeeping => {}
                    Origin::Called(expr) | Origin::Returned(expr) => last = expr,
                    Origin::Evaluated(expr) if self.usage == Usage::Once => {
                        self.push(StepKind::OnlyUse, frame.definition, expr, None);
                        return End::Explained;
                    }
                    Origin::Evaluated(expr) | Origin::Passed(expr) => {
                        self.push(StepKind::Passed, frame.definition, expr, None);
                        last = expr;
                    }
                    Origin::Captured(subject, lambda) => {
                        self.push(StepKind::Captured, frame.definition, lambda, Some(subject));
                    }
                    Origin::UsedTwice(subject) => {
                        for (kind, used) in
                            [(StepKind::FirstUse, step.guard), (StepKind::SecondUse, step.from)]
                        {
                            let expr =
                                used.and_then(|used| occurrence(frame, used)).unwrap_or(last);
                            self.push(kind, frame.definition, expr, Some(subject));
                        }
                        return End::Explained;
                    }
                    Origin::Boundary(expr) => return self.boundary(frame.definition, expr),
                    Origin::Summary(reference) => match self.enter(frame, step, reference as usize)
                    {
                        Some(End::Explained) => return End::Explained,
                        Some(End::Parameter(parameter)) => {
                            let block = frame.generated().references[reference as usize].block;
                            if restarts.insert(block.offset(parameter as u32)) {
                                variable = block.offset(parameter as u32);
                                continue 'trace;
                            }
                        }
                        None => {}
                    },
                }
            }
            return match steps.map(|steps| steps.last().map_or(Some(variable), |step| step.from)) {
                Some(Some(input)) => End::Parameter(input.index()),
                _ => self.boundary(frame.definition, last),
            };
        }
    }

    /// The callee's output that `step` raises, if it raises one.
    fn output(
        &self,
        frame: &Frame,
        step: &thunkwise_solver::Step,
    ) -> Option<(usize, usize, usize)> {
        let Origin::Summary(reference) = frame.generated().origins[step.origin as usize] else {
            return None;
        };
        let reference = &frame.generated().references[reference as usize];
        let parameter = step.to.index().checked_sub(reference.block.index())?;
        let (definition, unit) = match reference.callee {
            Callee::Global(name) => (*self.explainer.analysis.index.get(&name)?, usize::MAX),
            Callee::Local(unit) => (frame.definition, unit),
        };
        (parameter < reference.parameter_count as usize).then_some((definition, unit, parameter))
    }

    /// Looks into the call whose summary gives `step`.
    fn enter(
        &mut self,
        frame: &Frame,
        step: &thunkwise_solver::Step,
        reference: usize,
    ) -> Option<End> {
        let called = &frame.generated().references[reference];
        if let Callee::Global(name) = called.callee
            && self.explainer.analysis.imported.summary(name).is_some()
        {
            self.push(StepKind::Boundary(Boundary::Import), frame.definition, called.expr, None);
            return Some(End::Explained);
        }
        let output = self.output(frame, step).filter(|it| !self.open.contains(it))?;
        let is_last_chance = step.from.is_none();
        self.calls += 1;
        if self.calls > MOST_CALLS && !is_last_chance {
            return None;
        }
        let reference = &frame.generated().references[reference];
        let callee = self.explainer.callee(frame, reference)?;
        self.push(StepKind::Enters, frame.definition, reference.expr, None);
        let entered = self.steps.len();
        self.open.push(output);
        let end = with_stack(|| self.follow(&callee, callee.parameter(output.2)));
        self.open.pop();
        // A function that only hands the value back needs no more words than its name.
        if matches!(end, End::Parameter(_))
            && self.steps[entered..].iter().all(|it| it.kind != StepKind::Captured)
        {
            self.steps.truncate(entered);
        }
        Some(end)
    }

    fn boundary(&mut self, definition: usize, expr: ExprId) -> End {
        let boundary = match self.explainer.analysis.used[definition].inferred.definition.body[expr]
        {
            Expr::Primitive { primitive: Primitive::Raise | Primitive::Catch, .. } => {
                Boundary::Exception
            }
            Expr::Primitive { .. } => Boundary::MutableCell,
            Expr::Opaque { .. } => Boundary::Opaque,
            _ => Boundary::Any,
        };
        self.push(StepKind::Boundary(boundary), definition, expr, None);
        End::Explained
    }
}

/// An occurrence whose demand raises `used`.
fn occurrence(frame: &Frame, used: Var) -> Option<ExprId> {
    let steps =
        frame.trace(used, |_| true).or_else(|| frame.in_any_context().trace(used, |_| true))?;
    steps.iter().find_map(|step| match frame.generated().origins[step.origin as usize] {
        Origin::Evaluated(expr) | Origin::Passed(expr) => Some(expr),
        _ => None,
    })
}
