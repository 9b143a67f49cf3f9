module ClassAsType where

shown :: Show -> String -- error: type/kind
shown _ = ""
