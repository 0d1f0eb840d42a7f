// A quarter circle of radius 1, which in axisymmetry is half of Cryer's sphere. `softground verify` has it built in.
// gmsh -2 -order 2 sphere.geo
Point(1) = {0, 0, 0, 0.06};
Point(2) = {1, 0, 0, 0.025};
Point(3) = {0, 1, 0, 0.025};
Line(1) = {1, 2};
Circle(2) = {2, 1, 3};
Line(3) = {3, 1};
Curve Loop(1) = {1, 2, 3};
Plane Surface(1) = {1};
Physical Surface("clay") = {1};
Mesh.Binary = 1;
