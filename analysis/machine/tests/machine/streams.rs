//! Files, streams and arguments.

use thunkwise_machine::{MemoryWorld, Outcome};

use crate::run_in;

const COPY: &str = "
def copy : Int -> Int -> Int = \\from to -> case fileReadChar from Unit of { Box code ->
  case code < 0 of {
    True -> code;
    False -> case fileWriteChar to (intToChar code) Unit of { Box _ -> copy from to } } }
";

fn run(world: &mut MemoryWorld, main: &str) -> Outcome {
    // Verifying repeats a small run, which must not repeat its effects.
    let report = run_in(world, &format!("{COPY} def main : Int = {main}"), |it| it.verify = true);
    assert!(report.checked_drag);
    report.outcome
}

fn with_input(input: &[u8]) -> MemoryWorld {
    let mut world = MemoryWorld::default();
    world.input = input.to_vec();
    world
}

#[test]
fn text_is_utf8_even_across_buffers() {
    let text = format!("{}λ→😀\n", "x".repeat(8191));
    let mut world = with_input(text.as_bytes());
    assert_eq!(run(&mut world, "copy 0 1"), Outcome::Returned("-1".into()));
    assert_eq!(world.output, text.as_bytes());
}

#[test]
fn bad_utf8_is_a_fault_unless_the_stream_is_binary() {
    assert_eq!(run(&mut with_input(b"a\xff"), "copy 0 1"), Outcome::Returned("-4".into()));
    let mut world = with_input(b"a\xff");
    run(
        &mut world,
        "let! _ = fileSetBinary 0 True Unit in let! _ = fileSetBinary 2 True Unit in copy 0 2",
    );
    assert_eq!(world.error, b"a\xff");
}

#[test]
fn a_file_is_written_and_read_back() {
    let mut world = with_input(b"hello");
    world.arguments.push("notes".into());
    let main = "case argumentAt 0 Unit of { Box path -> case fileOpen path 3 Unit of { Box file ->
        let! _ = copy 0 file in let! _ = fileSeek file 2 (-3) Unit in let! _ = copy file 1 in
        case fileOpen \"missing\" 0 Unit of { Box code -> code } } }";
    assert_eq!(run(&mut world, main), Outcome::Returned("-1".into()));
    assert_eq!((&world.files["notes"][..], &world.output[..]), (&b"hello"[..], &b"llo"[..]));
}

#[test]
fn exiting_sends_the_output() {
    let mut world = with_input(b"bye");
    assert_eq!(
        run(&mut world, "let! _ = copy 0 1 in let! _ = exit 3 Unit in 0"),
        Outcome::Exited(3)
    );
    assert_eq!(world.output, b"bye");
}
