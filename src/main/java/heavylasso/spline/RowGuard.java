package heavylasso.spline;

import java.util.BitSet;
import heavylasso.pass.Cutoffs;
/** Finds the wrong rows of one fit, in the way that its family needs. */
interface RowGuard {
  /** Those that the first selection leaves out. */
  BitSet start();

  /** A selection without some rows skips further folds once so many have been held out. */
  double enoughHeldOut(BitSet aside);

  /** Those that are wrong under a complete model, which has left some out. */
  BitSet judge(ModelSelection selection, Surface surface, BitSet aside, boolean isFirst);

  /** Whether the model must be chosen again if the verdict on so much weight has changed. */
  boolean matters(double changed);

  /** The same verdict for rows beyond the sample. */
  Cutoffs cutoffs(ModelSelection selection, Surface surface, BitSet wrong);
}
