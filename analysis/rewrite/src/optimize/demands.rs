//! Strictness: the variables that evaluating a term certainly demands.
//!
//! Note [Demands and order]
//!
//! What is certainly demanded may be evaluated first. No demand counts that comes after an effect,
//! so the message here is printed before `x` fails:
//!
//! ```text
//! case putStr message world of Box _ -> x + 1
//! ```
//!
//! In `x + y`, evaluating `y` first changes which exception is seen if both raise one. Unless
//! exceptions are imprecise, only the very first demand of a term counts.

use rustc_hash::FxHashMap;
use thunkwise_core::{
    Alternative, BinderId, Body, Expr, ExprId, Name, Operand, Primitive, with_stack,
};

use super::Workbench;
use super::terms::{self, Call, Variables};

/// What evaluating a term certainly does.
#[derive(Clone, Default)]
struct Demand {
    variables: Variables,
    /// It has no value, so it might as well demand everything.
    diverges: bool,
}

/// What a function or a join point does when it is entered.
#[derive(Clone, PartialEq, Eq)]
struct Signature {
    strict: Vec<bool>,
    diverges: bool,
}

/// The signatures of a whole program.
pub(super) struct Strictness(FxHashMap<Name, Signature>);

/// The demands of each term of one body.
pub(super) struct Demands {
    terms: Vec<Variables>,
    /// The arguments that their function or join point demands.
    is_strict_argument: Vec<bool>,
}

impl Demands {
    pub fn at(&self, expr: ExprId) -> &Variables {
        &self.terms[expr.index()]
    }

    pub fn is_strict_argument(&self, expr: ExprId) -> bool {
        self.is_strict_argument[expr.index()]
    }
}

impl Strictness {
    /// A recursive group starts from the assumption that it demands everything, and gives that up
    /// bit by bit. If the order of demands matters, it starts from nothing.
    pub fn of(bench: &Workbench) -> Strictness {
        let mut strictness = Strictness(FxHashMap::default());
        let is_hopeful = bench.options.imprecise_exceptions;
        for group in bench.groups() {
            let group: Vec<_> = group.into_iter().map(|name| bench.definition(name)).collect();
            for definition in &group {
                let strict = vec![is_hopeful; terms::arity(&definition.body)];
                strictness.0.insert(definition.name, Signature { strict, diverges: is_hopeful });
            }
            let mut has_changed = true;
            while std::mem::take(&mut has_changed) {
                for definition in &group {
                    let body = &definition.body;
                    let (parameters, result) =
                        terms::function_parts(body, body.root()).unwrap_or((&[], body.root()));
                    let demand = Walk::new(bench, &strictness, body, false).demand(result);
                    let found = Signature::of(parameters, &demand);
                    let known =
                        strictness.0.entry(definition.name).or_insert_with(|| found.clone());
                    let found = if is_hopeful { found.weaker(known) } else { found };
                    has_changed |= std::mem::replace(known, found) != *known;
                }
            }
        }
        strictness
    }

    pub fn demands(&self, bench: &Workbench, body: &Body) -> Demands {
        let mut walk = Walk::new(bench, self, body, true);
        walk.demand(body.root());
        walk.found
    }
}

impl Signature {
    fn of(parameters: &[BinderId], demand: &Demand) -> Signature {
        let is_strict = |&it: &BinderId| demand.diverges || demand.variables.contains(it);
        Signature { strict: parameters.iter().map(is_strict).collect(), diverges: demand.diverges }
    }

    fn weaker(mut self, other: &Signature) -> Signature {
        self.strict.iter_mut().zip(&other.strict).for_each(|(own, other)| *own &= other);
        Signature { diverges: self.diverges && other.diverges, ..self }
    }
}

struct Walk<'a> {
    bench: &'a Workbench,
    strictness: &'a Strictness,
    body: &'a Body,
    /// Whether terms that are not demanded are looked at too.
    is_complete: bool,
    joins: FxHashMap<BinderId, (Signature, Demand)>,
    found: Demands,
}

impl<'a> Walk<'a> {
    fn new(
        bench: &'a Workbench,
        strictness: &'a Strictness,
        body: &'a Body,
        is_complete: bool,
    ) -> Self {
        let size = if is_complete { body.expr_count() } else { 0 };
        let found = Demands {
            terms: vec![Variables::default(); size],
            is_strict_argument: vec![false; size],
        };
        Walk { bench, strictness, body, is_complete, joins: FxHashMap::default(), found }
    }

    fn is_imprecise(&self) -> bool {
        self.bench.options.imprecise_exceptions
    }

    /// The demands of doing both, `first` first. See Note [Demands and order].
    fn then(&self, mut first: Demand, second: &Demand) -> Demand {
        if self.is_imprecise() {
            first.variables.add_all(&second.variables);
            first.diverges |= second.diverges;
        }
        first
    }

    fn undemanded(&mut self, expr: ExprId) {
        if self.is_complete {
            self.demand(expr);
        }
    }

