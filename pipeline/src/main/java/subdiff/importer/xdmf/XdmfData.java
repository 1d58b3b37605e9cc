package subdiff.importer.xdmf;

import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import subdiff.importer.scan.ByteScanner;
import subdiff.importer.scan.Capacity;
import subdiff.importer.scan.MeshFiles;
import subdiff.importer.scan.NumberType;
import subdiff.importer.scan.XmlTree;
import subdiff.text.TextFiles;

/** Reads the DataItems of an XDMF file: inline, in HDF5, or in raw binary files. */
public final class XdmfData {
  private final XdmfDocument document;

  public XdmfData(XdmfDocument document) {
    this.document = document;
  }

  /** The data files that the document names and that exist. */
  public List<Path> files() {
    List<Path> files = new ArrayList<>();
    NodeList items = document.root.getElementsByTagName("DataItem");
    for (int index = 0, count = items.getLength(); index < count; index++) {
      Element item = (Element) items.item(index);
      if (!format(item).equals("XML") && !item.hasAttribute("Reference")) {
        files.add(file(item));
      }
    }
    return files.stream().distinct().filter(Files::isRegularFile).toList();
  }

  double[] read(Element item) {
    boolean slab = XmlTree.attribute(item, "ItemType", "Type").equalsIgnoreCase("HyperSlab");
    return slab ? counted(item, readSlab(item)) : readWhole(item);
  }

  private double[] readWhole(Element item) {
    String kind = XmlTree.attribute(item, "ItemType", "Type");
    if (!kind.isEmpty() && !kind.equalsIgnoreCase("Uniform")) {
      throw XmlTree.at(item)
          .error("a DataItem of type " + kind + " is not supported; store the array whole");
    }
    return counted(
        item,
        switch (format(item)) {
          case "XML" -> XmlTree.numbers(item);
          case "BINARY" -> readRaw(item, declared(item));
          default -> readHdf5(item);
        });
  }

  /** The first item inside selects from the second. */
  private double[] readSlab(Element slab) {
    List<Element> items = document.children(slab, "DataItem");
    if (items.size() != 2 || !items.get(1).hasAttribute("Dimensions")) {
      throw XmlTree.at(slab)
          .error(
              "a HyperSlab needs a selection and an array with Dimensions; export the mesh again");
    }
    return new XdmfSelection(readWhole(items.get(0)), dimensions(items.get(1)), XmlTree.at(slab))
        .from(readWhole(items.get(1)), 0);
  }

  private static long declared(Element item) {
    return Arrays.stream(dimensions(item))
        .reduce(1, (first, second) -> (long) ((double) first * second));
  }

  private static double[] counted(Element item, double[] values) {
    long declared = declared(item);
    if (item.hasAttribute("Dimensions") && values.length != declared) {
      throw XmlTree.at(item)
          .error(
              "the header declares "
                  + declared
                  + " values, but the data has "
                  + values.length
                  + "; export the mesh again");
    }
    return values;
  }

  static long[] dimensions(Element item) {
    return dimensions(item, "Dimensions");
  }

  static long[] dimensions(Element item, String... attributes) {
    String written = XmlTree.attribute(item, attributes);
    if (!written.matches("(\\d{1,18}(\\s+\\d{1,18}){0,5})?")) {
      throw XmlTree.at(item).error("Dimensions must be whole numbers; export the mesh again");
    }
    return written.isEmpty()
        ? new long[] {1}
        : Arrays.stream(written.split("\\s+", -1)).mapToLong(Long::parseLong).toArray();
  }

  static boolean isInteger(Element item) {
    return XmlTree.attribute(item, "NumberType", "DataType").matches("U?(Int|Char|Short)");
  }

  /** XDMF 3 lets "|start:stride:count:dimensions" follow the dataset's name. */
  private double[] readHdf5(Element item) {
    String address = address(item);
    String dataset = address.substring(address.lastIndexOf(':') + 1).strip();
    String[] fields = XmlTree.text(item).strip().substring(address.length()).split("[|:]", -1);
    if (fields.length == 1) {
      return MeshFiles.fromHdf5(existingFile(item), reader -> reader.doubles(dataset));
    }
    double[] steps =
        XmlTree.numbers(
            item, String.join(" ", List.of(fields).subList(1, Math.min(4, fields.length))));
    long[] given =
        Arrays.stream(XmlTree.numbers(item, fields[fields.length - 1]))
            .mapToLong(size -> (long) size)
            .toArray();
    return MeshFiles.fromHdf5(
        existingFile(item),
        reader -> {
          // A series may have grown since its first steps were described.
          long[] shape = reader.entry(dataset).shape();
          XdmfSelection selection =
              new XdmfSelection(
                  steps, shape.length == given.length ? shape : given, XmlTree.at(item));
          Capacity.require(8L * selection.span());
          return selection.from(
              reader.doubles(dataset, selection.first(), selection.span()), selection.first());
        });
  }

  /** An item's text without any selection. */
  private static String address(Element item) {
    return XmlTree.text(item).strip().replaceFirst("\\|[\\d\\s:]*+$", "");
  }

  private double[] readRaw(Element item, long count) {
    String kind = XmlTree.attribute(item, "NumberType", "DataType");
    int bits = 8 * XmlTree.count(item, "Precision", kind.endsWith("Char") ? 1 : 4);
    String name = (kind.isEmpty() ? "Float" : kind.replace("Char", "Int")) + bits;
    NumberType type =
        NumberType.named(name)
            .orElseThrow(() -> XmlTree.at(item).error(name + " is not a known type of number"));
    boolean big = XmlTree.attribute(item, "Endian").equals("Big");
    Path file = existingFile(item);
    ByteScanner input = new ByteScanner(file.toString(), TextFiles.bytes(file));
    input.binary(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN).enter("the data");
    input.advance(XmlTree.count(item, "Seek", 0));
    return input.binaries(input.count(count, "values", type.bytes), type);
  }

  private Path existingFile(Element item) {
    Path file = file(item);
    if (!Files.isRegularFile(file)) {
      throw XmlTree.at(item)
          .error("the data file " + file + " does not exist; keep it beside the XDMF file");
    }
    return file;
  }

  private Path file(Element item) {
    String text = address(item);
    int end = format(item).equals("BINARY") ? -1 : text.lastIndexOf(':');
    return MeshFiles.beside(
        document.file, end < 0 ? text : text.substring(0, end), XmlTree.at(item));
  }

  private static String format(Element item) {
    String format = XmlTree.attribute(item, "Format");
    return format.isEmpty() ? "XML" : format.toUpperCase(Locale.ROOT);
  }
}
