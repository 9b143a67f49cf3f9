//! Following constraints back through one unit.

use rustc_hash::FxHashSet;
use thunkwise_core::{Expr, ExprId, Primitive, Tag, Usage};
use thunkwise_solver::Var;

use super::calls::{Call, Detour, Passage};
use super::frames::Frame;
use super::{Boundary, Explainer, Step, StepKind};
use crate::annotation::{Annotation, Level};
use crate::infer::{Callee, Origin, Site, Subject};

/// Where following a variable back through one unit ends.
#[derive(Clone, Copy)]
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
    /// The passages that are being explained.
    pub open: FxHashSet<Passage>,
    /// How often a passage has led nowhere.
    pub dead_ends: usize,
}

impl<'e, 'a> Chain<'e, 'a> {
    pub fn new(explainer: &'e mut Explainer<'a>, usage: Usage) -> Chain<'e, 'a> {
        Chain { explainer, usage, steps: Vec::new(), open: FxHashSet::default(), dead_ends: 0 }
    }

    /// The steps. What happens at a place says more than that something is passed on there.
    pub fn finish(self) -> Vec<Step> {
        let mut steps: Vec<Step> = Vec::with_capacity(self.steps.len());
        for step in self.steps {
            steps.pop_if(|last| last.kind == StepKind::Passed && last.tag == step.tag);
            steps.push(step);
        }
        steps
    }

    /// Adds a step at `expr`, about `subject` or else the variable that stands there.
    pub fn push(&mut self, kind: StepKind, index: usize, expr: ExprId, subject: Option<Subject>) {
        let analysis = self.explainer.analysis;
        let definition = &analysis.used[index].inferred.definition;
        let body = &definition.body;
        let subject = subject.or(match body[body.erased(expr)] {
            Expr::Local(binder) => Some(Subject::Local(binder)),
            Expr::Global(name) => Some(Subject::Global(name)),
            _ => None,
        });
        let subject = subject.map(|subject| match subject {
            Subject::Local(binder) => (body[binder].name, body[binder].tag),
            Subject::Global(name) => {
                let used = analysis.graph.position(name).map(|it| &analysis.used[it]);
                (name, used.map_or(Tag::NONE, |it| it.inferred.definition.tag))
            }
        });
        let (tag, shown_at) = self.explainer.tags_around(index, expr);
        self.steps.push(Step {
            kind,
            tag,
            shown_at,
            definition: definition.tag,
            definition_name: definition.name,
            subject,
            through: None,
        });
    }

