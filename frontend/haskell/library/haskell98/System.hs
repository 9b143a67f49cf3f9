-- | The Haskell 98 name of "System.Environment" and "System.Exit".
module System (module System.Environment, module System.Exit) where

import System.Environment
import System.Exit
