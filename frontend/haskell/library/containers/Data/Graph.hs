-- | Directed graphs as adjacency arrays, with the algorithms that follow from depth-first search
-- (King and Launchbury, "Structuring depth-first search algorithms in Haskell").
module Data.Graph
  ( Graph, Table, Bounds, Edge, Vertex, Tree (Node), Forest, SCC (..)
  , buildG, graphFromEdges, graphFromEdges', vertices, edges, outdegree, indegree, transposeG
  , dfs, dff, topSort, reverseTopSort, components, scc, bcc, reachable, path
  , stronglyConnComp, stronglyConnCompR, flattenSCC, flattenSCCs
  ) where

import Control.Monad.ST (ST, runST)
import Data.Array
import Data.Array.ST (STArray, newArray, readArray, writeArray)
import Data.List (sortBy)
import qualified Data.Map as Map
import Data.Maybe (mapMaybe)
import Data.Tree (Forest, Tree (..), flatten)
import Thunkwise.NFData

type Vertex = Int

type Table a = Array Vertex a

type Graph = Array Vertex [Vertex]

type Edge = (Vertex, Vertex)

type Bounds = (Vertex, Vertex)

-- | A strongly connected component.
data SCC vertex = AcyclicSCC vertex | CyclicSCC [vertex] deriving (Eq, Show, Read)

instance Functor SCC where
  fmap f (AcyclicSCC v) = AcyclicSCC (f v)
  fmap f (CyclicSCC vs) = CyclicSCC (map f vs)

instance Foldable SCC where
  foldr f z component = foldr f z (flattenSCC component)

instance Traversable SCC where
  traverse f (AcyclicSCC v) = fmap AcyclicSCC (f v)
  traverse f (CyclicSCC vs) = fmap CyclicSCC (traverse f vs)

instance NFData a => NFData (SCC a) where
  rnf component = foldr (\v rest -> rnf v `seq` rest) () component

buildG :: Bounds -> [Edge] -> Graph
buildG limits arcs = accumArray (\targets w -> w : targets) [] limits arcs

-- | Numbers the nodes in the order of their keys. Edges to unknown keys are dropped.
graphFromEdges ::
  Ord key =>
  [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]), key -> Maybe Vertex)
graphFromEdges nodes = (graph, (table !), vertexOf)
  where
    sorted = sortBy (\(_, j, _) (_, k, _) -> compare j k) nodes
    table = listArray (0, length nodes - 1) sorted
    numbers = Map.fromAscList [(key, v) | (v, (_, key, _)) <- zip [0 ..] sorted]
    vertexOf key = Map.lookup key numbers
    graph = fmap (\(_, _, targets) -> mapMaybe vertexOf targets) table

graphFromEdges' :: Ord key => [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]))
graphFromEdges' nodes = case graphFromEdges nodes of (graph, nodeOf, _) -> (graph, nodeOf)

vertices :: Graph -> [Vertex]
vertices graph = indices graph

edges :: Graph -> [Edge]
edges graph = [(v, w) | (v, targets) <- assocs graph, w <- targets]

outdegree, indegree :: Graph -> Array Vertex Int
outdegree graph = fmap length graph
indegree graph = accumArray (+) 0 (bounds graph) [(w, 1) | (_, w) <- edges graph]

transposeG :: Graph -> Graph
transposeG graph = buildG (bounds graph) [(w, v) | (v, w) <- edges graph]

undirected :: Graph -> Graph
undirected graph = buildG (bounds graph) (arcs ++ [(w, v) | (v, w) <- arcs])
  where
    arcs = edges graph

-- | The spanning forest of a depth-first search from the given vertices, in order.
dfs :: Graph -> [Vertex] -> Forest Vertex
dfs graph roots = runST (newArray (bounds graph) False >>= \seen -> search graph seen roots)

search :: Graph -> STArray s Vertex Bool -> [Vertex] -> ST s (Forest Vertex)
search _ _ [] = return []
search graph seen (v : later) = do
  visited <- readArray seen v
  if visited
    then search graph seen later
    else do
      writeArray seen v True
      below <- search graph seen (graph ! v)
      beside <- search graph seen later
      return (Node v below : beside)

dff, components, scc :: Graph -> Forest Vertex
dff graph = dfs graph (vertices graph)
components graph = dff (undirected graph)
scc graph = dfs graph (topSort (transposeG graph))

topSort, reverseTopSort :: Graph -> [Vertex]
topSort graph = reverse (reverseTopSort graph)
reverseTopSort graph = foldr postorder [] (dff graph)
  where
    postorder (Node v below) rest = foldr postorder (v : rest) below

reachable :: Graph -> Vertex -> [Vertex]
reachable graph v = concatMap flatten (dfs graph [v])

path :: Graph -> Vertex -> Vertex -> Bool
path graph v w = w `elem` reachable graph v

-- | What a subtree of the search adds to the biconnected component above it: the earliest
-- vertex that it has an edge to, its vertices, and the components that hang from them.
data Part = Part Int ([Vertex] -> [Vertex]) (Forest [Vertex] -> Forest [Vertex])

-- | The biconnected components of an undirected graph.
bcc :: Graph -> Forest [Vertex]
bcc graph = [component v (part branch) | Node v branches <- forest, branch <- branches]
  where
    forest = dff graph
    order = array (bounds graph) (zip (concatMap flatten forest) [0 :: Int ..])
    component v (Part _ members hanging) = Node (v : members []) (hanging [])
    part (Node v branches) = Part earliest (\rest -> v : foldr addMembers rest joined) addHanging
      where
        parts = map part branches
        earliest = minimum (map (order !) (v : graph ! v) ++ [low | Part low _ _ <- parts])
        climbs (Part low _ _) = low < order ! v
        joined = filter climbs parts
        addMembers (Part _ members _) rest = members rest
        addHanging rest = foldr hang rest parts
        hang p@(Part _ _ hanging) rest = if climbs p then hanging rest else component v p : rest

-- | The strongly connected components, each after those that it depends on.
stronglyConnComp :: Ord key => [(node, key, [key])] -> [SCC node]
stronglyConnComp nodes = map (fmap (\(node, _, _) -> node)) (stronglyConnCompR nodes)

stronglyConnCompR :: Ord key => [(node, key, [key])] -> [SCC (node, key, [key])]
stronglyConnCompR nodes = case graphFromEdges' nodes of
  (graph, nodeOf) ->
    let classify (Node v []) | v `notElem` graph ! v = AcyclicSCC (nodeOf v)
        classify tree = CyclicSCC (map nodeOf (flatten tree))
     in map classify (scc graph)

flattenSCC :: SCC vertex -> [vertex]
flattenSCC (AcyclicSCC v) = [v]
flattenSCC (CyclicSCC vs) = vs

flattenSCCs :: [SCC a] -> [a]
flattenSCCs parts = concatMap flattenSCC parts
