{-# LANGUAGE CPP, FlexibleContexts #-}

import Control.Monad.Cont
import Control.Monad.Except
import Control.Monad.Identity
import Control.Monad.RWS.Lazy
import Control.Monad.Reader
import Control.Monad.State.Lazy
import Control.Monad.Trans.Cont (evalCont, reset, shift)
import Control.Monad.Trans.Maybe (MaybeT (..))
import Control.Monad.Writer.Lazy
import Probe

#include "TransformerOperations.h"
