//! Writing programs, declarations and types.

use rustc_hash::FxHashMap;

use super::print_terms::TermPrinter;
use super::spelling::{self, is_built_in_type};
use crate::{
    DataKind, DataType, Definition, Definitions, Name, Program, Type, TypeKind, name, with_stack,
};

/// Writes `program` so that [`parse`](super::parse) reads it back. Tags are left out.
pub fn print(program: &Program) -> String {
    let mut out = format!("core {}\n", super::VERSION);
    match program.entry {
        Some(entry) => out += &format!("entry {}\n", spelling::name(entry)),
        None if program.definition(name!("main")).is_some() => out += "entry _\n",
        None => {}
    }
    if program.entry.is_none() && program.exports.is_empty() {
        out += "export\n";
    }
    for &export in &program.exports {
        out += &format!("export {}\n", spelling::name(export));
    }
    let names = Names::of(program);
    for data in program.data_types() {
        out += &format!("\n{}\n", names.data_type(data));
    }
    for definition in program.definitions() {
        out += &format!("\n{}\n", TermPrinter::definition(&names, definition));
    }
    out
}

/// Writes the definitions of `program` that `keep` chooses, for people to read.
pub fn print_definitions(program: &Program, keep: impl Fn(&Definition) -> bool) -> String {
    let names = Names::of(program);
    let kept = program.definitions().iter().filter(|definition| keep(definition));
    kept.map(|it| TermPrinter::definition(&names, it) + "\n").collect::<Vec<_>>().join("\n")
}

/// The top-level names of a program, which decide what must be qualified.
pub(super) struct Names<'a> {
    pub(super) program: &'a Program,
    /// The data types that have a constructor of each name.
    constructors: FxHashMap<Name, Vec<Name>>,
}

/// How much of a type may stand without parentheses.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Room {
    Atom,
    Application,
    Whole,
}

impl<'a> Names<'a> {
    fn of(program: &'a Program) -> Names<'a> {
        let built_in = ["Bool", "Unit", "Box"].map(|name| DataType::built_in(name.into()));
        let mut constructors = FxHashMap::<Name, Vec<Name>>::default();
        for data in built_in.iter().flatten().chain(program.data_types()) {
            for constructor in &data.constructors {
                constructors.entry(constructor.name).or_default().push(data.name);
            }
        }
        Names { program, constructors }
    }

    /// Whether a definition or a constructor is called `name`.
    pub(super) fn is_taken(&self, name: Name) -> bool {
        self.program.definition(name).is_some() || self.constructors.contains_key(&name)
    }

    /// The shortest way to name a constructor. In a pattern, its data type is known.
    pub(super) fn constructor(&self, data: Name, number: u32, in_pattern: bool) -> String {
        let declared = self.program.data_type(data);
        let name = declared.and_then(|it| Some(it.constructors.get(number as usize)?.name));
        let owners = name.and_then(|name| self.constructors.get(&name)).map_or(&[][..], |it| it);
        let qualifier = spelling::name(data);
        match name.filter(|_| owners.iter().filter(|&&owner| owner == data).count() == 1) {
            None => format!("{qualifier}::{number}"),
            Some(name) if in_pattern => spelling::name(name).into(),
            Some(name) if owners.len() == 1 && self.program.definition(name).is_none() => {
                spelling::name(name).into()
            }
            Some(name) => format!("{qualifier}::{}", spelling::name(name)),
        }
    }

    fn data_type(&self, data: &DataType) -> String {
        let keyword = match data.kind {
            DataKind::Data => "data",
            DataKind::Newtype => "newtype",
            DataKind::Dictionary => "dictionary",
        };
        let mut out = format!("{keyword} {}", spelling::name(data.name));
        data.parameters.iter().for_each(|&it| out += &format!(" {}", spelling::name(it)));
        let gap = if data.constructors.len() > 1 { "\n  " } else { " " };
        for (index, constructor) in data.constructors.iter().enumerate() {
            let separator = if index == 0 { '=' } else { '|' };
            out += &format!("{gap}{separator} {}", spelling::name(constructor.name));
            let hidden = &constructor.existentials;
            hidden.iter().for_each(|&it| out += &format!(" @{}", spelling::name(it)));
            let mut variables = [&data.parameters[..], hidden].concat();
            for field in &constructor.fields {
                out += if data.kind == DataKind::Dictionary { "\n  " } else { " " };
                self.write_type(&mut out, field, Room::Atom, &mut variables);
            }
        }
        out
    }

    /// Writes `ty`, where the type variables `bound` are in scope.
    pub(super) fn write_type(
        &self,
        out: &mut String,
        ty: &Type,
        room: Room,
        bound: &mut Vec<Name>,
    ) {
        let needed = match ty.kind() {
            TypeKind::Forall(..) | TypeKind::Function(..) => Room::Whole,
            kind if kind.parts().next().is_some() => Room::Application,
            _ => Room::Atom,
        };
        out.extend((needed > room).then_some('('));
        with_stack(|| match ty.kind() {
            TypeKind::Variable(name, arguments) | TypeKind::Data(name, arguments) => {
                let is_declared =
                    || is_built_in_type(*name) || self.program.declared_type(*name).is_some();
                if matches!(ty.kind(), TypeKind::Data(..))
                    && (bound.contains(name) || !is_declared())
                {
                    out.push('%');
                }
                *out += &spelling::name(*name);
                for argument in arguments {
                    out.push(' ');
                    self.write_type(out, argument, Room::Atom, bound);
                }
            }
            TypeKind::Function(from, to) => {
                self.write_type(out, from, Room::Application, bound);
                *out += " -> ";
                self.write_type(out, to, Room::Whole, bound);
            }
            TypeKind::Forall(..) => {
                let (variables, body) = ty.split_forall();
                *out += "forall";
                variables.iter().for_each(|&it| *out += &format!(" {}", spelling::name(it)));
                *out += ". ";
                bound.extend(&variables);
                self.write_type(out, body, Room::Whole, bound);
                bound.truncate(bound.len() - variables.len());
            }
            TypeKind::Any => *out += "any",
        });
        out.extend((needed > room).then_some(')'));
    }
}
