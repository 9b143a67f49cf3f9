{-# LANGUAGE ExistentialQuantification #-}
module ExistentialEscapes where

data Some = forall a. Some a

open (Some x) = x -- error: type/mismatch
