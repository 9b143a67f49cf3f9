module FailureNeedsMonadFail where

firstOf :: Monad m => m [a] -> m a
firstOf action = do
  x : _ <- action -- error: type/missing-instance
  return x
