module DerivingFunction where

data Action = Action (Int -> Int)
  deriving Eq -- error: type/missing-instance
