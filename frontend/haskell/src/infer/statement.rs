//! `do` blocks and list comprehensions. Both are checked forwards and built backwards, so that a
//! long one needs no deep recursion.

use thunkwise_core::{Tag, name};

use super::Checker;
use super::binding::Group;
use crate::hir::{self, ConstructorName, ExprId, Node, Statement};
use crate::typed::{Pat, PatId, Row, Term, TermId, VarId};
use crate::types::{Fault, Ty, known};

/// A checked statement of a `do` block.
enum Action {
    Let(Vec<Group>),
    Then { operator: TermId, action: TermId },
    Bind { operator: TermId, action: TermId, result: VarId, row: Option<(PatId, TermId)> },
}

/// A checked qualifier. `rest` is the list that follows when it has no more to give.
enum Qualifier {
    Let(Vec<Group>),
    Test { condition: TermId, rest: TermId },
    Generator { list: TermId, element: Ty, pat: PatId, walk: VarId, tail: VarId, rest: TermId },
}

impl<'db> Checker<'db> {
    pub(super) fn do_block(
        &mut self,
        statements: &'db [Statement],
        last: ExprId,
        ty: &Ty,
    ) -> TermId {
        let is_sequence = statements.iter().any(|it| !matches!(it, Statement::Let(_)));
        let (scope, monad) = (self.scope(), if is_sequence { self.monad_of(ty) } else { None });
        // After one mismatch, each statement would cause another.
        let ty = &if is_sequence && monad.is_none() { Ty::error() } else { ty.clone() };
        let monad = &monad.unwrap_or_else(Ty::error);
        let mut actions = Vec::new();
        for statement in statements {
            let (start, pat, action) = match statement {
                Statement::Let(bindings) => {
                    let first = bindings.iter().flat_map(|it| self.source.arena.binders(it)).next();
                    let start = first.map_or(self.at, Node::from);
                    actions.push((start, Action::Let(self.bindings(bindings))));
                    continue;
                }
                Statement::Expr(action) => (Node::from(*action), None, *action),
                Statement::Bind(pat, action) => (Node::from(*pat), Some(*pat), *action),
            };
            actions.push((start, self.at(start, |this| this.action(pat, action, monad, ty))));
        }
        let last = self.check(last, ty);
        self.leave(scope);
        let sequence = |rest, (position, (start, action))| {
            let term = self.at(start, |this| this.sequence(action, rest, ty));
            let tag = if position == 0 { self.tag() } else { self.source.tagger.rest_tag(start) };
            if term != rest {
                self.tree.set_tag(term, tag);
            }
            term
        };
        actions.into_iter().enumerate().rfold(last, sequence)
    }

    fn monad_of(&mut self, action: &Ty) -> Option<Ty> {
        if let Some((monad, _)) = self.metas.shallow(action).split_application() {
            return Some(monad);
        }
        let parts = self.fresh_arguments(2);
        let expected = self.resolve(action);
        if !expected.has_unknown_head() && !expected.has_error() {
            let message = format!("expected type `{expected}`, found a `do` block");
            self.error(Fault::Mismatch, message);
            return None;
        }
        self.unify(&parts[0].apply(parts[1].clone()), action).then(|| parts[0].clone())
    }

    fn action(&mut self, pat: Option<hir::PatId>, action: ExprId, monad: &Ty, ty: &Ty) -> Action {
        let result = self.fresh_arguments(1).remove(0);
        let action_type = monad.apply(result.clone());
        let action = self.check(action, &action_type);
        let mut operator = |known, rest| {
            self.known_value(
                known,
                &Ty::functions([action_type.clone(), rest].into_iter(), ty.clone()),
            )
        };
        let Some(pat) = pat else {
            return Action::Then { operator: operator(known::THEN, ty.clone()), action };
        };
        let operator = operator(known::BIND, Ty::function(result.clone(), ty.clone()));
        let outside = self.givens;
        let pat = self.outer_pattern(pat, &result);
        if let Pat::Variable(result) = self.tree[pat] {
            return Action::Bind { operator, action, result, row: None };
        }
        let problem = "Pattern match failure in do expression";
        let otherwise = if self.is_refutable(pat) {
            // The dictionaries that the pattern binds are not there when it fails.
            let inside = std::mem::replace(&mut self.givens, outside);
            let message = self.text(problem);
            let failure = self.call(known::FAIL, &[(message, &known::string())], ty);
            self.givens = inside;
            failure
        } else {
            self.failure(problem, None, ty)
        };
        let result = self.temporary(name!("x"), result);
        Action::Bind { operator, action, result, row: Some((pat, otherwise)) }
    }

