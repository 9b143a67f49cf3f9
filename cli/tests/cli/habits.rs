use crate::{EXAMPLE, Folder};

#[test]
fn every_command_has_help_with_examples() {
    let commands = ["", "analyze", "annotate", "query", "why", "check", "run", "core", "lsp"];
    for command in commands {
        Folder::example().run(&format!("{command} --help")).exits(0).prints("Example");
    }
}

#[test]
fn wrong_usage_exits_with_2() {
    for arguments in
        ["", "analyze --format xml", "query A.hs", "annotate - --write", "run --max-heap x"]
    {
        Folder::example().run(arguments).exits(2);
    }
    Folder::example().run("anotate A.hs").exits(2).complains("annotate");
}

#[test]
fn a_missing_file_is_named() {
    let folder = Folder::with(&[("Queens.hs", EXAMPLE)]);
    for command in ["analyze", "annotate", "check", "run", "core"] {
        folder.run(&format!("{command} Queen.hs")).exits(1).complains("did you mean `Queens.hs`?");
    }
}

#[test]
fn a_dash_reads_standard_input() {
    let folder = Folder::with(&[]);
    assert_eq!(folder.feed("analyze - --format json", EXAMPLE).binding("y")["file"], "<stdin>");
    folder.feed("annotate -", EXAMPLE).exits(0).prints("y many");
    folder.feed("query -:4:7", EXAMPLE).exits(0).prints("many");
    folder.feed("run - --stdin-language lhs", "> main = print 1\n").exits(0).prints("1");
    folder.feed("run - --stdin-language core", "def main : Int = 6 * 7").exits(0).prints("42");
}

#[test]
fn there_is_no_colour_unless_it_is_asked_for() {
    let folder = Folder::example();
    for command in ["analyze A.hs", "check A.hs", "why A.hs y"] {
        assert!(!folder.run(command).out.contains('\x1b'));
        folder.run(&format!("{command} --color always")).prints("\x1b[");
    }
}

#[test]
fn control_characters_in_the_source_do_not_reach_the_terminal() {
    let folder = Folder::with(&[("A.hs", "\x0c\nmain = nope -- \x1b[2J\n")]);
    assert!(!folder.run("analyze A.hs").exits(1).complains("A.hs:2:8").error.contains('\x1b'));
}

#[test]
fn a_closed_pipe_is_quiet() {
    let folder = Folder::with(&[("A.hs", "main = mapM_ print [1 ..]\n")]);
    for command in ["core A.hs", "run A.hs", "completions bash"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = folder.command(command).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]), "{command}");
    }
}

#[test]
fn completions_name_the_commands() {
    for shell in ["bash", "zsh", "fish"] {
        Folder::example().run(&format!("completions {shell}")).exits(0).prints("annotate");
    }
}
