import Control.Exception
import Control.Monad
import Data.Array.IO
import Data.Char (toUpper)
import Partial
import System.Exit
import System.FilePath
import System.IO
import System.IO.Error
import Text.Printf

describe e = (map ($ e) kinds, ioeGetErrorString e, ioeGetLocation e, ioeGetFileName e, ioeGetErrorType e)
  where kinds = [isEOFError, isDoesNotExistError, isIllegalOperation, isUserError, isAlreadyExistsError, isPermissionError]

failing action = tryIOError action >>= either (\e -> print e >> print (describe e)) (\_ -> putStrLn "no error")

status handle = mapM ($ handle) [hIsOpen, hIsClosed] >>= print

files = do
  handle <- openFile "a.tmp" WriteMode
  hSetEncoding handle utf8
  mapM ($ handle) [hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice] >>= print
  hPutStrLn handle "caf\233" >> hPutChar handle 'x' >> hPrint handle 1.5 >> hPrintf handle "%03d\n" (7 :: Int)
  failing (hGetLine handle)
  hFlush handle >> hClose handle >> hClose handle >> status handle
  failing (hPutStr handle "late")
  withBinaryFile "a.tmp" ReadMode hGetLine >>= print
  withFile "a.tmp" ReadWriteMode $ \both -> do
    _ <- hSetEncoding both utf8 >> hGetLine both
    place <- hGetPosn both
    hPutStr both "Y" >> hSetPosn place >> hGetLine both >>= putStrLn
    hSeek both SeekFromEnd (-2) >> (,,) <$> hTell both <*> hLookAhead both <*> hFileSize both >>= print
  lazy <- openFile "a.tmp" ReadMode
  text <- hSetEncoding lazy utf8 >> hGetContents lazy
  status lazy >> failing (hGetChar lazy) >> print text >> status lazy
  bytes <- newArray (0, 3) 0
  withBinaryFile "a.tmp" ReadMode (\h -> hGetArray h bytes 4) >>= print
  getElems bytes >>= print
  failing (readFile "none/b.tmp") >> failing (writeFile "." "")
  failing (ioError (annotateIOError (mkIOError alreadyExistsErrorType "here" Nothing Nothing) "there" Nothing (Just "f")))
  failing (ioError (userError "mine" `ioeSetLocation` "place"))

paths = ["", ".", "/", "a", "a.b", ".rc", "a.b.c", "d/", "/d/a.b", "d.e/f", "./d//a.", "../d/./", "//d/."]

main = do
  hSetBuffering stdout NoBuffering >> hSetBuffering stdin LineBuffering >> hSetEcho stdin False
  mapM hGetBuffering [stdin, stdout, stderr] >>= print
  (readLn :: IO Int) >>= print >> (readLn :: IO [Integer]) >>= print
  failing (readLn :: IO Int)
  replicateM 3 getChar >>= mapM_ putChar
  isEOF >>= print
  interact (map toUpper)
  failing getLine
  files
  mapM_ attempt [exitFailure, exitSuccess, exitWith (ExitFailure 0) :: IO ()]
  table "split" [map ($ p) [splitExtension, splitExtensions, splitFileName, splitDrive] | p <- paths]
  table "parts" [(splitPath p, splitDirectories p, joinPath (splitPath p), hasExtension p, isDrive p, isValid p) | p <- paths]
  table "whole" [map ($ p) [takeBaseName, takeDirectory, normalise, dropTrailingPathSeparator, makeValid] | p <- paths]
  table "two" [(p </> q, makeRelative p q, equalFilePath p q, replaceFileName p q, replaceDirectory p q) | p <- paths, q <- paths]
  table "extensions" [(p -<.> e, replaceBaseName p e, isExtensionOf e p, stripExtension e p) | p <- paths, e <- ["", "b", ".c"]]
