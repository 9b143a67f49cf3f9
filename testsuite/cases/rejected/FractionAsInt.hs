module FractionAsInt where

half :: Int
half = 0.5 -- error: type/missing-instance
