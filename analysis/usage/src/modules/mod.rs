//! Separate compilation: what a module tells its importers.
//!
//! Note [Why summaries are safe]
//!
//! A usage type holds for every caller, so an importer may instantiate it as a caller in the same
//! module would. The other half is that the exporter cannot see those callers. Only exports get a
//! summary, since only they are analysed as used in every way. Here the fields of `pair` are
//! `many`, though each importer may take just one:
//!
//! ```text
//! export pair
//! def pair : Pair = Pair (1 + 2) (3 + 4)
//! ```

mod digest;
mod file;
mod imports;

use std::sync::Arc;

use rustc_hash::FxHashMap;
use thunkwise_core::{Builder, Definition, Definitions, Name, Program, Type, text};

pub use self::file::SummaryError;
pub use self::imports::{Imports, ModuleError, analyze_module};
pub(crate) use self::imports::{Linked, is_stand_in};
use crate::Analysis;
use crate::annotation::Level;
use crate::infer::Summary;
use crate::shape::Shapes;

/// The usage types of a module's exports, with their types and the data types that those need.
///
/// [`Analysis::module_summary`] makes one, [`to_text`](Self::to_text) and
/// [`from_bytes`](Self::from_bytes) take it through a file, and [`Imports`] hands it to the
/// analysis of an importer. If an edit leaves it equal, the verdicts on the importers still hold.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct ModuleSummary {
    /// The data types, and a stand-in for each export.
    declarations: Program,
    exports: FxHashMap<Name, Export>,
}

#[derive(Clone, PartialEq, Eq, Debug)]
struct Export {
    /// How many of the type's leading `forall`s the usage type is polymorphic in.
    variables: usize,
    /// A digest of the shape by which the parameters of `constraints` are numbered.
    layout: u64,
    constraints: thunkwise_solver::Summary<Level>,
}

impl Export {
    /// The summary, for an export of type `ty`; `None` if that has too few `forall`s.
    fn summary(&self, ty: &Type) -> Option<Summary> {
        let quantified: Vec<Name> = (0..self.variables).map(|it| format!("t{it}").into()).collect();
        let variables: Vec<_> = quantified.iter().copied().map(Type::variable).collect();
        let ty = ty.instantiate(&variables)?;
        Some(Summary { quantified, ty, constraints: self.constraints.clone() })
    }
}

impl ModuleSummary {
    /// The name and type of each export.
    pub fn exports(&self) -> impl Iterator<Item = (Name, &Type)> {
        self.declarations.definitions().iter().map(|export| (export.name, &export.ty))
    }

    /// The data types that the exports need, and each export as a stand-in: a definition whose
    /// body is `opaque` and mentions nothing.
    pub fn declarations(&self) -> &Program {
        &self.declarations
    }
}

impl Analysis {
    /// What importers need to know of the exports. `definitions` are those that were analysed.
    ///
    /// An export is left out if it needs a type of more than [`text::MAX_TYPE_SIZE`] parts.
    pub fn module_summary(&self, definitions: &dyn Definitions) -> ModuleSummary {
        let definitions = &self.imported.over(definitions);
        let mut exported: Vec<_> = self.used.iter().filter(|used| used.is_export()).collect();
        exported.sort_by_key(|used| used.inferred.name());
        let mut module =
            ModuleSummary { declarations: Program::new(), exports: Default::default() };
        let mut shapes = Shapes::default();
        for used in exported {
            let (definition, summary) = (&used.inferred.definition, used.inferred.summary());
            let needed = imports::data_types(definitions, [&definition.ty], &module.declarations);
            let fields = needed.iter().flat_map(|it| &it.constructors).flat_map(|it| &it.fields);
            if fields.chain([&definition.ty]).any(|ty| ty.size() > text::MAX_TYPE_SIZE) {
                continue;
            }
            needed.into_iter().for_each(|data| module.declarations.declare(data));
            module.declarations.define(stand_in(definition.name, &definition.ty));
            let export = Export {
                variables: summary.quantified.len(),
                layout: digest::layout(&mut shapes, definitions, summary),
                constraints: summary.constraints.clone(),
            };
            module.exports.insert(definition.name, export);
        }
        module
    }
}

fn stand_in(name: Name, ty: &Type) -> Arc<Definition> {
    let mut builder = Builder::new();
    let root = builder.opaque([], ty.clone());
    Arc::new(Definition::new(name, ty.clone(), builder.finish(root)))
}
