// Rings over any field, their elements, and what the calls for numbers do over an extension.

#include "harness.h"

#define INVALID(call, text) FAILS(call, VANISH_ERROR_INVALID, text)
#define AES "t^8 + t^4 + t^3 + t + 1"
// Each of these lasts until the next `forget`.
#define ELEMENTS(ring, ...) elements_of(ring, TEXTS(__VA_ARGS__), LEN(TEXTS(__VA_ARGS__)))
#define NUMBERS(...) numbers_of(TEXTS(__VA_ARGS__), LEN(TEXTS(__VA_ARGS__)))
// Frees the list.
#define SPELLS(elements, ...) CHECK(spells(elements, TEXTS(__VA_ARGS__), LEN(TEXTS(__VA_ARGS__))))
#define LISTS(numbers, ...) CHECK(lists(numbers, TEXTS(__VA_ARGS__), LEN(TEXTS(__VA_ARGS__))))

static struct {
  vanish_elements *elements;
  vanish_numbers *numbers;
} kept[64];
static size_t kept_count;

static const vanish_elements *elements_of(const vanish_ring *ring, const char **texts, size_t count) {
  CHECK(kept_count < LEN(kept));
  OK(vanish_elements_from_text(ring, texts, count, NULL, &kept[kept_count].elements));
  return kept[kept_count++].elements;
}

static const vanish_numbers *numbers_of(const char **texts, size_t count) {
  CHECK(kept_count < LEN(kept));
  OK(vanish_numbers_from_text(texts, count, &kept[kept_count].numbers));
  return kept[kept_count++].numbers;
}

static void forget(void) {
  for (size_t k = 0; k < kept_count; k++) {
    vanish_elements_free(kept[k].elements);
    vanish_numbers_free(kept[k].numbers);
  }
  memset(kept, 0, sizeof kept);
  kept_count = 0;
}

static bool spells(vanish_elements *elements, const char **texts, size_t count) {
  vanish_string *text;
  bool same = vanish_elements_len(elements) == count;
  for (size_t k = 0; same && k < count; k++) same = !vanish_elements_text(elements, k, &text) && reads(text, texts[k]);
  vanish_elements_free(elements);
  return same;
}

static bool lists(vanish_numbers *numbers, const char **texts, size_t count) {
  vanish_string *text;
  bool same = vanish_numbers_len(numbers) == count;
  for (size_t k = 0; same && k < count; k++) same = !vanish_numbers_text(numbers, k, &text) && reads(text, texts[k]);
  vanish_numbers_free(numbers);
  return same;
}

static vanish_ring *line_over(const char *size, const char *minimal_polynomial) {
  vanish_ring *ring;
  OK(vanish_ring_new_over(1, size, minimal_polynomial, TEXTS("x"), NULL, &ring));
  return ring;
}

static void rings_describe_their_fields(void) {
  static const struct {
    const char *size, *minimal_polynomial, *generator, *characteristic;
    size_t degree;
    uint64_t word_prime;
    bool fits_word;
  } fields[] = {
      {NULL, NULL, "", "0", 1, 0, false},
      {"7", NULL, "", "7", 1, 7, true},
      {"7", "2*b - 3", "b", "7", 1, 7, true},
      {"256", NULL, "a", "2", 8, 0, true},
      {"2^8", AES, "t", "2", 8, 0, true},
      {"2", "z^64 + z^4 + z^3 + z + 1", "z", "2", 64, 0, true},
      {"2", "z^128 + z^7 + z^2 + z + 1", "z", "2", 128, 0, false},
      {NULL, "u^2 - u - 1", "u", "0", 2, 0, false},
  };
  for (size_t k = 0; k < LEN(fields); k++) {
    vanish_ring *ring = line_over(fields[k].size, fields[k].minimal_polynomial);
    vanish_string *text;
    vanish_numbers *numbers;
    CHECK(vanish_ring_field_degree(ring) == fields[k].degree && vanish_ring_word_prime(ring) == fields[k].word_prime);
    CHECK(vanish_ring_field_fits_word(ring) == fields[k].fits_word);
    CHECK(!vanish_ring_generator(ring, &text) && reads(text, fields[k].generator));
    CHECK(!vanish_ring_characteristic(ring, &text) && reads(text, fields[k].characteristic));
    OK(vanish_ring_minimal_polynomial(ring, &numbers));
    CHECK(vanish_numbers_len(numbers) == (*fields[k].generator ? fields[k].degree + 1 : 0));
    vanish_numbers_free(numbers);
    vanish_ring_free(ring);
  }
}

