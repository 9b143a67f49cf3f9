module MissingLocalContext where

render :: Int -> String
render n = shown n
  where
    shown :: b -> String
    shown y = show y -- error: type/missing-instance
