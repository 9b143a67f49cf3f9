//! Core-Safe as text, with its regions.

use std::fmt;

use thunkwise_core::{Primitive, Tag, with_stack};

use crate::program::{
    Atom, Block, Function, Pattern, Program, Region, SiteId, Step, Term, VariableId,
};

/// The indentation past which nested blocks go no further right.
const DEEPEST_INDENT: usize = 80;

pub(crate) fn operator(primitive: Primitive) -> &'static str {
    match primitive {
        Primitive::IntAdd => "+",
        Primitive::IntSubtract => "-",
        Primitive::IntMultiply => "*",
        Primitive::IntDiv => "/",
        Primitive::IntMod => "%",
        Primitive::IntEqual => "==",
        Primitive::IntNotEqual => "/=",
        Primitive::IntLess => "<",
        Primitive::IntLessEqual => "<=",
        Primitive::IntGreater => ">",
        _ => ">=",
    }
}

/// A constructor or a constant, in prefix form.
pub(crate) fn pattern(program: &Program, pattern: Pattern) -> String {
    match pattern {
        Pattern::Constructor(it) => match program.constructors[it].name().as_str() {
            name if name.starts_with(':') => format!("({name})"),
            name => name.into(),
        },
        Pattern::Int(value) if value < 0 => format!("({value})"),
        Pattern::Int(value) => value.to_string(),
        Pattern::Bool(value) => if value { "True" } else { "False" }.into(),
        Pattern::Default => "_".into(),
    }
}

struct Printer<'a, 'f> {
    program: &'a Program,
    function: &'a Function,
    out: &'a mut fmt::Formatter<'f>,
}

impl fmt::Display for Program {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for function in &self.functions {
            let mut printer = Printer { program: self, function, out };
            let parameters = printer.variables(0..function.arity);
            let regions = printer.regions((0..function.regions).map(Region::Parameter));
            write!(printer.out, "{}{parameters}{regions} =", function.name)?;
            printer.block(&function.body, 2)?;
            out.write_str("\n\n")?;
        }
        Ok(())
    }
}

impl Printer<'_, '_> {
    fn variable(&self, id: VariableId) -> String {
        let variable = &self.function.variables[id];
        if variable.tag == Tag::NONE {
            format!("{}'{id}", variable.name)
        } else {
            variable.name.to_string()
        }
    }

    fn variables(&self, all: impl IntoIterator<Item = VariableId>) -> String {
        all.into_iter().flat_map(|it| [" ".into(), self.variable(it)]).collect()
    }

    fn atom(&self, atom: Atom) -> String {
        match atom {
            Atom::Int(value) => pattern(self.program, Pattern::Int(value)),
            Atom::Bool(value) => pattern(self.program, Pattern::Bool(value)),
            Atom::Variable(it) => self.variable(it.0),
        }
    }

    fn regions(&self, all: impl Iterator<Item = Region>) -> String {
        let name = |region| match (region, &self.function.written_regions) {
            (Region::Own, _) => " self".into(),
            (Region::Parameter(position), Some(names)) => format!(" {}", names[position]),
            (Region::Parameter(position), None) => format!(" r{}", position + 1),
        };
        let names: String = all.map(name).collect();
        if names.is_empty() { names } else { format!(" @{names}") }
    }

    fn applied(&self, head: impl fmt::Display, atoms: &[Atom], site: SiteId) -> String {
        let atoms: String = atoms.iter().flat_map(|&it| [" ".into(), self.atom(it)]).collect();
        format!("{head}{atoms}{}", self.regions(self.function.sites[site].regions.iter().copied()))
    }

    fn line(&mut self, indent: usize, text: String) -> fmt::Result {
        write!(self.out, "\n{:1$}{text}", "", indent.min(DEEPEST_INDENT))
    }

    /// A term that fits on one line.
    fn simple(&self, term: &Term) -> Option<String> {
        Some(match term {
            Term::Atom(atom) => self.atom(*atom),
            Term::Copy(it, site) => self.applied(self.variable(it.0), &[], *site),
            Term::Reuse(it) => format!("{}!", self.variable(it.0)),
            Term::Primitive(it, [left, right]) => {
                format!("{} {} {}", self.atom(*left), operator(*it), self.atom(*right))
            }
            Term::Call { function, arguments, site, .. } => {
                self.applied(self.program.functions[*function].name, arguments, *site)
            }
            Term::Fail(message) => format!("error {message:?}"),
            Term::Case { .. } => return None,
        })
    }

    fn block(&mut self, block: &Block, indent: usize) -> fmt::Result {
        let result = self.simple(&block.result);
        if let (Some(result), true) = (&result, block.steps.is_empty()) {
            return write!(self.out, " {result}");
        }
        for step in &block.steps {
            match step {
                Step::Alias(it, other) => self.line(
                    indent,
                    format!("let {} = {} in", self.variable(*it), self.variable(other.0)),
                )?,
                Step::Build { variable, constructor, fields, site } => {
                    let cell = self.applied(
                        pattern(self.program, Pattern::Constructor(*constructor)),
                        fields,
                        *site,
                    );
                    self.line(indent, format!("let {} = {cell} in", self.variable(*variable)))?;
                }
                Step::Let(variable, bound) => {
                    self.line(indent, format!("let {} =", self.variable(*variable)))?;
                    with_stack(|| self.block(bound, indent + 6))?;
                    self.out.write_str(" in")?;
                }
                Step::Free(it) => {
                    self.line(indent, format!("case! {} of _ ->", self.variable(it.0)))?
                }
            }
        }
        let Term::Case { subject, destroys, alternatives } = &block.result else {
            return self.line(indent, result.unwrap_or_default());
        };
        self.line(
            indent,
            format!("case{} {} of", if *destroys { "!" } else { "" }, self.variable(subject.0)),
        )?;
        for alternative in alternatives {
            let fields = self.variables(alternative.fields.iter().copied());
            self.line(
                indent + 2,
                format!("{}{fields} ->", pattern(self.program, alternative.pattern)),
            )?;
            with_stack(|| self.block(&alternative.body, indent + 4))?;
        }
        Ok(())
    }
}
