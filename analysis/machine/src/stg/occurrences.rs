//! How the variables of a definition occur in it.

use thunkwise_core::{Body, Expr};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Occurrence {
    None,
    /// In one place, which evaluates it and is under no lambda that its binder is not under.
    OneDemand,
    Other,
}

/// How each binder of `body` occurs.
pub(super) fn occurrences(body: &Body) -> Vec<Occurrence> {
    let mut found = vec![Occurrence::None; body.binder_count()];
    let (mut depths, mut is_lazy) = (vec![0; body.binder_count()], vec![false; body.expr_count()]);
    let mut pending = vec![(body.root(), 0u32)];
    while let Some((expr, mut depth)) = pending.pop() {
        let form = &body[expr];
        if let Expr::Local(binder) = form {
            let is_only_demand = found[binder.index()] == Occurrence::None
                && depths[binder.index()] == depth
                && !is_lazy[expr.index()];
            found[binder.index()] =
                if is_only_demand { Occurrence::OneDemand } else { Occurrence::Other };
        }
        depth += u32::from(matches!(form, Expr::Lambda { .. }));
        form.for_each_binder(|binder| depths[binder.index()] = depth);
        form.for_each_lazy_child(|child| is_lazy[body.erased(child).index()] = true);
        form.for_each_child(|child| pending.push((child, depth)));
    }
    found
}
