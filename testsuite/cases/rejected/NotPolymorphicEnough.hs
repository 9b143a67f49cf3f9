{-# LANGUAGE RankNTypes #-}
module NotPolymorphicEnough where

both :: (forall a. a -> a) -> (Int, Bool)
both f = (f 1, f True)

pair :: (Int, Bool)
pair = both not -- error: type/mismatch
