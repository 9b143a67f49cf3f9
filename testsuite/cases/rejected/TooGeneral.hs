module TooGeneral where

convert :: a -> b
convert x = x -- error: type/mismatch
