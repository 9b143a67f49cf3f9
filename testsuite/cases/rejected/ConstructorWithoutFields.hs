module ConstructorWithoutFields where

isJust :: Maybe Int -> Bool
isJust Just = True -- error: type/pattern
