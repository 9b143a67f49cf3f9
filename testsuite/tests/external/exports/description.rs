//! What GHC says about its libraries. `Describe.hs` explains the records.

use std::collections::BTreeMap;
use std::process::Command;

use thunkwise_testsuite::{path, succeed};

/// A name that one of GHC's modules exports.
pub struct Exported {
    pub name: String,
    pub is_type: bool,
    pub origin: String,
    pub parent: Option<String>,
    pub fixity: String,
    pub type_arguments: String,
    /// Empty for a data type or a class.
    pub ty: String,
}

pub struct Instance {
    pub orphanage: String,
    pub context: String,
    pub class: String,
    pub arguments: Vec<String>,
}

#[derive(Default)]
pub struct Description {
    modules: BTreeMap<String, Vec<Exported>>,
    pub instances: Vec<Instance>,
}

impl Description {
    pub fn of<'a>(modules: impl Iterator<Item = &'a str>) -> Description {
        let libraries = succeed(Command::new("ghc").arg("--print-libdir"));
        let mut describe = Command::new("runghc");
        describe.arg("--ghc-arg=-package=ghc").arg(path("tests/external/exports/Describe.hs"));
        let mut description = Description::default();
        for record in succeed(describe.arg(libraries.trim()).args(modules)).lines() {
            description.add(&record.split('\t').collect::<Vec<_>>());
        }
        for exports in description.modules.values_mut() {
            exports.sort_by(|a, b| (&a.name, a.is_type).cmp(&(&b.name, b.is_type)));
        }
        description
    }

    fn add(&mut self, record: &[&str]) {
        match *record {
            ["name", module, namespace, name, origin, parent, fixity, type_arguments, ty] => {
                self.modules.entry(module.into()).or_default().push(Exported {
                    name: name.into(),
                    is_type: namespace == "type",
                    origin: origin.into(),
                    parent: (!parent.is_empty()).then(|| parent.into()),
                    fixity: fixity.into(),
                    type_arguments: type_arguments.into(),
                    ty: ty.into(),
                });
            }
            ["instance", orphanage, context, class, ref arguments @ ..] => {
                self.instances.push(Instance {
                    orphanage: orphanage.into(),
                    context: context.into(),
                    class: class.into(),
                    arguments: arguments.iter().map(|it| it.to_string()).collect(),
                })
            }
            _ => panic!("an unknown record: {record:?}"),
        }
    }

    pub fn exports(&self, module: &str) -> &[Exported] {
        self.modules.get(module).map_or(&[], Vec::as_slice)
    }
}
