package heavylasso.spline;

import heavylasso.pass.Cutoffs;
import java.util.BitSet;

/** Finds the wrong rows of one fit, in the way that its family needs. */
interface RowGuard {
  /** Those that the first selection leaves out. */
  BitSet start();

  /** A selection without some rows skips further folds once so many have been held out. */
  double enoughHeldOut(BitSet aside);

  /** Those that are wrong under a complete model, which has left some out. */
  BitSet judge(ModelSelection selection, Surface surface, BitSet aside, int round);

  /**
   * Whether the model must be chosen again if the verdict on so much weight has changed in some
   * round, from 1.
   */
  boolean matters(double changed, int round);

  /** The same verdict for rows beyond the sample. */
  Cutoffs cutoffs(ModelSelection selection, Surface surface, BitSet wrong);
}
