//! `Functor`, `Foldable` and `Traversable`.

use thunkwise_core::with_stack;

use super::Data;
use super::occurrence::{Occurrence, occurrence};
use super::writer::{BASE, FOLDABLE, TRAVERSABLE, Writer};
use crate::database::Db;
use crate::hir::{Clause, Constructor, Expr, ExprId, LocalId, Pat};

fn occurrences(
    db: &dyn Db,
    data: Data<'_>,
    constructor: &Constructor,
) -> Result<Vec<Occurrence>, &'static str> {
    let parameter = data.declaration.parameters.last().map(|last| last.name);
    let parameter =
        parameter.filter(|&name| constructor.existentials.iter().all(|hidden| hidden.name != name));
    let field = |ty| {
        parameter.map_or(Ok(Occurrence::Absent), |parameter| {
            occurrence(db, &data.declaration.arena, ty, parameter)
        })
    };
    constructor.fields.iter().map(|each| field(each.ty)).collect()
}

pub(super) fn check(db: &dyn Db, data: Data<'_>, allows_functions: bool) -> Result<(), String> {
    if data.declaration.parameters.is_empty() {
        return Err(format!("`{}` has no parameter", data.name.name));
    }
    for constructor in data.constructors {
        let fields = occurrences(db, data, constructor);
        let checked = fields.and_then(|fields| {
            fields.iter().try_for_each(|field| check_variance(field, true, allows_functions))
        });
        checked.map_err(|reason| {
            format!("a field of `{}` is in the way: {reason}", constructor.name)
        })?;
    }
    Ok(())
}

fn check_variance(
    occurrence: &Occurrence,
    is_result: bool,
    allows_functions: bool,
) -> Result<(), &'static str> {
    let check =
        |inner, is_result| with_stack(|| check_variance(inner, is_result, allows_functions));
    match occurrence {
        Occurrence::Here if !is_result => {
            Err("it takes the type's last parameter as a function's argument")
        }
        Occurrence::Absent | Occurrence::Here => Ok(()),
        Occurrence::Inside(inner) => check(inner, is_result),
        Occurrence::Tuple(components) => {
            components.iter().try_for_each(|component| check(component, is_result))
        }
        Occurrence::Function(..) if !allows_functions => Err("it is a function"),
        Occurrence::Function(parameter, result) => {
            check(parameter, !is_result).and(check(result, is_result))
        }
    }
}

/// A field or a component, with where the parameter is in it.
type Part<'a> = (LocalId, &'a Occurrence);

