module ForeignCalls where

foreign import ccall unsafe "sin" sine :: Double -> Double -- error: unsupported/feature
foreign import ccall "cos" cosine :: Double -> Double

both :: Double -> Double
both angle = sine angle + cosine angle

sound :: Int -> Int
sound n = n + 1 -- thunkwise: expect n once
