// SPDX-License-Identifier: GPL-3.0-or-later
#include "base/keyed.h"

#include <stdlib.h>

static int by_key(const void *first, const void *second) {
  const rayl_keyed *const a = first, *const b = second;
  return a->key != b->key ? (a->key > b->key) - (a->key < b->key) : a->index - b->index;
}

void rayl_keyed_sort(int count, rayl_keyed *entries) {
  qsort(entries, (size_t)count, sizeof *entries, by_key);
}
