-- A message that is never printed keeps the input.
import System.Environment (getArgs)

validate :: [Int] -> String
validate items -- leak/retained
  | all (> 0) items = "fine"
  | otherwise = "bad input: " ++ show items

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  putStrLn (validate [1 .. n])
