{-# LANGUAGE BangPatterns #-}

-- | Operations on lists.
module Data.List
  ( (++), head, last, tail, init, uncons, singleton, null, length, map, reverse
  , intersperse, intercalate, transpose, subsequences, permutations
  , foldl, foldl', foldl1, foldl1', foldr, foldr1, concat, concatMap, and, or, any, all
  , sum, product, maximum, minimum, maximumBy, minimumBy
  , scanl, scanl', scanl1, scanr, scanr1, mapAccumL, mapAccumR
  , iterate, iterate', repeat, replicate, cycle, unfoldr
  , take, drop, splitAt, takeWhile, dropWhile, dropWhileEnd, span, break, stripPrefix
  , group, groupBy, inits, tails, isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf
  , elem, notElem, lookup, find, filter, partition
  , (!!), elemIndex, elemIndices, findIndex, findIndices
  , zip, zip3, zipWith, zipWith3, unzip, unzip3, module Thunkwise.List.Zip
  , lines, words, unlines, unwords
  , nub, nubBy, delete, deleteBy, (\\), deleteFirstsBy, union, unionBy, intersect, intersectBy
  , sort, sortBy, sortOn, insert, insertBy
  , genericLength, genericTake, genericDrop, genericSplitAt, genericIndex, genericReplicate
  ) where

import Data.Foldable (find, foldl', maximumBy, minimumBy)
import Data.Traversable (mapAccumL, mapAccumR)
import Thunkwise.List (foldl1')
import Thunkwise.List.Zip

infix 5 \\

uncons :: [a] -> Maybe (a, [a])
uncons [] = Nothing
uncons (x : xs) = Just (x, xs)

singleton :: a -> [a]
singleton x = [x]

intersperse :: a -> [a] -> [a]
intersperse _ [] = []
intersperse separator (first : others) = first : separated others
  where
    separated [] = []
    separated (x : xs) = separator : x : separated xs

intercalate :: [a] -> [[a]] -> [a]
intercalate _ [] = []
intercalate separator (first : others) = copy first others
  where
    copy (x : xs) xss = x : copy xs xss
    copy [] [] = []
    copy [] (xs : xss) = separator ++ copy xs xss

transpose :: [[a]] -> [[a]]
transpose [] = []
transpose ([] : rows) = transpose rows
transpose ((x : xs) : rows) = (x : column) : transpose (xs : remainders)
  where
    (column, remainders) = peel rows
    peel [] = ([], [])
    peel ([] : others) = peel others
    peel ((y : ys) : others) = let (firsts, rests) = peel others in (y : firsts, ys : rests)

subsequences :: [a] -> [[a]]
subsequences list = [] : inhabited list
  where
    inhabited [] = []
    inhabited (x : xs) = [x] : withAndWithout x (inhabited xs)
    withAndWithout _ [] = []
    withAndWithout x (ys : yss) = ys : (x : ys) : withAndWithout x yss

-- | Permutes the first n elements in every way before it looks at the next one, so it works on
-- infinite lists.
permutations :: [a] -> [[a]]
permutations list = list : moving [] list
  where
    -- The permutations in which x is the last element out of place.
    moving _ [] = []
    moving seen (x : fixed) = foldr (placeEarlier []) (moving (x : seen) fixed) (permutations seen)
      where
        placeEarlier _ [] later = later
        placeEarlier passed (y : ys) later =
          foldl (flip (:)) (x : y : ys ++ fixed) passed : placeEarlier (y : passed) ys later

scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl' f !acc xs = acc : case xs of
  [] -> []
  y : ys -> let !next = f acc y in scanl' f next ys

iterate' :: (a -> a) -> a -> [a]
iterate' f x = let !next = f x in x : iterate' f next

unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
unfoldr step seed = case step seed of
  Nothing -> []
  Just (x, next) -> x : unfoldr step next

dropWhileEnd :: (a -> Bool) -> [a] -> [a]
dropWhileEnd _ [] = []
dropWhileEnd holds (x : xs)
  | holds x = case dropWhileEnd holds xs of
      [] -> []
      kept -> x : kept
  | otherwise = x : dropWhileEnd holds xs

stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
stripPrefix [] ys = Just ys
stripPrefix (x : xs) (y : ys) | x == y = stripPrefix xs ys
stripPrefix _ _ = Nothing

group :: Eq a => [a] -> [[a]]
group xs = groupBy (==) xs

groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy _ [] = []
groupBy same (x : xs) = let (alike, others) = span (\y -> same x y) xs in (x : alike) : groupBy same others

inits :: [a] -> [[a]]
inits list = from 0 list
  where
    from !n xs = take n list : case xs of
      [] -> []
      _ : ys -> let !longer = n + 1 in from longer ys

tails :: [a] -> [[a]]
tails xs = xs : case xs of
  [] -> []
  _ : ys -> tails ys

isPrefixOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf [] _ = True
isPrefixOf (_ : _) [] = False
isPrefixOf (x : xs) (y : ys) = x == y && isPrefixOf xs ys

isSuffixOf :: Eq a => [a] -> [a] -> Bool
isSuffixOf suffix list = getAhead suffix list
  where
    getAhead [] ahead = follow ahead list
    getAhead (_ : _) [] = False
    getAhead (_ : xs) (_ : ahead) = getAhead xs ahead
    follow (_ : ahead) (_ : behind) = follow ahead behind
    follow _ behind = suffix == behind

isInfixOf :: Eq a => [a] -> [a] -> Bool
isInfixOf part list = isPrefixOf part list || case list of
  [] -> False
  _ : rest -> isInfixOf part rest

isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
isSubsequenceOf [] _ = True
isSubsequenceOf (x : xs) list = search list
  where
    search [] = False
    search (y : ys) = if x == y then isSubsequenceOf xs ys else search ys

partition :: (a -> Bool) -> [a] -> ([a], [a])
partition _ [] = ([], [])
partition holds (x : xs)
  | holds x = let (yes, no) = partition holds xs in (x : yes, no)
  | otherwise = let (yes, no) = partition holds xs in (yes, x : no)

elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex x xs = findIndex (\y -> x == y) xs

elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices x xs = findIndices (\y -> x == y) xs

findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex holds xs = case indicesFrom 0 holds xs of
  [] -> Nothing
  i : _ -> Just i

findIndices :: (a -> Bool) -> [a] -> [Int]
findIndices holds xs = indicesFrom 0 holds xs

indicesFrom :: Int -> (a -> Bool) -> [a] -> [Int]
indicesFrom !_ _ [] = []
indicesFrom !i holds (x : xs) =
  let !next = i + 1 in if holds x then i : indicesFrom next holds xs else indicesFrom next holds xs

nub :: Eq a => [a] -> [a]
nub xs = nubBy (==) xs

nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy same list = unseen [] list
  where
    unseen _ [] = []
    unseen seen (x : xs) = if occurs x seen then unseen seen xs else x : unseen (x : seen) xs
    occurs _ [] = False
    occurs x (y : ys) = same y x || occurs x ys

delete :: Eq a => a -> [a] -> [a]
delete _ [] = []
delete x (y : ys) = if x == y then ys else y : delete x ys

deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy _ _ [] = []
deleteBy same x (y : ys) = if same x y then ys else y : deleteBy same x ys

(\\) :: Eq a => [a] -> [a] -> [a]
xs \\ [] = xs
xs \\ (y : ys) = delete y xs \\ ys

deleteFirstsBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
deleteFirstsBy _ xs [] = xs
deleteFirstsBy same xs (y : ys) = deleteFirstsBy same (deleteBy same y xs) ys

union :: Eq a => [a] -> [a] -> [a]
union xs ys = unionBy (==) xs ys

unionBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
unionBy same xs ys = xs ++ deleteFirstsBy same (nubBy same ys) xs

intersect :: Eq a => [a] -> [a] -> [a]
intersect xs ys = intersectBy (==) xs ys

intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
intersectBy _ [] _ = []
intersectBy _ _ [] = []
intersectBy same xs ys = filter (\x -> any (\y -> same x y) ys) xs

insert :: Ord a => a -> [a] -> [a]
insert x xs = insertBy compare x xs

insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy _ x [] = [x]
insertBy order x (y : ys) = case order x y of
  GT -> y : insertBy order x ys
  _ -> x : y : ys

sort :: Ord a => [a] -> [a]
sort xs = sortBy compare xs

sortOn :: Ord b => (a -> b) -> [a] -> [a]
sortOn key xs = map snd (sortBy (\(a, _) (b, _) -> compare a b) (map (\x -> let !k = key x in (k, x)) xs))

-- | A stable, lazy merge sort that starts from the runs already in order.
sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy order xs = let !found = runs order xs in mergeRuns order found

runs :: (a -> a -> Ordering) -> [a] -> [[a]]
runs _ [] = []
runs order (first : others) = start first others
  where
    start x [] = [[x]]
    start x (y : ys) = case order x y of
      GT -> falling y [x] ys
      _ -> rising y [x] ys
    falling x run [] = [x : run]
    falling x run (y : ys) = case order x y of
      GT -> falling y (x : run) ys
      _ -> (x : run) : start y ys
    rising x run [] = let !done = reverse (x : run) in [done]
    rising x run (y : ys) = case order x y of
      GT -> let !done = reverse (x : run) in done : start y ys
      _ -> rising y (x : run) ys

mergeRuns :: (a -> a -> Ordering) -> [[a]] -> [a]
mergeRuns _ [] = []
mergeRuns _ [xs] = xs
mergeRuns order (xs : ys : others) = let !fewer = inPairs (xs : ys : others) in mergeRuns order fewer
  where
    inPairs [] = []
    inPairs [as] = [as]
    inPairs (as : bs : rest) = let !merged = merge order as bs in merged : inPairs rest

merge :: (a -> a -> Ordering) -> [a] -> [a] -> [a]
merge _ [] ys = ys
merge order (x : xs) ys = mergeLeft order x xs ys

-- | Merges, with the first cell of the left list already examined.
mergeLeft :: (a -> a -> Ordering) -> a -> [a] -> [a] -> [a]
mergeLeft _ x xs [] = x : xs
mergeLeft order x xs (y : ys) = case order x y of
  GT -> y : mergeLeft order x xs ys
  _ -> x : mergeRight order xs y ys

-- | Merges, with the first cell of the right list already examined.
mergeRight :: (a -> a -> Ordering) -> [a] -> a -> [a] -> [a]
mergeRight _ [] y ys = y : ys
mergeRight order (x : xs) y ys = case order x y of
  GT -> y : mergeLeft order x xs ys
  _ -> x : mergeRight order xs y ys

genericLength :: Num i => [a] -> i
genericLength [] = 0
genericLength (_ : xs) = 1 + genericLength xs

genericTake :: Integral i => i -> [a] -> [a]
genericTake n _ | n <= 0 = []
genericTake _ [] = []
genericTake n (x : xs) = x : genericTake (n - 1) xs

genericDrop :: Integral i => i -> [a] -> [a]
genericDrop n xs | n <= 0 = xs
genericDrop _ [] = []
genericDrop n (_ : xs) = genericDrop (n - 1) xs

genericSplitAt :: Integral i => i -> [a] -> ([a], [a])
genericSplitAt n xs | n <= 0 = ([], xs)
genericSplitAt _ [] = ([], [])
genericSplitAt n (x : xs) = let (front, back) = genericSplitAt (n - 1) xs in (x : front, back)

genericIndex :: Integral i => [a] -> i -> a
genericIndex [] _ = errorWithoutStackTrace "List.genericIndex: index too large."
genericIndex (x : xs) n = case compare n 0 of
  EQ -> x
  GT -> genericIndex xs (n - 1)
  LT -> errorWithoutStackTrace "List.genericIndex: negative argument."

genericReplicate :: Integral i => i -> a -> [a]
genericReplicate n x = if n <= 0 then [] else x : genericReplicate (n - 1) x
