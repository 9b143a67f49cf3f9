import Control.DeepSeq
import Data.Array
import qualified Data.IntMap as IntMap
import qualified Data.Map as Map
import Data.Monoid
import qualified Data.Sequence as Seq
import qualified Data.Set as Set
import Data.Tree
import Probe

data Half = Half Int Int

instance NFData Half where
  rnf (Half seen _) = rnf seen

main = do
  let bad = undefined :: Int
  print (force ([1 :: Int], Just 'a', Left 2.5 :: Either Double ()), length $!! "abc", rnf (Sum 'a'))
  forces "list" (rnf [[1], [bad]])
  forces "tuple" (force ('a', 'b', Just bad))
  forces "function" (rnf (const bad :: () -> Int))
  forces "own instance" (rnf [Half 1 bad])
  forces "rwhnf" (rwhnf [bad])
  forces "deepseq" ([bad] `deepseq` ())
  forces "<$!!>" ((: []) <$!!> Just bad)
  forces "rnf1" (rnf1 (Just bad))
  forces "rnf2" (rnf2 ('a', bad))
  forces "array" (rnf (listArray (0, 0 :: Int) [bad]))
  forces "map" (rnf (Map.singleton 'k' bad))
  forces "int map" (rnf (IntMap.singleton 1 bad))
  forces "set" (rnf (Set.singleton [bad]))
  forces "sequence" (rnf (Seq.fromList [1, bad]))
  forces "tree" (rnf (Node 1 [Node bad []]))
