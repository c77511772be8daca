\ Every section that is read
Maximize
 profit: 5 tables + 4.5 x(1) - z[a] + 2
Subject To
 saw: 2 tables + x(1) <= 40
 7: -5 <= tables - 3 x(1) + z[a] <= 4.5e1
 x(1) + b >= 1
 tables - z[a] = 2
Bounds
 -inf <= z[a] <= 10
 x(1) <= 30
 tables free
General
 tables
Binary
 b
End
