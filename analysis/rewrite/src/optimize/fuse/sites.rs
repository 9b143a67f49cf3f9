//! Finding the calls that are worth a copy: those with more arguments than parameters, with known
//! functions, or with constructors.

use rustc_hash::FxHashMap;
use thunkwise_core::{
    Allocation, BinderId, Body, Builder, Definition, Expr, ExprId, Name, Tag, with_stack,
};

use super::Fuser;
use super::copies::{Kind, Recipe, head_of};
use super::template::Cut;
use crate::optimize::terms::{self, Call, Occurrences, Outline};
use crate::optimize::{Note, Pass};

/// Rewrites one definition.
pub(super) struct Sites<'a, 'b> {
    pub fuser: &'a mut Fuser<'b>,
    pub definition: &'a Definition,
    /// Of the definition as it was.
    pub occurrences: Occurrences,
    pub out: Builder,
    /// The values of the `let`s that have been passed.
    pub values: FxHashMap<BinderId, ExprId>,
    /// The join points around the current term, outermost first.
    pub joins: Vec<ExprId>,
}

impl Sites<'_, '_> {
    pub fn rewrite(fuser: &mut Fuser<'_>, definition: &Definition) -> Body {
        let body = &definition.body;
        let (occurrences, out) = (Occurrences::of(body), Builder::extend(body.clone()));
        let (values, joins) = Default::default();
        let mut sites = Sites { fuser, definition, occurrences, out, values, joins };
        sites.visit(body.root());
        sites.out.finish(body.root())
    }

    pub fn body(&self) -> &Body {
        self.out.body()
    }

    pub fn runs(&self, pass: Pass) -> bool {
        self.fuser.bench.options.runs(pass)
    }

    pub fn call_at(&self, expr: ExprId) -> Option<Call> {
        Call::at(&self.fuser.bench.program, self.body(), expr)
    }

    pub fn known_as(&self, name: Name) -> Name {
        self.fuser.bench.known_as(name)
    }

    /// Copies repeat the calls of the program, so only the latter get notes.
    pub fn note(&mut self, note: Note) {
        if self.fuser.depth == 0 {
            self.fuser.bench.note(note);
        }
    }

    pub fn visit(&mut self, expr: ExprId) {
        while self.improve(expr) {}
        let term = self.body()[expr].clone();
        let outer = self.joins.len();
        for (position, child) in terms::children(&term).into_iter().enumerate() {
            match (&term, position) {
                (&Expr::Let { binder, value, .. }, 1) => _ = self.values.insert(binder, value),
                (Expr::Join { .. }, 1) => self.joins.push(expr),
                _ => {}
            }
            with_stack(|| self.visit(child));
        }
        self.joins.truncate(outer);
        if self.outline_case(expr) {
            while self.improve(expr) {}
        }
    }

    /// Replaces the call at `expr` by that of a copy, if there is one to make.
    fn improve(&mut self, expr: ExprId) -> bool {
        match self.body()[expr].clone() {
            Expr::Case { .. } => self.deforest_strict(expr).is_some(),
            Expr::Apply { .. } if self.raise_arity(expr).is_some() => true,
            Expr::Apply { .. } => {
                self.call_at(expr).filter(Call::is_saturated).is_some_and(|call| {
                    self.pass_functions(expr, &call).is_some()
                        || self.unpack(expr, &call).is_some()
                        || self.deforest(expr, &call)
                })
            }
            _ => false,
        }
    }

    /// Puts the call of the copy for `call` at `expr`. See [`Cut::new`] for `opened`.
    pub fn specialize(
        &mut self,
        (expr, call): (ExprId, ExprId),
        opened: &[(ExprId, ExprId)],
        recipe: Recipe,
    ) -> Option<()> {
        let cut = Cut::new(self.fuser.bench, self.out.body(), call, opened);
        let name = self.fuser.copy(self.out.body(), &cut, recipe)?;
        let call = cut.call(&mut self.out, name);
        terms::put(&mut self.out, expr, call);
        Some(())
    }

    fn raise_arity(&mut self, expr: ExprId) -> Option<()> {
        let body = self.body();
        let Expr::Global(name) = body[head_of(body, expr)] else { return None };
        let callee = &self.fuser.bench.definition(name).body;
        let is_direct = self.call_at(expr).is_some_and(|it| it.arguments.len() <= it.arity);
        let is_function = matches!(callee[callee.erased(callee.root())], Expr::Lambda { .. });
        if !self.runs(Pass::Arity)
            || is_direct
            || !is_function
            || !self.fuser.profile(name).result.is_closure
        {
            return None;
        }
        self.specialize((expr, expr), &[], Recipe { consumer: name, kind: Kind::Unfolded })?;
        let message = format!("`{}` takes all its arguments at once", self.known_as(name));
        self.note(Note::done(Pass::Arity, &[self.body().tag(expr)], message));
        Some(())
    }

