main :: IO ()
main = do
  line <- getLine -- error: syntax/parse
