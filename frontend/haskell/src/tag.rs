//! Core tags that stand for places in the source.
//!
//! A tag holds the number of an [`Owner`] in its upper half, and a node of that owner in its lower
//! half. Neither changes when text moves, so neither does the Core.

use std::sync::{LazyLock, Mutex, PoisonError};

use rustc_hash::FxHashMap;
use thunkwise_core::Tag;

use crate::hir::{ExprId, LocalId, Node, Owner, PatId, Place, TypeId};

/// Owners in the order in which this process first met them. Like names, they are never freed.
#[derive(Default)]
struct Owners {
    list: Vec<Owner>,
    numbers: FxHashMap<Owner, u32>,
}

static OWNERS: LazyLock<Mutex<Owners>> = LazyLock::new(Mutex::default);

const INDEX_BITS: u32 = 28;
/// Marks the rest of a `do` block, which is not the statement at which it starts.
const REST: u64 = 1 << 31;

/// Makes the tags of one owner.
#[derive(Clone, Copy)]
pub(crate) struct Tagger(Option<u32>);

impl Tagger {
    /// For code without source: every tag is [`Tag::NONE`].
    pub const NONE: Tagger = Tagger(None);

    pub fn new(owner: Owner) -> Tagger {
        let Owners { list, numbers } = &mut *OWNERS.lock().unwrap_or_else(PoisonError::into_inner);
        Tagger(Some(*numbers.entry(owner).or_insert_with(|| {
            list.push(owner);
            list.len() as u32
        })))
    }

    pub fn tag(self, node: impl Into<Node>) -> Tag {
        let Some(owner) = self.0 else { return Tag::NONE };
        let (sort, index) = match node.into() {
            Node::Whole => (0, 0),
            Node::Expr(id) => (1, id.0),
            Node::Pat(id) => (2, id.0),
            Node::Type(id) => (3, id.0),
            Node::Local(id) => (4, id.0),
        };
        Tag(u64::from(owner) << 32 | sort << INDEX_BITS | u64::from(index))
    }

    /// The tag of all of a `do` block from the statement `first` on.
    pub fn rest_tag(self, first: impl Into<Node>) -> Tag {
        self.0.map_or(Tag::NONE, |_| Tag(self.tag(first).0 | REST))
    }
}

/// The place that `tag` was made for.
pub(crate) fn place(tag: Tag) -> Option<Place> {
    let position = ((tag.0 >> 32) as usize).checked_sub(1)?;
    let owner = *OWNERS.lock().unwrap_or_else(PoisonError::into_inner).list.get(position)?;
    let index = tag.0 as u32 & ((1 << INDEX_BITS) - 1);
    let node = match (tag.0 >> INDEX_BITS) & 7 {
        0 => Node::Whole,
        1 => Node::Expr(ExprId(index)),
        2 => Node::Pat(PatId(index)),
        3 => Node::Type(TypeId(index)),
        4 => Node::Local(LocalId(index)),
        _ => return None,
    };
    Some(Place { owner, node })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tag_leads_back_to_its_place() {
        let (owner, node) = (Owner::Defaults("Main".into()), Node::Pat(PatId(7)));
        let tagger = Tagger::new(owner);
        assert_eq!(place(tagger.tag(node)), Some(Place { owner, node }));
        assert_eq!(place(tagger.rest_tag(node)), Some(Place { owner, node }));
        assert_eq!(place(Tag::NONE), None);
    }
}
