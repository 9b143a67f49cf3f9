//! Turning a [plan](super::decision) into flat cases and join points.
//!
//! Once a value has been examined, the case binder stands for it. A newtype's pattern examines
//! nothing: the same value is cast wherever it is needed at another type.

use thunkwise_core::{
    Alternative, BinderId, Expr, ExprId, Literal, Pattern, Primitive, Tag, Type, name, with_stack,
};

use super::decision::{Bindings, Branch, Decision, DecisionId, Key, Occurrence, Plan, plan};
use super::{Lowerer, Meaning, Wrapper};
use crate::typed::{Match, Pat, PatId, Row, Term, TermId, VarId};

/// What stands for an occurrence.
#[derive(Clone)]
enum Value {
    Named(BinderId),
    /// A term that one `case` examines and nothing else uses, so that it needs no thunk.
    Scrutinee(ExprId, Type),
}

/// The rows that one plan covers, while they are emitted.
struct Block<'a> {
    matching: &'a Match,
    rows: &'a [Row],
    plan: &'a Plan,
    ty: Type,
    values: Vec<Option<Value>>,
    /// The join point of each row that several leaves reach.
    shared: Vec<Option<BinderId>>,
    /// The join point of the rows after a cut.
    rest: Option<(BinderId, Vec<Type>)>,
}

impl Plan {
    /// Whether exactly one `case` examines `subject`, and nothing uses it unevaluated.
    fn is_only_examined(&self, from: DecisionId, subject: Occurrence, failure_uses: bool) -> bool {
        let (mut pending, mut cases) = (vec![from], 0);
        let binds = |bindings: &Bindings| bindings.iter().any(|it| it.1 == subject);
        while let Some(next) = pending.pop() {
            match &self.decisions[next] {
                Decision::Evaluate(at, _) | Decision::Switch { subject: at, .. }
                    if *at == subject =>
                {
                    cases += 1;
                }
                Decision::Compare { subject: at, .. } | Decision::View { subject: at, .. }
                    if *at == subject =>
                {
                    return false;
                }
                Decision::Leaf { bindings, .. } | Decision::Bind(bindings, _)
                    if binds(bindings) =>
                {
                    return false;
                }
                Decision::Fail if failure_uses => return false,
                Decision::Fail => {}
                Decision::Leaf { next, .. } => pending.extend(next),
                Decision::Bind(_, then)
                | Decision::Evaluate(_, then)
                | Decision::View { then, .. } => {
                    pending.push(*then);
                }
                Decision::Compare { yes, no, .. } => pending.extend([yes, no]),
                Decision::Switch { branches, default, .. } => {
                    pending.extend(branches.iter().map(|it| it.then).chain(*default));
                }
            }
        }
        cases == 1
    }
}

impl Lowerer<'_, '_> {
    pub(super) fn matching(&mut self, matching: &Match) -> ExprId {
        let is_wildcard = |&pat: &PatId| matches!(self.tree[pat], Pat::Wildcard);
        let is_mention = |it: &(TermId, _)| {
            matches!(self.tree[it.0], Term::Variable(_)) && self.tree.tag(it.0) == Tag::NONE
        };
        if let [Row { pats, body, next: None }] = &matching.rows[..]
            && pats.iter().all(is_wildcard)
            && matching.subjects.iter().all(is_mention)
        {
            return self.term(*body);
        }
        let subjects =
            matching.subjects.iter().map(|(term, ty)| (self.term(*term), self.core_type(ty)));
        let subjects = subjects.collect();
        self.block(matching, &matching.rows, usize::MAX, subjects)
    }

