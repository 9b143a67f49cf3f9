-- An argument that is certainly needed is still evaluated after the effects before its use.
import Control.Exception

report :: Int -> Int -> IO ()
report 0 x = putStrLn "before" >> (x `seq` return ())
report n x = report (n - 1) x

refuse :: Int -> Int -> IO ()
refuse n x
  | n == 0 = throwIO (ErrorCall "refused")
  | n == 1 = x `seq` return ()
  | otherwise = refuse (n - 2) x

failing :: Int -> Int
failing n = if n == 0 then error "evaluated" else failing (n - 1)

attempt :: IO () -> IO ()
attempt action = action `catch` \(ErrorCall message) -> putStrLn message

main :: IO ()
main = do
  attempt (report 3 (failing 2))
  attempt (refuse 4 (failing 2))
  print (length [div 1 n | n <- [-1, 0, 1 :: Int]])
