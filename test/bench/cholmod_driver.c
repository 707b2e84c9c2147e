/* Orders and factors the matrix of `factorization.mjs` in CHOLMOD, and prints the seconds of each and the size of the factor. */
#include <stdio.h>
#include <stdlib.h>
#include <suitesparse/cholmod.h>
#include <time.h>

static double since(struct timespec *start) {
  struct timespec before = *start;
  clock_gettime(CLOCK_MONOTONIC, start);
  return (start->tv_sec - before.tv_sec) + (start->tv_nsec - before.tv_nsec) / 1e9;
}

int main(int count, char **words) {
  const int side = atoi(words[1]) + 1, length = 5 * (side - 1) + 1, size = 3 * side * side * length;
  cholmod_common common;
  cholmod_start(&common);
  cholmod_sparse *matrix = cholmod_allocate_sparse(size, size, 42L * size, 0, 1, -1, CHOLMOD_REAL, &common);
  int *starts = matrix->p, *rows = matrix->i, filled = 0;
  double *values = matrix->x;
  for (int column = 0; column < size; column++) {
    const int node = column / 3, i = node % side, j = node / side % side, k = node / side / side;
    starts[column] = filled;
    for (int c = k; c <= k + 1 && c < length; c++)
      for (int b = j ? j - 1 : 0; b <= j + 1 && b < side; b++)
        for (int a = i ? i - 1 : 0; a <= i + 1 && a < side; a++)
          for (int axis = 0; axis < 3; axis++) {
            const int row = 3 * (a + side * (b + side * c)) + axis;
            if (row < column) continue;
            rows[filled] = row;
            values[filled++] = row == column ? 81 : -1;
          }
  }
  starts[size] = filled;

  struct timespec clock;
  clock_gettime(CLOCK_MONOTONIC, &clock);
  cholmod_factor *factor = cholmod_analyze(matrix, &common);
  double ordering = since(&clock), best = 1e9;
  for (int run = 0; run < 3; run++) {
    cholmod_factorize(matrix, factor, &common);
    const double seconds = since(&clock);
    if (seconds < best) best = seconds;
  }
  printf("{\"ordering\": %g, \"seconds\": %g, \"entries\": %g}\n", ordering, best, common.lnz);
  return common.status != CHOLMOD_OK;
}
