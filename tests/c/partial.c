// Parts of a basis, and the answers that points give without their ideal.

#include "harness.h"

#define INVALID(call, text) FAILS(call, VANISH_ERROR_INVALID, text)
#define NONE VANISH_UNBOUNDED

// Five points of a parabola. The expected results follow from y = x^2 and the roots of x.
#define LEX_BASIS "y^3 - 5*y^2 + 4*y, x*y^2 - 5*x*y + 4*x, x^2 - y"
#define GRADED_BASIS "x^2 - y, y^3 - 5*y^2 + 4*y, x*y^2 - 5*x*y + 4*x"

static vanish_ring *ring;
static vanish_points *points;
static vanish_options *graded;

static vanish_polys *parse(const char *text) {
  vanish_polys *polys;
  if (*text) OK(vanish_polys_parse(ring, text, NULL, &polys));
  else OK(vanish_polys_new(NULL, 0, &polys));
  return polys;
}

// Frees the list.
static bool lists(vanish_polys *polys, const char *text) {
  vanish_polys *expected = parse(text);
  bool same = vanish_polys_len(polys) == vanish_polys_len(expected);
  for (size_t k = 0; same && k < vanish_polys_len(polys); k++) {
    vanish_poly *one, *other;
    OK(vanish_polys_get(polys, k, &one));
    OK(vanish_polys_get(expected, k, &other));
    same = vanish_poly_equal(one, other);
    vanish_poly_free(other);
    vanish_poly_free(one);
  }
  vanish_polys_free(expected);
  vanish_polys_free(polys);
  return same;
}

// The lex ideal of the points, which does not know them.
static vanish_ideal *ideal_from_basis(void) {
  vanish_polys *basis = parse(LEX_BASIS);
  vanish_ideal *ideal;
  OK(vanish_ideal_from_basis(ring, basis, NULL, &ideal));
  vanish_polys_free(basis);
  return ideal;
}

static void bounds_select_the_polynomials(void) {
  const struct {
    int64_t max_degree, first;
    const vanish_options *options;
    const char *expected;
  } cases[] = {
      {NONE, NONE, NULL, LEX_BASIS},
      {NONE, 1, NULL, "y^3 - 5*y^2 + 4*y"},
      {NONE, 0, NULL, ""},
      {NONE, NONE, graded, GRADED_BASIS},
      {NONE - 1, NONE - 1, graded, GRADED_BASIS},
      {0, NONE, graded, ""},
      {2, NONE, graded, "x^2 - y"},
      {2, 2, graded, "x^2 - y"},
      {3, 2, graded, "x^2 - y, y^3 - 5*y^2 + 4*y"},
      // Neither bound may be cut to 32 bits.
      {INT64_C(1) << 32, 1, graded, "x^2 - y"},
      {2, INT64_C(1) << 32, graded, "x^2 - y"},
  };
  vanish_ideal *ideal = ideal_from_basis();
  for (size_t k = 0; k < LEN(cases); k++) {
    vanish_polys *part;
    OK(vanish_points_partial_basis(points, cases[k].max_degree, cases[k].first, cases[k].options, &part));
    CHECK(lists(part, cases[k].expected));
    OK(vanish_ideal_partial_basis(ideal, cases[k].max_degree, cases[k].first, cases[k].options, &part));
    CHECK(lists(part, cases[k].expected));
  }
  vanish_ideal_free(ideal);
}

static void an_ideal_keeps_its_order(void) {
  vanish_ideal *ideal;
  vanish_polys *part;
  OK(vanish_compute(points, graded, &ideal));
  OK(vanish_ideal_partial_basis(ideal, 2, NONE, NULL, &part));
  CHECK(lists(part, "x^2 - y"));
  vanish_ideal_free(ideal);
}

static void bad_bounds(void) {
  vanish_ideal *ideal = ideal_from_basis();
  vanish_polys *part = NULL;
  INVALID(vanish_points_partial_basis(points, -1, NONE, graded, &part), "`max_degree` is -1");
  INVALID(vanish_points_partial_basis(points, 2, INT64_MIN, graded, &part), "`first`");
  INVALID(vanish_ideal_partial_basis(ideal, -1, NONE, graded, &part), "VANISH_UNBOUNDED");
  INVALID(vanish_ideal_partial_basis(ideal, NONE, -2, graded, &part), "`first` is -2");
  INVALID(vanish_points_partial_basis(points, 2, NONE, NULL, &part), "lex has no degree");
  INVALID(vanish_ideal_partial_basis(ideal, 2, NONE, NULL, &part), "lex has no degree");
  CHECK(part == NULL && VANISH_UNBOUNDED == INT64_MAX);
  vanish_ideal_free(ideal);
}

static void a_part_lies_on_the_staircase_of_the_points(void) {
  vanish_staircase *staircase;
  vanish_polys *part;
  vanish_poly *parabola;
  uint32_t positions[2];
  OK(vanish_points_staircase(points, graded, &staircase));
  OK(vanish_points_partial_basis(points, NONE, 1, graded, &part));
  OK(vanish_polys_get(part, 0, &parabola));
  OK(vanish_poly_positions(parabola, staircase, positions, 2));
  CHECK(positions[0] == VANISH_NO_POSITION && positions[1] == 1);
  vanish_poly_free(parabola);
  vanish_polys_free(part);
  vanish_staircase_free(staircase);
}

