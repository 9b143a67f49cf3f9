{-# LANGUAGE BangPatterns #-}

-- | Mutable cells in the strict 'ST' monad.
module Data.STRef (STRef, newSTRef, readSTRef, writeSTRef, modifySTRef, modifySTRef') where

import Thunkwise.Prim (Box (..), Ref, refNew, refRead, refSame, refWrite)
import Thunkwise.ST (ST (..))

newtype STRef s a = STRef (Ref a)

instance Eq (STRef s a) where
  STRef a == STRef b = refSame a b

newSTRef :: a -> ST s (STRef s a)
newSTRef x = ST (\world -> case refNew x world of Box cell -> Box (STRef cell))

{-# INLINE readSTRef #-}
readSTRef :: STRef s a -> ST s a
readSTRef (STRef cell) = ST (\world -> refRead cell world)

{-# INLINE writeSTRef #-}
writeSTRef :: STRef s a -> a -> ST s ()
writeSTRef (STRef cell) x = ST (\world -> refWrite cell x world)

modifySTRef :: STRef s a -> (a -> a) -> ST s ()
modifySTRef (STRef cell) f = ST (\world -> case refRead cell world of Box x -> refWrite cell (f x) world)

modifySTRef' :: STRef s a -> (a -> a) -> ST s ()
modifySTRef' (STRef cell) f = ST (\world -> case refRead cell world of Box x -> let !y = f x in refWrite cell y world)
