import Data.Typeable

class Show a => Shape a where
  area, perimeter :: a -> Double
  describe :: Show b => b -> a -> String
  describe prefix shape = show prefix ++ show shape ++ show (area shape)
  perimeter = (* 4) . sqrt . area

data Square = Square Double deriving Show

instance Shape Square where
  area (Square side) = side * side

instance (Shape a, Shape b) => Shape (a, b) where
  area (a, b) = area a + area b

newtype Parser a = Parser (String -> [(a, String)])

instance Functor Parser where
  fmap f parser = parser >>= return . f

instance Applicative Parser where
  pure x = Parser (\s -> [(x, s)])
  fs <*> xs = fs >>= (<$> xs)

instance Monad Parser where
  Parser p >>= f = Parser (\s -> [r | (x, rest) <- p s, let Parser q = f x, r <- q rest])

main = do
  putStrLn (describe 'x' (Square 1, Square 2))
  print (perimeter (Square 2), cast 'x' :: Maybe Char, cast [True] :: Maybe String)
  let Parser p = (,) <$> pure 1 <*> Parser (\s -> [(head s, tail s)])
  print (p "ab")
