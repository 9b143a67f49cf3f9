//! The analysis and the machine together, on generated programs and on examples from the papers.

use thunkwise_analysis::analyze;
use thunkwise_core::{DefinitionVerdicts, Expr, Program, ProgramVerdicts, Usage, Verdict};
use thunkwise_machine::{Evaluator, Outcome, Report, Site, SiteKind};
use thunkwise_testsuite::generator::Generated;
use thunkwise_testsuite::soundness::{Survey, for_generated, load, run};

#[test]
fn generated_programs_break_no_verdict_and_the_evaluators_agree() {
    let survey = Survey::of(2_000, 1);
    assert!(survey.exercised_once > 1_500 && survey.also_shared > 1_000, "{survey}");
}

/// The sites of which a run uses some instance twice.
fn shared_sites(program: &Program) -> Result<Vec<Site>, String> {
    // Variables and lambdas are counted only if they have a verdict to check.
    let mut counted = ProgramVerdicts::default();
    for definition in program.definitions() {
        let body = &definition.body;
        let mut verdicts = DefinitionVerdicts::uniform(body, Verdict::ONCE);
        let others =
            body.descendants(body.root()).filter(|&it| !matches!(body[it], Expr::Lambda { .. }));
        others.for_each(|expr| verdicts.set_expr(expr, Verdict::MANY));
        counted.insert(definition.name, verdicts);
    }
    let report = run(program, &counted, |it| it.evaluator = Evaluator::Reference)?;
    Ok(report.sites.iter().filter(|it| it.used_once < it.used).map(|it| it.site).collect())
}

/// Makes the verdict on `site` `once`, and gives what it was.
fn flip(all: &mut ProgramVerdicts, site: Site) -> Verdict {
    let mut verdicts = all.get(site.definition).unwrap().clone();
    let former = match site.kind {
        SiteKind::Binder(binder) => {
            let former = verdicts.binder(binder);
            verdicts.set_binder(binder, Verdict::ONCE);
            former
        }
        SiteKind::Thunk(expr) | SiteKind::Lambda(expr) => {
            let former = verdicts.expr(expr);
            verdicts.set_expr(expr, Verdict::ONCE);
            former
        }
        _ => std::mem::replace(&mut verdicts.own, Verdict::ONCE),
    };
    all.insert(site.definition, verdicts);
    former
}

#[test]
fn verifying_catches_each_verdict_flipped_to_once() {
    let mut caught = std::collections::HashMap::<_, u32>::new();
    let result = for_generated(2, 150, |generated| {
        let program = load(generated)?;
        let verdicts = analyze(&program).unwrap().verdicts();
        for site in shared_sites(&program)? {
            let mut wrong = verdicts.clone();
            assert_eq!(flip(&mut wrong, site).usage, Usage::Many, "{site}");
            let Report { violations, .. } = run(&program, &wrong, |_| {})?;
            let [violation] = &violations[..] else { panic!("{site} gave {violations:?}") };
            assert_eq!((violation.site.kind, violation.uses.len()), (site.kind, 2), "{site}");
            *caught.entry(std::mem::discriminant(&site.kind)).or_default() += 1;
        }
        Ok(())
    });
    result.unwrap_or_else(|it| panic!("{it}"));
    assert!(caught.len() == 4 && caught.values().all(|&count| count >= 10), "{caught:?}");
}

#[test]
fn the_example_of_paper_three_saves_one_update_of_two() {
    let source = "def main : Int = let x = 1 + 2 in let y = (\\(z : Int) -> z) x in y + y";
    let program = load(&Generated(source.to_owned())).unwrap();
    let updates = |verdicts: &ProgramVerdicts| {
        let report = run(&program, verdicts, |_| {}).unwrap();
        assert_eq!((&report.outcome, report.stats.violations), (&Outcome::Returned("6".into()), 0));
        let is_updated =
            |site: &Site| matches!(site.kind, SiteKind::Thunk(_)) && !site.verdict.at_most_once();
        let updated = report.sites.iter().map(|it| it.site).filter(is_updated);
        updated.filter_map(|site| site.name).filter(|&name| name != "main").collect::<Vec<_>>()
    };
    assert_eq!(updates(&ProgramVerdicts::default()), ["x", "y"]);
    assert_eq!(updates(&analyze(&program).unwrap().verdicts()), ["y"]);
}
