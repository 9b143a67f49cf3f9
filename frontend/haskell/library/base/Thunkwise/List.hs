{-# LANGUAGE BangPatterns, ExplicitForAll, NoImplicitPrelude #-}

-- | The Prelude's functions on lists. Those that "Data.Foldable" generalises have list types here.
module Thunkwise.List
  ( head, last, tail, init, null, length, (!!), reverse, filter, lookup, elem
  , foldr, foldr1, foldl, foldl', foldl1, foldl1', and, or, any, all, concat, concatMap
  , scanl, scanl1, scanr, scanr1, iterate, repeat, replicate, cycle
  , take, drop, splitAt, takeWhile, dropWhile, span, break
  , zip, zip3, zipWith, zipWith3, unzip, unzip3, lines, words, unlines, unwords
  , emptyListError
  ) where

import Thunkwise.Basics
import Thunkwise.Char (isSpace)
import Thunkwise.Compare
import Thunkwise.Exception
import Thunkwise.Numbers
import Thunkwise.Prim

infixl 9 !!
infix 4 `elem`

emptyListError :: String -> a
emptyListError function = errorWithoutStackTrace ("Prelude." ++ function ++ ": empty list")

head :: [a] -> a
head (x : _) = x
head [] = emptyListError "head"

tail :: [a] -> [a]
tail (_ : xs) = xs
tail [] = emptyListError "tail"

last :: [a] -> a
last [] = emptyListError "last"
last (x : xs) = lastFrom x xs

lastFrom :: a -> [a] -> a
lastFrom x [] = x
lastFrom _ (y : ys) = lastFrom y ys

init :: [a] -> [a]
init [] = emptyListError "init"
init (x : xs) = initFrom x xs

initFrom :: a -> [a] -> [a]
initFrom _ [] = []
initFrom x (y : ys) = x : initFrom y ys

{-# INLINE null #-}
null :: [a] -> Bool
null xs = case xs of
  [] -> True
  _ : _ -> False

{-# INLINE length #-}
length :: [a] -> Int
length xs = countFrom 0 xs

countFrom :: Int -> [a] -> Int
countFrom !n [] = n
countFrom !n (_ : xs) = let !next = n + 1 in countFrom next xs

(!!) :: [a] -> Int -> a
(!!) xs !n
  | n < 0 = errorWithoutStackTrace "Prelude.!!: negative index"
  | otherwise = elementAt n xs

elementAt :: Int -> [a] -> a
elementAt !_ [] = errorWithoutStackTrace "Prelude.!!: index too large"
elementAt !n (x : xs) = if n == 0 then x else let !next = n - 1 in elementAt next xs

reverse :: [a] -> [a]
reverse xs = reverseOnto [] xs

reverseOnto :: [a] -> [a] -> [a]
reverseOnto done [] = done
reverseOnto done (x : xs) = reverseOnto (x : done) xs

filter :: (a -> Bool) -> [a] -> [a]
filter _ [] = []
filter keep (x : xs) = if keep x then x : filter keep xs else filter keep xs

lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup _ [] = Nothing
lookup wanted ((key, value) : others) = if wanted == key then Just value else lookup wanted others

elem :: Eq a => a -> [a] -> Bool
elem _ [] = False
elem wanted (x : xs) = if wanted == x then True else elem wanted xs

foldr :: (a -> b -> b) -> b -> [a] -> b
foldr _ end [] = end
foldr f end (x : xs) = f x (foldr f end xs)

foldr1 :: (a -> a -> a) -> [a] -> a
foldr1 _ [] = emptyListError "foldr1"
foldr1 f (x : xs) = foldrFrom f x xs

foldrFrom :: (a -> a -> a) -> a -> [a] -> a
foldrFrom _ x [] = x
foldrFrom f x (y : ys) = f x (foldrFrom f y ys)

foldl :: forall a b. (b -> a -> b) -> b -> [a] -> b
foldl _ acc [] = acc
foldl f acc (x : xs) = foldl f (f acc x) xs

foldl' :: forall a b. (b -> a -> b) -> b -> [a] -> b
foldl' _ !acc [] = acc
foldl' f !acc (x : xs) = let !next = f acc x in foldl' f next xs

foldl1 :: (a -> a -> a) -> [a] -> a
foldl1 _ [] = emptyListError "foldl1"
foldl1 f (x : xs) = foldl f x xs

foldl1' :: (a -> a -> a) -> [a] -> a
foldl1' _ [] = emptyListError "foldl1'"
foldl1' f (x : xs) = foldl' f x xs

and :: [Bool] -> Bool
and [] = True
and (x : xs) = if x then and xs else False

or :: [Bool] -> Bool
or [] = False
or (x : xs) = if x then True else or xs

any :: (a -> Bool) -> [a] -> Bool
any _ [] = False
any holds (x : xs) = if holds x then True else any holds xs

all :: (a -> Bool) -> [a] -> Bool
all _ [] = True
all holds (x : xs) = if holds x then all holds xs else False

concat :: [[a]] -> [a]
concat [] = []
concat (xs : xss) = appendConcat xs xss

appendConcat :: [a] -> [[a]] -> [a]
appendConcat [] xss = concat xss
appendConcat (x : xs) xss = x : appendConcat xs xss

concatMap :: (a -> [b]) -> [a] -> [b]
concatMap _ [] = []
concatMap f (x : xs) = let !ys = f x in appendConcatMap ys f xs

appendConcatMap :: [b] -> (a -> [b]) -> [a] -> [b]
appendConcatMap [] f xs = concatMap f xs
appendConcatMap (y : ys) f xs = y : appendConcatMap ys f xs

scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl f acc xs = acc : case xs of
  [] -> []
  y : ys -> scanl f (f acc y) ys

scanl1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ [] = []
scanl1 f (x : xs) = scanl f x xs

scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ end [] = [end]
scanr f end (x : xs) = let later = scanr f end xs in f x (head later) : later

scanr1 :: (a -> a -> a) -> [a] -> [a]
scanr1 _ [] = []
scanr1 f (first : others) = from first others
  where
    from x [] = [x]
    from x (y : ys) = let later = from y ys in f x (head later) : later

iterate :: (a -> a) -> a -> [a]
iterate f x = x : iterate f (f x)

repeat :: a -> [a]
repeat x = let xs = x : xs in xs

replicate :: Int -> a -> [a]
replicate !n x
  | n > 1 = let !fewer = n - 1 in x : replicate fewer x
  | otherwise = [x | n == 1]

cycle :: [a] -> [a]
cycle [] = emptyListError "cycle"
cycle (x : xs) = let ring = x : (xs ++ ring) in ring

take :: Int -> [a] -> [a]
take !n xs
  | n <= 0 = []
  | otherwise = case xs of
      [] -> []
      y : ys -> if n == 1 then [y] else let !fewer = n - 1 in y : take fewer ys

drop :: Int -> [a] -> [a]
drop !n xs
  | n <= 0 = xs
  | otherwise = case xs of
      [] -> []
      _ : ys -> let !fewer = n - 1 in drop fewer ys

splitAt :: Int -> [a] -> ([a], [a])
splitAt !n xs
  | n <= 0 = ([], xs)
  | otherwise = case xs of
      [] -> ([], [])
      y : ys
        | n == 1 -> ([y], ys)
        | otherwise -> let !fewer = n - 1 in let (front, back) = splitAt fewer ys in (y : front, back)

takeWhile :: (a -> Bool) -> [a] -> [a]
takeWhile _ [] = []
takeWhile holds (x : xs) = if holds x then x : takeWhile holds xs else []

dropWhile :: (a -> Bool) -> [a] -> [a]
dropWhile _ [] = []
dropWhile holds (x : xs) = if holds x then dropWhile holds xs else x : xs

span :: (a -> Bool) -> [a] -> ([a], [a])
span _ [] = ([], [])
span holds (x : xs)
  | holds x = let (front, back) = span holds xs in (x : front, back)
  | otherwise = ([], x : xs)

break :: (a -> Bool) -> [a] -> ([a], [a])
break _ [] = ([], [])
break stops (x : xs)
  | stops x = ([], x : xs)
  | otherwise = let (front, back) = break stops xs in (x : front, back)

zip :: [a] -> [b] -> [(a, b)]
zip (a : as) (b : bs) = (a, b) : zip as bs
zip _ _ = []

zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 (a : as) (b : bs) (c : cs) = (a, b, c) : zip3 as bs cs
zip3 _ _ _ = []

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f (a : as) (b : bs) = f a b : zipWith f as bs
zipWith _ _ _ = []

zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f (a : as) (b : bs) (c : cs) = f a b c : zipWith3 f as bs cs
zipWith3 _ _ _ _ = []

unzip :: [(a, b)] -> ([a], [b])
unzip [] = ([], [])
unzip ((a, b) : others) = let (as, bs) = unzip others in (a : as, b : bs)

unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 [] = ([], [], [])
unzip3 ((a, b, c) : others) = let (as, bs, cs) = unzip3 others in (a : as, b : bs, c : cs)

lines :: String -> [String]
lines [] = []
lines (c : cs) = let (line, others) = firstLine (c : cs) in line : others

-- | The first line and the lines after it.
firstLine :: String -> (String, [String])
firstLine [] = ([], [])
firstLine ('\n' : cs) = ([], lines cs)
firstLine (c : cs) = let (line, others) = firstLine cs in (c : line, others)

words :: String -> [String]
words [] = []
words (!c : cs)
  | isSpace c = words cs
  | otherwise = let (word, others) = firstWord cs in (c : word) : others

-- | The text up to a space and the words after it.
firstWord :: String -> (String, [String])
firstWord [] = ([], [])
firstWord (!c : cs)
  | isSpace c = ([], words cs)
  | otherwise = let (word, others) = firstWord cs in (c : word, others)

unlines :: [String] -> String
unlines [] = []
unlines (first : others) = endLine first others

endLine :: String -> [String] -> String
endLine [] others = '\n' : unlines others
endLine (c : cs) others = c : endLine cs others

unwords :: [String] -> String
unwords [] = []
unwords (first : others) = spaced first others

spaced :: String -> [String] -> String
spaced (c : cs) others = c : spaced cs others
spaced [] [] = []
spaced [] (next : others) = ' ' : spaced next others
