{-# LANGUAGE ExistentialQuantification #-}
module DerivingExistential where

data Shown = forall a. Show a => Shown a deriving (Eq) -- error: type/declaration
