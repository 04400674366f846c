package heavylasso.csv;

/** Picks out the units, comments and footnotes in one pass over the rows. */
final class Remarks {
  static final String COMMENTS = "comments skipped";

  private final Layout layout;
  private final Notes notes;
  private boolean inFootnotes;

  Remarks(Layout layout, Notes notes) {
    this.layout = layout;
    this.notes = notes;
  }

  boolean isRemark(Rows.Row row) {
    if (row.line() == layout.unitsLine()) {
      notes.add("line " + row.line() + " skipped as units");
      return true;
    }
    if (layout.shape().isComment(row)) {
      notes.onLine(COMMENTS, row.line());
      inFootnotes |= row.afterGap();
      return true;
    }
    inFootnotes = (inFootnotes || row.afterGap()) && isProse(row);
    if (inFootnotes) {
      notes.onLine("footnotes skipped", row.line());
    } else if (row.afterGap()) {
      notes.once("empty rows skipped", " (first above line " + row.line() + ")");
    }
    return inFootnotes;
  }

  /** Whether a row is several words in its first cell, and nothing else. */
  private boolean isProse(Rows.Row row) {
    return layout.names().size() > 1
        && row.cell(0).contains(" ")
        && row.filled() == 1
        && !Shape.isMeasure(row.cell(0));
  }
}
