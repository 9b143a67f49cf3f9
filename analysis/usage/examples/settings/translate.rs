//! From the language to Core without types, and from there to verdicts.

use std::collections::BTreeSet;
use std::error::Error;

use thunkwise_analysis::core::{
    Alternative, BinderId, Builder, Constructor, DataType, Definition, Definitions, ExprId,
    Literal, Name, Pattern, Primitive, Program, Tag, Type, with_stack,
};
use thunkwise_analysis::{Analysis, Demand, HostFunction, infer_types};

use crate::syntax::{Form, Term};

/// The verdicts on a program whose value is printed once.
pub fn analyze(term: &Term) -> Result<Analysis, String> {
    analyze_printed(term).map_err(|error| error.to_string())
}

fn analyze_printed(term: &Term) -> Result<Analysis, Box<dyn Error>> {
    let mut program = Program::new();
    let (a, list) = (Type::variable("a"), Type::data("List", [Type::variable("a")]));
    let constructors = [Constructor::new("Empty", []), Constructor::new("Cons", [a, list])];
    program.declare(DataType::new("List", ["a".into()], constructors));
    let records = Records::of(term);
    records.data_types().for_each(|data| program.declare(data));
    declare(&mut program, "show", Type::function(Type::int(), Type::text()), "once")?;
    let two_texts = [Type::text(), Type::text()];
    declare(&mut program, "++", Type::functions(two_texts, Type::text()), "once, once")?;

    let mut translator = Translator { core: Builder::new(), scope: Vec::new(), records };
    let root = translator.term(term)?;
    program.define(Definition::new("value", Type::any(), translator.core.finish(root)));
    let mut program = infer_types(&program)?;

    // What printing does to the value can be said only now that it has a type.
    let ty = program.global_type("value".into()).ok_or("there is no value")?;
    declare(&mut program, "print", Type::function(ty, Type::unit()), "once deep")?;
    let mut core = Builder::new();
    let (print, value) = (core.global("print"), core.global("value"));
    let root = core.apply(print, [value]);
    program.define(Definition::new("main", Type::unit(), core.finish(root)));
    program.entry = Some("main".into());
    Ok(thunkwise_analysis::analyze(&program)?)
}

fn declare(
    program: &mut Program,
    name: &str,
    ty: Type,
    demands: &str,
) -> Result<(), Box<dyn Error>> {
    program.define(HostFunction::new(name, ty, Demand::parse_list(demands)?).model(program)?);
    Ok(())
}

/// The sets of field names that records have. Sets that share a name are constructors of one data
/// type, so that `term.name` knows which type to examine.
#[derive(Default)]
struct Records<'a> {
    families: Vec<BTreeSet<BTreeSet<&'a str>>>,
}

impl<'a> Records<'a> {
    fn of(term: &Term<'a>) -> Records<'a> {
        let (mut records, mut pending) = (Records::default(), vec![term]);
        while let Some(term) = pending.pop() {
            match &*term.form {
                Form::Number(_) | Form::Text(_) | Form::Variable(_) | Form::Empty => {}
                Form::Lambda(_, a) | Form::Select(a, _) => pending.push(a),
                Form::Apply(a, b) | Form::Operator(_, a, b) | Form::Cons(a, b) => {
                    pending.extend([a, b]);
                }
                Form::If(a, b, c) | Form::Match { list: a, empty: b, cons: c, .. } => {
                    pending.extend([a, b, c]);
                }
                Form::Let(all, body) => pending.extend(all.iter().map(|it| &it.1).chain([body])),
                Form::Record(fields) => {
                    records.add(fields.iter().map(|field| field.0).collect());
                    pending.extend(fields.iter().map(|field| &field.1));
                }
            }
        }
        records
    }

    fn add(&mut self, names: BTreeSet<&'a str>) {
        let related =
            self.families.extract_if(.., |it| it.iter().any(|it| !it.is_disjoint(&names)));
        let mut family: BTreeSet<_> = related.flatten().collect();
        family.insert(names);
        self.families.push(family);
    }

    /// Each field name is a type parameter.
    fn data_types(&self) -> impl Iterator<Item = DataType> {
        self.families.iter().enumerate().map(|(index, family)| {
            let parameters: BTreeSet<Name> = family.iter().flatten().map(|&it| it.into()).collect();
            let constructors = family.iter().map(|names| {
                Constructor::new(
                    "Record",
                    Vec::from_iter(names.iter().copied().map(Type::variable)),
                )
            });
            let name = format!("Record{index}");
            DataType::new(name, Vec::from_iter(parameters), Vec::from_iter(constructors))
        })
    }

    /// The data type, the number and the field names of every constructor.
    fn constructors(&self) -> impl Iterator<Item = (Name, u32, &BTreeSet<&'a str>)> {
        self.families.iter().enumerate().flat_map(|(index, family)| {
            (0..).zip(family).map(move |(it, names)| (format!("Record{index}").into(), it, names))
        })
    }
}

struct Translator<'a> {
    core: Builder,
    scope: Vec<(&'a str, BinderId)>,
    records: Records<'a>,
}

type Translated<T = ExprId> = Result<T, String>;

impl<'a> Translator<'a> {
    fn term(&mut self, term: &Term<'a>) -> Translated {
        let outer = self.scope.len();
        let expr = with_stack(|| self.form(&term.form))?;
        self.scope.truncate(outer);
        Ok(self.core.tagged(expr, term.tag))
    }

