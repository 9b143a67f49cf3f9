main :: IO ()
main = print [] -- error: type/ambiguous