    fn demand(&mut self, expr: ExprId) -> Demand {
        let mut demand = with_stack(|| self.demand_of_form(expr));
        // An action that throws does so at its turn, like any other effect.
        if demand.diverges && terms::is_effect(&self.bench.type_of(self.body, expr)) {
            demand.diverges = false;
        }
        if self.is_complete {
            self.found.terms[expr.index()] = demand.variables.clone();
        }
        demand
    }

    fn demand_of_form(&mut self, expr: ExprId) -> Demand {
        let body = self.body;
        match &body[expr] {
            Expr::Local(variable) => {
                Demand { variables: Variables::one(*variable), diverges: false }
            }
            Expr::Global(name) => {
                let signature = &self.strictness.0[name];
                let diverges = signature.diverges && signature.strict.is_empty();
                Demand { diverges, ..Demand::default() }
            }
            Expr::TypeLambda { body: inner, .. }
            | Expr::TypeApply { function: inner, .. }
            | Expr::Cast { value: inner, .. } => self.demand(*inner),
            Expr::Apply { function, arguments } => {
                match Call::at(&self.bench.program, body, expr).filter(Call::is_saturated) {
                    Some(call) => self.enter(expr, &self.strictness.0[&call.name], arguments),
                    None => {
                        arguments.iter().for_each(|&argument| self.undemanded(argument));
                        self.demand(*function)
                    }
                }
            }
            Expr::Let { binder, value, body: rest } => {
                let mut demand = self.demand(*rest);
                if demand.variables.remove(*binder) {
                    let first = self.demand(*value);
                    return self.then(first, &demand);
                }
                self.undemanded(*value);
                demand
            }
            Expr::LetRec { bindings, body: rest } => {
                let mut demand = self.demand(*rest);
                for &(binder, value) in bindings {
                    demand.variables.remove(binder);
                    self.undemanded(value);
                }
                demand
            }
            Expr::Case { scrutinee, binder, alternatives, .. } => {
                let (first, common) =
                    (self.demand(*scrutinee), self.branches(*binder, alternatives));
                if terms::is_effect(&body[*binder].ty) { first } else { self.then(first, &common) }
            }
            Expr::Join { label, parameters, value, body: rest } => {
                let mut demand = self.demand(*value);
                let signature = Signature::of(parameters, &demand);
                parameters.iter().for_each(|&it| _ = demand.variables.remove(it));
                self.joins.insert(*label, (signature, demand));
                self.demand(*rest)
            }
            Expr::Jump { label, arguments } => {
                let (signature, later) = self.joins[label].clone();
                let first = self.enter(expr, &signature, arguments);
                if signature.strict.contains(&true) { self.then(first, &later) } else { later }
            }
            Expr::Primitive { primitive, operands, .. } => self.primitive(*primitive, operands),
            other => {
                other.for_each_child(|child| self.undemanded(child));
                Demand::default()
            }
        }
    }

    fn enter(&mut self, expr: ExprId, signature: &Signature, arguments: &[ExprId]) -> Demand {
        // Evaluating the message of an error early would gain nothing.
        let gives_up =
            signature.diverges && !terms::is_effect(&self.bench.type_of(self.body, expr));
        let mut total = None;
        for (position, &argument) in arguments.iter().enumerate() {
            if gives_up || signature.strict.get(position) != Some(&true) {
                self.undemanded(argument);
                continue;
            }
            let demand = self.demand(argument);
            total = Some(total.map_or(demand.clone(), |first| self.then(first, &demand)));
            if self.is_complete {
                self.found.is_strict_argument[argument.index()] = true;
            }
        }
        let total: Demand = total.unwrap_or_default();
        Demand { diverges: total.diverges || gives_up, ..total }
    }

    /// What all alternatives that have a value demand.
    fn branches(&mut self, binder: BinderId, alternatives: &[Alternative]) -> Demand {
        let mut common: Option<Variables> = None;
        for Alternative { pattern, body } in alternatives {
            let Demand { mut variables, diverges: false } = self.demand(*body) else { continue };
            pattern.fields().iter().chain([&binder]).for_each(|&it| _ = variables.remove(it));
            common.get_or_insert_with(|| variables.clone()).keep_common(&variables);
        }
        Demand { diverges: common.is_none(), variables: common.unwrap_or_default() }
    }

    fn primitive(&mut self, primitive: Primitive, operands: &[ExprId]) -> Demand {
        let mut total = None;
        for (&operand, mode) in operands.iter().zip(primitive.operands()) {
            if mode != Operand::Strict {
                self.undemanded(operand);
            } else if !matches!(self.body[operand], Expr::Literal(_)) {
                let demand = self.demand(operand);
                total = Some(total.map_or(demand.clone(), |first| self.then(first, &demand)));
            }
        }
        let total: Demand = total.unwrap_or_default();
        let raises = primitive == Primitive::Raise && self.is_imprecise();
        Demand { diverges: total.diverges || raises, ..total }
    }
}
