module LambdaBoundIsMonomorphic where

both f =
  ( f 'a'
  , f True -- error: type/mismatch
  )
