// A made-up slab of clay, 20 by 10 mm, with a pebble in it that lets nothing through.
// Mesh it with: gmsh -2 sample.geo -o sample.msh
size = 0.8;

Point(1) = {0, 0, 0, size};    Point(2) = {20, 0, 0, 1.5};
Point(3) = {20, 10, 0, 1.5};   Point(4) = {0, 10, 0, size};
Line(1) = {1, 2};  Line(2) = {2, 3};  Line(3) = {3, 4};  Line(4) = {4, 1};

Point(5) = {6, 5, 0, size};  Point(6) = {8.5, 5, 0, 0.5};  Point(7) = {3.5, 5, 0, 0.5};
Circle(5) = {6, 5, 7};  Circle(6) = {7, 5, 6};

Curve Loop(1) = {1, 2, 3, 4};
Curve Loop(2) = {5, 6};
Plane Surface(1) = {1, 2};

Physical Surface("clay") = {1};
Physical Curve("inlet") = {4};
Physical Curve("outlet") = {2};
Physical Curve("pebble") = {5, 6};
