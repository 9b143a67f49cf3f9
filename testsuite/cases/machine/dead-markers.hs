-- Each call pushes an update marker for a thunk that nothing else refers to.
f :: Int -> Int
f x = let y = f y in y

main = print (f 0)
