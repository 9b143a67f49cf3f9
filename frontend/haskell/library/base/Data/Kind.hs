-- | Names for kind signatures.
module Data.Kind (Type, Constraint, FUN) where

data Type

data Constraint

-- | There are no linear types, so the multiplicity says nothing.
type FUN multiplicity = (->)
