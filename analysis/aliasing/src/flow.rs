//! Follows cells through one definition, in the order of evaluation.

use std::rc::Rc;
use std::sync::Arc;

use thunkwise_core::{
    Alternative, BinderId, Body, DataType, Definition, Definitions, Expr, ExprId, Name, Pattern,
    Tag, Type, TypeKind, with_stack,
};

use crate::cells::{Area, Cells, Split};
use crate::slots::{self, SPINE};
use crate::summary::Summary;
use crate::{Aliasing, Conflict, ConflictKind};

/// The parts of the split between a value's own cell and those below it.
const TOP: usize = 0;
const BELOW: usize = 1;

#[derive(Default)]
struct Value {
    slots: Vec<Cells>,
    /// The first of its own numbers: one for the split at its top, then one for each slot, which
    /// names both the split between its fields and, if it is built here, the root of its new cells.
    numbers: usize,
    is_built_here: bool,
}

impl Value {
    fn number_of(&self, slot: usize) -> usize {
        self.numbers + 1 + slot
    }
}

#[derive(Clone, Default)]
struct Variable {
    value: Rc<Value>,
    /// Where it gets its value, and how many variables got theirs before.
    origin: (usize, Tag),
    mentions: usize,
}

#[derive(Clone)]
struct Freed {
    area: Area,
    at: Tag,
    in_callee: Option<Tag>,
    through: Option<BinderId>,
}

/// One way in which a term may end: with what value, and having freed what.
struct Ending(Rc<Value>, Vec<Freed>);

struct Flow<'a> {
    aliasing: &'a Aliasing<'a>,
    name: Name,
    body: &'a Body,
    variables: Vec<Variable>,
    /// What has been freed on the way to the current term.
    freed: Vec<Freed>,
    /// The next root or split.
    next: usize,
    parameter_slots: usize,
    summary: Summary,
    conflicts: Vec<Conflict>,
}

/// The summary of a definition, which includes the one it has so far, and the conflicts in it.
pub(crate) fn analyse(
    aliasing: &Aliasing<'_>,
    definition: &Definition,
) -> (Summary, Vec<Conflict>) {
    let (name, body) = (definition.name, &definition.body);
    let mut variables = vec![Variable::default(); body.binder_count()];
    for expr in body.descendants(body.root()) {
        if let Expr::Local(binder) = body[expr] {
            variables[binder.index()].mentions += 1;
        }
    }
    let root = body.erased(body.root());
    let (parameters, term) = match &body[root] {
        Expr::Lambda { parameters, body } => (&parameters[..], *body),
        _ => (&[][..], root),
    };
    let counts: Vec<usize> = parameters.iter().map(|&it| slots::count(&body[it].ty)).collect();
    let (parameter_slots, summary) = (counts.iter().sum(), aliasing.summaries[&name].clone());
    let (freed, conflicts, next) = (Vec::new(), Vec::new(), parameter_slots);
    let mut flow =
        Flow { aliasing, name, body, variables, freed, next, parameter_slots, summary, conflicts };
    let mut roots = (0..).map(|root| Cells::of(Area::whole(root)));
    for (&parameter, count) in parameters.iter().zip(counts) {
        let value = flow.value(roots.by_ref().take(count).collect());
        flow.bind(parameter, Rc::new(value), definition.tag);
    }
    for Ending(value, _) in flow.endings(term, 0) {
        flow.summary.returns(&value.slots, parameter_slots);
    }
    (flow.summary, flow.conflicts)
}

