// Drives libfec for the benchmarks: libfec encode|decode SECONDS BITS POLYNOMIAL FIRST_ROOT ROOT_STEP PARITY LENGTH ERASED
// Each block on standard input is LENGTH symbols and then ERASED positions, all 16-bit. With SECONDS of 0 the blocks
// are worked once and written back in the same form; otherwise the seconds that one block takes are printed.
#include <fec.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MAX_INPUT = 1 << 20, MAX_LENGTH = 1 << 16 };

static int decoding, wide, ccsds, roots, length, erased;
static void *codec;
static uint16_t input[MAX_INPUT];
static unsigned char narrow_pool[MAX_INPUT], narrow_word[MAX_LENGTH];
static unsigned int wide_pool[MAX_INPUT], wide_word[MAX_LENGTH];
static int positions[MAX_LENGTH];

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

// Works on a copy of the block at `at`, so that the pool stays damaged.
static void work(size_t at) {
  int data = length - roots;
  for (int i = 0; i < erased; i++) positions[i] = input[at + length + i];
  if (wide) {
    memcpy(wide_word, wide_pool + at, length * sizeof *wide_word);
    if (decoding) decode_rs_int(codec, wide_word, positions, erased);
    else encode_rs_int(codec, wide_word, wide_word + data);
    return;
  }
  memcpy(narrow_word, narrow_pool + at, length);
  if (ccsds && decoding) decode_rs_8(narrow_word, positions, erased, 255 - length);
  else if (ccsds) encode_rs_8(narrow_word, narrow_word + data, 255 - length);
  else if (decoding) decode_rs_char(codec, narrow_word, positions, erased);
  else encode_rs_char(codec, narrow_word, narrow_word + data);
}

int main(int argc, char **argv) {
  if (argc != 10) return 2;
  double seconds = atof(argv[2]);
  int bits = atoi(argv[3]), polynomial = atoi(argv[4]), first_root = atoi(argv[5]), root_step = atoi(argv[6]);
  decoding = !strcmp(argv[1], "decode");
  roots = atoi(argv[7]);
  length = atoi(argv[8]);
  erased = atoi(argv[9]);
  wide = bits > 8;
  // The one code for which libfec has a fast path.
  ccsds = polynomial == 0x187 && first_root == 112 && root_step == 11 && roots == 32;
  codec = (wide ? init_rs_int : init_rs_char)(bits, polynomial, first_root, root_step, roots, (1 << bits) - 1 - length);
  size_t total = fread(input, sizeof *input, MAX_INPUT, stdin), stride = length + erased;
  if (!codec || !total || total % stride) return 2;
  for (size_t i = 0; i < total; i++) narrow_pool[i] = wide_pool[i] = input[i];

  if (!seconds) {
    for (size_t at = 0; at < total; at += stride) {
      work(at);
      for (int i = 0; i < length; i++) input[at + i] = wide ? wide_word[i] : narrow_word[i];
    }
    return fwrite(input, sizeof *input, total, stdout) != total;
  }
  long calls = 0;
  double start = now();
  do {
    for (size_t at = 0; at < total; at += stride, calls++) work(at);
  } while (now() - start < seconds);
  printf("%.12f\n", (now() - start) / calls);
}
