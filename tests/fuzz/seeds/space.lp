max
 x + y + z
st
 x + 2 y <= 4
 y + z <= 3
 x + z =< 3
bounds
 z >= 1
