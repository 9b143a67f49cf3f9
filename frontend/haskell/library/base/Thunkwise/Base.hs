{-# LANGUAGE NoImplicitPrelude #-}

-- | The names that the frontend refers to when it translates syntax, and those that derived code needs.
module Thunkwise.Base
  ( module Thunkwise.Basics, module Thunkwise.Compare, module Thunkwise.Monad, module Thunkwise.Monoid
  , Bool (..), Char, Int, Integer, Float, Double, seq, IO (..)
  , Typeable (..), Proxy (..), error, errorWithoutStackTrace, patternFailure
  ) where

import Thunkwise.Basics
import Thunkwise.Compare
import Thunkwise.Exception
import Thunkwise.IO
import Thunkwise.Monad
import Thunkwise.Monoid
import Thunkwise.Prim
