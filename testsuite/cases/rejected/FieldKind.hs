module FieldKind where

data Holder = Holder Maybe -- error: type/kind
