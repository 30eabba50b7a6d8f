// Times M4RI on a system over GF(2).

#include <m4ri/m4ri.h>

#include "system.hpp"

int main(int argc, char **argv) {
  const System system(argc, argv);
  mzd_t *matrix = mzd_init(system.size, system.size), *sides = mzd_init(system.size, system.right_sides());
  system.fill([&](bool is_right_side, size_t row, size_t column, const mpz_class &entry) {
    mzd_write_bit(is_right_side ? sides : matrix, row, column, entry.get_si());
  });
  print_time([&] { return mzd_solve_left(matrix, sides, 0, 0) == 0; });
}
