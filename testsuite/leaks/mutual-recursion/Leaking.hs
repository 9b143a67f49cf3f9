-- Two functions pass a score back and forth.
import System.Environment (getArgs)

ping, pong :: Int -> Int -> Int
ping score k = if k == 0 then score else pong (score + 2) (k - 1) -- leak/accumulator
pong score k = if k == 0 then score else ping score (k - 1)

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (ping 0 n)
