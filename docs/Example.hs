average :: [Double] -> Double
average xs = sum xs / fromIntegral (length xs)

main :: IO ()
main = do
  let squares = map (\n -> n * n) [1 .. 100]
      spare = product squares
      mean = average squares
  print (const mean spare)
