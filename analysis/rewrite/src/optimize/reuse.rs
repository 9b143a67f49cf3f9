//! Destructive allocation: a matched cell that is unshared becomes the next one built.
//!
//! ```text
//! append xs ys = case xs of { Nil -> ys; Cons z zs -> Cons z (append zs ys) }
//! ```
//!
//! The pass gives the callers that leave `xs` unshared a copy of `append` to themselves. Which cell
//! overwrites which is an annotation, since any later rewriting could undo it: [`reuse_cells`] adds
//! it to the verdicts on the program that runs.

use std::collections::BTreeMap;

use thunkwise_analysis::{SharingStepKind, infer_sharing};
use thunkwise_core::{
    Allocation, Alternative, Body, Expr, ExprId, Program, ProgramVerdicts, Tag, with_stack,
};

use super::workbench::Workbench;
use super::{Note, Pass};

/// How many cells may wait to be reused at one place.
const MOST_WAITING: usize = 8;

/// Adds to `verdicts` which cells of a well-formed program are unshared, which are marked, and
/// which overwrite another.
pub fn reuse_cells(program: &Program, verdicts: &mut ProgramVerdicts) {
    infer_sharing(program).annotate(verdicts);
    for definition in program.definitions() {
        let Some(mut cells) = verdicts.cells(definition.name).cloned() else { continue };
        let pairs = pair(&definition.body, &|body| cells.unshared.contains(&body));
        cells.reuses = pairs.into_iter().map(|(built, matched)| (built, matched.body)).collect();
        verdicts.insert_cells(definition.name, cells);
    }
}

pub(super) fn run(bench: &mut Workbench) {
    let sharing = infer_sharing(&bench.program);
    let (program, verdicts) = sharing.separated();
    let (mut notes, mut missed) = (Vec::new(), Vec::new());
    for definition in program.definitions() {
        let (body, Some(cells)) = (&definition.body, verdicts.cells(definition.name)) else {
            continue;
        };
        let tag = |matched: &Alternative| body[matched.pattern.fields()[0]].tag;
        for matched in pair(body, &|it| cells.unshared.contains(&it)).into_values() {
            let message = "the matched cell is unshared, and becomes the next one built";
            notes.push(Note::done(Pass::Reuse, &[tag(matched)], message.into()));
        }
        let wished = pair(body, &|_| true).into_values();
        missed.extend(wished.filter(|it| !cells.unshared.contains(&it.body)).map(tag));
    }
    missed.retain(|&tag| tag != Tag::NONE);
    for (&tag, steps) in missed.iter().zip(sharing.reasons(&missed)) {
        let cause = steps.iter().rfind(|it| !matches!(it.kind, SharingStepKind::Bound(_)));
        notes.extend(cause.map(|step| {
            let message = format!("the matched cell is not reused: {step}");
            Note::obstacle(Pass::Reuse, &[tag], message).pointing_at(step.tag)
        }));
    }
    bench.program = program;
    notes.into_iter().for_each(|note| bench.note(note));
}

/// Each allocation that can take the cell of an alternative that `is_unshared`, with that one.
fn pair<'a>(
    body: &'a Body,
    is_unshared: &dyn Fn(ExprId) -> bool,
) -> BTreeMap<ExprId, &'a Alternative> {
    let mut pairing = Pairing { body, is_unshared, pairs: BTreeMap::new() };
    pairing.visit(body.root(), &mut Vec::new());
    pairing.pairs
}

struct Pairing<'a, 'f> {
    body: &'a Body,
    is_unshared: &'f dyn Fn(ExprId) -> bool,
    pairs: BTreeMap<ExprId, &'a Alternative>,
}

impl<'a> Pairing<'a, '_> {
    /// Follows the evaluation of `expr`, and leaves in `free` the cells that no path has taken. A
    /// cell never goes into a thunk or a closure, where it could wait for ever.
    fn visit(&mut self, expr: ExprId, free: &mut Vec<&'a Alternative>) {
        let (body, expr) = (self.body, self.body.erased(expr));
        with_stack(|| match &body[expr] {
            Expr::Lambda { body, .. } => self.visit(*body, &mut Vec::new()),
            Expr::LetRec { bindings, body } => {
                bindings.iter().for_each(|it| self.visit(it.1, &mut Vec::new()));
                self.visit(*body, free);
            }
            Expr::Join { value, body, .. } => {
                self.visit(*body, free);
                self.visit(*value, free);
            }
            Expr::Case { scrutinee, alternatives, .. } => {
                self.visit(*scrutinee, free);
                self.alternatives(alternatives, free);
            }
            form => {
                if let Expr::Construct { fields, .. } = form
                    && let Some(at) =
                        free.iter().rposition(|it| it.pattern.fields().len() == fields.len())
                {
                    self.pairs.insert(expr, free.remove(at));
                }
                let mut lazy = Vec::new();
                form.for_each_lazy_child(|child| lazy.push(child));
                let mut lazy = lazy.into_iter().peekable();
                form.for_each_child(|child| match lazy.next_if_eq(&child) {
                    Some(_) if body.allocation(child) == Allocation::Thunk => {
                        self.visit(child, &mut Vec::new());
                    }
                    _ => self.visit(child, free),
                });
            }
        });
    }

    fn alternatives(&mut self, all: &'a [Alternative], free: &mut Vec<&'a Alternative>) {
        let before = free.clone();
        for alternative in all {
            let mut left = before[before.len().saturating_sub(MOST_WAITING - 1)..].to_vec();
            if !alternative.pattern.fields().is_empty() && (self.is_unshared)(alternative.body) {
                left.push(alternative);
            }
            self.visit(alternative.body, &mut left);
            free.retain(|cell| left.iter().any(|it| it.body == cell.body));
        }
    }
}
