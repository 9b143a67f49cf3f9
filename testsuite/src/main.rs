//! The `thunkwise` command again, because Cargo builds only a package's own binaries for its tests.

fn main() -> std::process::ExitCode {
    thunkwise::main()
}
