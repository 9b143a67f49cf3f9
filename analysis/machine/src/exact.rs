//! The abstract machine of Gustavsson's paper I, which defines the exact measure of space.
//!
//! It takes one small step at a time and ignores verdicts. After each step it drops every binding
//! and every update marker that nothing refers to, and adds up the weights of what is left. A
//! binding counts towards the heap and a frame towards the stack. A marker counts towards both.

#[cfg(test)]
mod laws;
mod operations;
mod space;
mod term;
mod translate;

use thunkwise_core::{Primitive, Program};

use crate::primitives::{Effects, Scalar};
use crate::result::{Head, ResultType};
use crate::{LoadError, Options, Outcome, Report, Stats};

use term::{Form, Pattern, TermId, Terms, Variable, Weight, Weights};

/// A position in the heap.
type Address = usize;

/// A term, and what exactly its free variables stand for.
#[derive(Clone)]
struct Closure {
    term: TermId,
    environment: Vec<(Variable, Address)>,
}

#[derive(Clone)]
enum Value {
    Scalar(Scalar),
    Constructor(u32, Vec<Address>),
    Lambda(Closure),
    /// An array or a mutable cell, by the address of its elements.
    Mutable(Address),
}

enum Content {
    Thunk(Closure),
    Value(Value),
    /// It is being evaluated, and its marker is on the stack unless that was garbage.
    Entered,
    Raised(Address),
    Elements(Vec<Address>),
}

struct Binding {
    content: Content,
    weights: Weights,
}

enum Frame {
    Marker(Address),
    Argument(Weight, Address),
    Alternatives(Weight, Closure),
    Operands(Weight, Operation),
    Handler { handler: Address, token: Address },
}

/// A primitive whose strict operands are being evaluated.
struct Operation {
    primitive: Primitive,
    values: Vec<Value>,
    /// The operands that remain, the next last.
    pending: Vec<(Weight, Closure)>,
    lazy: Vec<Address>,
}

enum Control {
    Evaluate(Closure),
    Demand(Address),
    Return(Value),
}

struct Machine<'a, 'w> {
    terms: &'a Terms,
    options: &'a Options,
    effects: &'a mut Effects<'w>,
    heap: Vec<Binding>,
    stack: Vec<Frame>,
    /// For each binding, the number of the last collection that found it alive.
    found_in: Vec<u64>,
    stats: Stats,
}

/// Roughly what a binding or a frame takes here.
const ENTRY_BYTES: usize = 128;

pub(crate) fn run(
    program: &Program,
    options: &Options,
    effects: &mut Effects<'_>,
) -> Result<Report, LoadError> {
    let (terms, start) = translate::translate(program)?;
    let (result, stats) = evaluate(&terms, start, options, effects);
    let outcome = result.map_or_else(|stop| stop, |head| ResultType::of(program).returned(head));
    Ok(Report::new(outcome, stats))
}

fn evaluate(
    terms: &Terms,
    term: TermId,
    options: &Options,
    effects: &mut Effects<'_>,
) -> (Result<Head, Outcome>, Stats) {
    let (heap, stack, found_in, stats) = Default::default();
    let mut machine = Machine { terms, options, effects, heap, stack, found_in, stats };
    let start = Control::Evaluate(Closure { term, environment: Vec::new() });
    let head = machine.finish(start).map(|value| match value {
        Value::Scalar(scalar) => Head::Scalar(scalar),
        Value::Constructor(index, _) => Head::Constructor(index),
        Value::Lambda(_) => Head::Function,
        Value::Mutable(_) => Head::Mutable,
    });
    (head, machine.stats)
}

impl Machine<'_, '_> {
    fn finish(&mut self, mut control: Control) -> Result<Value, Outcome> {
        loop {
            self.collect_and_measure(&control);
            if self.options.max_steps == Some(self.stats.steps) {
                return Err(Outcome::StepLimit(self.stats.steps));
            }
            if ((self.heap.len() + self.stack.len()) * ENTRY_BYTES) as u64 > self.options.max_heap {
                return Err(Outcome::HeapLimit(self.options.max_heap));
            }
            control = match control {
                Control::Evaluate(closure) => self.evaluate(closure)?,
                Control::Demand(address) => self.look_up(address)?,
                Control::Return(value) => match self.stack.pop() {
                    Some(frame) => self.reduce(frame, value)?,
                    None => return Ok(value),
                },
            };
            self.stats.steps += 1;
        }
    }

