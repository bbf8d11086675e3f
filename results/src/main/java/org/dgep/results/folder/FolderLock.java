package org.dgep.results.folder;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Lets one thread of one process write to a folder at a time. The system frees the lock of a
 * process that is killed.
 *
 * <p>The holder deletes the lock file when it is done, so a waiter may get the lock of a file that
 * is no longer in the folder. It therefore writes a token, and reads it back by the file's name.
 */
final class FolderLock implements AutoCloseable {
  private static final String FILE = ".dgep.lock";
  private static final long POLL_MILLIS = 20;

  /**
   * File locks belong to the whole process, and closing any channel of the file drops them. So only
   * the thread that has entered the folder here may open it.
   */
  private static final Set<Path> ENTERED = ConcurrentHashMap.newKeySet();

  private final Path file;
  private @Nullable FileChannel locked;
  private @Nullable FileChannel named;
  private boolean isHeld;

  private FolderLock(Path file) {
    this.file = file;
  }

  static FolderLock acquire(Path folder, Duration patience) throws IOException {
    Path file = folder.toRealPath().resolve(FILE);
    long start = System.nanoTime();
    while (true) {
      if (ENTERED.add(file)) {
        FolderLock lock = new FolderLock(file);
        try {
          if (lock.take()) {
            return lock;
          }
        } finally {
          if (!lock.isHeld) {
            lock.close();
          }
        }
      }
      if (System.nanoTime() - start > patience.toNanos()) {
        throw new IOException(
            "another dgep has locked "
                + folder
                + " and is still writing there. Let it finish, or choose another folder.");
      }
      try {
        Thread.sleep(POLL_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("interrupted while waiting for " + folder);
      }
    }
  }

  private boolean take() throws IOException {
    locked = FileChannel.open(file, CREATE, WRITE, NOFOLLOW_LINKS);
    try {
      // A byte beyond the token, because Windows bars readers from what is locked.
      if (locked.tryLock(Long.BYTES, 1, false) == null) {
        return false;
      }
    } catch (ClosedChannelException e) {
      throw e;
    } catch (IOException e) {
      // Some clusters' file systems have no locks, and results must still be written there.
      isHeld = true;
      return true;
    }
    long token = new SplittableRandom().nextLong();
    locked.write(ByteBuffer.allocate(Long.BYTES).putLong(0, token), 0);
    try {
      named = FileChannel.open(file, READ, NOFOLLOW_LINKS);
    } catch (NoSuchFileException e) {
      return false;
    }
    ByteBuffer found = ByteBuffer.allocate(Long.BYTES);
    isHeld = named.read(found, 0) == Long.BYTES && found.getLong(0) == token;
    return isHeld;
  }

  @Override
  @SuppressWarnings("try")
  public void close() throws IOException {
    try (FileChannel first = locked;
        FileChannel second = named) {
      if (isHeld) {
        Files.deleteIfExists(file);
      }
    } finally {
      ENTERED.remove(file);
    }
  }
}
