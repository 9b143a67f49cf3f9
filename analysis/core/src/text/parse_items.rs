//! Reading a whole program: first every declaration and signature, then the bodies.

use std::ops::Range;

use super::lexer::Kind;
use super::parser::{Parser, Read, fault};
use super::{Error, Parsed, SiteKind, VERSION, opaque};
use crate::{
    Builder, Constructor, DataKind, DataType, Definition, Definitions, Literal, Name, name,
};

/// What the first pass leaves for the second.
#[derive(Default)]
struct Outline {
    /// Each definition, with the position of its body.
    bodies: Vec<(Definition, usize)>,
    entry: Option<Option<Name>>,
    exports: Option<Vec<Name>>,
    roots: Vec<(Name, Range<usize>)>,
}

pub(super) fn program(text: &str) -> (Parsed, Vec<Error>) {
    let mut parser = Parser::new(text);
    let outline = match parser.outline() {
        Ok(outline) => outline,
        Err(errors) => return (Parsed::default(), errors),
    };
    let mut errors = Vec::new();
    for (definition, body) in outline.bodies {
        errors.extend(parser.body(definition, body).err());
    }
    let Parser { mut program, sites, .. } = parser;
    let main = program.definition(name!("main")).map(|main| main.name);
    program.entry = outline.entry.unwrap_or(main);
    program.exports = outline.exports.unwrap_or_else(|| match program.entry {
        Some(_) => Vec::new(),
        None => program.definitions().iter().map(|definition| definition.name).collect(),
    });
    (Parsed { program, sites }, errors)
}

impl Parser {
    fn outline(&mut self) -> Result<Outline, Vec<Error>> {
        self.version().map_err(|error| vec![error])?;
        for pair in self.tokens.windows(2) {
            if let (Kind::Fixed("data" | "newtype" | "dictionary"), Kind::Name(name, _)) =
                (&pair[0].kind, &pair[1].kind)
            {
                self.type_names.insert(*name);
            }
        }
        let built_in = ["Bool", "Unit", "Box"].map(|name| DataType::built_in(name.into()));
        built_in.iter().flatten().for_each(|data| self.index_constructors(data));

        let (mut outline, mut errors) = (Outline::default(), Vec::new());
        while *self.peek() != Kind::End {
            let start = self.at;
            errors.extend(self.item(&mut outline).and_then(|()| self.end_of_item()).err());
            self.at = self.at.max(start + 1);
            self.skip_item();
        }
        if errors.is_empty() {
            let missing = outline.roots.iter().filter(|it| self.program.definition(it.0).is_none());
            errors.extend(missing.map(|(name, span)| Error {
                span: span.clone(),
                message: format!("`{name}` is not defined"),
            }));
        }
        if errors.is_empty() { Ok(outline) } else { Err(errors) }
    }

    fn version(&mut self) -> Read {
        if *self.peek() != Kind::Name(name!("core"), 0) {
            return Ok(());
        }
        self.advance();
        match *self.peek() {
            Kind::Literal(Literal::Int(version)) if version > VERSION.into() => fault(
                self.span(),
                format!(
                    "this is version {version} of Core's text form, but this Thunkwise reads \
                     up to version {VERSION}"
                ),
            ),
            Kind::Literal(Literal::Int(1..)) => {
                self.advance();
                Ok(())
            }
            _ => self.expected("a version number"),
        }
    }

    fn is_at_item(&self) -> bool {
        let keywords =
            ["data", "newtype", "dictionary", "def", "inline", "recomputed", "entry", "export"];
        *self.peek() == Kind::End || keywords.iter().any(|keyword| self.is_at(keyword))
    }

    fn skip_item(&mut self) {
        while !self.is_at_item() {
            self.advance();
        }
    }

    fn end_of_item(&self) -> Read {
        if self.is_at_item() { Ok(()) } else { self.expected("the next definition") }
    }

