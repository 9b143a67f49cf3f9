module PartialSynonym where

type Pair a = (a, a)

data Wrap f = Wrap (f Int)

wrapped :: Wrap Pair -- error: type/kind
wrapped = undefined
