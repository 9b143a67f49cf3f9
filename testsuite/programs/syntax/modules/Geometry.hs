module Geometry (module Geometry, module Shapes, Char.toUpper) where

import qualified Data.Char as Char
import Geometry.Shape as Shapes (Shape (..), scale, (<>))
import Prelude hiding ((<>))

origin :: (Int, Int)
origin = (0, 0)
