{-# LANGUAGE BangPatterns, FlexibleContexts, FlexibleInstances, FunctionalDependencies #-}
{-# LANGUAGE NoMonomorphismRestriction, PatternSynonyms, ScopedTypeVariables #-}

import Data.Proxy
import Data.Typeable

class Container c e | c -> e where items :: c -> [e]
class Container c e => Counted c e where count :: c -> Int

instance Container [a] a where items = id
instance Counted [a] a where count = length

-- The superclass needs more of the parameter than the fields do.
data Label a = Label a deriving (Ord)

instance (Eq a, Show a) => Eq (Label a) where Label a == Label b = show a == show b

pattern Only a = [a]

(zero, one) = (0, 1)

twice :: Counted c e => c -> Int
twice c = count c + length (items c)

listOf :: forall a. Typeable a => a -> String
listOf _ = show (typeRep (Proxy :: Proxy [a]))

main = do
  print (twice "abc", listOf True, Label 1 < Label 2)
  print (zero :: Int, zero :: Double, [one + 1.5 | Only _ <- [Only 'x', []]])
  let !same = id
  print (same 1, same True)
