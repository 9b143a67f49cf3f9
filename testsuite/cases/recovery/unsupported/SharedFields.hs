{-# LANGUAGE DuplicateRecordFields #-}
module SharedFields where

data Person = Person {name :: String}
data Pet = Pet {name :: String}

called :: Pet -> String
called pet = name (pet :: Pet) -- error: unsupported/feature

sound :: Int -> Int
sound n = n + 1 -- thunkwise: expect n once
