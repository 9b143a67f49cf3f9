//! The graph along which references flow, and its least solution.
//!
//! A node holds what a term may refer to. A cell is followed by its allocation for as long as it
//! has one reference. After that it is only [`Item::Shared`], and the functions in it are given up
//! to unknown callers. A shared closure is still followed, since most functions are shared.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use thunkwise_core::{Name, Tag};

use super::reason::{Cause, SharingStep, SharingStepKind};
use super::references::{ReferenceId, References};

/// The most items that one node tells apart.
const MOST_ITEMS: usize = 128;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Node(u32);

impl Node {
    /// What flows here is no longer followed: it may be kept, taken apart and called in any way.
    pub const OUTSIDE: Node = Node(0);

    pub fn offset(self, distance: usize) -> Node {
        Node(self.0 + distance as u32)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct CellId(u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Item {
    /// Any value that may have another reference.
    Shared,
    /// The only reference to a cell of this allocation.
    Cell(CellId),
    Closure {
        index: u32,
        is_shared: bool,
    },
}

/// What a pattern tests. A cast may have changed the type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Layout {
    pub constructor: u32,
    pub size: u32,
}

/// What is done with each item of a node.
#[derive(Clone, Copy)]
pub(super) enum Edge {
    Move(Node),
    Share(Node, Cause),
    Call {
        argument: Node,
        result: Node,
    },
    /// Reads the fields into consecutive nodes.
    Match {
        layout: Layout,
        fields: Node,
        is_kept: bool,
    },
    /// A field has been read while its cell lives on.
    ShareField {
        layout: Layout,
        field: u32,
        cause: Cause,
    },
}

struct Cell {
    layout: Layout,
    fields: Node,
    outlives_match: bool,
}

/// A lambda that waits for one parameter.
pub(super) struct Closure {
    pub parameter: Node,
    pub result: Node,
    /// The references to its free variables and earlier parameters, until they are made shared.
    pub captured: Vec<ReferenceId>,
    pub tag: Tag,
}

/// How [`Item::Shared`] first came to a node.
#[derive(Clone, Copy)]
enum Source {
    From(Node),
    Cause(Cause),
}

#[derive(Default)]
struct Place {
    items: SmallVec<[Item; 2]>,
    /// How many of the items have been sent along the edges.
    sent: usize,
    edges: Vec<Edge>,
    source: Option<Source>,
    variable: Option<(Name, Tag)>,
}

pub(super) struct Flow {
    pub references: References,
    places: Vec<Place>,
    cells: Vec<Cell>,
    closures: Vec<Closure>,
    held: FxHashSet<(Node, Item)>,
    pending: VecDeque<Node>,
}

impl Flow {
    pub fn new() -> Flow {
        Flow {
            references: References::default(),
            places: vec![Place::default()],
            cells: Vec::new(),
            closures: Vec::new(),
            held: FxHashSet::default(),
            pending: VecDeque::new(),
        }
    }

    /// The first of `count` new nodes.
    pub fn nodes(&mut self, count: usize) -> Node {
        self.places.resize_with(self.places.len() + count, Place::default);
        Node((self.places.len() - count) as u32)
    }

    fn place(&mut self, node: Node) -> &mut Place {
        &mut self.places[node.0 as usize]
    }

    /// Says which variable a reason should name for `node`.
    pub fn name(&mut self, node: Node, name: Name, tag: Tag) {
        if tag != Tag::NONE {
            self.place(node).variable = Some((name, tag));
        }
    }

    /// Puts a new cell in `node`, and gives it with the first of its fields.
    pub fn cell(&mut self, node: Node, layout: Layout) -> (CellId, Node) {
        let (cell, fields) = (CellId(self.cells.len() as u32), self.nodes(layout.size as usize));
        self.cells.push(Cell { layout, fields, outlives_match: false });
        self.add(node, Item::Cell(cell));
        (cell, fields)
    }

    pub fn closure(&mut self, node: Node, closure: Closure) {
        self.closures.push(closure);
        self.add(node, Item::Closure { index: self.closures.len() as u32 - 1, is_shared: false });
    }

    /// Puts a value in `node` of which nothing is known.
    pub fn unknown(&mut self, node: Node, cause: Cause) {
        self.add_shared(node, Source::Cause(cause));
    }

    pub fn connect(&mut self, node: Node, edge: Edge) {
        self.place(node).edges.push(edge);
        for position in 0..self.place(node).sent {
            let item = self.place(node).items[position];
            self.send(node, item, edge);
        }
    }

    /// Makes all the occurrences in `reference` hand on a shared reference.
    pub fn share(&mut self, reference: ReferenceId, cause: Cause) {
        for (node, edge) in self.references.share(reference, cause) {
            self.connect(node, edge);
        }
    }

    pub fn solve(&mut self) {
        for (from, to) in self.references.moves() {
            self.connect(from, Edge::Move(to));
        }
        while let Some(node) = self.pending.pop_front() {
            let place = self.place(node);
            let (item, edges) = (place.items[place.sent], place.edges.len());
            place.sent += 1;
            if node == Node::OUTSIDE {
                self.give_up(item);
            }
            for position in 0..edges {
                let edge = self.place(node).edges[position];
                self.send(node, item, edge);
            }
        }
    }

    fn add(&mut self, node: Node, item: Item) {
        if !self.held.insert((node, item)) {
            return;
        }
        if self.place(node).items.len() >= MOST_ITEMS && node != Node::OUTSIDE {
            let tag = self.place(node).variable.map_or(Tag::NONE, |it| it.1);
            self.unknown(node, Cause::new(SharingStepKind::Budget, tag));
            return self.add(Node::OUTSIDE, item);
        }
        self.place(node).items.push(item);
        self.pending.push_back(node);
    }

    fn add_shared(&mut self, node: Node, source: Source) {
        let place = self.place(node);
        if place.source.is_none() {
            place.source = Some(source);
            place.items.push(Item::Shared);
            self.pending.push_back(node);
        }
    }

    fn send(&mut self, from: Node, item: Item, edge: Edge) {
        match (edge, item) {
            (Edge::Move(to) | Edge::Share(to, _), Item::Shared) => {
                self.add_shared(to, Source::From(from));
            }
            (Edge::Move(to), _) => self.add(to, item),
            (Edge::Share(to, cause), Item::Cell(_)) => {
                self.unknown(to, cause);
                self.add(Node::OUTSIDE, item);
            }
            (Edge::Share(to, _), Item::Closure { index, .. }) => {
                self.add(to, Item::Closure { index, is_shared: true });
            }
            (Edge::Call { argument, result }, Item::Shared) => {
                self.connect(argument, Edge::Move(Node::OUTSIDE));
                self.add_shared(result, Source::From(from));
            }
            (Edge::Call { argument, result }, Item::Closure { index, is_shared }) => {
                if is_shared {
                    self.share_captured(index);
                }
                let Closure { parameter, result: returned, .. } = self.closures[index as usize];
                self.connect(argument, Edge::Move(parameter));
                self.connect(returned, Edge::Move(result));
            }
            (Edge::Match { layout, fields, .. }, Item::Shared) => {
                for field in 0..layout.size as usize {
                    self.add_shared(fields.offset(field), Source::From(from));
                }
            }
            (Edge::Match { layout, fields, is_kept }, Item::Cell(cell)) => {
                let Some(stored) = self.fields(cell, layout) else { return };
                self.cells[cell.0 as usize].outlives_match |= is_kept;
                for field in 0..layout.size as usize {
                    self.connect(stored.offset(field), Edge::Move(fields.offset(field)));
                }
            }
            (Edge::ShareField { layout, field, cause }, Item::Cell(cell)) => {
                let Some(stored) = self.fields(cell, layout) else { return };
                let stored = stored.offset(field as usize);
                self.connect(stored, Edge::Share(stored, cause));
            }
            (Edge::Call { .. } | Edge::Match { .. } | Edge::ShareField { .. }, _) => {}
        }
    }

    fn fields(&self, cell: CellId, layout: Layout) -> Option<Node> {
        let cell = &self.cells[cell.0 as usize];
        (cell.layout == layout).then_some(cell.fields)
    }

    fn share_captured(&mut self, closure: u32) {
        let closure = &mut self.closures[closure as usize];
        let cause = Cause::new(SharingStepKind::Captured, closure.tag);
        std::mem::take(&mut closure.captured).into_iter().for_each(|it| self.share(it, cause));
    }

    fn give_up(&mut self, item: Item) {
        match item {
            Item::Shared => {}
            Item::Cell(cell) => {
                let cell = &mut self.cells[cell.0 as usize];
                cell.outlives_match = true;
                let fields = cell.fields;
                for field in 0..cell.layout.size as usize {
                    self.connect(fields.offset(field), Edge::Move(Node::OUTSIDE));
                }
            }
            Item::Closure { index, .. } => {
                self.share_captured(index);
                let Closure { parameter, result, tag, .. } = self.closures[index as usize];
                self.unknown(parameter, Cause::new(SharingStepKind::UnknownCaller, tag));
                self.connect(result, Edge::Move(Node::OUTSIDE));
            }
        }
    }

    pub fn may_be_shared(&self, node: Node) -> bool {
        self.places[node.0 as usize].source.is_some()
    }

    pub fn dies_when_matched(&self, cell: CellId) -> bool {
        !self.cells[cell.0 as usize].outlives_match
    }

    /// The way by which a shared reference came to `node`.
    pub fn trace(&self, mut node: Node) -> Vec<SharingStep> {
        let mut steps = Vec::new();
        loop {
            let place = &self.places[node.0 as usize];
            let bound = |(name, tag)| SharingStep { kind: SharingStepKind::Bound(name), tag };
            steps.extend(place.variable.map(bound));
            match place.source {
                Some(Source::From(earlier)) => node = earlier,
                Some(Source::Cause(cause)) => break steps.extend(cause.steps().rev()),
                None => break,
            }
        }
        steps.dedup();
        steps.reverse();
        steps
    }
}
