// SPDX-License-Identifier: GPL-3.0-or-later
#include "io/base64.h"

#include <pthread.h>
#include <stdint.h>
#include <string.h>

// Two digits for each twelve bits, which halves the look-ups.
static char digit_pairs[1 << 12][2];

static void tabulate_pairs(void) {
  static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  for (int bits = 0; bits < 1 << 12; bits++) {
    digit_pairs[bits][0] = digits[bits >> 6];
    digit_pairs[bits][1] = digits[bits & 63];
  }
}

static void encode_three(char text[4], const uint8_t bytes[3]) {
  const int bits = bytes[0] << 16 | bytes[1] << 8 | bytes[2];
  memcpy(text, digit_pairs[bits >> 12], 2);
  memcpy(text + 2, digit_pairs[bits & 0xfff], 2);
}

char *rayl_base64_encode(char *text, const void *bytes, size_t size) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, tabulate_pairs);
  const uint8_t *next = bytes;
  for (; size >= 3; size -= 3, next += 3, text += 4) encode_three(text, next);
  if (size == 0) return text;
  encode_three(text, (const uint8_t[3]){next[0], size == 2 ? next[1] : 0});
  memset(text + size + 1, '=', 3 - size);
  return text + 4;
}
