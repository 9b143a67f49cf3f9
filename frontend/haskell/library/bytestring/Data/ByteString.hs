-- | Strict strings of bytes.
module Data.ByteString (module Data.ByteString, module Shared) where

import qualified Data.ByteString.Char8 as Char8
import qualified Data.List as List
import Data.Word (Word8)
import Prelude (Bool, IO, Int, Maybe, fmap, not, (.))
import System.IO (Handle)
import Thunkwise.Byte
import Thunkwise.ByteString as Shared hiding (ByteString (..), bytewise, inhabited, lowByte)
import Thunkwise.ByteString as Shared (ByteString)
import qualified Thunkwise.Packed as Packed

infixr 5 `cons`
infixl 5 `snoc`

-- Building

pack :: [Word8] -> ByteString
pack bytes = Char8.pack (List.map char bytes)

unpack :: ByteString -> [Word8]
unpack s = List.map byte (Char8.unpack s)

singleton :: Word8 -> ByteString
singleton b = pack [b]

cons, intersperse :: Word8 -> ByteString -> ByteString
cons b s = Char8.cons (char b) s
intersperse b s = Char8.intersperse (char b) s

snoc :: ByteString -> Word8 -> ByteString
snoc s b = Char8.snoc s (char b)

replicate :: Int -> Word8 -> ByteString
replicate n b = Char8.replicate n (char b)

unfoldr :: (a -> Maybe (Word8, a)) -> a -> ByteString
unfoldr step seed = pack (List.unfoldr step seed)

unfoldrN :: Int -> (a -> Maybe (Word8, a)) -> a -> (ByteString, Maybe a)
unfoldrN limit step seed = Char8.unfoldrN limit (fmap (\(b, next) -> (char b, next)) . step) seed

-- Elements

uncons :: ByteString -> Maybe (Word8, ByteString)
uncons s = fmap (\(c, rest) -> (byte c, rest)) (Char8.uncons s)

unsnoc :: ByteString -> Maybe (ByteString, Word8)
unsnoc s = fmap (fmap byte) (Char8.unsnoc s)

head, last, maximum, minimum :: ByteString -> Word8
head s = byte (Char8.head s)
last s = byte (Char8.last s)
maximum s = byte (Char8.maximum s)
minimum s = byte (Char8.minimum s)

index :: ByteString -> Int -> Word8
index s at = byte (Char8.index s at)

-- Mapping and folding

map :: (Word8 -> Word8) -> ByteString -> ByteString
map f s = Char8.map (char . f . byte) s

concatMap :: (Word8 -> ByteString) -> ByteString -> ByteString
concatMap f s = Char8.concatMap (f . byte) s

foldl, foldl' :: (a -> Word8 -> a) -> a -> ByteString -> a
foldl f start s = Char8.foldl (\acc c -> f acc (byte c)) start s
foldl' f start s = Char8.foldl' (\acc c -> f acc (byte c)) start s

foldr, foldr' :: (Word8 -> a -> a) -> a -> ByteString -> a
foldr f end s = Char8.foldr (f . byte) end s
foldr' f end s = Char8.foldr' (f . byte) end s

foldl1, foldl1', foldr1, foldr1' :: (Word8 -> Word8 -> Word8) -> ByteString -> Word8
foldl1 f s = byte (Char8.foldl1 (onChars f) s)
foldl1' f s = byte (Char8.foldl1' (onChars f) s)
foldr1 f s = byte (Char8.foldr1 (onChars f) s)
foldr1' f s = byte (Char8.foldr1' (onChars f) s)

any, all :: (Word8 -> Bool) -> ByteString -> Bool
any test s = Char8.any (test . byte) s
all test s = Char8.all (test . byte) s

scanl, scanr :: (Word8 -> Word8 -> Word8) -> Word8 -> ByteString -> ByteString
scanl f start s = Char8.scanl (onChars f) (char start) s
scanr f end s = Char8.scanr (onChars f) (char end) s

scanl1, scanr1 :: (Word8 -> Word8 -> Word8) -> ByteString -> ByteString
scanl1 f s = Char8.scanl1 (onChars f) s
scanr1 f s = Char8.scanr1 (onChars f) s

mapAccumL, mapAccumR :: (acc -> Word8 -> (acc, Word8)) -> acc -> ByteString -> (acc, ByteString)
mapAccumL f start s = fmap pack (List.mapAccumL f start (unpack s))
mapAccumR f start s = fmap pack (List.mapAccumR f start (unpack s))

zip :: ByteString -> ByteString -> [(Word8, Word8)]
zip s t = List.zip (unpack s) (unpack t)

zipWith :: (Word8 -> Word8 -> a) -> ByteString -> ByteString -> [a]
zipWith f s t = List.zipWith f (unpack s) (unpack t)

unzip :: [(Word8, Word8)] -> (ByteString, ByteString)
unzip pairs = case List.unzip pairs of (left, right) -> (pack left, pack right)

-- Parts

takeWhile, dropWhile, takeWhileEnd, dropWhileEnd, filter :: (Word8 -> Bool) -> ByteString -> ByteString
takeWhile test s = Char8.takeWhile (test . byte) s
dropWhile test s = Char8.dropWhile (test . byte) s
takeWhileEnd test s = Char8.takeWhileEnd (test . byte) s
dropWhileEnd test s = Char8.dropWhileEnd (test . byte) s
filter test s = Char8.filter (test . byte) s

span, break, spanEnd, breakEnd, partition :: (Word8 -> Bool) -> ByteString -> (ByteString, ByteString)
span test s = Char8.span (test . byte) s
break test s = Char8.break (test . byte) s
spanEnd test s = Char8.spanEnd (test . byte) s
breakEnd test s = Char8.breakEnd (test . byte) s
partition test s = Char8.partition (test . byte) s

groupBy :: (Word8 -> Word8 -> Bool) -> ByteString -> [ByteString]
groupBy same s = Char8.groupBy (\c d -> same (byte c) (byte d)) s

split :: Word8 -> ByteString -> [ByteString]
split b s = Char8.split (char b) s

splitWith :: (Word8 -> Bool) -> ByteString -> [ByteString]
splitWith test s = Char8.splitWith (test . byte) s

-- Searching

elem, notElem :: Word8 -> ByteString -> Bool
elem b s = Char8.elem (char b) s
notElem b s = not (elem b s)

find :: (Word8 -> Bool) -> ByteString -> Maybe Word8
find test s = List.find test (unpack s)

findIndex, findIndexEnd :: (Word8 -> Bool) -> ByteString -> Maybe Int
findIndex test s = Char8.findIndex (test . byte) s
findIndexEnd test s = Packed.findIndexEnd (test . byte) s

findIndices :: (Word8 -> Bool) -> ByteString -> [Int]
findIndices test s = Char8.findIndices (test . byte) s

elemIndex, elemIndexEnd :: Word8 -> ByteString -> Maybe Int
elemIndex b s = Char8.elemIndex (char b) s
elemIndexEnd b s = Char8.elemIndexEnd (char b) s

elemIndices :: Word8 -> ByteString -> [Int]
elemIndices b s = Char8.elemIndices (char b) s

count :: Word8 -> ByteString -> Int
count b s = Char8.count (char b) s

hPutStrLn :: Handle -> ByteString -> IO ()
hPutStrLn handle s = Char8.hPutStrLn handle s

putStrLn :: ByteString -> IO ()
putStrLn s = Char8.putStrLn s
