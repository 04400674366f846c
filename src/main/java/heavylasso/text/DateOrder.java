package heavylasso.text;

/** The two readings of a date such as 03/04/2025. Saved models hold these names. */
public enum DateOrder {
  DMY,
  MDY
}
