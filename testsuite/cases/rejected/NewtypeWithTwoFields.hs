module NewtypeWithTwoFields where

newtype Pair = Pair Int Int -- error: syntax/newtype
