-- Prints what Leaking.hs prints, in less space.
import System.Environment (getArgs)

largest :: Maybe Int -> [Int] -> Maybe Int
largest best [] = best
largest Nothing (x : xs) = largest (Just x) xs
largest (Just best) (x : xs) =
  let next = Just $! (max best x)
   in next `seq` largest next xs

main :: IO ()
main = do
  n <- read . head <$> getArgs :: IO Int
  print (largest Nothing [1 .. n])
