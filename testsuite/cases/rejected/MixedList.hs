module MixedList where

things =
  [ 'a'
  , True -- error: type/mismatch
  ]
