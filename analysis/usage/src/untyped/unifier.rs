//! Unification that never fails: where two types clash, both stay as they are.

use rustc_hash::{FxHashMap, FxHashSet};
use thunkwise_core::{Name, Type, TypeKind, name, with_stack};

/// How many nodes of a type are looked at before giving up. Inferred types can be exponential.
const LARGEST_TYPE: usize = 1000;
/// The most type variables of one recursive group.
const MOST_VARIABLES: usize = 64;

/// A type, parts of which may not be known yet.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Guess(usize);

#[derive(Clone)]
pub(super) struct Scheme {
    pub variables: Vec<Guess>,
    pub ty: Guess,
}

impl From<Guess> for Scheme {
    fn from(ty: Guess) -> Scheme {
        Scheme { variables: Vec::new(), ty }
    }
}

#[derive(Clone)]
enum Node {
    /// `level` is the depth of the outermost function that can see it.
    Unknown {
        level: u32,
    },
    Same(Guess),
    Quantified(Name),
    /// A data type, or the arrow.
    Data(Name, Vec<Guess>),
}

#[derive(Default)]
pub(super) struct Unifier {
    nodes: Vec<Node>,
    level: u32,
    quantified: usize,
    resolved: FxHashMap<Guess, Type>,
}

impl Unifier {
    fn add(&mut self, node: Node) -> Guess {
        self.nodes.push(node);
        Guess(self.nodes.len() - 1)
    }

    fn find(&mut self, mut guess: Guess) -> Guess {
        while let Node::Same(next) = self.nodes[guess.0] {
            if let Node::Same(after) = self.nodes[next.0] {
                self.nodes[guess.0] = Node::Same(after);
            }
            guess = next;
        }
        guess
    }

    pub fn fresh(&mut self) -> Guess {
        self.add(Node::Unknown { level: self.level })
    }

    pub fn several(&mut self, count: usize) -> Vec<Guess> {
        (0..count).map(|_| self.fresh()).collect()
    }

    pub fn data(&mut self, name: Name, arguments: &[Guess]) -> Guess {
        self.add(Node::Data(name, arguments.to_vec()))
    }

    pub fn functions(&mut self, parameters: &[Guess], result: Guess) -> Guess {
        parameters.iter().rfold(result, |to, &from| self.data(name!("->"), &[from, to]))
    }

    /// A written type, with `arguments` for its `variables`. What has no guess of its own, such as
    /// `any` or an inner `forall`, is unknown.
    pub fn written(&mut self, ty: &Type, variables: &[Name], arguments: &[Guess]) -> Guess {
        let name = match ty.kind() {
            _ if ty.size() > LARGEST_TYPE => return self.fresh(),
            TypeKind::Variable(name, applied) if applied.is_empty() => {
                let position = variables.iter().rposition(|variable| variable == name);
                return position.map_or_else(|| self.fresh(), |position| arguments[position]);
            }
            TypeKind::Data(name, _) => *name,
            TypeKind::Function(..) => name!("->"),
            _ => return self.fresh(),
        };
        let parts = ty.kind().parts().map(|part| self.written(part, variables, arguments));
        let parts = with_stack(|| parts.collect());
        self.add(Node::Data(name, parts))
    }

    pub fn unify(&mut self, left: Guess, right: Guess) {
        let mut pending = vec![(left, right)];
        for _ in 0..LARGEST_TYPE {
            let Some((left, right)) = pending.pop() else { return };
            let (left, right) = (self.find(left), self.find(right));
            match (&self.nodes[left.0], &self.nodes[right.0]) {
                _ if left == right => {}
                (&Node::Unknown { level }, _) => self.solve(left, level, right),
                (_, &Node::Unknown { level }) => self.solve(right, level, left),
                (Node::Data(a, left), Node::Data(b, right)) if a == b => {
                    pending.extend(left.iter().copied().zip(right.iter().copied()).rev());
                }
                _ => {}
            }
        }
    }

    fn solve(&mut self, unknown: Guess, level: u32, ty: Guess) {
        if let Some(inside) = self.unknowns(ty).filter(|inside| !inside.contains(&unknown)) {
            inside.into_iter().for_each(|it| self.lower(it, level));
            self.nodes[unknown.0] = Node::Same(ty);
        }
    }

