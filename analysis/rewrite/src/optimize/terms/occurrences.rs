//! Where each variable is written, as opposed to how often it is demanded.

use std::ops::{Index, Range};

use thunkwise_core::{BinderId, Body, Expr, ExprId, with_stack};

use super::{children, is_thunk, lazy_children};

/// The places that mention one variable or join point, dead bindings aside.
#[derive(Clone, Default, Debug)]
pub(crate) struct Occurrence {
    pub places: Vec<ExprId>,
    /// Whether one path through the branches passes two of them.
    pub is_repeated: bool,
    /// Whether one of them is under a lambda that the binder is outside of.
    pub is_captured: bool,
    /// Whether something may be evaluated between the binder and one of them.
    pub is_delayed: bool,
    lambdas: u32,
    evaluations: u32,
    last_seen: u32,
}

impl Occurrence {
    pub fn count(&self) -> usize {
        self.places.len()
    }

    /// Whether at most one of the places is reached, at most once.
    pub fn is_linear(&self) -> bool {
        !self.is_repeated && !self.is_captured
    }
}

pub(crate) struct Occurrences(Vec<Occurrence>);

impl Occurrences {
    pub fn of(body: &Body) -> Occurrences {
        let all = vec![Occurrence::default(); body.binder_count()];
        let mut walk = Walk { body, all, lambdas: 0, evaluations: 0, clock: 0, rivals: Vec::new() };
        walk.visit(body.root());
        Occurrences(walk.all)
    }
}

impl Index<BinderId> for Occurrences {
    type Output = Occurrence;

    fn index(&self, binder: BinderId) -> &Occurrence {
        &self.0[binder.index()]
    }
}

struct Walk<'a> {
    body: &'a Body,
    all: Vec<Occurrence>,
    lambdas: u32,
    evaluations: u32,
    /// Counts the mentions.
    clock: u32,
    /// For each case around the current term, the times of its earlier alternatives.
    rivals: Vec<Range<u32>>,
}

impl Walk<'_> {
    fn mention(&mut self, binder: BinderId, place: ExprId) {
        let known = &mut self.all[binder.index()];
        let rival = self.rivals.partition_point(|times| times.end <= known.last_seen);
        let is_rival = self.rivals.get(rival).is_some_and(|it| it.contains(&known.last_seen));
        known.is_repeated |= !known.places.is_empty() && !is_rival;
        known.is_captured |= self.lambdas > known.lambdas;
        known.is_delayed |= self.evaluations > known.evaluations;
        known.places.push(place);
        known.last_seen = self.clock;
        self.clock += 1;
    }

    fn declare(&mut self, expr: &Expr) {
        expr.for_each_binder(|binder| {
            let known = &mut self.all[binder.index()];
            (known.lambdas, known.evaluations) = (self.lambdas, self.evaluations);
        });
    }

    fn is_live(&self, binder: BinderId) -> bool {
        self.all[binder.index()].count() > 0
    }

    fn visit(&mut self, id: ExprId) {
        let body = self.body;
        let expr = &body[id];
        self.lambdas += u32::from(matches!(expr, Expr::Lambda { .. }));
        self.declare(expr);
        with_stack(|| match expr {
            Expr::Local(binder) => self.mention(*binder, id),
            Expr::Lambda { body, .. } => {
                self.visit(*body);
                self.lambdas -= 1;
            }
            Expr::Let { binder, value, body } | Expr::Join { label: binder, value, body, .. } => {
                self.visit(*body);
                if self.is_live(*binder) {
                    self.visit(*value);
                }
            }
            Expr::LetRec { bindings, body } => {
                self.visit(*body);
                let mut unvisited = bindings.clone();
                while let Some(next) = unvisited.iter().rposition(|it| self.is_live(it.0)) {
                    self.visit(unvisited.swap_remove(next).1);
                }
            }
            Expr::Case { scrutinee, alternatives, .. } => {
                self.visit(*scrutinee);
                self.evaluations += 1;
                let first = self.clock;
                for alternative in alternatives {
                    self.rivals.push(first..self.clock);
                    self.visit(alternative.body);
                    self.rivals.pop();
                }
            }
            _ => {
                if let Expr::Jump { label, .. } = expr {
                    self.mention(*label, id);
                }
                let is_primitive = matches!(expr, Expr::Primitive { .. });
                let lazy = if is_primitive { lazy_children(expr) } else { Vec::new() };
                for (position, child) in children(expr).into_iter().enumerate() {
                    self.visit(child);
                    let is_evaluated = match expr {
                        Expr::Apply { .. } => position == 0 && is_thunk(body, child),
                        _ if !is_primitive || lazy.contains(&child) => false,
                        _ => !matches!(body[child], Expr::Literal(_)),
                    };
                    self.evaluations += u32::from(is_evaluated);
                }
            }
        });
    }
}
