//! Region inference, and the check of regions that are written out.
//!
//! Note [Regions]
//!
//! Each [slot](thunkwise_aliasing::slots) of each variable gets a class, and slots between which
//! cells flow are in one class. No cell is ever changed, so only the classes of the result outlive a
//! call. Those in which the function allocates are its region parameters; all else goes to `self`:
//!
//! ```haskell
//! treesort xs @ r = inorder (mkTree xs @ self) @ r
//! ```
//!
//! Recursive calls may use other regions than their caller, so signatures grow until they hold.

use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;
use thunkwise_aliasing::slots::{self, SPINE};
use thunkwise_core::{Name, Tag, dependency_groups, with_stack};

use crate::program::{
    Atom, Block, Function, Pattern, Program, Region, SiteId, Step, Term, VariableId,
};

type Class = usize;

/// What is wrong with the regions that a function writes out.
pub(crate) enum Mistake {
    /// The result may hold cells that are put in `self` here.
    Escapes {
        at: Tag,
        function: usize,
    },
    /// The result may hold cells that are made here, and no region parameter is for them.
    NoParameter {
        at: Tag,
        function: usize,
    },
    Count {
        at: Tag,
        expected: usize,
    },
}

/// Classes are numbered by the first slot that has them: those of the parameters, then the result's.
#[derive(Clone, Default, PartialEq)]
struct Signature {
    slots: Vec<Class>,
    regions: Vec<Class>,
}

struct Inference<'a> {
    program: &'a Program,
    signatures: &'a [Signature],
    function: &'a Function,
    classes: UnionFind<Class>,
    variables: Vec<Vec<Class>>,
    /// The class of each region of each site.
    sites: Vec<Vec<Class>>,
}

/// Gives every site its regions. A program with mistakes keeps what it has written.
pub(crate) fn infer(program: &mut Program) -> Vec<Mistake> {
    let numbers: FxHashMap<Name, usize> =
        program.functions.iter().enumerate().map(|(at, it)| (it.name, at)).collect();
    let names: Vec<Name> = program.functions.iter().map(|it| it.name).collect();
    let groups = dependency_groups(&names, |name| &program.functions[numbers[&name]].callees);
    let (mut signatures, mut mistakes) = (vec![Signature::default(); names.len()], Vec::new());
    for group in groups {
        let (mut is_stable, known) = (false, mistakes.len());
        while !std::mem::replace(&mut is_stable, true) {
            mistakes.truncate(known);
            for number in group.iter().map(|it| numbers[it]) {
                let (signature, sites) =
                    Inference::run(program, &signatures, number, &mut mistakes);
                let function = &mut program.functions[number];
                function.regions = signature.regions.len();
                function
                    .sites
                    .iter_mut()
                    .zip(sites)
                    .for_each(|(site, regions)| site.regions = regions);
                is_stable &= signatures[number] == signature;
                signatures[number] = signature;
            }
        }
    }
    mistakes
}

