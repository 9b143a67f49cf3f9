main = print (let x = x + 1 :: Int in x)