    fn item(&mut self, outline: &mut Outline) -> Read {
        let span = self.span();
        if self.eat("data") {
            self.data_type(DataKind::Data)
        } else if self.eat("newtype") {
            self.data_type(DataKind::Newtype)
        } else if self.eat("dictionary") {
            self.data_type(DataKind::Dictionary)
        } else if self.eat("entry") {
            let entry = if self.eat("_") { None } else { Some(self.root(outline)?) };
            match outline.entry.replace(entry) {
                Some(_) => fault(span, "a program has one entry"),
                None => Ok(()),
            }
        } else if self.eat("export") {
            let mut exports = outline.exports.take().unwrap_or_default();
            while self.is_at_name() {
                exports.push(self.root(outline)?);
                self.eat(",");
            }
            outline.exports = Some(exports);
            Ok(())
        } else {
            self.signature(outline)
        }
    }

    fn root(&mut self, outline: &mut Outline) -> Read<Name> {
        let span = self.span();
        self.name().inspect(|&name| outline.roots.push((name, span)))
    }

    fn data_type(&mut self, kind: DataKind) -> Read {
        let span = self.span();
        let name = self.name()?;
        if self.program.declared_type(name).is_some() {
            return fault(span, format!("the type `{name}` is declared twice"));
        }
        self.definition = name;
        self.site(span, Some(name), SiteKind::DataType);
        let parameters = self.names()?;
        let mut constructors = Vec::new();
        while self.eat(if constructors.is_empty() { "=" } else { "|" }) {
            constructors.push(self.with_type_variables(&parameters, Parser::constructor)?);
        }
        let data = DataType { name, parameters, constructors, kind };
        self.index_constructors(&data);
        self.program.declare(data);
        Ok(())
    }

    fn index_constructors(&mut self, data: &DataType) {
        for (number, constructor) in (0..).zip(&data.constructors) {
            self.constructors.entry(constructor.name).or_default().push((data.name, number));
        }
    }

    fn constructor(&mut self) -> Read<Constructor> {
        let name = self.name()?;
        let existentials = self.existentials()?;
        let fields = self.with_type_variables(&existentials, |this| {
            std::iter::from_fn(|| this.is_at_type_atom().then(|| this.type_atom())).collect()
        })?;
        Ok(Constructor { name, existentials, fields })
    }

    /// Any number of `@name`.
    pub(super) fn existentials(&mut self) -> Read<Vec<Name>> {
        std::iter::from_fn(|| self.eat("@").then(|| self.name())).collect()
    }

    fn signature(&mut self, outline: &mut Outline) -> Read {
        let (inline, may_be_recomputed) = (self.eat("inline"), self.eat("recomputed"));
        self.expect("def")?;
        let span = self.span();
        let name = self.name()?;
        if self.program.definition(name).is_some() {
            return fault(span, format!("`{name}` is defined twice"));
        }
        self.definition = name;
        let tag = self.site(span, Some(name), SiteKind::Top);
        self.expect(":")?;
        let ty = self.ty()?;
        self.expect("=")?;
        let mut builder = Builder::new();
        let root = builder.opaque([], ty.clone());
        let body = builder.finish(root);
        let definition = Definition { name, ty, body, tag, inline, may_be_recomputed };
        self.program.define(definition.clone());
        outline.bodies.push((definition, self.at));
        self.skip_item();
        Ok(())
    }

    /// Reads the body that starts at the token `start`. A faulty one is left opaque.
    fn body(&mut self, definition: Definition, start: usize) -> Read {
        (self.at, self.definition) = (start, definition.name);
        self.locals.clear();
        let root = self.term(Some(&definition.ty));
        let builder = std::mem::take(&mut self.builder);
        match root.and_then(|root| self.end_of_item().map(|()| root)) {
            Ok(root) => {
                self.program.define(Definition { body: builder.finish(root), ..definition });
                Ok(())
            }
            Err(error) => {
                self.skip_item();
                let mentions = self.tokens[start..self.at].iter().filter_map(|it| match it.kind {
                    Kind::Name(name, 0) => self.program.definition(name).map(|_| name),
                    _ => None,
                });
                self.program.define(opaque(&definition, mentions.collect()));
                Err(error)
            }
        }
    }
}
