import Words.Count

main :: IO ()
main = putStrLn (if | total (tally "") == 0 -> "passed")
