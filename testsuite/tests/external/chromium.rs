//! The HTML report in a real browser. A script added to the page acts as the reader.

use std::fs;
use std::path::Path;
use std::process::Command;

use thunkwise_testsuite::{succeed, thunkwise};

/// Opens `report.html` in `folder`, and asserts that the `scenario` in chromium/reader.js passes.
fn read_report(folder: &Path, scenario: &str) {
    let page = folder.join("report.html");
    let script =
        format!("<script>{}\nread({scenario});</script>", include_str!("chromium/reader.js"));
    fs::write(&page, fs::read_to_string(&page).unwrap() + &script).unwrap();
    let mut command = Command::new("chromium");
    command.args([
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-sync",
    ]);
    command.args(["--disable-background-networking", "--disable-component-update"]);
    command.arg(format!("--user-data-dir={}", folder.join("profile").display()));
    // Chromium does not start as root with its sandbox on.
    if succeed(Command::new("id").arg("-u")).trim() == "0" {
        command.arg("--no-sandbox");
    }
    let document = succeed(command.args(["--window-size=1200,800", "--dump-dom"]).arg(&page));
    let title = document.split_once("<title>").and_then(|(_, rest)| rest.split_once("</title>"));
    assert_eq!(title.map(|(title, _)| title), Some("passed"));
}

#[test]
fn the_report_answers_clicks_and_filters_and_keeps_text_as_text() {
    let folder = tempfile::tempdir().unwrap();
    let file = "<img src=x onerror=\"hacked=1\"></script>.hs";
    fs::create_dir_all(folder.path().join(file).parent().unwrap()).unwrap();
    fs::write(folder.path().join(file), include_str!("chromium/Hostile.hs")).unwrap();
    succeed(thunkwise!("run", file, "--verify", "--stats", "stats.json").current_dir(&folder));
    let html = ["--format", "html", "--stats", "stats.json", "-o", "report.html"];
    succeed(thunkwise!("analyze", file).args(html).current_dir(&folder));
    read_report(folder.path(), "smallReport");
}

#[test]
fn the_report_works_at_ten_thousand_lines() {
    let folder = tempfile::tempdir().unwrap();
    let function = |n| format!("f{n} :: Int -> Int\nf{n} x = y * y\n  where y = x + {n}\n\n");
    let source = format!("module Long where\n{}", (0..2500).map(function).collect::<String>());
    fs::write(folder.path().join("Long.hs"), source).unwrap();
    succeed(
        thunkwise!("analyze", "Long.hs", "--format", "html", "-o", "report.html")
            .current_dir(&folder),
    );
    read_report(folder.path(), "longReport");
}
