//! The printed forms of STG and of code.

use thunkwise_machine::{print_code, print_stg};

use crate::load;

const SOURCE: &str = "
def double : Int -> Int = \\n -> n + n
def main : Int = let once_x = 1 + 2 in let y = double once_x in double y";

#[test]
fn stg_shows_update_flags_and_free_variables() {
    let (program, verdicts) = load(SOURCE);
    let text = print_stg(&program, &verdicts).unwrap();
    assert!(text.contains("let once_x_0 = {} \\n {} ->"), "{text}");
    assert!(text.contains("let y_1 = {once_x_0} \\u {} ->"), "{text}");
}

#[test]
fn code_shows_the_marker_intervals_of_each_closure() {
    let (program, verdicts) = load(SOURCE);
    let text = print_code(&program, &verdicts).unwrap();
    let double = "\
double/3: the lambda `double`, markers [1,1] [2,ω]
     0  r0 = eval r0
     1  r0 = intAdd r0 r0
     2  return r0
";
    assert!(text.contains(double), "{text}");
}
