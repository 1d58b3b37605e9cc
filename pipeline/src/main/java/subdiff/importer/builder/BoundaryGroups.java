package subdiff.importer.builder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import subdiff.importer.raw.GroupLabels;
import subdiff.importer.raw.GroupLabels.Label;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.IntList;
import subdiff.mesh.Faces;
import subdiff.mesh.Group;
import subdiff.mesh.Mesh;
import subdiff.text.Excerpts;

/** Makes a mesh's boundary groups from a raw mesh's facets, node sets or node markers. */
final class BoundaryGroups {
  private static final int MOST_NAMES_IN_NOTE = 8;

  private final RawMesh raw;
  private final Mesh mesh;
  private final Faces facets;
  private final int[] vertexOfNode;
  private final int[] latestGroupOfFacet;
  private final List<Group> groups = new ArrayList<>();
  private int groupNumber;

  BoundaryGroups(RawMesh raw, Mesh mesh, Faces facets, int[] vertexOfNode) {
    this.raw = raw;
    this.mesh = mesh;
    this.facets = facets;
    this.vertexOfNode = vertexOfNode;
    this.latestGroupOfFacet = new int[facets.count()];
  }

  List<Group> groups(List<Group> regions) {
    List<String> lower = new ArrayList<>();
    List<String> detached = new ArrayList<>();
    for (Label label : raw.labels.elementGroups()) {
      if (label.dimension() != GroupLabels.ANY_DIMENSION
          && label.dimension() < mesh.dimension() - 1) {
        lower.add(label.label());
      } else if (!addElements(label)) {
        detached.add(label.label());
      }
    }
    lower.remove("0");
    note("groups of points or edges are too small to be a boundary, and are left out: ", lower);
    note(
        "cells may be missing, as those in no physical group are from Gmsh's files:"
            + " elements that are no side of any cell are left out of the boundaries ",
        detached);
    note("these groups are named but hold no elements: ", raw.labels.unusedNames());
    if (raw.labels.nodeMarkers().size() > 0 || !raw.labels.nodeSets().isEmpty()) {
      addFromNodes(regions);
    }
    return List.copyOf(groups);
  }

  private void addFromNodes(List<Group> regions) {
    int[] outer = facets.sharedBy(1, 1);
    int[][] faces = facesOf(outer);
    if (groups.stream().allMatch(group -> group.tag() == 0)) {
      List<Group> marked = NodeMarkers.boundaries(raw, mesh, outer, faces, vertexOfNode);
      if (!marked.isEmpty()) {
        groups.clear();
        groups.addAll(marked);
      }
    }
    Set<String> taken = new HashSet<>();
    groups.forEach(group -> taken.add(group.name()));
    NodeSets sets = new NodeSets(mesh, outer, faces, vertexOfNode, regions);
    List<String> unused = new ArrayList<>();
    for (Label label : raw.labels.nodeSets()) {
      if (!taken.contains(label.name()) && !sets.addBoundary(label, groups)) {
        unused.add(label.name());
      }
    }
    note("node sets that cover no side on the boundary are left out: ", unused);
  }

  /** For each outer facet, the corners of the file's face that it is, or is half of. */
  private int[][] facesOf(int[] outer) {
    BitSet outside = new BitSet();
    Arrays.stream(outer).forEach(outside::set);
    Map<Integer, int[]> whole = new HashMap<>();
    for (int element = 0; element < raw.elementCount(); element++) {
      for (int[] face : Solids.facesOf(raw.shape(element))) {
        int[] corners = new int[face.length];
        boolean outward = true;
        for (int corner = 0; corner < face.length; corner++) {
          corners[corner] = vertexOfNode[raw.corner(element, face[corner])];
          outward &= corners[corner] >= 0 && outside.get(corners[corner]);
        }
        int[] halves = outward ? facetsOf(corners) : new int[0];
        for (int from = 0; from < halves.length; from += 3) {
          whole.put(find(halves, from), corners);
        }
      }
    }
    int size = mesh.dimension();
    return IntStream.range(0, outer.length / size)
        .mapToObj(
            facet ->
                whole.getOrDefault(
                    find(outer, facet * size),
                    Arrays.copyOfRange(outer, facet * size, (facet + 1) * size)))
        .toArray(int[][]::new);
  }

  /** Adds the label's facets as a group, and says whether all of them are sides of cells. */
  private boolean addElements(Label label) {
    groupNumber++;
    IntList members = new IntList();
    boolean attached = true;
    for (int index = 0; index < label.members().size(); index++) {
      int element = label.members().get(index);
      if (raw.shape(element).dimension == mesh.dimension() - 1) {
        attached &= addFacets(facetsOf(element), label, members);
      }
    }
    if (members.size() > 0) {
      groups.add(label.group(members.toArray()));
    }
    return attached || label.outerOnly();
  }

  /** The vertices of the facets that an element would be, end to end. */
  private int[] facetsOf(int element) {
    int[] vertices = new int[raw.cornerCount(element)];
    Arrays.setAll(vertices, corner -> vertexOfNode[raw.corner(element, corner)]);
    return facetsOf(vertices);
  }

  private int[] facetsOf(int[] vertices) {
    if (vertices.length == mesh.dimension()) {
      return vertices;
    }
    int[] ring = Polygons.ring(vertices);
    if (ring.length != 4) {
      // The face of a collapsed cell may have shrunk to a triangle, or to nothing.
      return ring.length < 3 ? new int[0] : ring.length == 3 ? ring : new int[] {-1, -1, -1};
    }
    int[] first = Polygons.halves(ring, 0);
    int[] second = Polygons.halves(ring, 1);
    return matchScore(second) > matchScore(first) ? second : first;
  }

  /** A thin tetrahedron on a warped face has both its diagonals; the outer one is the face's. */
  private int matchScore(int[] halves) {
    int score = 0;
    for (int from = 0; from < halves.length; from += 3) {
      int facet = find(halves, from);
      score += facet < 0 ? 0 : facets.cellsAt(facet) == 1 ? 3 : 2;
    }
    return score;
  }

  private boolean addFacets(int[] vertices, Label label, IntList members) {
    boolean attached = vertices.length == 0;
    for (int from = 0; from < vertices.length; from += mesh.dimension()) {
      int facet = find(vertices, from);
      if (facet >= 0
          && latestGroupOfFacet[facet] != groupNumber
          && (!label.outerOnly() || facets.cellsAt(facet) == 1)) {
        latestGroupOfFacet[facet] = groupNumber;
        members.addAll(Arrays.copyOfRange(vertices, from, from + mesh.dimension()));
      }
      attached |= facet >= 0;
    }
    return attached;
  }

  private int find(int[] vertices, int from) {
    for (int index = from; index < from + mesh.dimension(); index++) {
      if (vertices[index] < 0) {
        return -1;
      }
    }
    return facets.find(vertices, from);
  }

  private void note(String start, List<String> names) {
    if (!names.isEmpty()) {
      raw.note(start + Excerpts.firstOf(names, MOST_NAMES_IN_NOTE));
    }
  }
}
