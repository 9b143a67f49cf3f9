//! Visiting the nodes under a node.

use super::{
    Arena, Binding, Clause, Expr, ExprId, Guarded, LocalId, Node, Pat, PatId, Rhs, Statement, Type,
    TypeId,
};

impl Type {
    /// Visits the types directly inside, from left to right. Kinds are left out.
    pub fn for_each_child(&self, mut visit: impl FnMut(TypeId)) {
        match self {
            Type::Apply(head, arguments) => {
                visit(*head);
                arguments.iter().copied().for_each(visit);
            }
            Type::Function(parameter, result) => [*parameter, *result].into_iter().for_each(visit),
            Type::Qualified(context, body) => context.iter().chain([body]).copied().for_each(visit),
            Type::Forall(_, inner) | Type::Kinded(inner, _) => visit(*inner),
            Type::Variable(_)
            | Type::Constructor(_)
            | Type::Star
            | Type::Wildcard
            | Type::Error => {}
        }
    }
}

impl Pat {
    /// The patterns directly inside.
    pub fn children(&self) -> Vec<PatId> {
        match self {
            Pat::Wildcard | Pat::Variable(_) | Pat::Literal(_) | Pat::NPlusK(..) => Vec::new(),
            Pat::As(_, inner)
            | Pat::Lazy(inner)
            | Pat::Bang(inner)
            | Pat::View(_, inner)
            | Pat::Annotated(inner, _) => vec![*inner],
            Pat::Constructor(_, parts) | Pat::Tuple(parts) | Pat::List(parts) => parts.clone(),
            Pat::Record(_, fields) => fields.iter().map(|field| field.1).collect(),
        }
    }
}

impl Arena {
    /// The variables that a binding defines, from left to right.
    pub fn binders(&self, binding: &Binding) -> Vec<LocalId> {
        let mut pending = match binding {
            Binding::Function { name, .. } => return vec![*name],
            Binding::Pattern { pat, .. } => vec![*pat],
        };
        let mut found = Vec::new();
        while let Some(pat) = pending.pop() {
            if let Pat::Variable(local) | Pat::As(local, _) | Pat::NPlusK(local, _) = self[pat] {
                found.push(local);
            }
            pending.extend(self[pat].children().into_iter().rev());
        }
        found
    }

    /// Visits every use of a local variable in a binding.
    pub fn for_each_use(&self, binding: &Binding, mut visit: impl FnMut(LocalId)) {
        let mut pending = Pending(Vec::new());
        pending.binding(binding);
        while let Some(node) = pending.0.pop() {
            match node {
                Node::Expr(expr) => match &self[expr] {
                    Expr::Local(local) => visit(*local),
                    other => pending.children(other),
                },
                Node::Pat(pat) => {
                    if let Pat::View(function, _) = self[pat] {
                        pending.exprs([function]);
                    }
                    pending.0.extend(self[pat].children().into_iter().map(Node::Pat));
                }
                _ => {}
            }
        }
    }
}

/// The expressions and patterns still to be visited.
struct Pending(Vec<Node>);

impl Pending {
    fn exprs(&mut self, exprs: impl IntoIterator<Item = ExprId>) {
        self.0.extend(exprs.into_iter().map(Node::Expr));
    }

    fn binding(&mut self, binding: &Binding) {
        match binding {
            Binding::Function { clauses, .. } => self.clauses(clauses),
            Binding::Pattern { pat, rhs } => {
                self.0.push(Node::Pat(*pat));
                self.rhs(rhs);
            }
        }
    }

    fn bindings(&mut self, bindings: &[Binding]) {
        thunkwise_core::with_stack(|| bindings.iter().for_each(|binding| self.binding(binding)));
    }

    fn clauses(&mut self, clauses: &[Clause]) {
        for clause in clauses {
            self.0.extend(clause.pats.iter().copied().map(Node::Pat));
            self.rhs(&clause.rhs);
        }
    }

    fn rhs(&mut self, rhs: &Rhs) {
        self.bindings(&rhs.bindings);
        self.branches(&rhs.branches);
    }

    fn branches(&mut self, branches: &[Guarded]) {
        branches.iter().for_each(|branch| self.statements(&branch.guards, branch.body));
    }

    fn statements(&mut self, statements: &[Statement], last: ExprId) {
        for statement in statements {
            match statement {
                Statement::Bind(pat, expr) => self.0.extend([Node::Pat(*pat), Node::Expr(*expr)]),
                Statement::Let(bindings) => self.bindings(bindings),
                Statement::Expr(expr) => self.exprs([*expr]),
            }
        }
        self.exprs([last]);
    }

    fn children(&mut self, expr: &Expr) {
        match expr {
            Expr::Local(_) | Expr::Global(_) | Expr::Constructor(_) | Expr::Literal(_) => {}
            Expr::Apply(function, arguments) => {
                self.exprs(arguments.iter().chain([function]).copied());
            }
            Expr::TypeApply(inner, _)
            | Expr::Negate(inner)
            | Expr::Annotated(inner, _)
            | Expr::ConstructorIndex { value: inner, .. } => self.exprs([*inner]),
            Expr::RightSection { operator, operand } => self.exprs([*operator, *operand]),
            Expr::Lambda { clauses, .. } => self.clauses(clauses),
            Expr::Let(bindings, body) => {
                self.bindings(bindings);
                self.exprs([*body]);
            }
            Expr::If(condition, yes, no) => self.exprs([*condition, *yes, *no]),
            Expr::MultiIf(branches) => self.branches(branches),
            Expr::Case(subject, clauses) => {
                self.exprs([*subject]);
                self.clauses(clauses);
            }
            Expr::Do(statements, last) | Expr::Comprehension(last, statements) => {
                self.statements(statements, *last);
            }
            Expr::Tuple(parts) | Expr::List(parts) => self.exprs(parts.iter().copied()),
            Expr::Range { from, then, to } => {
                self.exprs([Some(*from), *then, *to].into_iter().flatten());
            }
            Expr::Record { fields, .. } => self.exprs(fields.iter().map(|field| field.1)),
            Expr::Update { record, fields, .. } => {
                self.exprs(fields.iter().map(|field| field.1).chain([*record]));
            }
        }
    }
}
