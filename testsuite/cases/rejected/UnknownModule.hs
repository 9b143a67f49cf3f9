module UnknownModule where

import Data.Absent -- error: module/not-found
