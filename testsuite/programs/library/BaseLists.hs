-- The results of the list functions, and how much of a partly undefined list each demands.
import Control.Applicative
import Control.Monad
import Data.Either
import Data.Foldable
import Data.List
import Data.Maybe
import Data.Ord
import Partial

one :: Show a => String -> ([Int] -> a) -> IO ()
one name f = table name (map f partialLists)

two :: Show a => String -> ([Int] -> [Int] -> a) -> IO ()
two name f = table name [f xs ys | xs <- holed [1, 4] ++ [[4, 2], [3]], ys <- partialLists]

counted :: Show a => String -> (Int -> [Int] -> a) -> IO ()
counted name f = table name [f n xs | n <- [-1, 0, 1, 2, 5, 6, undefined], xs <- partialLists]

main = do
  one "head" head
  one "last" last
  one "tail" tail
  one "init" init
  one "uncons" uncons
  one "null" null
  one "length" length
  one "reverse" reverse
  one "intersperse 0" (intersperse 0)
  one "subsequences" subsequences
  one "permutations" permutations
  one "foldl (-) 0" (foldl (-) 0)
  one "foldl' (-) 0" (foldl' (-) 0)
  one "foldl1 (-)" (foldl1 (-))
  one "foldl1' (-)" (foldl1' (-))
  one "foldr (:) []" (foldr (:) [])
  one "foldr1 const" (foldr1 const)
  one "foldl (\\_ x -> x) 0" (foldl (\_ x -> x) 0)
  one "foldl' (\\_ x -> x) 0" (foldl' (\_ x -> x) 0)
  one "sum" sum
  one "product" product
  one "maximum" maximum
  one "minimum" minimum
  one "maximumBy (comparing even)" (maximumBy (comparing even))
  one "minimumBy (comparing even)" (minimumBy (comparing even))
  one "scanl (+) 0" (scanl (+) 0)
  one "scanl' (+) 0" (scanl' (+) 0)
  one "scanl1 (+)" (scanl1 (+))
  one "scanr const 0" (scanr const 0)
  one "scanr1 const" (scanr1 const)
  one "scanr (+) 0" (scanr (+) 0)
  one "mapAccumL (\\s x -> (x, s)) 0" (mapAccumL (\s x -> (x, s)) 0)
  one "mapAccumR (\\s x -> (x, s)) 0" (mapAccumR (\s x -> (x, s)) 0)
  one "take 7 . cycle" (take 7 . cycle)
  one "any even" (any even)
  one "all odd" (all odd)
  one "elem 4" (elem 4)
  one "notElem 4" (notElem 4)
  one "find even" (find even)
  one "filter odd" (filter odd)
  one "partition odd" (partition odd)
  one "snd . partition odd" (snd . partition odd)
  one "takeWhile odd" (takeWhile odd)
  one "dropWhile odd" (dropWhile odd)
  one "dropWhileEnd odd" (dropWhileEnd odd)
  one "span odd" (span odd)
  one "snd . span odd" (snd . span odd)
  one "break even" (break even)
  one "group" group
  one "groupBy (<)" (groupBy (<))
  one "inits" inits
  one "tails" tails
  one "map length . inits" (map length . inits)
  one "elemIndex 4" (elemIndex 4)
  one "elemIndices 1" (elemIndices 1)
  one "findIndex even" (findIndex even)
  one "findIndices odd" (findIndices odd)
  one "nub" nub
  one "nubBy (<)" (nubBy (<))
  one "delete 4" (delete 4)
  one "deleteBy (<) 1" (deleteBy (<) 1)
  one "sort" sort
  one "take 1 . sort" (take 1 . sort)
  one "sortOn even" (sortOn even)
  one "sortBy (comparing Down)" (sortBy (comparing Down))
  one "insert 2" (insert 2)
  one "concatMap (replicate 2)" (concatMap (replicate 2))
  one "(>>= \\x -> [x | odd x])" ((>>= \x -> [x | odd x]))
  one "length . map negate" (length . map negate)
  one "traverse Just" (traverse Just)
  one "foldMap show" (foldMap show)
  one "foldr' (:) []" (foldr' (:) [])
  one "zip \"abc\"" (zip "abc")
  one "(`zip` \"abc\")" ((`zip` "abc"))
  one "zip3 \"ab\" \"abc\"" (zip3 "ab" "abc")
  one "lookup 4 . (`zip` \"abcde\")" (lookup 4 . (`zip` "abcde"))
  one "unzip . map (\\x -> (x, x))" (unzip . map (\x -> (x, x)))
  one "unzip . map (\\x -> x `seq` (x, x))" (unzip . map (\x -> x `seq` (x, x)))
  one "unzip3 . map (\\x -> x `seq` (x, x, x))" (unzip3 . map (\x -> x `seq` (x, x, x)))
  one "mapMaybe (\\x -> listToMaybe [x | odd x])" (mapMaybe (\x -> listToMaybe [x | odd x]))
  one "partitionEithers . map (\\x -> if odd x then Left x else Right x)" (partitionEithers . map (\x -> if odd x then Left x else Right x))
  one "filterM (\\x -> [odd x, True]) . take 2" (filterM (\x -> [odd x, True]) . take 2)
  one "replicateM 2 . take 2" (replicateM 2 . take 2)
  one "foldM (\\s x -> [s + x | x < 4]) 0" (foldM (\s x -> [s + x | x < 4]) 0)
  one "\\xs -> (genericLength xs :: Integer)" (\xs -> (genericLength xs :: Integer))
  two "(++)" (++)
  two "(==)" (==)
  two "compare" compare
  two "zip" zip
  two "isPrefixOf" isPrefixOf
  two "isSuffixOf" isSuffixOf
  two "isInfixOf" isInfixOf
  two "isSubsequenceOf" isSubsequenceOf
  two "stripPrefix" stripPrefix
  two "(\\\\)" (\\)
  two "union" union
  two "intersect" intersect
  two "(*>)" (*>)
  two "(<*)" (<*)
  two "liftA2 (+)" (liftA2 (+))
  two "zipWith const" (zipWith const)
  two "unionBy (<)" (unionBy (<))
  two "intersectBy (<)" (intersectBy (<))
  two "deleteFirstsBy (<)" (deleteFirstsBy (<))
  counted "take" take
  counted "drop" drop
  counted "splitAt" splitAt
  counted "\\n -> snd . splitAt n" (\n -> snd . splitAt n)
  counted "flip (!!)" (flip (!!))
  counted "genericTake" genericTake
  counted "genericDrop" genericDrop
  counted "genericSplitAt" genericSplitAt
  counted "flip genericIndex" (flip genericIndex)
  let nested = holed [[1, 2], [], [3, 4, 5 :: Int]] ++ [[[1, 2], xs, [3]] | xs <- holed [7, 8]]
  table "concat" (map concat nested)
  table "intercalate" (map (intercalate [0]) nested)
  table "transpose" (map transpose nested)
  table "sequence" (map sequence nested)
  table "lines" (map lines (holed "a\n\nbc\nd"))
  table "line count" (map (length . take 2 . lines) (holed "a\n\nbc\nd"))
  table "words" (map words (holed " ab \t\nc\160d "))
  table "unlines" (map unlines (holed ["a", "", "bc"]))
  table "unwords" (map unwords (holed ["a", "", "bc"]))
  table "stable" [sortBy (comparing fst) (zip xs "abcdef") | xs <- replicateM 5 [1, 2, 3 :: Int]]
  say (map (take 4) (take 8 (permutations [1 :: Int ..])), take 6 (subsequences [1 :: Int ..]))
  say (take 3 (iterate (const 1) undefined) !! 1 :: Int, length (take 2 (iterate' (const undefined) 'a')))
  say (unfoldr (\n -> if n > 3 then Nothing else Just (n, n + 1)) (0 :: Int), genericReplicate (2 :: Integer) 'x')
  say (zip4 "ab" "cd" "ef" "g", unzip5 [('a', 'b', 'c', 'd', 'e')], zipWith7 (,,,,,,) "a" "b" "c" "d" "e" "f" "g")
