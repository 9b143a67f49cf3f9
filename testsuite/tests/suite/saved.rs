//! However a file is saved, it has the verdicts of the clean file, and `annotate` keeps its form.

use std::fs;
use std::path::Path;

use serde_json::Value;
use thunkwise_testsuite::{output, succeed, thunkwise};

const CLEAN: &str = "\
-- The first line.
module Main where

{- A naive comment. -}
twice :: Int -> Int
twice n = let sum = n + n
              spare = 1
        in sum

main :: IO ()
main = do
        let grosse = twice 2 -- naive
        putStrLn \"one \\
                 \\string\"
        print grosse
";

/// All that `analyze` says, but for the path.
fn verdicts(file: &Path) -> String {
    let printed = succeed(thunkwise!("analyze", "--format", "json", file));
    let report: Value = serde_json::from_str(&printed).unwrap();
    assert_eq!(report["bindings"].as_array().unwrap().len(), 6);
    report.to_string().replace(&Value::from(file.to_str()).to_string(), "null")
}

/// Saves [`CLEAN`] and its annotated form with `save`. The one must be annotated to the other.
fn assert_like_clean(name: &str, save: impl Fn(&str) -> Vec<u8>) {
    let folder = tempfile::tempdir().unwrap();
    let (clean, file) = (folder.path().join("Clean.hs"), folder.path().join(name));
    fs::create_dir_all(file.parent().unwrap()).unwrap();
    fs::write(&clean, CLEAN).unwrap();
    fs::write(&file, save(CLEAN)).unwrap();
    assert_eq!(verdicts(&file).replace("größ𝑒s", "grosse"), verdicts(&clean));
    assert_eq!(succeed(thunkwise!("run", &file)), "one string\n4\n");

    let annotated = succeed(thunkwise!("annotate", &clean));
    assert_ne!(annotated, CLEAN);
    let assert_holds = |text: &str| {
        assert_eq!(
            fs::read(&file).unwrap().escape_ascii().to_string(),
            save(text).escape_ascii().to_string()
        );
    };
    succeed(thunkwise!("annotate", "--write", &file));
    assert_holds(&annotated);
    succeed(thunkwise!("annotate", "--write", "--strip", &file));
    assert_holds(CLEAN);
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    ["\u{FEFF}", text].concat().encode_utf16().flat_map(bytes).collect()
}

fn latin1(text: &str) -> Vec<u8> {
    text.replace("naive", "naïve")
        .chars()
        .map(|character| u8::try_from(character).unwrap())
        .collect()
}

#[test]
fn utf8() {
    assert_like_clean("A.hs", |text| text.replace("naive", "naïve").into());
}

#[test]
fn utf8_with_a_byte_order_mark() {
    assert_like_clean("A.hs", |text| ["\u{FEFF}", text].concat().into());
}

#[test]
fn utf16_little_endian_with_crlf() {
    assert_like_clean("A.hs", |text| utf16(&text.replace('\n', "\r\n"), u16::to_le_bytes));
}

#[test]
fn utf16_big_endian() {
    assert_like_clean("A.hs", |text| utf16(text, u16::to_be_bytes));
}

#[test]
fn latin1_in_comments() {
    assert_like_clean("A.hs", latin1);
}

#[test]
fn latin1_beside_utf8_in_comments() {
    assert_like_clean("A.hs", |text| ["-- ü".as_bytes(), &latin1(&text[2..])].concat());
}

#[test]
fn crlf() {
    assert_like_clean("A.hs", |text| text.replace('\n', "\r\n").into());
}

#[test]
fn crlf_under_the_preprocessor() {
    let first = "{-# LANGUAGE CPP #-}\r\nmodule Main where\r\n#define UNUSED 1";
    assert_like_clean("A.hs", |text| {
        text.replace('\n', "\r\n")
            .replace("-- The first line.\r\nmodule Main where\r\n", first)
            .into()
    });
}

#[test]
fn carriage_returns_alone() {
    assert_like_clean("A.hs", |text| text.replace('\n', "\r").into());
}

#[test]
fn tabs() {
    assert_like_clean("A.hs", |text| {
        text.replace("\n        p", "\n\tp").replace("\n        ", "\n  \t").into()
    });
}

#[test]
fn a_first_line_for_the_shell() {
    assert_like_clean("A.hs", |text| {
        text.replace("-- The first line.", "#!/usr/bin/env runghc").into()
    });
}

#[test]
fn no_final_newline() {
    assert_like_clean("A.hs", |text| text.trim_end().into());
}

#[test]
fn unicode_names() {
    assert_like_clean("A.hs", |text| text.replace("grosse", "größ𝑒s").into());
}

#[test]
fn a_path_with_spaces() {
    assert_like_clean("my programs/Ein größeres Programm.hs", |text| text.into());
}

#[test]
fn what_is_not_text_is_refused_with_its_cause() {
    let folder = tempfile::tempdir().unwrap();
    let (file, marked) = (folder.path().join("A.hs"), utf16(CLEAN, u16::to_le_bytes));
    for (bytes, cause) in
        [(&marked[2..], "needs a byte-order mark"), (&marked[..9], "not valid UTF-16")]
    {
        fs::write(&file, bytes).unwrap();
        let outcome = output(thunkwise!("annotate", "--write", &file));
        assert_eq!(outcome.status.code(), Some(1));
        assert!(String::from_utf8_lossy(&outcome.stderr).contains(cause));
        assert_eq!(fs::read(&file).unwrap(), bytes);
    }
}
