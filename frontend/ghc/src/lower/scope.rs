//! What keys stand for, where GHC's binders may shadow each other.

use rustc_hash::FxHashMap;

use crate::tree::Key;

pub(super) struct Scope<T> {
    meanings: FxHashMap<Key, T>,
    shadowed: Vec<(Key, Option<T>)>,
}

impl<T> Default for Scope<T> {
    fn default() -> Scope<T> {
        Scope { meanings: FxHashMap::default(), shadowed: Vec::new() }
    }
}

impl<T> Scope<T> {
    pub fn get(&self, key: Key) -> Option<&T> {
        self.meanings.get(&key)
    }

    pub fn bind(&mut self, key: Key, meaning: T) {
        self.shadowed.push((key, self.meanings.insert(key, meaning)));
    }

    /// How many bindings are open.
    pub fn depth(&self) -> usize {
        self.shadowed.len()
    }

    /// Ends all bindings made since the scope had this depth.
    pub fn leave(&mut self, depth: usize) {
        for (key, earlier) in self.shadowed.drain(depth..).rev() {
            match earlier {
                Some(meaning) => self.meanings.insert(key, meaning),
                None => self.meanings.remove(&key),
            };
        }
    }
}
