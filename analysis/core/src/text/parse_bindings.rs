//! Reading the terms that bind variables.

use std::ops::Range;

use super::SiteKind;
use super::lexer::Kind;
use super::parse_terms::split_function;
use super::parser::{Parser, Read, Spelled, fault};
use crate::{Alternative, BinderId, Expr, ExprId, Name, Pattern, Type, TypeKind, name};

/// A binder as it is written.
struct Written {
    /// A wildcard has none.
    spelled: Option<Spelled>,
    span: Range<usize>,
    ty: Option<Type>,
    is_second_name: bool,
}

/// A binder in the arena, and how terms refer to it.
type Declared = (Option<Spelled>, BinderId);

fn ids(declared: &[Declared]) -> Vec<BinderId> {
    declared.iter().map(|it| it.1).collect()
}

impl Parser {
    fn is_at_binder(&self) -> bool {
        matches!(self.peek(), Kind::Name(..) | Kind::Fixed("_" | "&" | "("))
    }

    fn bare_binder(&mut self) -> Read<Written> {
        let is_second_name = self.eat("&");
        let spelled = match *self.peek() {
            Kind::Name(name, number) => Some((name, number)),
            Kind::Fixed("_") => None,
            _ => return self.expected("a variable"),
        };
        let span = self.span();
        self.advance();
        Ok(Written { spelled, span, ty: None, is_second_name })
    }

    fn annotation(&mut self) -> Read<Option<Type>> {
        self.eat(":").then(|| self.ty()).transpose()
    }

    /// `x` or `x : T`.
    fn annotated_binder(&mut self) -> Read<Written> {
        let bare = self.bare_binder()?;
        Ok(Written { ty: self.annotation()?, ..bare })
    }

    /// `x` or `(x : T)`.
    fn binder(&mut self) -> Read<Written> {
        if !self.eat("(") {
            return self.bare_binder();
        }
        let binder = self.annotated_binder()?;
        self.expect(")").map(|()| binder)
    }

    fn declare(
        &mut self,
        written: Written,
        known: Option<&Type>,
        kind: SiteKind,
    ) -> Read<Declared> {
        let name = written.spelled.map(|spelled| spelled.0);
        let printed = name.unwrap_or(name!("_"));
        let Some(ty) = written.ty.or_else(|| known.cloned()) else {
            return fault(written.span, format!("`{printed}` needs a type: `{printed} : TYPE`"));
        };
        let tag = self.site(written.span, name, kind);
        let binder = self.builder.binder(printed, ty, tag);
        self.builder.binder_mut(binder).is_second_name = written.is_second_name;
        Ok((written.spelled, binder))
    }

    /// Declares a binder for `value`, with the value's type unless it has its own.
    fn declare_for(&mut self, written: Written, value: ExprId, kind: SiteKind) -> Read<Declared> {
        let known = written.ty.is_none().then(|| self.type_of(value)).transpose()?;
        self.declare(written, known.as_ref(), kind)
    }

    fn in_scope<T>(
        &mut self,
        declared: &[Declared],
        step: impl FnOnce(&mut Parser) -> Read<T>,
    ) -> Read<T> {
        let named = || declared.iter().filter_map(|&(spelled, id)| Some((spelled?, id)));
        named().for_each(|(spelled, id)| self.locals.entry(spelled).or_default().push(id));
        let result = step(self);
        named().for_each(|(spelled, _)| _ = self.locals.entry(spelled).or_default().pop());
        result
    }

    /// `in body`.
    fn rest(&mut self, declared: &[Declared], expected: Option<&Type>) -> Read<ExprId> {
        self.expect("in")?;
        self.in_scope(declared, |this| this.term(expected))
    }

    pub(super) fn lambda(&mut self, mut expected: Option<&Type>) -> Read<Expr> {
        self.advance();
        let mut parameters = Vec::new();
        while parameters.is_empty() || self.is_at_binder() {
            let written = self.binder()?;
            let parameter;
            (parameter, expected) = split_function(expected);
            parameters.push(self.declare(written, parameter, SiteKind::Parameter)?);
            if parameters.len() > super::MAX_TYPE_SIZE {
                return fault(self.span(), "this lambda has too many parameters");
            }
        }
        self.expect("->")?;
        let body = self.in_scope(&parameters, |this| this.term(expected))?;
        Ok(Expr::Lambda { parameters: ids(&parameters), body })
    }

    pub(super) fn type_lambda(&mut self, expected: Option<&Type>) -> Read<Expr> {
        self.advance();
        let variables = self.names()?;
        self.expect("->")?;
        let body = self.with_type_variables(&variables, |this| {
            let types: Vec<_> = variables.iter().copied().map(Type::variable).collect();
            this.term(expected.and_then(|ty| ty.instantiate(&types)).as_ref())
        })?;
        Ok(Expr::TypeLambda { variables, body })
    }

    pub(super) fn binding(&mut self, expected: Option<&Type>) -> Read<Expr> {
        let is_strict = self.is_at("let!");
        self.advance();
        let written = self.annotated_binder()?;
        self.expect("=")?;
        let value = self.term(written.ty.as_ref())?;
        let declared = self.declare_for(written, value, SiteKind::Let)?;
        let (binder, body) = (declared.1, self.rest(&[declared], expected)?);
        if !is_strict {
            return Ok(Expr::Let { binder, value, body });
        }
        let alternatives = vec![Alternative { pattern: Pattern::Default, body }];
        Ok(Expr::Case { scrutinee: value, binder, alternatives, ty: self.type_of(body)? })
    }

