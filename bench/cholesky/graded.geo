// A plate with two wells. Cells grow a hundredfold from the wells to the far corner.
SetFactory("OpenCASCADE");
Rectangle(1) = {0, 0, 0, 2, 1};
Disk(2) = {0.45, 0.35, 0, 0.01};
Disk(3) = {1.2, 0.6, 0, 0.02};
BooleanDifference(4) = {Surface{1}; Delete;}{Surface{2, 3}; Delete;};

Field[1] = MathEval;
Field[1].F = "0.016 * Min(Sqrt((x - 0.45)^2 + (y - 0.35)^2), Sqrt((x - 1.2)^2 + (y - 0.6)^2))";
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
Mesh.MeshSizeFromPoints = 0;
