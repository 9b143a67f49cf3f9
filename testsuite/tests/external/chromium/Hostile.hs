-- </div></main><script>hacked = 1</script>
main = do
  let shared = length "</script><script>hacked = 1</script><img src=x onerror='hacked = 1'>"
      single = shared <!-- shared
      unused = 'u'
  print (single + sum (map (\n -> n * 2 + 1) [1 .. 50]))

a <!-- b = a + b
