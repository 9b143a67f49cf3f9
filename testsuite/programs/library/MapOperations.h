-- What Data.Map and Data.IntMap have in common, for a module imported as M and its sets as S.

entries = [zip keys [1 :: Int ..] | keys <- lists]

maps = map M.fromList entries

probes = [-16, -3, 0, 7, 24, 30] :: [Int]

each name f = cases name [f m | m <- maps]

atKeys name f = cases name [f k m | m <- maps, k <- probes]

pairs name f = cases name [f a b | a <- maps, b <- maps]

keep x = if even x then Just (x * 3) else Nothing

results = do
  cases "fromList" maps
  cases "fromListWith" (map (M.fromListWith (-)) entries)
  cases "fromListWithKey" (map (M.fromListWithKey (\k a b -> k + a - b)) entries)
  cases "fromAscList" (map (M.fromAscList . sort) entries)
  cases "fromAscListWith" (map (M.fromAscListWith (-) . sort) entries)
  cases "fromAscListWithKey" (map (M.fromAscListWithKey (\k a b -> k + a - b) . sort) entries)
  each "fromDistinctAscList" (M.fromDistinctAscList . M.toList)
  each "fromSet" (M.fromSet negate . M.keysSet)
  atKeys "lookup" (\k m -> (M.lookup k m, m M.!? k, M.member k m, M.notMember k m, M.findWithDefault 0 k m))
  atKeys "neighbours" (\k m -> (M.lookupLT k m, M.lookupLE k m, M.lookupGT k m, M.lookupGE k m))
  atKeys "insert" (\k -> M.insert k 99)
  atKeys "insertWith" (\k m -> (M.insertWith (-) k 99 m, M.insertWithKey (\j a b -> j + a - b) k 99 m))
  atKeys "insertLookupWithKey" (\k -> M.insertLookupWithKey (\j a b -> j + a - b) k 99)
  atKeys "delete" M.delete
  atKeys "adjust" (\k m -> (M.adjust negate k m, M.adjustWithKey (-) k m))
  atKeys "update" (\k m -> (M.update keep k m, M.updateWithKey (\j x -> keep (j + x)) k m))
  atKeys "updateLookupWithKey" (M.updateLookupWithKey (\j x -> keep (j + x)))
  atKeys "alter" (M.alter (maybe (Just 0) keep))
  atKeys "alterF" (M.alterF (\old -> [Nothing, old, Just 5]))
  atKeys "split" (\k m -> (M.split k m, M.splitLookup k m))
  pairs "union" (\a b -> (M.union a b, a <> b, M.unionWith (-) a b, M.unionWithKey (\k x y -> k + x - y) a b))
  cases "unions" [M.unions maps, mconcat maps, M.unionsWith (-) maps]
  pairs "difference" (\a b -> (a M.\\ b, M.differenceWith (\x y -> keep (x - y)) a b))
  pairs "intersection" (\a b -> (M.intersection a b, M.intersectionWith (-) a b, M.intersectionWithKey (,,) a b))
  pairs "mergeWithKey" (M.mergeWithKey (\k x y -> keep (k + x - y)) (M.filter odd) (M.map negate))
  pairs "restrictKeys" (\a b -> (M.restrictKeys a (M.keysSet b), M.withoutKeys a (M.keysSet b)))
  pairs "compose" M.compose
  pairs "relations" (\a b -> (a == b, compare a b, M.disjoint a b, M.isSubmapOf a (a <> b), M.isProperSubmapOfBy (<=) a b))
  each "map" (\m -> (M.map show m, M.mapWithKey (-) m, 'x' <$ m))
  each "mapKeys" (\m -> (M.mapKeys (`div` 3) m, M.mapKeysWith (-) (`div` 3) m, M.mapKeysMonotonic (* 2) m))
  each "mapAccum" (\m -> (M.mapAccum (\s x -> (s + x, s)) 0 m, M.mapAccumRWithKey (\s k x -> (s + k, s - x)) 0 m))
  each "traverse" (\m -> (traverse (\x -> ([x], x)) m, M.traverseWithKey (\k x -> ([k], k + x)) m))
  each "traverseMaybeWithKey" (M.traverseMaybeWithKey (\k x -> ([k], keep x)))
  each "folds" (\m -> (M.foldr (-) 0 m, M.foldl (-) 0 m, M.foldr' (-) 0 m, M.foldl' (-) 0 m, sum m, length m))
  each "foldsWithKey" (\m -> (M.foldrWithKey (\k x r -> k : x : r) [] m, M.foldlWithKey' (\r k x -> k : x : r) [] m))
  each "foldMapWithKey" (M.foldMapWithKey (\k x -> [k, x]))
  each "lists" (\m -> (M.keys m, M.elems m, M.assocs m, M.toDescList m, M.size m, M.null m))
  each "filter" (\m -> (M.filter even m, M.filterWithKey (<) m, M.partition even m, M.partitionWithKey (<) m))
  each "mapMaybe" (\m -> (M.mapMaybe keep m, M.mapEither (\x -> maybe (Left x) Right (keep x)) m))
  each "splitRoot" (concatMap M.toList . M.splitRoot)
  each "ends" (\m -> (M.lookupMin m, M.lookupMax m, M.deleteMin m, M.deleteMax m))
  each "views" (\m -> (M.minView m, M.maxView m, M.minViewWithKey m, M.maxViewWithKey m))
  cases "updateEnds" [(M.updateMin keep m, M.updateMaxWithKey (\k _ -> keep k) m) | m <- tail maps]
  cases "findEnds" [(M.findMin m, M.findMax m, M.deleteFindMin m, M.deleteFindMax m) | m <- tail maps]
  each "read" (\m -> (read (show (Just m)) == Just m, Just m))
  failure (head maps M.! 3)
  failure (M.findMin (head maps))

laziness = do
  let m = M.fromList [(1, 10), (2, 20), (3, 30 :: Int)] `asTypeOf` head maps
      bad = undefined :: Int
  forces "singleton" (M.singleton (1 :: Int) bad)
  forces "key" (M.insert bad 1 m)
  forces "lookup in empty" (M.lookup bad (head maps))
  forces "findWithDefault" (M.findWithDefault bad 1 m)
  forces "insert" (M.insert 1 bad m)
  forces "insertWith new" (M.insertWith (+) 7 bad m)
  forces "insertWith old" (M.insertWith (\_ _ -> bad) 1 0 m)
  forces "insertWith unused" (M.insertWith (\_ old -> old) 1 bad m)
  forces "insertLookupWithKey" (M.insertLookupWithKey (\_ _ _ -> bad) 1 0 m)
  forces "fromList" (M.fromList [(1, bad)] `asTypeOf` m)
  forces "fromList overwritten" (M.fromList [(1, bad), (1, 2)] `asTypeOf` m)
  forces "fromListWith" (M.fromListWith (\_ _ -> bad) [(1, 1), (1, 2)] `asTypeOf` m)
  forces "fromAscList" (M.fromAscList [(1, bad)] `asTypeOf` m)
  forces "fromDistinctAscList" (M.fromDistinctAscList [(1, bad)] `asTypeOf` m)
  forces "fromSet" (M.fromSet (const bad) (S.fromList [1 :: Int]))
  forces "adjust" (M.adjust (const bad) 2 m)
  forces "adjust absent" (M.adjust undefined 9 m)
  forces "update" (M.update (const (Just bad)) 2 m)
  forces "alter" (M.alter (const (Just bad)) 9 m)
  forces "alterF" (head (M.alterF (const [Just bad]) 9 m))
  forces "map" (M.map (const bad) m)
  forces "fmap" (fmap (const bad) m)
  forces "mapWithKey" (M.mapWithKey (\_ _ -> bad) m)
  forces "mapMaybe" (M.mapMaybe (const (Just bad)) m)
  forces "mapEither" (M.mapEither (const (Left bad :: Either Int Int)) m)
  forces "mapAccum" (snd (M.mapAccum (\s _ -> (s, bad)) () m))
  forces "traverseWithKey" (head (M.traverseWithKey (\_ _ -> [bad]) m))
  forces "unionWith" (M.unionWith (\_ _ -> bad) m m)
  forces "intersectionWith" (M.intersectionWith (\_ _ -> bad) m m)
  forces "differenceWith" (M.differenceWith (\_ _ -> Just bad) m m)
  forces "foldr" (M.foldr (\x _ -> x) bad m)
  forces "foldl" (M.foldl (\_ x -> x) bad m)
  forces "foldl'" (M.foldl' (\_ x -> x) bad m)
  forces "foldr'" (M.foldr' (\x _ -> x) bad m)
  forces "keys" (sum (M.keys (fmap (const bad) m)))
  forces "elems" (length (M.elems (fmap (const bad) m)))
  forces "partition" (M.partition (const undefined) m)
