module ComparingFunctions where

same :: Bool
same = not == not -- error: type/missing-instance
