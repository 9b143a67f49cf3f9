module NotExported where

import Data.List (absent) -- error: scope/not-exported
