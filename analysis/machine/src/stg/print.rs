//! STG as text. A thunk that is updated is written `\u`, and one that is not `\n`.

use std::fmt::{self, Formatter};

use thunkwise_core::with_stack;

use super::{Action, Atom, GlobalId, Object, Pattern, Stg, Term, TermId, Variable};

/// Deeper terms are not indented further, so that the text stays linear in the program.
const MAX_INDENT: usize = 60;

impl fmt::Display for Stg {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        for (index, global) in self.globals.iter().enumerate() {
            write!(out, "{} = ", self.show(Atom::Global(GlobalId(index as u32))))?;
            self.write_object(out, &global.object, 0)?;
            out.write_str("\n\n")?;
        }
        Ok(())
    }
}

fn new_line(out: &mut Formatter<'_>, indent: usize) -> fmt::Result {
    write!(out, "\n{:1$}", "", indent.min(MAX_INDENT))
}

impl Stg {
    pub(crate) fn show(&self, atom: Atom) -> String {
        match atom {
            Atom::Variable(variable) => format!("{}_{}", self[variable], variable.0),
            Atom::Literal(literal) => self[literal].to_string(),
            Atom::Global(global) => {
                let site = match &self[global].object {
                    Object::Closure(closure) => self[*closure].site,
                    Object::Constructor { site, .. } | Object::Counter { site, .. } => *site,
                };
                match self[site].name {
                    Some(name) => name.to_string(),
                    None => format!("{}_{}", self[global].name, global.0),
                }
            }
        }
    }

    fn show_all(&self, atoms: impl IntoIterator<Item = Atom>) -> String {
        atoms.into_iter().map(|atom| format!(" {}", self.show(atom))).collect()
    }

    fn show_variables(&self, variables: &[Variable]) -> String {
        self.show_all(variables.iter().copied().map(Atom::Variable))
    }

    fn show_action(&self, action: &Action) -> String {
        let atoms = self.show_all(action.atoms());
        match action {
            Action::Evaluate { .. } => format!("eval{atoms}"),
            Action::Apply { .. } => atoms.trim_start().to_owned(),
            Action::Primitive { primitive, .. } => format!("#{}{atoms}", primitive.name()),
        }
    }

    fn write_object(&self, out: &mut Formatter<'_>, object: &Object, indent: usize) -> fmt::Result {
        match object {
            Object::Closure(closure) => {
                let closure = &self[*closure];
                let captured = self.show_variables(&closure.captured);
                let parameters = self.show_variables(&closure.parameters);
                let flag = if closure.is_updated { 'u' } else { 'n' };
                write!(out, "{{{}}} \\{flag} {{{}}} ->", captured.trim(), parameters.trim())?;
                self.write_term(out, closure.body, indent + 2)
            }
            Object::Constructor { constructor, fields, .. } => {
                write!(out, "{}{}", constructor.name, self.show_all(fields.iter().copied()))
            }
            Object::Counter { target, .. } => write!(out, "count {}", self.show(*target)),
        }
    }

    fn write_term(&self, out: &mut Formatter<'_>, term: TermId, indent: usize) -> fmt::Result {
        let mut next = Some(term);
        while let Some(term) = next {
            new_line(out, indent)?;
            next = with_stack(|| self.write_first(out, term, indent))?;
        }
        Ok(())
    }

    /// Writes the first part of `term`, and gives the term that follows it.
    fn write_first(
        &self,
        out: &mut Formatter<'_>,
        term: TermId,
        indent: usize,
    ) -> Result<Option<TermId>, fmt::Error> {
        match &self[term] {
            Term::Let { binder, object, body } => {
                write!(out, "let{} = ", self.show_variables(&[*binder]))?;
                self.write_object(out, object, indent)?;
                return Ok(Some(*body));
            }
            Term::LetRec { bindings, body } => {
                out.write_str("letrec")?;
                for (binder, object) in bindings {
                    new_line(out, indent + 2)?;
                    write!(out, "{} = ", self.show(Atom::Variable(*binder)))?;
                    self.write_object(out, object, indent + 2)?;
                }
                return Ok(Some(*body));
            }
            Term::Bind { binder, action, body, handler } => {
                let binder = self.show(Atom::Variable(*binder));
                write!(out, "{binder} <- {}", self.show_action(action))?;
                if let Some(handler) = handler {
                    out.write_str(" catch")?;
                    self.write_term(out, *handler, indent + 2)?;
                }
                return Ok(Some(*body));
            }
            Term::Join { point, body } => {
                let parameters = self.show_variables(&self[*point].parameters);
                write!(out, "join j{}{parameters} =", point.0)?;
                self.write_term(out, self[*point].body, indent + 2)?;
                return Ok(Some(*body));
            }
            Term::Match { value, alternatives, default } => {
                write!(out, "case {} of", self.show(*value))?;
                let patterns = alternatives.iter().map(|it| match &it.pattern {
                    Pattern::Constructor(constructor, fields) => {
                        (format!("{}{}", constructor.name, self.show_variables(fields)), it.body)
                    }
                    Pattern::Literal(literal) => (self[*literal].to_string(), it.body),
                });
                for (pattern, body) in patterns.chain(default.map(|body| ("_".to_owned(), body))) {
                    new_line(out, indent + 2)?;
                    write!(out, "{pattern} ->")?;
                    self.write_term(out, body, indent + 4)?;
                }
            }
            Term::Jump { point, arguments } => {
                write!(out, "jump j{}{}", point.0, self.show_all(arguments.iter().copied()))?;
            }
            Term::Tail(action) => out.write_str(&self.show_action(action))?,
            Term::Return(value) => write!(out, "return {}", self.show(*value))?,
            Term::Opaque => out.write_str("opaque")?,
        }
        Ok(None)
    }
}