    fn evaluate(&mut self, mut closure: Closure) -> Result<Control, Outcome> {
        let terms = self.terms;
        Ok(match terms.form(closure.term) {
            Form::Variable(variable) => return self.look_up(closure.address(*variable)),
            Form::Literal(scalar) => Control::Return(Value::Scalar(scalar.clone())),
            Form::Lambda(..) => Control::Return(Value::Lambda(closure)),
            Form::Construct(index, fields) => {
                Control::Return(Value::Constructor(*index, closure.addresses(fields)))
            }
            Form::Let(bindings, body) => {
                closure.environment.extend(bindings.iter().map(|it| it.0).zip(self.heap.len()..));
                for &(_, weights, value) in bindings {
                    self.allocate(Content::Thunk(closure.part(terms, value)), weights);
                }
                Control::Evaluate(closure.part(terms, *body))
            }
            Form::Apply(weight, function, argument) => {
                self.stack.push(Frame::Argument(*weight, closure.address(*argument)));
                Control::Evaluate(closure.part(terms, *function))
            }
            Form::Case(weight, scrutinee, alternatives) => {
                self.stack.push(Frame::Alternatives(*weight, closure.part(terms, *alternatives)));
                Control::Evaluate(closure.part(terms, *scrutinee))
            }
            Form::Primitive { primitive, strict, lazy } => {
                let pending = strict.iter().rev().map(|it| (it.0, closure.part(terms, it.1)));
                let (pending, lazy) = (pending.collect(), closure.addresses(lazy));
                let primitive = *primitive;
                return self.next_operand(Operation { primitive, values: vec![], pending, lazy });
            }
            Form::Tick(count, body) => {
                self.stats.ticks = self.stats.ticks.saturating_add(*count);
                Control::Evaluate(closure.part(terms, *body))
            }
            Form::Alternatives(..) | Form::Opaque => return Err(Outcome::opaque()),
        })
    }

    /// Even a binding that holds a value has a marker pushed for it, which lasts one step.
    fn look_up(&mut self, address: Address) -> Result<Control, Outcome> {
        let next = match std::mem::replace(&mut self.heap[address].content, Content::Entered) {
            Content::Thunk(closure) => Control::Evaluate(closure),
            Content::Value(value) => Control::Return(value),
            Content::Entered => return Err(Outcome::Loop),
            Content::Elements(_) => return Err(Outcome::ill_typed()),
            Content::Raised(exception) => {
                self.heap[address].content = Content::Raised(exception);
                return self.raise(exception);
            }
        };
        self.stack.push(Frame::Marker(address));
        Ok(next)
    }

    fn reduce(&mut self, frame: Frame, value: Value) -> Result<Control, Outcome> {
        match (frame, value) {
            (Frame::Marker(address), value) => {
                self.heap[address].content = Content::Value(value.clone());
                Ok(Control::Return(value))
            }
            (Frame::Argument(_, argument), Value::Lambda(mut closure)) => {
                let Form::Lambda(parameter, body) = *self.terms.form(closure.term) else {
                    return Err(Outcome::ill_typed());
                };
                closure.environment.push((parameter, argument));
                Ok(Control::Evaluate(closure.part(self.terms, body)))
            }
            (Frame::Argument(..), _) => Err(Outcome::ill_typed()),
            (Frame::Alternatives(_, closure), value) => self.choose(closure, value),
            (Frame::Operands(_, mut operation), value) => {
                operation.values.push(value);
                self.next_operand(operation)
            }
            (Frame::Handler { .. }, value) => Ok(Control::Return(value)),
        }
    }

    fn choose(&mut self, mut closure: Closure, value: Value) -> Result<Control, Outcome> {
        let Form::Alternatives(binder, alternatives) = self.terms.form(closure.term) else {
            return Err(Outcome::ill_typed());
        };
        let matches = |(pattern, _): &&(Pattern, TermId)| match (pattern, &value) {
            (Pattern::Default, _) => true,
            (Pattern::Scalar(wanted), Value::Scalar(scalar)) => wanted == scalar,
            (Pattern::Constructor(wanted, names), Value::Constructor(index, fields)) => {
                wanted == index && names.len() == fields.len()
            }
            _ => false,
        };
        let (pattern, body) =
            alternatives.iter().find(matches).ok_or_else(Outcome::no_alternative)?;
        if let Value::Constructor(_, fields) = &value {
            closure.environment.extend(pattern.fields().iter().copied().zip(fields.clone()));
        }
        // The paper has no case binders. One that is mentioned is bound as by a `let`.
        closure.environment.push((*binder, self.allocate(Content::Value(value), Weights::ONE)));
        Ok(Control::Evaluate(closure.part(self.terms, *body)))
    }

    fn allocate(&mut self, content: Content, weights: Weights) -> Address {
        self.heap.push(Binding { content, weights });
        self.heap.len() - 1
    }
}

impl Closure {
    fn address(&self, variable: Variable) -> Address {
        let bound = self.environment.iter().rfind(|it| it.0 == variable);
        bound.expect("a closure binds the free variables of its term").1
    }

    fn addresses(&self, variables: &[Variable]) -> Vec<Address> {
        variables.iter().map(|&variable| self.address(variable)).collect()
    }

    /// The closure of a subterm, which holds nothing that the subterm does not mention.
    fn part(&self, terms: &Terms, term: TermId) -> Closure {
        let environment = terms.free(term).iter().map(|&it| (it, self.address(it))).collect();
        Closure { term, environment }
    }
}
