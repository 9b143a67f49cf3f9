//! `case`, `case!` and destructive patterns.
//!
//! Note [When a pattern destroys]
//!
//! A destructive pattern frees its cell once all the patterns of its equation have matched, before
//! the guards. Where every way through a `case` starts by freeing its subject, that is a `case!`:
//!
//! ```haskell
//! size []!     = 0     -- case! t of { [] -> 0; x : xs -> ... }
//! size (x:xs)! = 1 + size xs
//! ```

use thunkwise_aliasing::slots;
use thunkwise_core::{self as core, BinderId, ExprId, Literal, Tag, TypeKind, with_stack};

use super::{Translated, Translator};
use crate::marks::MarkKind;
use crate::program::{Alternative, Block, Pattern, Step, Term, Use, VariableId};

impl Translator<'_, '_> {
    /// Whether a binder has the place of a constructor's pattern, and no name in the source.
    pub(super) fn is_pattern(&self, binder: BinderId) -> bool {
        self.file.db.origin(self.body[binder].tag).is_some_and(|it| it.binder.is_none())
    }

    /// Gives each pattern its mark, inner ones first, also in equations that nothing reaches.
    pub(super) fn claim_patterns(&mut self) {
        let binders = (0..self.body.binder_count()).map(BinderId::from_index);
        let mut tags: Vec<Tag> =
            binders.filter(|&it| self.is_pattern(it)).map(|it| self.body[it].tag).collect();
        tags.sort_by_cached_key(|&it| self.file.span(it).map(|it| it.end - it.start));
        tags.into_iter().for_each(|it| _ = self.is_destructive(it));
    }

    fn is_destructive(&mut self, pattern: Tag) -> bool {
        self.claim(pattern, |it| it.kind == MarkKind::Bang && !it.follows_variable).is_some()
    }

    /// See Note [When a pattern destroys].
    pub(super) fn matched(&mut self, variable: VariableId, pattern: Tag, steps: &mut Vec<Step>) {
        let original = self.originals[variable];
        self.patterns.entry(original).or_insert(pattern);
        let is_cell = slots::is_cell(&self.variables[variable].ty);
        if self.is_destructive(pattern) && is_cell && !self.freed.contains(&original) {
            self.freed.push(original);
            steps.push(Step::Free(Use(variable, pattern)));
        }
    }

    /// Whether `expr` is the subject of a `case!`.
    pub(super) fn is_condemned(&mut self, expr: ExprId) -> bool {
        let tag = self.body.tag(expr);
        let mark = self.file.span(tag).and_then(|it| self.file.marks.of_subject(it));
        mark.inspect(|&it| self.file.owners[it] = Some(tag)).is_some()
    }

    pub(super) fn case(
        &mut self,
        scrutinee: ExprId,
        binder: BinderId,
        all: &[core::Alternative],
        steps: &mut Vec<Step>,
    ) -> Translated<(Term, Tag)> {
        let subject = self.subject(scrutinee, steps)?;
        let (at, original) = (self.at, self.originals[subject.0]);
        self.meanings[binder.index()] = subject.0;
        let mut destroys = self.is_condemned(scrutinee) || self.condemned.contains(&subject.0);
        if destroys {
            self.require_cell(subject.0)?;
        } else if let [core::Alternative { pattern: core::Pattern::Default, body }] = all {
            return self.term(*body, steps);
        }
        let freed = self.freed.len();
        self.freed.extend(destroys.then_some(original));
        let mut alternatives = Vec::new();
        for core::Alternative { pattern, body } in all {
            let fields =
                pattern.fields().iter().map(|&it| self.declare(it)).collect::<Translated<_>>()?;
            let pattern = self.pattern(pattern, subject.0)?;
            self.patterns.remove(&original);
            let body = self.block(*body)?;
            let tag = self
                .patterns
                .remove(&original)
                .filter(|_| subject.1 == Tag::NONE)
                .unwrap_or(subject.1);
            alternatives.push(Alternative { pattern, fields, tag, body });
        }
        self.freed.truncate(freed);
        let frees: Option<Vec<_>> =
            alternatives.iter().map(|it| first_free(&it.body, subject.0)).collect();
        if let Some(frees) = frees.filter(|it| !destroys && it.iter().any(Option::is_some)) {
            destroys = true;
            for (alternative, free) in alternatives.iter_mut().zip(frees) {
                remove_free(&mut alternative.body, subject.0);
                alternative.tag = free.unwrap_or(alternative.tag);
            }
        }
        let written = [subject.1]
            .into_iter()
            .chain(alternatives.iter().map(|it| it.tag))
            .find(|&it| it != Tag::NONE);
        let subject = Use(subject.0, written.unwrap_or(at));
        Ok((Term::Case { subject, destroys, alternatives }, subject.1))
    }

    fn pattern(&mut self, pattern: &core::Pattern, subject: VariableId) -> Translated<Pattern> {
        Ok(match (pattern, self.variables[subject].ty.clone().kind()) {
            (core::Pattern::Default, _) => Pattern::Default,
            (core::Pattern::Literal(Literal::Int(value)), _) => Pattern::Int(*value),
            (core::Pattern::Constructor { constructor, .. }, TypeKind::Data(name, _)) => {
                match *name == "Bool" {
                    true => Pattern::Bool(*constructor == 1),
                    false => Pattern::Constructor(self.constructor(*name, *constructor)?),
                }
            }
            _ => return self.refuse("the only literals in Safe are integers"),
        })
    }
}

/// The pattern that frees `cell`, if each way through `block` fails or starts by freeing it.
fn first_free(block: &Block, cell: VariableId) -> Option<Option<Tag>> {
    for step in &block.steps {
        match step {
            Step::Free(Use(freed, tag)) if *freed == cell => return Some(Some(*tag)),
            Step::Free(_) | Step::Alias(..) => {}
            Step::Build { .. } | Step::Let(..) => return None,
        }
    }
    match &block.result {
        Term::Fail(_) => Some(None),
        Term::Case { subject, alternatives, .. } if subject.0 != cell => alternatives
            .iter()
            .try_fold(None, |first, it| Some(first.or(with_stack(|| first_free(&it.body, cell))?))),
        _ => None,
    }
}

fn remove_free(block: &mut Block, cell: VariableId) {
    let count = block.steps.len();
    block.steps.retain(|step| !matches!(step, Step::Free(Use(freed, _)) if *freed == cell));
    if let (Term::Case { alternatives, .. }, true) = (&mut block.result, block.steps.len() == count)
    {
        alternatives.iter_mut().for_each(|it| with_stack(|| remove_free(&mut it.body, cell)));
    }
}
