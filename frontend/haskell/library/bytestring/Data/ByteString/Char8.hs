{-# LANGUAGE BangPatterns #-}

-- | Strict strings of bytes, seen as the characters from 0 to 255.
module Data.ByteString.Char8 (module Data.ByteString.Char8, module Shared) where

import Data.Char (isDigit, isSpace, ord)
import qualified Data.List as List
import Prelude
  ( Bool, Char, Eq (..), IO, Int, Integer, Maybe (..), Num (..), Ord (..), String
  , error, fmap, not, otherwise, show, toInteger, (++), (.), (>>)
  )
import System.IO (Handle, stdout)
import Thunkwise.ByteString (inhabited, lowByte)
import Thunkwise.ByteString as Shared hiding (ByteString (..), bytewise, inhabited, lowByte)
import Thunkwise.ByteString as Shared (ByteString)
import Thunkwise.Packed (via)
import qualified Thunkwise.Packed as Packed

infixr 5 `cons`
infixl 5 `snoc`

-- Building

pack :: String -> ByteString
pack string = Packed.pack string

unpack :: ByteString -> String
unpack s = Packed.unpack s

singleton :: Char -> ByteString
singleton c = pack [c]

cons, intersperse :: Char -> ByteString -> ByteString
cons c s = via (c :) s
intersperse c s = via (List.intersperse c) s

snoc :: ByteString -> Char -> ByteString
snoc s c = via (++ [c]) s

replicate :: Int -> Char -> ByteString
replicate n c = pack (List.replicate n c)

unfoldr :: (a -> Maybe (Char, a)) -> a -> ByteString
unfoldr step seed = pack (List.unfoldr step seed)

unfoldrN :: Int -> (a -> Maybe (Char, a)) -> a -> (ByteString, Maybe a)
unfoldrN limit step seed = Packed.unfoldrN limit step seed

unlines, unwords :: [ByteString] -> ByteString
unlines parts = pack (List.unlines (List.map unpack parts))
unwords parts = pack (List.unwords (List.map unpack parts))

-- Elements

uncons :: ByteString -> Maybe (Char, ByteString)
uncons s = Packed.uncons s

unsnoc :: ByteString -> Maybe (ByteString, Char)
unsnoc s = Packed.unsnoc s

head, last, maximum, minimum :: ByteString -> Char
head s = Packed.charAt (inhabited "head" s) 0
last s = Packed.charAt (inhabited "last" s) (length s - 1)
maximum s = List.maximum (unpack (inhabited "maximum" s))
minimum s = List.minimum (unpack (inhabited "minimum" s))

index :: ByteString -> Int -> Char
index !s !at
  | at < 0 = error ("Data.ByteString.index: negative index: " ++ show at)
  | at >= length s = error ("Data.ByteString.index: index too large: " ++ show at ++ ", length = " ++ show (length s))
  | otherwise = Packed.charAt s at

-- Mapping and folding

map :: (Char -> Char) -> ByteString -> ByteString
map f s = via (List.map f) s

concatMap :: (Char -> ByteString) -> ByteString -> ByteString
concatMap f s = concat (List.map f (unpack s))

foldl, foldl' :: (a -> Char -> a) -> a -> ByteString -> a
foldl f start s = List.foldl f start (unpack s)
foldl' f start s = List.foldl' f start (unpack s)

foldr, foldr' :: (Char -> a -> a) -> a -> ByteString -> a
foldr f end s = List.foldr f end (unpack s)
foldr' f end s = foldl' (\acc c -> f c acc) end (reverse s)

foldl1, foldl1', foldr1, foldr1' :: (Char -> Char -> Char) -> ByteString -> Char
foldl1 f s = List.foldl1 f (unpack (inhabited "foldl1" s))
foldl1' f s = List.foldl1' f (unpack (inhabited "foldl1'" s))
foldr1 f s = List.foldr1 f (unpack (inhabited "foldr1" s))
foldr1' f s = foldl1' (\acc c -> f c acc) (reverse (inhabited "foldr1'" s))

any, all :: (Char -> Bool) -> ByteString -> Bool
any test s = List.any test (unpack s)
all test s = List.all test (unpack s)

scanl, scanr :: (Char -> Char -> Char) -> Char -> ByteString -> ByteString
scanl f start s = via (List.scanl f start) s
scanr f end s = via (List.scanr f end) s

scanl1, scanr1 :: (Char -> Char -> Char) -> ByteString -> ByteString
scanl1 f s = via (List.scanl1 f) s
scanr1 f s = via (List.scanr1 f) s

mapAccumL, mapAccumR :: (acc -> Char -> (acc, Char)) -> acc -> ByteString -> (acc, ByteString)
mapAccumL f start s = fmap pack (List.mapAccumL f start (unpack s))
mapAccumR f start s = fmap pack (List.mapAccumR f start (unpack s))

zip :: ByteString -> ByteString -> [(Char, Char)]
zip s t = List.zip (unpack s) (unpack t)

zipWith :: (Char -> Char -> a) -> ByteString -> ByteString -> [a]
zipWith f s t = List.zipWith f (unpack s) (unpack t)

unzip :: [(Char, Char)] -> (ByteString, ByteString)
unzip pairs = case List.unzip pairs of (left, right) -> (pack left, pack right)

-- Parts

takeWhile, dropWhile, takeWhileEnd, dropWhileEnd, filter :: (Char -> Bool) -> ByteString -> ByteString
takeWhile test s = Packed.takeWhile test s
dropWhile test s = Packed.dropWhile test s
takeWhileEnd test s = Packed.takeWhileEnd test s
dropWhileEnd test s = Packed.dropWhileEnd test s
filter test s = via (List.filter test) s

dropSpace, strip :: ByteString -> ByteString
dropSpace s = dropWhile isSpace s
strip s = dropSpace (dropWhileEnd isSpace s)

span, break, spanEnd, breakEnd, partition :: (Char -> Bool) -> ByteString -> (ByteString, ByteString)
span test s = Packed.span test s
break test s = Packed.break test s
spanEnd test !s = splitAt (Packed.endPassing test s) s
breakEnd test s = spanEnd (not . test) s
partition test s = Packed.partition test s

groupBy :: (Char -> Char -> Bool) -> ByteString -> [ByteString]
groupBy same s = Packed.groupBy same s

split :: Char -> ByteString -> [ByteString]
split c s = splitWith (== lowByte c) s

splitWith :: (Char -> Bool) -> ByteString -> [ByteString]
splitWith test !s = if null s then [] else Packed.split test s

lines, words :: ByteString -> [ByteString]
lines s = Packed.lines s
words s = Packed.wordsBy isSpace s

-- Searching

elem, notElem :: Char -> ByteString -> Bool
elem c s = any (== lowByte c) s
notElem c s = not (elem c s)

find :: (Char -> Bool) -> ByteString -> Maybe Char
find test s = List.find test (unpack s)

findIndex :: (Char -> Bool) -> ByteString -> Maybe Int
findIndex test s = List.findIndex test (unpack s)

findIndices :: (Char -> Bool) -> ByteString -> [Int]
findIndices test s = List.findIndices test (unpack s)

elemIndex, elemIndexEnd :: Char -> ByteString -> Maybe Int
elemIndex c s = findIndex (== lowByte c) s
elemIndexEnd c s = Packed.findIndexEnd (== lowByte c) s

elemIndices :: Char -> ByteString -> [Int]
elemIndices c s = findIndices (== lowByte c) s

count :: Char -> ByteString -> Int
count c s = List.length (elemIndices c s)

-- Numbers and lines

readInt :: ByteString -> Maybe (Int, ByteString)
readInt s = fmap (\(n, rest) -> let !narrow = fromInteger n in (narrow, rest)) (readInteger s)

readInteger :: ByteString -> Maybe (Integer, ByteString)
readInteger !s = case uncons s of
  Just ('-', rest) -> unsigned negate rest
  Just ('+', rest) -> unsigned (\n -> n) rest
  _ -> unsigned (\n -> n) s
  where
    unsigned sign t = case span isDigit t of
      (digits, rest)
        | null digits -> Nothing
        | otherwise -> let !n = sign (foldl' (\value c -> value * 10 + toInteger (ord c - 48)) 0 digits) in Just (n, rest)

hPutStrLn :: Handle -> ByteString -> IO ()
hPutStrLn handle s = hPut handle s >> hPut handle (singleton '\n')

putStrLn :: ByteString -> IO ()
putStrLn s = hPutStrLn stdout s