    pub(super) fn recursive_bindings(&mut self, expected: Option<&Type>) -> Read<Expr> {
        self.advance();
        let is_braced = self.eat("{");
        // Every binder is in scope in every value, so the values wait for a second pass.
        let (mut declared, mut starts) = (Vec::new(), Vec::new());
        while declared.is_empty() || is_braced && self.skip_binding() {
            let written = self.annotated_binder()?;
            declared.push(self.declare(written, None, SiteKind::Let)?);
            self.expect("=")?;
            starts.push(self.at);
        }
        let bindings = self.in_scope(&declared, |this| {
            let mut bindings = Vec::new();
            for (&(_, binder), start) in declared.iter().zip(starts) {
                this.at = start;
                let ty = this.builder.body()[binder].ty.clone();
                bindings.push((binder, this.term(Some(&ty))?));
                if is_braced && !this.eat(";") && !this.is_at("}") {
                    return this.expected("`;` or `}`");
                }
            }
            Ok(bindings)
        })?;
        if is_braced {
            self.expect("}")?;
        }
        Ok(Expr::LetRec { bindings, body: self.rest(&declared, expected)? })
    }

    /// Moves to the next binding between these braces, if there is one.
    fn skip_binding(&mut self) -> bool {
        while !matches!(self.peek(), Kind::Fixed(";" | "}" | "def") | Kind::End) {
            match self.closers.get(&self.at) {
                Some(&closer) => self.at = closer,
                None if self.is_at("{") => return false,
                None => {}
            }
            self.advance();
        }
        self.eat(";") && !self.is_at("}")
    }

    pub(super) fn join(&mut self, expected: Option<&Type>) -> Read<Expr> {
        self.advance();
        let mut label = self.bare_binder()?;
        let mut parameters = Vec::new();
        while self.is_at_binder() {
            let written = self.binder()?;
            parameters.push(self.declare(written, None, SiteKind::Parameter)?);
        }
        label.ty = self.annotation()?;
        self.expect("=")?;
        let value = self.in_scope(&parameters, |this| this.term(label.ty.as_ref().or(expected)))?;
        let label = self.declare_for(label, value, SiteKind::JoinPoint)?;
        let body = self.rest(&[label], expected)?;
        Ok(Expr::Join { label: label.1, parameters: ids(&parameters), value, body })
    }

    pub(super) fn case(&mut self, expected: Option<&Type>) -> Read<Expr> {
        self.advance();
        let scrutinee = self.term(None)?;
        let span = self.span();
        self.expect("of")?;
        let written = match self.is_at_binder() {
            true => self.binder()?,
            false => Written { spelled: None, span: span.clone(), ty: None, is_second_name: false },
        };
        let declared = self.declare_for(written, scrutinee, SiteKind::Pattern)?;
        let examined = self.builder.body()[declared.1].ty.clone();
        let result = self.eat("@").then(|| self.type_atom()).transpose()?;
        self.expect("{")?;
        let alternatives = self.in_scope(&[declared], |this| {
            let mut alternatives = Vec::new();
            while !this.eat("}") {
                alternatives.push(this.alternative(&examined, result.as_ref().or(expected))?);
                if !this.eat(";") && !this.is_at("}") {
                    return this.expected("`;` or `}`");
                }
            }
            Ok(alternatives)
        })?;
        let ty = match (result, alternatives.first(), expected) {
            (Some(ty), ..) => ty,
            (None, Some(first), _) => self.type_of(first.body)?,
            (None, None, Some(ty)) => ty.clone(),
            (None, None, None) => return fault(span, "this case needs a type: `of @TYPE {}`"),
        };
        Ok(Expr::Case { scrutinee, binder: declared.1, alternatives, ty })
    }

    fn alternative(&mut self, examined: &Type, expected: Option<&Type>) -> Read<Alternative> {
        let body = |this: &mut Parser| this.expect("->").and_then(|()| this.term(expected));
        if self.eat("_") {
            return Ok(Alternative { pattern: Pattern::Default, body: body(self)? });
        }
        if let Some(literal) = self.literal() {
            return Ok(Alternative { pattern: Pattern::Literal(literal), body: body(self)? });
        }
        let (data, arguments, constructor) = self.pattern_constructor(examined)?;
        let types = self.existentials()?;
        let hidden = types.iter().copied().map(Type::variable);
        let arguments: Vec<_> = arguments.iter().cloned().chain(hidden).collect();
        let field_types = self.field_types(data, constructor, &arguments)?;
        let (fields, body) = self.with_type_variables(&types, |this| {
            let mut fields = Vec::new();
            while this.is_at_binder() {
                let written = this.binder()?;
                let known = field_types.get(fields.len());
                if known.is_none() && written.ty.is_none() {
                    return fault(written.span, "the constructor has no such field");
                }
                fields.push(this.declare(written, known, SiteKind::Pattern)?);
            }
            Ok((ids(&fields), this.in_scope(&fields, body)?))
        })?;
        Ok(Alternative { pattern: Pattern::Constructor { constructor, types, fields }, body })
    }

    /// The examined data type, its arguments, and the number of the constructor that comes next.
    fn pattern_constructor<'t>(&mut self, examined: &'t Type) -> Read<(Name, &'t [Type], u32)> {
        let span = self.span();
        if !self.is_at_name() {
            return self.expected("a pattern");
        }
        match (examined.kind(), self.qualified_constructor()?) {
            (TypeKind::Data(data, arguments), None) => {
                Ok((*data, arguments, self.constructor_of(*data)?))
            }
            (TypeKind::Data(data, arguments), Some((named, number))) if *data == named => {
                Ok((*data, arguments, number))
            }
            _ => fault(span, format!("this pattern cannot match a value of type `{examined}`")),
        }
    }
}