impl Inference<'_> {
    fn run(
        program: &Program,
        signatures: &[Signature],
        number: usize,
        mistakes: &mut Vec<Mistake>,
    ) -> (Signature, Vec<Vec<Region>>) {
        let function = &program.functions[number];
        let (classes, sites) = (UnionFind::new_empty(), vec![Vec::new(); function.sites.len()]);
        let mut this =
            Inference { program, signatures, function, classes, variables: Vec::new(), sites };
        this.variables =
            function.variables.iter().map(|it| this.fresh(slots::count(&it.ty))).collect();
        let result = this.fresh(slots::count(&function.result));
        let interface = [this.variables[..function.arity].concat(), result.clone()].concat();
        let written = this.fresh(function.written_regions.as_ref().map_or(0, Vec::len));
        this.block(&function.body, &result);
        for (slot, &first) in signatures[number].slots.iter().enumerate() {
            this.classes.union(interface[slot], interface[first]);
        }
        for (site, classes) in function.sites.iter().zip(&this.sites).filter(|it| it.0.is_written) {
            for (region, &class) in site.regions.iter().zip(classes) {
                if let Region::Parameter(position) = region {
                    this.classes.union(written[*position], class);
                }
            }
        }
        let find = |all: &[Class]| all.iter().map(|&it| this.classes.find(it)).collect::<Vec<_>>();
        let escaping = if function.is_main() { Vec::new() } else { find(&result) };
        let mut parameters = find(&written);
        if function.written_regions.is_none() {
            let unwritten = function.sites.iter().zip(&this.sites).filter(|it| !it.0.is_written);
            let allocated: Vec<Class> = unwritten.flat_map(|it| find(it.1)).collect();
            // As in the paper, the outermost region comes last.
            for class in escaping.iter().skip(1).chain(escaping.first()) {
                parameters.extend(
                    Some(class).filter(|it| allocated.contains(it) && !parameters.contains(it)),
                );
            }
        }
        let sites = function.sites.iter().zip(&this.sites).map(|(site, classes)| {
            let (at, function) = (site.tag, number);
            if site.is_written && site.regions.len() != classes.len() {
                mistakes.push(Mistake::Count { at, expected: classes.len() });
            }
            let mut region = |(position, class): (usize, Class)| {
                let inferred = parameters
                    .iter()
                    .position(|&it| it == class)
                    .map_or(Region::Own, Region::Parameter);
                let written = site.regions.get(position).filter(|_| site.is_written);
                match (written, inferred) {
                    _ if !escaping.contains(&class) => {}
                    (Some(Region::Own), _) => mistakes.push(Mistake::Escapes { at, function }),
                    (None, Region::Own) => mistakes.push(Mistake::NoParameter { at, function }),
                    _ => {}
                }
                written.copied().unwrap_or(inferred)
            };
            let regions = find(classes).into_iter().enumerate().map(&mut region).collect();
            // What is written stays, so that a later round finds the same.
            if site.is_written { site.regions.clone() } else { regions }
        });
        let all = [find(&interface), parameters.clone()].concat();
        let mut slots: Vec<Class> =
            all.iter().filter_map(|class| all.iter().position(|it| it == class)).collect();
        let regions = slots.split_off(interface.len());
        (Signature { slots, regions }, sites.collect())
    }

    fn fresh(&mut self, count: usize) -> Vec<Class> {
        (0..count).map(|_| self.classes.new_set()).collect()
    }

    fn flow(&mut self, from: &[Class], to: &[Class]) {
        from.iter().zip(to).for_each(|(&from, &to)| _ = self.classes.union(from, to));
    }

    fn of(&self, atom: Atom) -> Vec<Class> {
        if let Atom::Variable(it) = atom { self.variables[it.0].clone() } else { Vec::new() }
    }

    /// Joins the slots of a cell with those of its fields.
    fn holds(&mut self, cell: VariableId, constructor: usize, fields: Vec<Vec<Class>>) {
        let constructor = &self.program.constructors[constructor];
        let slots = slots::of_fields(
            &constructor.data,
            constructor.index,
            self.function.type_arguments(cell),
        );
        for (field, slots) in fields.iter().zip(slots) {
            let whole: Vec<Class> = slots.into_iter().map(|it| self.variables[cell][it]).collect();
            self.flow(field, &whole);
        }
    }

    fn block(&mut self, block: &Block, result: &[Class]) {
        for step in &block.steps {
            match step {
                Step::Alias(variable, other) => {
                    self.variables[*variable] = self.variables[other.0].clone()
                }
                Step::Build { variable, constructor, fields, site } => {
                    self.holds(
                        *variable,
                        *constructor,
                        fields.iter().map(|&it| self.of(it)).collect(),
                    );
                    self.sites[*site] = vec![self.variables[*variable][SPINE]];
                }
                Step::Let(variable, value) => {
                    with_stack(|| self.block(value, &self.variables[*variable].clone()))
                }
                Step::Free(_) => {}
            }
        }
        match &block.result {
            Term::Atom(atom) => self.flow(&self.of(*atom), result),
            Term::Reuse(it) => self.flow(&self.variables[it.0].clone(), result),
            Term::Copy(it, site) => {
                self.flow(&self.variables[it.0].clone()[SPINE + 1..], &result[SPINE + 1..]);
                self.sites[*site] = vec![result[SPINE]];
            }
            Term::Call { function, types, arguments, site } => {
                let given =
                    arguments.iter().flat_map(|&it| self.of(it)).chain(result.iter().copied());
                self.call(*function, types, &given.collect::<Vec<_>>(), *site);
            }
            Term::Case { subject, alternatives, .. } => {
                for alternative in alternatives {
                    if let Pattern::Constructor(constructor) = alternative.pattern {
                        let fields =
                            alternative.fields.iter().map(|&it| self.variables[it].clone());
                        self.holds(subject.0, constructor, fields.collect());
                    }
                    with_stack(|| self.block(&alternative.body, result));
                }
            }
            Term::Primitive(..) | Term::Fail(_) => {}
        }
    }

    /// `given` has the classes of the arguments, and then those of the result.
    fn call(
        &mut self,
        callee: usize,
        types: &[thunkwise_core::Type],
        mut given: &[Class],
        site: SiteId,
    ) {
        let signature = &self.signatures[callee];
        let (parameters, result, replaced) =
            slots::signature(&self.program.functions[callee].ty, types);
        let widths =
            parameters.into_iter().chain([result]).flat_map(|it| slots::widths(it, &replaced));
        let mut actual: Vec<Vec<Class>> =
            widths.map(|it| given.split_off(..it).unwrap_or_default().to_vec()).collect();
        for (slot, &first) in signature.slots.iter().enumerate() {
            self.flow(&actual[slot], &actual[first]);
        }
        actual.extend(signature.regions.iter().map(|_| self.fresh(1)));
        self.sites[site] = signature.regions.iter().map(|&it| actual[it][0]).collect();
    }
}
