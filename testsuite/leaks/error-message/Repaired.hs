-- Prints what Leaking.hs prints, in less space.
import System.Environment (getArgs)

validate :: [Int] -> String
validate items = case filter (<= 0) items of
  [] -> "fine"
  bad : _ -> "bad input: " ++ show bad

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  putStrLn (validate [1 .. n])
