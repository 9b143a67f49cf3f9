{-# LANGUAGE BangPatterns, NoImplicitPrelude #-}

-- | Reading and writing text through handles.
module Thunkwise.Handle
  ( stdin, stdout, stderr, openFile, hClose, hFlush, hPutChar, hPutStr, hPutStrLn
  , hGetChar, hGetLine, hGetContents, hLookAhead, hIsEOF, requireOpen, canRead, canWrite, handleError
  , putChar, putStr, putStrLn, print, getChar, getLine, getContents, interact
  , readFile, writeFile, appendFile, readIO, readLn, writeString
  ) where

import Thunkwise.Basics
import Thunkwise.Compare
import Thunkwise.Exception
import Thunkwise.IO
import Thunkwise.IOError
import Thunkwise.List
import Thunkwise.Monad
import Thunkwise.Numbers
import Thunkwise.Prim
import Thunkwise.Read
import Thunkwise.Show

newHandle :: Int -> FilePath -> IOMode -> BufferMode -> IO Handle
newHandle file path mode buffering = do
  state <- IO (refNew Open)
  policy <- IO (refNew buffering)
  encoding <- IO (refNew (Just "UTF-8"))
  return (Handle file path mode state policy encoding)

stdin :: Handle
stdin = unsafePerformIO (newHandle 0 "<stdin>" ReadMode (BlockBuffering Nothing))

stdout :: Handle
stdout = unsafePerformIO (newHandle 1 "<stdout>" WriteMode (BlockBuffering Nothing))

stderr :: Handle
stderr = unsafePerformIO (newHandle 2 "<stderr>" WriteMode NoBuffering)

openFile :: FilePath -> IOMode -> IO Handle
openFile path !mode = do
  file <- IO (fileOpen (packText path) (constructorIndex mode))
  case negate file of
    1 -> refuse NoSuchThing "No such file or directory"
    2 -> refuse PermissionDenied "Permission denied"
    3 -> refuse InappropriateType (case mode of { ReadMode -> "is a directory"; _ -> "Is a directory" })
    4 -> refuse OtherError []
    _ -> newHandle file path mode (BlockBuffering Nothing)
  where refuse kind description = ioError (IOError Nothing kind "openFile" description (Just path))

hClose :: Handle -> IO ()
hClose !handle = IO (refRead (handleState handle)) >>= \state -> case state of
  Closed -> return ()
  _ -> IO (refWrite (handleState handle) Closed) >> IO (fileClose (descriptor handle))

handleError :: String -> Handle -> IOErrorType -> String -> IO a
handleError location handle kind description =
  ioError (IOError (Just handle) kind location description (Just (handlePath handle)))

requireOpen :: String -> Handle -> IO ()
requireOpen location !handle = IO (refRead (handleState handle)) >>= \state -> case state of
  Open -> return ()
  SemiClosed -> handleError location handle IllegalOperation "handle is semi-closed"
  Closed -> handleError location handle IllegalOperation "handle is closed"

canRead :: Handle -> Bool
canRead handle = case handleMode handle of
  ReadMode -> True
  ReadWriteMode -> True
  _ -> False

canWrite :: Handle -> Bool
canWrite handle = case handleMode handle of
  ReadMode -> False
  _ -> True

requireReadable :: String -> Handle -> IO ()
requireReadable location !handle = do
  requireOpen location handle
  if canRead handle then return () else handleError location handle IllegalOperation "handle is not open for reading"

requireWritable :: String -> Handle -> IO ()
requireWritable location !handle = do
  requireOpen location handle
  if canWrite handle then return () else handleError location handle IllegalOperation "handle is not open for writing"

writeString :: Int -> String -> () -> Box ()
writeString !_ [] _ = Box ()
writeString !file (c : cs) world = case fileWriteChar file c world of Box _ -> writeString file cs world

-- Note [Standard output]
-- The functions that write to standard output go straight to its descriptor, so that a program that
-- only prints reaches no handle and no IOException. The machine decides when to flush it.

putChar :: Char -> IO ()
putChar c = IO (\world -> fileWriteChar 1 c world)

putStr :: String -> IO ()
putStr string = IO (\world -> writeString 1 string world)

putStrLn :: String -> IO ()
putStrLn string = IO (\world -> case writeString 1 string world of Box _ -> fileWriteChar 1 '\n' world)

{-# INLINE print #-}
print :: Show a => a -> IO ()
print x = putStrLn (show x)

hFlush :: Handle -> IO ()
hFlush !handle = requireWritable "hFlush" handle >> IO (fileFlush (descriptor handle))

-- | Writes, and then flushes if the handle's buffering asks for it.
writeTo :: String -> Handle -> (Int -> () -> Box ()) -> IO ()
writeTo location !handle write = do
  requireWritable location handle
  let !file = descriptor handle
  IO (write file)
  buffering <- IO (refRead (handleBuffering handle))
  case buffering of
    BlockBuffering _ -> return ()
    _ -> IO (fileFlush file)

hPutChar :: Handle -> Char -> IO ()
hPutChar handle c = writeTo "hPutChar" handle (\file world -> fileWriteChar file c world)

hPutStr :: Handle -> String -> IO ()
hPutStr handle string = writeTo "hPutStr" handle (\file world -> writeString file string world)

hPutStrLn :: Handle -> String -> IO ()
hPutStrLn handle string = writeTo "hPutStr" handle $ \file world ->
  case writeString file string world of Box _ -> fileWriteChar file '\n' world

-- | Throws the error for a negative result of reading.
readFailure :: String -> Handle -> Int -> IO a
readFailure location handle code
  | code == endOfFile = handleError location handle EOF []
  | otherwise = handleError location handle InvalidArgument "invalid byte sequence"

endOfFile :: Int
endOfFile = negate 1

nextChar :: String -> (Int -> () -> Box Int) -> Handle -> IO Char
nextChar location fetch !handle = do
  requireReadable location handle
  !code <- IO (fetch (descriptor handle))
  if code < 0 then readFailure location handle code else return $! intToChar code

hGetChar :: Handle -> IO Char
hGetChar handle = nextChar "hGetChar" fileReadChar handle

hLookAhead :: Handle -> IO Char
hLookAhead handle = nextChar "hLookAhead" filePeekChar handle

hIsEOF :: Handle -> IO Bool
hIsEOF !handle = do
  requireReadable "hIsEOF" handle
  code <- IO (filePeekChar (descriptor handle))
  return $! code == endOfFile

hGetLine :: Handle -> IO String
hGetLine !handle = requireReadable "hGetLine" handle >> IO (collect [])
  where
    collect seen world = case fileReadChar (descriptor handle) world of
      Box !code
        | code == 10 || code == endOfFile && not (null seen) -> let !line = reverse seen in Box line
        | code < 0 -> runIO (readFailure "hGetLine" handle code) world
        | otherwise -> let !c = intToChar code in collect (c : seen) world

hGetContents :: Handle -> IO String
hGetContents !handle = do
  requireReadable "hGetContents" handle
  IO (refWrite (handleState handle) SemiClosed)
  IO (\world -> Box (remainingText handle world))

-- | Reads a line at a time as the string is demanded, and closes the handle at the end.
remainingText :: Handle -> () -> String
remainingText !handle world = case refRead (handleState handle) world of
  Box Closed -> unsafePerformIO (handleError "hGetContents" handle IllegalOperation "delayed read on closed handle")
  Box _ -> textUpTo 1024 handle world

-- | The limit keeps the stack short when a line is long.
textUpTo :: Int -> Handle -> () -> String
textUpTo !limit !handle world = case fileReadChar (descriptor handle) world of
  Box !code
    | code == endOfFile -> case runIO (hClose handle) world of Box _ -> []
    | code < 0 -> unsafePerformIO (readFailure "hGetContents" handle code)
    | otherwise ->
        let !c = intToChar code
         in if code == 10 || limit == 0
              then c : remainingText handle world
              else let !fewer = limit - 1 in let !rest = textUpTo fewer handle world in c : rest

getChar :: IO Char
getChar = IO (\world -> runIO (hGetChar stdin) world)

getLine :: IO String
getLine = IO (\world -> runIO (hGetLine stdin) world)

getContents :: IO String
getContents = IO (\world -> runIO (hGetContents stdin) world)

interact :: (String -> String) -> IO ()
interact respond = getContents >>= \input -> putStr (respond input)

readFile :: FilePath -> IO String
readFile path = openFile path ReadMode >>= hGetContents

writeFile :: FilePath -> String -> IO ()
writeFile path string = store WriteMode path string

appendFile :: FilePath -> String -> IO ()
appendFile path string = store AppendMode path string

store :: IOMode -> FilePath -> String -> IO ()
store mode path string = do
  handle <- openFile path mode
  catch (hPutStr handle string) (\e -> hClose handle >> throwIO (e :: SomeException))
  hClose handle

readIO :: Read a => String -> IO a
readIO text = case readEither text of
  Right x -> return x
  Left message -> fail ("Prelude.readIO" ++ dropWhile (/= ':') message)

readLn :: Read a => IO a
readLn = getLine >>= readIO
