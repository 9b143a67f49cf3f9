{-# LANGUAGE BangPatterns #-}

-- | The one representation of arrays: bounds over Core's mutable cells. An immutable array is
-- one whose cells are never written after it is built.
module Thunkwise.Array.Boxed where

import Data.Foldable (Foldable (..))
import Data.Ix (Ix (..))
import Thunkwise.Prim
  (Box (..), MutableArray, arrayCopy, arrayLength, arrayNew, arrayRead, arrayWrite)

infixl 9 !, //

data Array i e = Array !(i, i) !(MutableArray e)

-- Cells

undefinedElement :: e
undefinedElement = errorWithoutStackTrace "(Array.!): undefined array element"

-- | A new array with one element everywhere.
allocate :: Ix i => (i, i) -> e -> () -> Box (Array i e)
allocate limits@(!_, !_) x w =
  let !n = safeRangeSize limits
   in case arrayNew n x w of Box cells -> let !table = Array limits cells in Box table

safeRangeSize :: Ix i => (i, i) -> Int
safeRangeSize limits =
  let !n = rangeSize limits in if n < 0 then errorWithoutStackTrace "Negative range size" else n

-- | The offset of an index, checked against the length too, since an 'Ix' instance may be wrong.
safeIndex :: Ix i => (i, i) -> Int -> i -> Int
safeIndex limits n i =
  let !at = index limits i in if at >= 0 && at < n then at else badOffset at n
{-# INLINE safeIndex #-}

badOffset :: Int -> Int -> a
badOffset at n =
  errorWithoutStackTrace
    ("Error in array index; " ++ show at ++ " not in range [0.." ++ show n ++ ")")

offset :: Ix i => Array i e -> i -> Int
offset (Array limits cells) i = let !n = arrayLength cells in safeIndex limits n i
{-# INLINE offset #-}

numElements :: Array i e -> Int
numElements (Array _ cells) = arrayLength cells
{-# INLINE numElements #-}

readCell :: Array i e -> Int -> () -> Box e
readCell (Array _ cells) at w = arrayRead cells at w
{-# INLINE readCell #-}

writeCell :: Array i e -> Int -> e -> () -> Box ()
writeCell (Array _ cells) at x w = arrayWrite cells at x w
{-# INLINE writeCell #-}

unsafeAt :: Array i e -> Int -> e
unsafeAt table at = case readCell table at () of Box x -> x
{-# INLINE unsafeAt #-}

copy :: Array i e -> () -> Box (Array i e)
copy (Array limits cells) w = case arrayCopy cells w of
  Box fresh -> let !table = Array limits fresh in Box table

-- | Stores entries in an array that nothing else holds yet.
storeAll :: Ix i => Array i e -> [(i, e)] -> () -> Array i e
storeAll table [] _ = table
storeAll table ((i, x) : rest) w =
  let !at = offset table i in case writeCell table at x w of Box _ -> storeAll table rest w

-- | Stores elements from an offset on, until they or the cells run out.
storeFrom :: Array i e -> Int -> [e] -> () -> Array i e
storeFrom table at items w
  | at < numElements table, x : rest <- items = case writeCell table at x w of
      Box _ -> let !next = at + 1 in storeFrom table next rest w
  | otherwise = table

accumulateAll :: Ix i => (e -> a -> e) -> Array i e -> [(i, a)] -> () -> Array i e
accumulateAll _ table [] _ = table
accumulateAll f table ((i, x) : rest) w =
  let !at = offset table i
   in case readCell table at w of
        Box old ->
          let !new = f old x
           in case writeCell table at new w of Box _ -> accumulateAll f table rest w

-- The interface of Data.Array

array :: Ix i => (i, i) -> [(i, e)] -> Array i e
array limits entries = case allocate limits undefinedElement () of
  Box table -> storeAll table entries ()

listArray :: Ix i => (i, i) -> [e] -> Array i e
listArray limits items = case allocate limits undefinedElement () of
  Box table -> storeFrom table 0 items ()

accumArray :: Ix i => (e -> a -> e) -> e -> (i, i) -> [(i, a)] -> Array i e
accumArray f initial limits entries = case allocate limits initial () of
  Box table -> accumulateAll f table entries ()

(!) :: Ix i => Array i e -> i -> e
Array limits cells ! i =
  let { !n = arrayLength cells; !at = safeIndex limits n i } in case arrayRead cells at () of Box x -> x

(//) :: Ix i => Array i e -> [(i, e)] -> Array i e
old // entries = case copy old () of Box table -> storeAll table entries ()

accum :: Ix i => (e -> a -> e) -> Array i e -> [(i, a)] -> Array i e
accum f old entries = case copy old () of Box table -> accumulateAll f table entries ()

ixmap :: (Ix i, Ix j) => (i, i) -> (i -> j) -> Array j e -> Array i e
ixmap limits f table = listArray limits [table ! f i | i <- range limits]

bounds :: Array i e -> (i, i)
bounds (Array limits _) = limits

indices :: Ix i => Array i e -> [i]
indices (Array limits _) = range limits

elems :: Array i e -> [e]
elems table = foldr (:) [] table

assocs :: Ix i => Array i e -> [(i, e)]
assocs table = zip (indices table) (elems table)

-- | The same bounds around new elements.
refill :: Array i a -> [b] -> Array i b
refill (Array limits cells) items = case arrayNew (arrayLength cells) undefinedElement () of
  Box fresh -> let !table = Array limits fresh in storeFrom table 0 items ()

showsArray :: (Show i, Show e) => Int -> (i, i) -> [(i, e)] -> ShowS
showsArray precedence limits entries rest =
  showParen (precedence > 9) (\s -> "array " ++ shows limits (' ' : shows entries s)) rest

readsArray :: (Read i, Read e) => ((i, i) -> [(i, e)] -> a) -> Int -> ReadS a
readsArray build precedence input = readParen (precedence > 10) parts input
  where
    parts s =
      [ (build limits entries, rest)
      | ("array", t) <- lex s
      , (limits, u) <- reads t
      , (entries, rest) <- reads u
      ]

instance (Ix i, Eq e) => Eq (Array i e) where
  a == b
    | numElements a == 0 = numElements b == 0
    | otherwise = bounds a == bounds b && elems a == elems b

instance (Ix i, Ord e) => Ord (Array i e) where
  compare a b = compare (assocs a) (assocs b)

instance (Ix i, Show i, Show e) => Show (Array i e) where
  showsPrec precedence table rest = showsArray precedence (bounds table) (assocs table) rest

instance (Ix i, Read i, Read e) => Read (Array i e) where
  readsPrec precedence input = readsArray array precedence input

instance Functor (Array i) where
  fmap f table = refill table (foldr (\x rest -> f x : rest) [] table)

instance Foldable (Array i) where
  foldr f z (Array _ cells) = go 0
    where
      go at
        | at >= arrayLength cells = z
        | otherwise = case arrayRead cells at () of Box x -> let !next = at + 1 in f x (go next)
  foldl' f z (Array _ cells) = go z 0
    where
      go !acc at
        | at >= arrayLength cells = acc
        | otherwise = case arrayRead cells at () of
            Box x -> let !acc' = f acc x; !next = at + 1 in go acc' next
  length table = numElements table
  null table = numElements table == 0

instance Ix i => Traversable (Array i) where
  traverse f table = fmap (refill table) (traverse f (elems table))
