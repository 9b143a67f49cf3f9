//! Sets of variables, and those that each term mentions.

use thunkwise_core::{BinderId, Body, Expr, ExprId};

/// A small sorted set.
#[derive(Clone, PartialEq, Eq, Debug, Default)]
pub(crate) struct Variables(Vec<BinderId>);

impl Variables {
    pub fn one(variable: BinderId) -> Variables {
        Variables(vec![variable])
    }

    /// The variables and join points that `expr` mentions and does not bind.
    pub fn free_in(body: &Body, expr: ExprId) -> Variables {
        let (mut mentioned, mut bound) = (Vec::new(), Vec::new());
        for expr in body.descendants(expr) {
            mentioned.extend(mention(&body[expr]));
            body[expr].for_each_binder(|binder| bound.push(binder));
        }
        bound.sort_unstable();
        mentioned.retain(|it| bound.binary_search(it).is_err());
        mentioned.sort_unstable();
        mentioned.dedup();
        Variables(mentioned)
    }

    pub fn as_slice(&self) -> &[BinderId] {
        &self.0
    }

    pub fn contains(&self, variable: BinderId) -> bool {
        self.0.binary_search(&variable).is_ok()
    }

    /// Takes `variable` out, and says whether it was there.
    pub fn remove(&mut self, variable: BinderId) -> bool {
        self.0.binary_search(&variable).map(|index| self.0.remove(index)).is_ok()
    }

    pub fn add_all(&mut self, other: &Variables) {
        if !other.0.is_empty() {
            self.0.extend_from_slice(&other.0);
            self.0.sort();
            self.0.dedup();
        }
    }

    pub fn keep_common(&mut self, other: &Variables) {
        self.0.retain(|&it| other.contains(it));
    }
}

fn mention(expr: &Expr) -> Option<BinderId> {
    match *expr {
        Expr::Local(binder) | Expr::Jump { label: binder, .. } => Some(binder),
        _ => None,
    }
}

/// The free variables of every term of a body.
pub(crate) struct FreeVariables(Vec<Variables>);

impl FreeVariables {
    pub fn of(body: &Body) -> FreeVariables {
        let mut table = vec![Variables::default(); body.expr_count()];
        let parents_first: Vec<_> = body.descendants(body.root()).collect();
        for &expr in parents_first.iter().rev() {
            let mut free = mention(&body[expr]).map(Variables::one).unwrap_or_default();
            body[expr].for_each_child(|child| free.add_all(&table[child.index()]));
            body[expr].for_each_binder(|binder| _ = free.remove(binder));
            table[expr.index()] = free;
        }
        FreeVariables(table)
    }

    pub fn at(&self, expr: ExprId) -> &Variables {
        &self.0[expr.index()]
    }
}
