//! The paper's translation from Core-Safe to the virtual machine's code.

use thunkwise_core::{Tag, with_stack};

use super::{Address, Code, Instruction, Key, Sequence};
use crate::heap::Value;
use crate::program::{Atom, Block, Function, Pattern, Program, Region, SiteId, Step, Term, Use};

/// The words of one call that are on the stack.
#[derive(Clone, Copy)]
struct Depth {
    all: usize,
    /// Those above the last continuation.
    top: usize,
}

impl Depth {
    fn plus(self, words: usize) -> Depth {
        Depth { all: self.all + words, top: self.top + words }
    }
}

struct Translator<'a> {
    sequences: &'a mut Vec<Sequence>,
    function: &'a Function,
    /// The first sequence that was made for this function, after its own.
    first: Address,
    /// How many words lie below each variable.
    positions: Vec<usize>,
}

impl<'a> Code<'a> {
    /// Translates a program.
    pub fn new(program: &'a Program) -> Code<'a> {
        let start =
            |it: &Function| Sequence { label: it.name.to_string(), instructions: Vec::new() };
        let mut sequences: Vec<_> = program.functions.iter().map(start).collect();
        for (address, function) in program.functions.iter().enumerate() {
            let words = function.arity + function.regions;
            let positions =
                (0..function.variables.len()).map(|it| words.saturating_sub(it + 1)).collect();
            let mut translator = Translator {
                first: sequences.len(),
                sequences: &mut sequences,
                function,
                positions,
            };
            translator.block(address, &function.body, Depth { all: words, top: words });
        }
        Code { program, sequences }
    }
}

impl Translator<'_> {
    fn sequence(&mut self) -> Address {
        let label = format!("{}.{}", self.function.name, self.sequences.len() - self.first + 1);
        self.sequences.push(Sequence { label, instructions: Vec::new() });
        self.sequences.len() - 1
    }

    fn emit(&mut self, at: Address, tag: Tag, instructions: impl IntoIterator<Item = Instruction>) {
        self.sequences[at].instructions.extend(instructions.into_iter().map(|it| (it, tag)));
    }

    fn offset(&self, it: Use, depth: Depth) -> usize {
        depth.all - 1 - self.positions[it.0]
    }

    fn keys(&self, atoms: &[Atom], site: Option<SiteId>, depth: Depth) -> Vec<Key> {
        let atoms = atoms.iter().map(|atom| match *atom {
            Atom::Int(value) => Key::Constant(Value::Int(value)),
            Atom::Bool(value) => Key::Constant(Value::Bool(value)),
            Atom::Variable(it) => Key::Stack(self.offset(it, depth)),
        });
        let regions =
            site.into_iter().flat_map(|it| &self.function.sites[it].regions).map(|region| {
                match region {
                    Region::Own => Key::Own,
                    Region::Parameter(position) => {
                        Key::Stack(depth.all - self.function.regions + position)
                    }
                }
            });
        atoms.chain(regions).collect()
    }

    fn block(&mut self, mut at: Address, block: &Block, mut depth: Depth) {
        for step in &block.steps {
            let pushed = match *step {
                Step::Alias(variable, other) => {
                    self.positions[variable] = self.positions[other.0];
                    continue;
                }
                Step::Free(it) => {
                    let (subject, rest) = (self.offset(it, depth), self.sequence());
                    let targets = vec![(Pattern::Default, rest)];
                    self.emit(
                        std::mem::replace(&mut at, rest),
                        it.1,
                        [Instruction::Match { subject, destroys: true, targets }],
                    );
                    continue;
                }
                Step::Build { variable, constructor, ref fields, site } => {
                    let (fields, region) =
                        (self.keys(fields, None, depth), self.keys(&[], Some(site), depth)[0]);
                    self.emit(
                        at,
                        self.function.sites[site].tag,
                        [Instruction::BuildCls { constructor, fields, region }],
                    );
                    variable
                }
                Step::Let(variable, ref bound) => {
                    let rest = self.sequence();
                    self.emit(at, bound.tag, [Instruction::PushCont(rest)]);
                    with_stack(|| {
                        self.block(
                            std::mem::replace(&mut at, rest),
                            bound,
                            Depth { all: depth.all + 2, top: 0 },
                        )
                    });
                    variable
                }
            };
            self.positions[pushed] = depth.all;
            depth = depth.plus(1);
        }
        self.term(at, block, depth);
    }

    fn term(&mut self, at: Address, block: &Block, depth: Depth) {
        let (keys, operation) = match &block.result {
            Term::Atom(atom) => (self.keys(&[*atom], None, depth), None),
            Term::Copy(it, site) => {
                (self.keys(&[Atom::Variable(*it)], Some(*site), depth), Some(Instruction::Copy))
            }
            Term::Reuse(it) => {
                (self.keys(&[Atom::Variable(*it)], None, depth), Some(Instruction::Reuse))
            }
            Term::Primitive(primitive, operands) => {
                (self.keys(operands, None, depth), Some(Instruction::PrimOp(*primitive)))
            }
            Term::Call { function, arguments, site, .. } => {
                let keys = self.keys(arguments, Some(*site), depth);
                let slide = Instruction::Slide { kept: keys.len(), dropped: depth.top };
                return self.emit(
                    at,
                    block.tag,
                    [Instruction::BuildEnv(keys), slide, Instruction::Call(*function)],
                );
            }
            Term::Case { subject, destroys, alternatives } => {
                let mut targets = Vec::new();
                for alternative in alternatives {
                    let (target, inner) = (self.sequence(), depth.plus(alternative.fields.len()));
                    (1..)
                        .zip(&alternative.fields)
                        .for_each(|(number, &it)| self.positions[it] = inner.all - number);
                    with_stack(|| self.block(target, &alternative.body, inner));
                    targets.push((alternative.pattern, target));
                }
                let instruction = Instruction::Match {
                    subject: self.offset(*subject, depth),
                    destroys: *destroys,
                    targets,
                };
                return self.emit(at, subject.1, [instruction]);
            }
            Term::Fail(message) => return self.emit(at, block.tag, [Instruction::Fail(*message)]),
        };
        let normal_form = [
            Instruction::Slide { kept: 1, dropped: depth.top },
            Instruction::DecRegion,
            Instruction::PopCont,
        ];
        self.emit(
            at,
            block.tag,
            [Instruction::BuildEnv(keys)].into_iter().chain(operation).chain(normal_form),
        );
    }
}