static void rings_come_from_coefficients_and_from_each_other(void) {
  vanish_ring *rationals = line_over("0", NULL), *golden = line_over("0", "u^2 - u - 1"), *ring, *plane;
  vanish_numbers *numbers;
  OK(vanish_ring_extend(rationals, "u", NUMBERS("1/2", "1/2", "-1/2"), NULL, &ring));
  CHECK(vanish_ring_equal(ring, golden) && !vanish_ring_equal(ring, rationals));
  OK(vanish_ring_with_same_field(ring, 2, NULL, &plane));
  CHECK(vanish_ring_nvars(plane) == 2);
  OK(vanish_ring_minimal_polynomial(plane, &numbers));
  LISTS(numbers, "-1", "-1", "1");
  vanish_ring_free(plane);
  vanish_ring_free(ring);

  // Conway's polynomial for GF(256) is x^8 + x^4 + x^3 + x^2 + 1.
  ring = line_over("256", NULL);
  OK(vanish_ring_minimal_polynomial(ring, &numbers));
  LISTS(numbers, "1", "0", "1", "1", "1", "0", "0", "0", "1");
  vanish_ring_free(ring);

  INVALID(vanish_ring_extend(rationals, "a", NUMBERS("4", "0", "0", "0", "1"), NULL, &ring), "reducible");
  INVALID(vanish_ring_extend(rationals, "a", NUMBERS("4"), NULL, &ring), "constant");
  INVALID(vanish_ring_extend(rationals, "x", NUMBERS("1", "0", "1"), NULL, &ring), "both a variable");
  INVALID(vanish_ring_extend(rationals, "", NUMBERS("1", "0", "1"), NULL, &ring), "cannot name");
  INVALID(vanish_ring_extend(golden, "i", NUMBERS("1", "0", "1"), NULL, &ring), "one generator");
  INVALID(vanish_ring_with_same_field(golden, 1, TEXTS("u"), &ring), "both a variable");
  INVALID(vanish_ring_new_over(1, "2", "a^2 + 1", NULL, NULL, &ring), "reducible");
  INVALID(vanish_ring_new_over(1, "6", NULL, NULL, NULL, &ring), "6");
  INVALID(vanish_ring_new_over(1, "16", AES, NULL, NULL, &ring), "degree");

  vanish_cancel *cancel;
  vanish_elements *elements;
  vanish_options *options = options_in("lex", 0);
  OK(vanish_cancel_new(&cancel));
  OK(vanish_cancel_request(cancel));
  OK(vanish_options_set_cancel(options, cancel));
  FAILS(vanish_ring_new_over(1, "256", NULL, NULL, options, &ring), VANISH_ERROR_CANCELLED, "");
  FAILS(vanish_ring_new_over(1, "2", AES, NULL, options, &ring), VANISH_ERROR_CANCELLED, "");
  FAILS(vanish_ring_extend(rationals, "i", NUMBERS("1", "0", "1"), options, &ring), VANISH_ERROR_CANCELLED, "");
  FAILS(vanish_elements_from_text(golden, TEXTS("u"), 1, options, &elements), VANISH_ERROR_CANCELLED, "");
  vanish_options_free(options);
  vanish_cancel_free(cancel);
  vanish_ring_free(golden);
  vanish_ring_free(rationals);
}

