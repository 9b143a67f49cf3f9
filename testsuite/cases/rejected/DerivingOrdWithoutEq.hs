module DerivingOrdWithoutEq where

data Rank = Low | High
  deriving Ord -- error: type/missing-instance
