-- | What @-fplugin-opt=Thunkwise.Plugin:OPTION@ can say.
module Thunkwise.Options (Options (..), parseOptions) where

import Control.Monad (foldM)

data Options = Options
  { -- | The @thunkwise@ command.
    binary :: FilePath,
    wholeProgram :: Bool,
    -- | Marks shared thunks too, to show that a check notices wrong marks.
    wrongMarks :: Bool,
    -- | The folder for unoptimised Core. With one, the plugin marks nothing.
    report :: Maybe FilePath
  }

parseOptions :: [String] -> Either String Options
parseOptions = foldM set (Options "thunkwise" False False Nothing)
  where
    set options option = case break (== '=') option of
      ("binary", '=' : path) -> Right options {binary = path}
      ("whole-program", "") -> Right options {wholeProgram = True}
      ("force-wrong-marks", "") -> Right options {wrongMarks = True}
      ("report", '=' : folder) -> Right options {report = Just folder}
      _ -> Left ("unknown option `" ++ option ++ "`; try `whole-program` or `binary=PATH`")
