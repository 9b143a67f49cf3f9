//! Reading terms: applications, operators and atoms.
//!
//! Each step takes the type that its context expects, if it knows one. That fills in the types of
//! lambda parameters and of constructors; comparing types is left to the checker.

use super::lexer::Kind;
use super::parse_types::bounded;
use super::parser::{Parser, Read, fault};
use super::{MAX_NESTING, SiteKind};
use crate::{Definitions, Expr, ExprId, Literal, Name, Primitive, Type, TypeKind, type_of};

/// Operators on `Int`, by rising precedence. All associate to the left.
const OPERATORS: [(&str, u8, Primitive); 9] = [
    ("==", 1, Primitive::IntEqual),
    ("/=", 1, Primitive::IntNotEqual),
    ("<", 1, Primitive::IntLess),
    ("<=", 1, Primitive::IntLessEqual),
    (">", 1, Primitive::IntGreater),
    (">=", 1, Primitive::IntGreaterEqual),
    ("+", 2, Primitive::IntAdd),
    ("-", 2, Primitive::IntSubtract),
    ("*", 3, Primitive::IntMultiply),
];

/// What a name in a term refers to.
enum Head {
    Term(Expr),
    Constructor(Name, u32),
    Primitive(Primitive),
}

impl Parser {
    pub(super) fn term(&mut self, expected: Option<&Type>) -> Read<ExprId> {
        self.nested(MAX_NESTING, |this| {
            let start = this.span().start;
            let form = match *this.peek() {
                Kind::Fixed("\\") => Parser::lambda,
                Kind::Fixed("/\\") => Parser::type_lambda,
                Kind::Fixed("let" | "let!") => Parser::binding,
                Kind::Fixed("letrec") => Parser::recursive_bindings,
                Kind::Fixed("case") => Parser::case,
                Kind::Fixed("join") => Parser::join,
                _ => return this.operation(expected, 0),
            };
            form(this, expected).map(|expr| this.add(expr, start))
        })
    }

    fn add(&mut self, expr: Expr, start: usize) -> ExprId {
        let tag = self.site(self.since(start), None, SiteKind::Expression);
        self.builder.add(expr, tag)
    }

    pub(super) fn type_of(&self, expr: ExprId) -> Read<Type> {
        let body = self.builder.body();
        let span = self.sites[body.tag(expr).0 as usize - 1].span.clone();
        bounded(type_of(&self.program, body, expr), span)
    }

    fn operation(&mut self, expected: Option<&Type>, weakest: u8) -> Read<ExprId> {
        let start = self.span().start;
        let mut left = self.application(expected)?;
        while let Some(&(_, precedence, primitive)) =
            OPERATORS.iter().find(|operator| operator.1 > weakest && self.is_at(operator.0))
        {
            self.advance();
            let operands = vec![left, self.operation(None, precedence)?];
            left = self.add(Expr::Primitive { primitive, types: Vec::new(), operands }, start);
        }
        Ok(left)
    }

    fn application(&mut self, expected: Option<&Type>) -> Read<ExprId> {
        let start = self.span().start;
        let expr = if self.eat("cast") {
            self.expect("@")?;
            Expr::Cast { ty: self.type_atom()?, value: self.atom(None)? }
        } else if self.eat("opaque") {
            self.expect("@")?;
            Expr::Opaque { ty: self.type_atom()?, mentions: self.atoms(&[])? }
        } else if self.eat("jump") {
            let Some(label) = self.local() else { return self.expected("a join point in scope") };
            Expr::Jump { label, arguments: self.atoms(&[])? }
        } else if self.is_at_name() || self.is_at("%") {
            match self.head()? {
                Head::Term(expr) => {
                    let function = self.add(expr, start);
                    return self.arguments(function, start);
                }
                Head::Constructor(data, constructor) => {
                    let written = self.type_arguments()?;
                    let types = constructor_types(data, written, expected);
                    let fields = self.field_types(data, constructor, &types)?;
                    Expr::Construct { data, constructor, types, fields: self.atoms(&fields)? }
                }
                Head::Primitive(primitive) => {
                    let types = self.type_arguments()?;
                    let operands = self.atoms(&primitive.signature(&types).0)?;
                    Expr::Primitive { primitive, types, operands }
                }
            }
        } else {
            let function = self.atom(expected)?;
            return self.arguments(function, start);
        };
        Ok(self.add(expr, start))
    }

    pub(super) fn field_types(&self, data: Name, number: u32, types: &[Type]) -> Read<Vec<Type>> {
        let fields = self.program.data_type(data).map(|data| data.field_types(number, types));
        fields.into_iter().flatten().map(|ty| bounded(ty, self.span())).collect()
    }

