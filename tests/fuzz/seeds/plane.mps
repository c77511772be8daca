NAME plane
OBJSENSE
 MAX
ROWS
 N z
 L a
 L b
COLUMNS
 x z 5 a 2
 x b 1
 y z 4 a 1
 y b 3
RHS
 r a 40 b 45
ENDATA
