// Bad input gets its status and a message that names the cause, and changes nothing.

#include "harness.h"

#define INVALID(call, text) FAILS(call, VANISH_ERROR_INVALID, text)
#define RANGE(call, text) FAILS(call, VANISH_ERROR_RANGE, text)
#define NAMED(status) CHECK(!strcmp(vanish_status_name(status), #status))

static void status_names(void) {
  NAMED(VANISH_OK), NAMED(VANISH_DONE), NAMED(VANISH_ERROR_NULL), NAMED(VANISH_ERROR_RANGE);
  NAMED(VANISH_ERROR_INVALID), NAMED(VANISH_ERROR_NOT_ZERO_DIMENSIONAL), NAMED(VANISH_ERROR_IO);
  NAMED(VANISH_ERROR_NOT_REDUCED), NAMED(VANISH_ERROR_NOT_GROEBNER), NAMED(VANISH_ERROR_LIMIT);
  NAMED(VANISH_ERROR_OUT_OF_MEMORY), NAMED(VANISH_ERROR_CANCELLED), NAMED(VANISH_ERROR_INTERNAL);
  CHECK(!strcmp(vanish_status_name(-1), "unknown status"));
}

static void bad_points(void) {
  vanish_points *points = NULL;
  INVALID(vanish_points_new(2, "91", &points), "91");
  INVALID(vanish_points_new(0, "0", &points), "variable");
  CHECK(points == NULL);

  points = random_points(2, "7", 5, 3);
  uint64_t before = hash_basis(points, NULL);
  INVALID(vanish_points_add(points, TEXTS("5", "5"), (uint32_t[]){0, 0, 1, 0, 1, 1}, 3), "(0, 1)");
  INVALID(vanish_points_add(points, TEXTS("5", "five"), NULL, 0), "coordinates[1]");
  INVALID(vanish_points_add(points, TEXTS("5", "1/0"), NULL, 0), "denominator");
  INVALID(vanish_points_add(points, TEXTS("5", "1/14"), NULL, 0), "denominator");
  INVALID(vanish_points_add(points, TEXTS("5", "\xff"), NULL, 0), "UTF-8");
  FAILS(vanish_points_add(points, TEXTS("5", NULL), NULL, 0), VANISH_ERROR_NULL, "coordinates");
  INVALID(vanish_points_rename(points, TEXTS("x", "x")), "x");

  // The first rows are good, and one of them would grow a point that is there.
  vanish_numbers *numbers, *known;
  vanish_lower_set *plane, *space;
  const uint32_t multiplicities[] = {3, 3, 3};
  OK(vanish_points_coordinates(points, 0, 2, &known));
  OK(vanish_numbers_from_text(TEXTS("5", "5", "1", "1", "1/7", "0"), 6, &numbers));
  OK(vanish_lower_set_fat(2, 2, &plane));
  OK(vanish_lower_set_fat(3, 2, &space));
  INVALID(vanish_points_add_numbers(points, numbers, multiplicities, 3), "row 2");
  INVALID(vanish_points_add_numbers(points, numbers, NULL, 2), "6 numbers");
  INVALID(vanish_points_add_lower_sets(points, known, (const vanish_lower_set *[]){plane, space}, 2), "row 1");
  FAILS(vanish_points_add_lower_sets(points, known, (const vanish_lower_set *[]){plane, NULL}, 2),
        VANISH_ERROR_NULL, "lower_sets");
  CHECK(hash_basis(points, NULL) == before);

  vanish_lower_set_free(space);
  vanish_lower_set_free(plane);
  vanish_numbers_free(known);
  vanish_numbers_free(numbers);
  vanish_points_free(points);
}

