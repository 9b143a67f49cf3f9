module Partly (listed, forgotten) where

listed, forgotten, hidden :: Int
listed = 1
forgotten = 1 + 2 -- thunkwise: expect forgotten many
hidden = 1 + 2 -- thunkwise: expect hidden many
