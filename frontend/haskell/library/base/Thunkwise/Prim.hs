{-# LANGUAGE NoImplicitPrelude #-}

-- | Core's built-in types and primitives. @analysis/core/src/primitive.rs@ says what each does.
--
-- A primitive with an effect takes a token last and returns a 'Box'.
module Thunkwise.Prim where

infixr 0 `seq`

data Int
data Integer
data Float
data Double
data Char
data Text
data Ref a
data MutableArray a
data Bool = False | True
data Box a = Box a

foreign import prim "seq" seq :: a -> b -> b
foreign import prim "unsafeCoerce" unsafeCoerce :: a -> b

foreign import prim "intAdd" intAdd :: Int -> Int -> Int
foreign import prim "intSubtract" intSubtract :: Int -> Int -> Int
foreign import prim "intMultiply" intMultiply :: Int -> Int -> Int
foreign import prim "intQuot" intQuot :: Int -> Int -> Int
foreign import prim "intRem" intRem :: Int -> Int -> Int
foreign import prim "intDiv" intDiv :: Int -> Int -> Int
foreign import prim "intMod" intMod :: Int -> Int -> Int
foreign import prim "intAnd" intAnd :: Int -> Int -> Int
foreign import prim "intOr" intOr :: Int -> Int -> Int
foreign import prim "intXor" intXor :: Int -> Int -> Int
foreign import prim "intNegate" intNegate :: Int -> Int
foreign import prim "intShiftLeft" intShiftLeft :: Int -> Int -> Int
foreign import prim "intShiftRight" intShiftRight :: Int -> Int -> Int
foreign import prim "intPopCount" intPopCount :: Int -> Int
foreign import prim "intEqual" intEqual :: Int -> Int -> Bool
foreign import prim "intNotEqual" intNotEqual :: Int -> Int -> Bool
foreign import prim "intLess" intLess :: Int -> Int -> Bool
foreign import prim "intLessEqual" intLessEqual :: Int -> Int -> Bool
foreign import prim "intGreater" intGreater :: Int -> Int -> Bool
foreign import prim "intGreaterEqual" intGreaterEqual :: Int -> Int -> Bool

foreign import prim "integerAdd" integerAdd :: Integer -> Integer -> Integer
foreign import prim "integerSubtract" integerSubtract :: Integer -> Integer -> Integer
foreign import prim "integerMultiply" integerMultiply :: Integer -> Integer -> Integer
foreign import prim "integerQuot" integerQuot :: Integer -> Integer -> Integer
foreign import prim "integerRem" integerRem :: Integer -> Integer -> Integer
foreign import prim "integerDiv" integerDiv :: Integer -> Integer -> Integer
foreign import prim "integerMod" integerMod :: Integer -> Integer -> Integer
foreign import prim "integerAnd" integerAnd :: Integer -> Integer -> Integer
foreign import prim "integerOr" integerOr :: Integer -> Integer -> Integer
foreign import prim "integerXor" integerXor :: Integer -> Integer -> Integer
foreign import prim "integerNegate" integerNegate :: Integer -> Integer
foreign import prim "integerShiftLeft" integerShiftLeft :: Integer -> Int -> Integer
foreign import prim "integerShiftRight" integerShiftRight :: Integer -> Int -> Integer
foreign import prim "integerPopCount" integerPopCount :: Integer -> Int
foreign import prim "integerEqual" integerEqual :: Integer -> Integer -> Bool
foreign import prim "integerNotEqual" integerNotEqual :: Integer -> Integer -> Bool
foreign import prim "integerLess" integerLess :: Integer -> Integer -> Bool
foreign import prim "integerLessEqual" integerLessEqual :: Integer -> Integer -> Bool
foreign import prim "integerGreater" integerGreater :: Integer -> Integer -> Bool
foreign import prim "integerGreaterEqual" integerGreaterEqual :: Integer -> Integer -> Bool
foreign import prim "intLeadingZeros" intLeadingZeros :: Int -> Int
foreign import prim "intTrailingZeros" intTrailingZeros :: Int -> Int
foreign import prim "integerGcd" integerGcd :: Integer -> Integer -> Integer
foreign import prim "integerShow" integerShow :: Integer -> Text

foreign import prim "wordQuot" wordQuot :: Int -> Int -> Int
foreign import prim "wordRem" wordRem :: Int -> Int -> Int
foreign import prim "wordShiftRight" wordShiftRight :: Int -> Int -> Int
foreign import prim "wordLess" wordLess :: Int -> Int -> Bool
foreign import prim "wordToInteger" wordToInteger :: Int -> Integer
foreign import prim "intToInteger" intToInteger :: Int -> Integer
foreign import prim "integerToInt" integerToInt :: Integer -> Int

foreign import prim "floatAdd" floatAdd :: Float -> Float -> Float
foreign import prim "floatSubtract" floatSubtract :: Float -> Float -> Float
foreign import prim "floatMultiply" floatMultiply :: Float -> Float -> Float
foreign import prim "floatDivide" floatDivide :: Float -> Float -> Float
foreign import prim "floatPower" floatPower :: Float -> Float -> Float
foreign import prim "floatNegate" floatNegate :: Float -> Float
foreign import prim "floatAbs" floatAbs :: Float -> Float
foreign import prim "floatSqrt" floatSqrt :: Float -> Float
foreign import prim "floatExp" floatExp :: Float -> Float
foreign import prim "floatLog" floatLog :: Float -> Float
foreign import prim "floatSin" floatSin :: Float -> Float
foreign import prim "floatCos" floatCos :: Float -> Float
foreign import prim "floatTan" floatTan :: Float -> Float
foreign import prim "floatAsin" floatAsin :: Float -> Float
foreign import prim "floatAcos" floatAcos :: Float -> Float
foreign import prim "floatAtan" floatAtan :: Float -> Float
foreign import prim "floatSinh" floatSinh :: Float -> Float
foreign import prim "floatCosh" floatCosh :: Float -> Float
foreign import prim "floatTanh" floatTanh :: Float -> Float
foreign import prim "floatAsinh" floatAsinh :: Float -> Float
foreign import prim "floatAcosh" floatAcosh :: Float -> Float
foreign import prim "floatAtanh" floatAtanh :: Float -> Float
foreign import prim "floatEqual" floatEqual :: Float -> Float -> Bool
foreign import prim "floatNotEqual" floatNotEqual :: Float -> Float -> Bool
foreign import prim "floatLess" floatLess :: Float -> Float -> Bool
foreign import prim "floatLessEqual" floatLessEqual :: Float -> Float -> Bool
foreign import prim "floatGreater" floatGreater :: Float -> Float -> Bool
foreign import prim "floatGreaterEqual" floatGreaterEqual :: Float -> Float -> Bool
foreign import prim "intToFloat" intToFloat :: Int -> Float
foreign import prim "integerToFloat" integerToFloat :: Integer -> Float
foreign import prim "rationalToFloat" rationalToFloat :: Integer -> Integer -> Float
foreign import prim "floatTruncate" floatTruncate :: Float -> Integer
foreign import prim "floatMantissa" floatMantissa :: Float -> Integer
foreign import prim "floatExponent" floatExponent :: Float -> Int
foreign import prim "floatEncode" floatEncode :: Integer -> Int -> Float
foreign import prim "floatDigits" floatDecimalDigits :: Float -> Text
foreign import prim "floatDigitsExponent" floatDigitsExponent :: Float -> Int

foreign import prim "doubleAdd" doubleAdd :: Double -> Double -> Double
foreign import prim "doubleSubtract" doubleSubtract :: Double -> Double -> Double
foreign import prim "doubleMultiply" doubleMultiply :: Double -> Double -> Double
foreign import prim "doubleDivide" doubleDivide :: Double -> Double -> Double
foreign import prim "doublePower" doublePower :: Double -> Double -> Double
foreign import prim "doubleNegate" doubleNegate :: Double -> Double
foreign import prim "doubleAbs" doubleAbs :: Double -> Double
foreign import prim "doubleSqrt" doubleSqrt :: Double -> Double
foreign import prim "doubleExp" doubleExp :: Double -> Double
foreign import prim "doubleLog" doubleLog :: Double -> Double
foreign import prim "doubleSin" doubleSin :: Double -> Double
foreign import prim "doubleCos" doubleCos :: Double -> Double
foreign import prim "doubleTan" doubleTan :: Double -> Double
foreign import prim "doubleAsin" doubleAsin :: Double -> Double
foreign import prim "doubleAcos" doubleAcos :: Double -> Double
foreign import prim "doubleAtan" doubleAtan :: Double -> Double
foreign import prim "doubleSinh" doubleSinh :: Double -> Double
foreign import prim "doubleCosh" doubleCosh :: Double -> Double
foreign import prim "doubleTanh" doubleTanh :: Double -> Double
foreign import prim "doubleAsinh" doubleAsinh :: Double -> Double
foreign import prim "doubleAcosh" doubleAcosh :: Double -> Double
foreign import prim "doubleAtanh" doubleAtanh :: Double -> Double
foreign import prim "doubleEqual" doubleEqual :: Double -> Double -> Bool
foreign import prim "doubleNotEqual" doubleNotEqual :: Double -> Double -> Bool
foreign import prim "doubleLess" doubleLess :: Double -> Double -> Bool
foreign import prim "doubleLessEqual" doubleLessEqual :: Double -> Double -> Bool
foreign import prim "doubleGreater" doubleGreater :: Double -> Double -> Bool
foreign import prim "doubleGreaterEqual" doubleGreaterEqual :: Double -> Double -> Bool
foreign import prim "intToDouble" intToDouble :: Int -> Double
foreign import prim "integerToDouble" integerToDouble :: Integer -> Double
foreign import prim "rationalToDouble" rationalToDouble :: Integer -> Integer -> Double
foreign import prim "doubleTruncate" doubleTruncate :: Double -> Integer
foreign import prim "doubleMantissa" doubleMantissa :: Double -> Integer
foreign import prim "doubleExponent" doubleExponent :: Double -> Int
foreign import prim "doubleEncode" doubleEncode :: Integer -> Int -> Double
foreign import prim "doubleDigits" doubleDecimalDigits :: Double -> Text
foreign import prim "doubleDigitsExponent" doubleDigitsExponent :: Double -> Int
foreign import prim "floatToDouble" floatToDouble :: Float -> Double
foreign import prim "doubleToFloat" doubleToFloat :: Double -> Float

foreign import prim "charEqual" charEqual :: Char -> Char -> Bool
foreign import prim "charNotEqual" charNotEqual :: Char -> Char -> Bool
foreign import prim "charLess" charLess :: Char -> Char -> Bool
foreign import prim "charLessEqual" charLessEqual :: Char -> Char -> Bool
foreign import prim "charGreater" charGreater :: Char -> Char -> Bool
foreign import prim "charGreaterEqual" charGreaterEqual :: Char -> Char -> Bool
foreign import prim "charToInt" charToInt :: Char -> Int
foreign import prim "intToChar" intToChar :: Int -> Char
foreign import prim "charCategory" charCategory :: Char -> Int
foreign import prim "charToUpper" charToUpper :: Char -> Char
foreign import prim "charToLower" charToLower :: Char -> Char
foreign import prim "charToTitle" charToTitle :: Char -> Char

foreign import prim "textLength" textLength :: Text -> Int
foreign import prim "textAt" textAt :: Text -> Int -> Char
foreign import prim "textEmpty" textEmpty :: () -> Text
foreign import prim "textSnoc" textSnoc :: Text -> Char -> Text

foreign import prim "constructorIndex" constructorIndex :: a -> Int
foreign import prim "raise" raise :: e -> a
foreign import prim "catch" catchAny :: (() -> Box a) -> (e -> () -> Box a) -> () -> Box a

foreign import prim "refNew" refNew :: a -> () -> Box (Ref a)
foreign import prim "refRead" refRead :: Ref a -> () -> Box a
foreign import prim "refWrite" refWrite :: Ref a -> a -> () -> Box ()
foreign import prim "refSame" refSame :: Ref a -> Ref a -> Bool
foreign import prim "arrayNew" arrayNew :: Int -> a -> () -> Box (MutableArray a)
foreign import prim "arrayRead" arrayRead :: MutableArray a -> Int -> () -> Box a
foreign import prim "arrayWrite" arrayWrite :: MutableArray a -> Int -> a -> () -> Box ()
foreign import prim "arrayCopy" arrayCopy :: MutableArray a -> () -> Box (MutableArray a)
foreign import prim "arrayLength" arrayLength :: MutableArray a -> Int
foreign import prim "arraySame" arraySame :: MutableArray a -> MutableArray a -> Bool

foreign import prim "fileOpen" fileOpen :: Text -> Int -> () -> Box Int
foreign import prim "fileReadChar" fileReadChar :: Int -> () -> Box Int
foreign import prim "filePeekChar" filePeekChar :: Int -> () -> Box Int
foreign import prim "fileWriteChar" fileWriteChar :: Int -> Char -> () -> Box ()
foreign import prim "fileFlush" fileFlush :: Int -> () -> Box ()
foreign import prim "fileSetBinary" fileSetBinary :: Int -> Bool -> () -> Box ()
foreign import prim "fileSeek" fileSeek :: Int -> Int -> Int -> () -> Box Int
foreign import prim "fileClose" fileClose :: Int -> () -> Box ()
foreign import prim "argumentCount" argumentCount :: () -> Box Int
foreign import prim "argumentAt" argumentAt :: Int -> () -> Box Text
foreign import prim "programName" programName :: () -> Box Text
foreign import prim "environmentCount" environmentCount :: () -> Box Int
foreign import prim "environmentAt" environmentAt :: Int -> () -> Box Text
foreign import prim "cpuTime" cpuTime :: () -> Box Integer
foreign import prim "exit" exit :: Int -> () -> Box ()
