//! Cells that exist already: constant data, and the cell that a case has just taken apart.

use rustc_hash::FxHashMap;
use thunkwise_core::{BinderId, Body, Builder, Definition, Expr, ExprId, Pattern, with_stack};

use super::terms::{self, Outline};
use super::{Note, Pass, Workbench};

pub(super) fn run(bench: &mut Workbench) {
    bench.edit_each(|bench, definition, out| {
        let body = &definition.body;
        let mut sharer = Sharer { bench, definition, body, out, matched: FxHashMap::default() };
        sharer.visit(body.root());
    });
}

struct Sharer<'a> {
    bench: &'a mut Workbench,
    definition: &'a Definition,
    body: &'a Body,
    out: &'a mut Builder,
    /// For the first field of each pattern: the case binder, the constructor and all the fields.
    matched: FxHashMap<BinderId, (BinderId, u32, &'a [BinderId])>,
}

impl Sharer<'_> {
    /// Rewrites what is under `expr`, and says whether `expr` itself is constant.
    fn visit(&mut self, expr: ExprId) -> bool {
        let body = self.body;
        match &body[expr] {
            Expr::Global(_) | Expr::Literal(_) => return true,
            Expr::Case { binder, alternatives, .. } => {
                for alternative in alternatives {
                    if let Pattern::Constructor { constructor, types, fields } =
                        &alternative.pattern
                        && let (Some(&first), true) = (fields.first(), types.is_empty())
                    {
                        self.matched.insert(first, (*binder, *constructor, fields));
                    }
                }
            }
            Expr::Construct { constructor, fields, .. } => {
                if let Some(cell) = self.equal_cell(expr, *constructor, fields) {
                    self.out.replace(expr, Expr::Local(cell));
                    self.note(expr, "this cell equals the one that was matched, which is reused");
                    return false;
                }
            }
            _ => {}
        }
        let children = terms::children(&body[expr]);
        let constants: Vec<_> =
            with_stack(|| children.iter().copied().filter(|&it| self.visit(it)).collect());
        let is_data = matches!(body[expr], Expr::Construct { .. }) || body.erased(expr) != expr;
        if is_data && constants.len() == children.len() {
            return true;
        }
        constants.into_iter().for_each(|constant| self.lift(body.erased(constant)));
        false
    }

    fn equal_cell(&self, expr: ExprId, constructor: u32, fields: &[ExprId]) -> Option<BinderId> {
        let first = terms::variable(self.body, *fields.first()?)?;
        let &(cell, matched, binders) = self.matched.get(&first)?;
        let given = fields.iter().map(|&it| terms::variable(self.body, it));
        let is_equal = matched == constructor && given.eq(binders.iter().copied().map(Some));
        (is_equal && self.bench.type_of(self.body, expr) == self.body[cell].ty).then_some(cell)
    }

    fn lift(&mut self, constant: ExprId) {
        if terms::is_atom(self.body, constant) {
            return;
        }
        let (outline, name) = (Outline::of(self.body, constant), self.definition.name);
        let name = self.bench.fresh_name(name);
        self.bench.define(name, outline.constant(self.body, constant), self.body.tag(constant));
        let global = outline.applied(self.out, name, &[], &[]);
        terms::put(self.out, constant, global);
        self.note(constant, "this data is constant, so it is built once");
    }

    fn note(&mut self, expr: ExprId, message: &str) {
        self.bench.note(Note::done(Pass::Share, &[self.body.tag(expr)], message.into()));
    }
}
