//! Runs each file of `tests/cases` in every way. A line `-- outcome: TEXT` says how the verifying
//! run ends, `-- broken: TEXT` gives each violation, and `-- entered/once/avoided: A/B/C` the counts.

use thunkwise_machine::Evaluator;

use crate::run;

#[test]
fn every_case_does_what_it_says() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases")).unwrap();
    for path in folder.map(|entry| entry.unwrap().path()) {
        let source = std::fs::read_to_string(&path).unwrap();
        let stated = |key: &str| -> Vec<_> {
            source.lines().filter_map(|line| Some(line.split_once(key)?.1.to_owned())).collect()
        };
        let exact = run(&source, |it| it.evaluator = Evaluator::Exact).outcome.to_string();
        assert!(
            [exact] == stated("-- outcome: ")[..] || !stated("-- broken: ").is_empty(),
            "{path:?}"
        );
        let ways =
            [(Evaluator::Reference, 0), (Evaluator::Virtual, 0), (Evaluator::Virtual, 1 << 20)];
        for (evaluator, nursery) in ways {
            let context = format!("{path:?} on {evaluator:?} with a nursery of {nursery}");
            let [verified, plain] = [true, false].map(|verify| {
                run(&source, |it| {
                    (it.evaluator, it.nursery, it.verify) = (evaluator, nursery, verify)
                })
            });
            assert_eq!([verified.outcome.to_string()], stated("-- outcome: ")[..], "{context}");
            assert_eq!(plain.outcome, verified.outcome, "{context}");
            let broken: Vec<_> = verified.violations.iter().map(ToString::to_string).collect();
            assert_eq!(broken, stated("-- broken: "), "{context}");
            let stats = verified.stats;
            for counts in stated("-- entered/once/avoided: ") {
                let found = [stats.thunks_entered, stats.entered_once, stats.updates_avoided];
                assert_eq!(found.map(|it| it.to_string()).join("/"), counts, "{context}");
            }
        }
    }
}

#[test]
fn a_violation_names_the_site_and_both_uses() {
    let source = "def f : Int -> Int = \\once_x -> once_x * 2 + once_x  def main : Int = f 1";
    let parsed = thunkwise_core::text::parse(source).unwrap();
    let start = |tag| parsed.site(tag).unwrap().span.start;
    let occurrences: Vec<_> = source.match_indices("once_x").map(|it| it.0).collect();
    for evaluator in [Evaluator::Reference, Evaluator::Virtual] {
        let report = run(source, |it| (it.evaluator, it.verify) = (evaluator, true));
        let [violation] = &report.violations[..] else { panic!("{:?}", report.violations) };
        let uses = violation.uses.iter().map(|it| it.tag);
        let places: Vec<_> = [violation.site.tag].into_iter().chain(uses).map(start).collect();
        assert_eq!(places, occurrences);
    }
}

#[test]
fn costly_sites_are_ranked() {
    let source = "def f : Int -> Int =
                    \\n -> case n of v { 0 -> 0; _ -> let often = v - 1 in f often }
                  def main : Int = let shared = 2 + 3 in f shared + shared";
    let report = run(source, |it| it.verify = true);
    let costly = report.costly_sites();
    let costly: Vec<_> =
        costly.iter().map(|it| (it.site.name.unwrap().as_str(), it.used_once)).collect();
    assert_eq!(costly, [("often", 5), ("main", 1)]);
}
