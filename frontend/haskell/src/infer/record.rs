//! Building and updating records.

use rustc_hash::FxHashSet;
use thunkwise_core::{Name, name};

use super::Checker;
use crate::hir::{ConstructorName, ExprId, Global, Node};
use crate::typed::{Constructor, Pat, Row, Term, TermId};
use crate::types::{DataInfo, Fault, Ty, data_info};

impl<'db> Checker<'db> {
    fn is_given_once<N: Copy + Into<Node>>(&mut self, fields: &[(Name, N)]) -> bool {
        let mut seen = FxHashSet::default();
        let Some(&(name, node)) = fields.iter().find(|it| !seen.insert(it.0)) else { return true };
        self.at(node, |this| {
            this.error(Fault::Record, format!("the field `{name}` is given twice"))
        });
        false
    }

    /// Where each named field is in `constructor`, or `None` after reporting a mistake.
    pub(super) fn field_positions<N: Copy + Into<Node>>(
        &mut self,
        constructor: Constructor<'db>,
        fields: &[(Name, N)],
    ) -> Option<Vec<usize>> {
        let info = constructor.info();
        self.is_given_once(fields).then_some(())?;
        let position = |&(name, node): &(Name, N)| {
            info.field(name).or_else(|| {
                let message = format!("`{}` has no field `{name}`", info.name);
                self.at(node, |this| this.error(Fault::Record, message));
                None
            })
        };
        fields.iter().map(position).collect()
    }

    /// Whether the type of a field mentions an existential variable.
    pub(super) fn hides_field(&self, ty: Global, field: Name) -> bool {
        data_info(self.db, ty.key(self.db)).is_some_and(|data| data.field_type(field).is_none())
    }

    pub(super) fn record(
        &mut self,
        name: ConstructorName,
        given: &[(Name, ExprId)],
        expected: &Ty,
    ) -> TermId {
        let Some(constructor) = self.constructor(name) else { return self.mistake() };
        let Some(positions) = self.field_positions(constructor, given) else {
            return self.mistake();
        };
        let (data, info) = (constructor.data, constructor.info());
        let mut types = self.expect_data(data.name, data.parameters.len(), expected);
        types.extend(self.fresh_arguments(info.existentials.len()));
        let mut fields: Vec<_> =
            info.context.iter().map(|it| self.want(it.instantiate(&types))).collect();
        let mut values = vec![None; info.fields.len()];
        for (position, &(_, value)) in positions.into_iter().zip(given) {
            values[position] =
                Some(self.check(value, &info.fields[position].ty.instantiate(&types)));
        }
        for (field, value) in info.fields.iter().zip(values) {
            if field.strict && value.is_none() {
                let which = field.name.map_or(String::new(), |name| format!(" `{name}`"));
                self.error(Fault::Record, format!("`{}` needs its strict field{which}", info.name));
            }
            fields.push(value.unwrap_or_else(|| {
                let ty = field.ty.instantiate(&types);
                self.failure("Missing field in record construction", field.name, &ty)
            }));
        }
        self.construct(constructor, types, fields)
    }

    /// A `case` over the constructors that have all the fields, each of which is built anew.
    pub(super) fn update(
        &mut self,
        record: ExprId,
        ty: Global,
        given: &[(Name, ExprId)],
        expected: &Ty,
    ) -> TermId {
        let data = data_info(self.db, ty.key(self.db)).filter(|_| self.is_given_once(given));
        let Some(data) = data else { return self.mistake() };
        let constructors: Vec<_> = (0..data.constructors.len())
            .map(|index| Constructor { data, index })
            .filter(|it| given.iter().all(|field| it.info().field(field.0).is_some()))
            .collect();
        let types: Option<Vec<&Ty>> = given.iter().map(|field| data.field_type(field.0)).collect();
        let Some(types) = types.filter(|_| !constructors.is_empty()) else {
            let message = match constructors.is_empty() {
                true => format!("no constructor of `{}` has all of these fields", ty.name),
                false => "a field of existential type cannot be updated".into(),
            };
            self.error(Fault::Record, message);
            return self.mistake();
        };
        let after = self.expect_data(ty, data.parameters.len(), expected);
        let before = self.arguments_before(data, &constructors, given, &after);
        let old_type = Ty::con(ty, before.clone());
        let subjects = vec![(self.check(record, &old_type), old_type)];
        let mut values = Vec::new();
        for (&(name, value), ty) in given.iter().zip(types) {
            let ty = ty.instantiate(&after);
            values.push((name, self.check(value, &ty), self.temporary(name, ty)));
        }
        // With several constructors the new values are named, so that they are not copied.
        let is_shared = constructors.len() > 1;
        let mut new =
            |&(name, value, var)| (name, if is_shared { self.mention(var) } else { value });
        let new: Vec<_> = values.iter().map(&mut new).collect();
        let rows = constructors.iter().map(|&it| self.rebuild(it, &before, &after, &new)).collect();
        let subject = given.first().map(|field| field.0);
        let otherwise = self.failure("No match in record update of", subject, expected);
        let term = self.match_rows(subjects, rows, otherwise, expected);
        let shared = values.into_iter().filter(|_| is_shared);
        shared.rfold(term, |body, (_, value, var)| self.add(Term::Share(var, value, body)))
    }

    /// The old record's type arguments. One may change if only updated fields mention it.
    fn arguments_before(
        &mut self,
        data: &DataInfo,
        constructors: &[Constructor<'_>],
        given: &[(Name, ExprId)],
        after: &[Ty],
    ) -> Vec<Ty> {
        let is_kept = |name: Option<Name>| given.iter().all(|it| Some(it.0) != name);
        let is_fixed = |parameter| {
            constructors.iter().map(|it| it.info()).any(|info| {
                let kept = info.fields.iter().filter(|it| is_kept(it.name)).map(|it| &it.ty);
                kept.chain(&info.context).any(|ty| ty.mentions(parameter))
            })
        };
        let mut before = self.fresh_arguments(data.parameters.len());
        (0..before.len()).filter(|&it| is_fixed(it)).for_each(|it| before[it] = after[it].clone());
        before
    }

    fn rebuild(
        &mut self,
        constructor: Constructor<'db>,
        before: &[Ty],
        after: &[Ty],
        new: &[(Name, TermId)],
    ) -> Row {
        let scope = self.scope();
        let mut pat = self.open_constructor(constructor, before.to_vec());
        self.leave(scope);
        pat.parts.clear();
        let info = constructor.info();
        let names = info.context.iter().map(|_| None).chain(info.fields.iter().map(|it| it.name));
        let mut fields = Vec::new();
        for (position, name) in names.enumerate() {
            fields.push(match new.iter().find(|it| Some(it.0) == name) {
                Some(&(_, value)) => value,
                None => {
                    let old = self.temporary(name!("field"), pat.stored[position].clone());
                    pat.parts.push((position, self.tree.add_pat(Pat::Variable(old))));
                    self.mention(old)
                }
            });
        }
        let types = [after, &Ty::rigids(&pat.existentials)].concat();
        let body = self.construct(constructor, types, fields);
        Row { pats: vec![self.tree.add_pat(Pat::Constructor(Box::new(pat)))], body, next: None }
    }
}
