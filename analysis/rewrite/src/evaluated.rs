//! Reusing the value of a variable that has been evaluated.
//!
//! Note [Evaluated values]
//!
//! After `case x of value`, compiled code uses `value` for `x`, and does not go back to the thunk.
//! The same holds for a variable that a test hands to a primitive. The thunks behind `xs` and `n`
//! are entered once here, and need no update:
//!
//! ```text
//! f xs n = case xs of { [] -> 0; _ -> if n > 0 then n else length xs }
//! ```
//!
//! The programmer's `xs` is still demanded twice, and so is whatever was passed for it. Verdicts on
//! the result of this pass are for the code that runs, and never for reports.

use rustc_hash::FxHashMap;
use thunkwise_core::{
    Alternative, BinderId, Body, Builder, Definition, Expr, ExprId, Operand, Pattern, Program, Tag,
    with_stack,
};

/// `program`, with each use of an evaluated variable replaced by its value.
pub fn reuse_evaluated(program: &Program) -> Program {
    let mut result = program.clone();
    for definition in program.definitions() {
        let mut copy = Definition::clone(definition);
        copy.body = Pass::run(copy.body);
        result.define(copy);
    }
    result
}

struct Pass {
    out: Builder,
    /// The case binder that holds the value of each evaluated variable.
    values: FxHashMap<BinderId, BinderId>,
    /// How often each of the original's variables occurs; 0 for one that is bound to a value.
    occurrences: Vec<u32>,
}

impl Pass {
    fn run(body: Body) -> Body {
        let (root, mut occurrences) = (body.root(), vec![0; body.binder_count()]);
        let mut case_binders = Vec::new();
        for expr in body.descendants(root) {
            match body[expr] {
                Expr::Local(variable) => occurrences[variable.index()] += 1,
                Expr::Case { binder, .. } => case_binders.push(binder),
                _ => {}
            }
        }
        case_binders.into_iter().for_each(|binder| occurrences[binder.index()] = 0);
        let mut pass = Pass { out: Builder::extend(body), values: Default::default(), occurrences };
        pass.visit(root);
        pass.out.finish(root)
    }

    fn visit(&mut self, expr: ExprId) {
        self.evaluate_operand_first(expr);
        let mut children = Vec::new();
        self.out.body()[expr].for_each_child(|child| children.push(child));
        with_stack(|| match self.out.body()[expr] {
            Expr::Local(variable) => self.occurrence(expr, variable),
            Expr::Case { scrutinee, binder, .. } => {
                let variable = self.variable_under_casts(scrutinee).filter(|&it| self.gains(it));
                self.visit(scrutinee);
                self.values.extend(variable.map(|variable| (variable, binder)));
                children[1..].iter().for_each(|&branch| self.visit(branch));
                variable.map(|variable| self.values.remove(&variable));
            }
            _ => children.into_iter().for_each(|child| self.visit(child)),
        });
    }

    /// Whether `variable` may still be a thunk here, and has another occurrence.
    fn gains(&self, variable: BinderId) -> bool {
        self.occurrences.get(variable.index()).is_some_and(|&count| count > 1)
            && !self.values.contains_key(&variable)
    }

    fn variable_under_casts(&self, mut expr: ExprId) -> Option<BinderId> {
        loop {
            match self.out.body()[expr] {
                Expr::Cast { value, .. } => expr = value,
                Expr::Local(variable) => return Some(variable),
                _ => return None,
            }
        }
    }

    fn occurrence(&mut self, expr: ExprId, variable: BinderId) {
        let Some(&value) = self.values.get(&variable) else { return };
        let ty = self.out.body()[variable].ty.clone();
        let replacement = match ty == self.out.body()[value].ty {
            true => Expr::Local(value),
            false => Expr::Cast { value: self.out.local(value), ty },
        };
        self.out.replace(expr, replacement);
    }

    /// Turns `case x > 0 of ...` into `case x of x' -> case x > 0 of ...`, so that `x` has a value.
    fn evaluate_operand_first(&mut self, expr: ExprId) {
        let case @ Expr::Case { scrutinee, ty, .. } = &self.out.body()[expr] else { return };
        let mut first = None;
        if self.variable_under_casts(*scrutinee).is_none() {
            self.runs_through(*scrutinee, &mut first, 0);
        }
        let Some(variable) = first else { return };
        let (case, ty, original) = (case.clone(), ty.clone(), self.out.body()[variable].clone());
        let body = self.out.add(case, Tag::NONE);
        let binder = self.out.binder(original.name, original.ty, Tag::NONE);
        let (scrutinee, pattern) = (self.out.local(variable), Pattern::Default);
        let alternatives = vec![Alternative { pattern, body }];
        self.out.replace(expr, Expr::Case { scrutinee, binder, alternatives, ty });
    }

    /// Follows the evaluation of `expr` up to the `first` variable that gains from being evaluated
    /// beforehand. Tells whether it came to the end without calling or forcing anything, so that the
    /// order of evaluation is kept.
    fn runs_through(&self, expr: ExprId, first: &mut Option<BinderId>, depth: u32) -> bool {
        const DEEPEST: u32 = 8;
        match &self.out.body()[expr] {
            _ if depth > DEEPEST => false,
            Expr::Literal(_) => true,
            Expr::Local(variable) if self.gains(*variable) => {
                *first = Some(*variable);
                false
            }
            Expr::Local(variable) => {
                self.values.contains_key(variable) || self.occurrences[variable.index()] == 0
            }
            Expr::Cast { value, .. } => self.runs_through(*value, first, depth + 1),
            Expr::Primitive { primitive, operands, .. }
                if primitive.operands().all(|mode| mode == Operand::Strict) =>
            {
                operands.iter().all(|&it| self.runs_through(it, first, depth + 1))
                    && !primitive.has_effect()
            }
            Expr::Case { scrutinee, .. } => {
                self.runs_through(*scrutinee, first, depth + 1);
                false
            }
            _ => false,
        }
    }
}