    fn pass_functions(&mut self, expr: ExprId, call: &Call) -> Option<()> {
        let recipe = Recipe { consumer: call.name, kind: Kind::Unfolded };
        let (mut opened, mut tags) = (Vec::new(), vec![self.body().tag(expr)]);
        for (position, &argument) in call.arguments.iter().enumerate() {
            let role = self.fuser.role(call.name, position);
            if self.runs(Pass::Functions) && role.is_called && !role.accumulates {
                let function = self.known_function(argument, role.escapes, recipe);
                opened.extend(function.map(|function| (argument, function)));
                tags.extend(function.map(|_| self.body().tag(argument)));
            }
        }
        opened.first()?;
        self.specialize((expr, expr), &opened, recipe)?;
        let message = format!(
            "`{}` is specialised to the function that it is given",
            self.known_as(call.name)
        );
        self.note(Note::done(Pass::Functions, &tags, message));
        Some(())
    }

    /// `argument` as a partial application of a global. If the callee also needs the closure, only
    /// a global itself will do: anything else would be built anew at each recursive call.
    fn known_function(
        &mut self,
        argument: ExprId,
        escapes: bool,
        recipe: Recipe,
    ) -> Option<ExprId> {
        let bare = terms::bare(self.body(), argument);
        match self.body()[bare].clone() {
            Expr::Local(variable) if !escapes => {
                let value = *self.values.get(&variable)?;
                let call =
                    self.call_at(terms::bare(self.body(), value)).filter(Call::is_partial)?;
                call.arguments.iter().all(|&it| terms::is_atom(self.body(), it)).then_some(())?;
                let copy = terms::duplicate(&mut self.out, argument);
                let (value, place) =
                    (terms::duplicate(&mut self.out, value), terms::bare(self.body(), copy));
                terms::put(&mut self.out, place, value);
                Some(copy)
            }
            Expr::Lambda { parameters, body } if self.fuser.has_room(recipe) => {
                let outline = Outline::of(self.body(), bare);
                (!escapes || outline.variables.is_empty()).then_some(())?;
                let name = self.define(outline.function(self.body(), &parameters, body));
                self.fuser.adopt(name);
                self.fuser.offers.add(self.fuser.bench, name, false);
                let partial = outline.applied(&mut self.out, name, &[], &[]);
                terms::put(&mut self.out, bare, partial);
                Some(argument)
            }
            _ => {
                let call = self.call_at(bare).filter(Call::is_partial)?;
                (!escapes || call.arguments.is_empty()).then_some(argument)
            }
        }
    }

    /// Adds a part of this definition as one of its own.
    pub fn define(&mut self, body: Body) -> Name {
        let name = self.fuser.bench.fresh_name(self.definition.name);
        self.fuser.bench.define(name, body, Tag::NONE);
        name
    }

    fn unpack(&mut self, expr: ExprId, call: &Call) -> Option<()> {
        let is_unpacked = |&(position, &argument): &(usize, &ExprId)| {
            let role = self.fuser.role(call.name, position);
            role.is_examined && !(role.escapes && role.is_shared) && is_built(self.body(), argument)
        };
        let opened = call.arguments.iter().enumerate().filter(is_unpacked);
        let opened: Vec<_> = opened.map(|(_, &argument)| (argument, argument)).collect();
        let &(first, _) = opened.first().filter(|_| self.runs(Pass::Unpack))?;
        self.specialize(
            (expr, expr),
            &opened,
            Recipe { consumer: call.name, kind: Kind::Unpacked },
        )?;
        let message = format!(
            "`{}` is given the fields of this cell, which is not built",
            self.known_as(call.name)
        );
        self.note(Note::done(
            Pass::Unpack,
            &[self.body().tag(first), self.body().tag(expr)],
            message,
        ));
        Some(())
    }
}

/// Whether `expr` is a cell that is built at run time, as constant data is not.
fn is_built(body: &Body, expr: ExprId) -> bool {
    let is_variable =
        |it| matches!(body[it], Expr::Local(_)) || body.allocation(it) == Allocation::Thunk;
    matches!(body[terms::bare(body, expr)], Expr::Construct { .. })
        && body.descendants(expr).any(is_variable)
}
