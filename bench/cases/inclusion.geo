// A ball in the unit cube, in about a million tetrahedra.
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 1, 1, 1};
Sphere(2) = {0.5, 0.5, 0.5, 0.3};
BooleanFragments{ Volume{1}; Delete; }{ Volume{2}; Delete; }
Physical Volume("ball") = {2};
Physical Volume("rest") = {3};
Mesh.MeshSizeMin = 0.0165;
Mesh.MeshSizeMax = 0.0165;