    /// Explains `site`, if it has this chain's usage in some variant of `definition`.
    pub fn site(&mut self, definition: usize, site: Site) -> bool {
        for variant in 0..self.explainer.analysis.used[definition].variants.len() {
            for frame in self.explainer.frames((definition, variant)).iter() {
                let found = frame.generated().sites.iter().filter(|it| it.0 == site);
                for &(_, Annotation { used, shared }) in found {
                    let variable = if self.usage == Usage::Many { shared } else { used };
                    if frame.values([used, variable]) == [Level::Many; 2] {
                        self.outwards(frame.clone(), variant, variable);
                        return true;
                    }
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

    /// Follows `variable` back as far as this unit and its callees go. A reason that holds for
    /// every caller is preferred to one that depends on them.
    pub fn explain(&mut self, frame: &Frame, variable: Var) -> Option<End> {
        let alone = (self.usage == Usage::Many).then(|| frame.without_sharing());
        let found = alone.and_then(|alone| self.follow(&alone, variable));
        found.or_else(|| self.follow(frame, variable)).or_else(|| {
            self.stop_looking_into_calls();
            self.follow(frame, variable)
        })
    }

    /// As [`Self::explain`], by the shortest way. If there is none, it adds no steps.
    ///
    /// A call stands for any number of steps, so a way without calls is best, and then one without
    /// recursion.
    pub fn follow(&mut self, frame: &Frame, variable: Var) -> Option<End> {
        let known = self.steps.len();
        // A call's two steps may each be shared with another passage, which must stay open.
        for half in [0, 1] {
            let mut avoided = Vec::new();
            for allowed in [Detour::None, Detour::Call, Detour::Recursion] {
                while let Some(trace) = frame.trace(variable, |step| {
                    self.detour(frame, step) <= allowed && !avoided.contains(&(step.to, step.from))
                }) {
                    match self.retrace(frame, variable, &trace) {
                        Ok(end) => return Some(end),
                        Err(steps) => avoided.push((steps[half].to, steps[half].from)),
                    }
                    self.steps.truncate(known);
                }
            }
            if avoided.is_empty() {
                break;
            }
        }
        None
    }

    /// Adds the steps that a trace stands for, or gives the part of it that leads nowhere.
    fn retrace(
        &mut self,
        frame: &Frame,
        variable: Var,
        trace: &[thunkwise_solver::Step],
    ) -> Result<End, [thunkwise_solver::Step; 2]> {
        let definition = frame.definition;
        let mut last = self.explainer.analysis.used[definition].inferred.definition.body.root();
        let mut rest = trace.iter().copied();
        while let Some(step) = rest.next() {
            match frame.generated().origins[step.origin as usize] {
                Origin::Bookkeeping => {}
                Origin::Called(expr) | Origin::Returned(expr) => last = expr,
                Origin::Evaluated(expr) if self.usage == Usage::Once => {
                    self.push(StepKind::OnlyUse, definition, expr, None);
                    return Ok(End::Explained);
                }
                Origin::Evaluated(expr) | Origin::Passed(expr) => {
                    self.push(StepKind::Passed, definition, expr, None);
                    last = expr;
                }
                Origin::Captured(subject, lambda) => {
                    self.push(StepKind::Captured, definition, lambda, Some(subject));
                }
                Origin::UsedTwice(subject) => {
                    for (kind, used) in
                        [(StepKind::FirstUse, step.guard), (StepKind::SecondUse, step.from)]
                    {
                        let expr = used.and_then(|used| occurrence(frame, used));
                        self.push_use(kind, frame, expr.unwrap_or(last), subject);
                    }
                    return Ok(End::Explained);
                }
                Origin::Boundary(expr) => return Ok(self.boundary(definition, expr)),
                Origin::Summary(number) => {
                    let call =
                        Call::new(&frame.generated().references[number as usize], step, &mut rest);
                    if let End::Explained =
                        self.enter(frame, &call).ok_or([step, call.last_step])?
                    {
                        return Ok(End::Explained);
                    }
                }
            }
        }
        Ok(match trace.last().map_or(Some(variable), |step| step.from) {
            Some(input) => End::Parameter(input.index()),
            None => self.boundary(definition, last),
        })
    }

    /// Adds a use of `subject`, which may be a call of a local function that captures it.
    fn push_use(&mut self, kind: StepKind, frame: &Frame, expr: ExprId, subject: Subject) {
        self.push(kind, frame.definition, expr, Some(subject));
        let body = &self.explainer.analysis.used[frame.definition].inferred.definition.body;
        let mut references = frame.generated().references.iter();
        if let (Expr::Local(function), Some(step)) = (&body[expr], self.steps.last_mut())
            && subject != Subject::Local(*function)
            && references.any(|it| it.expr == expr && matches!(it.callee, Callee::Local(_)))
        {
            step.through = Some((body[*function].name, body[*function].tag));
        }
    }

    fn boundary(&mut self, definition: usize, expr: ExprId) -> End {
        let body = &self.explainer.analysis.used[definition].inferred.definition.body;
        let boundary = match body[expr] {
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
    let steps = frame.in_any_context().trace(used, |_| true)?;
    steps.iter().find_map(|step| match frame.generated().origins[step.origin as usize] {
        Origin::Evaluated(expr) | Origin::Passed(expr) => Some(expr),
        _ => None,
    })
}
