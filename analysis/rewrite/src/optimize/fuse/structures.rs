//! Deforestation: finding a producer whose result goes to one consumer, and saying why not.

use thunkwise_core::{BinderId, Expr, ExprId, Name, Pattern, Tag, TypeKind, name};

use super::copies::{Kind, Recipe};
use super::sites::Sites;
use crate::optimize::terms::{self, Call, Outline, Variables};
use crate::optimize::{Note, Pass};

/// The largest case or thunk that becomes a function in order to be fused.
const LARGEST_OUTLINED: usize = 300;

impl Sites<'_, '_> {
    /// Fuses the call at `expr` with the producer of one of its arguments.
    pub(super) fn deforest(&mut self, expr: ExprId, call: &Call) -> bool {
        let mut positions = 0..call.arity;
        self.runs(Pass::Deforest)
            && positions.any(|it| self.fuse((expr, expr), call, it, call.arguments[it]).is_some())
    }

    /// Fuses `case producer of v -> consumer v`, if the consumer would start by evaluating `v`.
    pub(super) fn deforest_strict(&mut self, expr: ExprId) -> Option<()> {
        let body = self.body();
        let Expr::Case { scrutinee, binder, alternatives, .. } = &body[expr] else { return None };
        let ([only], true) = (&alternatives[..], self.runs(Pass::Deforest)) else { return None };
        let call = self.call_at(only.body).filter(Call::is_saturated)?;
        let position = self.fuser.profile(call.name).first?;
        let is_value = |&it: &ExprId| body[it] == Expr::Local(*binder);
        let is_passed = terms::is_default(&only.pattern)
            && is_value(&call.arguments[position])
            && body.descendants(only.body).filter(is_value).count() == 1;
        let (site, producer) = is_passed.then_some(((expr, only.body), *scrutinee))?;
        self.fuse(site, &call, position, producer)
    }

    /// Fuses `call` with `value`, which is its argument at `position`.
    fn fuse(
        &mut self,
        site: (ExprId, ExprId),
        call: &Call,
        position: usize,
        value: ExprId,
    ) -> Option<()> {
        let (role, bare) = (self.fuser.role(call.name, position), terms::bare(self.body(), value));
        if let (Expr::Local(variable), true) = (&self.body()[bare], role.is_examined) {
            self.note_sharing(*variable, bare);
        }
        let product =
            terms::is_thunk(self.body(), bare).then(|| self.fuser.product(self.body(), bare))?;
        if !(role.is_examined && product.is_cell || role.is_called && product.is_closure) {
            return None;
        }
        let tags = [self.body().tag(value), self.body().tag(site.1), self.body().tag(site.0)];
        let (noun, consumer) = (self.noun(value), self.known_as(call.name));
        let obstacle = |this: &mut Self, reason: String| {
            let message = format!("this {noun} is built because {reason}");
            this.note(Note::obstacle(Pass::Deforest, &tags, message));
            None
        };
        if role.is_shared {
            return obstacle(self, format!("`{consumer}` may use it more than once"));
        }
        if role.accumulates {
            return obstacle(self, format!("it is an accumulating parameter of `{consumer}`"));
        }
        let is_first = self.fuser.profile(call.name).first == Some(position);
        let producer = self.producer(bare, call.name)?;
        if self.obstructs(producer) {
            return obstacle(
                self,
                format!("`{}` consumes its own results", self.known_as(producer)),
            );
        }
        let kind = match is_first && bare == value {
            true => Kind::Pushed(producer, position),
            false => Kind::Fed(producer),
        };
        let opened = [(call.arguments[position], value)];
        if self.specialize(site, &opened, Recipe { consumer: call.name, kind }).is_none() {
            return obstacle(self, "the code would grow past its budget".into());
        }
        let message = format!("this {noun} is not built: its producer is fused with `{consumer}`");
        self.note(Note::done(Pass::Deforest, &tags, message));
        Some(())
    }

    fn obstructs(&self, producer: Name) -> bool {
        self.fuser.profile(producer).obstructs || self.fuser.unfinished.contains(&producer)
    }

    /// The function that `expr` calls. A `let` or a `case` becomes the call of a new one.
    fn producer(&mut self, expr: ExprId, consumer: Name) -> Option<Name> {
        if !terms::is_control(&self.body()[expr]) {
            let call = self.call_at(expr).filter(Call::is_saturated)?;
            return (call.arguments.len() == call.arity).then_some(call.name);
        }
        if !terms::is_within(self.body(), expr, LARGEST_OUTLINED)
            || !self.fuser.has_room(Recipe { consumer, kind: Kind::Unfolded })
        {
            return None;
        }
        // Outside this definition, nothing is known about the functions that it binds.
        self.visit(expr);
        if !terms::is_control(&self.body()[expr]) {
            return self.producer(expr, consumer);
        }
        let outline = Outline::of(self.body(), expr);
        let name = self.define(outline.function(self.body(), &[], expr));
        self.fuser.survey(&[name]);
        let call = outline.call(&mut self.out, name);
        terms::put(&mut self.out, expr, call);
        Some(name)
    }

