{-# LANGUAGE ExistentialQuantification #-}
module ExistentialSelector where

data Some = forall a. Some {content :: a}

size :: Some -> Int
size some = content some `seq` 1 -- error: type/record
