module DefaultNotNumeric where

default (Bool) -- error: type/missing-instance
