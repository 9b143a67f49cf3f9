{-# LANGUAGE BangPatterns #-}

-- | The type of "Data.ByteString", and the operations that mention no element, which
-- "Data.ByteString.Char8" shares. A byte is stored as the character of that number.
module Thunkwise.ByteString where

import qualified Data.List as List
import Data.String (IsString (..))
import Prelude hiding
  ( appendFile, concat, drop, getContents, getLine, init, interact, length, null, putStr, readFile, reverse
  , splitAt, tail, take, writeFile
  )
import System.IO (Handle, IOMode (..), hGetEncoding, hSetBinaryMode, hSetEncoding, stdin, stdout, withBinaryFile)
import qualified System.IO as String
import Thunkwise.NFData
import Thunkwise.Packed (Packed (..), Slice, sliceOf, unpack, via)
import qualified Thunkwise.Packed as Packed
import Thunkwise.Prim (charToInt, intAnd, intToChar)

newtype ByteString = ByteString Slice

instance Packed ByteString where
  wrap cells = ByteString cells
  slice (ByteString cells) = cells
  pack string = ByteString (sliceOf lowByte string)

lowByte :: Char -> Char
lowByte c = intToChar (intAnd (charToInt c) 255)

inhabited :: String -> ByteString -> ByteString
inhabited function s = Packed.inhabited ("Data.ByteString." ++ function ++ ": empty ByteString") s

instance Eq ByteString where
  s == t = Packed.equal s t

instance Ord ByteString where
  compare s t = compare (unpack s) (unpack t)

instance Show ByteString where
  showsPrec precedence s rest = showsPrec precedence (unpack s) rest

instance Read ByteString where
  readsPrec precedence input = [(pack string, rest) | (string, rest) <- readsPrec precedence input]

instance IsString ByteString where
  fromString string = pack string

instance Semigroup ByteString where
  s <> t = append s t

instance Monoid ByteString where
  mempty = empty
  mconcat parts = concat parts

instance NFData ByteString where
  rnf s = s `seq` ()

empty :: ByteString
empty = pack []

null :: ByteString -> Bool
null s = Packed.null s

length :: ByteString -> Int
length s = Packed.length s

append :: ByteString -> ByteString -> ByteString
append s t = concat [s, t]

concat :: [ByteString] -> ByteString
concat parts = Packed.concat parts

intercalate :: ByteString -> [ByteString] -> ByteString
intercalate separator parts = Packed.intercalate separator parts

transpose :: [ByteString] -> [ByteString]
transpose rows = Packed.transpose rows

tail, init, reverse, sort, copy :: ByteString -> ByteString
tail s = drop 1 (inhabited "tail" s)
init s = Packed.dropEnd 1 (inhabited "init" s)
reverse s = via List.reverse s
sort s = via List.sort s
copy s = via id s

take, drop :: Int -> ByteString -> ByteString
take n s = Packed.take n s
drop n s = Packed.drop n s

splitAt :: Int -> ByteString -> (ByteString, ByteString)
splitAt n s = Packed.splitAt n s

group, inits, tails :: ByteString -> [ByteString]
group s = Packed.groupBy (==) s
inits s = Packed.inits s
tails s = Packed.tails s

isPrefixOf, isSuffixOf, isInfixOf :: ByteString -> ByteString -> Bool
isPrefixOf part s = Packed.isPrefixOf part s
isSuffixOf part s = Packed.isSuffixOf part s
isInfixOf part s = Packed.isInfixOf part s

stripPrefix, stripSuffix :: ByteString -> ByteString -> Maybe ByteString
stripPrefix part s = Packed.stripPrefix part s
stripSuffix part s = Packed.stripSuffix part s

breakSubstring :: ByteString -> ByteString -> (ByteString, ByteString)
breakSubstring part s = Packed.breakOn part s

findSubstring :: ByteString -> ByteString -> Maybe Int
findSubstring part s = List.find (const True) (findSubstrings part s)

findSubstrings :: ByteString -> ByteString -> [Int]
findSubstrings part s = filter (Packed.isAt part s) [0 .. length s]

-- Input and output

-- | Uses a handle a byte at a time, whatever its encoding.
bytewise :: Handle -> IO a -> IO a
bytewise handle use = hGetEncoding handle >>= \encoding ->
  hSetBinaryMode handle True *> use <* mapM_ (hSetEncoding handle) encoding

hGetContents, hGetLine :: Handle -> IO ByteString
hGetContents handle = hSetBinaryMode handle True >> String.hGetContents handle >>= \string -> return $! pack string
hGetLine handle = bytewise handle (String.hGetLine handle) >>= \string -> return $! pack string

-- | All three wait until they have so many bytes or the input ends.
hGet, hGetSome, hGetNonBlocking :: Handle -> Int -> IO ByteString
hGet handle count = bytewise handle (collect count [])
  where
    collect !left seen = (if left <= 0 then return True else String.hIsEOF handle) >>= \ended ->
      if ended then return $! pack (List.reverse seen) else String.hGetChar handle >>= \c -> collect (left - 1) (c : seen)
hGetSome handle count = hGet handle count
hGetNonBlocking handle count = hGet handle count

hPut, hPutStr :: Handle -> ByteString -> IO ()
hPut handle !s = bytewise handle (String.hPutStr handle (unpack s))
hPutStr handle s = hPut handle s

hPutNonBlocking :: Handle -> ByteString -> IO ByteString
hPutNonBlocking handle s = empty <$ hPut handle s

getContents, getLine :: IO ByteString
getContents = hGetContents stdin
getLine = hGetLine stdin

putStr :: ByteString -> IO ()
putStr s = hPut stdout s

interact :: (ByteString -> ByteString) -> IO ()
interact respond = getContents >>= \input -> putStr (respond input)

readFile :: FilePath -> IO ByteString
readFile path = withBinaryFile path ReadMode hGetContents

writeFile, appendFile :: FilePath -> ByteString -> IO ()
writeFile path s = withBinaryFile path WriteMode (`hPut` s)
appendFile path s = withBinaryFile path AppendMode (`hPut` s)