static void bad_indices_and_buffers(void) {
  vanish_points *points = random_points(2, "32003", 5, 1000);
  vanish_ideal *ideal;
  vanish_poly *poly, *no_poly = NULL;
  vanish_polys *no_polys = NULL;
  vanish_numbers *no_numbers = NULL;
  vanish_monomials *leading;
  uint64_t words[2] = {11, 11};
  uint32_t exponents[2] = {11, 11};
  OK(vanish_compute(points, NULL, &ideal));
  OK(vanish_ideal_basis_get(ideal, 0, &poly));
  OK(vanish_ideal_leading_monomials(ideal, &leading));
  RANGE(vanish_ideal_basis_get(ideal, 2, &no_poly), "polynomial 2");
  RANGE(vanish_ideal_leading_coefficient(ideal, SIZE_MAX, &no_poly), "polynomial");
  RANGE(vanish_ideal_multiplication_matrix(ideal, 2, NULL, &no_polys), "variable 2");
  RANGE(vanish_points_separator(points, 5, NULL, &no_poly), "condition 5");
  RANGE(vanish_points_coordinates(points, 1, SIZE_MAX, &no_numbers), "points");
  RANGE(vanish_poly_words(poly, words, 2), "needs 6");
  RANGE(vanish_monomials_exponents(leading, 0, 2, exponents, 2), "needs 4");
  CHECK(!no_poly && !no_polys && !no_numbers && words[0] == 11 && exponents[0] == 11);
  vanish_monomials_free(leading);
  vanish_poly_free(poly);
  vanish_ideal_free(ideal);
  vanish_points_free(points);
}

static void bad_lists(void) {
  vanish_numbers *numbers = NULL;
  vanish_monomials *monomials = NULL;
  uint64_t words[2] = {11, 11};
  INVALID(vanish_numbers_from_limbs((int64_t[]){1, 1}, (uint64_t[]){1, 0}, 1, &numbers), "denominator");
  INVALID(vanish_numbers_from_limbs((int64_t[]){1, -1}, (uint64_t[]){1, 1}, 1, &numbers), "sign");
  INVALID(vanish_monomials_from_powers(2, (size_t[]){1, 0}, NULL, NULL, 1, &monomials), "starts");
  INVALID(vanish_monomials_from_powers(2, (size_t[]){0, 1}, (uint32_t[]){2}, (uint32_t[]){1}, 1, &monomials),
          "variable");
  CHECK(!numbers && !monomials);
  OK(vanish_numbers_from_int64((int64_t[]){1, -1}, 2, &numbers));
  INVALID(vanish_numbers_words(numbers, words, 2), "number 1");
  CHECK(words[0] == 11);
  vanish_numbers_free(numbers);
}

static void bad_options(void) {
  vanish_points *points = random_points(2, "7", 9, 7);
  vanish_options *options = options_in("degrevlex", 1);
  vanish_ideal *ideal = NULL;
  uint64_t before = hash_basis(points, options);
  INVALID(vanish_options_set_engine(options, 99), "engine");
  INVALID(vanish_options_set_kernel(options, 99), "kernel");
  INVALID(vanish_options_set_order(options, "revlex"), "revlex");
  INVALID(vanish_options_set_order_matrix(options, (int64_t[]){1, 0, 0, -1}, 2, 2), "");
  INVALID(vanish_options_set_priority(options, (size_t[]){1, 1}, 2), "");
  CHECK(!vanish_kernel_is_available(99) && hash_basis(points, options) == before);
  OK(vanish_options_set_order_weights(options, (int64_t[]){1, 2, 3}, 3, NULL));
  INVALID(vanish_compute(points, options, &ideal), "variables");
  vanish_options_free(options);
  vanish_points_free(points);
}

static void bad_basis(const char *text, vanish_status status) {
  vanish_ring *ring;
  vanish_polys *basis;
  vanish_ideal *ideal = NULL;
  OK(vanish_ring_new(2, "0", TEXTS("x", "y"), &ring));
  OK(vanish_polys_parse(ring, text, NULL, &basis));
  FAILS(vanish_ideal_from_basis(ring, basis, NULL, &ideal), status, "");
  CHECK(ideal == NULL);
  vanish_polys_free(basis);
  vanish_ring_free(ring);
}

static void bad_values(void) {
  vanish_points *points = random_points(1, "0", 2, 1000);
  vanish_values *values;
  vanish_numbers *one, *two;
  vanish_polys *interpolants;
  OK(vanish_values_new(points, 1, VANISH_VALUE_TAYLOR, &values));
  OK(vanish_numbers_from_int64((int64_t[]){1}, 1, &one));
  OK(vanish_numbers_from_int64((int64_t[]){2, 2}, 2, &two));
  OK(vanish_values_set_conditions(values, 1, 1, one));
  INVALID(vanish_values_set_conditions(values, 0, 2, two), "");
  RANGE(vanish_values_set_conditions(values, 1, 2, two), "conditions");
  // The failed call left condition 0 without a value.
  INVALID(vanish_values_interpolate(values, NULL, &interpolants), "");
  OK(vanish_values_set_conditions(values, 0, 1, one));
  OK(vanish_values_interpolate(values, NULL, &interpolants));
  vanish_polys_free(interpolants);
  vanish_numbers_free(two);
  vanish_numbers_free(one);
  vanish_values_free(values);
  vanish_points_free(points);
}

