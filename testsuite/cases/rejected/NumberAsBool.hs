module NumberAsBool where

flag :: Bool
flag = 1 -- error: type/missing-instance
