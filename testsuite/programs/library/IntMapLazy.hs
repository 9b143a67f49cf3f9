{-# LANGUAGE CPP #-}

import Data.List (sort)
import qualified Data.IntMap.Lazy as M
import qualified Data.IntSet as S
import Probe

#include "MapOperations.h"

main = results >> laziness
