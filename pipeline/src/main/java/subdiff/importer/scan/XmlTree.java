package subdiff.importer.scan;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.Attributes;

/** Reads XML into a tree whose elements know their lines, and finds things in it. */
public final class XmlTree extends XmlHandler {
  /** Not a valid name, so that no document's own attribute can take it. */
  private static final String PLACE = "#place";

  private static final String DOUBT = "#doubt";

  private static final int BYTES_PER_NODE = 50;

  private final Document document = emptyDocument();
  private final StringBuilder text = new StringBuilder();
  private Node current = document;
  private long nodes;

  private XmlTree(String name) {
    super(name);
  }

  public static Element read(String name, byte[] bytes) {
    Capacity.require(4L * bytes.length);
    XmlTree tree = new XmlTree(name);
    Optional<String> doubt = tree.parse(bytes);
    Element root = tree.document.getDocumentElement();
    doubt.ifPresent(guess -> root.setAttribute(DOUBT, guess));
    return root;
  }

  /** The warning, if the code page of the document with this root had to be guessed. */
  public static Optional<String> doubt(Element root) {
    return Optional.of(root.getAttribute(DOUBT)).filter(guess -> !guess.isEmpty());
  }

  public static Cursor at(Element element) {
    return Cursor.at(element.getAttribute(PLACE));
  }

  public static List<Element> children(Node parent) {
    List<Element> children = new ArrayList<>();
    for (Node child = parent.getFirstChild(); child != null; child = child.getNextSibling()) {
      if (child instanceof Element element) {
        children.add(element);
      }
    }
    return children;
  }

  /** The elements at the end of a path of tag names. */
  public static List<Element> find(Element parent, String... path) {
    List<Element> found = List.of(parent);
    for (String tag : path) {
      found =
          found.stream()
              .flatMap(element -> children(element).stream())
              .filter(child -> child.getTagName().equals(tag))
              .toList();
    }
    return found;
  }

  /** The first of the attributes that the element has, or the empty string. */
  public static String attribute(Element element, String... names) {
    for (String name : names) {
      if (element.hasAttribute(name)) {
        return element.getAttribute(name).strip();
      }
    }
    return "";
  }

  /** An attribute that is a count or an offset. */
  public static int count(Element element, String name, int otherwise) {
    String value = attribute(element, name);
    if (value.isEmpty()) {
      return otherwise;
    }
    if (!value.matches("\\d{1,10}") || Long.parseLong(value) > Integer.MAX_VALUE) {
      throw at(element)
          .error(name + " is " + value + ", which the file cannot hold; export the mesh again");
    }
    return Integer.parseInt(value);
  }

  /** The element's own text, without that of elements inside it. */
  public static String text(Element element) {
    List<String> parts = new ArrayList<>();
    for (Node child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
      if (!(child instanceof Element)) {
        parts.add(child.getNodeValue());
      }
    }
    return parts.size() == 1 ? parts.get(0) : String.join(" ", parts);
  }

  /** The numbers that make up the element's text. */
  public static double[] numbers(Element element) {
    return numbers(element, text(element));
  }

  /** The numbers in some text that belongs to an element, such as an attribute. */
  public static double[] numbers(Element element, String text) {
    byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
    ByteScanner input = new ByteScanner(element.getAttribute(PLACE), bytes).withoutLines();
    input.enter(element.getTagName());
    DoubleList numbers = new DoubleList();
    while (input.hasWord()) {
      numbers.add(input.real());
    }
    return numbers.toArray();
  }

  @Override
  public void startElement(String uri, String localName, String tag, Attributes attributes) {
    nodes += 2 + attributes.getLength();
    Capacity.require(BYTES_PER_NODE * nodes);
    keepText();
    Element element = document.createElement(tag);
    for (int index = 0; index < attributes.getLength(); index++) {
      element.setAttribute(attributes.getQName(index), attributes.getValue(index));
    }
    element.setAttribute(PLACE, where(position()));
    current = current.appendChild(element);
  }

  @Override
  public void endElement(String uri, String localName, String tag) {
    keepText();
    current = current.getParentNode();
  }

  @Override
  public void characters(char[] letters, int start, int length) {
    text.append(letters, start, length);
  }

  private void keepText() {
    String content = text.toString();
    if (!content.isBlank()) {
      current.appendChild(document.createTextNode(content));
    }
    text.setLength(0);
  }

  private static Document emptyDocument() {
    try {
      Document empty =
          DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
      empty.setStrictErrorChecking(false);
      return empty;
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }
}
