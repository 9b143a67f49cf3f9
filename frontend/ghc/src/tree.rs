//! Reading the trees that the plugin writes: `(name part...)`, numbers, and `LENGTH:BYTES`.

use smallvec::SmallVec;

use crate::{Error, Result};

/// GHC's number for a variable or a type. It means something within one run of GHC.
pub(crate) type Key = u64;

#[derive(Clone, Copy)]
enum Node<'a> {
    /// Its parts follow it, up to the node `end`.
    Form {
        name: &'a str,
        end: usize,
    },
    Number(u64),
    Bytes(&'a [u8]),
}

/// A sequence of trees, with their nodes in the order in which they are written.
pub(crate) struct Forest<'a>(Vec<Node<'a>>);

#[derive(Clone, Copy)]
pub(crate) struct Tree<'a> {
    nodes: &'a [Node<'a>],
    /// Tells this tree from all others in its forest.
    pub index: usize,
}

pub(crate) fn misfit(what: impl std::fmt::Display) -> Error {
    Error(format!("cannot read the plugin's request ({what}); are both from the same release?"))
}

impl<'a> Forest<'a> {
    pub fn parse(bytes: &'a [u8]) -> Result<Forest<'a>> {
        let (mut nodes, mut open, mut rest) = (Vec::new(), Vec::new(), bytes);
        while let Some((&first, after)) = rest.split_first() {
            let at = bytes.len() - rest.len();
            let fault = || misfit(format_args!("at byte {at}"));
            rest = match first {
                b' ' | b'\n' => after,
                b'(' => {
                    let (name, after) = word(after, |it| it.is_ascii_lowercase() || *it == b'-');
                    open.push((nodes.len(), name));
                    nodes.push(Node::Number(0));
                    after
                }
                b')' => {
                    let (start, name) = open.pop().ok_or_else(fault)?;
                    nodes[start] = Node::Form { name, end: nodes.len() };
                    after
                }
                _ => {
                    let (digits, after) = word(rest, u8::is_ascii_digit);
                    let number: u64 = digits.parse().map_err(|_| fault())?;
                    let (node, after) = match after.strip_prefix(b":") {
                        None => (Node::Number(number), after),
                        Some(text) => {
                            let parts = text.split_at_checked(number as usize).ok_or_else(fault)?;
                            (Node::Bytes(parts.0), parts.1)
                        }
                    };
                    nodes.push(node);
                    after
                }
            };
        }
        if open.is_empty() { Ok(Forest(nodes)) } else { Err(misfit("it ends early")) }
    }

    pub fn trees(&self) -> impl Iterator<Item = Tree<'_>> {
        siblings(&self.0, 0, self.0.len())
    }
}

fn word(bytes: &[u8], belongs: impl Fn(&u8) -> bool) -> (&str, &[u8]) {
    let (word, rest) = bytes.split_at(bytes.iter().take_while(|it| belongs(it)).count());
    (str::from_utf8(word).unwrap_or_default(), rest)
}

fn siblings<'a>(nodes: &'a [Node<'a>], first: usize, end: usize) -> impl Iterator<Item = Tree<'a>> {
    let at = move |index| (index < end).then_some(Tree { nodes, index });
    std::iter::successors(at(first), move |tree| at(tree.end()))
}

impl<'a> Tree<'a> {
    fn end(self) -> usize {
        match self.nodes[self.index] {
            Node::Form { end, .. } => end,
            _ => self.index + 1,
        }
    }

    /// The name of the form, or nothing for a leaf.
    pub fn name(self) -> &'a str {
        match self.nodes[self.index] {
            Node::Form { name, .. } => name,
            _ => "",
        }
    }

    pub fn parts(self) -> SmallVec<[Tree<'a>; 6]> {
        siblings(self.nodes, self.index + 1, self.end()).collect()
    }

    /// The parts of a form that has just this many.
    pub fn exactly<const N: usize>(self) -> Result<[Tree<'a>; N]> {
        self.parts()[..].try_into().map_err(|_| self.unexpected())
    }

    /// This tree and all that are inside it, from left to right.
    pub fn descendants(self) -> impl Iterator<Item = Tree<'a>> {
        (self.index..self.end()).map(move |index| Tree { index, ..self })
    }

    pub fn number(self) -> Result<u64> {
        match self.nodes[self.index] {
            Node::Number(number) => Ok(number),
            _ => Err(self.unexpected()),
        }
    }

    pub fn numbers(self) -> Result<Vec<u64>> {
        self.parts().into_iter().map(Tree::number).collect()
    }

    pub fn bytes(self) -> Result<&'a [u8]> {
        match self.nodes[self.index] {
            Node::Bytes(bytes) => Ok(bytes),
            _ => Err(self.unexpected()),
        }
    }

    pub fn text(self) -> Result<std::borrow::Cow<'a, str>> {
        self.bytes().map(String::from_utf8_lossy)
    }

    pub fn unexpected(self) -> Error {
        misfit(format_args!("node {}, `{}`, is out of place", self.index, self.name()))
    }
}
