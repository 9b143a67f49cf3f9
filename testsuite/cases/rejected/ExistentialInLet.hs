{-# LANGUAGE ExistentialQuantification #-}
module ExistentialInLet where

data Some = forall a. Show a => Some a

shown :: Some -> String
shown ~(Some x) = "" -- error: type/pattern
