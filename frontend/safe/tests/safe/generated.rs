//! Random programs, which share and destroy cells in many ways. `SEEDS=N` tries more of them.

use thunkwise_safe::Fault;

use crate::{load, module, run};

/// The types, each with its letter.
const TYPES: &[(u8, &str)] = &[
    (b'I', "Int"),
    (b'L', "[Int]"),
    (b'N', "[[Int]]"),
    (b'T', "BSTree Int"),
    (b'P', "([Int], [Int])"),
];

/// For each type, terms with holes: `$T` is any term of type `T`, `^T` a variable if there is one,
/// and `~T` one that is not used again on purpose. `?` is a term of the same type as the whole, `%T`
/// binds a variable for the holes up to the next `;`, and `*` may be a `!`.
const FORMS: &[(u8, &str)] = &[
    (b'I', "$I + $I"),
    (b'I', "length ^L"),
    (b'I', "lengthD ~L"),
    (b'I', "lengthD ~N"),
    (b'I', "size ^T"),
    (b'I', "sizeD ~T"),
    (b'L', "$I : $L"),
    (b'L', "($I : $L) @ self"),
    (b'L', "append ^L $L"),
    (b'L', "concatD ~L $L"),
    (b'L', "drop 1 ^L"),
    (b'L', "flattenD ~N"),
    (b'L', "inorder ^T"),
    (b'N', "$L : $N"),
    (b'N', "[^L, ^L]"),
    (b'N', "append ^N $N"),
    (b'N', "concatD ~N $N"),
    (b'T', "Node ^T $I ^T"),
    (b'T', "insertD $I ~T"),
    (b'T', "mkTreeD ~L"),
    (b'P', "(^L, $L)"),
    (b'P', "splitD 1 ~L"),
    (0, "if $I < $I then ? else ?"),
    (0, "case* ^L of { [] -> ?; %I : %L -> ? }"),
    (0, "case* ^N of { [] -> ?; %L : %N -> ? }"),
    (0, "case* ^T of { Node %T %I %T -> ?; Empty -> ? }"),
    (0, "case* ^P of { (%L, %L) -> ? }"),
    (0, "case ^L of { (%I : %L)* | ^I > 1 -> ?; (%I : %L)* -> ?; []* -> ? }"),
];

struct Generator {
    state: u64,
    variables: Vec<(u8, String)>,
    /// Mostly avoided, so that what goes wrong does so through sharing.
    spent: Vec<String>,
    names: usize,
    /// The result type of each function so far, and a call of it with holes.
    calls: Vec<(u8, String)>,
}

impl Generator {
    fn below(&mut self, bound: usize) -> usize {
        self.state = self
            .state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (self.state >> 33) as usize % bound
    }

    fn any_type(&mut self) -> u8 {
        TYPES[self.below(TYPES.len())].0
    }

    fn bind(&mut self, ty: u8) -> String {
        self.names += 1;
        self.variables.push((ty, format!("v{}", self.names)));
        format!("v{}", self.names)
    }

    fn variable(&mut self, ty: u8, is_spent: bool) -> Option<String> {
        let is_careless = self.below(40) == 0;
        let usable = self
            .variables
            .iter()
            .filter(|it| it.0 == ty && (is_careless || !self.spent.contains(&it.1)));
        let names: Vec<String> = usable.map(|it| it.1.clone()).collect();
        let name = names.get(self.below(names.len().max(1)))?.clone();
        let mark = if ty == b'I' {
            ""
        } else {
            ["!", "@", "@", "", "", "", "", "", "", ""][self.below(10)]
        };
        if mark == "!" || is_spent && mark.is_empty() {
            self.spent.push(name.clone());
        }
        Some(format!("({name}{mark})"))
    }

    fn leaf(&mut self, ty: u8) -> String {
        let number = self.below(4);
        self.variable(ty, false).filter(|_| number > 0).unwrap_or_else(|| match ty {
            b'I' => number.to_string(),
            b'L' => format!("[{number}, 2]"),
            b'N' => format!("[[{number}], [1, 3]]"),
            b'T' => format!("(mkTreeD [{number}, 4, 2])"),
            _ => format!("([{number}], [1, 2])"),
        })
    }

