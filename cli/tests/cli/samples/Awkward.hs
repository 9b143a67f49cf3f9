{-# LANGUAGE CPP, MultiWayIf #-}
module Main (main) where

#define TWICE(e) \
  ((e) + (e))

-- usage: this comment is the programmer's own, and so is the next
mine :: Int
mine = 1  -- {usage: see the manual}

comment a = a {- a block comment
  that goes on -} + mine

(-->) :: Int -> Int -> Int
left --> right = left - right   

aligned = let p = 1; q = 2
              r = 3 in p + q + r

expanded n = negate (TWICE(n +
  1) * 2)

tabbed t = do	u <- t
		return (u --> length "-} {- --")

main = do
  print (comment 1, aligned, expanded (2 :: Int))
#if 0
  print skipped
#endif
  v <- tabbed (return 9) -- ^ a trailing comment
  if | v > 0 -> print v
     | otherwise -> error "no"
