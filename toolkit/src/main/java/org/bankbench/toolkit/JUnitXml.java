package org.bankbench.toolkit;

import java.io.StringWriter;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes results in the JUnit XML format, which CI servers read. Any text stays text. */
public final class JUnitXml {
  /** How a test ended. An error is a test that could not be carried out. */
  public enum Outcome {
    PASSED(""),
    FAILED("failure"),
    ERROR("error"),
    SKIPPED("skipped");

    private final String element;

    Outcome(String element) {
      this.element = element;
    }
  }

  /**
   * One test.
   *
   * @param message one line that says why it did not pass
   * @param text the details; those of a test that passed become its output
   */
  public record TestCase(String name, Outcome outcome, String message, String text) {}

  /** A group of tests. Its name is also their class name, by which CI servers group them. */
  public record Suite(String name, List<TestCase> cases) {}

  private final XMLStreamWriter xml;

  private JUnitXml(XMLStreamWriter xml) {
    this.xml = xml;
  }

  /** Returns a whole document, to be saved as UTF-8. */
  public static String of(List<Suite> suites) {
    StringWriter text = new StringWriter();
    try {
      new JUnitXml(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text)).write(suites);
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return text + "\n";
  }

  private void write(List<Suite> suites) throws XMLStreamException {
    xml.writeStartDocument("UTF-8", "1.0");
    xml.writeStartElement("testsuites");
    for (Suite suite : suites) {
      write(suite);
    }
    xml.writeEndDocument();
    xml.close();
  }

  private void write(Suite suite) throws XMLStreamException {
    xml.writeCharacters("\n");
    xml.writeStartElement("testsuite");
    xml.writeAttribute("name", printable(suite.name()));
    xml.writeAttribute("tests", Integer.toString(suite.cases().size()));
    xml.writeAttribute("failures", count(suite, Outcome.FAILED));
    xml.writeAttribute("errors", count(suite, Outcome.ERROR));
    xml.writeAttribute("skipped", count(suite, Outcome.SKIPPED));
    for (TestCase test : suite.cases()) {
      xml.writeCharacters("\n  ");
      xml.writeStartElement("testcase");
      xml.writeAttribute("classname", printable(suite.name()));
      xml.writeAttribute("name", printable(test.name()));
      writeOutcome(test);
      xml.writeEndElement();
    }
    xml.writeEndElement();
  }

  private void writeOutcome(TestCase test) throws XMLStreamException {
    if (test.outcome() != Outcome.PASSED) {
      xml.writeStartElement(test.outcome().element);
      xml.writeAttribute("message", printable(test.message()));
    } else if (test.text().isEmpty()) {
      return;
    } else {
      xml.writeStartElement("system-out");
    }
    xml.writeCharacters(printable(test.text()));
    xml.writeEndElement();
  }

  private static String count(Suite suite, Outcome outcome) {
    return Long.toString(suite.cases().stream().filter(it -> it.outcome() == outcome).count());
  }

  /** XML has no way to write most control characters, or half of a surrogate pair. */
  private static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}&&[^\\n\\t]]", "?");
  }
}