static void a_characteristic_is_still_prime(void) {
  vanish_ring *ring;
  vanish_points *points;
  vanish_table *table;
  INVALID(vanish_ring_new(1, "4", NULL, &ring), "not prime");
  INVALID(vanish_ring_new(1, "2^2", NULL, &ring), "no characteristic");
  INVALID(vanish_points_new(1, "4", &points), "not prime");
  INVALID(vanish_table_read("1\n", 2, NULL, "4", 0, NULL, &table), "not prime");
  INVALID(vanish_table_read("1\n", 2, NULL, "7", VANISH_TABLE_PACKED, NULL, &table), "vanish_table_read_over");
}

static void elements_cross_in_every_form(void) {
  vanish_ring *bytes = line_over("2", AES), *golden = line_over("0", "u^2 - u - 1");
  vanish_ring *wide = line_over("2", "z^128 + z^7 + z^2 + z + 1"), *prime = line_over("7", NULL);
  vanish_ring *rationals = line_over("0", NULL);
  vanish_elements *elements;
  vanish_numbers *numbers;
  vanish_string *text;
  uint64_t words[2];
  // In the field of AES, 0x57 times 0x83 is 0xc1, and the inverse of 0x53 is 0xca.
  OK(vanish_elements_packed(ELEMENTS(bytes, "(t^6 + t^4 + t^2 + t + 1)*(t^7 + t + 1)", "1/(t^6 + t^4 + t + 1)"), words, 2));
  CHECK(words[0] == 0xc1 && words[1] == 0xca);
  OK(vanish_elements_from_packed(bytes, (uint64_t[]){0, 3, 0x82}, 3, &elements));
  SPELLS(elements, "0", "t + 1", "t^7 + t");
  OK(vanish_elements_from_packed(wide, (uint64_t[]){(uint64_t)1 << 63}, 1, &elements));
  SPELLS(elements, "z^63");
  // The powers of the golden ratio have Fibonacci's numbers.
  OK(vanish_elements_coefficients(ELEMENTS(golden, "u^10", "0.5"), &numbers));
  LISTS(numbers, "34", "55", "1/2", "0");
  OK(vanish_elements_from_coefficients(golden, NUMBERS("1/2", "-3"), 2, &elements));
  SPELLS(elements, "-3*u + 1/2");
  OK(vanish_elements_from_coefficients(bytes, NUMBERS("3", "2"), 1, &elements));
  SPELLS(elements, "1", "0");
  OK(vanish_elements_packed(ELEMENTS(prime, "-1", "1/2"), words, 2));
  CHECK(words[0] == 6 && words[1] == 4);
  OK(vanish_elements_coefficients(ELEMENTS(rationals, "-1e-3", "2/4"), &numbers));
  LISTS(numbers, "-1/1000", "1/2");
  OK(vanish_elements_from_packed(bytes, NULL, 0, &elements));
  CHECK(vanish_elements_len(elements) == 0);
  vanish_elements_free(elements);

  INVALID(vanish_elements_from_packed(bytes, (uint64_t[]){1, 256}, 2, &elements), "256 is no packed element");
  INVALID(vanish_elements_from_packed(prime, (uint64_t[]){7}, 1, &elements), "7 is no packed element");
  INVALID(vanish_elements_from_packed(golden, (uint64_t[]){1}, 1, &elements), "finite field");
  INVALID(vanish_elements_packed(ELEMENTS(wide, "1"), words, 2), "vanish_elements_coefficients");
  INVALID(vanish_elements_packed(ELEMENTS(rationals, "1"), words, 2), "vanish_elements_coefficients");
  INVALID(vanish_elements_from_coefficients(golden, NUMBERS("1", "2", "3"), 3, &elements), "degree 2");
  INVALID(vanish_elements_from_coefficients(golden, NUMBERS("1"), 0, &elements), "`width` is 0");
  INVALID(vanish_elements_from_coefficients(golden, NUMBERS("1", "2", "3"), 2, &elements), "rows of 2");
  INVALID(vanish_elements_from_coefficients(bytes, NUMBERS("1", "1/2"), 1, &elements), "element 1");
  INVALID(vanish_elements_from_text(golden, TEXTS("1", "1/(u^2 - u - 1)"), 2, NULL, &elements), "texts[1]");
  INVALID(vanish_elements_from_text(golden, TEXTS("x"), 1, NULL, &elements), "texts[0]");
  FAILS(vanish_elements_packed(ELEMENTS(bytes, "1", "t"), words, 1), VANISH_ERROR_RANGE, "needs 2");
  FAILS(vanish_elements_text(ELEMENTS(bytes, "1"), 1, &text), VANISH_ERROR_RANGE, "no element 1");
  vanish_ring_free(rationals);
  vanish_ring_free(prime);
  vanish_ring_free(wide);
  vanish_ring_free(golden);
  vanish_ring_free(bytes);
}

