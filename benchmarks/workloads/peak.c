// The processor's peak rate: `count` fused multiply-adds on registers, over every core.
// Each adds 1 × 1 to a sum, so the result is the number that were done.

// Vectors wider than the processor's would not stay in its registers.
#if defined(__AVX512F__)
#define WIDTH 8
#elif defined(__AVX__)
#define WIDTH 4
#else
#define WIDTH 2
#endif
#define SUMS 12
typedef double lanes __attribute__((vector_size(8 * WIDTH)));

double multiply_adds(long count, double one) {
  double total = 0;
#pragma omp parallel reduction(+ : total)
  {
    lanes sums[SUMS], x = {0};
    x += one;
    for (int k = 0; k < SUMS; k++) sums[k] = x * (double)k;
#pragma omp for
    for (long i = 0; i < count / (SUMS * WIDTH); i++) {
#pragma GCC unroll 12
      for (int k = 0; k < SUMS; k++) sums[k] = sums[k] * x + x;
    }
    for (int k = 0; k < SUMS; k++) {
      for (int lane = 0; lane < WIDTH; lane++) total += sums[k][lane] - k;
    }
  }
  return total;
}
