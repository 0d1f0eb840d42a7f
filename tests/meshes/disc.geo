// A quarter of the unit disc. Each file beside this one is named after how it was made, as in
// gmsh -2 disc.geo -order 3 -format msh22 -bin -o tri10-msh22-bin.msh
// Quadrilaterals take -string "Mesh.RecombineAll = 1;", and quad8 also "Mesh.SecondOrderIncomplete = 1;".
Point(1) = {0, 0, 0, 0.45};
Point(2) = {1, 0, 0, 0.45};
Point(3) = {0, 1, 0, 0.45};
Line(1) = {1, 2};
Circle(2) = {2, 1, 3};
Line(3) = {3, 1};
Transfinite Curve{2} = 5;
Curve Loop(1) = {-3, -2, -1};  // clockwise
Plane Surface(1) = {1};
Physical Surface("sét", 1) = {1};
Physical Surface("all", 2) = {1};
Physical Curve("arc", 1) = {2};
