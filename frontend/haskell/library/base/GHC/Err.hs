-- | GHC's home of the functions that stop a program.
module GHC.Err (module Exported) where

import Thunkwise.Exception as Exported (error, errorWithoutStackTrace, undefined)
