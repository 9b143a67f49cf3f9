{-# LANGUAGE NoImplicitPrelude #-}

-- | Failures of input and output, and the handles that they mention.
module Thunkwise.IOError
  ( FilePath, Handle (..), HandleState (..), IOMode (..), BufferMode (..)
  , IOError, IOException (..), IOErrorType (..), ioError, userError
  ) where

import Thunkwise.Basics
import Thunkwise.Compare
import Thunkwise.Exception
import Thunkwise.IO
import Thunkwise.Monad
import Thunkwise.Prim
import Thunkwise.Show

type FilePath = String

data Handle = Handle
  { descriptor :: !Int
  , handlePath :: FilePath
  , handleMode :: !IOMode
  , handleState :: !(Ref HandleState)
  , handleBuffering :: !(Ref BufferMode)
  , handleEncoding :: !(Ref (Maybe String))
  }

-- | A handle is semi-closed while a lazy string is read from it.
data HandleState = Open | SemiClosed | Closed

-- | In the order of the @fileOpen@ primitive. Its instances are in "System.IO".
data IOMode = ReadMode | WriteMode | AppendMode | ReadWriteMode

data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int)

instance Eq Handle where
  a == b = refSame (handleState a) (handleState b)

instance Show Handle where
  showsPrec _ handle rest
    | intLess (descriptor handle) 3 = handlePath handle ++ rest
    | otherwise = "{handle: " ++ handlePath handle ++ '}' : rest

type IOError = IOException

data IOException = IOError
  { ioe_handle :: Maybe Handle
  , ioe_type :: IOErrorType
  , ioe_location :: String
  , ioe_description :: String
  , ioe_filename :: Maybe FilePath
  }

data IOErrorType
  = AlreadyExists | NoSuchThing | ResourceBusy | ResourceExhausted | EOF | IllegalOperation | PermissionDenied
  | UserError | InvalidArgument | InappropriateType | ResourceVanished | UnsupportedOperation | OtherError

instance Eq IOErrorType where
  a == b = intEqual (constructorIndex a) (constructorIndex b)

instance Ord IOErrorType where
  compare a b = compare (constructorIndex a) (constructorIndex b)

instance Show IOErrorType where
  show kind = case kind of
    AlreadyExists -> "already exists"
    NoSuchThing -> "does not exist"
    ResourceBusy -> "resource busy"
    ResourceExhausted -> "resource exhausted"
    EOF -> "end of file"
    IllegalOperation -> "illegal operation"
    PermissionDenied -> "permission denied"
    UserError -> "user error"
    InvalidArgument -> "invalid argument"
    InappropriateType -> "inappropriate type"
    ResourceVanished -> "resource vanished"
    UnsupportedOperation -> "unsupported operation"
    OtherError -> "failed"

instance Eq IOException where
  IOError a b c d e == IOError p q r s t = b == q && d == s && a == p && c == r && e == t

instance Show IOException where
  show (IOError handle kind location description path) = subject ++ place ++ show kind ++ detail
    where
      subject = case path of
        Just name -> name ++ ": "
        Nothing -> maybe [] (\known -> shows known ": ") handle
      place = case location of
        [] -> []
        _ -> location ++ ": "
      detail = case description of
        [] -> []
        _ -> " (" ++ description ++ ")"

instance Exception IOException

ioError :: IOError -> IO a
ioError e = throwIO e

userError :: String -> IOError
userError message = IOError Nothing UserError [] message Nothing

instance MonadFail IO where
  fail message = ioError (userError message)

instance Alternative IO where
  empty = fail "mzero"
  m <|> n = catch m (\(IOError {}) -> n)

instance MonadPlus IO