    fn lower(&mut self, unknown: Guess, to: u32) {
        if let Node::Unknown { level } = &mut self.nodes[unknown.0] {
            *level = to.min(*level);
        }
    }

    /// What is unknown in `ty`, from left to right; `None` if `ty` is too large.
    fn unknowns(&mut self, ty: Guess) -> Option<Vec<Guess>> {
        let (mut pending, mut seen, mut found) = (vec![ty], FxHashSet::default(), Vec::new());
        while let Some(next) = pending.pop() {
            let next = self.find(next);
            match &self.nodes[next.0] {
                _ if !seen.insert(next) => {}
                _ if seen.len() > LARGEST_TYPE => return None,
                Node::Unknown { .. } => found.push(next),
                Node::Data(_, parts) => pending.extend(parts.iter().rev()),
                _ => {}
            }
        }
        Some(found)
    }

    /// Starts a group of functions, which [`Self::generalize`] ends.
    pub fn enter(&mut self) {
        self.level += 1;
    }

    /// The schemes of a group with these types. All have the same variables, since each member's
    /// body may mention the types of the others.
    pub fn generalize(&mut self, types: &[Guess]) -> Vec<Scheme> {
        self.level -= 1;
        let (mut variables, mut kept) = (Vec::new(), Vec::new());
        for &ty in types {
            let unknowns = self.unknowns(ty);
            kept.push(if unknowns.is_some() { ty } else { self.fresh() });
            for unknown in unknowns.unwrap_or_default() {
                let is_own =
                    matches!(self.nodes[unknown.0], Node::Unknown { level } if level > self.level);
                if is_own && variables.len() < MOST_VARIABLES {
                    self.quantified += 1;
                    self.nodes[unknown.0] =
                        Node::Quantified(format!("t{}", self.quantified).into());
                    variables.push(unknown);
                }
                self.lower(unknown, self.level);
            }
        }
        kept.into_iter().map(|ty| Scheme { variables: variables.clone(), ty }).collect()
    }

    /// New arguments for a scheme, and its type at those.
    pub fn instantiate(&mut self, scheme: &Scheme) -> (Vec<Guess>, Guess) {
        if scheme.variables.is_empty() {
            return (Vec::new(), scheme.ty);
        }
        let arguments = self.several(scheme.variables.len());
        let mut copies = scheme.variables.iter().copied().zip(arguments.iter().copied()).collect();
        let mut fuel = LARGEST_TYPE;
        (arguments, self.copy(scheme.ty, &mut copies, &mut fuel))
    }

    fn copy(&mut self, ty: Guess, copies: &mut FxHashMap<Guess, Guess>, fuel: &mut usize) -> Guess {
        let ty = self.find(ty);
        if let Some(&copy) = copies.get(&ty) {
            return copy;
        }
        let Node::Data(name, parts) = self.nodes[ty.0].clone() else { return ty };
        let Some(rest) = fuel.checked_sub(1) else { return self.fresh() };
        *fuel = rest;
        let parts = with_stack(|| parts.iter().map(|&it| self.copy(it, copies, fuel)).collect());
        let copy = self.add(Node::Data(name, parts));
        *copies.entry(ty).or_insert(copy)
    }

    /// The final type, once all unification is done. What is still unknown is `any`.
    pub fn resolve(&mut self, guess: Guess) -> Type {
        let guess = self.find(guess);
        if let Some(known) = self.resolved.get(&guess) {
            return known.clone();
        }
        let ty = match self.nodes[guess.0].clone() {
            Node::Quantified(name) => Type::variable(name),
            Node::Data(name, parts) => Type::data(name, with_stack(|| self.resolve_all(&parts))),
            _ => Type::any(),
        };
        let ty = if ty.size() > LARGEST_TYPE { Type::any() } else { ty };
        self.resolved.entry(guess).or_insert(ty).clone()
    }

    pub fn resolve_all(&mut self, guesses: &[Guess]) -> Vec<Type> {
        guesses.iter().map(|&guess| self.resolve(guess)).collect()
    }

    /// The final variables of a scheme, and the type under them.
    pub fn resolve_scheme(&mut self, scheme: &Scheme) -> (Vec<Name>, Type) {
        let name = |variable: &Guess| match self.nodes[variable.0] {
            Node::Quantified(name) => Some(name),
            _ => None,
        };
        (scheme.variables.iter().filter_map(name).collect(), self.resolve(scheme.ty))
    }
}
