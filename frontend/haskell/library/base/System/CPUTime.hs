-- | The time that the program has run, in picoseconds.
module System.CPUTime (getCPUTime, cpuTimePrecision) where

import Thunkwise.IO (IO (..))
import Thunkwise.Prim (cpuTime)

getCPUTime :: IO Integer
getCPUTime = IO (\world -> cpuTime world)

cpuTimePrecision :: Integer
cpuTimePrecision = 1000000
