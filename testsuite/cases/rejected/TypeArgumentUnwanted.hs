{-# LANGUAGE TypeApplications #-}
module TypeArgumentUnwanted where

flag :: Bool
flag = not @Int True -- error: type/mismatch
