import Even

main = print (isEven 2)
