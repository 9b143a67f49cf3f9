module StateThreadEscapes where

import Control.Monad.ST
import Data.STRef

leaked = runST (newSTRef 'x') -- error: type/mismatch
