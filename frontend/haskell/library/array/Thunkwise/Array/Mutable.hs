{-# LANGUAGE BangPatterns, FlexibleInstances, MultiParamTypeClasses, RankNTypes #-}

-- | The overloaded interface to mutable arrays, and its instances in 'ST' and 'IO'.
module Thunkwise.Array.Mutable where

import qualified Control.Monad.ST.Lazy as Lazy
import Data.Ix (Ix (..))
import Thunkwise.Array.Boxed (Array (..), allocate, readCell, safeIndex, safeRangeSize, writeCell)
import qualified Thunkwise.Array.Boxed as Boxed
import Thunkwise.Array.Immutable (IArray (..), UArray (..), Unboxed (..), elems, listArray)
import Thunkwise.Base (IO (..))
import Thunkwise.Prim (Box (..), arrayLength, arraySame)
import Thunkwise.ST (ST (..), runST)

newtype STArray s i e = STArray (Array i e)

newtype STUArray s i e = STUArray (Array i e)

newtype IOArray i e = IOArray (Array i e)

newtype IOUArray i e = IOUArray (Array i e)

class Monad m => MArray a e m where
  getBounds :: Ix i => a i e -> m (i, i)
  getNumElements :: Ix i => a i e -> m Int
  unsafeRead :: Ix i => a i e -> Int -> m e
  unsafeWrite :: Ix i => a i e -> Int -> e -> m ()

  newArray :: Ix i => (i, i) -> e -> m (a i e)
  newArray limits x = newListArray limits (repeat x)

  newArray_, unsafeNewArray_ :: Ix i => (i, i) -> m (a i e)
  newArray_ limits = newArray limits (errorWithoutStackTrace "MArray: undefined array element")
  unsafeNewArray_ limits = newArray_ limits

  -- | 'readArray' and 'writeArray' as methods, so that ours can be one action each.
  checkedRead :: Ix i => a i e -> i -> m e
  checkedRead table i = offsetOf table i >>= \at -> unsafeRead table at

  checkedWrite :: Ix i => a i e -> i -> e -> m ()
  checkedWrite table i x = offsetOf table i >>= \at -> unsafeWrite table at x

offsetOf :: (MArray a e m, Ix i) => a i e -> i -> m Int
offsetOf table i = do
  limits <- getBounds table
  n <- getNumElements table
  return $! safeIndex limits n i

readArray :: (MArray a e m, Ix i) => a i e -> i -> m e
readArray table i = checkedRead table i
{-# INLINE readArray #-}

writeArray :: (MArray a e m, Ix i) => a i e -> i -> e -> m ()
writeArray table i x = checkedWrite table i x
{-# INLINE writeArray #-}

newListArray :: (MArray a e m, Ix i) => (i, i) -> [e] -> m (a i e)
newListArray limits items = newArray_ limits >>= \table -> fill table 0 items
  where
    n = safeRangeSize limits
    fill table at remaining
      | at < n, x : rest <- remaining =
          let !next = at + 1 in unsafeWrite table at x >>= \_ -> fill table next rest
      | otherwise = return table

getElems :: (MArray a e m, Ix i) => a i e -> m [e]
getElems table = getNumElements table >>= \n -> collect n []
  where
    collect 0 items = return items
    collect n items = let !at = n - 1 in unsafeRead table at >>= \x -> collect at (x : items)

getAssocs :: (MArray a e m, Ix i) => a i e -> m [(i, e)]
getAssocs table = do
  limits <- getBounds table
  items <- getElems table
  return (zip (range limits) items)

mapArray :: (MArray a x m, MArray a e m, Ix i) => (x -> e) -> a i x -> m (a i e)
mapArray f table = do
  limits <- getBounds table
  items <- getElems table
  newListArray limits (map f items)

mapIndices :: (MArray a e m, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> m (a i e)
mapIndices limits f table =
  mapM (\i -> readArray table (f i)) (range limits) >>= \items -> newListArray limits items

-- | The unsafe versions are allowed to share the cells. These copy, as GHC's do without -O.
freeze, unsafeFreeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
freeze table = do
  limits <- getBounds table
  items <- getElems table
  return $! listArray limits items
unsafeFreeze table = freeze table

thaw, unsafeThaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
thaw table = newListArray (bounds table) (elems table)
unsafeThaw table = thaw table

runSTArray :: (forall s. ST s (STArray s i e)) -> Array i e
runSTArray build = runST (build >>= \(STArray table) -> return table)

runSTUArray :: (forall s. ST s (STUArray s i e)) -> UArray i e
runSTUArray build = runST (build >>= \(STUArray table) -> return (UArray table))

-- What the four instances share

boundsOf :: Array i e -> Box (i, i)
boundsOf (Array limits _) = Box limits

lengthOf :: Array i e -> Box Int
lengthOf (Array _ cells) = let !n = arrayLength cells in Box n

readIndex :: Ix i => Array i e -> i -> () -> Box e
readIndex table i w = let !at = Boxed.offset table i in readCell table at w

writeIndex :: Ix i => Array i e -> i -> e -> () -> Box ()
writeIndex table i x w = let !at = Boxed.offset table i in writeCell table at x w

sameCells :: Array i e -> Array i e -> Bool
sameCells (Array _ these) (Array _ those) = arraySame these those

instance MArray (STArray s) e (ST s) where
  getBounds (STArray table) = ST (\_ -> boundsOf table)
  getNumElements (STArray table) = ST (\_ -> lengthOf table)
  newArray limits x = ST (\w -> case allocate limits x w of Box new -> Box (STArray new))
  {-# INLINE unsafeRead #-}
  unsafeRead (STArray table) at = ST (\w -> readCell table at w)
  {-# INLINE unsafeWrite #-}
  unsafeWrite (STArray table) at x = ST (\w -> writeCell table at x w)
  checkedRead (STArray table) i = ST (\w -> readIndex table i w)
  checkedWrite (STArray table) i x = ST (\w -> writeIndex table i x w)

instance Eq (STArray s i e) where
  STArray a == STArray b = sameCells a b

instance Unboxed e => MArray (STUArray s) e (ST s) where
  getBounds (STUArray table) = ST (\_ -> boundsOf table)
  getNumElements (STUArray table) = ST (\_ -> lengthOf table)
  newArray limits x = ST (\w -> x `seq` case allocate limits x w of Box new -> Box (STUArray new))
  newArray_ limits = newArray limits zero
  {-# INLINE unsafeRead #-}
  unsafeRead (STUArray table) at = ST (\w -> readCell table at w)
  {-# INLINE unsafeWrite #-}
  unsafeWrite (STUArray table) at x = ST (\w -> x `seq` writeCell table at x w)
  checkedRead (STUArray table) i = ST (\w -> readIndex table i w)
  checkedWrite (STUArray table) i x = ST (\w -> x `seq` writeIndex table i x w)

instance Eq (STUArray s i e) where
  STUArray a == STUArray b = sameCells a b

instance MArray IOArray e IO where
  getBounds (IOArray table) = IO (\_ -> boundsOf table)
  getNumElements (IOArray table) = IO (\_ -> lengthOf table)
  newArray limits x = IO (\w -> case allocate limits x w of Box new -> Box (IOArray new))
  {-# INLINE unsafeRead #-}
  unsafeRead (IOArray table) at = IO (\w -> readCell table at w)
  {-# INLINE unsafeWrite #-}
  unsafeWrite (IOArray table) at x = IO (\w -> writeCell table at x w)
  checkedRead (IOArray table) i = IO (\w -> readIndex table i w)
  checkedWrite (IOArray table) i x = IO (\w -> writeIndex table i x w)

instance Eq (IOArray i e) where
  IOArray a == IOArray b = sameCells a b

instance Unboxed e => MArray IOUArray e IO where
  getBounds (IOUArray table) = IO (\_ -> boundsOf table)
  getNumElements (IOUArray table) = IO (\_ -> lengthOf table)
  newArray limits x = IO (\w -> x `seq` case allocate limits x w of Box new -> Box (IOUArray new))
  newArray_ limits = newArray limits zero
  {-# INLINE unsafeRead #-}
  unsafeRead (IOUArray table) at = IO (\w -> readCell table at w)
  {-# INLINE unsafeWrite #-}
  unsafeWrite (IOUArray table) at x = IO (\w -> x `seq` writeCell table at x w)
  checkedRead (IOUArray table) i = IO (\w -> readIndex table i w)
  checkedWrite (IOUArray table) i x = IO (\w -> x `seq` writeIndex table i x w)

instance Eq (IOUArray i e) where
  IOUArray a == IOUArray b = sameCells a b

instance MArray (STArray s) e (Lazy.ST s) where
  getBounds table = Lazy.strictToLazyST (getBounds table)
  getNumElements table = Lazy.strictToLazyST (getNumElements table)
  newArray limits x = Lazy.strictToLazyST (newArray limits x)
  unsafeRead table at = Lazy.strictToLazyST (unsafeRead table at)
  unsafeWrite table at x = Lazy.strictToLazyST (unsafeWrite table at x)
