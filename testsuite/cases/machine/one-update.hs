-- The worked example of Gustavsson's paper III. `y` is shared, but demands `x` only once.
example :: Int
example =
  let x = 1 + 2 in
  let y = (\z -> z) x in
  y + y

main = print example
