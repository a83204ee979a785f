// The processor's peak rate: `count` fused multiply-adds on registers, over every core.
// Each adds 1 × 1 to a sum, so the result is the number that were done.
typedef double lanes __attribute__((vector_size(64)));
enum { SUMS = 12, WIDTH = 8 };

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
