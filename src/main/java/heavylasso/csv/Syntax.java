package heavylasso.csv;

import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;

/**
 * How a file's cells are separated and quoted.
 *
 * @param blanks so many spaces or more separate cells, in place of the separator; 0 if none do
 * @param escapes whether a backslash within quotes stands for the next character
 * @param quotesInComments whether a line that starts with "# " may leave a quote open
 */
record Syntax(char separator, char quote, int blanks, boolean escapes, boolean quotesInComments) {
  static Syntax plain(char separator) {
    return new Syntax(separator, '"', 0, false, false);
  }

  /** The text as ordinary CSV. */
  Reader open(TextSource text) throws IOException {
    return blanks > 0 || escapes || quotesInComments
        ? new Respeller(text.open(), this)
        : text.open();
  }

  void describe(Notes notes) {
    if (separator != ',') {
      notes.add(
          (blanks > 0 ? "spaces" : separator == '\t' ? "tabs" : "'" + separator + "'")
              + " between cells");
    }
    if (quote != '"' || escapes) {
      notes.add(
          quote == '"'
              ? "backslashes before quotes"
              : "apostrophes as quotes" + (escapes ? ", and Weka's escapes" : ""));
    }
  }

  /** Turns runs of spaces into separators, and backslash escapes into what CSV has for them. */
  private static final class Respeller extends Reader {
    private final Reader source;
    private final Syntax syntax;
    private final char[] chunk = new char[1 << 13];

    /** A character becomes at most two. */
    private final CharBuffer ready = CharBuffer.allocate(2 * chunk.length + 1).flip();

    private boolean inQuotes;
    private boolean escaped;
    private boolean atCellStart = true;
    private boolean atLineStart = true;
    private boolean afterHash;
    private boolean inComment;
    private int blanks;

    Respeller(Reader source, Syntax syntax) {
      this.source = source;
      this.syntax = syntax;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      while (!ready.hasRemaining()) {
        int count = source.read(chunk);
        if (count < 0) {
          return -1;
        }
        ready.clear();
        for (int at = 0; at < count; at++) {
          if (inQuotes) {
            takeQuoted(chunk[at]);
          } else {
            take(chunk[at]);
          }
        }
        ready.flip();
      }
      int count = Math.min(length, ready.remaining());
      ready.get(into, offset, count);
      return count;
    }

    private void takeQuoted(char c) {
      if (escaped) {
        escaped = false;
        unescape(c);
      } else if (c == '\\' && syntax.escapes()) {
        escaped = true;
      } else {
        ready.put(c);
        inQuotes = c != syntax.quote();
        // A doubled quote then opens again.
        atCellStart = true;
      }
    }

    /** Weka, which quotes with apostrophes, escapes all of these; R only its quote. */
    private void unescape(char c) {
      int known = syntax.quote() == '"' ? -1 : "\\\"%tnr".indexOf(c);
      if (known >= 0) {
        ready.put("\\\"%\t\n\r".charAt(known));
      } else {
        ready.put(c == syntax.quote() ? c : '\\').put(c);
      }
    }

    private void take(char c) {
      inComment |= afterHash && c == ' ';
      if (c == '\n' || c == '\r') {
        atLineStart = true;
        atCellStart = true;
        afterHash = false;
        inComment = false;
        ready.put(c);
      } else if (syntax.blanks() > 0 && (c == ' ' || c == '\t')) {
        blanks = Math.min(2, blanks + (c == '\t' ? 2 : 1));
      } else if (!(c == syntax.quote() && inComment && syntax.quotesInComments())) {
        if (blanks > 0 && !atLineStart) {
          atCellStart = blanks >= syntax.blanks() && !afterHash;
          ready.put(atCellStart ? syntax.separator() : ' ');
        }
        blanks = 0;
        ready.put(c);
        inQuotes = atCellStart && c == syntax.quote();
        atCellStart = c == syntax.separator() || (atCellStart && c == ' ');
        afterHash = atLineStart && c == '#';
        atLineStart = false;
      }
    }

    @Override
    public void close() throws IOException {
      source.close();
    }
  }
}
