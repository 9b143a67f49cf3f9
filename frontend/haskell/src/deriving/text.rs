//! `Show` and `Read`, which follow one description of how a constructor is written.

use thunkwise_core::Name;

use super::writer::{BASE, PRIM, READ, SHOW, Writer};
use crate::hir::{Clause, Constructor, Expr, ExprId, LocalId, Pat, Statement};

const APPLICATION: usize = 10;

enum Part {
    Lexeme(&'static str),
    Space,
    /// The next field, at this precedence.
    Field(usize),
}

fn is_operator(name: Name) -> bool {
    !name.as_str().starts_with(|c: char| c.is_alphabetic() || c == '_')
}

fn enclosed(name: Name, is_needed: bool, [open, close]: [&'static str; 2]) -> Vec<Part> {
    let lexemes = if is_needed { vec![open, name.as_str(), close] } else { vec![name.as_str()] };
    lexemes.into_iter().map(Part::Lexeme).collect()
}

fn prefix(name: Name) -> Vec<Part> {
    enclosed(name, is_operator(name), ["(", ")"])
}

fn is_record(constructor: &Constructor) -> bool {
    constructor.fields.first().is_some_and(|field| field.name.is_some())
}

/// The parts of a constructor's text, and the highest precedence at which it needs no parentheses.
fn layout(constructor: &Constructor) -> (Vec<Part>, usize) {
    use Part::{Field, Lexeme, Space};
    if let Some(precedence) = constructor.infix_precedence.map(usize::from) {
        let operator = enclosed(constructor.name, !is_operator(constructor.name), ["`", "`"]);
        let parts = [Field(precedence + 1), Space]
            .into_iter()
            .chain(operator)
            .chain([Space, Field(precedence + 1)]);
        return (parts.collect(), precedence);
    }
    let mut parts = prefix(constructor.name);
    for (index, field) in constructor.fields.iter().enumerate() {
        let Some(name) = field.name else {
            parts.extend([Space, Field(APPLICATION + 1)]);
            continue;
        };
        parts.extend(if index == 0 { [Space, Lexeme("{")] } else { [Lexeme(","), Space] });
        parts.extend(prefix(name).into_iter().chain([Space, Lexeme("="), Space, Field(0)]));
    }
    parts.extend(is_record(constructor).then_some(Lexeme("}")));
    (parts, APPLICATION)
}

impl Writer<'_> {
    fn exceeds(&self, precedence: LocalId, limit: usize) -> ExprId {
        self.call(PRIM, "intGreater", [self.var(precedence), self.int(limit)])
    }

    pub(super) fn shows_prec(&self) -> Vec<Clause> {
        if self.data.constructors.is_empty() {
            return self.absurd(1);
        }
        let clause = |constructor: &Constructor| {
            let (fields, [precedence, rest]) = (self.fields(constructor), self.fresh_each());
            let (parts, limit) = layout(constructor);
            let body = if fields.is_empty() {
                self.shown(&parts, &fields, rest)
            } else {
                let inner_rest = self.fresh();
                let inner =
                    self.lambda([self.bind(inner_rest)], self.shown(&parts, &fields, inner_rest));
                self.evaluated([self.exceeds(precedence, limit)], |[is_needed]| {
                    self.call(SHOW, "showParen", [is_needed, inner, self.var(rest)])
                })
            };
            self.clause(
                [self.bind(precedence), self.take_apart(constructor, &fields), self.bind(rest)],
                body,
            )
        };
        self.data.constructors.iter().map(clause).collect()
    }

    fn shown(&self, parts: &[Part], fields: &[LocalId], rest: LocalId) -> ExprId {
        let mut fields = fields.iter();
        let runs =
            parts.chunk_by(|a, b| !matches!(a, Part::Field(_)) && !matches!(b, Part::Field(_)));
        runs.rev().fold(self.var(rest), |rest, run| match run {
            [Part::Field(precedence)] if let Some(&field) = fields.next_back() => {
                self.call(SHOW, "showsPrec", [self.int(*precedence), self.var(field), rest])
            }
            _ => {
                let text: String = run
                    .iter()
                    .map(|part| if let Part::Lexeme(text) = part { text } else { " " })
                    .collect();
                self.call(SHOW, "showString", [self.string(&text), rest])
            }
        })
    }

    pub(super) fn reads_prec(&self) -> Vec<Clause> {
        let [precedence, text] = self.fresh_each();
        let is_word = |constructor: &&Constructor| {
            constructor.fields.is_empty() && !is_operator(constructor.name)
        };
        let (words, others): (Vec<_>, Vec<_>) = self.data.constructors.iter().partition(is_word);
        let entry = |word: &&Constructor| {
            self.expr(Expr::Tuple(vec![self.string(word.name.as_str()), self.construct(word, [])]))
        };
        let words = (!words.is_empty()).then(|| {
            self.call(
                READ,
                "readsNullary",
                [self.expr(Expr::List(words.iter().map(entry).collect())), self.var(text)],
            )
        });
        let parses = words.into_iter().chain(
            others.into_iter().map(|constructor| self.parses(constructor, precedence, text)),
        );
        let all = parses.rev().reduce(|rest, first| self.call(BASE, "++", [first, rest]));
        vec![self.clause(
            self.bind_all(&[precedence, text]),
            all.unwrap_or_else(|| self.expr(Expr::List(Vec::new()))),
        )]
    }

    /// The ways to read `text` as `constructor`.
    fn parses(&self, constructor: &Constructor, precedence: LocalId, text: LocalId) -> ExprId {
        let (parts, limit) = layout(constructor);
        let start = self.fresh();
        let (mut rest, mut fields, mut steps) = (start, Vec::new(), Vec::new());
        for part in parts.into_iter().filter(|part| !matches!(part, Part::Space)) {
            let input = self.var(std::mem::replace(&mut rest, self.fresh()));
            match part {
                Part::Lexeme(lexeme) => steps.push(Statement::Bind(
                    self.bind(rest),
                    self.call(READ, "token", [self.string(lexeme), input]),
                )),
                Part::Field(precedence) => {
                    let field = self.fresh();
                    fields.push(field);
                    let parsed = self.pat(Pat::Tuple(self.bind_all(&[field, rest])));
                    steps.push(Statement::Bind(
                        parsed,
                        self.call(READ, "readsPrec", [self.int(precedence), input]),
                    ));
                }
                Part::Space => {}
            }
        }
        let result = self.expr(Expr::Tuple(vec![
            self.construct(constructor, self.vars(&fields)),
            self.var(rest),
        ]));
        let parser = self.lambda([self.bind(start)], self.expr(Expr::Comprehension(result, steps)));
        let binds_tightly = is_record(constructor) || fields.is_empty();
        self.call(
            READ,
            "readParen",
            [self.exceeds(precedence, limit + usize::from(binds_tightly)), parser, self.var(text)],
        )
    }
}
