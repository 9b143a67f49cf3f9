module UnboundTypeVariable where

data Box = Box a -- error: type/declaration
