min
 x + 2 y
st
 c1: x + y >= 2
 c2: x - y <= 1
end
