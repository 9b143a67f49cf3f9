//! Writing terms: on one line where they fit, and otherwise indented.

use rustc_hash::FxHashMap;

use super::print_items::{Names, Room};
use super::spelling;
use crate::{
    Alternative, BinderId, Body, Definition, Definitions, Expr, ExprId, Name, Pattern, Primitive,
    Type, TypeKind, type_of, with_stack,
};

const WIDTH: usize = 100;

/// Deeper terms are indented no further, so that the text stays linear in the term's size.
const MAX_INDENT: usize = 60;

/// An attempt to write a term on one line ran out of room.
struct Overflow;

type Written = Result<(), Overflow>;

pub(super) struct TermPrinter<'a> {
    names: &'a Names<'a>,
    body: &'a Body,
    /// How each binder is written. A case binder that can be left out has no spelling.
    spellings: Vec<Option<String>>,
    type_variables: Vec<Name>,
    out: String,
    line_start: usize,
    indent: usize,
    is_flat: bool,
}

impl<'a> TermPrinter<'a> {
    pub(super) fn definition(names: &'a Names<'a>, definition: &'a Definition) -> String {
        let body = &definition.body;
        let mut printer = TermPrinter {
            names,
            body,
            spellings: spell_binders(names, body),
            type_variables: Vec::new(),
            out: String::new(),
            line_start: 0,
            indent: 0,
            is_flat: false,
        };
        printer.out.extend(definition.inline.then_some("inline "));
        printer.out.extend(definition.may_be_recomputed.then_some("recomputed "));
        printer.out += &format!("def {}", spelling::name(definition.name));
        // Only an attempt to stay on one line can fail, and `group` catches that.
        _ = printer
            .ty(" : ", &definition.ty, Room::Whole)
            .and_then(|()| printer.hanging(" =", body.root()));
        printer.out
    }

    fn text(&mut self, text: &str) -> Written {
        self.out += text;
        let overflows = self.is_flat && self.out.len() - self.line_start > WIDTH;
        if overflows { Err(Overflow) } else { Ok(()) }
    }

    /// A space on one line, and otherwise a new line.
    fn gap(&mut self) -> Written {
        if self.is_flat {
            return self.text(" ");
        }
        self.out.push('\n');
        self.line_start = self.out.len();
        self.out.extend(std::iter::repeat_n(' ', self.indent.min(MAX_INDENT)));
        Ok(())
    }

    /// Writes on one line if that fits, and otherwise with its gaps broken.
    fn group(&mut self, write: impl Fn(&mut Self) -> Written) -> Written {
        if !self.is_flat {
            let (length, variables) = (self.out.len(), self.type_variables.len());
            self.is_flat = true;
            let attempt = write(self);
            self.is_flat = false;
            if attempt.is_ok() {
                return attempt;
            }
            self.out.truncate(length);
            self.type_variables.truncate(variables);
        }
        write(self)
    }

    fn indented(&mut self, write: impl FnOnce(&mut Self) -> Written) -> Written {
        self.indent += 2;
        let written = write(self);
        self.indent -= 2;
        written
    }

    /// `lead`, then `expr` on the same line or indented on the next.
    fn hanging(&mut self, lead: &str, expr: ExprId) -> Written {
        self.text(lead)?;
        self.group(|this| this.indented(|this| this.gap().and_then(|()| this.term(expr))))
    }

    fn ty(&mut self, lead: &str, ty: &Type, room: Room) -> Written {
        self.out += lead;
        self.names.write_type(&mut self.out, ty, room, &mut self.type_variables);
        self.text("")
    }

    fn types(&mut self, types: &[Type]) -> Written {
        types.iter().try_for_each(|ty| self.ty(" @", ty, Room::Atom))
    }

    fn variable(&mut self, lead: &str, binder: BinderId) -> Written {
        self.out += lead;
        self.out += self.spellings[binder.index()].as_deref().unwrap_or("_");
        self.text("")
    }

    fn binder(&mut self, lead: &str, binder: BinderId) -> Written {
        self.out += lead;
        self.variable(if self.body[binder].is_second_name { "&" } else { "" }, binder)
    }

    fn annotated(&mut self, lead: &str, binder: BinderId) -> Written {
        self.binder(lead, binder)?;
        self.ty(" : ", &self.body[binder].ty, Room::Whole)
    }

    /// A binder, with its type unless that is `known`.
    fn parameter(&mut self, lead: &str, binder: BinderId, known: Option<&Type>) -> Written {
        self.text(lead)?;
        if known.is_some_and(|known| known.is_equivalent(&self.body[binder].ty)) {
            return self.binder("", binder);
        }
        self.annotated("(", binder).and_then(|()| self.text(")"))
    }

