//! Analysing a module with the summaries of those that it imports.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use thunkwise_core::{
    DataType, Definition, Definitions, Expr, Name, Program, Type, TypeKind, check,
};

use super::{ModuleSummary, digest};
use crate::infer::Summary;
use crate::shape::Shapes;
use crate::whole_program::analyze_checked;
use crate::{Analysis, IllFormed, Options};

/// The summaries of the modules that a module may use.
#[derive(Clone, Debug, Default)]
pub struct Imports {
    exporters: FxHashMap<Name, Arc<ModuleSummary>>,
    data_types: Program,
}

/// Why a module cannot be analysed.
#[derive(Clone, PartialEq, Eq, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ModuleError {
    /// The module is not well-formed Core.
    #[error(transparent)]
    IllFormed(#[from] IllFormed),
    /// A summary does not fit the module.
    #[error("the summary of `{import}` is out of date ({cause}): analyse its module again")]
    #[non_exhaustive]
    Stale {
        /// The imported definition.
        import: Name,
        /// What differs.
        cause: String,
    },
}

impl Imports {
    /// No imports.
    pub fn new() -> Imports {
        Imports::default()
    }

    /// Makes a module's exports and data types known. They replace earlier ones of the same name.
    pub fn add(&mut self, module: impl Into<Arc<ModuleSummary>>) {
        let module = module.into();
        self.exporters.extend(module.exports().map(|(name, _)| (name, module.clone())));
        module.declarations.data_types().iter().for_each(|it| self.data_types.declare(it.clone()));
    }

    /// `program`, with the imported data types and stand-ins that it does not declare itself. It
    /// can then be checked, or given to [`infer_types`](crate::infer_types).
    pub fn declared_in(&self, program: &Program) -> Program {
        let mut whole = program.clone();
        let data_types = self.data_types.data_types().iter();
        let missing = data_types.filter(|data| program.declared_type(data.name).is_none());
        missing.for_each(|data| whole.declare(data.clone()));
        let missing = self.names().into_iter().filter(|&name| program.definition(name).is_none());
        missing.filter_map(|name| self.definition(name)).for_each(|it| whole.define(it));
        whole
    }

    fn names(&self) -> Vec<Name> {
        let mut names: Vec<_> = self.exporters.keys().copied().collect();
        names.sort();
        names
    }

    /// Forgets the summary of one definition, for a host that goes on without a stale one.
    pub fn remove(&mut self, name: Name) {
        self.exporters.remove(&name);
    }
}

/// The imported types and data types, and a stand-in for each imported definition.
impl Definitions for Imports {
    fn definition(&self, name: Name) -> Option<Arc<Definition>> {
        self.exporters.get(&name)?.declarations.definition(name)
    }

    fn declared_type(&self, name: Name) -> Option<Arc<DataType>> {
        self.data_types.declared_type(name)
    }
}

/// As [`analyze_with`](crate::analyze_with), for a module that mentions `imports`.
///
/// The program need not declare what it imports. If it does, a data type must be the same as in
/// the summary. A definition whose body is `opaque` and mentions nothing is a stand-in, which
/// gives way to a summary of the same name and type; any other definition hides the import.
pub fn analyze_module(
    program: &Program,
    imports: &Imports,
    options: &Options,
) -> Result<Analysis, ModuleError> {
    let whole = imports.declared_in(program);
    check(&whole).map_err(|faults| IllFormed { faults })?;

    let mut linked = Linked::default();
    whole.data_types().iter().for_each(|data| linked.declarations.declare(data.clone()));
    let is_imported = |name: &Name| program.definition(*name).is_none_or(|it| is_stand_in(&it));
    let mentioned: FxHashSet<_> =
        program.definitions().iter().flat_map(|it| it.body.globals()).collect();
    let mut linker = Linker { importer: &whole, shapes: Shapes::default(), agreed: Vec::new() };
    for name in imports.names().into_iter().filter(is_imported) {
        if mentioned.contains(&name) {
            let summary = linker.summary(&imports.exporters[&name], name);
            let summary = summary.map_err(|cause| ModuleError::Stale { import: name, cause })?;
            linked.summaries.insert(name, Arc::new(summary));
        }
        whole.definition(name).into_iter().for_each(|it| linked.declarations.define(it));
    }
    Ok(analyze_checked(program, &Arc::new(linked), options))
}

pub(crate) fn is_stand_in(definition: &Definition) -> bool {
    let root = &definition.body.root();
    root.index() < definition.body.expr_count()
        && matches!(&definition.body[*root], Expr::Opaque { mentions, .. } if mentions.is_empty())
}

/// Checks that summaries mean to an importer what they meant to their exporters.
struct Linker<'a> {
    importer: &'a Program,
    shapes: Shapes,
    /// For each module, its data types that were found to be the importer's too.
    agreed: Vec<(&'a Arc<ModuleSummary>, Program)>,
}

