-- No language is named, and only Haskell 98's reading of the local signature fits.
data Pair a = Pair a a

instance Show a => Show (Pair a) where
  show (Pair x y) = unwords (both (show x) (show y) ++ map show (both True False))
    where
      both :: a -> a -> [a]
      both p q = [p, q]

main :: IO ()
main = print (Pair 'a' 'b')