    /// Turns `case producer of alternatives` into `case producer of v -> consumer v`, where the new
    /// consumer has the alternatives and the join points that they jump to.
    pub(super) fn outline_case(&mut self, expr: ExprId) -> bool {
        let Expr::Case { scrutinee, binder, alternatives, ty } = self.body()[expr].clone() else {
            return false;
        };
        let examined = self.body()[binder].ty.clone();
        if !self.runs(Pass::Deforest)
            || terms::is_effect(&examined)
            || !alternatives.iter().any(|it| matches!(it.pattern, Pattern::Constructor { .. }))
        {
            return false;
        }
        if let Expr::Local(variable) = self.body()[scrutinee] {
            self.note_sharing(variable, scrutinee);
        }
        let is_producer = |call: Call| {
            call.is_saturated()
                && call.arguments.len() == call.arity
                && self.fuser.profile(call.name).result.is_cell
                && !self.obstructs(call.name)
                && self.fuser.has_room(Recipe { consumer: call.name, kind: Kind::Unfolded })
        };
        if !self.call_at(scrutinee).is_some_and(is_producer)
            || !terms::is_within(self.body(), expr, LARGEST_OUTLINED)
        {
            return false;
        }
        let parameter = self.out.binder("v", examined.clone(), Tag::NONE);
        let value = self.out.local(parameter);
        let case = self.out.case(value, binder, alternatives, ty.clone());
        let whole = self.with_join_points(case);
        let whole = self.out.lambda([parameter], whole);
        if !terms::is_within(self.body(), whole, LARGEST_OUTLINED) {
            return false;
        }
        let outline = Outline::of(self.body(), whole);
        let Expr::Lambda { body, .. } = self.body()[whole] else { return false };
        let function = outline.function(self.body(), &[parameter], body);
        let name = self.fuser.bench.fresh_name(name!("case"));
        self.fuser.bench.define(name, function, Tag::NONE);
        self.fuser.survey(&[name]);
        let call = outline.applied(&mut self.out, name, &[], &[value]);
        let strict = self.out.let_strict(parameter, scrutinee, call, ty);
        terms::put(&mut self.out, expr, strict);
        true
    }

    /// `expr` under the join points that it needs. The result shares terms, and is only to be copied.
    fn with_join_points(&mut self, mut expr: ExprId) -> ExprId {
        let mut free = Variables::free_in(self.body(), expr);
        for &join in self.joins.iter().rev() {
            if let Expr::Join { label, parameters, value, .. } = self.out.body()[join].clone()
                && free.contains(label)
            {
                free.add_all(&Variables::free_in(self.out.body(), value));
                expr = self.out.join(label, parameters, value, expr);
            }
        }
        expr
    }

    /// Explains why the structure behind `variable`, which is examined at `place`, stays.
    fn note_sharing(&mut self, variable: BinderId, place: ExprId) {
        let Some(&value) = self.values.get(&variable) else { return };
        let (body, verdicts) = (self.body(), self.fuser.verdicts.get(self.definition.name));
        let is_shared = variable.index() < self.definition.body.binder_count()
            && verdicts.is_some_and(|it| !it.binder(variable).at_most_once());
        if !is_shared || !terms::is_thunk(body, value) || !self.fuser.product(body, value).is_cell {
            return;
        }
        let places = &self.occurrences[variable].places;
        let (how, here) = match places[..] {
            [_, .., last] => ("is also used", last),
            _ => ("may be used many times", place),
        };
        let (noun, binder) = (self.noun(value), &body[variable]);
        let message = format!("this {noun} is built because `{}` {how} here", binder.name);
        let note = Note::obstacle(Pass::Deforest, &[body.tag(value), binder.tag], message);
        self.note(note.pointing_at(self.body().tag(here)));
    }

    fn noun(&self, value: ExprId) -> &'static str {
        match *self.fuser.bench.type_of(self.body(), value).kind() {
            TypeKind::Data(name, _) if matches!(self.known_as(name).as_str(), "[]" | "List") => {
                "list"
            }
            TypeKind::Function(..) => "closure",
            _ => "structure",
        }
    }
}
