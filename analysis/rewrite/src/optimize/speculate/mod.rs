//! Evaluating at once the thunks that are cheap and cannot fail.
//!
//! Note [Ready variables]
//!
//! `n + 1` is only safe if `n` is *ready*: it has a value, or is certainly demanded anyway. A
//! parameter or a field is ready if all that the program ever puts there is. That is assumed until a
//! counterexample turns up, so the counter here is never a thunk, though nothing demands it:
//!
//! ```text
//! from n = Cons n (from (n + 1))        main = from 0
//! ```

mod cost;

use rustc_hash::FxHashSet;
use thunkwise_core::{
    Allocation, BinderId, Body, Builder, DataType, Expr, ExprId, Name, Pattern, Tag, Type,
    TypeKind, with_stack,
};

use super::demands::{Demands, Strictness};
use super::terms::{self, Call};
use super::{Note, Pass, Workbench};

/// A place through which values travel.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Slot {
    Parameter(Name, usize),
    Field(Name, u32, usize),
    /// Stands for the fields of all data types.
    Fields,
}

pub(super) fn run(bench: &mut Workbench) {
    let strictness = Strictness::of(bench);
    let with_demands = |name| {
        let definition = bench.definition(name);
        (strictness.demands(bench, &definition.body), definition)
    };
    let callers_first: Vec<_> =
        bench.groups().into_iter().flatten().rev().map(with_demands).collect();
    let mut unready = FxHashSet::default();
    bench.roots.iter().for_each(|&root| let_escape(bench, root, &mut unready));
    if bench.roots.len() > usize::from(bench.program.entry.is_some()) {
        unready.insert(Slot::Fields);
    }
    let results = loop {
        let assumed = unready.len();
        let mut results = Vec::with_capacity(callers_first.len());
        for (demands, definition) in &callers_first {
            let body = &definition.body;
            let mut walk = Walk {
                bench,
                demands,
                unready: &mut unready,
                out: Builder::extend(body.clone()),
                ready: FxHashSet::default(),
                unready_joins: FxHashSet::default(),
                speculated: Vec::new(),
            };
            walk.definition(definition.name, body.root());
            results.push((walk.out.finish(body.root()), walk.speculated));
        }
        if unready.len() == assumed {
            break results;
        }
    };
    for ((_, definition), (body, speculated)) in callers_first.iter().zip(results) {
        bench.set_body(definition, body);
        for tag in speculated {
            let message = "this is cheap and cannot fail, so it is evaluated at once";
            bench.note(Note::done(Pass::Speculate, &[tag], message.into()));
        }
    }
}

/// Records that `name` may be called with anything.
fn let_escape(bench: &Workbench, name: Name, unready: &mut FxHashSet<Slot>) {
    let arity = terms::arity(&bench.definition(name).body);
    unready.extend((0..arity).map(|position| Slot::Parameter(name, position)));
}

struct Walk<'a> {
    bench: &'a Workbench,
    demands: &'a Demands,
    /// The slots that are known to get something that is not ready.
    unready: &'a mut FxHashSet<Slot>,
    out: Builder,
    /// See Note [Ready variables].
    ready: FxHashSet<BinderId>,
    /// The positions at which some jump passes what is not ready.
    unready_joins: FxHashSet<(BinderId, usize)>,
    speculated: Vec<Tag>,
}

