//! The flow analysis from the appendix of "Constraint Abstractions" (Gustavsson and Svenningsson):
//! which labelled sources can reach each labelled target of a simply typed program?
//!
//! Each `let` binding becomes one abstraction, and each use of it a call. Uses are thus kept apart,
//! even recursive ones, and nothing here iterates. The paper's abstractions mention the targets and
//! the enclosing scope freely; here those are more parameters, and a source is a bit of the lattice.

#![allow(
    missing_docs,
    reason = "the language is public so that its unused forms are not dead code"
)]

use thunkwise_solver::{Abstraction, Role, Var, solve};

#[derive(Clone, Copy)]
pub enum Type {
    Int,
    List(&'static Type),
    Function(&'static Type, &'static Type),
}

type Name = &'static str;
type Part = &'static Term;

/// Labels are below [`LABELS`]. A lambda and `Nil` carry their own types.
pub enum Term {
    Variable(Name),
    Number(i64),
    Plus(Part, Part),
    Lambda(Name, Type, Part),
    Apply(Part, Part),
    Nil(Type),
    Cons(Part, Part),
    Case { list: Part, nil: Part, head: Name, tail: Name, cons: Part },
    Let(&'static [(Name, Type, Term)], Part),
    Source(usize, Part),
    Target(usize, Part),
}

use Term::{Apply, Case, Cons, Lambda, Let, Nil, Number, Plus, Source, Target, Variable};
use Type::{Function, Int, List};

const LABELS: usize = 8;

impl Type {
    /// Every part of a type has one flow variable.
    fn size(self) -> u32 {
        match self {
            Int => 1,
            List(element) => 1 + element.size(),
            Function(from, to) => 1 + from.size() + to.size(),
        }
    }
}

/// A type whose flow variables start at `outer`.
#[derive(Clone, Copy)]
struct FlowType {
    ty: Type,
    outer: Var,
}

impl FlowType {
    fn variables(self) -> impl Iterator<Item = Var> {
        (0..self.ty.size()).map(move |position| self.outer.offset(position))
    }

    fn element(self) -> FlowType {
        let List(&ty) = self.ty else { panic!("this is not a list") };
        FlowType { ty, outer: self.outer.offset(1) }
    }

    fn parameter_and_result(self) -> (FlowType, FlowType) {
        let Function(&from, &to) = self.ty else { panic!("this is not a function") };
        let result = FlowType { ty: to, outer: self.outer.offset(1 + from.size()) };
        (FlowType { ty: from, outer: self.outer.offset(1) }, result)
    }
}

#[derive(Clone, Copy)]
enum Meaning {
    Monomorphic(FlowType),
    /// The abstraction's parameters are the targets, the variables of the first `outer` entries of
    /// the scope, and those of `ty`.
    Scheme {
        abstraction: usize,
        outer: usize,
        ty: Type,
    },
}

type Scope = Vec<(Name, Meaning)>;

/// Generates the constraints of one abstraction, whose first parameters are the targets.
struct Generator<'a> {
    all: &'a mut Vec<Abstraction<u64>>,
    own: Abstraction<u64>,
    scope: Scope,
}

impl Generator<'_> {
    fn fresh(&mut self, ty: Type) -> FlowType {
        FlowType { ty, outer: self.own.fresh_block(ty.size()) }
    }

    fn subtype(&mut self, from: FlowType, to: FlowType) {
        self.own.flow(from.outer, to.outer);
        match from.ty {
            Int => {}
            List(_) => self.subtype(from.element(), to.element()),
            Function(..) => {
                let (from, to) = (from.parameter_and_result(), to.parameter_and_result());
                self.subtype(to.0, from.0);
                self.subtype(from.1, to.1);
            }
        }
    }

    /// The type of `term`, in variables that nothing else has yet.
    fn widened(&mut self, term: &Term) -> FlowType {
        let found = self.term(term);
        let wider = self.fresh(found.ty);
        self.subtype(found, wider);
        wider
    }

