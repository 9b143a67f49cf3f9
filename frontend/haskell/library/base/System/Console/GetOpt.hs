{-# LANGUAGE DeriveFunctor #-}

-- | Command-line options in the GNU style.
module System.Console.GetOpt (getOpt, getOpt', usageInfo, ArgOrder (..), OptDescr (..), ArgDescr (..)) where

import Data.List (intercalate, isPrefixOf)

data ArgOrder a = RequireOrder | Permute | ReturnInOrder (String -> a)
  deriving (Functor)

-- | An option's letters, long names, argument and explanation.
data OptDescr a = Option [Char] [String] (ArgDescr a) String
  deriving (Functor)

data ArgDescr a = NoArg a | ReqArg (String -> a) String | OptArg (Maybe String -> a) String
  deriving (Functor)

usageInfo :: String -> [OptDescr a] -> String
usageInfo header options = unlines (header : map line rows)
  where
    rows = concatMap optionRows options
    line (short, long, help) = "  " ++ padded [s | (s, _, _) <- rows] short ++ padded [l | (_, l, _) <- rows] long ++ help
    padded column cell = take (maximum (map length column) + 2) (cell ++ repeat ' ')

optionRows :: OptDescr a -> [(String, String, String)]
optionRows (Option letters names argument help) = case lines help of
  [] -> [(short, long, [])]
  first : others -> (short, long, first) : [([], [], more) | more <- others]
  where
    short = intercalate ", " ['-' : letter : suffix " " "" | letter <- letters]
    long = intercalate ", " ["--" ++ name ++ suffix "=" "=" | name <- names]
    suffix required optional = case argument of
      NoArg _ -> []
      ReqArg _ name -> required ++ name
      OptArg _ name -> "[" ++ optional ++ name ++ "]"

-- | The options, the other arguments and the errors.
getOpt :: ArgOrder a -> [OptDescr a] -> [String] -> ([a], [String], [String])
getOpt order options arguments = (found, plain, errors ++ ["unrecognized option `" ++ text ++ "'\n" | text <- unknown])
  where (found, plain, unknown, errors) = getOpt' order options arguments

-- | As 'getOpt', with the unknown options apart from the errors.
getOpt' :: ArgOrder a -> [OptDescr a] -> [String] -> ([a], [String], [String], [String])
getOpt' order options arguments =
  ([x | Found x <- items], [s | Plain s <- items], [s | Unknown s <- items], [s | Fault s <- items])
  where items = classify order options arguments

data Item a = Found a | Plain String | Unknown String | Fault String

classify :: ArgOrder a -> [OptDescr a] -> [String] -> [Item a]
classify _ _ [] = []
classify order options (argument : others) = case argument of
  "--" -> map plain others
  '-' : '-' : text -> continue (longOption options text others)
  '-' : letter : text -> continue (shortOption options letter text others)
  _ | RequireOrder <- order -> map Plain (argument : others)
    | otherwise -> continue (plain argument, others)
  where
    continue (item, rest) = item : classify order options rest
    plain text = case order of
      ReturnInOrder wrap -> Found (wrap text)
      _ -> Plain text

-- | A name may be cut short if only one option starts so.
longOption :: [OptDescr a] -> String -> [String] -> (Item a, [String])
longOption options text others = case if null exact then named (name `isPrefixOf`) else exact of
  [] -> (Unknown ("--" ++ text), others)
  [Option _ _ argument _] -> case (argument, value) of
    (NoArg x, []) -> (Found x, others)
    (NoArg _, _) -> (Fault ("option `--" ++ name ++ "' doesn't allow an argument\n"), others)
    (ReqArg make label, []) -> following ("--" ++ name) make label others
    (ReqArg make _, _ : given) -> (Found (make given), others)
    (OptArg make _, []) -> (Found (make Nothing), others)
    (OptArg make _, _ : given) -> (Found (make (Just given)), others)
  candidates -> (ambiguous ("--" ++ name) candidates, others)
  where
    (name, value) = break (== '=') text
    exact = named (== name)
    named matches = [option | option@(Option _ names _ _) <- options, any matches names]

shortOption :: [OptDescr a] -> Char -> String -> [String] -> (Item a, [String])
shortOption options letter text others = case [o | o@(Option letters _ _ _) <- options, letter `elem` letters] of
  [] -> (Unknown ['-', letter], withMoreLetters)
  [Option _ _ argument _] -> case argument of
    NoArg x -> (Found x, withMoreLetters)
    ReqArg make label -> following ['-', letter] make label ([text | not (null text)] ++ others)
    OptArg make _ -> (Found (make (if null text then Nothing else Just text)), others)
  candidates -> (ambiguous ['-', letter] candidates, others)
  where withMoreLetters = ['-' : text | not (null text)] ++ others

following :: String -> (String -> a) -> String -> [String] -> (Item a, [String])
following option _ label [] = (Fault ("option `" ++ option ++ "' requires an argument " ++ label ++ "\n"), [])
following _ make _ (value : others) = (Found (make value), others)

ambiguous :: String -> [OptDescr a] -> Item a
ambiguous option candidates = Fault (usageInfo ("option `" ++ option ++ "' is ambiguous; could be one of:") candidates)
