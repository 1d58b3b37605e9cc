package subdiff.importer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeshRefusalsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          *Element, type=C3D12|1,1,2,3,4,5,6,7,8 => element type "C3D12"
          *Element, type=U1|1,1,2 => element type "U1"
          *Node|1,0,0|*Ngen|1,5 => :3: *NGEN is not supported
          *Include, input=a.txt => includes form a loop
          *Node|1,0,0|1,0,1 => :3: node 1 is defined twice
          *Node|1,0|2,1|3,1,1|4,0,1|*Element,type=S4|7,1,3,2,4 => :7: element 7 has zero area or cr
          *Node|1,0|2,1|3,2|4,3|*Element,type=T2D2|1,1,2|2,2,3|3,2,4 => element 3 overlaps
          MeshVersionFormatted 2|Vertices 1|0 0 0 0|Bricks 1|1 1 1 1 0|End => Bricks is not known
          MeshVersionFormatted 2|Vertices 1|0 0 0 0|PolyhedraHeaders 1|1 0|End => general polyhedra
          <dolfin><mesh><cells><prism index="0"/></cells></mesh></dolfin> => of the kind prism
          |# vtk DataFile||ASCII|DATASET POLYDATA|QUADS 1 5|4 0 1 2 3 => found "QUADS"
          MFEM mesh v1.2|dimension 1|elements 1|1 1 0 1|boundary 0|vertices 2|1|0 1|\
          mfem_serial_mesh_end|communication_groups|number_of_groups 2 => one process's part
          MFEM NURBS mesh v1.0| => MFEM NURBS mesh v1.0" is not supported
          MFEM NC mesh v1.0| => MFEM NC mesh v1.0" is not supported
          MeshVersionFormatted 2|Dimension 2|Vertices 1|0 0 0|1 0 0|End => does not have the 1 entr
          $MeshFormat|3.0 0 8|$EndMeshFormat| => MSH version
          $MeshFormat|4.1 0 8|$EndMeshFormat| => no cells
          solid cube|facet normal 0 0 1 => STL
          Point(1) = {0, 0, 0}; => geometry script
          <VTKFile type="HyperTreeGrid"></VTKFile> => type HyperTreeGrid
          <Xdmf>|<Domain> => ends early
          <Xdmf><Domain Reference="/Xdmf/Domain"/></Xdmf> => references form a loop
          <Xdmf><xi:include href="b.xml"/></Xdmf> => never included
          4 1 0 0 0|1 0 0 0| => AVS UCD
          *KEYWORD|*NODE| => LS-DYNA
          version https://git-lfs.github.com/spec/v1|size 216| => Git LFS pointer
          *System|0,0,0,1,0,0|2,0,0 => span no plane
          MFEM INLINE mesh v1.0|type = ball => type "ball"
          MFEM INLINE mesh v1.0|type = tri|nx = 2|sx = 1 => ny is missing
          MFEM mesh v1.0|dimension 1|elements 2|1 1 0 1|1 1 1 0|boundary 0|vertices 2|nodes|\
          FiniteElementSpace|FiniteElementCollection: L2_T1_1D_P1|VDim: 1|Ordering: 1|0 1 1 2 \
          => the mesh is periodic
          hello => not recognised
          """)
  void namesTheCause(String content, String cause) {
    Meshes.assertRefused(Meshes.write(folder, "a.txt", content), "a.txt", cause);
  }

  @Test
  void namesAnUnsupportedCompressor() {
    Meshes.assertRefused(Meshes.FORMATS.resolve("lzma.vtu"), "vtkLZMADataCompressor");
  }

  @Test
  void externalEntityIsNotResolved() {
    Meshes.write(folder, "points.txt", "0 0 1 0 0 1");
    String document =
        "<!DOCTYPE Xdmf [<!ENTITY points SYSTEM '"
            + folder.resolve("points.txt").toUri()
            + "'>]><Xdmf><Domain><Grid><Geometry Type='XY'><DataItem>&points;</DataItem></Geometry>"
            + "<Topology Type='Triangle'><DataItem>0 1"
            + " 2</DataItem></Topology></Grid></Domain></Xdmf>";
    Meshes.assertRefused(Meshes.write(folder, "a.xdmf", document), "entity points is external");
    String internal = document.replaceFirst("SYSTEM '[^']*'", "'0 0 1 0 0 1'");
    assertEquals(1, Meshes.read(Meshes.write(folder, "b.xdmf", internal)).mesh().cellCount());
  }

  @ParameterizedTest
  @CsvSource({"4000000000, past the limit", "1000000000, more bytes than the file can hold"})
  void inflatedSizeIsCheckedBeforeAllocating(long size, String cause) {
    ByteBuffer header = ByteBuffer.allocate(24).order(ByteOrder.LITTLE_ENDIAN);
    header.putInt(1).putInt((int) size).putInt(0).putInt(8);
    String document =
        "<VTKFile type='UnstructuredGrid' compressor='vtkZLibDataCompressor'><UnstructuredGrid>"
            + "<Piece NumberOfPoints='3'><Points><DataArray type='Float64' format='binary'>"
            + Base64.getEncoder().encodeToString(header.array())
            + "</DataArray></Points></Piece></UnstructuredGrid></VTKFile>";
    Meshes.assertRefused(Meshes.write(folder, "a.vtu", document), cause);
  }
}