// Each field here has w^2 + w + 1 = 0, so a double root w and a simple root w^2 give the polynomial
// (x - w)(x^2 + x + 1). `expected` has its last three coefficients.
static void one_code_path(const char *size, const char *minimal_polynomial, const char *w, const char *w_squared,
                          const char **expected) {
  vanish_ring *ring = line_over(size, minimal_polynomial);
  vanish_points *points, *same;
  vanish_lower_set *sets[2];
  OK(vanish_points_new_affine(ring, &points));
  OK(vanish_points_new_affine(ring, &same));
  OK(vanish_points_add_elements(points, ELEMENTS(ring, w, w_squared), (uint32_t[]){2, 1}, 2));
  for (size_t k = 0; k < 2; k++) OK(vanish_points_lower_set(points, k, &sets[k]));
  OK(vanish_points_add_lower_sets_elements(same, ELEMENTS(ring, w, w_squared), (const vanish_lower_set **)sets, 2));
  CHECK(hash_basis(points, NULL) == hash_basis(same, NULL));
  uint32_t position;
  CHECK(!vanish_points_position_elements(points, ELEMENTS(ring, "1"), &position) && position == VANISH_NO_POSITION);

  vanish_ideal *ideal;
  vanish_poly *poly;
  vanish_elements *elements;
  vanish_numbers *multiplicities;
  OK(vanish_compute(points, NULL, &ideal));
  OK(vanish_ideal_basis_get(ideal, 0, &poly));
  OK(vanish_poly_coefficients_elements(poly, &elements));
  SPELLS(elements, "1", expected[0], expected[1], expected[2]);
  OK(vanish_poly_evaluate_elements(poly, ELEMENTS(ring, "0"), NULL, &elements));
  SPELLS(elements, expected[2]);
  vanish_poly_free(poly);
  OK(vanish_ideal_leading_coefficient_roots_elements(ideal, 0, NULL, &elements, &multiplicities));
  uint64_t powers[2];
  OK(vanish_numbers_words(multiplicities, powers, 2));
  CHECK(powers[0] * powers[1] == 2);
  SPELLS(elements, powers[0] == 2 ? w : w_squared, powers[0] == 2 ? w_squared : w);

  // The values of w*x, whose derivative is w. At w^2 it is 1.
  vanish_values *values;
  vanish_polys *polys;
  OK(vanish_values_new(points, 1, VANISH_VALUE_DERIVATIVE, &values));
  OK(vanish_values_set_conditions_elements(values, 0, 2, ELEMENTS(ring, w_squared, w)));
  OK(vanish_values_set_elements(values, ELEMENTS(ring, w_squared), NULL, ELEMENTS(ring, "1")));
  INVALID(vanish_values_set_elements(values, ELEMENTS(ring, w), (uint32_t[]){1}, ELEMENTS(ring, "1")), "different");
  OK(vanish_values_interpolate(values, NULL, &polys));
  OK(vanish_polys_get(polys, 0, &poly));
  OK(vanish_poly_coefficients_elements(poly, &elements));
  SPELLS(elements, w);
  vanish_poly_free(poly);
  vanish_polys_free(polys);

  // The last column is x^3 = (w - 1) x^2 + (w - 1) x + w.
  OK(vanish_ideal_multiplication_matrix(ideal, 0, NULL, &polys));
  OK(vanish_polys_get(polys, 2, &poly));
  OK(vanish_poly_evaluate_elements(poly, ELEMENTS(ring, "0"), NULL, &elements));
  SPELLS(elements, w);

  vanish_poly_free(poly);
  vanish_polys_free(polys);
  vanish_values_free(values);
  vanish_numbers_free(multiplicities);
  vanish_ideal_free(ideal);
  for (size_t k = 0; k < 2; k++) vanish_lower_set_free(sets[k]);
  vanish_points_free(same);
  vanish_points_free(points);
  vanish_ring_free(ring);
  forget();
}

