use crate::{EXAMPLE, Folder};

const SAMPLES: [(&str, &str); 4] = [
    ("Awkward.hs", include_str!("samples/Awkward.hs")),
    ("Gaps.hs", include_str!("samples/Gaps.hs")),
    ("Birds.lhs", include_str!("samples/Birds.lhs")),
    ("Latex.lhs", include_str!("samples/Latex.lhs")),
];

/// Asserts that annotating changes no behaviour, is idempotent and can be undone.
fn assert_round_trip(name: &str, original: &[u8]) -> Vec<u8> {
    let folder = Folder::with(&[]);
    folder.write(name, original);
    let run = |command: &str| folder.run(&format!("{command} {name}")).exits(0);
    let (output, verdicts) = (run("run").out, run("analyze --format json").out);
    assert_eq!(run("annotate --strip").bytes, original, "{name} has no annotation to strip");
    let annotated = run("annotate").bytes;
    assert_ne!(annotated, original);
    assert!(run("annotate --write").out.is_empty());
    assert_eq!(folder.read(name), annotated);
    assert_eq!((run("run").out, run("analyze --format json").out), (output, verdicts));
    assert_eq!(run("annotate").bytes, annotated);
    run("annotate --strip --write");
    assert_eq!(folder.read(name), original);
    annotated
}

#[test]
fn verdicts_become_comments() {
    let ran = Folder::example().run("annotate A.hs").exits(0);
    let line = |number: usize| ran.out.lines().nth(number - 1).unwrap();
    assert!(line(3).contains("   -- {usage: x once; no update: `length \"one\"`"), "{}", ran.out);
    assert!(line(4).ends_with("-- {usage: y many}"), "{}", ran.out);
}

#[test]
fn awkward_files_keep_their_meaning() {
    for (name, text) in SAMPLES {
        assert_round_trip(name, text.as_bytes());
    }
    assert_round_trip("a.core", b"def main : Int = -- mine\n  let `}` = 1 + 2 in `}`");
}

#[test]
fn verdicts_move_past_a_string_gap() {
    let ran = Folder::with(&SAMPLES).run("annotate Gaps.hs").exits(0);
    assert!(
        ran.out.lines().nth(2).unwrap().contains("line 1: greeting once, name once"),
        "{}",
        ran.out
    );
}

#[test]
fn encodings_and_line_ends_are_kept() {
    let crlf = format!("-- é\n{EXAMPLE}").replace('\n', "\r\n");
    let annotated = String::from_utf8(assert_round_trip("A.hs", crlf.as_bytes())).unwrap();
    assert_eq!(annotated.matches("\r\n").count(), annotated.matches('\n').count());
    let forms: [fn(&str) -> Vec<u8>; 4] = [
        |text| format!("\u{feff}{text}").into_bytes(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.chars().map(|c| c as u8).collect(),
    ];
    for encode in forms {
        assert_eq!(assert_round_trip("A.hs", &encode(&crlf)), encode(&annotated));
    }
}

#[test]
fn stale_verdicts_are_replaced_and_later_remarks_survive() {
    let stale = "main = print y  -- {usage: q never} mine\n  where y = 'y' -- ok  -- {usage: y many} -- too\n";
    let folder = Folder::with(&[("A.hs", stale)]);
    let stripped = folder.run("annotate --strip A.hs").out;
    assert_eq!(stripped, "main = print y  -- mine\n  where y = 'y' -- ok -- too\n");
    let annotated = folder.run("annotate A.hs").prints("-- mine").prints("y once").out;
    assert!(!annotated.contains("q never") && !annotated.contains("y many"));
}

#[test]
fn a_file_with_errors_is_not_written() {
    let source = format!("{EXAMPLE}bad = nope\n");
    let folder = Folder::with(&[("A.hs", &source)]);
    folder.run("annotate A.hs").exits(1).prints("x once");
    folder.run("annotate A.hs --write").exits(1).complains("left as it was");
    assert_eq!(folder.read("A.hs"), source.as_bytes());
}

#[cfg(unix)]
#[test]
fn writing_keeps_links_and_permissions() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
    let folder = Folder::example();
    let (file, link) = (folder.path("A.hs"), folder.path("Link.hs"));
    std::fs::set_permissions(&file, PermissionsExt::from_mode(0o751)).unwrap();
    symlink("A.hs", &link).unwrap();
    let old = file.metadata().unwrap();
    folder.run("annotate --write Link.hs").exits(0);
    let new = file.metadata().unwrap();
    assert!(link.is_symlink() && new.len() > old.len());
    assert_eq!(new.mode(), old.mode());
    assert_ne!(new.ino(), old.ino(), "the file was written in place, not replaced");
    assert_eq!(folder.path("").read_dir().unwrap().count(), 2);
}