    fn type_of(&self, expr: ExprId) -> Type {
        type_of(self.names.program, self.body, expr)
    }

    fn term(&mut self, expr: ExprId) -> Written {
        with_stack(|| self.group(|this| this.form(&this.body[expr])))
    }

    fn parenthesized(&mut self, expr: ExprId) -> Written {
        self.text("(")?;
        self.term(expr).and_then(|()| self.text(")"))
    }

    fn atom(&mut self, expr: ExprId) -> Written {
        match &self.body[expr] {
            Expr::Local(_) | Expr::Global(_) | Expr::Literal(_) => self.term(expr),
            Expr::Construct { types, fields, .. } if types.is_empty() && fields.is_empty() => {
                self.term(expr)
            }
            _ => self.parenthesized(expr),
        }
    }

    fn atoms(&mut self, atoms: &[ExprId]) -> Written {
        self.indented(|this| {
            atoms
                .iter()
                .try_for_each(|&atom| this.group(|it| it.gap().and_then(|()| it.atom(atom))))
        })
    }

    /// The function of an application. Parentheses keep two applications from merging.
    fn function(&mut self, expr: ExprId, is_given_types: bool) -> Written {
        match &self.body[expr] {
            Expr::Local(_) | Expr::Global(_) => self.term(expr),
            Expr::TypeApply { .. } if !is_given_types => self.term(expr),
            _ => self.parenthesized(expr),
        }
    }

    /// `in body`, the body on a line of its own.
    fn rest(&mut self, body: ExprId) -> Written {
        self.text(" in")?;
        self.gap().and_then(|()| self.term(body))
    }

    fn braces<T>(&mut self, items: &[T], write: impl Fn(&mut Self, &T) -> Written) -> Written {
        self.text(" {")?;
        self.indented(|this| {
            items.iter().enumerate().try_for_each(|(index, item)| {
                this.text(if index == 0 { "" } else { ";" })?;
                this.gap().and_then(|()| write(this, item))
            })
        })?;
        self.gap().and_then(|()| self.text("}"))
    }

    fn with_types(&mut self, lead: &str, variables: &[Name], body: ExprId) -> Written {
        self.hanging(lead, body)?;
        self.type_variables.truncate(self.type_variables.len() - variables.len());
        Ok(())
    }

    fn form(&mut self, expr: &'a Expr) -> Written {
        match expr {
            Expr::Local(binder) => self.variable("", *binder),
            Expr::Global(name) => self.text(&spelling::name(*name)),
            Expr::Literal(literal) => self.text(&spelling::literal(literal)),
            Expr::Lambda { parameters, body } => {
                for (index, &parameter) in parameters.iter().enumerate() {
                    self.parameter(if index == 0 { "\\" } else { " " }, parameter, None)?;
                }
                self.hanging(" ->", *body)
            }
            Expr::TypeLambda { variables, body } => {
                let names: Vec<_> = variables.iter().map(|&it| spelling::name(it)).collect();
                self.type_variables.extend(variables);
                self.with_types(&format!("/\\{} ->", names.join(" ")), variables, *body)
            }
            Expr::Apply { function, arguments } => {
                self.function(*function, false).and_then(|()| self.atoms(arguments))
            }
            Expr::TypeApply { function, types } if types.is_empty() => self.term(*function),
            Expr::TypeApply { function, types } => {
                self.function(*function, true).and_then(|()| self.types(types))
            }
            Expr::Let { binder, value, body } => self.binding("let ", *binder, *value, *body),
            Expr::LetRec { bindings, body } if bindings.is_empty() => self.term(*body),
            Expr::LetRec { bindings, body } => {
                if let [(binder, value)] = bindings[..] {
                    return self.binding("letrec ", binder, value, *body);
                }
                self.text("letrec")?;
                self.braces(bindings, |this, &(binder, value)| {
                    this.annotated("", binder).and_then(|()| this.hanging(" =", value))
                })?;
                self.rest(*body)
            }
            Expr::Construct { data, constructor, types, fields } => {
                self.text(&self.names.constructor(*data, *constructor, false))?;
                self.types(types).and_then(|()| self.atoms(fields))
            }
            Expr::Case { scrutinee, binder, alternatives, ty } => {
                self.case(*scrutinee, *binder, alternatives, ty)
            }
            Expr::Join { label, parameters, value, body } => {
                self.binder("join ", *label)?;
                parameters.iter().try_for_each(|&it| self.parameter(" ", it, None))?;
                self.ty(" : ", &self.body[*label].ty, Room::Whole)?;
                self.hanging(" =", *value).and_then(|()| self.rest(*body))
            }
            Expr::Jump { label, arguments } => {
                self.variable("jump ", *label).and_then(|()| self.atoms(arguments))
            }
            Expr::Primitive { primitive, types, operands } => {
                self.text(if self.names.is_taken(primitive.name().into()) { "%" } else { "" })?;
                self.text(primitive.name())?;
                self.types(types).and_then(|()| self.atoms(operands))
            }
            Expr::Cast { value, ty } => {
                self.ty("cast @", ty, Room::Atom).and_then(|()| self.atoms(&[*value]))
            }
            Expr::Opaque { mentions, ty } => {
                self.ty("opaque @", ty, Room::Atom).and_then(|()| self.atoms(mentions))
            }
        }
    }