    /// Plans at most `most` of the rows together.
    fn block(
        &mut self,
        matching: &Match,
        rows: &[Row],
        most: usize,
        subjects: Vec<(ExprId, Type)>,
    ) -> ExprId {
        let ty = self.core_type(&matching.ty);
        let plan =
            &plan(self.tree, self.types.metas, subjects.len(), &rows[..rows.len().min(most)]);
        let (rows, later) = rows.split_at(plan.leaves.len());
        let types: Vec<Type> = subjects.iter().map(|it| it.1.clone()).collect();
        let (mut values, mut wrappers) = (vec![None; plan.occurrences], Vec::new());
        for (at, subject) in subjects.into_iter().enumerate() {
            // With no rows at all the first subject is still evaluated: `case x of {}`.
            let is_examined =
                rows.is_empty() || plan.is_only_examined(plan.root, at, !later.is_empty());
            values[at] = Some(self.value(subject, is_examined, &mut wrappers));
        }
        let shared = vec![None; rows.len()];
        let mut block = Block { matching, rows, plan, ty, values, shared, rest: None };
        if rows.is_empty() {
            let (scrutinee, ty) = self.current_value(&block, 0);
            wrappers.push(Wrapper::Evaluate(self.value_binder(ty), scrutinee));
        }
        if !later.is_empty() {
            block.rest =
                Some((self.rows_as_join(&block, later, &types, &mut wrappers), types.clone()));
        }
        // A row that nothing reaches still has variables, which need binders.
        for unreached in (0..rows.len()).filter(|&it| plan.leaves[it] == 0 && rows.len() > 1) {
            self.rows_as_join(&block, &rows[unreached..=unreached], &types, &mut wrappers);
        }
        for decision in &plan.decisions {
            if let Decision::Leaf { row, bindings, .. } = decision
                && plan.leaves[*row] > 1
                && block.shared[*row].is_none()
            {
                block.shared[*row] = Some(self.shared_row(&block, *row, bindings, &mut wrappers));
            }
        }
        let tree = self.decision(&mut block, plan.root);
        self.wrap(wrappers, tree, &block.ty)
    }

    fn value(
        &mut self,
        (expr, ty): (ExprId, Type),
        is_examined: bool,
        wrappers: &mut Vec<Wrapper>,
    ) -> Value {
        match self.builder.body()[expr] {
            Expr::Local(binder) if self.builder.body().tag(expr) == Tag::NONE => {
                Value::Named(binder)
            }
            _ if is_examined => Value::Scrutinee(expr, ty),
            _ => {
                let binder = self.temporary(name!("subject"), ty);
                wrappers.push(Wrapper::Let(binder, expr));
                Value::Named(binder)
            }
        }
    }

    /// A join point that matches its parameters against `rows`.
    fn rows_as_join(
        &mut self,
        block: &Block<'_>,
        rows: &[Row],
        types: &[Type],
        wrappers: &mut Vec<Wrapper>,
    ) -> BinderId {
        let parameters: Vec<_> =
            types.iter().map(|ty| self.temporary(name!("subject"), ty.clone())).collect();
        let subjects =
            parameters.iter().zip(types).map(|(&it, ty)| (self.builder.local(it), ty.clone()));
        let subjects = subjects.collect();
        // Where one cut was needed more will be, and each plan of all the rest would be wasted.
        let most = 16 + 2 * block.rows.len();
        let value = with_stack(|| self.block(block.matching, rows, most, subjects));
        let point = self.join_point(None, block.ty.clone());
        wrappers.push(Wrapper::Join(point, parameters, value));
        point
    }

    /// A join point for the body of a row, whose parameters are the row's variables.
    fn shared_row(
        &mut self,
        block: &Block<'_>,
        row: usize,
        bindings: &Bindings,
        wrappers: &mut Vec<Wrapper>,
    ) -> BinderId {
        let parameters = bindings.iter().map(|it| self.binder(self.named_by(it.0))).collect();
        let mut inner = Vec::new();
        bindings.iter().for_each(|it| self.after_binding(it.0, &mut inner));
        let body = self.term(block.rows[row].body);
        let (value, point) =
            (self.wrap(inner, body, &block.ty), self.join_point(None, block.ty.clone()));
        wrappers.push(Wrapper::Join(point, parameters, value));
        point
    }

    /// The variable of one of a row's [`Bindings`].
    fn named_by(&self, pat: PatId) -> VarId {
        match self.tree[pat] {
            Pat::Variable(var) | Pat::Lazy(var, _) => var,
            Pat::Bang(inner) => self.named_by(inner),
            _ => unreachable!("only these patterns are planned as bindings"),
        }
    }

    fn after_binding(&mut self, pat: PatId, wrappers: &mut Vec<Wrapper>) {
        match &self.tree[pat] {
            Pat::Lazy(_, selectors) => {
                for &(var, selector) in selectors {
                    let value = self.term(selector);
                    wrappers.extend(self.name_value(var, value).map(|it| Wrapper::Let(it, value)));
                }
            }
            Pat::Bang(_) => {
                let var = self.named_by(pat);
                let (value, ty) = (self.variable(var), self.core_type(&self.tree[var].ty));
                let value = self.builder.tagged(value, self.tree[var].tag);
                wrappers.push(Wrapper::Evaluate(self.value_binder(ty), value));
            }
            _ => {}
        }
    }

