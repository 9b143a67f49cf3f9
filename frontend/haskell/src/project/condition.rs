//! The conditions of a cabal file, decided for GHC 9.0.2 on x86-64 Linux with default flags.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;
use thunkwise_core::with_stack;

const GHC_VERSION: [u32; 3] = [9, 0, 2];

/// A condition that makes no sense does not hold.
pub(super) fn holds(condition: &str, flags: &FxHashMap<String, bool>) -> bool {
    let condition: String = condition.to_ascii_lowercase().split_whitespace().collect();
    either(&mut condition.as_str(), &|name, argument| match name {
        "true" => true,
        "flag" => flags.get(argument) == Some(&true),
        "os" => argument == "linux",
        "arch" => argument == "x86_64",
        "impl" => argument
            .strip_prefix("ghc")
            .is_some_and(|mut range| range.is_empty() || either(&mut range, &in_range)),
        _ => false,
    })
}

/// Decides `name(argument)`, or a `name` alone.
type Test<'a> = &'a dyn Fn(&str, &str) -> bool;

fn eat(rest: &mut &str, symbol: &str) -> bool {
    rest.strip_prefix(symbol).map(|after| *rest = after).is_some()
}

fn either(rest: &mut &str, test: Test<'_>) -> bool {
    let mut any = false;
    loop {
        let mut all = simple(rest, test);
        while eat(rest, "&&") {
            all &= simple(rest, test);
        }
        any |= all;
        if !eat(rest, "||") {
            return any;
        }
    }
}

fn simple(rest: &mut &str, test: Test<'_>) -> bool {
    if eat(rest, "!") {
        return !with_stack(|| simple(rest, test));
    }
    if eat(rest, "(") {
        return with_stack(|| either(rest, test)) & eat(rest, ")");
    }
    let (name, mut argument);
    (name, *rest) = rest.split_at(rest.find(['(', ')', '&', '|']).unwrap_or(rest.len()));
    argument = "";
    if eat(rest, "(") {
        (argument, *rest) = rest.split_once(')').unwrap_or_default();
    }
    test(name, argument)
}

/// Whether GHC's version meets a bound such as `>=8.4`.
fn in_range(bound: &str, _: &str) -> bool {
    let (relation, version) = bound.split_at(bound.find(|c: char| c.is_ascii_digit()).unwrap_or(0));
    let wanted: Vec<u32> = version.split('.').map_while(|part| part.parse().ok()).collect();
    match (relation, GHC_VERSION[..].cmp(&wanted)) {
        ("==", _) if version.ends_with('*') => GHC_VERSION.starts_with(&wanted),
        ("^>=", order) => {
            order != Ordering::Less && GHC_VERSION.starts_with(&wanted[..wanted.len().min(2)])
        }
        (_, Ordering::Less) => relation.starts_with('<'),
        (_, Ordering::Equal) => relation.ends_with('='),
        (_, Ordering::Greater) => relation.starts_with('>'),
    }
}
