//! The language and its parser.
//!
//! ```text
//! term = "let" {name "=" term ";"} "in" term      every binding sees the others
//!      | "\" name {name} "->" term
//!      | "if" term "then" term "else" term
//!      | "match" term "with" "[" "]" "->" term "|" name "::" name "->" term
//!      | term operator term | term term | term "." name | "(" term ")"
//!      | "[" [term {"," term}] "]" | "{" {name "=" term ";"} "}" | name | number | text
//! ```

use thunkwise_analysis::core::{Tag, with_stack};

/// From the loosest to the tightest.
const OPERATORS: [&[&str]; 5] = [&["==", "<"], &["::"], &["++"], &["+", "-"], &["*"]];
const KEYWORDS: [&str; 7] = ["let", "in", "if", "then", "else", "match", "with"];

/// A term, and the tag by which the analysis is asked about it.
pub struct Term<'a> {
    pub tag: Tag,
    pub form: Box<Form<'a>>,
}

pub enum Form<'a> {
    Number(i64),
    Text(&'a str),
    Variable(&'a str),
    Lambda(&'a str, Term<'a>),
    Apply(Term<'a>, Term<'a>),
    Let(Vec<(&'a str, Term<'a>)>, Term<'a>),
    If(Term<'a>, Term<'a>, Term<'a>),
    Operator(&'a str, Term<'a>, Term<'a>),
    Empty,
    Cons(Term<'a>, Term<'a>),
    Match { list: Term<'a>, empty: Term<'a>, names: [&'a str; 2], cons: Term<'a> },
    Record(Vec<(&'a str, Term<'a>)>),
    Select(Term<'a>, &'a str),
}

type Parsed<T> = Result<T, String>;

pub fn parse(source: &str) -> Parsed<Term<'_>> {
    let mut parser = Parser { source, token: "", rest: source, tags: 0 };
    parser.advance();
    let term = parser.term()?;
    if parser.token.is_empty() { Ok(term) } else { parser.expected("the end") }
}

struct Parser<'a> {
    source: &'a str,
    token: &'a str,
    rest: &'a str,
    tags: u64,
}

impl<'a> Parser<'a> {
    /// Gives the current token, and reads the next.
    fn advance(&mut self) -> &'a str {
        let mut text = self.rest.trim_start();
        while text.starts_with('#') {
            text = text.split_once('\n').map_or("", |(_, rest)| rest.trim_start());
        }
        let is_word = |it: char| it.is_alphanumeric() || it == '_';
        let length = match text.chars().next() {
            None => 0,
            Some('"') => text[1..].find('"').map_or(1, |end| end + 2),
            Some(it) if is_word(it) => text.find(|it| !is_word(it)).unwrap_or(text.len()),
            Some(_) if ["==", "::", "++", "->"].iter().any(|it| text.starts_with(it)) => 2,
            Some(it) => it.len_utf8(),
        };
        self.rest = &text[length..];
        std::mem::replace(&mut self.token, &text[..length])
    }

    fn expected<T>(&self, what: &str) -> Parsed<T> {
        let line = self.source[..self.source.len() - self.rest.len()].matches('\n').count() + 1;
        Err(format!("line {line}: expected {what}, found `{}`", self.token))
    }

    fn eat(&mut self, token: &str) -> bool {
        self.token == token && !self.advance().is_empty()
    }

    fn expect(&mut self, tokens: &[&str]) -> Parsed<()> {
        let missing = tokens.iter().find(|token| !self.eat(token));
        missing.map_or(Ok(()), |token| self.expected(&format!("`{token}`")))
    }

    fn at_name(&self) -> bool {
        self.token.starts_with(|it: char| it.is_alphabetic() || it == '_')
            && !KEYWORDS.contains(&self.token)
    }

    fn name(&mut self) -> Parsed<&'a str> {
        if self.at_name() { Ok(self.advance()) } else { self.expected("a name") }
    }

    fn make(&mut self, form: Form<'a>) -> Term<'a> {
        self.tags += 1;
        Term { tag: Tag(self.tags), form: Box::new(form) }
    }

    /// These tokens, and then a term.
    fn after(&mut self, tokens: &[&str]) -> Parsed<Term<'a>> {
        self.expect(tokens).and_then(|()| with_stack(|| self.term()))
    }

    fn term(&mut self) -> Parsed<Term<'a>> {
        let form = match self.token {
            "let" => Form::Let(self.bindings("let")?, self.after(&["in"])?),
            "if" => Form::If(self.after(&["if"])?, self.after(&["then"])?, self.after(&["else"])?),
            "\\" => return self.expect(&["\\"]).and_then(|()| self.lambda()),
            "match" => {
                let (list, empty) =
                    (self.after(&["match"])?, self.after(&["with", "[", "]", "->"])?);
                let head = self.expect(&["|"]).and_then(|()| self.name())?;
                let tail = self.expect(&["::"]).and_then(|()| self.name())?;
                Form::Match { list, empty, names: [head, tail], cons: self.after(&["->"])? }
            }
            _ => return self.operators(0),
        };
        Ok(self.make(form))
    }

    fn lambda(&mut self) -> Parsed<Term<'a>> {
        let name = self.name()?;
        let body = if self.at_name() { self.lambda() } else { self.after(&["->"]) }?;
        Ok(self.make(Form::Lambda(name, body)))
    }

    fn bindings(&mut self, opening: &str) -> Parsed<Vec<(&'a str, Term<'a>)>> {
        self.expect(&[opening])?;
        let mut all: Vec<(&str, Term)> = Vec::new();
        while self.at_name() {
            if all.iter().any(|(name, _)| *name == self.token) {
                return self.expected("a new name");
            }
            all.push((self.advance(), self.after(&["="])?));
            self.expect(&[";"])?;
        }
        Ok(all)
    }

    fn operators(&mut self, level: usize) -> Parsed<Term<'a>> {
        let Some(operators) = OPERATORS.get(level) else { return self.application() };
        let mut left = self.operators(level + 1)?;
        while operators.contains(&self.token) {
            let form = match self.advance() {
                "::" => Form::Cons(left, with_stack(|| self.operators(level))?),
                operator => Form::Operator(operator, left, self.operators(level + 1)?),
            };
            left = self.make(form);
        }
        Ok(left)
    }

    fn application(&mut self) -> Parsed<Term<'a>> {
        let Some(mut function) = self.atom()? else { return self.expected("a term") };
        while let Some(argument) = self.atom()? {
            function = self.make(Form::Apply(function, argument));
        }
        Ok(function)
    }

    fn atom(&mut self) -> Parsed<Option<Term<'a>>> {
        let mut term = match self.token {
            "(" => self.after(&["("]).and_then(|term| self.expect(&[")"]).map(|()| term))?,
            "[" => self.list()?,
            token => {
                let form = if token == "{" {
                    let fields = self.bindings("{")?;
                    self.expect(&["}"]).map(|()| Form::Record(fields))?
                } else if self.at_name() {
                    Form::Variable(self.advance())
                } else if token.len() > 1 && token.starts_with('"') {
                    Form::Text(self.advance().trim_matches('"'))
                } else if let Ok(number) = token.parse() {
                    self.advance();
                    Form::Number(number)
                } else {
                    return Ok(None);
                };
                self.make(form)
            }
        };
        while self.eat(".") {
            let form = Form::Select(term, self.name()?);
            term = self.make(form);
        }
        Ok(Some(term))
    }

    fn list(&mut self) -> Parsed<Term<'a>> {
        self.expect(&["["])?;
        let mut elements = Vec::new();
        while !self.eat("]") {
            elements.push(self.after(if elements.is_empty() { &[] } else { &[","] })?);
        }
        let empty = self.make(Form::Empty);
        Ok(elements.into_iter().rfold(empty, |rest, first| self.make(Form::Cons(first, rest))))
    }
}
