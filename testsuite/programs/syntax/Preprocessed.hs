{-# LANGUAGE CPP #-}
#if __GLASGOW_HASKELL__ >= 800
{-# LANGUAGE LambdaCase #-}
#else
{-# LANGUAGE NoSuchExtension #-}
#endif
module Main where

#include "Preprocessed.h"
#define LIMIT 3
#define TWICE(x) ((x) + (x))
#define INSTANCE(ty, text) \
  instance Named ty where { named _ = text }

#if !MIN_VERSION_base(4,8,0)
import No.Such.Module
#endif

class Named a where named :: a -> String
INSTANCE(Int, "int")
INSTANCE(Bool, "bool, or (not")

size :: Int -> Int
size = \case
#ifdef UNDEFINED
  this is not Haskell
#elif defined(LIMIT) && (LIMIT * 2 > 5 || UNDEFINED)
  0 -> TWICE(TWICE(LIMIT))
# if 0
  _ -> 0
# endif
#endif
  n' -> n' /* a C comment */ + FROM_HEADER

#undef LIMIT
data Limit = LIMIT deriving Show

main :: IO ()
main = print (size 0, size 1, named (size 0), named True, LIMIT, "TWICE(1)", included)
