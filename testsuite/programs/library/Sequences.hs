import Data.Foldable
import Data.Sequence (Seq, ViewL (..), ViewR (..), (<|), (><), (|>))
import qualified Data.Sequence as Q
import Probe

sequences = map Q.fromList lists

each name f = cases name (map f sequences)

at name f = cases name [f i s | s <- sequences, i <- [-1, 0, 1, 4, 13, 30, 45]]

-- A long history of edits, so that trees of many shapes are split, joined and indexed.
edit :: Seq Int -> Int -> Seq Int
edit s r = case r `rem` 9 of
  0 -> r <| s
  1 -> s |> r
  2 -> case Q.viewl s of EmptyL -> s; _ :< rest -> rest
  3 -> case Q.viewr s of EmptyR -> s; rest :> _ -> rest
  4 -> let (a, b) = Q.splitAt i s in b >< a
  5 -> Q.take 150 (s >< Q.replicate (r `rem` 23) r)
  6 -> Q.insertAt i r (Q.reverse s)
  7 -> Q.deleteAt i s
  _ -> Q.adjust (+ 1) i s
  where
    i = r `quot` 9 `rem` (length s + 1)

main = do
  let history = scanl edit Q.empty (take 400 (randoms 7))
  cases "history" [(length s, Q.lookup (length s `div` 3) s, foldl' (\h x -> (h * 3 + x) `rem` 9973) 0 s) | s <- history]
  print (map (Q.index (last history)) [0 .. length (last history) - 1] == toList (last history))
  each "views" (\s -> (Q.viewl s, Q.viewr s))
  at "index" (\i s -> (s Q.!? i, Q.update i 0 s, Q.adjust' negate i s, Q.insertAt i 0 s, Q.deleteAt i s))
  at "split" (\i s -> (Q.take i s, Q.drop i s, Q.splitAt i s))
  at "chunksOf" (\i -> Q.chunksOf (max 1 i))
  at "cycleTaking" (\i s -> Q.cycleTaking i (0 <| s))
  cases "build" [(Q.replicate n 'x', Q.fromFunction n negate, Q.iterateN n (* 2) (1 :: Int)) | n <- [0 .. 20]]
  print (Q.unfoldr (\n -> if n > 4 then Nothing else Just (n, n + 1)) 0, Q.unfoldl (\n -> if n > 4 then Nothing else Just (n + 1, n)) 0)
  print (Q.replicateA 2 "ab", length (Q.replicate 1000000000000 ()))
  cases "inits" [(Q.inits s, Q.tails s) | s <- take 5 sequences]
  each "search" (\s -> (Q.findIndicesL even s, Q.findIndicesR even s, Q.elemIndexL 7 s, Q.findIndexR odd s))
  each "span" (\s -> (Q.spanl (> -9) s, Q.spanr (> -9) s, Q.breakl even s, Q.breakr even s, Q.dropWhileR odd s))
  each "filter" (\s -> (Q.filter even s, Q.partition even s))
  each "sort" (\s -> (Q.sort s, Q.sortOn abs s, Q.sortBy (flip compare) s, Q.unstableSort s))
  each "indexed" (\s -> (Q.mapWithIndex (-) s, Q.foldrWithIndex (\i x r -> i : x : r) [] s, Q.foldlWithIndex (\r i x -> i : x : r) [] s))
  each "traverse" (\s -> (Q.traverseWithIndex (\i x -> ([i], x)) s, Q.foldMapWithIndex (\i x -> [i, x]) s))
  each "folds" (\s -> (foldr (-) 0 s, foldl (-) 0 s, foldr' (-) 0 s, sum s, null s))
  each "scans" (\s -> (Q.scanl (-) 0 s, Q.scanr (-) 0 s, Q.scanl1 (-) (1 <| s), Q.scanr1 (-) (1 <| s), Q.intersperse 0 s))
  cases "two" [(a >< b, Q.zip a b, Q.unzip (Q.zipWith3 (\x y z -> (x + y, z)) a b a), compare a b, a == b) | a <- sequences, b <- sequences]
  cases "monad" [((-) <$> a <*> b, a >>= \x -> x <$ b) | a <- take 4 sequences, b <- take 4 sequences]
  print (read "fromList [1,2]" :: Seq Int, Just (Q.singleton 'a'))
  let s = last sequences
  forces "elements" (length (undefined <| (Q.fromList [undefined] |> undefined)))
  forces "spine" (Q.fromList (1 : undefined))
  forces "fmap" (length (toList (fmap undefined s)))
  forces "adjust" (Q.adjust undefined 3 s)
  forces "adjust'" (Q.adjust' undefined 3 s)
  forces "update" (Q.update 3 undefined s)
  forces "lookup" (Q.lookup 3 (fmap undefined s))
  forces "foldr" (foldr const undefined s)
  forces "foldl" (foldl (\_ x -> x) undefined s)
  forces "zipWith" (Q.zipWith undefined s s)
  forces "index" (Q.index s 99)
