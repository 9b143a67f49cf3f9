-- | Reading and writing strict text.
module Data.Text.IO where

import Data.Text (Text, pack, unpack)
import Prelude (FilePath, IO, return, reverse, ($!), (>>=))
import System.IO (Handle, stdin)
import qualified System.IO as String

readFile :: FilePath -> IO Text
readFile path = String.withFile path String.ReadMode hGetContents

writeFile, appendFile :: FilePath -> Text -> IO ()
writeFile path t = String.writeFile path (unpack t)
appendFile path t = String.appendFile path (unpack t)

-- | A chunk is all that remains.
hGetContents, hGetChunk, hGetLine :: Handle -> IO Text
hGetContents handle = String.hGetContents handle >>= \string -> return $! pack string
hGetChunk handle = collect []
  where
    collect seen = String.hIsEOF handle >>= \ended ->
      if ended then return $! pack (reverse seen) else String.hGetChar handle >>= \c -> collect (c : seen)
hGetLine handle = String.hGetLine handle >>= \string -> return $! pack string

hPutStr, hPutStrLn :: Handle -> Text -> IO ()
hPutStr handle t = String.hPutStr handle (unpack t)
hPutStrLn handle t = String.hPutStrLn handle (unpack t)

getContents, getLine :: IO Text
getContents = hGetContents stdin
getLine = hGetLine stdin

putStr, putStrLn :: Text -> IO ()
putStr t = String.putStr (unpack t)
putStrLn t = String.putStrLn (unpack t)

interact :: (Text -> Text) -> IO ()
interact respond = getContents >>= \input -> putStr (respond input)
