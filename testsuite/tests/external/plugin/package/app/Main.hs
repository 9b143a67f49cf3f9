module Main (main) where

import Shapes.Area
import Spiral

main :: IO ()
main = print (totalArea (spiral 100))
