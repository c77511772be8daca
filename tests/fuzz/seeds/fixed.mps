* Names with spaces need the fixed format
NAME          MIX
ROWS
 N  COST
 L  LIM 1
 G  LIM 2
 E  SUM
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    X ONE     COST               1.0   LIM 1              1.0
    X ONE     LIM 2              1.0
    MARKER    'MARKER'                 'INTEND'
    Y         COST               2.0   LIM 1              1.0
    Y         SUM               -1.0
    Z         COST              -1.0   SUM                1.0
RHS
    RHS       LIM 1              4.0   LIM 2              1.0
    RHS       SUM                7.0   COST               2.5
RANGES
    RNG       LIM 1              2.5
BOUNDS
 UP BND       X ONE              4.0
 LO BND       Y                 -1.0
 UP BND       Y                  1.0
 FR BND       Z
ENDATA
