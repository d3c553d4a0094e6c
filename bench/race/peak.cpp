// Independent fused multiply-adds on float registers: the most that one core can do.
#ifdef __AVX512F__
constexpr int BYTES = 64;
#elif defined(__AVX__)
constexpr int BYTES = 32;
#else
constexpr int BYTES = 16;
#endif
constexpr int CHAINS = 12;
typedef float Vector __attribute__((vector_size(BYTES)));

// Returns how many multiply-adds it did. The result goes to the caller, so that the compiler keeps them.
extern "C" long multiply_add(long rounds, float* result) {
  Vector factor = Vector{} + *result;
  Vector sums[CHAINS];
  for (int i = 0; i < CHAINS; i++) sums[i] = Vector{} + static_cast<float>(i);
  for (long round = 0; round < rounds; round++) {
#pragma GCC unroll 12
    for (int i = 0; i < CHAINS; i++) sums[i] = sums[i] * factor + factor;
  }
  for (int i = 0; i < CHAINS; i++) {
    for (int lane = 0; lane < BYTES / 4; lane++) *result += sums[i][lane];
  }
  return rounds * CHAINS * (BYTES / 4);
}