impl Writer<'_> {
    /// One equation a constructor, for a method that takes `N` arguments before the container.
    fn by_constructor<const N: usize>(
        &self,
        body: impl Fn([LocalId; N], &Constructor, &[Part<'_>]) -> ExprId,
    ) -> Vec<Clause> {
        let clause = |constructor: &Constructor| {
            let (before, fields) = (self.fresh_each(), self.fields(constructor));
            let occurrences = occurrences(self.db, self.data, constructor).unwrap_or_default();
            let parts: Vec<Part<'_>> = fields.iter().copied().zip(&occurrences).collect();
            let pats =
                [self.bind_all(&before), vec![self.take_apart(constructor, &fields)]].concat();
            self.clause(pats, body(before, constructor, &parts))
        };
        self.data.constructors.iter().map(clause).collect()
    }

    /// `case tuple of (a, b) -> body`.
    fn components(
        &self,
        tuple: ExprId,
        occurrences: &[Occurrence],
        body: impl FnOnce(&[Part<'_>]) -> ExprId,
    ) -> ExprId {
        let parts: Vec<Part<'_>> =
            occurrences.iter().map(|occurrence| (self.fresh(), occurrence)).collect();
        let pat = self.pat(Pat::Tuple(parts.iter().map(|part| self.bind(part.0)).collect()));
        self.unpack(tuple, pat, with_stack(|| body(&parts)))
    }

    /// The function on an element in which the parameter occurs as `inner`: `f` itself, or `\x -> body`.
    fn on_element(
        &self,
        f: LocalId,
        inner: &Occurrence,
        body: impl FnOnce(ExprId) -> ExprId,
    ) -> ExprId {
        if let Occurrence::Here = inner {
            return self.var(f);
        }
        let element = self.fresh();
        self.lambda([self.bind(element)], with_stack(|| body(self.var(element))))
    }

    pub(super) fn fmap(&self) -> Vec<Clause> {
        if self.data.constructors.is_empty() {
            return self.absurd(1);
        }
        self.by_constructor(|[f], constructor, parts| {
            self.construct(constructor, self.all_mapped(f, parts))
        })
    }

    fn all_mapped(&self, f: LocalId, parts: &[Part<'_>]) -> Vec<ExprId> {
        parts.iter().map(|&(part, occurrence)| self.mapped(f, occurrence, self.var(part))).collect()
    }

    fn mapped(&self, f: LocalId, occurrence: &Occurrence, value: ExprId) -> ExprId {
        match occurrence {
            Occurrence::Absent => value,
            Occurrence::Here => self.apply(self.var(f), [value]),
            Occurrence::Inside(inner) => self.call(
                BASE,
                "fmap",
                [self.on_element(f, inner, |element| self.mapped(f, inner, element)), value],
            ),
            Occurrence::Tuple(inner) => self.components(value, inner, |parts| {
                self.expr(Expr::Tuple(self.all_mapped(f, parts)))
            }),
            Occurrence::Function(parameter, result) => self.on_element(f, occurrence, |argument| {
                self.mapped(f, result, self.apply(value, [self.mapped(f, parameter, argument)]))
            }),
        }
    }

    pub(super) fn foldr(&self) -> Vec<Clause> {
        if self.data.constructors.is_empty() {
            let end = self.fresh();
            return vec![
                self.clause([self.wildcard(), self.bind(end), self.wildcard()], self.var(end)),
            ];
        }
        self.by_constructor(|[f, end], _, parts| self.all_folded(f, parts, self.var(end)))
    }

    fn all_folded(&self, f: LocalId, parts: &[Part<'_>], end: ExprId) -> ExprId {
        let present = parts.iter().filter(|part| !part.1.is_absent());
        present.rfold(end, |rest, &(part, occurrence)| {
            self.folded(f, occurrence, self.var(part), rest)
        })
    }

    fn folded(&self, f: LocalId, occurrence: &Occurrence, value: ExprId, rest: ExprId) -> ExprId {
        match occurrence {
            Occurrence::Absent | Occurrence::Function(..) => rest,
            Occurrence::Here => self.apply(self.var(f), [value, rest]),
            Occurrence::Inside(inner) => {
                let step = self.on_element(f, inner, |element| {
                    let later = self.fresh();
                    self.lambda([self.bind(later)], self.folded(f, inner, element, self.var(later)))
                });
                self.call(FOLDABLE, "foldr", [step, rest, value])
            }
            Occurrence::Tuple(inner) => {
                self.components(value, inner, |parts| self.all_folded(f, parts, rest))
            }
        }
    }

    pub(super) fn fold_map(&self) -> Vec<Clause> {
        if self.data.constructors.is_empty() {
            return vec![
                self.clause([self.wildcard(), self.wildcard()], self.call(BASE, "mempty", [])),
            ];
        }
        self.by_constructor(|[f], _, parts| self.all_summed(f, parts))
    }

    fn all_summed(&self, f: LocalId, parts: &[Part<'_>]) -> ExprId {
        let sums = parts
            .iter()
            .filter(|part| !part.1.is_absent())
            .map(|&(part, occurrence)| self.summed(f, occurrence, self.var(part)));
        sums.rev()
            .reduce(|rest, first| self.call(BASE, "mappend", [first, rest]))
            .unwrap_or_else(|| self.call(BASE, "mempty", []))
    }

    fn summed(&self, f: LocalId, occurrence: &Occurrence, value: ExprId) -> ExprId {
        match occurrence {
            Occurrence::Inside(inner) => self.call(
                FOLDABLE,
                "foldMap",
                [self.on_element(f, inner, |element| self.summed(f, inner, element)), value],
            ),
            Occurrence::Tuple(inner) => {
                self.components(value, inner, |parts| self.all_summed(f, parts))
            }
            _ => self.apply(self.var(f), [value]),
        }
    }

    pub(super) fn traverse(&self) -> Vec<Clause> {
        if self.data.constructors.is_empty() {
            let value = self.fresh();
            let nothing = self.expr(Expr::Case(self.var(value), Vec::new()));
            return vec![
                self.clause(
                    [self.wildcard(), self.bind(value)],
                    self.call(BASE, "pure", [nothing]),
                ),
            ];
        }
        self.by_constructor(|[f], constructor, parts| {
            self.all_traversed(f, parts, |fields| self.construct(constructor, fields))
        })
    }

    /// `liftA2 (\a b c -> rebuild) first second <*> third`, over the parts that have elements.
    fn all_traversed(
        &self,
        f: LocalId,
        parts: &[Part<'_>],
        rebuild: impl FnOnce(Vec<ExprId>) -> ExprId,
    ) -> ExprId {
        let (mut results, mut actions) = (Vec::new(), Vec::new());
        let field = |&(part, occurrence): &Part<'_>| {
            if occurrence.is_absent() {
                return self.var(part);
            }
            let result = self.fresh();
            results.push(result);
            actions.push(self.traversed(f, occurrence, self.var(part)));
            self.var(result)
        };
        let rebuilt = rebuild(parts.iter().map(field).collect());
        let (first, others) = actions.split_at(actions.len().min(2));
        let arguments = [&[self.lambda(self.bind_all(&results), rebuilt)], first].concat();
        let start = self.call(BASE, ["pure", "fmap", "liftA2"][first.len()], arguments);
        others.iter().fold(start, |before, &action| self.call(BASE, "<*>", [before, action]))
    }

    fn traversed(&self, f: LocalId, occurrence: &Occurrence, value: ExprId) -> ExprId {
        match occurrence {
            Occurrence::Inside(inner) => self.call(
                TRAVERSABLE,
                "traverse",
                [self.on_element(f, inner, |element| self.traversed(f, inner, element)), value],
            ),
            Occurrence::Tuple(inner) => self.components(value, inner, |parts| {
                self.all_traversed(f, parts, |components| self.expr(Expr::Tuple(components)))
            }),
            _ => self.apply(self.var(f), [value]),
        }
    }
}
