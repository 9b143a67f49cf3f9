-- Command-line options and version numbers.
import Control.Monad
import Data.Version
import Partial
import System.Console.GetOpt
import Text.ParserCombinators.ReadP (readP_to_S)

options :: [OptDescr String]
options =
  [ Option "v" ["verbose"] (NoArg "verbose") "say more"
  , Option "V?" ["version", "release"] (NoArg "version") "show the version\nand stop"
  , Option "o" ["output"] (OptArg show "FILE") ""
  , Option "n" ["name"] (ReqArg ("name " ++) "USER") "who"
  ]

arguments :: [String]
arguments = words "-v -vV -x -xv -o -ofile -n -nme - -- plain --ver --verb --verbose=1 --output=f --output --name --name=x --what=1"

main = do
  putStr (usageInfo "Usage: tool" options)
  table "getOpt" [getOpt order options given | order <- [Permute, RequireOrder, ReturnInOrder id], given <- replicateM 2 arguments]
  say (map (showVersion . fst) (readP_to_S parseVersion "1.20-beta"), makeVersion [1, 2] < makeVersion [1, 10])
