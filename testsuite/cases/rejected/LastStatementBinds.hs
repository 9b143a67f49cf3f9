main :: IO ()
main = do
  line <- getLine -- error: 
