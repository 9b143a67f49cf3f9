//! One module, as the plugin describes it.
//!
//! ```text
//! request = {(module VERSION GHC PROCESS) {item}} [(whole-program)] {(summary BYTES)}
//! item    = (define KEY NAME type term) | (import KEY NAME type meaning)
//!         | (data|newtype|class KEY NAME ARITY {(constructor NAME keys keys {type})})
//!         | (entry|export|root KEY) | (source PATH) | (site KEY KIND NAME span) | (same KEY KEY)
//! meaning = (constructor|method DATA INDEX) | (unfolding|wrapper term) | (demands {DEMAND})
//! type    = (variable|data KEY {type}) | (function type type) | (arrow {type})
//!         | (forall KEY type) | (plain) | (void) | (any)
//! term    = (local|global KEY) | (literal) | (lambda|generic KEY term)
//!         | (apply term {term | (type type)}) | (diverge term) | (typed type term)
//!         | (let binding term) | (letrec {binding} term) | (join ARITY binding term)
//!         | (let-type KEY type term) | (at span term)
//!         | (case term KEY type {(match DATA INDEX keys keys term) | (other term)})
//! binding = (bind|candidate KEY type term)
//! ```
//!
//! An `export` is open to other modules, and a `root` to foreign code. A `candidate` would gain
//! from a mark.

use rustc_hash::FxHashMap;
use thunkwise_core::Name;

use crate::Result;
use crate::tree::{Forest, Key, Tree, misfit};

/// The version of the grammar above.
const VERSION: u64 = 1;

/// Core's names for the data types that `base.core` needs.
const SHORT_NAMES: &[(&str, &str)] = &[
    ("ghc-prim:GHC.Types.[]", "List"),
    ("ghc-prim:GHC.Types.Bool", "Bool"),
    ("ghc-prim:GHC.Types.Char", "Character"),
    ("ghc-prim:GHC.Types.Int", "Boxed"),
    ("ghc-prim:GHC.Types.Ordering", "Ordering"),
    ("ghc-prim:GHC.Tuple.(,)", "Pair"),
    ("ghc-prim:GHC.Prim.(#,#)", "Both"),
    ("ghc-prim:GHC.Tuple.()", "Empty"),
    ("ghc-prim:GHC.Classes.Eq", "Equality"),
    ("ghc-bignum:GHC.Num.Integer.Integer", "BigInteger"),
    ("base:GHC.Maybe.Maybe", "Maybe"),
    ("base:GHC.IO.Handle.Types.Handle", "Handle"),
];

#[derive(Default)]
pub(crate) struct Request<'a> {
    pub units: Vec<Unit<'a>>,
    pub is_whole_program: bool,
    pub summaries: Vec<&'a [u8]>,
}

#[derive(Default)]
pub(crate) struct Unit<'a> {
    pub compiler: String,
    /// Which run of GHC compiled it, counted from zero. Runs have separate home modules.
    pub run: usize,
    pub source: Option<String>,
    names: FxHashMap<Key, Name>,
    pub data_types: Vec<Tree<'a>>,
    pub definitions: Vec<Global<'a>>,
    pub imports: Vec<Global<'a>>,
    /// The data type and the index of each constructor that it imports.
    pub constructors: FxHashMap<Key, (Key, u32)>,
    pub entry: Option<Key>,
    pub exports: Vec<Key>,
    pub roots: Vec<Key>,
    pub sites: Vec<Tree<'a>>,
    /// The variables that the desugarer made as other names for these.
    pub same: FxHashMap<Key, Key>,
}

#[derive(Clone, Copy)]
pub(crate) struct Global<'a> {
    pub key: Key,
    pub name: Name,
    pub ty: Tree<'a>,
    /// A definition's term, or an import's meaning.
    pub value: Tree<'a>,
}

impl<'a> Request<'a> {
    pub fn read(forest: &'a Forest<'a>) -> Result<Request<'a>> {
        let (mut request, mut runs) = (Request::default(), FxHashMap::default());
        for tree in forest.trees() {
            match (tree.name(), &tree.parts()[..]) {
                ("module", [version, ..]) if version.number()? != VERSION => {
                    return Err(misfit(format_args!("it has version {}", version.number()?)));
                }
                ("module", [_, compiler, process]) => {
                    let next = runs.len();
                    let run = *runs.entry(process.number()?).or_insert(next);
                    let compiler = compiler.text()?.into();
                    request.units.push(Unit { compiler, run, ..Unit::default() });
                }
                ("whole-program", []) => request.is_whole_program = true,
                ("summary", [summary]) => request.summaries.push(summary.bytes()?),
                _ => request.units.last_mut().ok_or_else(|| tree.unexpected())?.add(tree)?,
            }
        }
        Ok(request)
    }
}

impl<'a> Unit<'a> {
    fn add(&mut self, tree: Tree<'a>) -> Result<()> {
        match (tree.name(), &tree.parts()[..]) {
            (form @ ("define" | "import"), &[key, name, ty, value]) => {
                let key = key.number()?;
                let global = Global { key, name: self.declare(key, name)?, ty, value };
                if value.name() == "constructor" {
                    let [data, index] = value.exactly()?;
                    self.constructors.insert(key, (data.number()?, index.number()? as u32));
                }
                if form == "define" { &mut self.definitions } else { &mut self.imports }
                    .push(global);
            }
            ("data" | "newtype" | "class", &[key, name, ..]) => {
                self.declare(key.number()?, name)?;
                self.data_types.push(tree);
            }
            ("entry", [key]) => self.entry = Some(key.number()?),
            ("export", [key]) => self.exports.push(key.number()?),
            ("root", [key]) => self.roots.push(key.number()?),
            ("source", [path]) => self.source = Some(path.text()?.into()),
            ("site", _) => self.sites.push(tree),
            ("same", [outer, inner]) => _ = self.same.insert(outer.number()?, inner.number()?),
            _ => return Err(tree.unexpected()),
        }
        Ok(())
    }

    fn declare(&mut self, key: Key, name: Tree) -> Result<Name> {
        let written = name.text()?;
        let short = SHORT_NAMES.iter().find(|it| it.0 == written).map(|it| it.1);
        let name = match written.strip_prefix("main:") {
            Some(home) if self.run > 0 => format!("{home}@{}", self.run).into(),
            home => Name::from(home.or(short).unwrap_or(&written)),
        };
        self.names.insert(key, name);
        Ok(name)
    }

    /// Core's name for a global or a data type.
    pub fn name(&self, key: Key) -> Result<Name> {
        self.names.get(&key).copied().ok_or_else(|| misfit(format_args!("{key} is not declared")))
    }

    pub fn names(&self, keys: impl IntoIterator<Item = &'a Key>) -> Result<Vec<Name>> {
        keys.into_iter().map(|&key| self.name(key)).collect()
    }
}
