package org.bankbench.toolkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.bankbench.toolkit.JUnitXml.Outcome;
import org.bankbench.toolkit.JUnitXml.Suite;
import org.bankbench.toolkit.JUnitXml.TestCase;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

class JUnitXmlTest {
  @Test
  void aParserReadsBackAnyTextAndTheCounts() throws Exception {
    String odd = "<a b=\"&amp;\">]]> ö😀" + (char) 0 + (char) 0x1b + (char) 0xD800 + (char) 0xFFFF;
    List<TestCase> cases =
        Stream.of(Outcome.values()).map(it -> new TestCase(odd, it, odd, odd)).toList();
    byte[] xml = JUnitXml.of(List.of(new Suite(odd, cases))).getBytes(UTF_8);
    Document read =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(xml));

    var path = XPathFactory.newInstance().newXPath();
    for (String place :
        List.of("@name", "@classname", "failure", "error/@message", "skipped", "system-out")) {
      assertThat(path.evaluate("//" + place, read)).isEqualTo("<a b=\"&amp;\">]]> ö😀????");
    }
    assertThat(path.evaluate("concat(//@tests, //@failures, //@errors, //@skipped)", read))
        .isEqualTo("4111");
  }
}
