{-# LANGUAGE RankNTypes #-}
module PolymorphicArgument where

size :: Maybe (forall a. a) -> Int -- error: type/declaration
size _ = 1
