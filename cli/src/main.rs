//! The `thunkwise` binary.

fn main() -> std::process::ExitCode {
    thunkwise::main()
}
