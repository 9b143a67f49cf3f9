main =
  let {- 😀 -} x = length "abc" -- thunkwise: expect x once
  in print x
