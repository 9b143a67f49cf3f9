main :: IO ()
main = do
  putStrLn "start"
  Just () -- error: type/mismatch
  putStrLn "end"
