module GeneratorNotList where

squares :: [Int]
squares =
  [ x * x
  | x <- Just 3 -- error: type/mismatch
  ]
