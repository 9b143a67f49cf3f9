//! Foreseeing which cells GHC's later passes reuse.
//!
//! Note [Reused cells]
//!
//! On STG, GHC replaces a new cell by an equal one that is in scope, and it takes the value of a
//! variable to be equal to the variable. So this returns `p`, whose first field is still the thunk
//! `a`, and whoever looks at that field enters `a` a second time:
//!
//! ```text
//! f p = case p of (a, b) -> case a of I# n -> let c = I# n in (c, b)
//! ```
//!
//! Wherever that can happen, the analysis is shown `(a, b)`. Cells are not reused across a closure.

use rustc_hash::FxHashMap;
use thunkwise_core::{Definitions, Program, with_stack};

use super::types::void;
use crate::Result;
use crate::tree::{Key, Tree};
use crate::unit::Unit;

/// By the index of each `local` tree that may turn out to be another variable, that variable.
pub(super) fn replacements(unit: &Unit, program: &Program, term: Tree) -> Result<Replacements> {
    let (originals, cells, found) = Default::default();
    let mut search = Search { unit, program, originals, cells, found };
    search.visit(term).map(|()| search.found)
}

pub(super) type Replacements = FxHashMap<usize, Key>;

struct Cell {
    constructor: (Key, u32),
    /// Literals have no key, and are all taken to be equal.
    fields: Vec<Option<Key>>,
    name: Key,
}

struct Search<'a> {
    unit: &'a Unit<'a>,
    program: &'a Program,
    /// The first variable that had each variable's value. Only that one can be a thunk.
    originals: FxHashMap<Key, Key>,
    cells: Vec<Cell>,
    found: Replacements,
}

/// The `local` or `global` that `tree` is at run time, with its key.
fn variable(tree: Tree) -> Option<(Tree, Key)> {
    match (tree.name(), &tree.parts()[..]) {
        ("local" | "global", [key]) => Some((tree, key.number().ok()?)),
        ("apply", [head, rest @ ..]) if rest.iter().all(|it| it.name() == "type") => {
            variable(*head)
        }
        ("typed" | "generic" | "diverge", [.., inner]) => variable(*inner),
        _ => None,
    }
}

impl Search<'_> {
    fn original(&self, key: Key) -> Key {
        self.originals.get(&key).copied().unwrap_or(key)
    }

    fn visit(&mut self, tree: Tree) -> Result<()> {
        let outer = self.cells.len();
        with_stack(|| match (tree.name(), &tree.parts()[..]) {
            ("let" | "letrec" | "join", [before @ .., body]) => {
                let mut bindings = before.iter().filter(|it| !it.name().is_empty());
                bindings.try_for_each(|&binding| self.binding(binding))?;
                self.visit(*body)
            }
            ("case", [scrutinee, binder, _, alternatives @ ..]) => {
                self.visit(*scrutinee)?;
                let binder = binder.number()?;
                let original = variable(*scrutinee).map(|(_, key)| self.original(key));
                self.originals.insert(binder, original.unwrap_or(binder));
                alternatives.iter().try_for_each(|&it| self.alternative(binder, it))
            }
            ("lambda" | "generic" | "typed" | "let-type", [.., inner]) => self.visit(*inner),
            _ => self.construct(tree, None).map(drop),
        })?;
        self.cells.truncate(outer);
        Ok(())
    }

    fn binding(&mut self, binding: Tree) -> Result<()> {
        let [key, _, value] = binding.exactly()?;
        if !self.construct(value, Some(key.number()?))? {
            let outside = std::mem::take(&mut self.cells);
            self.visit(value)?;
            self.cells = outside;
        }
        Ok(())
    }

    fn alternative(&mut self, name: Key, alternative: Tree) -> Result<()> {
        let (outer, parts) = (self.cells.len(), alternative.parts());
        if let [data, index, _, fields, _] = parts[..] {
            let constructor = (data.number()?, index.number()? as u32);
            let fields = fields.numbers()?.into_iter().map(Some);
            let cell = self.cell(constructor, fields, name)?;
            self.cells.extend(cell);
        }
        self.visit(*parts.last().ok_or_else(|| alternative.unexpected())?)?;
        self.cells.truncate(outer);
        Ok(())
    }

    /// `None` for what is not allocated.
    fn cell(
        &self,
        constructor: (Key, u32),
        fields: impl Iterator<Item = Option<Key>>,
        name: Key,
    ) -> Result<Option<Cell>> {
        let data = self.program.data_type(self.unit.name(constructor.0)?);
        let is_boxed = |name: &str| name != "Both" && !name.starts_with("ghc-prim:GHC.Prim.(#");
        let Some(data) = data.filter(|it| is_boxed(it.name.as_str())) else { return Ok(None) };
        let types = data.constructors.get(constructor.1 as usize).map_or(&[][..], |it| &it.fields);
        let fields: Vec<_> =
            fields.zip(types).map(|(it, ty)| it.filter(|_| *ty != void())).collect();
        Ok((!fields.is_empty()).then_some(Cell { constructor, fields, name }))
    }

    /// Tells whether `tree` applies a constructor, and notes what may become of it.
    fn construct(&mut self, tree: Tree, name: Option<Key>) -> Result<bool> {
        let parts = tree.parts();
        let (head, arguments) = match (tree.name(), &parts[..]) {
            ("typed" | "generic", [_, inner]) => return self.construct(*inner, name),
            ("apply", [head, arguments @ ..]) => (variable(*head), arguments),
            _ => return Ok(false),
        };
        let Some(&constructor) = head.and_then(|(_, key)| self.unit.constructors.get(&key)) else {
            return Ok(false);
        };
        let values = arguments.iter().filter(|it| it.name() != "type");
        let arguments: Vec<_> = values.map(|&it| variable(it)).collect();
        let keys = arguments.iter().map(|it| it.map(|(_, key)| key));
        let Some(new) = self.cell(constructor, keys, name.unwrap_or(0))? else { return Ok(true) };
        let values = |cell: &Cell| -> Vec<_> {
            cell.fields.iter().map(|field| field.map(|key| self.original(key))).collect()
        };
        let wanted = values(&new);
        let is_equal = |old: &&Cell| old.constructor == constructor && values(old) == wanted;
        let equal: Vec<&Cell> = self.cells.iter().filter(is_equal).collect();
        for (position, (argument, original)) in arguments.iter().zip(&wanted).enumerate() {
            if let (Some((at, _)), Some(key)) = (argument, original)
                && equal.iter().any(|old| old.fields[position] == *original)
            {
                self.found.insert(at.index, *key);
            }
        }
        if let Some(name) = name {
            let original = equal.first().map_or(name, |old| self.original(old.name));
            self.originals.insert(name, original);
            self.cells.push(new);
        }
        Ok(true)
    }
}