    fn term(&mut self, ty: u8, depth: usize) -> String {
        let Some(depth) = depth.checked_sub(1) else { return self.leaf(ty) };
        if self.below(3) == 0 {
            let (bound, known) = (self.any_type(), self.variables.len());
            let (value, name) = (self.term(bound, depth.min(2)), self.bind(bound));
            let rest = self.term(ty, depth + 1);
            self.variables.truncate(known);
            return format!("(let {{ {name} = {value} }} in {rest})");
        }
        let built_in = FORMS.iter().map(|it| (it.0, it.1.to_owned()));
        let forms: Vec<_> = built_in
            .chain([self.calls.clone(), self.calls.clone()].concat())
            .filter(|it| it.0 == 0 || it.0 == ty)
            .collect();
        let form = &forms[self.below(forms.len())].1;
        format!("({})", self.fill(form, ty, depth))
    }

    fn fill(&mut self, form: &str, ty: u8, depth: usize) -> String {
        let (known, mut text, mut is_destroyed) = (self.variables.len(), String::new(), false);
        let mut rest = form.bytes();
        while let Some(next) = rest.next() {
            let hole = if b"$^~%".contains(&next) { rest.next().unwrap() } else { ty };
            text += &match next {
                b'$' | b'?' => self.term(hole, depth),
                b'^' | b'~' => {
                    let is_spent = next == b'~' || std::mem::take(&mut is_destroyed);
                    self.variable(hole, is_spent).unwrap_or_else(|| self.term(hole, depth))
                }
                b'%' => self.bind(hole),
                b'*' => {
                    is_destroyed = self.below(2) == 0;
                    if is_destroyed { "!" } else { "" }.into()
                }
                _ => char::from(next).into(),
            };
            if next == b';' {
                self.variables.truncate(known);
            }
        }
        self.variables.truncate(known);
        text
    }

    /// A function that calls itself on the tail of its first argument.
    fn function(&mut self, name: &str) -> String {
        let (other, result, bang) = (self.any_type(), self.any_type(), ["", "!"][self.below(2)]);
        let parameter = self.bind(other);
        let base = self.term(result, 2);
        self.spent.clear();
        let (argument, first, inner) = (self.term(other, 1), self.bind(b'I'), self.bind(result));
        let step = self.term(result, 2);
        self.variables.clear();
        let written = |ty| TYPES.iter().find(|it| it.0 == ty).unwrap().1;
        let (from, to) = (written(other), written(result));
        self.calls.push((result, format!("{name} ~L ~{}", char::from(other))));
        format!(
            "{name} :: [Int] -> {from} -> {to}\n\
             {name} []{bang} {parameter} = {base}\n\
             {name} ({first} : rest){bang} {parameter} = let {{ {inner} = {name} rest {argument} }} in {step}\n"
        )
    }
}

fn program(seed: u64) -> String {
    let (variables, spent, calls) = Default::default();
    let mut generator = Generator {
        state: seed.wrapping_mul(0x9E37_79B9_7F4A_7C15),
        variables,
        spent,
        names: 0,
        calls,
    };
    let functions: String =
        ["f", "g"].iter().take(generator.below(3)).map(|it| generator.function(it)).collect();
    let ty = generator.any_type();
    let lets: Vec<_> =
        b"LLNT".map(|ty| format!("{1} = {0}", generator.term(ty, 1), generator.bind(ty))).into();
    format!("{functions}main = let {{ {} }} in {}", lets.join("; "), generator.term(ty, 3))
}

#[test]
fn machine_and_semantics_agree_and_no_accepted_program_dangles() {
    let seeds = std::env::var("SEEDS").map_or(300, |it| it.parse().unwrap());
    let (mut module, mut accepted, mut dangling) = (module(), 0, 0);
    for text in (0..seeds).map(program) {
        load(&mut module, &text);
        let fault = run(&module, &text).err().map(|it| it.fault);
        assert!(
            fault.is_none() || !module.diagnostics().is_empty(),
            "{fault:?} in the accepted\n{text}"
        );
        accepted += u64::from(module.diagnostics().is_empty());
        dangling += u64::from(fault == Some(Fault::Dangling));
    }
    println!("of {seeds} programs, {accepted} are accepted and {dangling} dangle");
    assert!(accepted > seeds / 5 && dangling > seeds / 20, "the programs test too little");
}
