package subdiff.markup;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;

class MarkupTest {
  @Test
  void hostileTextComesBackFromAParser() throws Exception {
    String text = "</script> & =1+1 $(x) \"a\" 'b' ]]> <!-- é \uD83D\uDE00\ttab\nline";
    Element element = roundTrip(text);
    assertEquals(text, element.getTextContent());
    assertEquals(text, element.getAttribute("title"));
  }

  @Test
  void charactersThatXmlForbidsAreReplaced() throws Exception {
    assertEquals("a\uFFFDb\uFFFD\uFFFD", roundTrip("a\0b\uD83D\uFFFF").getTextContent());
  }

  @Property(tries = 100, seed = "7")
  void anyTextIsWellFormed(
      @ForAll @CharRange(to = '\u00FF') @CharRange(from = '\uD7F0', to = '\uFFFF') String text)
      throws Exception {
    assertEquals(text.length(), roundTrip(text).getTextContent().length());
  }

  private static Element roundTrip(String text) throws Exception {
    String xml = new Markup().leaf("a", text, "title", text).toString();
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new ByteArrayInputStream(xml.getBytes(StandardCharsets.UTF_8)))
        .getDocumentElement();
  }
}
