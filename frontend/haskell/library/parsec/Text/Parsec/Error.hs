-- | What a parser says when it fails.
module Text.Parsec.Error
  ( Message (..), messageString, ParseError, errorPos, errorMessages, errorIsUnknown, showErrorMessages
  , newErrorMessage, newErrorUnknown, addErrorMessage, setErrorPos, setErrorMessage, mergeError
  ) where

import Data.List (intercalate, nub, sort)
import Text.Parsec.Pos

-- | Messages are compared by their kind alone.
data Message = SysUnExpect !String | UnExpect !String | Expect !String | Message !String

instance Enum Message where
  fromEnum message = case message of { SysUnExpect _ -> 0; UnExpect _ -> 1; Expect _ -> 2; Message _ -> 3 }
  toEnum _ = error "toEnum is undefined for Message"

instance Eq Message where
  a == b = fromEnum a == fromEnum b

instance Ord Message where
  compare a b = compare (fromEnum a) (fromEnum b)

messageString :: Message -> String
messageString message = case message of { SysUnExpect s -> s; UnExpect s -> s; Expect s -> s; Message s -> s }

data ParseError = ParseError {errorPos :: !SourcePos, unsorted :: [Message]}

instance Eq ParseError where
  a == b = errorPos a == errorPos b && map messageString (errorMessages a) == map messageString (errorMessages b)

instance Show ParseError where
  show e =
    shows (errorPos e) ":"
      ++ showErrorMessages "or" "unknown parse error" "expecting" "unexpected" "end of input" (errorMessages e)

errorMessages :: ParseError -> [Message]
errorMessages e = sort (unsorted e)

errorIsUnknown :: ParseError -> Bool
errorIsUnknown e = null (unsorted e)

newErrorUnknown :: SourcePos -> ParseError
newErrorUnknown pos = ParseError pos []

newErrorMessage :: Message -> SourcePos -> ParseError
newErrorMessage message pos = ParseError pos [message]

addErrorMessage, setErrorMessage :: Message -> ParseError -> ParseError
addErrorMessage message (ParseError pos messages) = ParseError pos (message : messages)
setErrorMessage message (ParseError pos messages) = ParseError pos (message : filter (/= message) messages)

setErrorPos :: SourcePos -> ParseError -> ParseError
setErrorPos pos e = e {errorPos = pos}

-- | Prefers an error that says something, and then the one further on.
mergeError :: ParseError -> ParseError -> ParseError
mergeError a b = case compare (rank a) (rank b) of
  GT -> a
  LT -> b
  EQ -> ParseError (errorPos a) (unsorted a ++ unsorted b)
  where rank e = (not (errorIsUnknown e), errorPos e)

showErrorMessages :: String -> String -> String -> String -> String -> [Message] -> String
showErrorMessages _ unknown _ _ _ [] = unknown
showErrorMessages orWord _ expecting unexpected endOfInput messages =
  concatMap ('\n' :) (distinct [found, listed unexpected given, listed expecting [s | Expect s <- messages], other])
  where
    given = [s | UnExpect s <- messages]
    other = listed "" [s | Message s <- messages]
    found = case [s | null given, SysUnExpect s <- messages] of
      [] -> ""
      token : _ -> unexpected ++ " " ++ if null token then endOfInput else token
    distinct = nub . filter (not . null)
    listed start items = case distinct items of
      [] -> ""
      [only] -> unwords ([start | not (null start)] ++ [only])
      several -> unwords ([start | not (null start)] ++ [intercalate ", " (init several), orWord, last several])
