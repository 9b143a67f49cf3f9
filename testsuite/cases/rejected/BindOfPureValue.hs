main :: IO ()
main = do
  flag <- True -- error: type/mismatch
  return ()
