> module Geometry.Shape (Shape (Circle, Square, radius), Sized (..), scale, (<>)) where
> import Prelude hiding ((<>))

> infixr 6 <>

> data Shape = Circle {radius :: Int} | Square Int

> class Sized a where size :: a -> Int

> scale n (Circle r) = Circle (n * r)
> scale n (Square s) = Square (n * s)

> a <> b = a - b
