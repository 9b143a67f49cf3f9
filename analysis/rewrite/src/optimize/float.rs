//! Floating bindings into one-shot lambdas.
//!
//! Note [Floating safely]
//!
//! One call keeps the work from being repeated, but the closure must also die with that call. If a
//! reference to `f` outlived it, the closure on the right would hold `xs`, and the left one a number:
//!
//! ```text
//! let n = length xs in let f = \y -> n + y in ...     let f = \y -> length xs + y in ...
//! ```

use rustc_hash::FxHashMap;
use thunkwise_core::{
    Allocation, BinderId, Body, Builder, DefinitionVerdicts, Expr, ExprId, Verdict, with_stack,
};

use super::{Note, Pass, Workbench, terms};

pub(super) fn run(bench: &mut Workbench) {
    let verdicts = bench.verdicts();
    bench.edit_each(|bench, definition, out| {
        let (body, Some(verdicts)) = (&definition.body, verdicts.get(definition.name)) else {
            return;
        };
        let (lambdas, homes) = Default::default();
        Floater { bench, body, verdicts, out, lambdas, homes }.visit(body.root());
    });
}

struct Floater<'a> {
    bench: &'a mut Workbench,
    body: &'a Body,
    verdicts: &'a DefinitionVerdicts,
    out: &'a mut Builder,
    /// The lambdas around the current term, outermost first.
    lambdas: Vec<ExprId>,
    /// For each `let` in scope: how many lambdas are around it, and the further ones that are
    /// around all its occurrences so far.
    homes: FxHashMap<BinderId, (usize, Option<Vec<ExprId>>)>,
}

impl Floater<'_> {
    fn visit(&mut self, expr: ExprId) {
        with_stack(|| match self.body[expr] {
            Expr::Local(binder) => {
                if let Some((depth, home)) = self.homes.get_mut(&binder) {
                    let here = &self.lambdas[*depth..];
                    let home = home.get_or_insert_with(|| here.to_vec());
                    home.truncate(home.iter().zip(here).take_while(|(a, b)| a == b).count());
                }
            }
            Expr::Lambda { body, .. } => {
                self.lambdas.push(expr);
                self.visit(body);
                self.lambdas.pop();
            }
            Expr::Let { binder, value, body } => self.binding(expr, binder, value, body),
            ref other => other.for_each_child(|child| self.visit(child)),
        });
    }

    fn binding(&mut self, expr: ExprId, binder: BinderId, value: ExprId, rest: ExprId) {
        let depth = self.lambdas.len();
        self.homes.insert(binder, (depth, None));
        self.visit(rest);
        let home = self.homes.remove(&binder).and_then(|it| it.1).unwrap_or_default();
        let path = self.safe_part(binder, value, &home);
        self.lambdas.extend(path);
        self.visit(value);
        self.lambdas.truncate(depth);
        if let Some(&lambda) = path.last()
            && let Expr::Lambda { body: inside, .. } = self.body[lambda]
        {
            terms::wrap(self.out, inside, |out, inside| out.let_lazy(binder, value, inside));
            terms::put(self.out, expr, rest);
            let binder = &self.body[binder];
            let message = format!("`{}` moves into a one-shot lambda", binder.name);
            self.bench.note(Note::done(Pass::Float, &[binder.tag], message));
        }
    }

    /// The lambdas at the start of `home` that the binding may enter.
    fn safe_part<'h>(
        &mut self,
        binder: BinderId,
        value: ExprId,
        home: &'h [ExprId],
    ) -> &'h [ExprId] {
        if self.body.allocation(value) == Allocation::Atom || terms::is_selector(self.body, value) {
            return &[];
        }
        let safe = home.iter().take_while(|&&it| self.verdicts.expr(it).drag_free).count();
        if let (0, Some(&lambda)) = (safe, home.first())
            && self.verdicts.expr(lambda) == Verdict::ONCE
        {
            let binder = &self.body[binder];
            let message = format!(
                "`{}` stays outside the one-shot lambda here, whose closure may outlive its call",
                binder.name
            );
            let note = Note::obstacle(Pass::Float, &[binder.tag], message);
            self.bench.note(note.pointing_at(self.body.tag(lambda)));
        }
        &home[..safe]
    }
}
