//! Reusing the value of a variable that has been evaluated.
//!
//! Note [Evaluated values]
//!
//! After `case x of value`, the alternatives use `value` for `x`, and do not go back to the thunk.
//! Here the thunk behind `xs` is entered once and needs no update:
//!
//! ```text
//! f xs = case xs of { [] -> 0; _ -> length xs }
//! ```
//!
//! The programmer's `xs` is still demanded twice, so the later uses go through a *second name* with
//! the same tag, and reports say `many` of it.

use rustc_hash::FxHashMap;
use thunkwise_core::{BinderId, Body, Builder, Expr, ExprId, Tag, with_stack};

/// See Note [Evaluated values].
pub(crate) fn reuse_evaluated(body: Body) -> Body {
    let root = body.root();
    let mut pass = Pass { out: Builder::extend(body), values: FxHashMap::default() };
    pass.visit(root);
    pass.out.finish(root)
}

struct Pass {
    out: Builder,
    /// For each evaluated variable, the case binder and the second name, once one is needed.
    values: FxHashMap<BinderId, (BinderId, Option<BinderId>)>,
}

impl Pass {
    fn visit(&mut self, expr: ExprId) {
        match self.out.body()[expr] {
            Expr::Local(variable) => self.occurrence(expr, variable),
            Expr::Case { scrutinee, binder, ref alternatives, .. } => {
                let branches: Vec<_> = alternatives.iter().map(|it| it.body).collect();
                let variable = self.variable_under_casts(scrutinee);
                with_stack(|| {
                    self.visit(scrutinee);
                    branches.into_iter().for_each(|branch| self.branch(branch, variable, binder));
                });
            }
            ref other => {
                let mut children = Vec::new();
                other.for_each_child(|child| children.push(child));
                with_stack(|| children.into_iter().for_each(|child| self.visit(child)));
            }
        }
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
        let Some((_, second_name)) = self.values.get_mut(&variable) else { return };
        let second_name = *second_name.get_or_insert_with(|| {
            let original = self.out.body()[variable].clone();
            let copy = self.out.binder(original.name, original.ty, original.tag);
            self.out.binder_mut(copy).is_second_name = true;
            copy
        });
        self.out.replace(expr, Expr::Local(second_name));
    }

    fn branch(&mut self, branch: ExprId, evaluated: Option<BinderId>, value: BinderId) {
        let Some(variable) = evaluated else { return self.visit(branch) };
        let outer = self.values.insert(variable, (value, None));
        self.visit(branch);
        let inner = match outer {
            Some(outer) => self.values.insert(variable, outer),
            None => self.values.remove(&variable),
        };
        let Some((value, Some(binder))) = inner else { return };
        let (rest, tag) = (self.out.body()[branch].clone(), self.out.body().tag(branch));
        let body = self.out.add(rest, tag);
        let ty = self.out.body()[binder].ty.clone();
        let is_cast = ty != self.out.body()[value].ty;
        let mut value = self.out.local(value);
        if is_cast {
            value = self.out.cast(value, ty);
        }
        self.out.replace(branch, Expr::Let { binder, value, body });
        self.out.tagged(branch, Tag::NONE);
    }
}