    fn bind(&mut self, block: &Block<'_>, bindings: &Bindings) -> Vec<Wrapper> {
        let mut wrappers = Vec::new();
        for &(pat, at) in bindings {
            let (var, value) = (self.named_by(pat), self.bound_value(block, pat, at));
            wrappers.extend(self.name_value(var, value).map(|it| Wrapper::Let(it, value)));
        }
        bindings.iter().for_each(|it| self.after_binding(it.0, &mut wrappers));
        wrappers
    }

    fn bound_value(&mut self, block: &Block<'_>, pat: PatId, at: Occurrence) -> ExprId {
        let ty = self.core_type(&self.tree[self.named_by(pat)].ty);
        self.value_at(block, at, &ty)
    }

    fn current_value(&mut self, block: &Block<'_>, at: Occurrence) -> (ExprId, Type) {
        match block.values[at].clone().expect("a plan reaches a value before it uses it") {
            Value::Named(binder) => {
                (self.builder.local(binder), self.builder.body()[binder].ty.clone())
            }
            Value::Scrutinee(expr, ty) => (expr, ty),
        }
    }

    fn value_at(&mut self, block: &Block<'_>, at: Occurrence, wanted: &Type) -> ExprId {
        let (value, ty) = self.current_value(block, at);
        if ty.is_equivalent(wanted) { value } else { self.builder.cast(value, wanted.clone()) }
    }

    fn decision(&mut self, block: &mut Block<'_>, id: DecisionId) -> ExprId {
        with_stack(|| match &block.plan.decisions[id] {
            Decision::Fail => match &block.rest {
                Some((point, types)) => {
                    let values =
                        types.iter().enumerate().map(|(at, ty)| self.value_at(block, at, ty));
                    let values: Vec<_> = values.collect();
                    self.builder.jump(*point, values)
                }
                None => self.term(block.matching.otherwise),
            },
            Decision::Leaf { row, bindings, next } => self.leaf(block, *row, bindings, *next),
            Decision::Bind(bindings, then) => {
                let wrappers = self.bind(block, bindings);
                let body = self.decision(block, *then);
                self.wrap(wrappers, body, &block.ty)
            }
            Decision::Evaluate(at, then) => {
                let (scrutinee, ty) = self.current_value(block, *at);
                if matches!(block.values[*at], Some(Value::Named(_)))
                    && self.is_evaluated(scrutinee)
                {
                    return self.decision(block, *then);
                }
                let binder = self.value_binder(ty);
                let before = block.values[*at].replace(Value::Named(binder));
                let body = self.decision(block, *then);
                block.values[*at] = before;
                self.builder.let_strict(binder, scrutinee, body, block.ty.clone())
            }
            Decision::Switch { subject, branches, default } => {
                self.switch(block, *subject, branches, *default)
            }
            Decision::Compare { subject, pat, yes, no } => {
                let condition = self.comparison(block, *subject, *pat);
                let (yes, no) = (self.decision(block, *yes), self.decision(block, *no));
                self.conditional(condition, yes, no, block.ty.clone())
            }
            Decision::View { subject, pat, result, then } => {
                let Pat::View { function, subject: from, result: to, .. } = &self.tree[*pat] else {
                    unreachable!("a view is planned for a view pattern")
                };
                let (from, to) = (self.core_type(from), self.core_type(to));
                let argument = self.value_at(block, *subject, &from);
                let (view, mut wrappers) = (self.call(*function, argument), Vec::new());
                let is_examined = block.plan.is_only_examined(*then, *result, false);
                block.values[*result] = Some(self.value((view, to), is_examined, &mut wrappers));
                let body = self.decision(block, *then);
                self.wrap(wrappers, body, &block.ty)
            }
        })
    }

    fn leaf(
        &mut self,
        block: &mut Block<'_>,
        row: usize,
        bindings: &Bindings,
        next: Option<DecisionId>,
    ) -> ExprId {
        if let Some(point) = block.shared[row] {
            let values = bindings.iter().map(|&(pat, at)| self.bound_value(block, pat, at));
            let values: Vec<_> = values.collect();
            return self.builder.jump(point, values);
        }
        let mut wrappers = Vec::new();
        if let Some(next) = next {
            let value = self.decision(block, next);
            let point = self.join_point(block.rows[row].next, block.ty.clone());
            wrappers.push(Wrapper::Join(point, Vec::new(), value));
        }
        wrappers.extend(self.bind(block, bindings));
        let body = self.term(block.rows[row].body);
        self.wrap(wrappers, body, &block.ty)
    }

