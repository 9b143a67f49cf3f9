{-# LANGUAGE DataKinds, GADTs, KindSignatures #-}
module DataKinds where

data Nat = Zero | Next Nat

data Vector (n :: Nat) a where
  Nil :: Vector Zero a -- error: unsupported/feature
  Cons :: a -> Vector n a -> Vector (Next n) a

first :: Vector ('Next n) a -> a
first (Cons x _) = x

single :: Vector (Next Zero) Int
single = Cons 1 Nil

sound :: Int -> Int
sound n = n + 1 -- thunkwise: expect n once
