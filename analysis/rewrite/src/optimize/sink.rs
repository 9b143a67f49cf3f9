//! Sinking a binding into the branches or the thunk that use it, so that no other path builds it.

use thunkwise_core::{BinderId, Body, Builder, Expr, ExprId, with_stack};

use super::Workbench;
use super::terms::{self, FreeVariables, Variables};

/// The largest value that is copied into several branches.
const LARGEST_COPIED: usize = 30;

pub(super) fn run(bench: &mut Workbench) {
    bench.edit_each(|_, definition, out| {
        let body = &definition.body;
        Sinker { body, free: FreeVariables::of(body), out }.visit(body.root(), Vec::new());
    });
}

/// A `let` on its way down.
#[derive(Clone)]
struct Sinking {
    binder: BinderId,
    value: ExprId,
    free: Variables,
    /// Whether it may go into several branches, and whether it has.
    is_small: bool,
    is_copied: bool,
    /// See Note [Selectors stay].
    is_fixed: bool,
}

struct Sinker<'a> {
    body: &'a Body,
    free: FreeVariables,
    out: &'a mut Builder,
}

impl Sinker<'_> {
    /// Rewrites `expr`, which is evaluated, under `bindings`, outermost first.
    fn visit(&mut self, expr: ExprId, mut bindings: Vec<Sinking>) {
        let body = self.body;
        with_stack(|| match &body[expr] {
            &Expr::Let { binder, value, body: rest } => {
                let is_thunk = terms::is_thunk(body, value);
                let (inside, mut free) = self.take_private(&mut bindings, value, rest, is_thunk);
                self.visit(value, inside);
                free.add_all(self.free.at(value));
                let is_small = terms::is_within(self.out.body(), value, LARGEST_COPIED);
                let is_fixed = terms::is_selector(body, value);
                bindings.push(Sinking {
                    binder,
                    value,
                    free,
                    is_small,
                    is_copied: false,
                    is_fixed,
                });
                self.visit(rest, bindings);
                terms::put(self.out, expr, rest);
            }
            Expr::Case { scrutinee, alternatives, .. } => {
                let branches: Vec<_> = alternatives.iter().map(|it| it.body).collect();
                self.share_out(expr, bindings, Variables::default(), &[*scrutinee], &branches);
            }
            &Expr::Join { value, body: rest, .. } => {
                self.share_out(expr, bindings, Variables::default(), &[value, rest], &[]);
            }
            Expr::Local(variable) => {
                self.share_out(expr, bindings, Variables::one(*variable), &[], &[]);
            }
            other => {
                let lazy = terms::lazy_children(other);
                let is_open = !matches!(other, Expr::LetRec { .. });
                let (thunks, rest): (Vec<_>, Vec<_>) = terms::children(other)
                    .into_iter()
                    .partition(|it| is_open && lazy.contains(it) && terms::is_thunk(body, *it));
                rest.iter().for_each(|&child| self.visit(child, Vec::new()));
                let mut needed = Variables::default();
                rest.iter().for_each(|&child| needed.add_all(self.free.at(child)));
                self.share_out(expr, bindings, needed, &thunks, &[]);
            }
        });
    }

    /// Takes out the bindings that only `value` needs, if it can hold them. Also gives what those
    /// mention.
    fn take_private(
        &self,
        bindings: &mut Vec<Sinking>,
        value: ExprId,
        rest: ExprId,
        can_hold: bool,
    ) -> (Vec<Sinking>, Variables) {
        let (mut private, mut wanted) = (Vec::new(), self.free.at(value).clone());
        for index in (0..bindings.len()).rev().filter(|_| can_hold) {
            let Sinking { binder, is_fixed, .. } = bindings[index];
            if !is_fixed
                && wanted.contains(binder)
                && !self.free.at(rest).contains(binder)
                && bindings[index..].iter().all(|it| !it.free.contains(binder))
            {
                wanted.add_all(&bindings[index].free);
                private.insert(0, bindings.remove(index));
            }
        }
        (private, wanted)
    }

    /// Sends each binding to the one of `parts` that needs it or to the `branches` that do, and puts
    /// the others around `expr`. What is `needed` stays.
    fn share_out(
        &mut self,
        expr: ExprId,
        bindings: Vec<Sinking>,
        mut needed: Variables,
        parts: &[ExprId],
        branches: &[ExprId],
    ) {
        let destination = |&child: &ExprId| (child, self.free.at(child).clone(), Vec::new());
        let mut all: Vec<_> = parts.iter().chain(branches).map(destination).collect();
        let mut staying = Vec::new();
        for mut binding in bindings.into_iter().rev() {
            let users: Vec<_> =
                (0..all.len()).filter(|&it| all[it].1.contains(binding.binder)).collect();
            let is_split = users.len() > 1;
            let may_split = || binding.is_small && !binding.is_copied && users[0] >= parts.len();
            if needed.contains(binding.binder) || binding.is_fixed || is_split && !may_split() {
                needed.add_all(&binding.free);
                staying.push(binding);
                continue;
            }
            binding.is_copied |= is_split;
            for user in users {
                all[user].1.add_all(&binding.free);
                all[user].2.insert(0, binding.clone());
            }
        }
        for (child, _, bindings) in all {
            self.visit(child, bindings);
        }
        for Sinking { binder, value, is_copied, .. } in staying {
            terms::wrap(self.out, expr, |out, rest| {
                let bound = out.let_lazy(binder, value, rest);
                if is_copied { terms::duplicate(out, bound) } else { bound }
            });
        }
    }
}
