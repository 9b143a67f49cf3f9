//! Symbolic sets of cells.
//!
//! Note [Roots and splits]
//!
//! Within one call of a function, every cell belongs to one *root*: a slot of a parameter, or an
//! allocation. A *split* divides cells into parts that have nothing in common: a match divides a
//! tree into its top cell and what lies below, and that into its two subtrees. An area is a root
//! narrowed by splits, and two areas are apart if their roots differ or one split separates them.
//!
//! ```haskell
//! case! t of Node l x r -> ...     -- frees t/top, and binds l to t/below/left
//! ```
//!
//! Subtrees are only apart if no cell can be reached along two paths, so a set remembers that too.

use thunkwise_core::Tag;

/// The most areas in a set before those of one root are merged.
const MOST_AREAS: usize = 48;

pub(crate) type Root = usize;
pub(crate) type Split = usize;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Area {
    pub root: Root,
    /// The part that it lies in, for each split that is known.
    parts: Vec<(Split, usize)>,
}

impl Area {
    pub fn whole(root: Root) -> Area {
        Area { root, parts: Vec::new() }
    }

    pub fn within(mut self, split: Split, part: usize) -> Area {
        if !self.parts.contains(&(split, part)) {
            self.parts.push((split, part));
        }
        self
    }

    pub fn meets(&self, other: &Area) -> bool {
        let separates = |a: &(Split, usize)| other.parts.iter().any(|b| a.0 == b.0 && a.1 != b.1);
        self.root == other.root && !self.parts.iter().any(separates)
    }
}

/// The cells that one slot of a value may hold.
#[derive(Clone, Default)]
pub(crate) struct Cells {
    pub areas: Vec<Area>,
    /// Where it came about that one of them may be reached along two paths.
    pub shared: Option<Tag>,
}

impl Cells {
    pub fn of(area: Area) -> Cells {
        Cells { areas: vec![area], shared: None }
    }

    pub fn within(&self, split: Split, part: usize) -> Cells {
        let areas = self.areas.iter().map(|it| it.clone().within(split, part)).collect();
        Cells { areas, shared: self.shared }
    }

    pub fn meets(&self, other: &Cells) -> bool {
        self.areas.iter().any(|area| other.has(area))
    }

    pub fn has(&self, area: &Area) -> bool {
        self.areas.iter().any(|it| it.meets(area))
    }

    /// Adds cells that lie in the same structure, which is put together `at` some place.
    pub fn and(&mut self, other: &Cells, at: Tag) {
        self.shared = self.shared.or(other.shared).or_else(|| self.meets(other).then_some(at));
        self.or(other);
    }

    /// Adds cells that the slot holds in other runs.
    pub fn or(&mut self, other: &Cells) {
        self.shared = self.shared.or(other.shared);
        self.areas.extend_from_slice(&other.areas);
        self.areas.sort_unstable();
        self.areas.dedup();
        if self.areas.len() > MOST_AREAS {
            self.areas.dedup_by(|later, kept| {
                if later.root == kept.root {
                    kept.parts.retain(|it| later.parts.contains(it));
                }
                later.root == kept.root
            });
        }
    }
}