    fn check(&mut self, term: &Term, expected: FlowType) {
        let found = self.term(term);
        self.subtype(found, expected);
    }

    fn term(&mut self, term: &Term) -> FlowType {
        let outer = self.scope.len();
        let ty = self.rule(term);
        self.scope.truncate(outer);
        ty
    }

    fn rule(&mut self, term: &Term) -> FlowType {
        match *term {
            Variable(name) => self.variable(name),
            Number(_) => self.fresh(Int),
            Plus(left, right) => {
                _ = (self.term(left), self.term(right));
                self.fresh(Int)
            }
            Lambda(name, ty @ Function(..), body) => {
                let function = self.fresh(ty);
                let (parameter, result) = function.parameter_and_result();
                self.scope.push((name, Meaning::Monomorphic(parameter)));
                self.check(body, result);
                function
            }
            Lambda(..) => panic!("a lambda carries the type of the whole function"),
            Apply(function, argument) => {
                let (parameter, result) = self.term(function).parameter_and_result();
                self.check(argument, parameter);
                result
            }
            Nil(ty) => self.fresh(ty),
            Cons(head, tail) => {
                let list = self.widened(tail);
                self.check(head, list.element());
                list
            }
            Case { list, nil, head, tail, cons } => {
                let (list, result) = (self.term(list), self.widened(nil));
                self.scope.push((head, Meaning::Monomorphic(list.element())));
                self.scope.push((tail, Meaning::Monomorphic(list)));
                self.check(cons, result);
                result
            }
            Let(bindings, body) => {
                self.bindings(bindings);
                self.term(body)
            }
            Source(label, term) => {
                let ty = self.widened(term);
                self.own.at_least(ty.outer, 1 << label);
                ty
            }
            Target(label, term) => {
                let ty = self.term(term);
                self.own.flow(ty.outer, self.own.parameter(label));
                ty
            }
        }
    }

    fn variable(&mut self, name: Name) -> FlowType {
        match self.scope.iter().rfind(|entry| entry.0 == name).expect("a variable in scope").1 {
            Meaning::Monomorphic(ty) => ty,
            Meaning::Scheme { abstraction, outer, ty } => {
                let instance = self.fresh(ty);
                let mut arguments: Vec<_> = (0..LABELS).map(|it| self.own.parameter(it)).collect();
                for (_, meaning) in &self.scope[..outer] {
                    if let Meaning::Monomorphic(ty) = meaning {
                        arguments.extend(ty.variables());
                    }
                }
                self.own.call(abstraction, arguments.into_iter().chain(instance.variables()));
                instance
            }
        }
    }

    fn bindings(&mut self, bindings: &[(Name, Type, Term)]) {
        let (first, outer) = (self.all.len(), self.scope.len());
        for (abstraction, &(name, ty, _)) in (first..).zip(bindings) {
            self.scope.push((name, Meaning::Scheme { abstraction, outer, ty }));
            self.all.push(Abstraction::new([]));
        }
        for (abstraction, (_, ty, value)) in (first..).zip(bindings) {
            self.all[abstraction] = abstract_over(self.all, self.scope.clone(), *ty, value);
        }
    }
}

/// The constraints under which `value` has the type `ty`.
fn abstract_over(
    all: &mut Vec<Abstraction<u64>>,
    mut scope: Scope,
    ty: Type,
    value: &Term,
) -> Abstraction<u64> {
    let mut captured = Vec::new();
    for (_, meaning) in &mut scope {
        if let Meaning::Monomorphic(ty) = meaning {
            captured.push(ty);
        }
    }
    let count = ty.size() + captured.iter().map(|it| it.ty.size()).sum::<u32>();
    let own =
        Abstraction::new([vec![Role::Output; LABELS], vec![Role::Both; count as usize]].concat());
    let mut next = own.parameter(LABELS);
    for it in captured {
        (it.outer, next) = (next, next.offset(it.ty.size()));
    }
    let mut generator = Generator { all, own, scope };
    generator.check(value, FlowType { ty, outer: next });
    generator.own
}

