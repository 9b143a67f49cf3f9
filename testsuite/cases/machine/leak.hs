-- `length` holds the whole list while `last` walks it.
main = print (let xs = [1 :: Int ..] in last xs + length xs)
