module Shared where

shared :: Int
shared = 1 + 2 -- thunkwise: expect shared many
