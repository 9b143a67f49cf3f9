module InfiniteList where

nest x = x : x -- error: type/mismatch
