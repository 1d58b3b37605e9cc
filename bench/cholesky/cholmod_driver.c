/* Times CHOLMOD on a system written by cholmod.py.
 *
 * Usage: cholmod_driver default|metis SYSTEM SOLUTION
 */
#include <cholmod.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { FACTORISATIONS = 4, SOLVES = 20 };

static void require(int condition, const char *message) {
  if (!condition) {
    fprintf(stderr, "cholmod_driver: %s\n", message);
    exit(1);
  }
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

static void read_items(void *items, size_t size, size_t count, FILE *file) {
  require(fread(items, size, count, file) == count, "the system's file is too short");
}

int main(int count, char **arguments) {
  require(count == 4, "usage: cholmod_driver default|metis SYSTEM SOLUTION");
  cholmod_common common;
  cholmod_start(&common);
  if (strcmp(arguments[1], "metis") == 0) {
    common.nmethods = 1;
    common.method[0].ordering = CHOLMOD_METIS;
  }

  FILE *file = fopen(arguments[2], "rb");
  require(file != NULL, "cannot open the system's file");
  int header[3];
  read_items(header, sizeof(int), 3, file);
  size_t size = header[0];
  size_t entries = header[1];
  cholmod_sparse *matrix =
      cholmod_allocate_sparse(size, size, entries, 1, 1, -1, CHOLMOD_REAL, &common);
  cholmod_dense *rhs = cholmod_zeros(size, 1, CHOLMOD_REAL, &common);
  require(matrix != NULL && rhs != NULL, "out of memory");
  read_items(matrix->p, sizeof(int), size + 1, file);
  read_items(matrix->i, sizeof(int), entries, file);
  read_items(matrix->x, sizeof(double), entries, file);
  read_items(rhs->x, sizeof(double), size, file);
  fclose(file);

  cholmod_factor *factor = NULL;
  double factor_seconds = INFINITY;
  for (int repeat = 0; repeat < FACTORISATIONS; repeat++) {
    cholmod_free_factor(&factor, &common);
    double start = now();
    factor = cholmod_analyze(matrix, &common);
    cholmod_factorize(matrix, factor, &common);
    factor_seconds = fmin(factor_seconds, now() - start);
    require(common.status == CHOLMOD_OK, "the factorisation failed");
  }

  cholmod_dense *solution = NULL;
  cholmod_dense *scratch[2] = {NULL, NULL};
  double solve_seconds = INFINITY;
  for (int repeat = 0; repeat < SOLVES; repeat++) {
    double start = now();
    cholmod_solve2(CHOLMOD_A, factor, rhs, NULL, &solution, NULL, scratch, scratch + 1, &common);
    solve_seconds = fmin(solve_seconds, now() - start);
    require(common.status == CHOLMOD_OK, "the solve failed");
  }

  file = fopen(arguments[3], "wb");
  require(file != NULL && fwrite(solution->x, sizeof(double), size, file) == size &&
              fclose(file) == 0,
          "cannot write the solution");
  printf("{\"factor\": %g, \"solve\": %g, \"fill\": %.0f, \"stored\": %zu}\n", factor_seconds,
         solve_seconds, common.lnz, factor->is_super ? factor->xsize : factor->nzmax);
  return 0;
}