    fn switch(
        &mut self,
        block: &mut Block<'_>,
        subject: Occurrence,
        branches: &[Branch],
        default: Option<DecisionId>,
    ) -> ExprId {
        let ty = match (&branches[0].key, &self.tree[branches[0].pats[0]]) {
            (Key::Literal(literal), _) => literal.ty(),
            (_, Pat::Constructor(it)) => self.core_type(&it.ty),
            _ => unreachable!("a constructor's branch has its pattern"),
        };
        let scrutinee = self.value_at(block, subject, &ty);
        let binder = self.value_binder(ty);
        let before = block.values[subject].replace(Value::Named(binder));
        let mut alternatives = Vec::with_capacity(branches.len() + 1);
        for branch in branches {
            let pattern = self.flat_pattern(block, branch);
            alternatives.push(Alternative { pattern, body: self.decision(block, branch.then) });
        }
        if let Some(default) = default {
            let body = self.decision(block, default);
            alternatives.push(Alternative { pattern: Pattern::Default, body });
        }
        block.values[subject] = before;
        self.builder.case(scrutinee, binder, alternatives, block.ty.clone())
    }

    fn flat_pattern(&mut self, block: &mut Block<'_>, branch: &Branch) -> Pattern {
        let tree = self.tree;
        let mut pats = branch.pats.iter().filter_map(|&pat| match &tree[pat] {
            Pat::Constructor(it) => Some(it),
            _ => None,
        });
        let first = match (&branch.key, pats.next()) {
            (Key::Literal(literal), _) => return Pattern::Literal(literal.clone()),
            (_, first) => first.expect("a constructor's branch has its pattern"),
        };
        let types: Vec<_> =
            first.existentials.iter().map(|&it| self.types.rigid_name(it)).collect();
        pats.for_each(|other| self.types.identify(&other.existentials, &types));
        let info = first.constructor.info();
        let field = |(position, ty): (usize, _)| {
            let ty = self.core_type(ty);
            let tag = if position == 0 { first.tag } else { Tag::NONE };
            let binder = self.builder.binder(name!("field"), ty, tag);
            if position.checked_sub(info.context.len()).is_some_and(|it| info.fields[it].strict) {
                self.evaluated.insert(binder);
            }
            block.values[branch.first_field + position] = Some(Value::Named(binder));
            binder
        };
        let fields = first.stored.iter().enumerate().map(field).collect();
        Pattern::Constructor { constructor: first.constructor.index as u32, types, fields }
    }

    fn comparison(&mut self, block: &Block<'_>, subject: Occurrence, pat: PatId) -> ExprId {
        let Pat::Compare { value, ty, test } = &self.tree[pat] else {
            unreachable!("a comparison is planned for a literal")
        };
        let (literal, ty) = (self.primitive_number(value, false, ty), self.core_type(ty));
        let operand = self.value_at(block, subject, &ty);
        match (literal, test) {
            (Some(literal), _) => {
                let is_single = matches!(literal, Literal::Float(_));
                let equal = if is_single { Primitive::FloatEqual } else { Primitive::DoubleEqual };
                let literal = self.builder.literal(literal);
                self.builder.primitive(equal, [], [operand, literal])
            }
            (None, Some(test)) => self.call(*test, operand),
            (None, None) => self.builder.opaque([operand], Type::bool()),
        }
    }

    /// `function argument`, where a lambda that the source did not write is applied in place.
    fn call(&mut self, function: TermId, argument: ExprId) -> ExprId {
        if let Term::Lambda(parameters, body) = &self.tree[function]
            && let [parameter] = parameters[..]
            && let Expr::Local(binder) = self.builder.body()[argument]
            && self.tree.tag(function) == Tag::NONE
        {
            self.meanings[parameter.0 as usize] = Some(Meaning::Binder(binder));
            return self.term(*body);
        }
        let tag = self.tree.tag(function);
        let function = self.term(function);
        self.builder.add(Expr::Apply { function, arguments: vec![argument] }, tag)
    }
}
