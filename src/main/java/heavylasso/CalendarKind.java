package heavylasso;

/** Whether a date also stands for its cycles, such as its weekday. */
public enum CalendarKind {
  /** {@link #AUTO} for {@link Splines}, and {@link #NONE} for the others. */
  DEFAULT,
  /** Each cycle that the training rows span about twice is offered to the fit. */
  AUTO,
  /** A date is only a point in time. */
  NONE
}
