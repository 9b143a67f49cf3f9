module Operators where

infixr 5 +++
x : xs +++ ys = x : (xs +++ ys) -- error: syntax/fixity

infixr 4 <+>
x : xs <+> y : ys = xs ++ ys

section = (1 + 2 *) -- error: syntax/fixity

negative = 2 * - 1 -- error: syntax/fixity

sound :: Int -> Int
sound n = n + 1 -- thunkwise: expect n once