impl Flow<'_> {
    fn fresh(&mut self) -> usize {
        self.next += 1;
        self.next - 1
    }

    fn value(&mut self, slots: Vec<Cells>) -> Value {
        let numbers = self.next;
        self.next += 1 + slots.len();
        Value { slots, numbers, is_built_here: false }
    }

    fn bind(&mut self, binder: BinderId, value: Rc<Value>, fallback: Tag) {
        let tag = Some(self.body[binder].tag).filter(|&it| it != Tag::NONE).unwrap_or(fallback);
        let origin = (self.fresh(), tag);
        let variable = &mut self.variables[binder.index()];
        (variable.value, variable.origin) = (value, origin);
    }

    fn binder_of(&self, atom: ExprId) -> Option<BinderId> {
        if let Expr::Local(binder) = self.body[atom] { Some(binder) } else { None }
    }

    fn not_first_order<T: Default>(&mut self, expr: ExprId) -> T {
        let (kind, tag) = (ConflictKind::NotFirstOrder, self.body.tag(expr));
        self.conflicts.push(Conflict {
            kind,
            destruction: tag,
            in_callee: None,
            alias: None,
            later_use: tag,
        });
        T::default()
    }

    /// Of two variables that share cells, the later one is the alias.
    fn alias(&self, one: Option<BinderId>, other: Option<BinderId>) -> Option<Tag> {
        let origins = [one?, other?].map(|it| self.variables[it.index()].origin);
        (one != other).then(|| origins[0].max(origins[1]).1)
    }

    /// A use of a variable or a literal.
    fn atom(&mut self, atom: ExprId) -> Rc<Value> {
        let binder = match self.body[atom] {
            Expr::Local(binder) => binder,
            Expr::Literal(_) => return Rc::default(),
            Expr::Construct { data, .. } if data == "Bool" => return Rc::default(),
            _ => return self.not_first_order(atom),
        };
        let value = self.variables[binder.index()].value.clone();
        let Some(freed) =
            self.freed.iter().find(|it| value.slots.iter().any(|cells| cells.has(&it.area)))
        else {
            return value;
        };
        self.conflicts.push(Conflict {
            kind: ConflictKind::UsedAfterwards,
            destruction: freed.at,
            in_callee: freed.in_callee,
            alias: self.alias(freed.through, Some(binder)),
            later_use: self.body.tag(atom),
        });
        // What is made from it would only repeat the conflict.
        Rc::new(self.value(vec![Cells::default(); value.slots.len()]))
    }

    fn free(
        &mut self,
        areas: Vec<Area>,
        at: Tag,
        in_callee: Option<Tag>,
        through: Option<BinderId>,
    ) {
        for area in areas {
            if area.root < self.parameter_slots {
                self.summary.destroyed.entry(area.root).or_insert(at);
            }
            self.freed.push(Freed { area, at, in_callee, through });
        }
    }

    /// The endings of `expr`, with what each has freed past the first `known` entries.
    fn endings(&mut self, expr: ExprId, known: usize) -> Vec<Ending> {
        let body = self.body;
        let value = match &body[expr] {
            &Expr::Let { binder, value, body: rest } => {
                let bound = match body[value] {
                    // A second name is not yet a use.
                    Expr::Local(other) => self.variables[other.index()].value.clone(),
                    Expr::Construct { .. } => self.construct(value),
                    _ => self.atom(value),
                };
                self.bind(binder, bound, body.tag(value));
                return with_stack(|| self.endings(rest, known));
            }
            Expr::Case { scrutinee, binder, alternatives, .. } => {
                let value = self.evaluated(*scrutinee, &body[*binder].ty);
                self.bind(*binder, value, body.tag(*scrutinee));
                let (start, through) = (self.freed.len(), self.binder_of(*scrutinee));
                let mut endings = Vec::new();
                for alternative in alternatives {
                    self.freed.truncate(start);
                    self.enter(*binder, alternative, through);
                    endings.extend(with_stack(|| self.endings(alternative.body, known)));
                }
                return endings;
            }
            Expr::Opaque { mentions, .. } if mentions.is_empty() => return Vec::new(),
            Expr::Primitive { operands, .. } => {
                match operands.iter().all(|&it| self.atom(it).slots.is_empty()) {
                    true => Rc::default(),
                    false => self.not_first_order(expr),
                }
            }
            Expr::Construct { .. } => self.construct(expr),
            Expr::Apply { function, arguments } => self.call(expr, *function, arguments),
            Expr::Global(_) | Expr::TypeApply { .. } => self.call(expr, expr, &[]),
            _ => self.atom(expr),
        };
        vec![Ending(value, self.freed[known..].to_vec())]
    }

    /// The value of `expr`, however it ends. Which way it took is one more split.
    fn evaluated(&mut self, expr: ExprId, ty: &Type) -> Rc<Value> {
        let known = self.freed.len();
        let mut endings = with_stack(|| self.endings(expr, known));
        self.freed.truncate(known);
        if let [Ending(value, freed)] = &mut endings[..] {
            self.freed.append(freed);
            return value.clone();
        }
        let (split, mut slots): (Split, _) =
            (self.fresh(), vec![Cells::default(); slots::count(ty)]);
        for (way, Ending(value, freed)) in endings.into_iter().enumerate() {
            slots.iter_mut().zip(&value.slots).for_each(|(all, it)| all.or(&it.within(split, way)));
            self.freed.extend(
                freed.into_iter().map(|it| Freed { area: it.area.within(split, way), ..it }),
            );
        }
        Rc::new(self.value(slots))
    }

    fn data_type(&self, name: Name, constructor: u32) -> Option<Arc<DataType>> {
        self.aliasing.program.data_type(name).filter(|it| slots::is_plain(it, constructor))
    }

    /// Binds the fields of an alternative, and frees the cell if it is to be freed.
    fn enter(&mut self, binder: BinderId, alternative: &Alternative, through: Option<BinderId>) {
        let (Variable { value, origin, .. }, ty) =
            (self.variables[binder.index()].clone(), &self.body[binder].ty);
        if matches!(&alternative.pattern, Pattern::Constructor { fields, .. } if fields.is_empty())
        {
            return;
        }
        let destruction = self.aliasing.destructions.get(&(self.name, alternative.body));
        let TypeKind::Data(name, arguments) = ty.kind() else {
            return destruction.map_or((), |_| self.not_first_order(alternative.body));
        };
        if let (Some(&at), Some(spine)) = (destruction, value.slots.get(SPINE)) {
            let mut top = spine.within(value.numbers, TOP).areas;
            top.retain(|it| !value.is_built_here || it.root == value.number_of(SPINE));
            self.free(top, at, None, through);
        }
        let Pattern::Constructor { constructor, fields, .. } = &alternative.pattern else { return };
        let Some(data) = self.data_type(*name, *constructor) else {
            return self.not_first_order(alternative.body);
        };
        let mut parts = 0..;
        for (&field, slots) in fields.iter().zip(slots::of_fields(&data, *constructor, arguments)) {
            let narrow = |(slot, part): (usize, usize)| {
                let below = value
                    .slots
                    .get(slot)
                    .map(|it| it.within(value.numbers, BELOW))
                    .unwrap_or_default();
                if below.shared.is_some() {
                    below
                } else {
                    below.within(value.number_of(slot), part)
                }
            };
            let field_value =
                self.value(slots.into_iter().zip(parts.by_ref()).map(narrow).collect());
            self.bind(field, Rc::new(field_value), origin.1);
        }
    }

    fn construct(&mut self, expr: ExprId) -> Rc<Value> {
        let Expr::Construct { data, constructor, types, fields } = &self.body[expr] else {
            return Rc::default();
        };
        let Some(data) = self.data_type(*data, *constructor) else {
            return self.not_first_order(expr);
        };
        let count = slots::count(&Type::data(data.name, types.clone()));
        let mut whole = Value { is_built_here: true, ..self.value(vec![Cells::default(); count]) };
        let mut new_slots = Vec::from_iter((!fields.is_empty()).then_some(SPINE));
        for (&field, slots) in fields.iter().zip(slots::of_fields(&data, *constructor, types)) {
            let value = self.atom(field);
            // The cells of a field that has no other name join the new roots, so that a long literal
            // is one area.
            let is_absorbed = value.is_built_here
                && Rc::strong_count(&value) == 2
                && self.binder_of(field).is_some_and(|it| self.variables[it.index()].mentions == 1);
            for (own, (mut cells, slot)) in value.slots.iter().cloned().zip(slots).enumerate() {
                let before = cells.areas.len();
                cells.areas.retain(|it| !is_absorbed || it.root != value.number_of(own));
                new_slots.extend((cells.areas.len() < before).then_some(slot));
                whole.slots[slot].and(&cells, self.body.tag(expr));
            }
        }
        for slot in new_slots {
            let new = Cells::of(Area::whole(whole.number_of(slot)));
            whole.slots[slot].or(&new);
        }
        Rc::new(whole)
    }

    fn call(&mut self, call: ExprId, function: ExprId, arguments: &[ExprId]) -> Rc<Value> {
        let (body, aliasing, tag) = (self.body, self.aliasing, self.body.tag(call));
        let (head, types) = match &body[function] {
            Expr::TypeApply { function, types } => (*function, &types[..]),
            _ => (function, &[][..]),
        };
        let Expr::Global(name) = body[head] else { return self.not_first_order(call) };
        let (Some(summary), Some(ty)) =
            (aliasing.summaries.get(&name), aliasing.program.global_type(name))
        else {
            return self.not_first_order(call);
        };
        let (parameters, result, replaced) = slots::signature(&ty, types);
        if parameters.len() != arguments.len() {
            return self.not_first_order(call);
        }
        let values: Vec<_> = arguments.iter().map(|&it| self.atom(it)).collect();
        let (mut given, mut owners) = (Vec::new(), Vec::new());
        for ((parameter, value), &argument) in parameters.into_iter().zip(&values).zip(arguments) {
            let mut rest = &value.slots[..];
            for width in slots::widths(parameter, &replaced) {
                given.push(rest.split_off(..width).unwrap_or_default());
                owners.push(argument);
            }
        }
        for (&slot, &inside) in &summary.destroyed {
            let in_callee = Some(inside).filter(|&it| it != Tag::NONE);
            let (owner, through) = (owners[slot], self.binder_of(owners[slot]));
            for cells in given[slot] {
                let rival = (0..given.len())
                    .find(|&it| it != slot && given[it].iter().any(|it| it.meets(cells)));
                let found = match (cells.shared, rival.map(|it| owners[it])) {
                    (Some(at), _) => Some((ConflictKind::SharedWithin, Some(at), owner)),
                    (_, Some(rival)) if rival == owner => {
                        let origin = through.map(|it| self.variables[it.index()].origin.1);
                        Some((ConflictKind::SharedWithin, origin, owner))
                    }
                    (_, Some(rival)) => Some((
                        ConflictKind::PassedTwice,
                        self.alias(through, self.binder_of(rival)),
                        rival,
                    )),
                    _ => None,
                };
                self.conflicts.extend(found.map(|(kind, alias, used)| Conflict {
                    kind,
                    destruction: tag,
                    in_callee,
                    alias,
                    later_use: body.tag(used),
                }));
                self.free(cells.areas.clone(), tag, in_callee, through);
            }
        }
        let slots =
            summary.result(&given, &slots::widths(result, &replaced), tag, &mut || self.fresh());
        Rc::new(self.value(slots))
    }
}
