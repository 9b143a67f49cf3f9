module InstanceKind where

instance Functor Int -- error: type/kind
