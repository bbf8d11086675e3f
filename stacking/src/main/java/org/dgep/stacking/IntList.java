package org.dgep.stacking;

import java.util.Arrays;

/** A growing list of unboxed integers. */
final class IntList {
  private int[] items = new int[4];
  private int size;

  static IntList[] array(int length) {
    IntList[] lists = new IntList[length];
    Arrays.setAll(lists, i -> new IntList());
    return lists;
  }

  void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
    }
    items[size++] = item;
  }

  int get(int index) {
    return items[index];
  }

  int removeLast() {
    return items[--size];
  }

  int size() {
    return size;
  }

  int[] toArray() {
    return Arrays.copyOf(items, size);
  }
}
