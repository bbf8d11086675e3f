package org.dgep.stacking.util;

import java.util.Arrays;

/** Rows or columns grouped by their number of entries, with constant-time moves. */
public final class CountBuckets {
  private final int[] head;
  private final int[] next;
  private final int[] previous;
  private final int[] bucketOf;

  public CountBuckets(int items, int maxCount) {
    head = new int[maxCount + 1];
    next = new int[items];
    previous = new int[items];
    bucketOf = new int[items];
    Arrays.fill(head, -1);
    Arrays.fill(bucketOf, -1);
  }

  /** The first item with this count, or -1. */
  public int first(int count) {
    return count < head.length ? head[count] : -1;
  }

  public int after(int item) {
    return next[item];
  }

  public void put(int item, int count) {
    remove(item);
    bucketOf[item] = count;
    previous[item] = -1;
    next[item] = head[count];
    if (head[count] >= 0) {
      previous[head[count]] = item;
    }
    head[count] = item;
  }

  public void remove(int item) {
    if (bucketOf[item] < 0) {
      return;
    }
    if (previous[item] >= 0) {
      next[previous[item]] = next[item];
    } else {
      head[bucketOf[item]] = next[item];
    }
    if (next[item] >= 0) {
      previous[next[item]] = previous[item];
    }
    bucketOf[item] = -1;
  }
}
