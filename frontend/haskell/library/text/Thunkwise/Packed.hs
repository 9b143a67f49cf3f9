{-# LANGUAGE BangPatterns #-}

-- | Strict strings in arrays: what "Data.Text" and "Data.ByteString" share. Taking a part of one
-- shares its array.
module Thunkwise.Packed where

import qualified Data.List as List
import Prelude (Bool (..), Char, Eq (..), Int, Maybe (..), Num (..), Ord (..), String, not, otherwise, (&&), (||))
import qualified Prelude
import Thunkwise.Prim (Box (..), MutableArray, arrayNew, arrayRead, arrayWrite)

-- | Cells that hold evaluated characters and are never written again, a start and a length.
data Slice = Slice !(MutableArray Char) !Int !Int

class Packed t where
  wrap :: Slice -> t
  slice :: t -> Slice

  -- | Stores each character as the type can.
  pack :: String -> t

sliceOf :: (Char -> Char) -> String -> Slice
sliceOf stored string = case arrayNew size '\0' () of Box cells -> fill cells 0 string
  where
    !size = List.length string
    fill cells !_ [] = Slice cells 0 size
    fill cells at (c : cs) =
      let { !kept = stored c; !next = at + 1 } in case arrayWrite cells at kept () of Box _ -> fill cells next cs

length :: Packed t => t -> Int
length t = case slice t of Slice _ _ size -> size

null :: Packed t => t -> Bool
null t = length t == 0

-- | The position is not checked.
charAt :: Packed t => t -> Int -> Char
charAt t at = case slice t of Slice cells start _ -> case arrayRead cells (start + at) () of Box c -> c

-- | From one position up to another, neither of them checked.
between :: Packed t => Int -> Int -> t -> t
between !from !to t = case slice t of Slice cells start _ -> wrap (Slice cells (start + from) (to - from))

unpack :: Packed t => t -> String
unpack !t = from 0
  where from !at = if at >= length t then [] else let { !c = charAt t at; !next = at + 1 } in c : from next

-- | Applies a function on lists.
via :: Packed t => (String -> String) -> t -> t
via f t = pack (f (unpack t))

-- | Fails with the message if there is no character.
inhabited :: Packed t => String -> t -> t
inhabited message !t = if null t then Prelude.error message else t

concat :: Packed t => [t] -> t
concat parts = case List.filter (\part -> not (null part)) parts of
  [only] -> only
  others -> pack (List.concatMap unpack others)

intercalate :: Packed t => t -> [t] -> t
intercalate separator parts = concat (List.intersperse separator parts)

transpose :: Packed t => [t] -> [t]
transpose rows = List.map pack (List.transpose (List.map unpack rows))

-- | Stops after so many characters, and gives the seed for the next if there may be one.
unfoldrN :: Packed t => Int -> (s -> Maybe (Char, s)) -> s -> (t, Maybe s)
unfoldrN limit step start = go limit [] start
  where
    go !left seen seed
      | left <= 0 = (pack (List.reverse seen), Just seed)
      | Just (c, next) <- step seed = go (left - 1) (c : seen) next
      | otherwise = (pack (List.reverse seen), Nothing)

-- Parts

uncons :: Packed t => t -> Maybe (Char, t)
uncons !t = if null t then Nothing else let { !c = charAt t 0; !rest = between 1 (length t) t } in Just (c, rest)

unsnoc :: Packed t => t -> Maybe (t, Char)
unsnoc !t = if null t then Nothing else let !at = length t - 1 in Just (between 0 at t, charAt t at)

take, drop, takeEnd, dropEnd :: Packed t => Int -> t -> t
take n !t = between 0 (max 0 (min n (length t))) t
drop n !t = between (max 0 (min n (length t))) (length t) t
takeEnd n !t = drop (length t - max 0 n) t
dropEnd n !t = take (length t - max 0 n) t

splitAt :: Packed t => Int -> t -> (t, t)
splitAt !n !t = let { !front = take n t; !back = drop n t } in (front, back)

-- | The length of the longest start that passes the test, and where the longest such end begins.
startPassing, endPassing :: Packed t => (Char -> Bool) -> t -> Int
startPassing test !t = from 0
  where from !at = if at < length t && (let !c = charAt t at in test c) then let !next = at + 1 in from next else at
endPassing test !t = before (length t)
  where before !at = let !last = at - 1 in if at > 0 && (let !c = charAt t last in test c) then before last else at

takeWhile, dropWhile, takeWhileEnd, dropWhileEnd :: Packed t => (Char -> Bool) -> t -> t
takeWhile test !t = between 0 (startPassing test t) t
dropWhile test !t = between (startPassing test t) (length t) t
takeWhileEnd test !t = between (endPassing test t) (length t) t
dropWhileEnd test !t = between 0 (endPassing test t) t

span, break, partition :: Packed t => (Char -> Bool) -> t -> (t, t)
span test !t = splitAt (startPassing test t) t
break test t = span (\c -> not (test c)) t
partition test !t = (via (List.filter test) t, via (List.filter (\c -> not (test c))) t)

inits, tails, lines :: Packed t => t -> [t]
inits t = [take n t | n <- [0 .. length t]]
tails t = [drop n t | n <- [0 .. length t]]
lines !t = if null t then [] else case break (== '\n') t of (line, rest) -> line : lines (drop 1 rest)

-- | The parts between the characters that pass the test, the empty ones too.
split :: Packed t => (Char -> Bool) -> t -> [t]
split test t = case break test t of (part, rest) -> part : if null rest then [] else split test (drop 1 rest)

wordsBy :: Packed t => (Char -> Bool) -> t -> [t]
wordsBy isSpace t = List.filter (\word -> not (null word)) (split isSpace t)

groupBy :: Packed t => (Char -> Char -> Bool) -> t -> [t]
groupBy same !t = case uncons t of
  Nothing -> []
  Just (c, rest) -> case splitAt (1 + startPassing (same c) rest) t of (run, others) -> run : groupBy same others

-- Searching

-- | Whether the first string is in the second at a position.
isAt :: Packed t => t -> t -> Int -> Bool
isAt !part !whole !start = start >= 0 && start + length part <= length whole && from 0
  where from !at = at >= length part || charAt part at == charAt whole (start + at) && from (at + 1)

equal, isPrefixOf, isSuffixOf, isInfixOf :: Packed t => t -> t -> Bool
equal !s !t = length s == length t && isAt s t 0
isPrefixOf part whole = isAt part whole 0
isSuffixOf part whole = isAt part whole (length whole - length part)
isInfixOf part whole = List.any (isAt part whole) [0 .. length whole - length part]

stripPrefix, stripSuffix :: Packed t => t -> t -> Maybe t
stripPrefix part whole = if isPrefixOf part whole then Just (drop (length part) whole) else Nothing
stripSuffix part whole = if isSuffixOf part whole then Just (dropEnd (length part) whole) else Nothing

-- | Where the first string starts in the second, without overlaps.
occurrences :: Packed t => t -> t -> [Int]
occurrences !part !whole = from 0
  where
    from !at
      | at > length whole - length part = []
      | isAt part whole at = at : from (at + max 1 (length part))
      | otherwise = let !next = at + 1 in from next

breakOn :: Packed t => t -> t -> (t, t)
breakOn part whole = case occurrences part whole of
  [] -> splitAt (length whole) whole
  at : _ -> splitAt at whole

findIndexEnd :: Packed t => (Char -> Bool) -> t -> Maybe Int
findIndexEnd test t = case endPassing (\c -> not (test c)) t of
  0 -> Nothing
  after -> Just (after - 1)
