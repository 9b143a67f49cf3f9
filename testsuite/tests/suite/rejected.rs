use serde_json::Value;
use thunkwise_testsuite::{Rejected, for_each, output, thunkwise};

#[test]
fn ill_formed_programs_are_rejected_at_the_right_lines() {
    for_each(&Rejected::all(), |case| {
        let outcome = output(thunkwise!("analyze", "--format", "json", &case.0));
        assert_eq!(outcome.status.code(), Some(1), "the status for {:?}", case.0);
        let report: Value = serde_json::from_slice(&outcome.stdout).unwrap();
        let diagnostics = report["diagnostics"].as_array().unwrap().iter();
        let fault =
            |it: &Value| (it["line"].as_u64().unwrap(), it["code"].as_str().unwrap().into());
        let mut faults: Vec<(u64, String)> =
            diagnostics.filter(|it| it["severity"] == "error").map(fault).collect();
        faults.dedup();
        assert_eq!(faults, case.faults(), "the faults of {:?}", case.0);
    });
}
