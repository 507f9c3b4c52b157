// isal best|sse K R SHARD_BYTES encode|rebuild SECONDS, with K shards on standard input.
// best uses the widest vectors that the processor has; sse uses 128 bits, as WebAssembly does.
// encode makes R Cauchy parity shards; rebuild makes data shards 0..R-1 from shards R..K+R-1.
// With SECONDS 0 it writes those shards; otherwise, the seconds that one call takes.
#include <isa-l/erasure_code.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

int main(int argc, char **argv) {
  if (argc != 7) return 2;
  __auto_type encode = ec_encode_data;
#ifdef __x86_64__
  if (!strcmp(argv[1], "sse")) encode = ec_encode_data_sse;
#endif
  int k = atoi(argv[2]), r = atoi(argv[3]), length = atoi(argv[4]);
  double seconds = atof(argv[6]);
  unsigned char *shards[256], *matrix = malloc((k + r) * k), *inverse = malloc(k * k), *tables = malloc(32 * k * r);
  for (int i = 0; i < k + r; i++) shards[i] = aligned_alloc(64, length);
  for (int i = 0; i < k; i++)
    if (fread(shards[i], length, 1, stdin) != 1) return 1;

  gf_gen_cauchy1_matrix(matrix, k + r, k);
  int rebuild = !strcmp(argv[5], "rebuild");
  if (rebuild && gf_invert_matrix(matrix + r * k, inverse, k)) return 1;
  ec_init_tables(k, r, rebuild ? inverse : matrix + k * k, tables);
  encode(length, k, r, tables, shards, shards + k);
  if (!seconds) {
    for (int i = 0; i < r; i++) fwrite(shards[k + i], length, 1, stdout);
    return 0;
  }
  long calls = 0;
  double start = now();
  for (; now() - start < seconds; calls += 4)
    for (int i = 0; i < 4; i++) encode(length, k, r, tables, shards, shards + k);
  printf("%g\n", (now() - start) / calls);
}
