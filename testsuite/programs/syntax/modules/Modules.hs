module Main (main) where

import Geometry hiding (Square, scale)
import qualified Geometry as G (Shape (Square), scale)
import qualified Geometry.Shape as G
import Geometry.Instances ()
import List (sort)
import Prelude hiding (lookup, (<>))
import qualified Prelude

data Square = Square deriving Show

lookup :: Int
lookup = 1

-- It clashes with the Prelude's, which is no fault until it is used unqualified.
filter :: Int
filter = 2

instance G.Sized Square where
  size _ = Main.filter

main :: IO ()
main = do
  print (Square, G.Square 2, G.scale 2 (Circle {radius = 1}), (G.Circle 1) {G.radius = 5})
  print (lookup, Prelude.lookup 1 [(1, 'a')], G.size Square, 8 <> 4 <> 2, 8 G.<> 4 G.<> 2)
  print (sort [3, 1, 2], toUpper 'a', origin)
