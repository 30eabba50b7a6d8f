// Times FLINT 3 on a system over the rationals or modulo any prime.

#include "system.hpp"
// FLINT declares its conversions from GMP only after GMP's header.
#include <flint/fmpq_mat.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_mat.h>
#include <flint/nmod_mat.h>

static void over_rationals(const System &system) {
  fmpz_mat_t matrix, sides;
  fmpq_mat_t solution;
  fmpz_mat_init(matrix, system.size, system.size);
  fmpz_mat_init(sides, system.size, system.right_sides());
  fmpq_mat_init(solution, system.size, system.right_sides());
  system.fill([&](bool is_right_side, size_t row, size_t column, const mpz_class &entry) {
    fmpz_set_mpz(fmpz_mat_entry(is_right_side ? sides : matrix, row, column), entry.get_mpz_t());
  });
  print_time([&] { return fmpq_mat_solve_fmpz_mat(solution, matrix, sides); });
}

static void modulo_a_word(const System &system) {
  nmod_mat_t matrix, sides, solution;
  const ulong prime = system.characteristic.get_ui();
  nmod_mat_init(matrix, system.size, system.size, prime);
  nmod_mat_init(sides, system.size, system.right_sides(), prime);
  nmod_mat_init(solution, system.size, system.right_sides(), prime);
  system.fill([&](bool is_right_side, size_t row, size_t column, const mpz_class &entry) {
    nmod_mat_set_entry(is_right_side ? sides : matrix, row, column, entry.get_ui());
  });
  print_time([&] { return nmod_mat_solve(solution, matrix, sides); });
}

static void modulo_a_long_prime(const System &system) {
  fmpz_t number;
  fmpz_init(number);
  fmpz_set_mpz(number, system.characteristic.get_mpz_t());
  fmpz_mod_ctx_t field;
  fmpz_mod_ctx_init(field, number);
  fmpz_mod_mat_t matrix, sides, solution;
  fmpz_mod_mat_init(matrix, system.size, system.size, field);
  fmpz_mod_mat_init(sides, system.size, system.right_sides(), field);
  fmpz_mod_mat_init(solution, system.size, system.right_sides(), field);
  system.fill([&](bool is_right_side, size_t row, size_t column, const mpz_class &entry) {
    fmpz_set_mpz(fmpz_mod_mat_entry(is_right_side ? sides : matrix, row, column), entry.get_mpz_t());
  });
  print_time([&] { return fmpz_mod_mat_solve(solution, matrix, sides, field); });
}

int main(int argc, char **argv) {
  const System system(argc, argv);
  if (system.characteristic == 0) {
    over_rationals(system);
  } else if (system.characteristic.fits_ulong_p()) {
    modulo_a_word(system);
  } else {
    modulo_a_long_prime(system);
  }
}
