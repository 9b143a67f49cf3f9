module Egg where

import Chicken

egg :: Int
egg = chicken

shell :: Int
shell = 1 + 2 -- thunkwise: expect shell many
