module Geometry.Instances () where

import Geometry.Shape

instance Show Shape where
  show Circle {radius = r} = "circle " ++ show r
  show (Square s) = "square " ++ show s
