//! Types as a Haskell programmer writes them, for messages.

use std::fmt::{self, Write};

use thunkwise_core::Name;

use super::{Shape, Ty};
use crate::hir::Global;

/// The length past which the rest of a type is left out.
const LONGEST: usize = 240;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Tightness {
    Arrow,
    Application,
    Atom,
}

struct Printer {
    text: String,
    /// The bound variables, the one numbered 0 last.
    names: Vec<Name>,
}

impl Ty {
    /// The type as text, with `parameters` naming its loose variables.
    pub fn show(&self, parameters: &[Name]) -> String {
        let names = parameters.iter().rev().copied().collect();
        let mut printer = Printer { text: String::new(), names };
        printer.ty(self, Tightness::Arrow);
        printer.text
    }
}

impl Printer {
    fn put(&mut self, piece: impl fmt::Display) {
        if self.text.len() < LONGEST {
            write!(self.text, "{piece}").expect("a string takes any text");
            if self.text.len() >= LONGEST {
                self.text.push_str("...");
            }
        }
    }

    fn tuple(&mut self, components: &[Ty]) {
        self.put("(");
        for (index, component) in components.iter().enumerate() {
            self.put(if index == 0 { "" } else { ", " });
            self.ty(component, Tightness::Arrow);
        }
        self.put(")");
    }

    fn ty(&mut self, ty: &Ty, needed: Tightness) {
        if self.text.len() >= LONGEST {
            return;
        }
        let own = match ty.shape() {
            Shape::Con(name, arguments) if *name == Global::list() && arguments.len() == 1 => {
                self.put("[");
                self.ty(&arguments[0], Tightness::Arrow);
                return self.put("]");
            }
            Shape::Con(name, arguments) if name.tuple_size() == Some(arguments.len()) => {
                return self.tuple(arguments);
            }
            Shape::Forall { .. } => Tightness::Arrow,
            _ if ty.as_function().is_some() => Tightness::Arrow,
            shape if shape.parts().next().is_some() => Tightness::Application,
            _ => Tightness::Atom,
        };
        self.put(if own < needed { "(" } else { "" });
        ty.descend(|| self.bare(ty));
        self.put(if own < needed { ")" } else { "" });
    }

    fn bare(&mut self, ty: &Ty) {
        if let Some((parameter, result)) = ty.as_function() {
            self.ty(parameter, Tightness::Application);
            self.put(" -> ");
            return self.ty(result, Tightness::Arrow);
        }
        if let Some((head, argument)) = ty.split_application() {
            ty.descend(|| self.bare(&head));
            self.put(" ");
            return self.ty(argument, Tightness::Atom);
        }
        match ty.shape() {
            Shape::Con(name, _) if *name == Global::function() => self.put("(->)"),
            Shape::Con(name, _) => self.put(name.name),
            Shape::Bound(index) => match self.names.iter().rev().nth(*index as usize) {
                Some(&name) => self.put(name),
                None => self.put(format_args!("#{index}")),
            },
            Shape::Rigid(rigid) => self.put(rigid.name),
            Shape::Meta(meta) => self.put(format_args!("t{}", meta.0)),
            Shape::Forall { names, context, body } => self.forall(names, context, body),
            Shape::App(..) | Shape::Error => self.put("_"),
        }
    }

    fn forall(&mut self, names: &[Name], context: &[Ty], body: &Ty) {
        if !names.is_empty() {
            self.put("forall");
            names.iter().for_each(|name| self.put(format_args!(" {name}")));
            self.put(". ");
        }
        self.names.extend(names.iter().rev());
        match context {
            [] => {}
            [only] => self.ty(only, Tightness::Application),
            several => self.tuple(several),
        }
        self.put(if context.is_empty() { "" } else { " => " });
        self.ty(body, Tightness::Arrow);
        self.names.truncate(self.names.len() - names.len());
    }
}

impl fmt::Display for Ty {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.show(&[]))
    }
}

impl fmt::Debug for Ty {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
