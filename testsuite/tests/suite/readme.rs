//! The README shows code that is compiled, and output that is printed.

use std::fs::read_to_string;

use thunkwise_testsuite::{path, succeed, thunkwise};

#[test]
fn the_embedding_example_is_the_crates_example() {
    let readme = read_to_string(path("../README.md")).unwrap();
    let section = readme.split_once("## Embed it").unwrap().1;
    let shown = section.split_once("```rust\n").unwrap().1.split_once("```").unwrap().0;
    let example = read_to_string(path("../analysis/usage/examples/embed.rs")).unwrap();
    assert_eq!(shown, example.split_once("\n\n").unwrap().1);
}

#[test]
fn the_annotated_example_is_what_annotate_prints() {
    let readme = read_to_string(path("../README.md")).unwrap();
    let shown = readme.split_once("```haskell\n").unwrap().1.split_once("```").unwrap().0;
    assert_eq!(shown, succeed(thunkwise!("annotate", path("../docs/Example.hs"))));
}
