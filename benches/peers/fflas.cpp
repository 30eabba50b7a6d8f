// Times FFLAS-FFPACK on a system modulo a prime below 2^26.

#include <fflas-ffpack/fflas-ffpack.h>
#include <givaro/modular-balanced.h>

#include "system.hpp"

template <class Number>
void solve(const System &system) {
  const Givaro::ModularBalanced<Number> field(system.characteristic.get_si());
  const size_t size = system.size, width = system.right_sides();
  std::vector<Number> matrix(size * size), sides(size * width);
  system.fill([&](bool is_right_side, size_t row, size_t column, const mpz_class &entry) {
    field.init(is_right_side ? sides[row * width + column] : matrix[row * size + column], entry.get_si());
  });
  print_time([&] {
    int status = 0;
    const size_t rank =
        FFPACK::fgesv(field, FFLAS::FflasLeft, size, width, matrix.data(), size, sides.data(), width, &status);
    return rank == size && status == 0;
  });
}

int main(int argc, char **argv) {
  const System system(argc, argv);
  // Single precision is twice as fast, as long as it holds long sums.
  if (system.characteristic < 256) {
    solve<float>(system);
  } else {
    solve<double>(system);
  }
}
