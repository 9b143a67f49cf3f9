{-# LANGUAGE BangPatterns #-}

-- | Hinze and Paterson's 2-3 finger trees, measured by size.
--
-- The depth of a node is not in its type, so no function needs a dictionary or polymorphic
-- recursion. The invariant is kept by hand: the digits of a sequence hold leaves, and those of
-- each middle tree hold nodes one level deeper. The middle is lazy, which makes the constant
-- amortised time at both ends hold for old versions too.
module Thunkwise.Sequence.FingerTree where

data Seq a = Nil | Single !(Node a) | Deep !Int !(Digit a) (Seq a) !(Digit a)

data Node a = Leaf a | Pair !Int !(Node a) !(Node a) | Triple !Int !(Node a) !(Node a) !(Node a)

data Digit a
  = One !(Node a)
  | Two !(Node a) !(Node a)
  | Three !(Node a) !(Node a) !(Node a)
  | Four !(Node a) !(Node a) !(Node a) !(Node a)

-- | A tree taken apart at one end.
data View a = NoNode | View !(Node a) !(Seq a)

-- | Something taken apart at the node that holds a position.
data Around t a = Around !t !(Node a) !t

size :: Seq a -> Int
size Nil = 0
size (Single a) = weight a
size (Deep n _ _ _) = n

weight :: Node a -> Int
weight (Leaf _) = 1
weight (Pair n _ _) = n
weight (Triple n _ _ _) = n

digitSize :: Digit a -> Int
digitSize (One a) = weight a
digitSize (Two a b) = weight a + weight b
digitSize (Three a b c) = weight a + weight b + weight c
digitSize (Four a b c d) = weight a + weight b + weight c + weight d

pair :: Node a -> Node a -> Node a
pair a b = Pair (weight a + weight b) a b

triple :: Node a -> Node a -> Node a -> Node a
triple a b c = Triple (weight a + weight b + weight c) a b c

element :: Node a -> a
element (Leaf x) = x
element _ = error "Data.Sequence: an inner node among the elements"

children :: Node a -> Digit a
children (Pair _ a b) = Two a b
children (Triple _ a b c) = Three a b c
children leaf = One leaf

digitNodes :: Digit a -> [Node a] -> [Node a]
digitNodes (One a) rest = a : rest
digitNodes (Two a b) rest = a : b : rest
digitNodes (Three a b c) rest = a : b : c : rest
digitNodes (Four a b c d) rest = a : b : c : d : rest

fromDigit :: Digit a -> Seq a
fromDigit (One a) = Single a
fromDigit (Two a b) = Deep (weight a + weight b) (One a) Nil (One b)
fromDigit digit@(Three a b c) = Deep (digitSize digit) (Two a b) Nil (One c)
fromDigit digit@(Four a b c d) = Deep (digitSize digit) (Two a b) Nil (Two c d)

-- The two ends

cons :: Node a -> Seq a -> Seq a
cons a Nil = Single a
cons a (Single b) = Deep (weight a + weight b) (One a) Nil (One b)
cons a (Deep n front middle back) =
  let !total = n + weight a
   in case front of
        One b -> Deep total (Two a b) middle back
        Two b c -> Deep total (Three a b c) middle back
        Three b c d -> Deep total (Four a b c d) middle back
        Four b c d e ->
          let !full = triple c d e in middle `seq` Deep total (Two a b) (cons full middle) back

snoc :: Seq a -> Node a -> Seq a
snoc Nil a = Single a
snoc (Single b) a = Deep (weight a + weight b) (One b) Nil (One a)
snoc (Deep n front middle back) a =
  let !total = n + weight a
   in case back of
        One b -> Deep total front middle (Two b a)
        Two c b -> Deep total front middle (Three c b a)
        Three d c b -> Deep total front middle (Four d c b a)
        Four e d c b ->
          let !full = triple e d c in middle `seq` Deep total front (snoc middle full) (Two b a)

uncons :: Seq a -> View a
uncons Nil = NoNode
uncons (Single a) = View a Nil
uncons (Deep n front middle back) = case front of
  One a -> let !rest = n - weight a in View a (refillFront rest middle back)
  Two a b -> View a (Deep (n - weight a) (One b) middle back)
  Three a b c -> View a (Deep (n - weight a) (Two b c) middle back)
  Four a b c d -> View a (Deep (n - weight a) (Three b c d) middle back)

unsnoc :: Seq a -> View a
unsnoc Nil = NoNode
unsnoc (Single a) = View a Nil
unsnoc (Deep n front middle back) = case back of
  One a -> let !rest = n - weight a in View a (refillBack rest front middle)
  Two b a -> View a (Deep (n - weight a) front middle (One b))
  Three c b a -> View a (Deep (n - weight a) front middle (Two c b))
  Four d c b a -> View a (Deep (n - weight a) front middle (Three d c b))

-- | A tree of the given size whose front digit is gone. Only the node that replaces the digit
-- is fetched now; its removal from the middle waits.
refillFront :: Int -> Seq a -> Digit a -> Seq a
refillFront _ Nil back = fromDigit back
refillFront n (Single a) back = Deep n (children a) Nil back
refillFront n middle@(Deep _ front _ _) back =
  Deep n (children first) (remainder (uncons middle)) back
  where
    !first = case front of One a -> a; Two a _ -> a; Three a _ _ -> a; Four a _ _ _ -> a

refillBack :: Int -> Digit a -> Seq a -> Seq a
refillBack _ front Nil = fromDigit front
refillBack n front (Single a) = Deep n front Nil (children a)
refillBack n front middle@(Deep _ _ _ back) =
  Deep n front (remainder (unsnoc middle)) (children final)
  where
    !final = case back of One a -> a; Two _ a -> a; Three _ _ a -> a; Four _ _ _ a -> a

remainder :: View a -> Seq a
remainder NoNode = Nil
remainder (View _ rest) = rest
{-# INLINE remainder #-}

-- Joining and splitting

consAll :: [Node a] -> Seq a -> Seq a
consAll [] t = t
consAll (a : rest) t = let !t' = consAll rest t in cons a t'

snocAll :: Seq a -> [Node a] -> Seq a
snocAll t [] = t
snocAll t (a : rest) = let !t' = snoc t a in snocAll t' rest

-- | Joins two trees with a few nodes between them.
join :: Seq a -> [Node a] -> Seq a -> Seq a
join Nil between t = consAll between t
join s between Nil = snocAll s between
join (Single a) between t = consAll (a : between) t
join s between (Single a) = let !s' = snocAll s between in snoc s' a
join (Deep _ front left inner) between (Deep _ inner' right back) =
  let !loose = regroup (digitNodes inner (between ++ digitNodes inner' []))
      !middle = join left loose right
   in Deep (digitSize front + size middle + digitSize back) front middle back

-- | Packs two or more nodes into nodes one level deeper.
regroup :: [Node a] -> [Node a]
regroup [a, b] = let !x = pair a b in [x]
regroup [a, b, c, d] = let !x = pair a b; !y = pair c d in [x, y]
regroup (a : b : c : rest) = let !x = triple a b c; !more = regroup rest in x : more
regroup _ = []

-- | Splits at the node that holds a position, which must be in range.
splitAround :: Int -> Seq a -> Around (Seq a) a
splitAround _ Nil = error "Data.Sequence: a position in an empty tree"
splitAround _ (Single a) = Around Nil a Nil
splitAround i (Deep _ front middle back)
  | i < frontSize = case splitDigit i front of
      Around before a after -> Around (snocAll Nil before) a (withFront after middle back)
  | i >= backStart = case splitDigit (i - backStart) back of
      Around before a after -> Around (withBack front middle before) a (snocAll Nil after)
  | otherwise = case splitAround (i - frontSize) middle of
      Around left inner right -> case splitDigit (i - frontSize - size left) (children inner) of
        Around before a after -> Around (withBack front left before) a (withFront after right back)
  where
    !frontSize = digitSize front
    !backStart = frontSize + size middle

splitDigit :: Int -> Digit a -> Around [Node a] a
splitDigit position digit = go position (digitNodes digit [])
  where
    go !i (a : rest)
      | i < weight a = Around [] a rest
      | otherwise = case go (i - weight a) rest of
          Around before found after -> Around (a : before) found after
    go _ [] = error "Data.Sequence: a position past a digit"

withFront :: [Node a] -> Seq a -> Digit a -> Seq a
withFront nodes middle back =
  let !n = size middle + digitSize back
   in case nodes of
        [] -> refillFront n middle back
        a : more -> let !front = toDigit a more in Deep (digitSize front + n) front middle back

withBack :: Digit a -> Seq a -> [Node a] -> Seq a
withBack front middle nodes =
  let !n = digitSize front + size middle
   in case nodes of
        [] -> refillBack n front middle
        a : more -> let !back = toDigit a more in Deep (n + digitSize back) front middle back

toDigit :: Node a -> [Node a] -> Digit a
toDigit a [] = One a
toDigit a [b] = Two a b
toDigit a [b, c] = Three a b c
toDigit a (b : c : d : _) = Four a b c d

-- Positions, which must be in range

leafAt :: Int -> Seq a -> Node a
leafAt _ Nil = error "Data.Sequence: a position in an empty tree"
leafAt i (Single a) = leafInNode i a
leafAt i (Deep n front middle back)
  | i < frontSize = leafInDigit i front
  | i < backStart = let !j = i - frontSize in leafAt j middle
  | otherwise = let !j = i - backStart in leafInDigit j back
  where
    !frontSize = digitSize front
    !backStart = n - digitSize back

leafInDigit :: Int -> Digit a -> Node a
leafInDigit i (One a) = leafInNode i a
leafInDigit i (Two a b) = leafInTwo i a b
leafInDigit i (Three a b c) = leafInThree i a b c
leafInDigit i (Four a b c d)
  | i < weight a = leafInNode i a
  | otherwise = let !j = i - weight a in leafInThree j b c d

leafInNode :: Int -> Node a -> Node a
leafInNode i (Pair _ a b) = leafInTwo i a b
leafInNode i (Triple _ a b c) = leafInThree i a b c
leafInNode _ leaf = leaf

leafInTwo :: Int -> Node a -> Node a -> Node a
leafInTwo i a b = let !j = i - weight a in if j < 0 then leafInNode i a else leafInNode j b

leafInThree :: Int -> Node a -> Node a -> Node a -> Node a
leafInThree i a b c = let !j = i - weight a in if j < 0 then leafInNode i a else leafInTwo j b c

-- | Replaces the leaf at a position by one made from its element.
replaceLeaf :: (a -> Node a) -> Int -> Seq a -> Seq a
replaceLeaf f position tree = inTree position tree
  where
    inTree _ Nil = Nil
    inTree i (Single a) = Single (inNode i a)
    inTree i (Deep n front middle back)
      | i < frontSize = Deep n (inDigit i front) middle back
      | i < backStart =
          let !j = i - frontSize; !middle' = inTree j middle in Deep n front middle' back
      | otherwise = let !j = i - backStart in Deep n front middle (inDigit j back)
      where
        !frontSize = digitSize front
        !backStart = n - digitSize back
    inDigit i (One a) = One (inNode i a)
    inDigit i (Two a b) = let !j = i - weight a in Two (inNode i a) (inNode j b)
    inDigit i (Three a b c) =
      let !j = i - weight a; !k = j - weight b in Three (inNode i a) (inNode j b) (inNode k c)
    inDigit i (Four a b c d) =
      let !j = i - weight a; !k = j - weight b; !l = k - weight c
       in Four (inNode i a) (inNode j b) (inNode k c) (inNode l d)
    inNode i a | i < 0 || i >= weight a = a
    inNode _ (Leaf x) = f x
    inNode i (Pair n a b) = let !j = i - weight a in Pair n (inNode i a) (inNode j b)
    inNode i (Triple n a b c) =
      let !j = i - weight a; !k = j - weight b in Triple n (inNode i a) (inNode j b) (inNode k c)

-- Whole trees

-- | So many copies of a node, in logarithmic time and space.
copies :: Int -> Node a -> Seq a
copies 0 _ = Nil
copies 1 a = Single a
copies n a = case (n - 2) `quotRem` 3 of
  (inner, extra) ->
    Deep (n * weight a) (toDigit a (replicate extra a)) (copies inner (triple a a a)) (One a)

foldRight :: (a -> b -> b) -> b -> Seq a -> b
foldRight f end tree = inTree tree end
  where
    inTree Nil z = z
    inTree (Single a) z = inNode a z
    inTree (Deep _ front middle back) z = inDigit front (inTree middle (inDigit back z))
    inDigit (One a) z = inNode a z
    inDigit (Two a b) z = inNode a (inNode b z)
    inDigit (Three a b c) z = inNode a (inNode b (inNode c z))
    inDigit (Four a b c d) z = inNode a (inNode b (inNode c (inNode d z)))
    inNode (Leaf x) z = f x z
    inNode (Pair _ a b) z = inNode a (inNode b z)
    inNode (Triple _ a b c) z = inNode a (inNode b (inNode c z))

-- | Maps with each element's position.
mapPositions :: (Int -> a -> b) -> Seq a -> Seq b
mapPositions f tree = inTree 0 tree
  where
    inTree !_ Nil = Nil
    inTree i (Single a) = Single (inNode i a)
    inTree i (Deep n front middle back) =
      let !j = i + digitSize front; !k = i + n - digitSize back
       in Deep n (inDigit i front) (inTree j middle) (inDigit k back)
    inDigit i (One a) = One (inNode i a)
    inDigit i (Two a b) = let !j = i + weight a in Two (inNode i a) (inNode j b)
    inDigit i (Three a b c) =
      let !j = i + weight a; !k = j + weight b in Three (inNode i a) (inNode j b) (inNode k c)
    inDigit i (Four a b c d) =
      let !j = i + weight a; !k = j + weight b; !l = k + weight c
       in Four (inNode i a) (inNode j b) (inNode k c) (inNode l d)
    inNode i (Leaf x) = Leaf (f i x)
    inNode i (Pair n a b) = let !j = i + weight a in Pair n (inNode i a) (inNode j b)
    inNode i (Triple n a b c) =
      let !j = i + weight a; !k = j + weight b in Triple n (inNode i a) (inNode j b) (inNode k c)

mirror :: Seq a -> Seq a
mirror Nil = Nil
mirror (Single a) = Single (mirrorNode a)
mirror (Deep n front middle back) = Deep n (inDigit back) (mirror middle) (inDigit front)
  where
    inDigit (One a) = One (mirrorNode a)
    inDigit (Two a b) = Two (mirrorNode b) (mirrorNode a)
    inDigit (Three a b c) = Three (mirrorNode c) (mirrorNode b) (mirrorNode a)
    inDigit (Four a b c d) = Four (mirrorNode d) (mirrorNode c) (mirrorNode b) (mirrorNode a)

mirrorNode :: Node a -> Node a
mirrorNode (Pair n a b) = Pair n (mirrorNode b) (mirrorNode a)
mirrorNode (Triple n a b c) = Triple n (mirrorNode c) (mirrorNode b) (mirrorNode a)
mirrorNode leaf = leaf
