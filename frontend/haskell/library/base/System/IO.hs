{-# LANGUAGE StandaloneDeriving #-}

-- | Handles, files and the standard streams.
module System.IO
  ( IO, fixIO, FilePath, Handle, stdin, stdout, stderr, withFile, openFile, IOMode (..), hClose
  , readFile, readFile', writeFile, appendFile, hFileSize, hIsEOF, isEOF
  , BufferMode (..), hSetBuffering, hGetBuffering, hFlush
  , HandlePosn, hGetPosn, hSetPosn, hSeek, SeekMode (..), hTell
  , hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice, hSetEcho, hGetEcho, hShow
  , hWaitForInput, hReady, hGetChar, hGetLine, hLookAhead, hGetContents, hGetContents'
  , hPutChar, hPutStr, hPutStrLn, hPrint
  , interact, putChar, putStr, putStrLn, print, getChar, getLine, getContents, getContents', readIO, readLn
  , withBinaryFile, openBinaryFile, hSetBinaryMode
  , openTempFile, openBinaryTempFile, openTempFileWithDefaultPermissions, openBinaryTempFileWithDefaultPermissions
  , TextEncoding, hSetEncoding, hGetEncoding, mkTextEncoding, localeEncoding, char8, latin1, utf8, utf8_bom
  , utf16, utf16le, utf16be, utf32, utf32le, utf32be
  , hSetNewlineMode, Newline (..), nativeNewline, NewlineMode (..)
  , noNewlineTranslation, universalNewlineMode, nativeNewlineMode
  ) where

import Data.Ix (Ix)
import Thunkwise.Basics (packText)
import Thunkwise.Exception (SomeException)
import Thunkwise.Handle
import Thunkwise.IO
import Thunkwise.IOError
import Thunkwise.Prim (charToUpper, cpuTime, fileClose, fileOpen, fileSeek, fileSetBinary, refRead, refWrite)

deriving instance Eq IOMode
deriving instance Ord IOMode
deriving instance Enum IOMode
deriving instance Ix IOMode
deriving instance Show IOMode
deriving instance Read IOMode

deriving instance Eq BufferMode
deriving instance Ord BufferMode
deriving instance Show BufferMode
deriving instance Read BufferMode

withFile :: FilePath -> IOMode -> (Handle -> IO r) -> IO r
withFile path mode use = do
  handle <- openFile path mode
  catch (use handle) (\thrown -> hClose handle >> throwIO (thrown :: SomeException)) <* hClose handle

openBinaryFile :: FilePath -> IOMode -> IO Handle
openBinaryFile path mode = openFile path mode >>= \handle -> handle <$ hSetBinaryMode handle True

withBinaryFile :: FilePath -> IOMode -> (Handle -> IO r) -> IO r
withBinaryFile path mode use = withFile path mode (\handle -> hSetBinaryMode handle True >> use handle)

-- | Creates a file named like the template, with a number that is not in use before its extension.
openTempFile :: FilePath -> String -> IO (FilePath, Handle)
openTempFile folder template = IO cpuTime >>= attempt
  where
    (stem, extension) = case break (== '.') (reverse template) of
      (_, []) -> (template, [])
      (suffix, _ : prefix) -> (reverse prefix, '.' : reverse suffix)
    inFolder name = if null folder || last folder == '/' then folder ++ name else folder ++ '/' : name
    attempt number = do
      let path = inFolder (stem ++ shows number extension)
      existing <- IO (fileOpen (packText path) 0)
      if existing >= 0
        then IO (fileClose existing) >> attempt (number + 1)
        else fmap (\handle -> (path, handle)) (openFile path ReadWriteMode)

openBinaryTempFile :: FilePath -> String -> IO (FilePath, Handle)
openBinaryTempFile folder template = do
  (path, handle) <- openTempFile folder template
  (path, handle) <$ hSetBinaryMode handle True

openTempFileWithDefaultPermissions :: FilePath -> String -> IO (FilePath, Handle)
openTempFileWithDefaultPermissions folder template = openTempFile folder template

openBinaryTempFileWithDefaultPermissions :: FilePath -> String -> IO (FilePath, Handle)
openBinaryTempFileWithDefaultPermissions folder template = openBinaryTempFile folder template

hPrint :: Show a => Handle -> a -> IO ()
hPrint handle x = hPutStrLn handle (show x)

isEOF :: IO Bool
isEOF = hIsEOF stdin

hGetContents' :: Handle -> IO String
hGetContents' handle = hGetContents handle >>= \text -> text <$ evaluate (length text)

getContents' :: IO String
getContents' = hGetContents' stdin

readFile' :: FilePath -> IO String
readFile' path = withFile path ReadMode hGetContents'

-- | Waits for input, whatever the timeout.
hWaitForInput :: Handle -> Int -> IO Bool
hWaitForInput handle _ = hIsEOF handle >>= \ended ->
  if ended then handleError "hWaitForInput" handle EOF [] else return True

hReady :: Handle -> IO Bool
hReady handle = hWaitForInput handle 0

hSetBuffering :: Handle -> BufferMode -> IO ()
hSetBuffering handle mode = IO (refWrite (handleBuffering handle) mode)

hGetBuffering :: Handle -> IO BufferMode
hGetBuffering handle = IO (refRead (handleBuffering handle))

hIsOpen :: Handle -> IO Bool
hIsOpen handle = IO (refRead (handleState handle)) >>= \state -> case state of
  Open -> return True
  _ -> return False

hIsClosed :: Handle -> IO Bool
hIsClosed handle = IO (refRead (handleState handle)) >>= \state -> case state of
  Closed -> return True
  _ -> return False

hIsReadable :: Handle -> IO Bool
hIsReadable handle = canRead handle <$ requireOpen "hIsReadable" handle

hIsWritable :: Handle -> IO Bool
hIsWritable handle = canWrite handle <$ requireOpen "hIsWritable" handle

hIsSeekable :: Handle -> IO Bool
hIsSeekable handle = do
  requireOpen "hIsSeekable" handle
  place <- IO (fileSeek (descriptor handle) 1 0)
  return (place >= 0 && handleMode handle /= AppendMode)

-- | The machine does not show a program its terminal.
hIsTerminalDevice :: Handle -> IO Bool
hIsTerminalDevice handle = False <$ requireOpen "hIsTerminalDevice" handle

hSetEcho :: Handle -> Bool -> IO ()
hSetEcho handle _ = requireOpen "hSetEcho" handle

hGetEcho :: Handle -> IO Bool
hGetEcho handle = hIsTerminalDevice handle

hShow :: Handle -> IO String
hShow handle = return (show handle)

data SeekMode = AbsoluteSeek | RelativeSeek | SeekFromEnd
  deriving (Eq, Ord, Enum, Ix, Show, Read)

-- | Moves, and gives the new place.
seek :: String -> Handle -> SeekMode -> Integer -> IO Integer
seek location handle mode offset = do
  requireOpen location handle
  place <- IO (fileSeek (descriptor handle) (fromEnum mode) (fromInteger offset))
  if place < 0 then handleError location handle IllegalOperation "handle is not seekable" else return (toInteger place)

hSeek :: Handle -> SeekMode -> Integer -> IO ()
hSeek handle mode offset = () <$ seek "hSeek" handle mode offset

hTell :: Handle -> IO Integer
hTell handle = seek "hGetPosn" handle RelativeSeek 0

hFileSize :: Handle -> IO Integer
hFileSize handle = do
  place <- seek "hFileSize" handle RelativeSeek 0
  seek "hFileSize" handle SeekFromEnd 0 <* hSeek handle AbsoluteSeek place

data HandlePosn = HandlePosn Handle Integer
  deriving (Eq)

instance Show HandlePosn where
  show (HandlePosn handle place) = shows handle " at position " ++ show place

hGetPosn :: Handle -> IO HandlePosn
hGetPosn handle = HandlePosn handle <$> hTell handle

hSetPosn :: HandlePosn -> IO ()
hSetPosn (HandlePosn handle place) = hSeek handle AbsoluteSeek place

-- | An encoding's name. A handle takes only UTF-8 and those of one byte a character.
newtype TextEncoding = TextEncoding String

instance Show TextEncoding where
  show (TextEncoding name) = name

localeEncoding, char8, latin1, utf8, utf8_bom, utf16, utf16le, utf16be, utf32, utf32le, utf32be :: TextEncoding
localeEncoding = utf8
char8 = TextEncoding "char8"
latin1 = TextEncoding "ISO-8859-1"
utf8 = TextEncoding "UTF-8"
utf8_bom = TextEncoding "UTF-8BOM"
utf16 = TextEncoding "UTF-16"
utf16le = TextEncoding "UTF-16LE"
utf16be = TextEncoding "UTF-16BE"
utf32 = TextEncoding "UTF-32"
utf32le = TextEncoding "UTF-32LE"
utf32be = TextEncoding "UTF-32BE"

mkTextEncoding :: String -> IO TextEncoding
mkTextEncoding name = case [encoding | encoding <- known, plain (show encoding) == plain name] of
  encoding : _ -> return encoding
  [] -> ioError (IOError Nothing NoSuchThing "mkTextEncoding" ("unknown encoding:" ++ name) Nothing)
  where
    known = [char8, latin1, utf8, utf16, utf16le, utf16be, utf32, utf32le, utf32be]
    plain text = [charToUpper c | c <- takeWhile (/= '/') text, c /= '-']

hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding handle (TextEncoding name)
  | name == "UTF-8" = useEncoding handle False (Just name)
  | name == "char8" || name == "ISO-8859-1" = useEncoding handle True (Just name)
  | otherwise = handleError "hSetEncoding" handle UnsupportedOperation name

hSetBinaryMode :: Handle -> Bool -> IO ()
hSetBinaryMode handle binary = useEncoding handle binary (if binary then Nothing else Just "UTF-8")

useEncoding :: Handle -> Bool -> Maybe String -> IO ()
useEncoding handle bytewise name = do
  IO (fileSetBinary (descriptor handle) bytewise)
  IO (refWrite (handleEncoding handle) name)

hGetEncoding :: Handle -> IO (Maybe TextEncoding)
hGetEncoding handle = fmap TextEncoding <$> IO (refRead (handleEncoding handle))

data Newline = LF | CRLF
  deriving (Eq, Ord, Show, Read)

data NewlineMode = NewlineMode {inputNL :: Newline, outputNL :: Newline}
  deriving (Eq, Ord, Show, Read)

nativeNewline :: Newline
nativeNewline = LF

noNewlineTranslation, universalNewlineMode, nativeNewlineMode :: NewlineMode
noNewlineTranslation = NewlineMode LF LF
universalNewlineMode = NewlineMode CRLF LF
nativeNewlineMode = NewlineMode LF LF

-- | Refuses a mode that would translate the direction in which the handle is open.
hSetNewlineMode :: Handle -> NewlineMode -> IO ()
hSetNewlineMode handle (NewlineMode input output)
  | canRead handle && input == CRLF || canWrite handle && output == CRLF =
      handleError "hSetNewlineMode" handle UnsupportedOperation "CRLF"
  | otherwise = return ()
