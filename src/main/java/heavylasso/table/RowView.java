package heavylasso.table;

/** A row that is another one, but for what it overrides. */
interface RowView extends Observation {
  Observation row();

  /** What it makes of a cell. */
  default double read(int attribute, double value) {
    return value;
  }

  @Override
  default Schema schema() {
    return row().schema();
  }

  @Override
  default double weight() {
    return row().weight();
  }

  @Override
  default double value(int attribute) {
    return read(attribute, row().value(attribute));
  }

  @Override
  default int entries() {
    return row().entries();
  }

  @Override
  default int attributeOfEntry(int entry) {
    return row().attributeOfEntry(entry);
  }

  @Override
  default double valueOfEntry(int entry) {
    return read(row().attributeOfEntry(entry), row().valueOfEntry(entry));
  }

  @Override
  default String text(Attribute own) {
    return row().text(own);
  }
}
