max
 3 a + 4 b + 2 c
st
 2 a + 3 b + c <= 4
bin
 a b c
end
