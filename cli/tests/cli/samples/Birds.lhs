Prose may say anything:  -- {usage: x once}

> double x = x + x
>
> main = print (double y)
>   where y = length "abc"

More prose.
