//! GHC's `hp2ps` is the judge of the `.hp` format.

use std::process::Command;

use thunkwise_testsuite::{path, succeed, thunkwise};

#[test]
fn hp2ps_draws_a_profile() {
    let folder = tempfile::tempdir().unwrap();
    let (program, file) = (path("cases/space/sum-lazy.hs"), folder.path().join("sum.hp"));
    succeed(thunkwise!("profile", program, "-o", &file, "--", "5000"));
    succeed(Command::new("hp2ps").arg("sum.hp").current_dir(&folder));
    let drawing = std::fs::read_to_string(file.with_extension("ps")).unwrap();
    assert!(drawing.contains("(STACK)") && drawing.contains("sum-lazy.hs:7:"), "{drawing}");
}
