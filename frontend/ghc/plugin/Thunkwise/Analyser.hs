{-# LANGUAGE OverloadedStrings #-}

-- | Asking the @thunkwise@ command which thunks to mark.
module Thunkwise.Analyser (Answer (..), Copy (..), Plan, analyse) where

import Control.Exception (IOException, handle, try)
import Data.ByteString (ByteString)
import Data.ByteString.Builder (Builder, hPutBuilder)
import qualified Data.ByteString.Char8 as Bytes
import Data.IntMap.Strict (IntMap)
import qualified Data.IntMap.Strict as IntMap
import Data.IntSet (IntSet)
import qualified Data.IntSet as IntSet
import System.Exit (ExitCode (..))
import System.IO (hClose, hSetBinaryMode)
import System.Process

data Answer = Answer
  { plan :: Plan,
    -- | What the module's importers need to know.
    summary :: ByteString
  }

-- | The copies of each top-level binding, by its key. The first takes the binding's place.
type Plan = IntMap [Copy]

data Copy = Copy
  { -- | The keys of the thunks that are entered at most once.
    marks :: IntSet,
    -- | The occurrences of variables, numbered from left to right, that go to a later copy:
    -- each with the name's key and the copy's number.
    calls :: IntMap (Int, Int)
  }

-- | Gives the answer, or why there is none.
analyse :: FilePath -> Builder -> IO (Either String Answer)
analyse binary request = handle cannotStart (withCreateProcess command converse)
  where
    command = (proc binary ["ghc-pass"]) {std_in = CreatePipe, std_out = CreatePipe, close_fds = False}
    cannotStart fault =
      pure . Left $
        "cannot run `" ++ binary ++ "` (" ++ show (fault :: IOException) ++ "); `binary=PATH` says where it is"
    converse (Just input) (Just output) _ process = do
      hSetBinaryMode input True
      -- If it stops reading, its exit status says more than the broken pipe does.
      _ <- try (hPutBuilder input request >> hClose input) :: IO (Either IOException ())
      text <- Bytes.hGetContents output
      status <- waitForProcess process
      pure $ case (status, readAnswer text) of
        (ExitSuccess, Just answer) -> Right answer
        _ -> Left ("`" ++ binary ++ " ghc-pass` gave no answer")
    converse _ _ _ _ = pure (Left "there is no pipe to the analyser")

-- | One line for each copy, @KEY;MARK...;OCCURRENCE KEY COPY...@, then @end@ and the summary.
readAnswer :: ByteString -> Maybe Answer
readAnswer text = do
  let (copies, rest) = Bytes.breakSubstring "end\n" text
  Answer . IntMap.fromListWith (flip (++))
    <$> mapM readCopy (Bytes.lines copies)
    <*> Bytes.stripPrefix "end\n" rest
  where
    readCopy line = do
      [[key], marked, redirected] <- mapM (mapM (fmap fst . Bytes.readInt) . Bytes.words) (Bytes.split ';' line)
      pure (key, [Copy (IntSet.fromList marked) (IntMap.fromList (triples redirected))])
    triples (occurrence : key : copy : more) = (occurrence, (key, copy)) : triples more
    triples _ = []
