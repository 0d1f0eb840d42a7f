// A road across the edge of an old river channel: the clay thickens to the right, over a curved bed of sand.
// gmsh -2 -order 2 valley.geo
far = 3;
near = 0.8;

Point(1) = {-35, 0, 0, far};    // the ground's surface
Point(2) = {-12, 0, 0, near / 2};
Point(3) = {12, 0, 0, near / 2};
Point(4) = {40, 0, 0, far};
Point(5) = {40, -9, 0, far};    // the top of the sand
Point(6) = {12, -8, 0, 1.5 * near};
Point(7) = {-10, -4, 0, near};
Point(8) = {-35, -3, 0, far};
Point(9) = {-35, -14, 0, 2 * far};
Point(10) = {40, -14, 0, 2 * far};
Point(11) = {9, 1.5, 0, near};  // the lifts
Point(12) = {-9, 1.5, 0, near};
Point(13) = {7, 2.5, 0, near};
Point(14) = {-7, 2.5, 0, near};

Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 5};
Spline(5) = {5, 6, 7, 8};
Line(6) = {8, 1};
Line(7) = {8, 9};
Line(8) = {9, 10};
Line(9) = {10, 5};
Line(10) = {3, 11};
Line(11) = {11, 12};
Line(12) = {12, 2};
Line(13) = {11, 13};
Line(14) = {13, 14};
Line(15) = {14, 12};

Curve Loop(1) = {1, 2, 3, 4, 5, 6};
Curve Loop(2) = {7, 8, 9, 5};
Curve Loop(3) = {2, 10, 11, 12};
Curve Loop(4) = {-11, 13, 14, 15};
For i In {1:4}
  Plane Surface(i) = {i};
EndFor

// Small elements under the road, whatever the size at the corners.
Field[1] = Box;
Field[1].XMin = -13;
Field[1].XMax = 14;
Field[1].YMin = -8;
Field[1].YMax = 3;
Field[1].VIn = near;
Field[1].VOut = 2 * far;
Field[1].Thickness = 15;
Background Field = 1;

// A surface that is named after a material needs no entry in the model. The lifts are groups over the fill.
Physical Surface("clay") = {1};
Physical Surface("sand") = {2};
Physical Surface("fill") = {3, 4};
Physical Surface("lift1") = {3};
Physical Surface("lift2") = {4};
Physical Curve("road") = {14};
