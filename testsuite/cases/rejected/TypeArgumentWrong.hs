{-# LANGUAGE TypeApplications #-}
module TypeArgumentWrong where

shown :: String
shown = show @Int True -- error: type/mismatch
