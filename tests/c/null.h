// The good arguments of the program that null.rs writes.

#include "harness.h"

// Forgets the last error first, so that the message is this call's.
#define REFUSES(call, name) (forget_error(), FAILS(call, VANISH_ERROR_NULL, name))
// A few calls make no sense for a single point on a line.
#define ACCEPTS(call) CHECK(is_accepted(call))

enum { ROOM = 8 };

static const char *csv = "x1,value\n3,3\n";
static const char *json =
    "{\"characteristic\": \"7\", \"variables\": [\"x1\"], \"order\": \"lex\","
    " \"basis\": [[[\"1\", [1]]]]}";
static const char *good_characteristic = "7", *good_name = "table.csv", *good_source = "x1 - 3";
static const char *good_columns = "x1", *good_value_columns = "2";
static const char *good_order = "lex", *good_tie_break = "lex";
static const char *good_size = "49", *good_minimal_polynomial = "i^2 + 1", *good_generator = "i";
static const char *good_coordinates[] = {"3"}, *good_texts[] = {"3"}, *good_variables[] = {"x1"};

static int good_progress(double fraction, void *user) { return (void)fraction, (void)user, 0; }

static void good_explain(const char *line, void *user) { (void)line, (void)user; }

static const vanish_note_fn good_notes = good_explain;

static int good_write(const char *bytes, size_t len, void *user) {
  return (void)bytes, (void)len, (void)user, 0;
}

static void *scratch(void) {
  static uint64_t room[4][ROOM];
  static size_t next;
  return room[next++ % 4];
}

static void forget_error(void) { vanish_numbers_from_text((const char *[]){"?"}, 1, scratch()); }

static bool is_accepted(vanish_status status) {
  return status == VANISH_OK || status == VANISH_ERROR_INVALID;
}

#define HANDLES(X)                                                                        \
  X(betti) X(cancel) X(elements) X(ideal) X(lower_set) X(monomials) X(numbers) X(options) \
  X(points) X(poly) X(polys) X(ring) X(staircase) X(string) X(table) X(terms) X(values)
#define DECLARE(type) vanish_##type *type;
#define FREE(type) vanish_##type##_free(good.type);

static struct { HANDLES(DECLARE) } good;

static void set_up_betti(void) {
  vanish_points *projective;
  OK(vanish_points_new_projective(good.ring, &projective));
  OK(vanish_points_add_int64(projective, (int64_t[]){3}, NULL, 1));
  OK(vanish_points_betti(projective, NULL, &good.betti));
  vanish_points_free(projective);
}

static void set_up(void) {
  OK(vanish_cancel_new(&good.cancel));
  OK(vanish_options_new(&good.options));
  OK(vanish_options_set_order(good.options, good_order));
  OK(vanish_table_read(csv, strlen(csv), NULL, good_characteristic, 0, NULL, &good.table));
  OK(vanish_table_points(good.table, &good.points));
  OK(vanish_table_values(good.table, VANISH_VALUE_DERIVATIVE, &good.values));
  OK(vanish_points_ring(good.points, &good.ring));
  OK(vanish_points_coordinates(good.points, 0, 1, &good.numbers));
  OK(vanish_points_coordinates_elements(good.points, 0, 1, &good.elements));
  OK(vanish_points_lower_set(good.points, 0, &good.lower_set));
  OK(vanish_compute(good.points, NULL, &good.ideal));
  OK(vanish_ideal_staircase(good.ideal, &good.staircase));
  OK(vanish_ideal_leading_monomials(good.ideal, &good.monomials));
  OK(vanish_ideal_basis(good.ideal, &good.polys));
  OK(vanish_ideal_basis_get(good.ideal, 0, &good.poly));
  OK(vanish_poly_terms(good.poly, &good.terms));
  OK(vanish_poly_text(good.poly, &good.string));
  set_up_betti();
}

static void tear_down(void) { HANDLES(FREE) }
