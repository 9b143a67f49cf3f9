module InconsistentKind where

data Twice f = Twice (f Int) f -- error: type/kind
