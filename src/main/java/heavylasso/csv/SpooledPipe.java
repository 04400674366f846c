package heavylasso.csv;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps what has been read from a pipe, so that it can be read again. It reads no further than it
 * is asked to, so bad input is refused as quickly as from a file.
 */
final class SpooledPipe implements ByteSource {
  private static final int PIECE = 1 << 16;

  private final InputStream pipe;
  private final List<byte[]> pieces = new ArrayList<>();
  private boolean ended;

  SpooledPipe(InputStream pipe) {
    this.pipe = pipe;
  }

  /** Empty past the end. */
  private synchronized byte[] piece(int index) throws IOException {
    while (index >= pieces.size() && !ended) {
      byte[] next = pipe.readNBytes(PIECE);
      pieces.add(next);
      ended = next.length < PIECE;
    }
    return index < pieces.size() ? pieces.get(index) : new byte[0];
  }

  @Override
  public InputStream open() {
    return new InputStream() {
      private long position;

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
      }

      @Override
      public int read(byte[] into, int offset, int most) throws IOException {
        byte[] piece = piece((int) (position / PIECE));
        int start = (int) (position % PIECE);
        if (start >= piece.length) {
          return most == 0 ? 0 : -1;
        }
        int count = Math.min(most, piece.length - start);
        System.arraycopy(piece, start, into, offset, count);
        position += count;
        return count;
      }
    };
  }
}
