module Chicken where

import Egg -- error: module/cycle

chicken :: Int
chicken = shell + shell
