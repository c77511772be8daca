*SENSE:Maximize
ROWS
 N z
 E a
 G b
COLUMNS
 x z 1 a 2
 y z 4 b 1
 w a 1 b -1
RHS
 a 4
RANGES
 a -1 b 3
BOUNDS
 BV x
 MI y
 UI w 3
