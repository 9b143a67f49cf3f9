module UnappliedType where

nothing :: Maybe -- error: type/kind
nothing = undefined
