{-# LANGUAGE BangPatterns, ViewPatterns, NPlusKPatterns, ExistentialQuantification #-}

-- Which arguments a match evaluates, and in which order.
import Control.Exception
import Control.Monad

newtype Wrap a = Wrap a
data Strict = Strict !Int Int
data Record = Record {one :: Bool, two :: Bool}
data Shown = forall a. Show a => Shown Bool a
newtype Mod3 = Mod3 Int

instance Eq Mod3 where Mod3 a == Mod3 b = a `mod` 3 == b `mod` 3
instance Num Mod3 where { fromInteger = Mod3 . fromInteger; negate (Mod3 a) = Mod3 (-a) }

probe :: Show a => a -> IO ()
probe value = (evaluate (length (show value)) >> putStr (show value ++ " ")) `catch` \(ErrorCall name) -> putStr ('!' : name ++ " ")

bools name = [False, True, error name]

diagonal _ False True = 1
diagonal False True _ = 2
diagonal True _ False = 3
diagonal _ _ _ = 4

guarded a True _ | a = 1
guarded True b c | b = 2 | not c = 3
guarded _ !_ True = 4
guarded (not -> True) _ c | c = 5
guarded ~True _ _ = 6

fields Record {two = True, one = True} = 1
fields (Record False _) = 2
fields Record {} = 3

shown _ (Shown True a) | length (show a) > 1 = show a
shown True (Shown _ a) = 'x' : show a
shown _ (Shown False b) = 'y' : show b
shown _ _ = "z"

residue 0 _ = "zero"
residue 3 True = "never"
residue (-1) True = "two"
residue _ _ = "other"

word "ab" = 1
word ('a' : _ : "c") = 2
word [] = 3
word whole@(_ : rest@(~(_ : _))) = length whole + length rest

factorial 0 = 1
factorial m@(n + 1) = m * factorial n

main = do
  forM_ [diagonal, guarded] $ \f -> do
    sequence_ [probe (f a b c) | a <- bools "a", b <- bools "b", c <- bools "c"]
    putStrLn ""
  sequence_ [probe (fields (Record a b)) >> probe (shown a (Shown b 1)) | a <- bools "a", b <- bools "b"]
  sequence_ [probe (residue (Mod3 n) b) | n <- [0, 1, 2], b <- bools "b"]
  mapM_ (probe . word) ["ab", "abc", "", "x", 'a' : error "t", ['b', error "h"], 'a' : 'b' : error "e"]
  putStrLn ""
  probe (case error "w" of Wrap _ -> 1)
  probe (case error "w" of !(Wrap _) -> 1)
  probe (case Strict (error "s") 1 of Strict _ n -> n)
  probe (Strict (error "s") `seq` 1)
  probe (let (a, !b) = (1, error "b") in a)
  probe (let (a, !b) = (1, error "b") in 2)
  probe (let !(a, b) = error "p" in 2)
  probe (let !_ = error "u" in 2)
  probe (let xs@(x : _) = 1 : map (* 2) xs in take 3 xs ++ [x])
  probe ((\ ~(a, [b]) -> 1) (error "l"))
  probe ((\(_, _) _ -> 1) (error "m") `seq` 2)
  probe (case (error "x", error "y") of (_, True) -> 1; (True, _) -> 2)
  probe ([x | Just x <- [Just 1, Nothing], let y = error "y", ~(_, _) <- [y]])
  probe ((error "r") {one = True} `seq` 1)
  probe (do { Just x <- [Nothing, Just 1]; (y, 2) <- [(x, 2), (x, 3)]; pure y })
  probe ((`seq` 1) (`div` error "d"), factorial 5)
  putStrLn ""