    fn binding(&mut self, keyword: &str, binder: BinderId, value: ExprId, body: ExprId) -> Written {
        self.annotated(keyword, binder)?;
        self.hanging(" =", value).and_then(|()| self.rest(body))
    }

    fn case(
        &mut self,
        scrutinee: ExprId,
        binder: BinderId,
        alternatives: &[Alternative],
        ty: &Type,
    ) -> Written {
        let is_implied =
            alternatives.first().is_some_and(|it| ty.is_equivalent(&self.type_of(it.body)));
        if let ([Alternative { pattern: Pattern::Default, body }], true) =
            (alternatives, is_implied)
        {
            return self.binding("let! ", binder, scrutinee, *body);
        }
        self.text("case ")?;
        self.indented(|this| this.term(scrutinee))?;
        self.text(" of")?;
        let (examined, known) = (&self.body[binder].ty, self.type_of(scrutinee));
        if self.spellings[binder.index()].is_some() || !examined.is_equivalent(&known) {
            self.parameter(" ", binder, Some(&known))?;
        }
        if !is_implied {
            self.ty(" @", ty, Room::Atom)?;
        }
        self.braces(alternatives, |this, alternative| this.alternative(examined, alternative))
    }

    fn alternative(&mut self, examined: &Type, alternative: &Alternative) -> Written {
        let (constructor, types, fields) = match &alternative.pattern {
            Pattern::Default => return self.hanging("_ ->", alternative.body),
            Pattern::Literal(literal) => {
                self.text(&spelling::literal(literal))?;
                return self.hanging(" ->", alternative.body);
            }
            Pattern::Constructor { constructor, types, fields } => (*constructor, types, fields),
        };
        let (data, mut arguments) = match examined.kind() {
            TypeKind::Data(data, arguments) => (*data, arguments.clone()),
            _ => (Name::new("?"), Vec::new()),
        };
        self.text(&self.names.constructor(data, constructor, true))?;
        types.iter().try_for_each(|&it| self.text(&format!(" @{}", spelling::name(it))))?;
        self.type_variables.extend(types);
        arguments.extend(types.iter().copied().map(Type::variable));
        let declared = self.names.program.data_type(data);
        let known = declared.map(|it| it.field_types(constructor, &arguments)).unwrap_or_default();
        for (index, &field) in fields.iter().enumerate() {
            self.parameter(" ", field, known.get(index))?;
        }
        self.with_types(" ->", types, alternative.body)
    }
}

/// Gives each binder a spelling that no other binder and no top-level name has.
fn spell_binders(names: &Names<'_>, body: &Body) -> Vec<Option<String>> {
    let mut is_used = vec![false; body.binder_count()];
    for expr in body.descendants(body.root()) {
        if let Expr::Local(binder) | Expr::Jump { label: binder, .. } = body[expr] {
            is_used[binder.index()] = true;
        }
    }
    let mut spellings = vec![None; body.binder_count()];
    let mut counts = FxHashMap::<Name, u32>::default();
    for expr in body.descendants(body.root()) {
        let optional = match &body[expr] {
            Expr::Case { binder, alternatives, .. }
                if !matches!(alternatives[..], [Alternative { pattern: Pattern::Default, .. }]) =>
            {
                Some(*binder)
            }
            _ => None,
        };
        body[expr].for_each_binder(|binder| {
            let name = body[binder].name;
            let is_needed = is_used[binder.index()] || body[binder].is_second_name;
            if !is_needed && (name == "_" || optional == Some(binder)) {
                return;
            }
            let is_taken = || names.is_taken(name) || Primitive::from_name(name.as_str()).is_some();
            let count = counts.entry(name).or_insert_with(|| is_taken().into());
            *count += 1;
            spellings[binder.index()] = Some(match *count {
                1 => spelling::name(name).into(),
                count => format!("{}#{count}", spelling::name(name)),
            });
        });
    }
    spellings
}
