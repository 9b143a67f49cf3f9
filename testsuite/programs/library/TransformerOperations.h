-- For the lazy or the strict State, Writer and RWS, imported unqualified.

counter :: (MonadState Int m, MonadWriter [String] m, MonadReader Int m) => m Int
counter = do
  step <- ask
  modify (+ step)
  old <- state (\n -> (n, n * 2))
  (scaled, heard) <- listen (local (* 10) (tell ["inner"] >> asks (+ old)))
  censor (map reverse) (tell (show scaled : heard))
  pass (return ((), ("passed" :)))
  (_, size) <- listens length (writer ((), ["a", "b"]))
  modify' (+ size)
  gets negate

risky :: (MonadState Int m, MonadError String m) => m Int
risky = (put 1 >> throwError "stop" >> put 2 >> return 0) `catchError` \e -> gets (+ length e)

escape :: (MonadState Int m, MonadCont m) => m Int
escape = callCC (\out -> put 1 >> out 7 >> put 2 >> return 0) >>= \x -> gets (+ x)

main = do
  print (runRWS counter 3 1, evalRWS counter 3 1, execRWS (withRWS (\r s -> (s, r)) counter) 3 1)
  print (runWriter (runStateT (runReaderT counter 3) 1))
  print (runReader (runStateT (runWriterT counter) 1) 3)
  print (runState (runWriterT (runReaderT (runMaybeT counter) 3)) 1)
  print (runRWS (runExceptT counter :: RWS Int [String] Int (Either () Int)) 3 1)
  print (runRWS (runIdentityT counter) 3 1)
  print (runState (runExceptT risky) 0, runExcept (runStateT risky 0), runStateT risky 0 :: Either String (Int, Int))
  print (runRWST risky () 0 :: Either String (Int, Int, String))
  print (runCont (runStateT escape 0) id, runState (runContT escape return) 0)
  print (runStateT (msum [modify (+ n) >> get | n <- [1, 2]] >>= \n -> guard (n > 1) >> return n) 0 :: [(Int, Int)])
  print (runStateT (do Just x <- get; return x) (Nothing :: Maybe Int) :: Maybe (Int, Maybe Int))
  print (runWriterT (mplus (tell "a" >> mzero) (tell "b")) :: Maybe ((), String))
  print (runState (withState (+ 1) (mapState (\(a, s) -> (s, a)) (gets (* 5)))) (1 :: Int))
  print (runState (traverse (\x -> state (\s -> (s + x, s * 2))) [1, 2, 3 :: Int]) 1)
  print (runWriter ((,) <$> writer (1 :: Int, "a") <*> writer ('b', "b") <* tell "c"))
  print (writer ('a', "w") :: Writer String Char, ExceptT [Left 'e', Right ()], MaybeT (Identity (Just 'x')))
  print (take 3 (evalState (mfix (\xs -> gets (: xs))) 'z'))
  print (runExcept (throwError "a" `mplus` throwError "b") :: Either String (), runExcept (withExcept length (liftEither (Left "abc"))) :: Either Int ())
  print (evalCont (reset (fmap (+ 1) (shift (\k -> return (k (k 5)))))) :: Int)
  print (runReader (runContT (local (+ 1) ask >>= \a -> asks ((,) a)) return) (1 :: Int), local (+ 1) (asks (* 2)) (3 :: Int))
  runMaybeT (liftIO (putStrLn "first") >> mzero >> lift (putStrLn "never")) >>= print
  execStateT (forM_ "ab" (\c -> liftIO (print c) >> modify (c :))) "" >>= print
  (throwError (userError "in IO") `catchError` print) :: IO ()
  forces "state pair" (evalState (undefined >> return 'a') ())
  forces "state value" (execState (put undefined >> put 'a') 'b')
  forces "modify" (execState (modify undefined >> put 'a') 'b')
  forces "modify'" (evalState (modify' undefined >> return 'a') 'b')
  forces "fmap" (runState (fmap id undefined) ())
  forces "apply" (runState (undefined <*> undefined) ())
  forces "evalStateT" (evalStateT (StateT (\_ -> Just undefined)) ())
  forces "writer pair" (fst (runWriter (undefined >> return 'a' :: Writer String Char)))
  forces "writer rest" (head (execWriter (tell "a" >> undefined)))
  forces "writer output" (fst (runWriter (tell (undefined :: String))))
  forces "listen" (runWriter (listen undefined :: Writer String ((), String)))
  forces "rws triple" (fst (evalRWS (undefined >> return 'a' :: RWS () String () Char) () ()))
  forces "rws state" (runRWS (state undefined :: RWS () String () Char) () ())
  forces "reader" (runReader (undefined >> return 'a') undefined)
  forces "except" (runExcept (throwError 'a' >> undefined))
  forces "maybe" (runIdentity (runMaybeT (return 'a' `mplus` undefined)))
