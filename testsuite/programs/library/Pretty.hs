import Prelude hiding ((<>))
import Probe
import System.Environment (getArgs)
import Text.PrettyPrint.HughesPJ

-- A document of at most some depth, and the random numbers that are left.
document :: Int -> [Int] -> (Doc, [Int])
document depth (kind : n : rs)
  | depth == 0 || kind `rem` 7 == 0 = (leaf, rs)
  | otherwise = case kind `quot` 7 `rem` 14 of
      0 -> two (<>)
      1 -> two (<+>)
      2 -> two ($$)
      3 -> two ($+$)
      4 -> two (\a -> hang a (n `rem` 5))
      k | k < 7 -> let (a, rest) = document (depth - 1) rs in (nest (n `rem` 9 - 1) a, rest)
      k -> let (docs, rest) = several (n `rem` 5) rs in (([hcat, hsep, vcat, sep, cat, fsep, fcat] !! (k - 7)) docs, rest)
  where
    leaf = case n `rem` 9 of
      0 -> empty
      1 -> text ""
      k -> text (replicate (k - 1) (toEnum (97 + kind `rem` 26)))
    two f = let ([a, b], rest) = several 2 rs in (f a b, rest)
    several 0 rest = ([], rest)
    several k rest = let (a, more) = document (depth - 1) rest; (as, end) = several (k - 1 :: Int) more in (a : as, end)

main = do
  args <- getArgs
  let count = case args of [n] -> read n; _ -> 60
      docs = [fst (document (2 + seed `rem` 3) (randoms seed)) | seed <- [1 .. count]]
  sequence_
    [ cases (show chosen) (map (renderStyle chosen) docs)
    | chosen <- [style, Style PageMode 12 1, Style PageMode 30 1.5, Style ZigZagMode 24 2, Style LeftMode 9 1, Style OneLineMode 9 1]
    ]
  cases "isEmpty" (map isEmpty docs)
  print (hang (text "let") 2 (fsep (punctuate comma (map int [1 .. 40]))) $$ nest 1 (text "in" <+> parens (double 1.5)))
  print (text "hi" $$ nest 5 (text "there"), brackets (quotes semi <> doubleQuotes colon), maybeBraces True equals)
  print (sep [zeroWidthText (replicate 80 '.'), sizedText 1 "wide", rational 0.5], mconcat [lparen, rparen] == parens empty)
  putStrLn (take 12 (render (vcat (map int [1 ..]))))
  putStrLn (take 12 (render (hsep (map int [1 ..]))))
  putStrLn (take 90 (render (fsep (map int [1 ..]))))
  putStrLn (take 12 (render (sep (map int [1 ..]))))