static void elements_of_another_field_are_refused(void) {
  vanish_ring *ring = line_over("2", AES), *conway = line_over("256", NULL);
  const vanish_elements *foreign = ELEMENTS(conway, "a");
  vanish_points *points;
  vanish_values *values;
  vanish_poly *poly, *no_poly;
  vanish_monomials *monomials;
  vanish_elements *elements;
  uint32_t position;
  OK(vanish_points_new_affine(ring, &points));
  INVALID(vanish_points_add_elements(points, foreign, NULL, 1), "lies in the field");
  INVALID(vanish_points_add_elements(points, ELEMENTS(ring, "t", "1"), NULL, 1), "2 elements, not 1 rows of 1");
  CHECK(vanish_points_len(points) == 0);
  OK(vanish_points_add_elements(points, ELEMENTS(ring, "t"), NULL, 1));
  INVALID(vanish_points_position_elements(points, foreign, &position), "lies in the field");
  FAILS(vanish_points_coordinates_elements(points, 1, 1, &elements), VANISH_ERROR_RANGE, "points");
  OK(vanish_values_new(points, 1, VANISH_VALUE_TAYLOR, &values));
  INVALID(vanish_values_set_conditions_elements(values, 0, 1, foreign), "lies in the field");
  OK(vanish_poly_parse(ring, "x", NULL, &poly));
  OK(vanish_poly_monomials(poly, &monomials));
  INVALID(vanish_poly_evaluate_elements(poly, foreign, NULL, &elements), "lies in the field");
  INVALID(vanish_poly_new_elements(ring, foreign, monomials, NULL, &no_poly), "lies in the field");
  vanish_monomials_free(monomials);
  vanish_poly_free(poly);
  vanish_values_free(values);
  vanish_points_free(points);
  vanish_ring_free(conway);
  vanish_ring_free(ring);
}

// In GF(9) the integer 4 is 1, though the packed word 4 is a + 1.
static void numbers_are_multiples_of_one(void) {
  vanish_ring *ring = line_over("9", NULL);
  vanish_points *points;
  vanish_lower_set *simple;
  vanish_elements *elements;
  uint32_t position;
  OK(vanish_points_new_affine(ring, &points));
  OK(vanish_points_add_uint64(points, (uint64_t[]){4}, NULL, 1));
  OK(vanish_points_add_int64(points, (int64_t[]){-2}, NULL, 1));
  OK(vanish_points_add_numbers(points, NUMBERS("4"), NULL, 1));
  OK(vanish_points_lower_set(points, 0, &simple));
  OK(vanish_points_add_lower_sets(points, NUMBERS("7"), (const vanish_lower_set *[]){simple}, 1));
  OK(vanish_points_add(points, TEXTS("4"), NULL, 0));
  CHECK(!vanish_points_position(points, NUMBERS("4"), &position) && position == 0);

  vanish_values *values;
  vanish_polys *polys;
  vanish_poly *constant, *built;
  vanish_monomials *monomials;
  OK(vanish_values_new(points, 1, VANISH_VALUE_TAYLOR, &values));
  OK(vanish_values_set(values, NUMBERS("4"), NULL, NUMBERS("5")));
  OK(vanish_values_set_conditions(values, 0, 1, NUMBERS("8")));
  OK(vanish_values_interpolate(values, NULL, &polys));
  OK(vanish_polys_get(polys, 0, &constant));
  OK(vanish_poly_monomials(constant, &monomials));
  OK(vanish_poly_new(ring, NUMBERS("5"), monomials, NULL, &built));
  CHECK(vanish_poly_equal(constant, built));
  OK(vanish_poly_coefficients_elements(built, &elements));
  SPELLS(elements, "2");

  // Text may name the generator, for which a^2 = a + 1.
  OK(vanish_points_add(points, TEXTS("a"), (uint32_t[]){0, 1}, 2));
  OK(vanish_points_add_closure(points, TEXTS("a^2"), (uint32_t[]){1}, 1));
  OK(vanish_points_add_fat(points, TEXTS("-a"), 2));
  INVALID(vanish_points_add(points, TEXTS("b"), NULL, 0), "coordinates[0]");
  OK(vanish_points_coordinates_elements(points, 0, vanish_points_len(points), &elements));
  SPELLS(elements, "1", "a", "a + 1", "2*a");
  CHECK(vanish_points_condition_count(points) == 7);

  vanish_poly_free(built);
  vanish_monomials_free(monomials);
  vanish_poly_free(constant);
  vanish_polys_free(polys);
  vanish_values_free(values);
  vanish_lower_set_free(simple);
  vanish_points_free(points);
  vanish_ring_free(ring);
}