    /// Applies `function` to the types and terms that follow.
    fn arguments(&mut self, mut function: ExprId, start: usize) -> Read<ExprId> {
        if !self.is_at("@") && !self.is_at_atom() {
            return Ok(function);
        }
        let mut ty = Some(self.type_of(function)?);
        loop {
            let expr = if self.is_at("@") {
                let types = self.type_arguments()?;
                ty = ty.and_then(|ty| ty.instantiate(&types));
                ty = ty.map(|ty| bounded(ty, self.since(start))).transpose()?;
                Expr::TypeApply { function, types }
            } else if self.is_at_atom() {
                let mut arguments = Vec::new();
                while self.is_at_atom() {
                    let (parameter, result) = split_function(ty.as_ref());
                    arguments.push(self.atom(parameter)?);
                    ty = result.cloned();
                }
                Expr::Apply { function, arguments }
            } else {
                return Ok(function);
            };
            function = self.add(expr, start);
        }
    }

    fn is_at_atom(&self) -> bool {
        matches!(self.peek(), Kind::Name(..) | Kind::Literal(_) | Kind::Fixed("(" | "%"))
    }

    fn atoms(&mut self, expected: &[Type]) -> Read<Vec<ExprId>> {
        let mut atoms = Vec::new();
        while self.is_at_atom() {
            atoms.push(self.atom(expected.get(atoms.len()))?);
        }
        Ok(atoms)
    }

    fn atom(&mut self, expected: Option<&Type>) -> Read<ExprId> {
        let start = self.span().start;
        if self.eat("(") {
            let term = self.term(expected)?;
            return self.expect(")").map(|()| term);
        }
        let expr = if let Some(literal) = self.literal() {
            Expr::Literal(literal)
        } else if self.is_at_atom() {
            match self.head()? {
                Head::Term(expr) => expr,
                Head::Constructor(data, constructor) => {
                    let types = constructor_types(data, Vec::new(), expected);
                    Expr::Construct { data, constructor, types, fields: Vec::new() }
                }
                Head::Primitive(primitive) => {
                    Expr::Primitive { primitive, types: Vec::new(), operands: Vec::new() }
                }
            }
        } else {
            return self.expected("a term");
        };
        Ok(self.add(expr, start))
    }

    pub(super) fn literal(&mut self) -> Option<Literal> {
        let Kind::Literal(literal) = self.peek().clone() else { return None };
        self.advance();
        Some(literal)
    }

    fn local(&mut self) -> Option<crate::BinderId> {
        let Kind::Name(name, number) = *self.peek() else { return None };
        let binder = *self.locals.get(&(name, number))?.last()?;
        self.advance();
        Some(binder)
    }

    /// A name is a variable, else a definition, else a constructor, else a primitive.
    fn head(&mut self) -> Read<Head> {
        if let Some((data, constructor)) = self.qualified_constructor()? {
            return Ok(Head::Constructor(data, constructor));
        }
        if let Some(binder) = self.local() {
            return Ok(Head::Term(Expr::Local(binder)));
        }
        let is_primitive = self.eat("%");
        let span = self.span();
        if let Kind::Name(name, number @ 1..) = self.peek() {
            return fault(span, format!("`{name}#{number}` is not in scope"));
        }
        let name = self.name()?;
        if !is_primitive && self.program.definition(name).is_some() {
            return Ok(Head::Term(Expr::Global(name)));
        }
        match self.constructors.get(&name).filter(|_| !is_primitive).map(Vec::as_slice) {
            Some(&[(data, constructor)]) => Ok(Head::Constructor(data, constructor)),
            Some(&[(data, _), ..]) => fault(
                span,
                format!("several constructors are called `{name}`: write `{data}::{name}`"),
            ),
            _ => match Primitive::from_name(name.as_str()) {
                Some(primitive) => Ok(Head::Primitive(primitive)),
                None => fault(span, format!("`{name}` is not in scope")),
            },
        }
    }

    /// `Type::Constructor` or `Type::2`, if that comes next.
    pub(super) fn qualified_constructor(&mut self) -> Read<Option<(Name, u32)>> {
        if self.tokens.get(self.at + 1).is_none_or(|next| next.kind != Kind::Fixed("::")) {
            return Ok(None);
        }
        let data = self.name()?;
        self.advance();
        if let Kind::Literal(Literal::Int(number)) = *self.peek()
            && let Ok(number) = u32::try_from(number)
        {
            self.advance();
            return Ok(Some((data, number)));
        }
        self.constructor_of(data).map(|number| Some((data, number)))
    }

    /// The number of the constructor of `data` whose name comes next.
    pub(super) fn constructor_of(&mut self, data: Name) -> Read<u32> {
        let span = self.span();
        let name = self.name()?;
        match self.constructors.get(&name).into_iter().flatten().find(|it| it.0 == data) {
            Some(&(_, number)) => Ok(number),
            None => fault(span, format!("the type `{data}` has no constructor `{name}`")),
        }
    }
}

/// The types that are written, or else those of the expected type.
fn constructor_types(data: Name, written: Vec<Type>, expected: Option<&Type>) -> Vec<Type> {
    match expected.map(Type::kind) {
        Some(TypeKind::Data(name, types)) if *name == data && written.is_empty() => types.clone(),
        _ => written,
    }
}

/// The parameter and the result, if `ty` is a function type.
pub(super) fn split_function(ty: Option<&Type>) -> (Option<&Type>, Option<&Type>) {
    match ty.map(Type::kind) {
        Some(TypeKind::Function(parameter, result)) => (Some(parameter), Some(result)),
        _ => (None, None),
    }
}
