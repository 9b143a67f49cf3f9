//! Equations, local declarations, guards and statements.

use thunkwise_haskell_syntax::ast::{self, DeclKind, Ident};

use super::resolver::{Binders, Resolver};
use crate::hir::{Binding, Clause, Guarded, LocalId, LocalKind, PatId, Rhs, Statement};
use crate::names::Problem;

/// A local declaration whose variables are in scope and whose right-hand sides are yet to be resolved.
enum Declared<'a> {
    Function(LocalId, &'a [ast::DeclId]),
    Pattern(PatId, &'a ast::Rhs),
}

impl Resolver<'_> {
    /// The declarations of a `let` or `where`. Their variables stay in scope.
    pub(super) fn bindings(&mut self, declarations: &[ast::DeclId]) -> Vec<Binding> {
        let (tree, binders) = (self.tree, self.binders());
        let continues = |&a: &ast::DeclId, &b: &ast::DeclId| matches!(tree[a].kind, DeclKind::Equation { name, .. } if tree[b].defines(name.name));
        let mut declared = Vec::new();
        for group in declarations.chunk_by(continues) {
            match &tree[group[0]].kind {
                DeclKind::Equation { name, .. } => declared
                    .push(Declared::Function(self.bind(*name, LocalKind::Let, binders), group)),
                DeclKind::PatternBinding { pat, rhs } => {
                    declared.push(Declared::Pattern(self.pat(*pat, LocalKind::Let, binders), rhs))
                }
                _ => {}
            }
        }
        for &declaration in declarations {
            self.annotate(&tree[declaration].kind, binders);
        }
        let binding = |declared| match declared {
            Declared::Function(name, equations) => {
                Binding::Function { name, clauses: self.equations(equations) }
            }
            Declared::Pattern(pat, rhs) => Binding::Pattern { pat, rhs: self.rhs(rhs) },
        };
        declared.into_iter().map(binding).collect()
    }

    /// Attaches a signature or a fixity to its variables.
    fn annotate(&mut self, declaration: &DeclKind, binders: Binders) {
        let (names, what) = match declaration {
            DeclKind::Signature { names, .. } => (names, "signature"),
            DeclKind::Fixity { operators, .. } => (operators, "fixity"),
            _ => return,
        };
        for &Ident { name, span } in names {
            let Some(bound) = self.bound_among(binders, name) else {
                self.report(
                    "scope/missing-binding",
                    span,
                    format!("`{name}` has a {what} but is not defined beside it"),
                );
                continue;
            };
            let local = bound.local;
            let is_repeated = match *declaration {
                DeclKind::Fixity { fixity, .. } => bound.fixity.replace(fixity).is_some(),
                DeclKind::Signature { ty: Some(ty), .. } => {
                    let ty = self.ty(ty);
                    self.arena[local].signature.replace(ty).is_some()
                }
                _ => false,
            };
            if is_repeated {
                self.report("scope/duplicate", span, format!("`{name}` has more than one {what}"));
            }
        }
    }

    /// The equations of one function.
    pub(super) fn equations(&mut self, equations: &[ast::DeclId]) -> Vec<Clause> {
        let mut clauses: Vec<Clause> = Vec::with_capacity(equations.len());
        let mut is_consistent = true;
        for &equation in equations {
            let DeclKind::Equation { name, parameters, rhs } = &self.tree[equation].kind else {
                continue;
            };
            let (first, this) = (self.tree[equations[0]].span, self.tree[equation].span);
            let problem = match clauses.first().map(|first| first.pats.len()) {
                Some(count) if count != parameters.len() => {
                    let message = format!(
                        "the equations of `{}` have different numbers of arguments",
                        name.name
                    );
                    Some(
                        Problem::new("scope/arity", first, message)
                            .with_label(this, "this one differs from the first"),
                    )
                }
                Some(0) => Some(
                    Problem::new(
                        "scope/duplicate",
                        this,
                        format!("`{}` is defined more than once", name.name),
                    )
                    .with_label(first, "first defined here"),
                ),
                _ => None,
            };
            if let Some(problem) = problem.filter(|_| std::mem::take(&mut is_consistent)) {
                self.add_problem(problem);
            }
            self.check_operands(*name, parameters);
            clauses.push(self.clause(parameters, rhs));
        }
        clauses
    }

    pub(super) fn clause(&mut self, parameters: &[ast::PatId], rhs: &ast::Rhs) -> Clause {
        self.scoped(|this| Clause { pats: this.parameters(parameters), rhs: this.rhs(rhs) })
    }

    pub(super) fn alternatives(&mut self, alternatives: &[ast::Alternative]) -> Vec<Clause> {
        let clause = |ast::Alternative { pat, rhs }: &ast::Alternative| {
            self.scoped(|this| Clause {
                pats: vec![this.pat(*pat, LocalKind::Pattern, this.binders())],
                rhs: this.rhs(rhs),
            })
        };
        alternatives.iter().map(clause).collect()
    }

    pub(super) fn rhs(&mut self, rhs: &ast::Rhs) -> Rhs {
        if rhs.declarations.is_empty() {
            return Rhs { bindings: Vec::new(), branches: self.branches(&rhs.branches) };
        }
        thunkwise_core::with_stack(|| {
            self.scoped(|this| Rhs {
                bindings: this.bindings(&rhs.declarations),
                branches: this.branches(&rhs.branches),
            })
        })
    }

    pub(super) fn branches(&mut self, branches: &[ast::Guarded]) -> Vec<Guarded> {
        let branch = |branch: &ast::Guarded| {
            self.scoped(|this| Guarded {
                guards: this.statements(&branch.guards),
                body: this.expr(branch.body),
            })
        };
        branches.iter().map(branch).collect()
    }

    /// What the statements bind stays in scope.
    pub(super) fn statements(&mut self, statements: &[ast::Statement]) -> Vec<Statement> {
        let statement = |statement: &ast::Statement| match statement {
            ast::Statement::Bind(pat, source) => {
                let source = self.expr(*source);
                Statement::Bind(self.pat(*pat, LocalKind::Pattern, self.binders()), source)
            }
            ast::Statement::Let(declarations) => {
                Statement::Let(thunkwise_core::with_stack(|| self.bindings(declarations)))
            }
            ast::Statement::Expr(expr) => Statement::Expr(self.expr(*expr)),
        };
        statements.iter().map(statement).collect()
    }
}
