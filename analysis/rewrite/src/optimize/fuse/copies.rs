//! Making the function for a template, within the limits of Note [Why fusion ends].

use thunkwise_core::{BinderId, Body, Builder, Definition, Definitions, Expr, ExprId, Name, Type};

use super::Fuser;
use super::template::{Cut, Template};
use crate::optimize::simplify::{Offers, simplify};
use crate::optimize::terms;

/// The most functions of the program that one copy combines.
const HEAVIEST: usize = 16;
/// How often in a row a function is specialised to constructors.
const MOST_UNPACKINGS: usize = 2;
/// The most copies in progress.
const DEEPEST: usize = 24;
/// The most terms of one copy, and of all those that one call of the program leads to.
const LARGEST: usize = 1500;
const ALLOWANCE: usize = 6000;

/// What went into a function.
#[derive(Clone, Copy)]
pub(super) struct Lineage {
    weight: usize,
    unpackings: usize,
}

/// What a copy is made of.
#[derive(Clone, Copy)]
pub(super) struct Recipe {
    pub consumer: Name,
    pub kind: Kind,
}

#[derive(Clone, Copy)]
pub(super) enum Kind {
    /// The consumer's body, with more arguments or with known functions.
    Unfolded,
    /// The consumer's body, with known constructors.
    Unpacked,
    /// The consumer's body, with the call of this producer where it is used.
    Fed(Name),
    /// The body of this producer, with the consumer around each of its results. That keeps the
    /// order of evaluation if the consumer matches its argument at this position first.
    Pushed(Name, usize),
}

impl Fuser<'_> {
    fn lineage(&self, name: Name) -> Lineage {
        let own = self.bench.history.lineages.get(&name).copied();
        own.unwrap_or(Lineage { weight: 1, unpackings: 0 })
    }

    /// The lineage of the copy for `recipe`, if there is room for it.
    fn admission(&self, Recipe { consumer, kind }: Recipe) -> Option<Lineage> {
        let (mut lineage, mut size) = (self.lineage(consumer), self.profile(consumer).size);
        match kind {
            Kind::Unfolded => lineage.weight += 1,
            Kind::Unpacked => lineage.unpackings += 1,
            Kind::Fed(producer) => lineage.weight += self.lineage(producer).weight,
            Kind::Pushed(producer, _) => {
                let profile = self.profile(producer);
                lineage.weight += self.lineage(producer).weight;
                size = profile.size + size * profile.result.constructors;
            }
        }
        let allowance = if self.depth == 0 { ALLOWANCE } else { self.allowance };
        let fits = lineage.weight <= HEAVIEST
            && lineage.unpackings <= MOST_UNPACKINGS
            && self.depth < DEEPEST
            && size <= LARGEST.min(allowance).min(self.bench.history.budget);
        fits.then_some(lineage)
    }

    pub(super) fn has_room(&self, recipe: Recipe) -> bool {
        self.admission(recipe).is_some()
    }

    /// The function for the template of `cut`, which was cut from `source`.
    pub(super) fn copy(&mut self, source: &Body, cut: &Cut, recipe: Recipe) -> Option<Name> {
        let known = self.bench.history.copies.get(&cut.template).copied();
        if let Some(name) = known.filter(|&it| self.bench.program.definition(it).is_some()) {
            return Some(name);
        }
        let lineage = self.admission(recipe)?;
        let mut out = Builder::new();
        let parameters = cut.parameters(source, &mut out);
        let call = cut.template.build(&mut out, &mut parameters.iter().copied());
        let result = self.bench.type_of(out.body(), call);
        let types = parameters.iter().map(|&it| out.body()[it].ty.clone());
        let ty = Type::forall(&cut.variables, Type::functions(types, result.clone()));
        let (body, forced) = match recipe.kind {
            Kind::Pushed(_, position) => {
                let Expr::Apply { arguments, .. } = &out.body()[call] else { return None };
                let producer = arguments[position];
                let produced = self.bench.type_of(out.body(), producer);
                let (body, forced) = function(out, cut, parameters, producer);
                let body = simplify(self.bench, &Offers::default(), body, &forced);
                push_consumer(body, &cut.template, position, (&produced, &result))?
            }
            _ => function(out, cut, parameters, call),
        };
        let body = simplify(self.bench, &self.offers, body, &forced);
        let size = terms::size(&body, body.root());
        let (name, tag) =
            (self.bench.fresh_name(recipe.consumer), self.bench.definition(recipe.consumer).tag);
        self.bench.program.define(Definition::new(name, ty, body).with_tag(tag));
        let history = &mut self.bench.history;
        history.copies.insert(cut.template.clone(), name);
        history.lineages.insert(name, lineage);
        history.budget = history.budget.saturating_sub(size);
        self.allowance =
            if self.depth == 0 { ALLOWANCE } else { self.allowance }.saturating_sub(size);
        self.depth += 1;
        self.adopt(name);
        self.depth -= 1;
        Some(name)
    }
}

/// The function that gives the application `call`, and the global at the head of that.
fn function(
    mut out: Builder,
    cut: &Cut,
    parameters: Vec<BinderId>,
    call: ExprId,
) -> (Body, Vec<ExprId>) {
    let head = head_of(out.body(), call);
    let lambda = out.lambda(parameters, call);
    let root = out.type_lambda(cut.variables.clone(), lambda);
    (out.finish(root), vec![head])
}

/// The function of an application, under all arguments and casts.
pub(super) fn head_of(body: &Body, mut expr: ExprId) -> ExprId {
    while let Expr::Apply { function, .. } = body[terms::bare(body, expr)] {
        expr = function;
    }
    terms::bare(body, expr)
}

/// Puts the consumer of `template` around each result of the function `producer`. Also gives the
/// occurrences of the consumer that meet a constructor.
fn push_consumer(
    producer: Body,
    template: &Template,
    position: usize,
    (produced, result): (&Type, &Type),
) -> Option<(Body, Vec<ExprId>)> {
    let (parameters, start) = terms::function_parts(&producer, producer.root())?;
    let (parameters, tails) = (parameters.to_vec(), terms::tail_positions(&producer, start));
    let (root, mut out, mut forced) = (producer.root(), Builder::extend(producer), Vec::new());
    for tail in tails {
        match out.body()[tail].clone() {
            Expr::Case { scrutinee, binder, alternatives, .. } => {
                out.replace(
                    tail,
                    Expr::Case { scrutinee, binder, alternatives, ty: result.clone() },
                );
            }
            Expr::Join { label, .. } => out.binder_mut(label).ty = result.clone(),
            other if terms::is_control(&other) => {}
            other => {
                let call = template.build(&mut out, &mut parameters.iter().copied());
                let Expr::Apply { arguments, .. } = &out.body()[call] else { return None };
                let argument = arguments[position];
                terms::put(&mut out, argument, tail);
                if matches!(other, Expr::Construct { .. }) {
                    forced.push(head_of(out.body(), call));
                }
                terms::put(&mut out, tail, call);
                // What was a tail call must not become a thunk.
                if terms::is_thunk(out.body(), argument) {
                    let (binder, value) = terms::name_term(&mut out, argument, produced.clone());
                    terms::wrap(&mut out, tail, |out, call| {
                        out.let_strict(binder, value, call, result.clone())
                    });
                }
            }
        }
    }
    Some((out.finish(root), forced))
}
