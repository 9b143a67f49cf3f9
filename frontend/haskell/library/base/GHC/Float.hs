-- | The conversions that programs import from GHC's floating-point module.
module GHC.Float
  ( Float (..), Double (..), Floating (..), RealFloat (..), floatToDigits, fromRat, showFloat
  , float2Double, double2Float, int2Double, int2Float, double2Int, float2Int
  ) where

import GHC.Types (Double (..), Float (..))
import Numeric
import Thunkwise.Prim (doubleToFloat, floatToDouble, intToDouble, intToFloat)

float2Double :: Float -> Double
float2Double x = floatToDouble x

double2Float :: Double -> Float
double2Float x = doubleToFloat x

int2Double :: Int -> Double
int2Double n = intToDouble n

int2Float :: Int -> Float
int2Float n = intToFloat n

double2Int :: Double -> Int
double2Int x = truncate x

float2Int :: Float -> Int
float2Int x = truncate x
