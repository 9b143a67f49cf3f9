//! What the paper claims of its examples.

use thunkwise_safe::{Code, Limits, Resources};

use crate::{load, module, run};

fn resources(mains: [String; 2]) -> [Resources; 2] {
    let mut module = module();
    mains.map(|main| {
        load(&mut module, &main);
        assert_eq!(module.diagnostics(), []);
        Code::new(module.program().unwrap()).run(Limits::default()).unwrap().resources
    })
}

/// The cells that a call on a list needs beyond that list, at two sizes.
fn extra_heap(call: &str) -> [usize; 2] {
    [1_000, 100_000].map(|size| {
        let mains = [call, "0"].map(|it| format!("main = let xs = scrambled {size} in {it}"));
        let [with, without] = resources(mains);
        with.peak_heap - without.peak_heap
    })
}

#[test]
fn destructive_append_needs_constant_heap() {
    assert_eq!(extra_heap("concatD xs [0]"), [1, 1]);
    assert_eq!(extra_heap("append xs [0]"), [1_001, 100_001]);
}

#[test]
fn a_tree_takes_the_cells_of_its_list() {
    assert_eq!(extra_heap("mkTreeD xs"), [0, 0]);
}

#[test]
fn a_tail_call_needs_constant_stack() {
    let [small, large] = resources([1_000, 100_000].map(|size| format!("main = ifact {size} 1")));
    assert_eq!((small.peak_stack, large.peak_stack), (7, 7));
}

#[test]
fn what_is_not_in_the_result_dies_with_the_call() {
    let (mut module, text) = (module(), "main = treesortD (scrambled 100)");
    load(&mut module, text);
    assert_eq!(run(&module, text).unwrap().resources.cells_per_region[&0], 100);
    let printed = module.program().unwrap().to_string();
    assert!(printed.contains("mkTreeD xs @ self"), "{printed}");
}