static void hilbert_function_and_normal_forms(void) {
  vanish_numbers *hilbert;
  uint64_t values[3];
  OK(vanish_points_hilbert_function(points, NULL, &hilbert));
  OK(vanish_numbers_words(hilbert, values, 3));
  CHECK(vanish_numbers_len(hilbert) == 3 && values[0] == 1 && values[1] == 3 && values[2] == 5);
  vanish_numbers_free(hilbert);

  vanish_polys *polys = parse("x^3 + 1/2, x^6, x^2 - y"), *forms;
  OK(vanish_points_normal_forms(points, polys, graded, &forms));
  CHECK(lists(forms, "x*y + 1/2, 5*y^2 - 4*y, 0"));
  vanish_polys_free(polys);
}

static void memberships(void) {
  vanish_ideal *ideal = ideal_from_basis();
  vanish_polys *polys = parse("x^4 - y^2, x*y, 0"), *empty = parse("");
  // The last entry is past the answers, and must stay.
  const bool before[] = {false, true, false, true}, after[] = {true, false, true, true};
  bool by_points[4], by_ideal[4];
  memcpy(by_points, before, sizeof before);
  memcpy(by_ideal, before, sizeof before);

  vanish_points *foreign = random_points(2, "7", 3, 7);
  INVALID(vanish_points_memberships(foreign, polys, NULL, by_points, 4), "the polynomial");
  FAILS(vanish_points_memberships(points, polys, NULL, by_points, 2), VANISH_ERROR_RANGE, "needs 3");
  FAILS(vanish_ideal_memberships(ideal, polys, NULL, by_ideal, 2), VANISH_ERROR_RANGE, "needs 3");
  CHECK(!memcmp(by_points, before, sizeof before) && !memcmp(by_ideal, before, sizeof before));

  OK(vanish_points_memberships(points, polys, NULL, by_points, 4));
  OK(vanish_ideal_memberships(ideal, polys, NULL, by_ideal, 3));
  CHECK(!memcmp(by_points, after, sizeof after) && !memcmp(by_ideal, after, sizeof after));
  OK(vanish_points_memberships(points, empty, NULL, NULL, 0));
  OK(vanish_ideal_memberships(ideal, empty, NULL, NULL, 0));

  vanish_points_free(foreign);
  vanish_polys_free(empty);
  vanish_polys_free(polys);
  vanish_ideal_free(ideal);
}

static void values_in_bulk(void) {
  vanish_polys *polys = parse("x + y, x*y/3");
  vanish_elements *coordinates, *ragged, *values;
  vanish_string *last;
  OK(vanish_elements_from_text(ring, TEXTS("1", "2", "1", "2", "2", "4"), 6, NULL, &coordinates));
  OK(vanish_polys_evaluate(polys, ring, coordinates, NULL, &values));
  OK(vanish_elements_text(values, 5, &last));
  CHECK(vanish_elements_len(values) == 6 && !strcmp(vanish_string_data(last), "8/3"));
  vanish_elements_free(values);
  OK(vanish_elements_from_text(ring, TEXTS("1"), 1, NULL, &ragged));
  INVALID(vanish_polys_evaluate(polys, ring, ragged, NULL, &values), "no whole number of points");
  vanish_string_free(last);
  vanish_elements_free(ragged);
  vanish_elements_free(coordinates);
  vanish_polys_free(polys);
}

static void count_evaluations(const char *line, void *user) {
  *(int *)user += !strcmp(line, "method: evaluation");
}

static void the_steps_are_explained(void) {
  vanish_options *options = options_in("lex", 1);
  vanish_polys *polys = parse("x*y");
  bool is_member;
  int evaluations = 0;
  OK(vanish_options_set_explain(options, count_evaluations, &evaluations));
  OK(vanish_points_memberships(points, polys, options, &is_member, 1));
  CHECK(evaluations == 1);
  OK(vanish_options_set_explain(options, NULL, NULL));
  OK(vanish_points_memberships(points, polys, options, &is_member, 1));
  CHECK(evaluations == 1);
  vanish_polys_free(polys);
  vanish_options_free(options);
}

static void a_hilbert_function_stops_at_a_degree(void) {
  vanish_options *options = options_in("lex", 1);
  vanish_numbers *values;
  INVALID(vanish_options_set_max_degree(options, -1), "negative");
  OK(vanish_options_set_max_degree(options, 1));
  OK(vanish_points_hilbert_function(points, options, &values));
  CHECK(vanish_numbers_len(values) == 2);
  vanish_numbers_free(values);
  vanish_options_free(options);
}

int main(void) {
  OK(vanish_ring_new(2, "0", TEXTS("x", "y"), &ring));
  OK(vanish_points_new_affine(ring, &points));
  OK(vanish_points_add_int64(points, (int64_t[]){-2, 4, -1, 1, 0, 0, 1, 1, 2, 4}, NULL, 5));
  graded = options_in("degrevlex", 1);
  bounds_select_the_polynomials();
  an_ideal_keeps_its_order();
  bad_bounds();
  a_part_lies_on_the_staircase_of_the_points();
  hilbert_function_and_normal_forms();
  memberships();
  values_in_bulk();
  the_steps_are_explained();
  a_hilbert_function_stops_at_a_degree();
  vanish_options_free(graded);
  vanish_points_free(points);
  vanish_ring_free(ring);
  return 0;
}
