greeting name = "Hello, \
  \dear \
  \" ++ name

quoted = id "  -- {usage: x once}"

main = putStrLn (greeting quoted) {- the file ends in a comment,
and without a line end -}