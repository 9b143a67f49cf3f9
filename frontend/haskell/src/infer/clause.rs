//! Equations, lambdas, `case` alternatives and their guards.

use thunkwise_core::{Name, Tag, name};

use super::Checker;
use super::binding::Group;
use super::polymorphism::Abstraction;
use crate::hir::{self, Clause, Expr, ExprId, Guarded, LocalId, Rhs, Statement};
use crate::typed::{Pat, PatId, Row, Term, TermId, VarId};
use crate::types::{Fault, Ty, known};

/// A checked guard.
enum Guard {
    Test(TermId),
    Bind(PatId, (TermId, Ty)),
    Let(Vec<Group>),
}

/// What a run-time error says of a match that fails.
type Complaint = (&'static str, Option<Name>);

impl<'db> Checker<'db> {
    /// The equations of `name`. `expected` does not start with a `forall`.
    pub(super) fn equations(
        &mut self,
        name: LocalId,
        clauses: &'db [Clause],
        expected: &Ty,
    ) -> TermId {
        let subject = Some(self.source.arena[name].name);
        self.at(name, |this| match clauses {
            [Clause { pats, rhs }] if pats.is_empty() => this.value(rhs, subject, expected),
            _ => this.function(clauses, ("Non-exhaustive patterns in function", subject), expected),
        })
    }

    /// The right-hand side of a variable or pattern, tagged as its first expression.
    pub(super) fn value(&mut self, rhs: &'db Rhs, subject: Option<Name>, expected: &Ty) -> TermId {
        let otherwise = self.failure("Non-exhaustive guards in", subject, expected);
        let first = rhs.branches.first().map_or(self.at, |branch| branch.body.into());
        self.at(first, |this| this.rhs(rhs, otherwise, expected).0)
    }

    pub(super) fn anonymous(
        &mut self,
        clauses: &'db [Clause],
        written: bool,
        expected: &Ty,
    ) -> TermId {
        let was_strict = self.source.is_strict;
        self.source.is_strict &= written;
        let term = self.function(clauses, ("Non-exhaustive patterns in lambda", None), expected);
        self.source.is_strict = was_strict;
        term
    }

    /// One lambda for all parameters, unless the type has a `forall` between them.
    fn function(&mut self, clauses: &'db [Clause], complaint: Complaint, expected: &Ty) -> TermId {
        let arity = clauses.first().map_or(1, |clause| clause.pats.len());
        let (scope, mut ty) = (self.scope(), expected.clone());
        let mut layers = vec![(Abstraction::default(), Vec::new())];
        let mut parameters = Vec::new();
        for position in 0..arity {
            let (parameter, result) = self.parameter_of(&ty).unwrap_or_else(|| {
                let expected = self.resolve(expected);
                let message = match position {
                    0 => format!("expected type `{expected}`, found a function"),
                    _ => format!("{arity} parameters are too many for the type `{expected}`"),
                };
                self.error(Fault::Mismatch, message);
                (Ty::error(), Ty::error())
            });
            let var = self.parameter(clauses, position, parameter);
            parameters.push(var);
            layers.last_mut().into_iter().for_each(|layer| layer.1.push(var));
            ty = result;
            while let Some(abstraction) = self.enter_forall(&mut ty, false) {
                layers.push((abstraction, Vec::new()));
            }
        }
        let subjects = parameters.iter().map(|&it| (self.mention(it), self.type_of(it))).collect();
        let body = self.alternatives(subjects, clauses, complaint, &ty);
        self.leave(scope);
        layers.into_iter().rfold(body, |body, (abstraction, parameters)| {
            let lambda = self.lambda(parameters, body, self.tag());
            self.abstracted(&abstraction, lambda)
        })
    }

    /// The source's own variable if the only clause has one here, and a temporary if not.
    fn parameter(&mut self, clauses: &'db [Clause], position: usize, ty: Ty) -> VarId {
        if let [only] = clauses
            && let hir::Pat::Variable(local) = self.source.arena[only.pats[position]]
            && !self.source.is_strict
        {
            let var = self.var(local);
            self.tree[var].ty = ty;
            return var;
        }
        self.temporary(name!("x"), ty)
    }

    /// `case (a, b) of` builds no tuple if every alternative takes it apart.
    pub(super) fn case(
        &mut self,
        subject: ExprId,
        clauses: &'db [Clause],
        expected: &Ty,
    ) -> TermId {
        let complaint = ("Non-exhaustive patterns in case", None);
        let subject = self.infer(subject);
        let term = self.alternatives(vec![subject], clauses, complaint, expected);
        self.split_tuple(term);
        term
    }

    fn split_tuple(&mut self, term: TermId) {
        let wildcard = self.tree.add_pat(Pat::Wildcard);
        let Term::Match(matching) = &self.tree[term] else { return };
        let Term::Construct { constructor, types, fields } = &self.tree[matching.subjects[0].0]
        else {
            return;
        };
        let columns = |row: &Row| match &self.tree[row.pats[0]] {
            Pat::Wildcard => Some(vec![wildcard; fields.len()]),
            Pat::Constructor(tuple) if tuple.parts.len() == fields.len() => {
                Some(tuple.parts.iter().map(|part| part.1).collect())
            }
            _ => None,
        };
        let rows: Option<Vec<Vec<PatId>>> = matching.rows.iter().map(columns).collect();
        let Some(rows) = rows.filter(|_| constructor.data.name.tuple_size().is_some()) else {
            return;
        };
        let subjects = fields.iter().copied().zip(types.iter().cloned()).collect();
        if let Term::Match(matching) = &mut self.tree[term] {
            matching.subjects = subjects;
            matching.rows.iter_mut().zip(rows).for_each(|(row, pats)| row.pats = pats);
        }
    }

    fn alternatives(
        &mut self,
        subjects: Vec<(TermId, Ty)>,
        clauses: &'db [Clause],
        (problem, subject): Complaint,
        expected: &Ty,
    ) -> TermId {
        let rows = clauses.iter().map(|clause| self.row(clause, &subjects, expected)).collect();
        let otherwise = self.failure(problem, subject, expected);
        self.match_rows(subjects, rows, otherwise, expected)
    }

    fn row(&mut self, clause: &'db Clause, subjects: &[(TermId, Ty)], expected: &Ty) -> Row {
        let scope = self.scope();
        let pattern = |(&pat, (subject, ty)): (&hir::PatId, &(TermId, Ty))| match (
            &self.source.arena[pat],
            &self.tree[*subject],
        ) {
            (hir::Pat::Variable(local), Term::Variable(var)) if self.var(*local) == *var => {
                self.tree.add_pat(Pat::Wildcard)
            }
            _ => self.outer_pattern(pat, ty),
        };
        let pats = clause.pats.iter().zip(subjects).map(pattern).collect();
        let label = self.tree.add_label();
        let otherwise = self.tree.add(Term::Jump(label), Tag::NONE);
        let (body, may_fail) = self.rhs(&clause.rhs, otherwise, expected);
        self.leave(scope);
        Row { pats, body, next: may_fail.then_some(label) }
    }

    /// The term, and whether it uses `otherwise`.
    fn rhs(&mut self, rhs: &'db Rhs, otherwise: TermId, expected: &Ty) -> (TermId, bool) {
        let groups = self.bindings(&rhs.bindings);
        let (body, may_fail) = self.branches(&rhs.branches, otherwise, expected);
        (self.wrap(groups, body, expected), may_fail)
    }

    /// The first branch whose guards hold, or else `otherwise`; and whether that is used.
    pub(super) fn branches(
        &mut self,
        branches: &'db [Guarded],
        otherwise: TermId,
        expected: &Ty,
    ) -> (TermId, bool) {
        let check = |branch: &'db Guarded| {
            let scope = self.scope();
            let guards: Vec<Guard> = branch.guards.iter().filter_map(|it| self.guard(it)).collect();
            let body = self.check(branch.body, expected);
            self.leave(scope);
            (guards, body)
        };
        let checked: Vec<_> = branches.iter().map(check).collect();
        let may_fail = |guards: &[Guard]| guards.iter().any(|it| !matches!(it, Guard::Let(_)));
        let uses_otherwise = checked.last().is_none_or(|(guards, _)| may_fail(guards));
        let term = checked.into_iter().rfold(otherwise, |next, (guards, body)| {
            if next == otherwise || matches!(guards[..], [Guard::Test(_)]) {
                return self.guarded(guards, body, next, expected);
            }
            let label = self.tree.add_label();
            let jump = self.tree.add(Term::Jump(label), Tag::NONE);
            let body = self.guarded(guards, body, jump, expected);
            self.add(Term::Join { label, value: next, body, ty: expected.clone() })
        });
        (term, uses_otherwise)
    }

    /// `None` for a guard that always holds.
    fn guard(&mut self, guard: &'db Statement) -> Option<Guard> {
        Some(match guard {
            Statement::Expr(condition) => match self.source.arena[*condition] {
                Expr::Global(name) if known::OTHERWISE.is(self.db, name) => return None,
                Expr::Constructor(name) if name == known::true_constructor() => return None,
                _ => Guard::Test(self.check(*condition, &known::bool())),
            },
            Statement::Bind(pat, subject) => {
                let subject = self.infer(*subject);
                Guard::Bind(self.outer_pattern(*pat, &subject.1), subject)
            }
            Statement::Let(bindings) => Guard::Let(self.bindings(bindings)),
        })
    }

    fn guarded(&mut self, guards: Vec<Guard>, body: TermId, no: TermId, ty: &Ty) -> TermId {
        guards.into_iter().rfold(body, |yes, guard| match guard {
            Guard::Test(condition) => self.add(Term::If { condition, yes, no, ty: ty.clone() }),
            Guard::Bind(pat, subject) => self.match_one(subject, (pat, yes), no, ty),
            Guard::Let(groups) => self.wrap(groups, yes, ty),
        })
    }
}