impl Walk<'_> {
    fn body(&self) -> &Body {
        self.out.body()
    }

    fn definition(&mut self, name: Name, root: ExprId) {
        let parameters = terms::function_parts(self.body(), root).map(|it| it.0.to_vec());
        for (position, parameter) in parameters.into_iter().flatten().enumerate() {
            if !self.unready.contains(&Slot::Parameter(name, position)) {
                self.ready.insert(parameter);
            }
        }
        if self.body().allocation(root) == Allocation::Value {
            self.lazy(root, None);
        } else {
            self.evaluated(root);
        }
    }

    fn is_ready(&self, expr: ExprId) -> bool {
        match self.body()[self.body().erased(expr)] {
            Expr::Local(variable) => self.ready.contains(&variable),
            Expr::Global(name) => {
                let body = &self.bench.definition(name).body;
                body.allocation(body.root()) == Allocation::Value
                    || matches!(body[body.root()], Expr::Literal(_))
            }
            _ => !terms::is_thunk(self.body(), expr),
        }
    }

    /// Marks the variables that a case binds, as far as they are ready.
    fn open_case(&mut self, binder: BinderId, pattern: &Pattern) {
        self.ready.insert(binder);
        if let Pattern::Constructor { constructor, fields, .. } = pattern
            && let &TypeKind::Data(data, _) = self.body()[binder].ty.kind()
            && DataType::built_in(data).is_none()
            && !self.unready.contains(&Slot::Fields)
        {
            for (position, &field) in fields.iter().enumerate() {
                if !self.unready.contains(&Slot::Field(data, *constructor, position)) {
                    self.ready.insert(field);
                }
            }
        }
    }

    fn evaluated(&mut self, expr: ExprId) {
        let demanded = self.demands.at(expr).as_slice().iter().copied();
        let demanded: Vec<_> = demanded.filter(|&it| self.ready.insert(it)).collect();
        let mut hoisted = Vec::new();
        with_stack(|| self.form(expr, &mut hoisted));
        demanded.iter().for_each(|it| _ = self.ready.remove(it));
        if hoisted.is_empty() {
            return;
        }
        let ty = self.bench.type_of(self.body(), expr);
        for mut step in hoisted.into_iter().rev() {
            terms::wrap(&mut self.out, expr, |out, rest| {
                match &mut step {
                    Expr::Case { alternatives, ty: result, .. } => {
                        (alternatives[0].body, *result) = (rest, ty.clone());
                    }
                    Expr::Let { body, .. } => *body = rest,
                    _ => {}
                }
                out.add(step, Tag::NONE)
            });
        }
    }

    fn form(&mut self, expr: ExprId, hoisted: &mut Vec<Expr>) {
        match self.body()[expr].clone() {
            Expr::Global(name) => let_escape(self.bench, name, self.unready),
            Expr::Construct { .. } => self.lazy(expr, Some(hoisted)),
            Expr::Let { binder, value, body } => {
                self.lazy(value, Some(hoisted));
                if self.is_ready(value) {
                    self.ready.insert(binder);
                }
                self.evaluated(body);
            }
            Expr::LetRec { bindings, body } => {
                bindings.iter().for_each(|&(_, value)| self.lazy(value, None));
                self.evaluated(body);
            }
            Expr::Case { scrutinee, binder, alternatives, .. } => {
                self.evaluated(scrutinee);
                for alternative in alternatives {
                    self.open_case(binder, &alternative.pattern);
                    self.evaluated(alternative.body);
                }
            }
            Expr::Join { label, parameters, value, body } => {
                self.evaluated(body);
                for (position, parameter) in parameters.into_iter().enumerate() {
                    if !self.unready_joins.contains(&(label, position)) {
                        self.ready.insert(parameter);
                    }
                }
                self.evaluated(value);
            }
            Expr::Jump { label, arguments } => {
                for (position, argument) in arguments.into_iter().enumerate() {
                    self.lazy(argument, Some(hoisted));
                    if !self.is_ready(argument) {
                        self.unready_joins.insert((label, position));
                    }
                }
            }
            Expr::Apply { function, arguments } => {
                arguments.iter().for_each(|&argument| self.lazy(argument, Some(hoisted)));
                let call = Call::at(&self.bench.program, self.body(), expr);
                let Some(call) = call.filter(Call::is_saturated) else {
                    return self.evaluated(function);
                };
                for (position, &argument) in arguments.iter().enumerate() {
                    if !self.is_ready(argument) {
                        self.unready.insert(Slot::Parameter(call.name, position));
                    }
                }
            }
            other => {
                if matches!(other, Expr::Opaque { .. }) {
                    self.unready.insert(Slot::Fields);
                }
                let lazy = terms::lazy_children(&other);
                for child in terms::children(&other) {
                    match lazy.contains(&child) {
                        true => self.lazy(child, Some(hoisted)),
                        false => self.evaluated(child),
                    }
                }
            }
        }
    }

    /// Rewrites a lazy position. What is evaluated early goes to `hoisted`, as a `Case` or a `Let`
    /// whose body is to be replaced.
    fn lazy(&mut self, expr: ExprId, mut hoisted: Option<&mut Vec<Expr>>) {
        with_stack(|| match self.body()[expr].clone() {
            Expr::Cast { value: inner, .. } | Expr::TypeApply { function: inner, .. } => {
                self.lazy(inner, hoisted);
            }
            Expr::TypeLambda { body, .. } => self.lazy(body, None),
            Expr::Construct { data, constructor, fields, .. } => {
                for (position, field) in fields.into_iter().enumerate() {
                    self.lazy(field, hoisted.as_deref_mut());
                    if !self.is_ready(field) {
                        self.unready.insert(Slot::Field(data, constructor, position));
                    }
                }
            }
            // A reference in a lazy position is not demanded.
            Expr::Local(_) => {}
            _ => match hoisted.filter(|_| terms::is_thunk(self.body(), expr)) {
                Some(hoisted) => self.thunk(expr, hoisted),
                None => self.evaluated(expr),
            },
        });
    }

    fn thunk(&mut self, expr: ExprId, hoisted: &mut Vec<Expr>) {
        let tag = self.body().tag(expr);
        if self.is_cheap(expr) {
            self.speculated.push(tag);
            self.evaluated(expr);
            let ty = self.bench.type_of(self.body(), expr);
            let (binder, value) = terms::name_term(&mut self.out, expr, ty);
            let strict = self.out.let_strict(binder, value, expr, Type::any());
            hoisted.push(self.body()[strict].clone());
            self.ready.insert(binder);
        } else if self.has_cheap_start(expr) {
            let mut rest = expr;
            while terms::is_thunk(self.body(), rest) && !self.is_cheap(rest) {
                let step = self.body()[rest].clone();
                rest = match &step {
                    Expr::Case { scrutinee, alternatives, .. } => {
                        self.evaluated(*scrutinee);
                        alternatives[0].body
                    }
                    &Expr::Let { binder, value, body } => {
                        self.lazy(value, Some(hoisted));
                        if self.is_ready(value) {
                            self.ready.insert(binder);
                        }
                        body
                    }
                    _ => break,
                };
                hoisted.push(step);
            }
            self.lazy(rest, Some(hoisted));
            terms::put(&mut self.out, expr, rest);
        } else {
            self.evaluated(expr);
        }
    }
}
