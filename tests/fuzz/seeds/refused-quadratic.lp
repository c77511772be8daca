min
 x + [ x ^ 2 ] / 2
st
 x >= 1
end
