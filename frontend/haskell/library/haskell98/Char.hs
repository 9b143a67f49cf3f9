-- | The Haskell 98 name of "Data.Char".
module Char (module Data.Char, String) where

import Data.Char
