-- | Weak pointers. The collector never clears one.
module System.Mem.Weak (module Thunkwise.Weak) where

import Thunkwise.Weak
