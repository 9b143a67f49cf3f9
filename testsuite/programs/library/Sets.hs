import Data.Containers.ListUtils
import qualified Data.IntSet as I
import Data.List (sort)
import qualified Data.Set as S
import Probe

sets = map S.fromList lists

intSets = map I.fromList lists

probes = [-16, -3, 0, 7, 24, 30]

main = do
  cases "fromList" (zip sets intSets)
  cases "sorted" [(S.fromAscList (sort l), S.fromDescList (reverse (sort l)), I.fromAscList (sort l)) | l <- lists]
  cases "one" [(S.insert x s, S.delete x s, S.member x s, S.splitMember x s, S.split x s) | s <- sets, x <- probes]
  cases "int one" [(I.insert x s, I.delete x s, I.member x s, I.splitMember x s, I.split x s) | s <- intSets, x <- probes]
  cases "near" [[f x s | f <- [S.lookupLT, S.lookupLE, S.lookupGT, S.lookupGE]] | s <- sets, x <- probes]
  cases "int near" [[f x s | f <- [I.lookupLT, I.lookupLE, I.lookupGT, I.lookupGE]] | s <- intSets, x <- probes]
  cases "alterF" [S.alterF (\b -> [b, not b]) x s | s <- sets, x <- probes]
  cases "two" [(S.union a b, a S.\\ b, S.intersection a b, S.disjoint a b, S.isSubsetOf a b, compare a b) | a <- sets, b <- sets]
  cases "int two" [(I.union a b, a I.\\ b, I.intersection a b, I.isProperSubsetOf a b, compare a b) | a <- intSets, b <- intSets]
  cases "products" [(S.cartesianProduct a b, S.disjointUnion a b, S.powerSet a) | a <- take 4 sets, b <- take 3 sets]
  cases "positions" [(S.lookupIndex x s, S.splitAt x s, S.spanAntitone (< x) s) | s <- sets, x <- probes]
  cases "ends" [(S.minView s, S.maxView s, S.deleteMin s, S.lookupMax s) | s <- sets]
  cases "int ends" [(I.minView s, I.maxView s, I.deleteMin s, I.deleteMax s) | s <- intSets]
  cases "find" [(S.findMin s, maximum s, S.elemAt 0 s, S.deleteAt 0 s, S.deleteFindMax s) | s <- tail sets]
  cases "map" [(S.map (`div` 3) s, S.mapMonotonic (* 2) s, S.filter odd s, S.partition even s) | s <- sets]
  cases "int map" [(I.map (`div` 3) s, I.filter odd s, I.partition even s) | s <- intSets]
  cases "folds" [(S.foldr (-) 0 s, S.foldl' (-) 0 s, sum s, length s, S.toDescList s, foldMap show s, 7 `elem` s) | s <- sets]
  cases "int folds" [(I.foldr (-) 0 s, I.foldl' (-) 0 s, I.size s, I.toDescList s) | s <- intSets]
  print (S.unions sets, I.unions intSets, all S.valid sets, S.valid (S.powerSet (sets !! 3)))
  print (read "Just (fromList [3,1,2])" :: Maybe (S.Set Int), read "fromList [2,-1]" :: I.IntSet)
  cases "nub" [(nubOrd l, nubIntOn abs l) | l <- lists]
  print (take 3 (nubOrd (cycle [1 .. 5 :: Int])))
  failure (S.findMin (head sets))
  failure (I.findMax (head intSets))
  failure (S.elemAt 9 (head sets))
  forces "element" (S.singleton (undefined :: Int))
  forces "member of empty" (S.member undefined (head sets))
  forces "foldr" (S.foldr const undefined (last sets))
  forces "deleteFindMin" (S.deleteFindMin (head sets))
  forces "int deleteFindMin" (I.deleteFindMin (head intSets))
