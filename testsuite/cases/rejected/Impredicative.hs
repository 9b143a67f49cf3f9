{-# LANGUAGE RankNTypes #-}
module Impredicative where

both :: (forall a. a -> a) -> (Int, Bool)
both f = (f 1, f True)

pairs = map both [] -- error: type/mismatch