    fn sequence(&mut self, action: Action, rest: TermId, ty: &Ty) -> TermId {
        match action {
            Action::Let(groups) => self.wrap(groups, rest, ty),
            Action::Then { operator, action } => self.apply(operator, vec![action, rest]),
            Action::Bind { operator, action, result, row } => {
                let body = row.map_or(rest, |(pat, otherwise)| {
                    let subject = (self.mention(result), self.type_of(result));
                    self.match_one(subject, (pat, rest), otherwise, ty)
                });
                let continuation = self.lambda(vec![result], body, self.tag());
                self.apply(operator, vec![action, continuation])
            }
        }
    }

    /// Each generator becomes a function that walks its list and goes on with what follows it:
    ///
    /// ```haskell
    /// [e | p <- list, q] ++ rest  =  walk list where
    ///   walk []         = rest
    ///   walk (p : tail) = [e | q] ++ walk tail
    ///   walk (_ : tail) = walk tail
    /// ```
    pub(super) fn comprehension(
        &mut self,
        element: ExprId,
        statements: &'db [Statement],
        expected: &Ty,
    ) -> TermId {
        let (scope, element_type) = (self.scope(), self.expect_list(expected));
        let ty = Ty::list(element_type.clone());
        let nil = self.wired(ConstructorName::nil());
        let mut rest = self.construct(nil, vec![element_type.clone()], Vec::new());
        let qualifiers: Vec<_> =
            statements.iter().map(|it| self.qualifier(it, &mut rest, &ty)).collect();
        let element = self.check(element, &element_type);
        self.leave(scope);
        let cons = self.wired(ConstructorName::cons());
        let cell = self.construct(cons, vec![element_type], vec![element, rest]);
        qualifiers.into_iter().rfold(cell, |inner, qualifier| self.qualified(qualifier, inner, &ty))
    }

    fn qualifier(&mut self, statement: &'db Statement, rest: &mut TermId, ty: &Ty) -> Qualifier {
        match statement {
            Statement::Let(bindings) => Qualifier::Let(self.bindings(bindings)),
            Statement::Expr(condition) => {
                Qualifier::Test { condition: self.check(*condition, &known::bool()), rest: *rest }
            }
            Statement::Bind(written, list) => {
                let element = self.fresh_arguments(1).remove(0);
                let list_type = Ty::list(element.clone());
                let list = self.check(*list, &list_type);
                let walk =
                    self.temporary(name!("walk"), Ty::function(list_type.clone(), ty.clone()));
                let tail = self.temporary(name!("tail"), list_type);
                let next = self.at(*written, |this| this.call_on(walk, tail));
                let (pat, rest) =
                    (self.outer_pattern(*written, &element), std::mem::replace(rest, next));
                Qualifier::Generator { list, element, pat, walk, tail, rest }
            }
        }
    }

    fn call_on(&mut self, function: VarId, argument: VarId) -> TermId {
        let (function, argument) = (self.mention(function), self.mention(argument));
        self.apply(function, vec![argument])
    }

    fn qualified(&mut self, qualifier: Qualifier, inner: TermId, ty: &Ty) -> TermId {
        let (list, element, pat, walk, tail, rest) = match qualifier {
            Qualifier::Let(groups) => return self.wrap(groups, inner, ty),
            Qualifier::Test { condition, rest } => {
                return self.add(Term::If { condition, yes: inner, no: rest, ty: ty.clone() });
            }
            Qualifier::Generator { list, element, pat, walk, tail, rest } => {
                (list, element, pat, walk, tail, rest)
            }
        };
        let list_type = Ty::list(element.clone());
        let end = self.list_pattern(Vec::new(), &element);
        let mut rows = vec![Row { pats: vec![end], body: rest, next: None }];
        let mut cells = vec![(pat, tail, inner)];
        if self.is_refutable(pat) {
            let tail = self.temporary(name!("tail"), list_type.clone());
            cells.push((self.tree.add_pat(Pat::Wildcard), tail, self.call_on(walk, tail)));
        }
        for (first, tail, body) in cells {
            let (cons, tail) =
                (self.wired(ConstructorName::cons()), self.tree.add_pat(Pat::Variable(tail)));
            let cell = self.plain_pattern(cons, vec![element.clone()], [first, tail]);
            rows.push(Row { pats: vec![cell], body, next: None });
        }
        let parameter = self.temporary(name!("list"), list_type.clone());
        let subjects = vec![(self.mention(parameter), list_type)];
        let otherwise = self.failure("Non-exhaustive patterns in a comprehension", None, ty);
        let body = self.match_rows(subjects, rows, otherwise, ty);
        let (function, start) = (self.lambda(vec![parameter], body, Tag::NONE), self.mention(walk));
        let start = self.apply(start, vec![list]);
        self.add(Term::LetRec(vec![(walk, function)], start))
    }
}
