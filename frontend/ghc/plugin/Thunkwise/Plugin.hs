-- | The plugin: @-fplugin=Thunkwise.Plugin@. See @docs/ghc.md@.
module Thunkwise.Plugin (plugin) where

import Control.Monad (forM_, unless)
import Data.ByteString (ByteString)
import Data.ByteString.Builder (hPutBuilder)
import Data.IORef (IORef, atomicModifyIORef', newIORef)
import Data.Map.Strict (Map)
import qualified Data.Map.Strict as Map
import System.IO (hClose, openBinaryTempFile)
import System.IO.Unsafe (unsafePerformIO)
import System.Process (getCurrentPid)
import Thunkwise.Analyser
import Thunkwise.Ghc
import Thunkwise.Options
import Thunkwise.Tree

plugin :: Plugin
plugin = pluginFrom (fmap passes . parseOptions)
  where
    passes options = case report options of
      Just folder -> Report (saveIn folder)
      Nothing -> Optimise (wholeProgram options) (optimise options)

-- | The versions of GHC whose later passes and whose @base@ the analysis is known to describe.
testedVersions :: [String]
testedVersions = ["9.0.2"]

header :: Int -> Tree
header process = Form "module" [Number 1, Text ghcVersion, Number process]

saveIn :: FilePath -> [Tree] -> IO ()
saveIn folder trees = do
  process <- getCurrentPid
  (_, file) <- openBinaryTempFile folder "module.tree"
  hPutBuilder file (render (header (fromIntegral process) : trees))
  hClose file

-- | The code to generate, and the summary to save in the interface.
optimise :: Options -> Compiled -> IO (Code, Maybe ByteString)
optimise options this = do
  unless (ghcVersion `elem` testedVersions) $
    warn this ("GHC " ++ ghcVersion ++ " is untested; the plugin is tested with " ++ unwords testedVersions)
  program <- if wholeProgram options then gather this else pure Nothing
  imported <- importedSummaries (maybe [this] (this :) program)
  let unit compiled = render (header 0 : treesOf compiled)
      request = case program of
        Nothing -> unit this
        Just others -> foldMap unit (this : others) <> render [Form "whole-program" []]
  answer <- analyse (binary options) (request <> render [Form "summary" [Bytes it] | it <- imported])
  case answer of
    Left fault -> warn this (fault ++ "; no thunk is marked") >> pure (unmarked this, Nothing)
    Right found -> do
      marked <- carryOut (wrongMarks options) (plan found) (maybe [this] (this :) program)
      forM_ (concat program) $ \other -> generateAgain other (marked other)
      pure (marked this, maybe (Just (summary found)) (const Nothing) program)

-- Note [Whole programs]
--
-- GHC compiles a module before its importers, but the importers decide how its exports are used.
-- So each module is first marked for unknown callers, which is safe whatever follows, and is kept
-- in memory. At the main module all are analysed together, and their code is generated again.

-- | The modules that this run of GHC has compiled, by object suffix and name.
kept :: IORef (Map (String, String) Compiled)
kept = unsafePerformIO (newIORef Map.empty)
{-# NOINLINE kept #-}

-- | For a main module, the rest of its program. See Note [Whole programs].
gather :: Compiled -> IO (Maybe [Compiled])
gather this = do
  earlier <- atomicModifyIORef' kept (\old -> (Map.insert (way this, nameOf this) this old, old))
  let find name = case Map.lookup (way this, name) earlier of
        Just other | name `elem` dependencies this -> Right other
        _ -> Left name
  case mapM find (otherModules this) of
    _ | not (isProgram this) -> pure Nothing
    Right others -> pure (Just others)
    Left name -> do
      warn this $
        "this is not analysed as a whole program, since " ++ name
          ++ " is not imported by the main module, or was not compiled in the same run of GHC"
      pure Nothing
