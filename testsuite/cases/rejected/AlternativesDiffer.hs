module AlternativesDiffer where

describe :: Maybe Int -> String
describe m = case m of
  Nothing -> "none"
  [] -> "empty" -- error: type/mismatch
