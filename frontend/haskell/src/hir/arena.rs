//! Where the nodes of one [`Owner`] live.

use std::ops::{Index, IndexMut};

use super::{Expr, Local, Owner, Pat, Type};

/// The nodes of one [`Owner`]. Every node has one parent: nothing is shared.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Arena {
    pub exprs: Vec<Expr>,
    pub pats: Vec<Pat>,
    pub types: Vec<Type>,
    pub locals: Vec<Local>,
}

impl Arena {
    /// Takes the nodes so far, with no room for more.
    pub fn finish(&mut self) -> Arena {
        self.exprs.shrink_to_fit();
        self.pats.shrink_to_fit();
        self.types.shrink_to_fit();
        self.locals.shrink_to_fit();
        std::mem::take(self)
    }
}

macro_rules! node_id {
    ($id:ident, $node:ident, $field:ident, $add:ident) => {
        #[doc = concat!("The index of one [`", stringify!($node), "`] in its [`Arena`].")]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $id(pub u32);

        impl $id {
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl Arena {
            pub fn $add(&mut self, node: $node) -> $id {
                self.$field.push(node);
                $id(self.$field.len() as u32 - 1)
            }
        }

        impl Index<$id> for Arena {
            type Output = $node;

            fn index(&self, id: $id) -> &$node {
                &self.$field[id.index()]
            }
        }

        impl IndexMut<$id> for Arena {
            fn index_mut(&mut self, id: $id) -> &mut $node {
                &mut self.$field[id.index()]
            }
        }

        impl From<$id> for Node {
            fn from(id: $id) -> Node {
                Node::$node(id)
            }
        }
    };
}

node_id!(ExprId, Expr, exprs, add_expr);
node_id!(PatId, Pat, pats, add_pat);
node_id!(TypeId, Type, types, add_type);
node_id!(LocalId, Local, locals, add_local);

/// Any node of an [`Arena`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Node {
    /// The owner itself: its name, or an instance's head.
    Whole,
    Expr(ExprId),
    Pat(PatId),
    Type(TypeId),
    Local(LocalId),
}

/// A place in the source, without its position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Place {
    pub owner: Owner,
    pub node: Node,
}