static int refuse_bytes(const char *bytes, size_t len, void *calls) {
  return (void)bytes, (void)len, ++*(int *)calls;
}

static void failed_write(void) {
  vanish_points *points = random_points(2, "7", 9, 7);
  vanish_ideal *ideal;
  int calls = 0;
  OK(vanish_compute(points, NULL, &ideal));
  FAILS(vanish_ideal_write(ideal, VANISH_FORMAT_JSON, refuse_bytes, &calls), VANISH_ERROR_IO, "callback");
  INVALID(vanish_ideal_write(ideal, 99, refuse_bytes, &calls), "format");
  CHECK(calls == 1);
  vanish_ideal_free(ideal);
  vanish_points_free(points);
}

static void long_messages_end_on_a_whole_character(void) {
  char name[4002] = "a";
  vanish_table *table;
  while (strlen(name) < 4000) strcat(name, "\xc3\xa9");
  INVALID(vanish_table_read("1,2\n3\n", 6, name + 1, NULL, 0, NULL, &table), "\xc3\xa9");
  CHECK(strlen(vanish_last_error()) == 1022);
  INVALID(vanish_table_read("1,2\n3\n", 6, name, NULL, 0, NULL, &table), "\xc3\xa9");
  CHECK(strlen(vanish_last_error()) == 1023);
  INVALID(vanish_table_read("1\n", 2, NULL, NULL, 4, NULL, &table), "flags");
}

enum { NOTE_SIZE = 512 };

static void keep_note(const char *note, void *kept) { snprintf(kept, NOTE_SIZE, "%s", note); }

static void guesses_are_noted_or_refused(void) {
  const char *titled = "My points\nx,y,z\n1,2,3\n", *list = "[x^2 - 4, y]:";
  const char *modular = "#field characteristic: 13\nx - 1";
  char note[NOTE_SIZE] = "";
  vanish_options *options = options_in("lex", 1);
  vanish_ring *ring;
  vanish_table *table;
  vanish_poly *poly;
  vanish_polys *polys;
  OK(vanish_ring_new(2, "0", TEXTS("x", "y"), &ring));
  OK(vanish_options_set_notes(options, keep_note, note));
  OK(vanish_table_read(titled, strlen(titled), NULL, NULL, 0, options, &table));
  CHECK(strstr(note, "title"));
  OK(vanish_poly_parse(ring, modular, options, &poly));
  CHECK(strstr(note, "the option `field`"));
  OK(vanish_polys_parse(ring, list, options, &polys));
  CHECK(strstr(note, "passed over"));
  vanish_table_free(table), vanish_poly_free(poly), vanish_polys_free(polys);

  note[0] = 0;
  OK(vanish_options_set_strict(options, true));
  INVALID(vanish_table_read(titled, strlen(titled), NULL, NULL, 0, options, &table), "title");
  INVALID(vanish_poly_parse(ring, modular, options, &poly), "the option `strict`");
  INVALID(vanish_polys_parse(ring, list, options, &polys), "passed over");
  OK(vanish_poly_parse(ring, "x - 1", options, &poly));

  OK(vanish_options_set_strict(options, false));
  OK(vanish_options_set_notes(options, NULL, NULL));
  OK(vanish_polys_parse(ring, list, options, &polys));
  CHECK(!note[0]);
  vanish_poly_free(poly), vanish_polys_free(polys), vanish_ring_free(ring), vanish_options_free(options);
}

int main(void) {
  status_names();
  bad_points();
  bad_indices_and_buffers();
  bad_lists();
  bad_options();
  bad_basis("y^2, x*y", VANISH_ERROR_NOT_ZERO_DIMENSIONAL);
  bad_basis("y^2 - 1, x - y^2", VANISH_ERROR_NOT_REDUCED);
  bad_basis("y^2, x*y, x^2 - 1", VANISH_ERROR_NOT_GROEBNER);
  bad_values();
  failed_write();
  long_messages_end_on_a_whole_character();
  guesses_are_noted_or_refused();
  return 0;
}
