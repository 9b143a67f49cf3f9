{-# LANGUAGE DerivingVia #-}
module DerivingVia where

import Data.Monoid (Sum (..))

newtype Score = Score {points :: Int}
  deriving (Semigroup, Monoid) via Sum Int -- error: unsupported/feature
  deriving stock Show

total :: String
total = show (points (Score 1 <> mempty))

sound :: Int -> Int
sound n = n + 1 -- thunkwise: expect n once
