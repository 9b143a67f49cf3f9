import Data.Graph
import Data.Tree
import Probe

graphs = [buildG (0, n - 1) (take e (arcs n e)) | n <- [1, 4, 9, 20], e <- [0, n, 3 * n `div` 2, 3 * n]]
  where
    arcs n seed = zip (map (`rem` n) (randoms seed)) (map (`rem` n) (randoms (seed + 77)))

both g = buildG (0, length g - 1) (edges g ++ edges (transposeG g))

keyed g = [(show v, negate v, 99 : [negate w | (u, w) <- edges g, u == v]) | v <- vertices g]

halve n = (n, [k | n > 1, k <- [n `div` 2, n - 2], k > 0]) :: (Int, [Int])

main = do
  cases "build" [(g, edges g, transposeG g, indegree g, outdegree g) | g <- graphs]
  cases "dff" (map dff graphs)
  cases "topSort" [(topSort g, reverseTopSort g) | g <- graphs]
  cases "components" (map components graphs)
  cases "scc" (map scc graphs)
  cases "bcc" (map (bcc . both) graphs)
  cases "reachable" [(reachable g 0, path g 0 (length g - 1)) | g <- graphs]
  cases "stronglyConnComp" (map (stronglyConnComp . keyed) graphs)
  cases "stronglyConnCompR" (map (flattenSCCs . stronglyConnCompR . keyed) graphs)
  cases "graphFromEdges" [(h, map node (vertices h), map vertex [-3 .. 1]) | g <- graphs, let (h, node, vertex) = graphFromEdges (keyed g)]
  print (stronglyConnComp ([] :: [((), Int, [Int])]))
  let tree = unfoldTree halve 7
      small = unfoldTree halve 3
  putStr (drawForest [fmap show tree, Node "two\nlines" [Node "a\nb" [], Node "" [], Node "c\nd" []]])
  print (flatten tree, levels tree, foldTree (\x xs -> x + sum xs) tree, length tree, maximum tree)
  print (read (show small) == small, small == tree, traverse (\x -> ([x], ())) small)
  print (flatten ((,) <$> small <*> small), flatten (small >>= unfoldTree halve))
  print (fmap flatten (unfoldTreeM (\n -> ([n], halve n)) 7), fmap (== tree) (unfoldTreeM_BF (\n -> ([n], halve n)) 7))
  let endless = unfoldTree (\n -> (n, [2 * n, 2 * n + 1])) (1 :: Int)
  print (take 3 (levels endless), take 4 (flatten endless), take 3 (foldr (:) [] (fmap succ endless)))
  forces "unfoldTree" (unfoldTree undefined ())
