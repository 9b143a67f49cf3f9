{-# LANGUAGE BangPatterns #-}

-- Prints what Leaking.hs prints, in less space.
import System.Environment (getArgs)

ping, pong :: Int -> Int -> Int
ping !score k = if k == 0 then score else pong (score + 2) (k - 1)
pong score k = if k == 0 then score else ping score (k - 1)

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (ping 0 n)