/// Each source and target of a program of type `Int` between which a value can flow.
fn flows(program: &Term) -> Vec<(usize, usize)> {
    let mut all = Vec::new();
    let main = abstract_over(&mut all, Scope::new(), Int, program);
    all.push(main);
    let mut sources = [0; LABELS + 1];
    solve(&all)[all.len() - 1].summary().apply(&mut sources);
    let pairs = (0..LABELS).flat_map(|target| (0..LABELS).map(move |source| (source, target)));
    pairs.filter(|&(source, target)| sources[target] >> source & 1 == 1).collect()
}

const UNARY: Type = Function(&Int, &Int);
const APPLY: Type = Function(&UNARY, &UNARY);
const APPLY_ID: Term = Apply(&Variable("apply"), &Variable("id"));

/// The paper's example. With one type for all uses of `id`, both numbers would reach both operands.
///
/// ```text
/// let apply = \f -> \y -> f y in let id = \x -> x in apply id 5 + apply id 7
/// ```
const EXAMPLE: Term = Let(
    &[
        ("apply", APPLY, Source(1, &Lambda("f", APPLY, &Source(0, &CALL_F)))),
        ("id", UNARY, Source(2, &Lambda("x", UNARY, &Target(7, &Variable("x"))))),
    ],
    &Plus(
        &Target(5, &Apply(&APPLY_ID, &Source(3, &Number(5)))),
        &Target(6, &Apply(&APPLY_ID, &Source(4, &Number(7)))),
    ),
);
const CALL_F: Term = Lambda("y", UNARY, &Apply(&Variable("f"), &Variable("y")));

fn main() {
    for (source, target) in flows(&EXAMPLE) {
        println!("a{source} may flow to a{target}");
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const LIST: Type = List(&Int);

    #[test]
    fn the_papers_example_has_the_papers_answer() {
        assert_eq!(flows(&EXAMPLE), [(3, 5), (4, 6), (3, 7), (4, 7)]);
    }

    /// `let f = \x -> case nil of { nil -> x; cons _ _ -> f 2 + 0 } in f 1`
    #[test]
    fn a_recursive_call_has_an_instance_of_its_own() {
        const AGAIN: Term = Target(1, &Apply(&Variable("f"), &Source(3, &Number(2))));
        const BODY: Term = Case {
            list: &Nil(LIST),
            nil: &Variable("x"),
            head: "_",
            tail: "_",
            cons: &Plus(&AGAIN, &Number(0)),
        };
        const PROGRAM: Term = Let(
            &[("f", UNARY, Lambda("x", UNARY, &BODY))],
            &Target(0, &Apply(&Variable("f"), &Source(2, &Number(1)))),
        );
        assert_eq!(flows(&PROGRAM), [(2, 0), (3, 1)]);
    }

    /// `(\d -> let head = \l -> case l of { nil -> d; cons h t -> h } in head [1]) 2`
    #[test]
    fn values_flow_through_lists_and_captured_variables() {
        const HEAD: Type = Function(&LIST, &Int);
        const BODY: Term = Case {
            list: &Target(1, &Variable("l")),
            nil: &Variable("d"),
            head: "h",
            tail: "t",
            cons: &Variable("h"),
        };
        const ONE: Term = Source(4, &Cons(&Source(2, &Number(1)), &Nil(LIST)));
        const INNER: Term =
            Let(&[("head", HEAD, Lambda("l", HEAD, &BODY))], &Apply(&Variable("head"), &ONE));
        const PROGRAM: Term =
            Target(0, &Apply(&Lambda("d", UNARY, &INNER), &Source(3, &Number(2))));
        assert_eq!(flows(&PROGRAM), [(2, 0), (3, 0), (4, 1)]);
    }
}
