// A vertical section through a made-up site, in metres: sand over clay over gravel.
// Mesh it with: gmsh -2 aquifer.geo -o aquifer.msh
coarse = 3;
fine = 0.5;

Point(1) = {0, -30, 0, coarse};  Point(2) = {80, -30, 0, coarse};
Point(3) = {0, -18, 0, 2};       Point(4) = {80, -20, 0, 2};
Point(5) = {0, -14, 0, 2};       Point(6) = {80, -15, 0, 2};
Point(7) = {0, 0, 0, coarse};    Point(8) = {80, 0, 0, coarse};

// The ground around the crack in the well's casing: 1 m by 2 m.
Point(9) = {39.5, -10, 0, fine};  Point(10) = {40.5, -10, 0, fine};
Point(11) = {40.5, -8, 0, fine};  Point(12) = {39.5, -8, 0, fine};

Line(1) = {1, 2};  Line(2) = {3, 4};  Line(3) = {5, 6};  Line(4) = {7, 8};
Line(5) = {1, 3};  Line(6) = {3, 5};  Line(7) = {5, 7};
Line(8) = {2, 4};  Line(9) = {4, 6};  Line(10) = {6, 8};
Line(11) = {9, 10};  Line(12) = {10, 11};  Line(13) = {11, 12};  Line(14) = {12, 9};

Curve Loop(1) = {1, 8, -2, -5};
Curve Loop(2) = {2, 9, -3, -6};
Curve Loop(3) = {3, 10, -4, -7};
Curve Loop(4) = {11, 12, 13, 14};
Plane Surface(1) = {1};
Plane Surface(2) = {2};
Plane Surface(3) = {3, 4};
Plane Surface(4) = {4};

Physical Surface("gravel") = {1};
Physical Surface("clay") = {2};
Physical Surface("sand") = {3};
Physical Surface("crack") = {4};
Physical Curve("river") = {10};
Physical Curve("surface") = {4};
Physical Curve("bedrock") = {1};
