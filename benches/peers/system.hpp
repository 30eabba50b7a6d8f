// The linear system that an expert would solve, who is given the right monomials.
//
// Its file has the characteristic, and the numbers of variables, points, corners and values. Then come
// the points, each with its values, as many standard monomials as points, and the corners.

#pragma once

#include <gmpxx.h>

#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <vector>

#include "../clock.h"

[[noreturn]] inline void fail(const char *cause) {
  std::fprintf(stderr, "%s\n", cause);
  std::exit(1);
}

struct System {
  mpz_class characteristic;
  size_t nvars = 0, size = 0, corners = 0, values = 0;
  std::vector<long> points;
  std::vector<unsigned> exponents;

  System(int argc, char **argv) {
    if (argc != 2) fail("usage: PROGRAM SYSTEM");
    std::ifstream file(argv[1]);
    file >> characteristic >> nvars >> size >> corners >> values;
    points.resize(size * (nvars + values));
    exponents.resize((size + corners) * nvars);
    for (long &entry : points) file >> entry;
    for (unsigned &entry : exponents) file >> entry;
    if (!file) fail("this is no system");
  }

  size_t right_sides() const { return corners + values; }

  // Calls set(is_right_side, row, column, entry) for each entry, reduced by the characteristic.
  template <class Set>
  void fill(Set set) const {
    mpz_class entry;
    for (size_t row = 0; row < size; row++) {
      const long *point = &points[row * (nvars + values)];
      for (size_t column = 0; column < size + right_sides(); column++) {
        if (column < size + corners) {
          evaluate(entry, point, &exponents[column * nvars]);
        } else {
          entry = point[nvars + column - size - corners];
        }
        if (characteristic != 0) mpz_mod(entry.get_mpz_t(), entry.get_mpz_t(), characteristic.get_mpz_t());
        set(column >= size, row, column < size ? column : column - size, entry);
      }
    }
  }

  void evaluate(mpz_class &value, const long *point, const unsigned *monomial) const {
    value = 1;
    for (size_t variable = 0; variable < nvars; variable++) {
      for (unsigned factor = 0; factor < monomial[variable]; factor++) value *= point[variable];
    }
  }
};

// Prints the seconds of a solver, which says whether it found the solution.
template <class Solve>
void print_time(Solve solve) {
  const double start = now();
  if (!solve()) fail("the matrix is singular");
  std::printf("%.6f\n", now() - start);
}
