// What a host's idealOfPoints needs: points with multiplicities in, and the terms of the basis out.

#include <inttypes.h>
#include <signal.h>

#include "example.h"

// A host has such a flag, which its handler of Ctrl-C raises.
static volatile sig_atomic_t interrupted;

static int should_stop(double fraction, void *user) {
  (void)fraction;
  (void)user;
  return interrupted;
}

// A host would add each term to a polynomial of its own.
static void print_terms(const vanish_poly *poly) {
  vanish_terms *terms;
  const char *coefficient;
  const uint32_t *exponents;
  vanish_status status;
  check(vanish_poly_terms(poly, &terms));
  while ((status = vanish_terms_next(terms, &coefficient, &exponents)) == VANISH_OK) {
    printf("[%s %" PRIu32 " %" PRIu32 "]", coefficient, exponents[0], exponents[1]);
  }
  if (status != VANISH_DONE) check(status);
  putchar('\n');
  vanish_terms_free(terms);
}

int main(void) {
  vanish_points *points;
  check(vanish_points_new(2, "0", &points));
  check(vanish_points_add_fat(points, (const char *[]){"0", "0"}, 2));
  check(vanish_points_add_fat(points, (const char *[]){"1/2", "1"}, 1));

  vanish_options *options;
  check(vanish_options_new(&options));
  check(vanish_options_set_order(options, "degrevlex"));
  check(vanish_options_set_progress(options, should_stop, NULL));

  vanish_ideal *ideal;
  check(vanish_compute(points, options, &ideal));
  for (size_t i = 0; i < vanish_ideal_basis_len(ideal); i++) {
    vanish_poly *poly;
    check(vanish_ideal_basis_get(ideal, i, &poly));
    print_terms(poly);
    vanish_poly_free(poly);
  }

  vanish_ideal_free(ideal);
  vanish_options_free(options);
  vanish_points_free(points);
  return 0;
}
