//! Inlining of drag-free bindings.
//!
//! Note [Used once is not enough]
//!
//! Here `x` is demanded once, but a dead reference to it outlives that demand. While `x` is one
//! thunk, that reference holds only its value. A second copy of `head xs` would hold the whole list:
//!
//! ```text
//! let x = head xs in x + traverse xs + (\y -> 1) x
//! ```

use thunkwise_core::{
    BinderId, Body, Builder, DefinitionVerdicts, Expr, ExprId, Usage, with_stack,
};

use super::terms::{self, Occurrences, Variables};
use super::{Note, Pass, Workbench};

/// The largest term that is copied into several branches.
const LARGEST_COPIED: usize = 12;

pub(super) fn run(bench: &mut Workbench) {
    let verdicts = bench.verdicts();
    bench.edit_each(|bench, definition, out| {
        let (body, Some(verdicts)) = (&definition.body, verdicts.get(definition.name)) else {
            return;
        };
        let occurrences = Occurrences::of(body);
        Inliner { bench, body, verdicts, occurrences, out }.visit(body.root());
    });
}

struct Inliner<'a> {
    bench: &'a mut Workbench,
    body: &'a Body,
    verdicts: &'a DefinitionVerdicts,
    occurrences: Occurrences,
    out: &'a mut Builder,
}

impl Inliner<'_> {
    /// A value is finished before it moves, and moves before the terms that mention it do.
    fn visit(&mut self, expr: ExprId) {
        with_stack(|| match self.body[expr] {
            Expr::Let { binder, value, body: rest } => {
                self.visit(value);
                let is_inlined = self.inline(binder, value);
                self.visit(rest);
                if is_inlined {
                    terms::put(self.out, expr, rest);
                }
            }
            ref other => other.for_each_child(|child| self.visit(child)),
        });
    }

    fn inline(&mut self, binder: BinderId, value: ExprId) -> bool {
        let places = &self.occurrences[binder].places;
        if !terms::is_thunk(self.body, value) || places.is_empty() {
            return false;
        }
        if !self.verdicts.binder(binder).drag_free {
            self.note_obstacle(binder);
            return false;
        }
        if !self.is_movable(binder, value) {
            return false;
        }
        for &place in &places[1..] {
            let copy = terms::duplicate(self.out, value);
            terms::put(self.out, place, copy);
        }
        terms::put(self.out, places[0], value);
        let binder = &self.body[binder];
        let message = format!("`{}` is inlined, since it is drag-free", binder.name);
        self.bench.note(Note::done(Pass::Inline, &[binder.tag], message));
        true
    }

    /// Under a lambda, the move is that of `float`. Across an evaluation, the stack would hold all
    /// that the term mentions in the place of one reference.
    fn is_movable(&self, binder: BinderId, value: ExprId) -> bool {
        let (body, occurrence) = (self.out.body(), &self.occurrences[binder]);
        occurrence.is_linear()
            && (occurrence.count() == 1 || terms::is_within(body, value, LARGEST_COPIED))
            && !terms::is_selector(body, value)
            && (!occurrence.is_delayed || Variables::free_in(body, value).as_slice().len() <= 1)
    }

    fn note_obstacle(&mut self, binder: BinderId) {
        let occurrence = &self.occurrences[binder];
        let reason = match self.verdicts.binder(binder).usage {
            Usage::Never => return,
            Usage::Once => "it is used once, but a reference to it here may outlive that use",
            _ if occurrence.is_repeated => "it is also used here, so its work would repeat",
            _ => "it may be used many times here, so its work would repeat",
        };
        let (binder, last) = (&self.body[binder], occurrence.places[occurrence.count() - 1]);
        let message = format!("`{}` is not inlined: {reason}", binder.name);
        let note = Note::obstacle(Pass::Inline, &[binder.tag], message);
        self.bench.note(note.pointing_at(self.body.tag(last)));
    }
}
