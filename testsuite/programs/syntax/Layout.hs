-- The layout rule, where it is easy to get wrong.
module Main (main,) where {
import Control.Exception
; import Data.List (sort, )
;;
main :: IO ()
; main = do
    print (case 1 of 1 -> 2, let z = 1 in z)
    print [y | x <- [1, 2, 3], let y = x * z; z = 2, odd x]
    print (let a = 1; b = 2
               c = 3 in a + b + c)
    if length (sort "ba") > 1
    then putStrLn "aligned"
    else return ()
    let f 0 = 1
        f n | even n = 2
            | otherwise = 3
          where _unused = ()
    mapM_ (print . f) [0, 1, 2]
    let {g = 1;
  h = 2}
    print (g + h)
    r <- guarded
    print (r, wheres 1, wheres 5, emptyBlocks, record, operatorEnds, tabs 2)
    print (let in 3, (let x = 1 in x) + 1, (do 1 + 2), [do a <- "ab"; "cd"])
    print $ case Just 1 of
      Nothing -> 0
      Just n | n > 1, let m = n, m > 2 -> m
             | Just k <- Just n -> k + offset
        where offset = 10
; guarded = do
    _ <- evaluate (1 `div` (0 :: Int))
    return "fine"
    `catch` \e -> return (show (e :: ArithException))
; wheres n = case n of
    1 -> a
    _ -> b
    where a = "one"
          b = "more"
; emptyBlocks = x where x = y where
                        y = 4
; data R = R { left, right :: Int } deriving Show
; record = r { left = 3
} where r = R {
  left = 1, right =
 2 }
; operatorEnds = (case 1 of 1 -> 2 :: Int) + case 2 of
     2 -> 3
   * 4
; tabs n = a + b
	where	a = n
                b = {- a comment
  over lines -} 1
}
