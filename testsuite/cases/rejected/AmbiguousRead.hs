module AmbiguousRead where

echo :: String -> String
echo text = show (read text) -- error: type/ambiguous
