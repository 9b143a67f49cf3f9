//! Random well-typed Core programs, as text.
//!
//! A term is built either by *introducing* its type or by *eliminating* a variable in scope until
//! that type comes out. Elimination is what makes closures, fields and cells get used, once or
//! several times, far from where they were made.

mod dictionaries;
mod eliminations;
mod functions;
mod shrinking;
mod terms;
mod types;

use std::collections::BTreeSet;
use std::sync::{Arc, LazyLock};

use proptest::prelude::Strategy;
use thunkwise_core::{DataType, Name, Program, Type, text};

/// Well-known types and functions. A program includes the functions that it mentions.
const LIBRARY: &str = include_str!("generator/library.core");

static PARSED_LIBRARY: LazyLock<Program> =
    LazyLock::new(|| text::parse(LIBRARY).expect("the library is well-formed").program);

/// Taking apart a recursive type can branch faster than sizes shrink, so this ends it.
const MOST_SUBTERMS: usize = 400;

/// The text of a program whose `main` is an `Int`. It ends, loops or runs for ever.
#[derive(Clone)]
pub struct Generated(pub String);

impl std::fmt::Debug for Generated {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(&self.0)
    }
}

/// Random programs, which shrink by turning subterms into leaves.
pub fn programs() -> impl Strategy<Value = Generated> {
    shrinking::Programs
}

/// The random choices of one term. Each subterm has its own, so that pruning it changes no other.
#[derive(Clone, Copy)]
struct Dice(u64);

impl Dice {
    /// A step of SplitMix64.
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    fn below(&mut self, bound: usize) -> usize {
        (self.next() % bound.max(1) as u64) as usize
    }

    fn chance(&mut self, percent: usize) -> bool {
        self.below(100) < percent
    }

    /// One of `items`, more likely a late one.
    fn recent<T: Clone>(&mut self, items: &[T]) -> Option<T> {
        let window = [2, 4, 8, usize::MAX][self.below(4)].min(items.len());
        items.iter().rev().nth(self.below(window)).cloned()
    }
}

/// What a term may mention.
#[derive(Clone)]
struct Variable {
    /// A name, or a term that stands for one.
    text: String,
    ty: Type,
    /// An argument that must come first, after any types: it makes a recursion end.
    first_argument: Option<String>,
}

impl Variable {
    fn new(text: &str, ty: &Type) -> Variable {
        Variable { text: text.to_owned(), ty: ty.clone(), first_argument: None }
    }
}

struct Generator<'a> {
    dice: Dice,
    /// The seeds of the subterms that are made as small as possible.
    pruned: &'a BTreeSet<u64>,
    /// The seeds of the other subterms, parents first.
    grown: Vec<u64>,
    data_types: Vec<Arc<DataType>>,
    /// The type of this program's exceptions.
    exception: Type,
    variables: Vec<Variable>,
    type_variables: Vec<Name>,
    /// The join points of which the current term is a tail, with their parameters' types and a
    /// variable that both they and their arguments are likely to use.
    labels: Vec<(String, Vec<Type>, Variable)>,
    is_caught: bool,
    names: usize,
}

/// A program, and the seeds of the subterms that could be pruned.
fn generate(seed: u64, pruned: &BTreeSet<u64>) -> (Generated, Vec<u64>) {
    let mut generator = Generator {
        dice: Dice(seed),
        pruned,
        grown: Vec::new(),
        data_types: PARSED_LIBRARY.data_types().to_vec(),
        exception: Type::int(),
        variables: Vec::new(),
        type_variables: Vec::new(),
        labels: Vec::new(),
        is_caught: false,
        names: 0,
    };
    let mut items: Vec<String> = LIBRARY.split("\n\n").skip(1).map(str::to_owned).collect();
    items.extend(generator.declare_data_types());
    generator.exception = generator.any_type(1);
    for _ in 0..generator.dice.below(5) {
        items.extend(generator.top_level());
    }
    let size = 8 + generator.dice.below(40);
    let main = format!("def main : Int =\n  {}", generator.main(size));
    (Generated(with_mentioned(main, items)), generator.grown)
}

/// `main`, after those of `items` that it needs.
fn with_mentioned(main: String, items: Vec<String>) -> String {
    let mut is_needed = vec![false; items.len()];
    let declared: Vec<Vec<&str>> = items.iter().map(|item| declared_names(item)).collect();
    let mut pending = vec![&main];
    while let Some(text) = pending.pop() {
        let mentioned: BTreeSet<_> = words(text).collect();
        for (position, names) in declared.iter().enumerate() {
            if !is_needed[position] && names.iter().any(|name| mentioned.contains(name)) {
                is_needed[position] = true;
                pending.push(&items[position]);
            }
        }
    }
    let needed = items.iter().zip(is_needed).filter(|it| it.1).map(|it| it.0.trim_end());
    needed.chain([main.as_str(), ""]).collect::<Vec<_>>().join("\n")
}

/// The name of a definition, or those of a data type and its constructors.
fn declared_names(item: &str) -> Vec<&str> {
    let name = words(item.trim_start_matches("inline ")).nth(1);
    let is_data = !item.contains("def ");
    let constructors = item.split(['=', '|']).skip(1).filter_map(|it| words(it).next());
    name.into_iter().chain(constructors.filter(|_| is_data)).collect()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|it: char| !it.is_alphanumeric()).filter(|word| !word.is_empty())
}

impl Generator<'_> {
    fn name(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    /// Brings a new variable into scope.
    fn bind(&mut self, stem: &str, ty: &Type) -> String {
        let name = self.name(stem);
        self.variables.push(Variable::new(&name, ty));
        name
    }

    /// Runs `build` with dice of its own, and then drops what it brought into scope. It is given
    /// `size`, or 0 if it is pruned.
    fn scoped<R>(&mut self, size: usize, build: impl FnOnce(&mut Self, usize) -> R) -> R {
        let seed = self.dice.next();
        let is_leaf = self.pruned.contains(&seed) || self.grown.len() >= MOST_SUBTERMS;
        let size = if is_leaf { 0 } else { size };
        if size > 0 {
            self.grown.push(seed);
        }
        let outer = std::mem::replace(&mut self.dice, Dice(seed));
        let (variables, types) = (self.variables.len(), self.type_variables.len());
        let result = build(self, size);
        self.variables.truncate(variables);
        self.type_variables.truncate(types);
        self.dice = outer;
        result
    }

    /// Runs `build` for a term that is not a tail of the current one.
    fn apart<R>(&mut self, build: impl FnOnce(&mut Self) -> R) -> R {
        let labels = std::mem::take(&mut self.labels);
        let result = build(self);
        self.labels = labels;
        result
    }
}
