//! A thunk that skips its update fails if it is needed again, so every run checks the verdicts.

use crate::{MOST_STEPS, SAMPLE, run};

#[test]
fn the_sample_saves_updates() {
    let output = run(SAMPLE, MOST_STEPS).unwrap();
    assert!(output.contains(r#"replicas = ["node1.cluster.test", "node2"#), "{output}");
    assert!(output.contains("capacity = 43008;"), "{output}");
    let (saved, entered) = updates(&output);
    assert!(saved * 2 > entered && saved < entered, "{output}");
}

#[test]
fn values_and_updates() {
    // The program itself is one thunk, which never needs its update.
    let cases = [
        ("let x = 1 + 2; in x + 1", "4\nsaved 2 of 2 updates"),
        ("let x = 1 + 2; in [x, x]", "[3, 3]\nsaved 1 of 2 updates"),
        ("let r = { a = 1 + 1; b = 2 + 2; }; in r.a + r.b + r.b", "10\nsaved 2 of 3 updates"),
        (
            "let get = \\r -> r.a; in get { a = 1 + 1; } + get { a = 1; b = 2; }",
            "3\nsaved 2 of 2 updates",
        ),
        ("let x = 1 + 2; in (\\s -> s s 1 + s s 2) (\\s n -> x)", "6\nsaved 1 of 2 updates"),
    ];
    for (source, expected) in cases {
        assert_eq!(run(source, MOST_STEPS).as_deref(), Ok(expected), "{source}");
    }
}

#[test]
fn faults_get_a_message() {
    let cases = [
        ("1 +\n)", "line 2: expected a term, found `)`"),
        ("[1", "line 1: expected `,`, found ``"),
        ("x", "`x` is not defined"),
        ("{ a = 1; }.b", "no record has a field `b`"),
        ("1 2", "only a function can be applied"),
        ("let x = x + 1; in x", "a value depends on itself"),
        ("let ones = 1 :: ones; in ones", "this takes too many steps"),
    ];
    for (source, expected) in cases {
        assert_eq!(run(source, 1000), Err(expected.into()), "{source}");
    }
}

#[test]
fn no_random_program_breaks_a_verdict() {
    let (mut generator, mut saved) = (Generator { state: 1, scope: Vec::new() }, 0);
    for _ in 0..300 {
        let sort = generator.sort(2);
        let source = format!("{PRELUDE} {}", generator.term(&sort, 5));
        match run(&source, 5000) {
            Ok(output) => saved += updates(&output).0,
            Err(message) => assert_eq!(message, "this takes too many steps", "{source}"),
        }
    }
    assert!(saved > 600, "{saved}");
}

fn updates(output: &str) -> (usize, usize) {
    let words: Vec<_> = output.lines().last().unwrap().split(' ').collect();
    (words[1].parse().unwrap(), words[3].parse().unwrap())
}

const PRELUDE: &str = "let twice = \\f x -> f (f x); pair = { a = 0; b = 0; };
    second = \\list -> match list with [] -> 0 | _ :: rest -> match rest with [] -> 0 | x :: _ -> x;
    map = \\f list -> match list with [] -> [] | x :: rest -> f x :: map f rest; in";

/// What a term gives at run time, whether or not a type can say so.
#[derive(Clone, PartialEq)]
enum Sort {
    Number,
    List(Box<Sort>),
    Pair(Box<Sort>, Box<Sort>),
    Function(Box<Sort>, Box<Sort>),
}

struct Generator {
    state: u64,
    scope: Vec<Sort>,
}

impl Generator {
    fn below(&mut self, limit: usize) -> usize {
        self.state = self.state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.state >> 33) as usize % limit
    }

    fn sort(&mut self, depth: u32) -> Sort {
        let choice = if depth == 0 { 0 } else { self.below(5) };
        let mut part = || Box::new(self.sort(depth - 1));
        match choice {
            0 | 1 => Sort::Number,
            2 => Sort::List(part()),
            3 => Sort::Pair(part(), part()),
            _ => Sort::Function(part(), part()),
        }
    }

    /// A new variable, and a term in its scope.
    fn under(&mut self, bound: &Sort, sort: &Sort, depth: u32) -> (String, String) {
        self.scope.push(bound.clone());
        let term = self.term(sort, depth);
        self.scope.pop();
        (format!("v{}", self.scope.len()), term)
    }

    /// Takes variables apart, so that what they hold is used more than once.
    fn uses(&mut self, term: String, have: &Sort, sort: &Sort, found: &mut Vec<String>) {
        match have {
            _ if have == sort => found.push(term),
            Sort::Pair(a, b) => {
                self.uses(format!("{term}.a"), a, sort, found);
                self.uses(format!("{term}.b"), b, sort, found);
            }
            Sort::List(element) => self.uses(format!("(second {term})"), element, sort, found),
            Sort::Function(from, to) => {
                let argument = self.value(from, None);
                self.uses(format!("({term} ({argument}))"), to, sort, found);
            }
            Sort::Number => {}
        }
    }

    /// A term in the outermost form of `sort`. Without a depth, it is closed.
    fn value(&mut self, sort: &Sort, depth: Option<u32>) -> String {
        let mut part = |sort| match depth {
            Some(depth) => self.term(sort, depth.saturating_sub(1)),
            None => self.value(sort, None),
        };
        match (sort, depth) {
            (Sort::Number, None | Some(0)) => "1 + 1".into(),
            (Sort::Number, _) => format!("{} + {}", part(sort), part(sort)),
            (Sort::List(element), _) => format!("[{}, {}]", part(element), part(element)),
            (Sort::Pair(a, b), _) => format!("{{ a = {}; b = {}; }}", part(a), part(b)),
            (Sort::Function(_, to), None) => format!("\\_ -> {}", part(to)),
            (Sort::Function(from, to), Some(depth)) => {
                let (name, body) = self.under(from, to, depth.saturating_sub(1));
                format!("\\{name} -> {body}")
            }
        }
    }

    fn term(&mut self, sort: &Sort, depth: u32) -> String {
        let (other, less) = (self.sort(2), depth.saturating_sub(1));
        let function =
            |from: &Sort, to: &Sort| Sort::Function(from.clone().into(), to.clone().into());
        let term = match (if depth == 0 { 0 } else { self.below(14) }, sort) {
            (0 | 1, _) => {
                let mut found = Vec::new();
                for (index, have) in self.scope.clone().iter().enumerate() {
                    self.uses(format!("v{index}"), have, sort, &mut found);
                }
                let choice = self.below(found.len().max(1));
                found.into_iter().nth(choice).unwrap_or_else(|| self.value(sort, Some(depth)))
            }
            (2..=4, _) => {
                let (value, (name, body)) =
                    (self.term(&other, less), self.under(&other, sort, less));
                match self.below(2) {
                    0 => format!("let {name} = {value}; in {body}"),
                    _ => format!("(\\{name} -> {body}) {value}"),
                }
            }
            (5, _) => {
                format!("if 1 < 0 then {} else {}", self.term(&other, 0), self.term(sort, less))
            }
            (6, _) => format!("second [{}, {}]", self.term(&other, 0), self.term(sort, less)),
            (7, _) => format!("(\\s -> s s) (\\s -> {})", self.term(sort, less)),
            (8, _) => format!(
                "twice {} {}",
                self.term(&function(sort, sort), less),
                self.term(sort, less)
            ),
            (9, Sort::List(element)) => {
                let function = self.term(&function(&other, element), less);
                format!("map {function} {}", self.term(&Sort::List(other.into()), less))
            }
            _ => self.value(sort, Some(depth)),
        };
        format!("({term})")
    }
}