// Every value here is 0 or 1, which a number could hold.
static void no_element_is_given_as_a_number(const char *size, const char *minimal_polynomial) {
  vanish_ring *ring = line_over(size, minimal_polynomial);
  vanish_points *points;
  vanish_ideal *ideal;
  vanish_poly *poly, *zero;
  vanish_terms *terms;
  OK(vanish_points_new_affine(ring, &points));
  OK(vanish_points_add(points, TEXTS("0"), NULL, 0));
  OK(vanish_compute(points, NULL, &ideal));
  OK(vanish_ideal_basis_get(ideal, 0, &poly));
  OK(vanish_ideal_normal_form(ideal, poly, NULL, &zero));
  OK(vanish_poly_terms(poly, &terms));

  vanish_numbers *numbers = NULL, *multiplicities = NULL;
  uint64_t word = 99;
  const int64_t *sizes = NULL;
  const uint64_t *limbs = NULL;
  const uint32_t *exponents = NULL;
  INVALID(vanish_ring_reduce(ring, NUMBERS("1"), &numbers), "use vanish_elements_from_coefficients");
  INVALID(vanish_points_coordinates(points, 0, 1, &numbers), "use vanish_points_coordinates_elements");
  INVALID(vanish_points_coordinates(points, 0, 0, &numbers), "use vanish_points_coordinates_elements");
  INVALID(vanish_poly_evaluate(poly, NUMBERS("1"), NULL, &numbers), "use vanish_poly_evaluate_elements");
  INVALID(vanish_poly_coefficients(poly, &numbers), "use vanish_poly_coefficients_elements");
  INVALID(vanish_poly_coefficients(zero, &numbers), "use vanish_poly_coefficients_elements");
  INVALID(vanish_poly_words(poly, &word, 1), "use vanish_poly_coefficients_elements");
  INVALID(vanish_poly_words(zero, NULL, 0), "use vanish_poly_coefficients_elements");
  INVALID(vanish_ideal_leading_coefficient_roots(ideal, 0, NULL, &numbers, &multiplicities),
          "use vanish_ideal_leading_coefficient_roots_elements");
  INVALID(vanish_terms_next_word(terms, &word, &exponents), "use vanish_terms_next_packed");
  INVALID(vanish_terms_next_limbs(terms, &sizes, &limbs, &exponents), "use vanish_terms_next_coefficients");
  if (!vanish_ring_field_fits_word(ring))
    INVALID(vanish_terms_next_packed(terms, &word, &exponents), "use vanish_terms_next_coefficients");
  CHECK(!numbers && !multiplicities && word == 99 && !sizes && !limbs && !exponents);

  // The refusals did not move the iterator, and counts are still numbers.
  OK(vanish_terms_next_coefficients(terms, &sizes, &limbs, &exponents));
  CHECK(sizes[0] == 1 && sizes[2] == 0 && limbs[0] == 1 && exponents[0] == 1);
  OK(vanish_ideal_hilbert_function(ideal, NULL, &numbers));
  LISTS(numbers, "1");
  vanish_terms_free(terms);
  vanish_poly_free(zero);
  vanish_poly_free(poly);
  vanish_ideal_free(ideal);
  vanish_points_free(points);
  vanish_ring_free(ring);
}

