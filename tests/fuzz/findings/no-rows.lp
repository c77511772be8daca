min
 x
end
