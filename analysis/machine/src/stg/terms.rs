//! From Core to STG: terms that are evaluated.

use thunkwise_core::{
    self as core, Allocation, BinderId, Expr, ExprId, Name, Operand, Primitive, Type, TypeKind,
    Verdict, name,
};

use super::occurrences::Occurrence;
use super::translate::Translator;
use super::{
    Action, Alternative, Atom, JoinId, JoinPoint, Object, Pattern, Term, TermId, Variable,
};
use crate::SiteKind;
use crate::primitives::Scalar;

/// What becomes of the value of a term.
#[derive(Clone, Copy)]
pub(super) enum Continuation {
    Return,
    /// It is passed to a join point.
    Jump(JoinId),
    /// It is a `Bool` that chooses between two join points.
    Branch([JoinId; 2]),
}

/// A term that lacks what follows it.
pub(super) enum Step {
    Let(Variable, Object),
    LetRec(Vec<(Variable, Object)>),
    Bind(Variable, Action),
    /// What follows is in the scope of the join point.
    Join(JoinId),
    /// What follows is the body of the join point, to which the term jumps.
    Before(JoinId, TermId),
}

impl Translator<'_> {
    /// The term that takes `steps`, evaluates `expr` and gives its value to `next`.
    pub(super) fn block(
        &mut self,
        expr: ExprId,
        next: Continuation,
        mut steps: Vec<Step>,
    ) -> TermId {
        let evaluated_before = self.evaluated_here.len();
        let last = self.within(expr, |this| this.tail(expr, next, &mut steps));
        for variable in self.evaluated_here.drain(evaluated_before..) {
            self.out.values[variable.index()] = None;
        }
        self.assemble(steps, last)
    }

    fn assemble(&mut self, steps: Vec<Step>, last: Term) -> TermId {
        let stg = &mut self.out.stg;
        steps.into_iter().rfold(TermId::push(stg, last), |body, step| {
            let term = match step {
                Step::Let(binder, object) => Term::Let { binder, object, body },
                Step::LetRec(bindings) => Term::LetRec { bindings, body },
                Step::Bind(binder, action) => Term::Bind { binder, action, body, handler: None },
                Step::Join(point) => Term::Join { point, body },
                Step::Before(point, first) => {
                    stg.joins[point.index()].body = body;
                    Term::Join { point, body: first }
                }
            };
            TermId::push(stg, term)
        })
    }

    fn tail(&mut self, mut expr: ExprId, next: Continuation, steps: &mut Vec<Step>) -> Term {
        loop {
            expr = match self.enter(expr) {
                Expr::Let { binder, value, body } => {
                    self.bind_lazy(*binder, *value, steps);
                    *body
                }
                Expr::LetRec { bindings, body } => {
                    steps.push(self.bind_recursive(bindings));
                    *body
                }
                Expr::Join { label, parameters, value, body } => {
                    let (parameters, counters) = self.parameters(parameters);
                    let value = self.block(*value, next, counters);
                    let point = self.join_point(parameters, value);
                    self.labels.insert(*label, point);
                    steps.push(Step::Join(point));
                    *body
                }
                Expr::Jump { label, arguments } => {
                    let Some(&point) = self.labels.get(label) else { return Term::Opaque };
                    return Term::Jump { point, arguments: self.all_lazy(arguments, steps) };
                }
                Expr::Case { scrutinee, binder, alternatives, .. } => {
                    if let Some(branches) = self.branches(*scrutinee, *binder, alternatives) {
                        let points = branches.map(|branch| {
                            let body = self.block(branch, next, Vec::new());
                            self.join_point(Vec::new(), body)
                        });
                        steps.extend(points.map(Step::Join));
                        return self.within(*scrutinee, |this| {
                            this.tail(*scrutinee, Continuation::Branch(points), steps)
                        });
                    }
                    let value = self.strict(*scrutinee, self.body[*binder].name, steps);
                    self.bind(*binder, value, steps);
                    match &alternatives[..] {
                        [core::Alternative { pattern: core::Pattern::Default, body }] => *body,
                        _ => return self.matching(value, *binder, alternatives, next),
                    }
                }
                Expr::Primitive { primitive: Primitive::Catch, operands, .. } => {
                    return self.catch(operands, next, steps);
                }
                Expr::Opaque { .. } => return Term::Opaque,
                _ => {
                    return match self.action(expr, steps) {
                        Ok(action) => self.deliver_action(action, next, steps),
                        Err(value) => self.deliver(value, next),
                    };
                }
            };
        }
    }

    /// A reference to the value of `expr`, which `steps` compute.
    fn strict(&mut self, expr: ExprId, name: Name, steps: &mut Vec<Step>) -> Atom {
        if self.has_control_flow(expr) {
            let result = self.variable(name, true);
            let point = self.join_point(vec![result], TermId(0));
            steps
                .push(Step::Before(point, self.block(expr, Continuation::Jump(point), Vec::new())));
            return Atom::Variable(result);
        }
        match self.within(expr, |this| this.action(expr, steps)) {
            Err(value) => value,
            Ok(action) => {
                let result = self.variable(name, true);
                // Later demands on the same variable would find this value: only counting needs them.
                if let Action::Evaluate { value: Atom::Variable(source), .. } = action
                    && !self.out.stg.verifies
                {
                    self.out.values[source.index()] = Some(Atom::Variable(result));
                    self.evaluated_here.push(source);
                }
                steps.push(Step::Bind(result, action));
                Atom::Variable(result)
            }
        }
    }

    fn has_control_flow(&self, expr: ExprId) -> bool {
        match &self.body[self.body.erased(expr)] {
            Expr::Apply { .. } => false,
            Expr::Primitive { primitive, .. } => *primitive == Primitive::Catch,
            _ => self.body.allocation(expr) == Allocation::Thunk,
        }
    }

    /// What computes `expr`, which has no control flow; or its value, if that is at hand.
    fn action(&mut self, expr: ExprId, steps: &mut Vec<Step>) -> Result<Action, Atom> {
        let body = self.body;
        match &body[body.erased(expr)] {
            Expr::Apply { .. } => {
                let (mut head, mut arguments) = (expr, Vec::new());
                while let Expr::Apply { function, arguments: more } = &body[body.erased(head)] {
                    arguments.extend(more.iter().rev());
                    head = *function;
                }
                arguments.reverse();
                let function =
                    self.atom(head).unwrap_or_else(|| self.strict(head, name!("f"), steps));
                let arguments = self.all_lazy(&arguments, steps);
                Ok(Action::Apply { function, arguments, at: self.within(head, Self::use_here) })
            }
            Expr::Primitive { primitive, operands, .. } => {
                let operand = |(&expr, role)| match role {
                    Operand::Strict => self.strict(expr, name!("v"), steps),
                    _ => self.lazy(expr, steps),
                };
                let operands = operands.iter().zip(primitive.operands()).map(operand).collect();
                let site = self.site(SiteKind::Primitive(body.erased(expr)), None, Verdict::MANY);
                Ok(Action::Primitive { primitive: *primitive, operands, site })
            }
            _ => {
                let value = self.lazy(expr, steps);
                match self.value_of(value) {
                    Some(value) => Err(value),
                    None => Ok(Action::Evaluate { value, at: self.use_here() }),
                }
            }
        }
    }

    fn all_lazy(&mut self, exprs: &[ExprId], steps: &mut Vec<Step>) -> Vec<Atom> {
        exprs.iter().map(|&expr| self.lazy(expr, steps)).collect()
    }

    fn deliver_action(
        &mut self,
        action: Action,
        next: Continuation,
        steps: &mut Vec<Step>,
    ) -> Term {
        if matches!(next, Continuation::Return) {
            return Term::Tail(action);
        }
        let result = self.variable(name!("v"), true);
        steps.push(Step::Bind(result, action));
        self.deliver(Atom::Variable(result), next)
    }

    fn deliver(&mut self, value: Atom, next: Continuation) -> Term {
        let jump = |point| Term::Jump { point, arguments: Vec::new() };
        match next {
            Continuation::Return => Term::Return(value),
            Continuation::Jump(point) => Term::Jump { point, arguments: vec![value] },
            Continuation::Branch(points) => {
                if let Atom::Literal(literal) = value
                    && let Scalar::Int(index @ (0 | 1)) = self.out.stg[literal]
                {
                    return jump(points[index as usize]);
                }
                let alternative = |index: u32| Alternative {
                    pattern: Pattern::Constructor(
                        self.constructor(name!("Bool"), index),
                        Vec::new(),
                    ),
                    body: TermId::push(&mut self.out.stg, jump(points[index as usize])),
                };
                Term::Match { value, alternatives: [0, 1].map(alternative).into(), default: None }
            }
        }
    }

    /// What follows `False` and `True`, if the case is an `if` on a condition like `a && b`.
    fn branches(
        &self,
        scrutinee: ExprId,
        binder: BinderId,
        alternatives: &[core::Alternative],
    ) -> Option<[ExprId; 2]> {
        let [first, second] = alternatives else { return None };
        let core::Pattern::Constructor { constructor, .. } = first.pattern else { return None };
        let is_condition = self.body[binder].ty == Type::bool()
            && self.occurrences[binder.index()] == Occurrence::None
            && self.has_control_flow(scrutinee);
        let (first, second) = (first.body, second.body);
        is_condition.then_some(if constructor == 0 { [first, second] } else { [second, first] })
    }

    fn matching(
        &mut self,
        value: Atom,
        binder: BinderId,
        all: &[core::Alternative],
        next: Continuation,
    ) -> Term {
        let data = match self.body[binder].ty.kind() {
            TypeKind::Data(name, _) => *name,
            _ => name!("?"),
        };
        let (mut alternatives, mut default) = (Vec::new(), None);
        for alternative @ core::Alternative { pattern, body } in all {
            let release = self.release(alternative, value);
            let (fields, counters) = self.parameters(pattern.fields());
            let body = self.block(*body, next, counters);
            self.out.stg.cells.releases.extend(release.map(|it| (body, it)));
            let pattern = match pattern {
                core::Pattern::Constructor { constructor, .. } => {
                    Pattern::Constructor(self.constructor(data, *constructor), fields)
                }
                core::Pattern::Literal(literal) => Pattern::Literal(self.literal(literal.into())),
                _ => {
                    default = Some(body);
                    break;
                }
            };
            alternatives.push(Alternative { pattern, body });
        }
        Term::Match { value, alternatives, default }
    }

    fn catch(&mut self, operands: &[ExprId], next: Continuation, steps: &mut Vec<Step>) -> Term {
        let &[action, handler, token] = operands else { return Term::Opaque };
        let token = self.strict(token, name!("v"), steps);
        let (action, handler) = (self.lazy(action, steps), self.lazy(handler, steps));
        let (binder, at) = (self.variable(name!("result"), false), self.use_here());
        let result = Atom::Variable(binder);

        let mut recovery = Vec::new();
        let recover = Action::Apply { function: handler, arguments: vec![result, token], at };
        let recovered = self.deliver_action(recover, next, &mut recovery);
        let handler = Some(self.assemble(recovery, recovered));
        let returned = self.deliver(result, next);
        let body = self.assemble(Vec::new(), returned);
        let action = Action::Apply { function: action, arguments: vec![token], at };
        Term::Bind { binder, action, body, handler }
    }

    fn join_point(&mut self, parameters: Vec<Variable>, body: TermId) -> JoinId {
        JoinId::push(&mut self.out.stg, JoinPoint { parameters, body })
    }
}