// The root of a linear polynomial is a number, so its field is no extension.
static void a_linear_generator_is_a_number(void) {
  vanish_ring *ring = line_over("7", "2*b - 3");
  vanish_points *points;
  vanish_numbers *numbers;
  OK(vanish_points_new_affine(ring, &points));
  OK(vanish_points_add(points, TEXTS("b"), NULL, 0));
  OK(vanish_points_coordinates(points, 0, 1, &numbers));
  LISTS(numbers, "5");
  vanish_points_free(points);
  vanish_ring_free(ring);
}

static void tables_are_chosen_from(void) {
  const char *csv = "x,0,1\nmemo,a,b\nf,1,4\n";
  const uint32_t flags = VANISH_TABLE_TRANSPOSE;
  vanish_ring *ring;
  vanish_table *table;
  vanish_points *points;
  vanish_values *values;
  OK(vanish_ring_new(1, "7", NULL, &ring));
  INVALID(vanish_table_read(csv, strlen(csv), NULL, "7", flags, NULL, &table), "\"memo\"");
  INVALID(vanish_table_read_columns(csv, strlen(csv), NULL, ring, flags, "y", NULL, 0, NULL, &table), "3 \"f\"");
  OK(vanish_table_read_columns(csv, strlen(csv), NULL, ring, flags, "x", "3", 3, NULL, &table));
  OK(vanish_table_points(table, &points));
  OK(vanish_table_values(table, VANISH_VALUE_TAYLOR, &values));
  CHECK(vanish_points_len(points) == 2 && vanish_points_condition_count(points) == 6);
  vanish_values_free(values);
  vanish_points_free(points);
  vanish_table_free(table);
  vanish_ring_free(ring);
}

static void tables_take_a_field(void) {
  const char *csv = "y,value\n0x53,0xca\n";
  vanish_ring *ring = line_over("2", AES);
  vanish_table *table;
  vanish_values *values;
  vanish_polys *polys;
  vanish_poly *poly;
  vanish_elements *elements;
  INVALID(vanish_table_read_over("3\n", 2, NULL, ring, 0, NULL, &table), "packed");
  INVALID(vanish_table_read_over("1\n", 2, NULL, ring, 128, NULL, &table), "flags");
  OK(vanish_table_read_over(csv, strlen(csv), NULL, ring, VANISH_TABLE_PACKED, NULL, &table));
  OK(vanish_table_values(table, VANISH_VALUE_TAYLOR, &values));
  OK(vanish_values_interpolate(values, NULL, &polys));
  OK(vanish_polys_get(polys, 0, &poly));
  OK(vanish_poly_coefficients_elements(poly, &elements));
  SPELLS(elements, "t^7 + t^6 + t^3 + t");
  vanish_poly_free(poly);
  vanish_polys_free(polys);
  vanish_values_free(values);
  vanish_table_free(table);
  vanish_ring_free(ring);
}

int main(void) {
  rings_describe_their_fields();
  rings_come_from_coefficients_and_from_each_other();
  a_characteristic_is_still_prime();
  elements_cross_in_every_form();
  elements_of_another_field_are_refused();
  numbers_are_multiples_of_one();
  no_element_is_given_as_a_number("4", NULL);
  no_element_is_given_as_a_number("2305843009213693951", "i^2 + 1");
  no_element_is_given_as_a_number("0", "i^2 + 1");
  a_linear_generator_is_a_number();
  tables_are_chosen_from();
  tables_take_a_field();
  forget();
  one_code_path("7", NULL, "2", "4", TEXTS("6", "6", "5"));
  one_code_path("4", NULL, "a", "a + 1", TEXTS("a + 1", "a + 1", "a"));
  one_code_path("0", "w^2 + w + 1", "w", "-w - 1", TEXTS("-w + 1", "-w + 1", "-w"));
  return 0;
}
