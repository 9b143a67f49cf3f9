//! GHC is the judge of which programs are ill-formed, and where.

use std::collections::BTreeSet;

use thunkwise_testsuite::{Rejected, for_each, output};

use crate::ghc::ghc;

#[test]
fn ghc_rejects_the_same_lines() {
    for_each(&Rejected::all(), |case| {
        let build = tempfile::tempdir().unwrap();
        let outcome = output(ghc(build.path()).arg("-fno-code").arg(&case.0));
        let prefix = format!("{}:", case.0.display());
        let line = |message: &str| message.strip_prefix(&prefix)?.split(':').next()?.parse().ok();
        let lines: BTreeSet<u64> =
            String::from_utf8_lossy(&outcome.stderr).lines().filter_map(line).collect();
        assert_eq!(lines, case.faults().iter().map(|it| it.0).collect(), "in {:?}", case.0);
    });
}
