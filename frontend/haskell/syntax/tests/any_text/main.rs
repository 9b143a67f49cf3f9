//! The fuzzer's properties, on texts that are cut off at every byte. What it finds belongs here too.

mod properties;

const TEXTS: &[&[u8]] = &[
    b"module M (T (..), module N) where { import qualified N as O hiding (x) ; f = do { a ; b } }",
    b"f x | Just y <- x, let z = y = case z of _ -> \\(a, ~b) -> [a .. b] where g = 1; h = 2\ni = do\nj",
    b"class C a where\n  m, (%) :: a\n  m = 1 {- {- -} -}\ninstance C () where { m = '\\'' ; x % y = \"\\\n \\\" }",
    b"data T a where\n  A :: { x :: !a } -> T a\n  deriving Eq\nnewtype U = forall a. a :+ U\n(f . g) x = 0x1.8p1",
    b"{-# LANGUAGE CPP #-}\n#define M(x) x /**/ x\n#if M(1) > 0\nf = M(\n1)\n#else\n#include <a>\n#endif\n",
    b"> f = 1\n\nprose \xE9\n\\begin{code}\n\tg = \xC3\xA9\r\n\\end{code}\n",
    b"{-# LANGUAGE TemplateHaskell, QuasiQuotes #-}\n$(a)\nf = [q| \" |] ''T\ntype family F a\n",
    b"\xFF\xFEf\0=\0\r\0\x35\xD8\x52\xDC",
];

#[test]
fn unfinished_texts_parse_the_same_whole_and_in_pieces() {
    for text in TEXTS {
        for length in 0..=text.len() {
            println!("{}", text[..length].escape_ascii());
            properties::check(&text[..length]);
        }
    }
}
