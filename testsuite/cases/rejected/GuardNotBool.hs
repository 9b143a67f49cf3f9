module GuardNotBool where

sign :: Int -> Int
sign n
  | n > 0 = 1
  | n = 0 -- error: type/mismatch
