// The degrevlex basis over GF(3^5) into FLINT's fq_nmod_mpoly, with the ring's minimal polynomial
// as FLINT's modulus. FLINT then confirms that it vanishes at each point. Link with -lflint -lgmp.

#include <flint/fq_nmod.h>
#include <flint/fq_nmod_mpoly.h>
#include <flint/fq_nmod_vec.h>
#include <flint/nmod_poly.h>

#include "example.h"

enum { PRIME = 3, NVARS = 3, POINTS = 10 };

// The residues in a list, in an array that the caller frees. Frees the list.
static uint64_t *take_residues(vanish_numbers *numbers) {
  uint64_t *residues = allocate(vanish_numbers_len(numbers), sizeof *residues);
  check(vanish_numbers_words(numbers, residues, vanish_numbers_len(numbers)));
  vanish_numbers_free(numbers);
  return residues;
}

// FLINT's elements are polynomials in the generator too, so this makes those and their modulus.
static void to_nmod_poly(nmod_poly_t out, const uint64_t *coefficients, size_t len) {
  nmod_poly_zero(out);
  for (size_t k = 0; k < len; k++) nmod_poly_set_coeff_ui(out, (slong)k, coefficients[k]);
}

static void init_field(fq_nmod_ctx_t field, const vanish_ring *ring) {
  vanish_numbers *numbers;
  nmod_poly_t modulus;
  check(vanish_ring_minimal_polynomial(ring, &numbers));
  uint64_t *coefficients = take_residues(numbers);
  nmod_poly_init(modulus, PRIME);
  to_nmod_poly(modulus, coefficients, vanish_ring_field_degree(ring) + 1);
  fq_nmod_ctx_init_modulus(field, modulus, "a");
  nmod_poly_clear(modulus);
  free(coefficients);
}

// A vector of FLINT's elements, which the caller clears. Frees the list.
static fq_nmod_struct *take_elements(vanish_elements *elements, const fq_nmod_ctx_t field) {
  const size_t len = vanish_elements_len(elements), degree = (size_t)fq_nmod_ctx_degree(field);
  vanish_numbers *numbers;
  check(vanish_elements_coefficients(elements, &numbers));
  vanish_elements_free(elements);
  uint64_t *rows = take_residues(numbers);
  fq_nmod_struct *vector = _fq_nmod_vec_init((slong)len, field);
  for (size_t i = 0; i < len; i++) to_nmod_poly(vector + i, rows + i * degree, degree);
  free(rows);
  return vector;
}

static void to_fq_nmod_mpoly(fq_nmod_mpoly_t out, const vanish_poly *poly, const fq_nmod_mpoly_ctx_t ctx) {
  const size_t len = vanish_poly_len(poly);
  vanish_elements *elements;
  vanish_monomials *monomials;
  uint32_t *exponents = allocate(len * NVARS, sizeof *exponents);
  check(vanish_poly_coefficients_elements(poly, &elements));
  check(vanish_poly_monomials(poly, &monomials));
  check(vanish_monomials_exponents(monomials, 0, len, exponents, len * NVARS));
  fq_nmod_struct *coefficients = take_elements(elements, ctx->fqctx);
  fq_nmod_mpoly_zero(out, ctx);
  // The terms come in FLINT's order, so they need no sorting.
  for (size_t i = 0; i < len; i++) {
    const uint32_t *row = exponents + i * NVARS;
    fq_nmod_mpoly_push_term_fq_nmod_ui(out, coefficients + i, (ulong[]){row[0], row[1], row[2]}, ctx);
  }
  _fq_nmod_vec_clear(coefficients, (slong)len, ctx->fqctx);
  vanish_monomials_free(monomials);
  free(exponents);
}

static int count_zeros(const fq_nmod_mpoly_t f, fq_nmod_struct *coordinates, const fq_nmod_mpoly_ctx_t ctx) {
  int zeros = 0;
  fq_nmod_t value;
  fq_nmod_init(value, ctx->fqctx);
  for (fq_nmod_struct *point = coordinates; point < coordinates + NVARS * POINTS; point += NVARS) {
    fq_nmod_mpoly_evaluate_all_fq_nmod(value, f, (fq_nmod_struct *[]){point, point + 1, point + 2}, ctx);
    zeros += fq_nmod_is_zero(value, ctx->fqctx);
  }
  fq_nmod_clear(value, ctx->fqctx);
  return zeros;
}

int main(void) {
  // Packed elements: the digits of each word to the base 3 are its coefficients.
  uint64_t words[NVARS * POINTS];
  for (uint64_t k = 0; k < NVARS * POINTS; k++) words[k] = (k * k * k * k * k + 7 * k) % 241;

  vanish_ring *ring;
  vanish_elements *elements;
  vanish_points *points;
  vanish_options *options;
  vanish_ideal *ideal;
  check(vanish_ring_new_over(NVARS, "3^5", NULL, NULL, NULL, &ring));
  check(vanish_elements_from_packed(ring, words, NVARS * POINTS, &elements));
  check(vanish_points_new_affine(ring, &points));
  check(vanish_points_add_elements(points, elements, NULL, POINTS));
  check(vanish_options_new(&options));
  check(vanish_options_set_order(options, "degrevlex"));
  check(vanish_compute(points, options, &ideal));

  fq_nmod_ctx_t field;
  fq_nmod_mpoly_ctx_t ctx;
  fq_nmod_mpoly_t f;
  init_field(field, ring);
  fq_nmod_mpoly_ctx_init(ctx, NVARS, ORD_DEGREVLEX, field);
  fq_nmod_mpoly_init(f, ctx);
  fq_nmod_struct *coordinates = take_elements(elements, field);
  for (size_t i = 0; i < vanish_ideal_basis_len(ideal); i++) {
    vanish_poly *poly;
    check(vanish_ideal_basis_get(ideal, i, &poly));
    to_fq_nmod_mpoly(f, poly, ctx);
    vanish_poly_free(poly);
    fq_nmod_mpoly_assert_canonical(f, ctx);
    printf("degree %ld: FLINT confirms %d of %d points\n", (long)fq_nmod_mpoly_total_degree_si(f, ctx),
           count_zeros(f, coordinates, ctx), POINTS);
  }

  _fq_nmod_vec_clear(coordinates, NVARS * POINTS, field);
  fq_nmod_mpoly_clear(f, ctx);
  fq_nmod_mpoly_ctx_clear(ctx);
  fq_nmod_ctx_clear(field);
  flint_cleanup();
  vanish_ideal_free(ideal);
  vanish_options_free(options);
  vanish_points_free(points);
  vanish_ring_free(ring);
  return 0;
}
