import Egg

main = print egg