    fn bind(&mut self, name: &'a str) -> BinderId {
        let binder = self.core.binder(name, Type::any(), Tag::NONE);
        self.scope.push((name, binder));
        binder
    }

    fn form(&mut self, form: &Form<'a>) -> Translated {
        Ok(match form {
            Form::Number(number) => self.core.int(*number),
            Form::Text(text) => self.core.literal(Literal::text(text)),
            Form::Variable(name) => match self.scope.iter().rfind(|it| it.0 == *name) {
                Some(&(_, binder)) => self.core.local(binder),
                None if *name == "show" => self.core.global("show"),
                None => return Err(format!("`{name}` is not defined")),
            },
            Form::Lambda(name, body) => {
                let (parameter, body) = (self.bind(name), self.term(body)?);
                self.core.lambda([parameter], body)
            }
            Form::Apply(function, argument) => {
                let (function, argument) = (self.term(function)?, self.term(argument)?);
                self.core.apply(function, [argument])
            }
            Form::Let(bindings, body) => {
                let binders: Vec<_> = bindings.iter().map(|it| self.bind(it.0)).collect();
                let values = bindings.iter().map(|it| self.term(&it.1));
                let (values, body) = (values.collect::<Translated<Vec<_>>>()?, self.term(body)?);
                self.core.let_rec(Vec::from_iter(binders.into_iter().zip(values)), body)
            }
            Form::If(condition, yes, no) => {
                let (condition, no, yes) = (self.term(condition)?, self.term(no)?, self.term(yes)?);
                self.case(condition, "Bool".into(), vec![(0, vec![], no), (1, vec![], yes)])
            }
            Form::Operator(operator, left, right) => {
                let operands = [self.term(left)?, self.term(right)?];
                self.operator(operator, operands)
            }
            Form::Empty => self.core.construct("List", 0, [], []),
            Form::Cons(first, rest) => {
                let fields = [self.term(first)?, self.term(rest)?];
                self.core.construct("List", 1, [], fields)
            }
            Form::Match { list, empty, names, cons } => {
                let (list, empty) = (self.term(list)?, self.term(empty)?);
                let (fields, cons) = (names.map(|name| self.bind(name)), self.term(cons)?);
                self.case(list, "List".into(), vec![(0, vec![], empty), (1, fields.into(), cons)])
            }
            Form::Record(fields) => self.record(fields)?,
            Form::Select(record, name) => self.select(record, name)?,
        })
    }

    fn operator(&mut self, operator: &str, operands: [ExprId; 2]) -> ExprId {
        let primitive = match operator {
            "+" => Primitive::IntAdd,
            "-" => Primitive::IntSubtract,
            "*" => Primitive::IntMultiply,
            "==" => Primitive::IntEqual,
            "<" => Primitive::IntLess,
            _ => {
                let function = self.core.global(operator);
                return self.core.apply(function, operands);
            }
        };
        self.core.primitive(primitive, [], operands)
    }

    fn record(&mut self, fields: &[(&'a str, Term<'a>)]) -> Translated {
        let mut fields = Vec::from_iter(fields);
        fields.sort_by_key(|field| field.0);
        let names = fields.iter().map(|field| field.0).collect();
        let found = self.records.constructors().find(|it| *it.2 == names);
        let (data, constructor, _) = found.ok_or("a record was overlooked")?;
        let fields = fields.iter().map(|it| self.term(&it.1)).collect::<Translated<Vec<_>>>()?;
        Ok(self.core.construct(data, constructor, [], fields))
    }

    fn select(&mut self, record: &Term<'a>, wanted: &str) -> Translated {
        let record = self.term(record)?;
        let (mut examined, mut branches) = (None, Vec::new());
        for (data, constructor, names) in self.records.constructors() {
            if let Some(position) = names.iter().position(|&name| name == wanted) {
                let fields = names.iter().map(|&it| self.core.binder(it, Type::any(), Tag::NONE));
                let fields = Vec::from_iter(fields);
                let field = self.core.local(fields[position]);
                branches.push((constructor, fields, field));
                examined = Some(data);
            }
        }
        let data = examined.ok_or(format!("no record has a field `{wanted}`"))?;
        Ok(self.case(record, data, branches))
    }

    /// The binder's type says whose constructors these are. No other type is written.
    fn case(
        &mut self,
        scrutinee: ExprId,
        data: Name,
        branches: Vec<(u32, Vec<BinderId>, ExprId)>,
    ) -> ExprId {
        let binder = self.core.binder("_", Type::data(data, []), Tag::NONE);
        let alternatives = branches.into_iter().map(|(constructor, fields, body)| Alternative {
            pattern: Pattern::Constructor { constructor, types: Vec::new(), fields },
            body,
        });
        self.core.case(scrutinee, binder, Vec::from_iter(alternatives), Type::any())
    }
}
