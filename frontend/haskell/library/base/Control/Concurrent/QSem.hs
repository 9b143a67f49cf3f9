-- | Semaphores of which one unit is taken at a time.
module Control.Concurrent.QSem (QSem, newQSem, waitQSem, signalQSem) where

import Control.Concurrent.QSemN

newtype QSem = QSem QSemN

newQSem :: Int -> IO QSem
newQSem units = QSem <$> newQSemN units

waitQSem, signalQSem :: QSem -> IO ()
waitQSem (QSem units) = waitQSemN units 1
signalQSem (QSem units) = signalQSemN units 1
