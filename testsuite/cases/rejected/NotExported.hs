module NotExported where

import Data.List (absent) -- error: 
