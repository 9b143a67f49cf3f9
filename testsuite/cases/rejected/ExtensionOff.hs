module ExtensionOff where

isZero :: Int -> Bool
isZero = \case { 0 -> True; _ -> False } -- error: syntax/extension
