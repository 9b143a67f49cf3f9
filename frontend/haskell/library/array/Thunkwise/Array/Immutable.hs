{-# LANGUAGE BangPatterns, FlexibleContexts, FlexibleInstances, MultiParamTypeClasses #-}
{-# LANGUAGE UndecidableInstances #-}

-- | The overloaded interface to immutable arrays.
module Thunkwise.Array.Immutable where

import Data.Int (Int16, Int32, Int64, Int8)
import Data.Ix (Ix (..))
import Data.Word (Word16, Word32, Word64, Word8)
import Thunkwise.Array.Boxed (Array, safeIndex)
import qualified Thunkwise.Array.Boxed as Boxed
import Thunkwise.Prim (Box (..))

infixl 9 !, //

-- | An "unboxed" array is a boxed one whose elements are evaluated when they are stored.
newtype UArray i e = UArray (Array i e)

-- | The element types of unboxed arrays.
class Unboxed e where
  -- | What an element is until it is written.
  zero :: e

class IArray a e where
  bounds :: Ix i => a i e -> (i, i)
  numElements :: Ix i => a i e -> Int
  unsafeArray :: Ix i => (i, i) -> [(Int, e)] -> a i e
  unsafeAt :: Ix i => a i e -> Int -> e

  unsafeReplace :: Ix i => a i e -> [(Int, e)] -> a i e
  unsafeReplace table entries = unsafeArray (bounds table) (zip [0 ..] (elems table) ++ entries)

  unsafeAccum :: Ix i => (e -> x -> e) -> a i e -> [(Int, x)] -> a i e
  unsafeAccum f table entries = listArray (bounds table) (Boxed.elems (Boxed.accum f flat entries))
    where
      flat = Boxed.listArray (0, numElements table - 1) (elems table)

  unsafeAccumArray :: Ix i => (e -> x -> e) -> e -> (i, i) -> [(Int, x)] -> a i e
  unsafeAccumArray f initial limits entries =
    listArray limits (Boxed.elems (Boxed.accumArray f initial (0, rangeSize limits - 1) entries))

instance IArray Array e where
  bounds table = Boxed.bounds table
  numElements table = Boxed.numElements table
  unsafeArray limits entries = storeAt (Boxed.allocate limits Boxed.undefinedElement ()) entries
  unsafeAt table at = Boxed.unsafeAt table at
  unsafeReplace table entries = storeAt (Boxed.copy table ()) entries

instance Unboxed e => IArray UArray e where
  bounds (UArray table) = Boxed.bounds table
  numElements (UArray table) = Boxed.numElements table
  unsafeArray limits entries = UArray (storeEvaluatedAt (Boxed.allocate limits zero ()) entries)
  unsafeAt (UArray table) at = Boxed.unsafeAt table at
  unsafeReplace (UArray table) entries = UArray (storeEvaluatedAt (Boxed.copy table ()) entries)

storeAt, storeEvaluatedAt :: Box (Array i e) -> [(Int, e)] -> Array i e
storeAt (Box table) entries = go entries
  where
    go [] = table
    go ((at, x) : rest) = case Boxed.writeCell table at x () of Box _ -> go rest
storeEvaluatedAt (Box table) entries = go entries
  where
    go [] = table
    go ((at, !x) : rest) = case Boxed.writeCell table at x () of Box _ -> go rest

-- | Entries by offset in place of index.
byOffset :: Ix i => (i, i) -> [(i, e)] -> [(Int, e)]
byOffset limits entries = [(at, x) | (i, x) <- entries, let !at = safeIndex limits n i]
  where
    !n = Boxed.safeRangeSize limits

array :: (IArray a e, Ix i) => (i, i) -> [(i, e)] -> a i e
array limits entries = unsafeArray limits (byOffset limits entries)

listArray :: (IArray a e, Ix i) => (i, i) -> [e] -> a i e
listArray limits items = unsafeArray limits (zip [0 .. Boxed.safeRangeSize limits - 1] items)

accumArray :: (IArray a e, Ix i) => (e -> x -> e) -> e -> (i, i) -> [(i, x)] -> a i e
accumArray f initial limits entries = unsafeAccumArray f initial limits (byOffset limits entries)

(!) :: (IArray a e, Ix i) => a i e -> i -> e
table ! i =
  let !limits = bounds table; !n = numElements table; !at = safeIndex limits n i
   in unsafeAt table at

(//) :: (IArray a e, Ix i) => a i e -> [(i, e)] -> a i e
table // entries = unsafeReplace table (byOffset (bounds table) entries)

accum :: (IArray a e, Ix i) => (e -> x -> e) -> a i e -> [(i, x)] -> a i e
accum f table entries = unsafeAccum f table (byOffset (bounds table) entries)

amap :: (IArray a x, IArray a e, Ix i) => (x -> e) -> a i x -> a i e
amap f table = listArray (bounds table) (map f (elems table))

ixmap :: (IArray a e, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> a i e
ixmap limits f table = listArray limits [table ! f i | i <- range limits]

indices :: (IArray a e, Ix i) => a i e -> [i]
indices table = range (bounds table)

elems :: (IArray a e, Ix i) => a i e -> [e]
elems table = [unsafeAt table at | at <- [0 .. numElements table - 1]]

assocs :: (IArray a e, Ix i) => a i e -> [(i, e)]
assocs table = zip (indices table) (elems table)

instance (Ix i, Eq e) => Eq (UArray i e) where
  UArray a == UArray b = a == b

instance (Ix i, Ord e) => Ord (UArray i e) where
  compare (UArray a) (UArray b) = compare a b

instance (Ix i, Show i, Show e) => Show (UArray i e) where
  showsPrec precedence (UArray table) rest = showsPrec precedence table rest

instance (Ix i, Read i, Read e, IArray UArray e) => Read (UArray i e) where
  readsPrec precedence input = Boxed.readsArray array precedence input

instance Unboxed Bool where zero = False
instance Unboxed Char where zero = '\0'
instance Unboxed Int where zero = 0
instance Unboxed Int8 where zero = 0
instance Unboxed Int16 where zero = 0
instance Unboxed Int32 where zero = 0
instance Unboxed Int64 where zero = 0
instance Unboxed Word where zero = 0
instance Unboxed Word8 where zero = 0
instance Unboxed Word16 where zero = 0
instance Unboxed Word32 where zero = 0
instance Unboxed Word64 where zero = 0
instance Unboxed Float where zero = 0
instance Unboxed Double where zero = 0
