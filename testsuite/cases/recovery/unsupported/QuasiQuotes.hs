{-# LANGUAGE QuasiQuotes #-}
module QuasiQuotes where

text :: String
text = [raw|not "Haskell ( -- error: unsupported/feature
at all|]

other :: String
other = [raw| {- |]

sound :: Int -> Int
sound n = n + 1 -- thunkwise: expect n once