impl<'a> Linker<'a> {
    fn summary(&mut self, module: &'a Arc<ModuleSummary>, name: Name) -> Result<Summary, String> {
        let [exported, expected] = [&module.declarations, self.importer]
            .map(|side| side.global_type(name).unwrap_or_else(Type::any));
        if !exported.is_equivalent(&expected) {
            return Err(format!("its type was `{exported}` and is now `{expected}`"));
        }
        self.same_data_types(module, &exported)?;
        let export = &module.exports[&name];
        let summary = export.summary(&exported).ok_or("it has too many type variables")?;
        if digest::layout(&mut self.shapes, self.importer, &summary) != export.layout {
            return Err("its type is laid out differently now".into());
        }
        let shape = self.shapes.of(self.importer, &summary.ty);
        let roles = crate::infer::top_level_roles(&mut self.shapes, &summary.quantified, shape);
        let is_input = |&input: &u32| roles.get(input as usize).is_some_and(|it| it.is_input());
        let fits = summary.constraints.bounds().all(|(output, _, inputs)| {
            roles.get(output).is_some_and(|it| it.is_output()) && inputs.iter().all(is_input)
        });
        if fits { Ok(summary) } else { Err("it names an annotation that its type lacks".into()) }
    }

    fn same_data_types(&mut self, module: &'a Arc<ModuleSummary>, ty: &Type) -> Result<(), String> {
        let index = self.agreed.iter().position(|it| Arc::ptr_eq(it.0, module));
        let index = index.unwrap_or_else(|| {
            self.agreed.push((module, Program::new()));
            self.agreed.len() - 1
        });
        let agreed = &mut self.agreed[index].1;
        for data in data_types(&module.declarations, [ty], agreed) {
            if self.importer.declared_type(data.name).is_none_or(|own| !is_same(&own, &data)) {
                return Err(format!("the data type `{}` has changed", data.name));
            }
            agreed.declare(data);
        }
        Ok(())
    }
}

/// Whether two declarations differ only in the names of their type variables.
fn is_same(left: &DataType, right: &DataType) -> bool {
    let schemes = |data: &DataType| -> Vec<(Name, usize, Type)> {
        let schemes = data.constructors.iter().map(|it| {
            let fields = Type::data(data.name, it.fields.clone());
            let variables = [&data.parameters[..], &it.existentials].concat();
            (it.name, it.existentials.len(), Type::forall(&variables, fields))
        });
        schemes.collect()
    };
    let outline = |data: &DataType| (data.kind, data.parameters.len(), data.constructors.len());
    let mut pairs = std::iter::zip(schemes(left), schemes(right));
    outline(left) == outline(right)
        && pairs.all(|(a, b)| (a.0, a.1) == (b.0, b.1) && a.2.is_equivalent(&b.2))
}

/// The declared data types that `types` need and that `known` lacks. What a known one needs must
/// be known too.
pub(super) fn data_types<'t>(
    definitions: &dyn Definitions,
    types: impl IntoIterator<Item = &'t Type>,
    known: &Program,
) -> Vec<Arc<DataType>> {
    let mut pending: Vec<Type> = types.into_iter().cloned().collect();
    let (mut seen, mut names, mut found) = (FxHashSet::default(), FxHashSet::default(), Vec::new());
    while let Some(ty) = pending.pop() {
        if !seen.insert(ty.clone()) {
            continue;
        }
        pending.extend(ty.kind().parts().cloned());
        if let TypeKind::Data(name, _) = *ty.kind()
            && known.declared_type(name).is_none()
            && names.insert(name)
            && let Some(data) = definitions.declared_type(name)
        {
            pending.extend(data.constructors.iter().flat_map(|it| &it.fields).cloned());
            found.push(data);
        }
    }
    found
}

/// The imports of one module, found to fit it.
#[derive(Debug, Default)]
pub(crate) struct Linked {
    declarations: Program,
    summaries: FxHashMap<Name, Arc<Summary>>,
}

impl Linked {
    pub fn summary(&self, name: Name) -> Option<Arc<Summary>> {
        self.summaries.get(&name).cloned()
    }

    /// A module's own definitions, among which an import has a type and no body.
    pub fn over<'a>(&'a self, own: &'a dyn Definitions) -> impl Definitions + 'a {
        WithImports { own, imported: &self.declarations }
    }
}

struct WithImports<'a> {
    own: &'a dyn Definitions,
    imported: &'a Program,
}

impl Definitions for WithImports<'_> {
    fn definition(&self, name: Name) -> Option<Arc<Definition>> {
        self.own.definition(name).filter(|_| self.imported.definition(name).is_none())
    }

    fn declared_type(&self, name: Name) -> Option<Arc<DataType>> {
        self.own.declared_type(name).or_else(|| self.imported.declared_type(name))
    }

    fn global_type(&self, name: Name) -> Option<Type> {
        self.own.global_type(name).or_else(|| self.imported.global_type(name))
    }
}
