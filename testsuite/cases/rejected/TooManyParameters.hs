module TooManyParameters where

double :: Int -> Int
double x y = x + y -- error: type/mismatch
