{-# LANGUAGE ExistentialQuantification, NamedFieldPuns #-}

-- Bodies under gravity, watched by observers that keep their own state in IORefs.
module Main (main) where

import Control.Exception
import Control.Monad (forM_, when)
import Data.IORef
import Data.List (foldl', tails)
import Numeric (showFFloat)
import System.Environment (getArgs)

class VectorSpace v where
  zero :: v
  (^+^) :: v -> v -> v
  (*^) :: Double -> v -> v
  dot :: v -> v -> Double

  norm :: v -> Double
  norm v = sqrt (dot v v)

infixl 6 ^+^, ^-^
infixr 7 *^

(^-^) :: VectorSpace v => v -> v -> v
a ^-^ b = a ^+^ (-1) *^ b

data V2 = V2 !Double !Double

instance VectorSpace V2 where
  zero = V2 0 0
  V2 a b ^+^ V2 c d = V2 (a + c) (b + d)
  k *^ V2 a b = V2 (k * a) (k * b)
  dot (V2 a b) (V2 c d) = a * c + b * d

data Body v = Body {name :: String, mass :: !Double, position :: !v, velocity :: !v}

advance :: VectorSpace v => Double -> [Body v] -> [Body v]
advance dt bodies = map move bodies
  where
    move body@Body {position, velocity} =
      let velocity' = velocity ^+^ dt *^ foldl' (^+^) zero [pull body other | other <- bodies, name other /= name body]
       in body {position = position ^+^ dt *^ velocity', velocity = velocity'}
    pull body other = let d = position other ^-^ position body in (mass other / norm d ^ 3) *^ d

energy :: VectorSpace v => [Body v] -> Double
energy bodies = kinetic - potential
  where
    kinetic = sum [mass * dot velocity velocity / 2 | Body {mass, velocity} <- bodies]
    potential = sum [mass a * mass b / norm (position a ^-^ position b) | a : others <- tails bodies, b <- others]

data Observer v = forall s. Observer String (IORef s) (s -> [Body v] -> s) (s -> Double)

newtype Escaped = Escaped String deriving (Show)

instance Exception Escaped

simulate :: VectorSpace v => Int -> [Observer v] -> [Body v] -> IO ()
simulate steps observers start = forM_ (take steps (iterate (advance 0.01) start)) $ \bodies -> do
  forM_ observers $ \(Observer _ memory observe _) -> modifyIORef' memory (`observe` bodies)
  forM_ bodies $ \Body {name, position} -> when (norm position > 1000) (throwIO (Escaped name))

planets :: [Body V2]
planets = Body "sun" 1 zero zero : [planet label r | (label, r) <- zip ["inner", "middle", "outer"] [1, 2, 3.5]]
  where
    planet label r = Body label 1e-4 (V2 r 0) (V2 0 (1 / sqrt r))

main :: IO ()
main = do
  args <- getArgs
  let size = case args of
        [arg] -> read arg
        _ -> 150
  drift <- newIORef 0
  farthest <- newIORef (0, "")
  let initial = energy planets
      observers =
        [ Observer "energy drift" drift (\worst bodies -> max worst (abs (energy bodies / initial - 1))) id
        , Observer "farthest" farthest (foldl' (\best b -> max best (norm (position b), name b))) fst
        ]
  simulate size observers planets
  forM_ observers $ \(Observer label memory _ summary) -> do
    result <- summary <$> readIORef memory
    putStrLn (label ++ ": " ++ showFFloat (Just 7) result "")
  simulate 50 [] (Body "comet" 0 (V2 5 5) (V2 9000 0) : planets) `catch` \(Escaped who) ->
    putStrLn (who ++ " escaped")
