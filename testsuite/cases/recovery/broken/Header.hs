module Header (sound,, where -- error: syntax/parse

import Data.List (sort -- and no more
import Data.Char -- error: syntax/parse

sorted = sort "ba"

sound :: Int -> Int
sound n = n + 1 -- thunkwise: expect n once
