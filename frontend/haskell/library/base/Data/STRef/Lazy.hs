-- | Mutable cells in the lazy 'ST' monad.
module Data.STRef.Lazy (Strict.STRef, newSTRef, readSTRef, writeSTRef, modifySTRef) where

import Control.Monad.ST.Lazy (ST, strictToLazyST)
import qualified Data.STRef as Strict

newSTRef :: a -> ST s (Strict.STRef s a)
newSTRef x = strictToLazyST (Strict.newSTRef x)

readSTRef :: Strict.STRef s a -> ST s a
readSTRef cell = strictToLazyST (Strict.readSTRef cell)

writeSTRef :: Strict.STRef s a -> a -> ST s ()
writeSTRef cell x = strictToLazyST (Strict.writeSTRef cell x)

modifySTRef :: Strict.STRef s a -> (a -> a) -> ST s ()
modifySTRef cell f = strictToLazyST (Strict.modifySTRef cell f)
