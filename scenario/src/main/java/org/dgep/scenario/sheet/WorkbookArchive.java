package org.dgep.scenario.sheet;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.input.ProxyInputStream;
import org.dgep.model.InputException;

/** The XML parts in a workbook's zip file, unpacked up to a limit. */
final class WorkbookArchive implements Closeable {
  private static final long MAX_BYTES = 1024L << 20;

  /** Real sheets shrink 5 to 30 times. A small file may do better, and does no harm. */
  private static final int MAX_RATIO = 100;

  private static final long ALWAYS_ALLOWED = 64L << 20;
  private static final int MAX_DEPTH = 100;

  /** Takes a part's elements, by their names without a namespace. */
  interface Visitor {
    /** May read the element's text, which ends the element. */
    void start(String element, String parent, XMLStreamReader xml) throws XMLStreamException;

    default void end(String element) {}
  }

  private final String name;
  private final ZipFile zip;
  private final Map<String, ZipArchiveEntry> parts = new HashMap<>();
  private final XMLInputFactory factory = new InputFactoryImpl();
  private final long limit;
  private long unpacked;

  WorkbookArchive(String name, byte[] content) throws IOException {
    this.name = name;
    zip = ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(content)).get();
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      parts.put(key(entry.getName()), entry);
    }
    limit = Math.min(MAX_BYTES, Math.max(ALWAYS_ALLOWED, (long) MAX_RATIO * content.length));
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
  }

  boolean has(String part) {
    return parts.containsKey(key(part));
  }

  void readIfPresent(String part, Visitor visitor) throws IOException {
    if (has(part)) {
      read(part, visitor);
    }
  }

  void read(String part, Visitor visitor) throws IOException {
    ZipArchiveEntry entry = parts.get(key(part));
    if (entry == null) {
      throw new IOException("its part " + part + " is missing");
    }
    if (entry.getSize() > limit - unpacked) {
      throw tooLarge();
    }
    try (InputStream in = zip.getInputStream(entry)) {
      visit(factory.createXMLStreamReader(counted(in)), visitor);
    } catch (XMLStreamException e) {
      throw new IOException("its part " + part + " is not valid XML", e);
    }
  }

  /** An attribute of the current element, whatever its namespace; empty if it is absent. */
  static String attribute(XMLStreamReader xml, String name) {
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      if (xml.getAttributeLocalName(i).equals(name)) {
        return xml.getAttributeValue(i);
      }
    }
    return "";
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  private static void visit(XMLStreamReader xml, Visitor visitor) throws XMLStreamException {
    String[] open = new String[MAX_DEPTH + 1];
    open[0] = "";
    int depth = 0;
    while (xml.hasNext()) {
      if (xml.next() == XMLStreamConstants.START_ELEMENT) {
        if (depth == MAX_DEPTH) {
          throw new XMLStreamException("nested too deeply");
        }
        open[depth + 1] = xml.getLocalName();
        visitor.start(open[depth + 1], open[depth], xml);
        depth++;
      }
      if (xml.isEndElement()) {
        visitor.end(open[depth--]);
      }
    }
  }

  private static String key(String part) {
    String path = part.replace('\\', '/').toLowerCase(Locale.ROOT);
    return path.startsWith("/") ? path.substring(1) : path;
  }

  private InputException tooLarge() {
    return new InputException(
        name
            + " unpacks to more than "
            + (limit >> 20)
            + " MB, the limit for a workbook of its size. Save the table alone, or as .csv.");
  }

  /** The sizes that a zip file declares may be false. */
  private InputStream counted(InputStream in) {
    return new ProxyInputStream(in) {
      @Override
      protected void afterRead(int count) {
        unpacked += Math.max(0, count);
        if (unpacked > limit) {
          throw tooLarge();
        }
      }
    };
  }
}
