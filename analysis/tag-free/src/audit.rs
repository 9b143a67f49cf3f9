//! A second opinion on each collection, which knows no types. It notes the size of every cell when it
//! is made, and takes any word that is the address of a cell for a reference to it.

use rustc_hash::FxHashMap;

use crate::collector::Collector;
use crate::heap::{Heap, Word};

/// The size of each cell, by the index of its first word.
#[derive(Default)]
pub(crate) struct Audit {
    sizes: FxHashMap<usize, usize>,
}

impl Audit {
    pub fn note(&mut self, index: usize, size: usize) {
        self.sizes.insert(index, size);
    }

    /// Forgets the cells that `roots` do not reach.
    pub fn trace(&mut self, heap: &Heap, mut roots: Vec<Word>) {
        let mut unreached = std::mem::take(&mut self.sizes);
        while let Some(word) = roots.pop() {
            if let Some((index, size)) = unreached.remove_entry(&heap.index(word)) {
                self.sizes.insert(index, size);
                roots.extend(&heap.words[index..][..size]);
            }
        }
    }

    /// Follows the traced cells to their new places, and tells whether the collector kept each of
    /// them whole and nothing else.
    pub fn agrees(&mut self, collector: &Collector) -> bool {
        let expected = self.sizes.len();
        let moved = |(index, size)| Some((collector.to.index(collector.moved(index)?), size));
        self.sizes = std::mem::take(&mut self.sizes).into_iter().filter_map(moved).collect();
        let end = collector.to.words.len();
        let is_whole = |(index, size): (&usize, &usize)| {
            index + size == end || self.sizes.contains_key(&(index + size))
        };
        self.sizes.len() == expected
            && collector.cells == expected as u64
            && self.sizes.values().sum::<usize>() == end
            && self.sizes.iter().all(is_whole)
    }
}

#[cfg(test)]
mod tests {
    use thunkwise_core::Type;

    use super::*;
    use crate::code::{Code, Constant};
    use crate::types::{TypeCode, TypeHeap};

    /// Whether the audit accepts a collection that takes a cell holding another for a `collected_as`.
    fn accepts(collected_as: Type, is_root: bool) -> bool {
        let constants =
            vec![Constant { function: 0, ty: TypeCode::new(&collected_as, &mut |_| None) }];
        let code = Code { functions: Vec::new(), constants, layouts: Default::default() };
        let (mut heap, mut audit) = (Heap::new(0), Audit::default());
        let inner = heap.allocate(&[7]);
        let mut outer = heap.allocate(&[inner]);
        (0..2).for_each(|index| audit.note(index, 1));
        audit.trace(&heap, if is_root { vec![outer] } else { Vec::new() });
        let mut collector = Collector::new(&code, heap, TypeHeap::default(), Heap::new(1));
        collector.keep_constant(0, &mut outer);
        audit.agrees(&collector)
    }

    #[test]
    fn a_lost_cell_and_a_kept_dead_one_are_noticed() {
        let cell = |element| Type::data("Ref", [element]);
        assert!(accepts(cell(cell(Type::int())), true));
        assert!(!accepts(cell(Type::int()), true));
        assert!(!accepts(cell(cell(Type::int())), false));
    }
}
