{-# LANGUAGE BangPatterns #-}

-- | 'Ix' with its unchecked methods.
module GHC.Ix (Ix (..), indexError) where

class Ord a => Ix a where
  range :: (a, a) -> [a]
  index :: (a, a) -> a -> Int
  unsafeIndex :: (a, a) -> a -> Int
  inRange :: (a, a) -> a -> Bool
  rangeSize :: (a, a) -> Int
  unsafeRangeSize :: (a, a) -> Int

  index bounds i = if inRange bounds i then unsafeIndex bounds i else hopelessIndexError
  unsafeIndex bounds i = index bounds i
  rangeSize bounds@(_, high) = if inRange bounds high then unsafeIndex bounds high + 1 else 0
  unsafeRangeSize bounds@(_, high) = unsafeIndex bounds high + 1

indexError :: Show a => (a, a) -> a -> String -> b
indexError bounds i name =
  errorWithoutStackTrace ("Ix{" ++ name ++ "}.index: Index (" ++ shows i ") out of range (" ++ shows bounds ")")

hopelessIndexError :: Int
hopelessIndexError = errorWithoutStackTrace "Error in array index"

instance Ix Int where
  range (low, high) = [low .. high]
  index (!low, !high) !i = if low <= i && i <= high then i - low else indexError (low, high) i "Int"
  {-# INLINE unsafeIndex #-}
  unsafeIndex (low, _) i = i - low
  {-# INLINE inRange #-}
  inRange (low, high) !i = low <= i && i <= high
  rangeSize (!low, !high) = if low <= high then high - low + 1 else 0
  {-# INLINE unsafeRangeSize #-}
  unsafeRangeSize (low, high) = high - low + 1

instance Ix Integer where
  range (low, high) = [low .. high]
  index (!low, !high) !i =
    if low <= i && i <= high then fromInteger (i - low) else indexError (low, high) i "Integer"
  unsafeIndex (low, _) i = fromInteger (i - low)
  inRange (low, high) !i = low <= i && i <= high

instance Ix Word where
  range (low, high) = [low .. high]
  unsafeIndex (low, _) i = fromIntegral (i - low)
  inRange (low, high) !i = low <= i && i <= high

instance Ix Char where
  range (low, high) = [low .. high]
  index bounds i = enumIndex "Char" bounds i
  unsafeIndex (low, _) i = fromEnum i - fromEnum low
  inRange (low, high) !i = low <= i && i <= high

instance Ix Bool where
  range (low, high) = [low .. high]
  index bounds i = enumIndex "Bool" bounds i
  inRange (low, high) !i = low <= i && i <= high

instance Ix Ordering where
  range (low, high) = [low .. high]
  index bounds i = enumIndex "Ordering" bounds i
  inRange (low, high) !i = low <= i && i <= high

enumIndex :: (Ord a, Enum a, Show a) => String -> (a, a) -> a -> Int
enumIndex name (!low, !high) !i =
  if low <= i && i <= high then fromEnum i - fromEnum low else indexError (low, high) i name

instance Ix () where
  range ((), ()) = [()]
  unsafeIndex ((), ()) () = 0
  inRange ((), ()) () = True

instance (Ix a, Ix b) => Ix (a, b) where
  range ((la, lb), (ha, hb)) = [(a, b) | a <- range (la, ha), b <- range (lb, hb)]
  index ((la, lb), (ha, hb)) (a, b)
    | inRange rows a && inRange columns b = unsafeIndex rows a * unsafeRangeSize columns + unsafeIndex columns b
    | otherwise = hopelessIndexError
    where
      rows = (la, ha)
      columns = (lb, hb)
  unsafeIndex ((la, lb), (ha, hb)) (a, b) =
    unsafeIndex (la, ha) a * unsafeRangeSize (lb, hb) + unsafeIndex (lb, hb) b
  inRange ((la, lb), (ha, hb)) (a, b) = inRange (la, ha) a && inRange (lb, hb) b

instance (Ix a, Ix b, Ix c) => Ix (a, b, c) where
  range ((la, lb, lc), (ha, hb, hc)) = [(a, b, c) | a <- range (la, ha), b <- range (lb, hb), c <- range (lc, hc)]
  unsafeIndex ((la, lb, lc), (ha, hb, hc)) (a, b, c) =
    (unsafeIndex (la, ha) a * unsafeRangeSize (lb, hb) + unsafeIndex (lb, hb) b) * unsafeRangeSize (lc, hc)
      + unsafeIndex (lc, hc) c
  inRange ((la, lb, lc), (ha, hb, hc)) (a, b, c) = inRange (la, ha) a && inRange (lb, hb) b && inRange (lc, hc) c

instance (Ix a, Ix b, Ix c, Ix d) => Ix (a, b, c, d) where
  range (low, high) = [(a, b, c, d) | ((a, b), (c, d)) <- range (halve4 low, halve4 high)]
  unsafeIndex (low, high) i = unsafeIndex (halve4 low, halve4 high) (halve4 i)
  inRange (low, high) i = inRange (halve4 low, halve4 high) (halve4 i)

halve4 :: (a, b, c, d) -> ((a, b), (c, d))
halve4 (a, b, c, d) = ((a, b), (c, d))

instance (Ix a, Ix b, Ix c, Ix d, Ix e) => Ix (a, b, c, d, e) where
  range (low, high) = [(a, b, c, d, e) | ((a, b), (c, d, e)) <- range (halve5 low, halve5 high)]
  unsafeIndex (low, high) i = unsafeIndex (halve5 low, halve5 high) (halve5 i)
  inRange (low, high) i = inRange (halve5 low, halve5 high) (halve5 i)

halve5 :: (a, b, c, d, e) -> ((a, b), (c, d, e))
halve5 (a, b, c, d, e) = ((a, b), (c, d, e))

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f) => Ix (a, b, c, d, e, f) where
  range (low, high) = [(a, b, c, d, e, f) | ((a, b, c), (d, e, f)) <- range (halve6 low, halve6 high)]
  unsafeIndex (low, high) i = unsafeIndex (halve6 low, halve6 high) (halve6 i)
  inRange (low, high) i = inRange (halve6 low, halve6 high) (halve6 i)

halve6 :: (a, b, c, d, e, f) -> ((a, b, c), (d, e, f))
halve6 (a, b, c, d, e, f) = ((a, b, c), (d, e, f))
