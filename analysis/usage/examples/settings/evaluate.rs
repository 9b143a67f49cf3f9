//! Call-by-need evaluation of the syntax tree, which asks the analysis before each update.

use std::rc::Rc;

use thunkwise_analysis::Analysis;
use thunkwise_analysis::core::with_stack;

use crate::syntax::{Form, Term};

/// An index into [`Interpreter::cells`].
type Reference = usize;
/// An index into [`Interpreter::scopes`].
type Scope = Option<usize>;
type Evaluated<T> = Result<T, String>;

#[derive(Clone)]
enum Value<'a> {
    Number(i64),
    Boolean(bool),
    Text(Rc<str>),
    Closure(&'a str, &'a Term<'a>, Scope),
    Show,
    Empty,
    Cons(Reference, Reference),
    Record(Rc<[(&'a str, Reference)]>),
}

#[derive(Clone)]
enum Cell<'a> {
    Thunk(&'a Term<'a>, Scope),
    Running,
    Spent,
    Done(Value<'a>),
}

pub struct Interpreter<'a> {
    analysis: &'a Analysis,
    cells: Vec<Cell<'a>>,
    /// A variable, its cell, and the scope around it.
    scopes: Vec<(&'a str, Reference, Scope)>,
    steps_left: usize,
    /// The thunks that were evaluated.
    pub entered: usize,
    /// Those of them that were not updated.
    pub saved: usize,
}

impl<'a> Interpreter<'a> {
    pub fn new(analysis: &'a Analysis, steps: usize) -> Interpreter<'a> {
        let (cells, scopes) = (vec![Cell::Done(Value::Show)], vec![("show", 0, None)]);
        Interpreter { analysis, cells, scopes, steps_left: steps, entered: 0, saved: 0 }
    }

    /// Evaluates a whole program, and every part of its value.
    pub fn print(&mut self, term: &'a Term<'a>) -> Evaluated<String> {
        let (value, mut text) = (self.delay(term, Some(0)), String::new());
        self.write(value, &mut text).map(|()| text)
    }

    fn force(&mut self, reference: Reference) -> Evaluated<Value<'a>> {
        self.steps_left = self.steps_left.checked_sub(1).ok_or("this takes too many steps")?;
        let (term, scope) = match self.cells[reference].clone() {
            Cell::Done(value) => return Ok(value),
            Cell::Running => return Err("a value depends on itself".into()),
            Cell::Spent => return Err("a thunk that skipped its update was needed again".into()),
            Cell::Thunk(term, scope) => (term, scope),
        };
        // A lambda, a list cell or a record has no verdict: a compiler would build no thunk for it.
        let verdict = self.analysis.thunk(term.tag);
        self.entered += usize::from(verdict.is_some());
        if verdict.is_some_and(|verdict| verdict.at_most_once()) {
            self.saved += 1;
            self.cells[reference] = Cell::Spent;
            return self.evaluate(term, scope);
        }
        self.cells[reference] = Cell::Running;
        let value = self.evaluate(term, scope)?;
        self.cells[reference] = Cell::Done(value.clone());
        Ok(value)
    }

    fn delay(&mut self, term: &'a Term<'a>, scope: Scope) -> Reference {
        if let Form::Variable(name) = *term.form {
            return self.look_up(name, scope);
        }
        self.cells.push(Cell::Thunk(term, scope));
        self.cells.len() - 1
    }

    fn bind(&mut self, name: &'a str, reference: Reference, outer: Scope) -> Scope {
        self.scopes.push((name, reference, outer));
        Some(self.scopes.len() - 1)
    }

    fn look_up(&self, name: &str, scope: Scope) -> Reference {
        let scopes = std::iter::successors(scope, |&index| self.scopes[index].2);
        let found = scopes.map(|index| self.scopes[index]).find(|entry| entry.0 == name);
        found.expect("the translation checks scopes").1
    }

    fn evaluate(&mut self, term: &'a Term<'a>, scope: Scope) -> Evaluated<Value<'a>> {
        with_stack(|| match &*term.form {
            Form::Number(number) => Ok(Value::Number(*number)),
            Form::Text(text) => Ok(Value::Text((*text).into())),
            Form::Variable(name) => self.force(self.look_up(name, scope)),
            Form::Lambda(name, body) => Ok(Value::Closure(name, body, scope)),
            Form::Apply(function, argument) => match self.evaluate(function, scope)? {
                Value::Closure(name, body, captured) => {
                    let argument = self.delay(argument, scope);
                    let inner = self.bind(name, argument, captured);
                    self.evaluate(body, inner)
                }
                Value::Show => match self.evaluate(argument, scope)? {
                    Value::Number(number) => Ok(Value::Text(number.to_string().into())),
                    _ => Err("`show` needs a number".into()),
                },
                _ => Err("only a function can be applied".into()),
            },
            Form::Let(bindings, body) => {
                let references = (self.cells.len()..).zip(bindings);
                let inner = references.fold(scope, |outer, (at, it)| self.bind(it.0, at, outer));
                self.cells.extend(bindings.iter().map(|(_, value)| Cell::Thunk(value, inner)));
                self.evaluate(body, inner)
            }
            Form::If(condition, yes, no) => match self.evaluate(condition, scope)? {
                Value::Boolean(holds) => self.evaluate(if holds { yes } else { no }, scope),
                _ => Err("`if` needs a comparison".into()),
            },
            Form::Operator(operator, left, right) => {
                operate(operator, self.evaluate(left, scope)?, self.evaluate(right, scope)?)
            }
            Form::Empty => Ok(Value::Empty),
            Form::Cons(first, rest) => {
                Ok(Value::Cons(self.delay(first, scope), self.delay(rest, scope)))
            }
            Form::Match { list, empty, names, cons } => match self.evaluate(list, scope)? {
                Value::Empty => self.evaluate(empty, scope),
                Value::Cons(first, rest) => {
                    let inner = self.bind(names[0], first, scope);
                    let inner = self.bind(names[1], rest, inner);
                    self.evaluate(cons, inner)
                }
                _ => Err("`match` needs a list".into()),
            },
            Form::Record(fields) => {
                let fields = fields.iter().map(|(name, value)| (*name, self.delay(value, scope)));
                Ok(Value::Record(fields.collect()))
            }
            Form::Select(record, name) => match self.evaluate(record, scope)? {
                Value::Record(fields) => match fields.iter().find(|field| field.0 == *name) {
                    Some(field) => self.force(field.1),
                    None => Err(format!("this record has no field `{name}`")),
                },
                _ => Err(format!("`.{name}` needs a record")),
            },
        })
    }

    fn write(&mut self, reference: Reference, out: &mut String) -> Evaluated<()> {
        match self.force(reference)? {
            Value::Number(number) => *out += &number.to_string(),
            Value::Boolean(holds) => *out += &holds.to_string(),
            Value::Text(text) => *out += &format!("{text:?}"),
            Value::Closure(..) | Value::Show => *out += "<function>",
            Value::Record(fields) => {
                *out += "{ ";
                for &(name, field) in fields.iter() {
                    *out += &format!("{name} = ");
                    with_stack(|| self.write(field, out))?;
                    *out += "; ";
                }
                *out += "}";
            }
            mut list => {
                let mut separator = "";
                *out += "[";
                while let Value::Cons(first, rest) = list {
                    *out += std::mem::replace(&mut separator, ", ");
                    with_stack(|| self.write(first, out))?;
                    list = self.force(rest)?;
                }
                let Value::Empty = list else { return Err("a list ends in no list".into()) };
                *out += "]";
            }
        }
        Ok(())
    }
}

fn operate<'a>(operator: &str, left: Value, right: Value) -> Evaluated<Value<'a>> {
    let number = |result: Option<i64>| result.map(Value::Number).ok_or("a number overflows".into());
    match (operator, left, right) {
        ("+", Value::Number(a), Value::Number(b)) => number(a.checked_add(b)),
        ("-", Value::Number(a), Value::Number(b)) => number(a.checked_sub(b)),
        ("*", Value::Number(a), Value::Number(b)) => number(a.checked_mul(b)),
        ("==", Value::Number(a), Value::Number(b)) => Ok(Value::Boolean(a == b)),
        ("<", Value::Number(a), Value::Number(b)) => Ok(Value::Boolean(a < b)),
        ("++", Value::Text(a), Value::Text(b)) => Ok(Value::Text(format!("{a}{b}").into())),
        _ => Err(format!("`{operator}` cannot take these operands")),
    }
}
