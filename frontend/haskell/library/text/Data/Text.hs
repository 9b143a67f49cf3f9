{-# LANGUAGE BangPatterns #-}

-- | Strict Unicode text.
module Data.Text (Text, module Data.Text) where

import qualified Data.Char as Char
import qualified Data.List as List
import Prelude (Bool, Char, Eq (..), Int, Maybe (..), Num (..), Ord (..), Ordering, String, div, error, fst, otherwise, (++), (.))
import Thunkwise.Packed (via)
import qualified Thunkwise.Packed as Packed
import Thunkwise.Text

infixr 5 `cons`

-- Building

pack :: String -> Text
pack string = Packed.pack string

unpack :: Text -> String
unpack t = Packed.unpack t

empty :: Text
empty = pack []

singleton :: Char -> Text
singleton c = pack [c]

cons :: Char -> Text -> Text
cons c t = via (c :) t

snoc :: Text -> Char -> Text
snoc t c = via (++ [c]) t

append :: Text -> Text -> Text
append s t = concat [s, t]

concat, unlines, unwords :: [Text] -> Text
concat parts = Packed.concat parts
unlines parts = pack (List.unlines (List.map unpack parts))
unwords parts = pack (List.unwords (List.map unpack parts))

intercalate :: Text -> [Text] -> Text
intercalate separator parts = Packed.intercalate separator parts

replicate :: Int -> Text -> Text
replicate n t = concat (List.replicate n t)

unfoldr :: (a -> Maybe (Char, a)) -> a -> Text
unfoldr step seed = pack (List.unfoldr step seed)

unfoldrN :: Int -> (a -> Maybe (Char, a)) -> a -> Text
unfoldrN limit step seed = fst (Packed.unfoldrN limit step seed)

-- Ends and sizes

uncons :: Text -> Maybe (Char, Text)
uncons t = Packed.uncons t

unsnoc :: Text -> Maybe (Text, Char)
unsnoc t = Packed.unsnoc t

head, last, maximum, minimum :: Text -> Char
head t = Packed.charAt (inhabited "head" t) 0
last t = Packed.charAt (inhabited "last" t) (length t - 1)
maximum t = List.maximum (unpack (inhabited "maximum" t))
minimum t = List.minimum (unpack (inhabited "minimum" t))

tail, init :: Text -> Text
tail t = drop 1 (inhabited "tail" t)
init t = dropEnd 1 (inhabited "init" t)

null :: Text -> Bool
null t = Packed.null t

length :: Text -> Int
length t = Packed.length t

compareLength :: Text -> Int -> Ordering
compareLength t n = compare (length t) n

index :: Text -> Int -> Char
index !t !at
  | at < 0 = error "Data.Text.index: negative index"
  | at >= length t = error "Data.Text.index: index too large"
  | otherwise = Packed.charAt t at

-- Transforming

map :: (Char -> Char) -> Text -> Text
map f t = via (List.map f) t

concatMap :: (Char -> Text) -> Text -> Text
concatMap f t = concat (List.map f (unpack t))

intersperse :: Char -> Text -> Text
intersperse c t = via (List.intersperse c) t

transpose :: [Text] -> [Text]
transpose rows = Packed.transpose rows

replace :: Text -> Text -> Text -> Text
replace old new t = intercalate new (splitOn (inhabited "replace" old) t)

reverse, copy, toCaseFold, toLower, toUpper, toTitle :: Text -> Text
reverse t = via List.reverse t
copy t = pack (unpack t)
toCaseFold t = toLower (toUpper t)
toLower t = map Char.toLower t
toUpper t = via (List.concatMap (\c -> if c == '\223' then "SS" else [Char.toUpper c])) t
toTitle t = via starting t
  where
    starting [] = []
    starting (c : cs) = if Char.isLetter c then Char.toTitle c : inside cs else c : starting cs
    inside [] = []
    inside (c : cs) = if Char.isSpace c then c : starting cs else Char.toLower c : inside cs

justifyLeft, justifyRight, center :: Int -> Char -> Text -> Text
justifyLeft width c t = via (++ List.replicate (width - length t) c) t
justifyRight width c t = via (List.replicate (width - length t) c ++) t
center width c t = justifyRight width c (justifyLeft ((width + length t) `div` 2) c t)

-- Folding

foldl, foldl' :: (a -> Char -> a) -> a -> Text -> a
foldl f start t = List.foldl f start (unpack t)
foldl' f start t = List.foldl' f start (unpack t)

foldr :: (Char -> a -> a) -> a -> Text -> a
foldr f end t = List.foldr f end (unpack t)

foldl1, foldl1', foldr1 :: (Char -> Char -> Char) -> Text -> Char
foldl1 f t = List.foldl1 f (unpack (inhabited "foldl1" t))
foldl1' f t = List.foldl1' f (unpack (inhabited "foldl1'" t))
foldr1 f t = List.foldr1 f (unpack (inhabited "foldr1" t))

any, all :: (Char -> Bool) -> Text -> Bool
any test t = List.any test (unpack t)
all test t = List.all test (unpack t)

scanl, scanr :: (Char -> Char -> Char) -> Char -> Text -> Text
scanl f start t = via (List.scanl f start) t
scanr f end t = via (List.scanr f end) t

scanl1, scanr1 :: (Char -> Char -> Char) -> Text -> Text
scanl1 f t = via (List.scanl1 f) t
scanr1 f t = via (List.scanr1 f) t

mapAccumL, mapAccumR :: (a -> Char -> (a, Char)) -> a -> Text -> (a, Text)
mapAccumL f start t = case List.mapAccumL f start (unpack t) of (final, string) -> (final, pack string)
mapAccumR f start t = case List.mapAccumR f start (unpack t) of (final, string) -> (final, pack string)

zip :: Text -> Text -> [(Char, Char)]
zip s t = List.zip (unpack s) (unpack t)

zipWith :: (Char -> Char -> Char) -> Text -> Text -> Text
zipWith f s t = via (List.zipWith f (unpack s)) t

-- Parts

take, drop, takeEnd, dropEnd :: Int -> Text -> Text
take n t = Packed.take n t
drop n t = Packed.drop n t
takeEnd n t = Packed.takeEnd n t
dropEnd n t = Packed.dropEnd n t

takeWhile, dropWhile, takeWhileEnd, dropWhileEnd, dropAround, filter :: (Char -> Bool) -> Text -> Text
takeWhile test t = Packed.takeWhile test t
dropWhile test t = Packed.dropWhile test t
takeWhileEnd test t = Packed.takeWhileEnd test t
dropWhileEnd test t = Packed.dropWhileEnd test t
dropAround test t = dropWhile test (dropWhileEnd test t)
filter test t = via (List.filter test) t

strip, stripStart, stripEnd :: Text -> Text
strip t = dropAround Char.isSpace t
stripStart t = dropWhile Char.isSpace t
stripEnd t = dropWhileEnd Char.isSpace t

splitAt :: Int -> Text -> (Text, Text)
splitAt n t = Packed.splitAt n t

span, break, partition :: (Char -> Bool) -> Text -> (Text, Text)
span test t = Packed.span test t
break test t = Packed.break test t
partition test t = Packed.partition test t

group, inits, tails, lines, words :: Text -> [Text]
group t = groupBy (==) t
inits t = Packed.inits t
tails t = Packed.tails t
lines t = Packed.lines t
words t = Packed.wordsBy Char.isSpace t

groupBy :: (Char -> Char -> Bool) -> Text -> [Text]
groupBy same t = Packed.groupBy same t

split :: (Char -> Bool) -> Text -> [Text]
split test t = Packed.split test t

chunksOf :: Int -> Text -> [Text]
chunksOf size t = [take size (drop at t) | size > 0, at <- [0, size .. length t - 1]]

-- Searching

isPrefixOf, isSuffixOf, isInfixOf :: Text -> Text -> Bool
isPrefixOf part t = Packed.isPrefixOf part t
isSuffixOf part t = Packed.isSuffixOf part t
isInfixOf part t = Packed.isInfixOf part t

stripPrefix, stripSuffix :: Text -> Text -> Maybe Text
stripPrefix part t = Packed.stripPrefix part t
stripSuffix part t = Packed.stripSuffix part t

commonPrefixes :: Text -> Text -> Maybe (Text, Text, Text)
commonPrefixes s t = case List.length (List.takeWhile (\(c, d) -> c == d) (zip s t)) of
  0 -> Nothing
  n -> Just (take n s, drop n s, drop n t)

breakOn, breakOnEnd :: Text -> Text -> (Text, Text)
breakOn part t = Packed.breakOn (inhabited "breakOn" part) t
breakOnEnd part t = splitAt (length t - (length . fst) (breakOn (reverse part) (reverse t))) t

breakOnAll :: Text -> Text -> [(Text, Text)]
breakOnAll part t = [splitAt at t | at <- Packed.occurrences (inhabited "breakOnAll" part) t]

splitOn :: Text -> Text -> [Text]
splitOn separator t = from 0 (Packed.occurrences (inhabited "splitOn" separator) t)
  where
    from start [] = [drop start t]
    from start (at : later) = Packed.between start at t : from (at + length separator) later

count :: Text -> Text -> Int
count part t = List.length (Packed.occurrences (inhabited "count" part) t)

elem :: Char -> Text -> Bool
elem c t = any (== c) t

find :: (Char -> Bool) -> Text -> Maybe Char
find test t = List.find test (unpack t)

findIndex :: (Char -> Bool) -> Text -> Maybe Int
findIndex test t = List.findIndex test (unpack t)
