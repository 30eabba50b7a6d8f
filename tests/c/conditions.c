// Any linear conditions, in any space of polynomials.

#include "harness.h"
#include "lists.h"

#define INVALID(call, text) FAILS(call, VANISH_ERROR_INVALID, text)

// A slope between two values. No quadratic fits, since each has the slope of its chord there.
#define GAPS "x,dx,value\n0,0,0\n1,1,1\n2,0,0\n"

static vanish_ring *line, *plane, *derivatives;
static char notes[1024];

static void keep(const char *note, void *user) {
  (void)user;
  snprintf(notes + strlen(notes), sizeof notes - strlen(notes), "%s\n", note);
}

// Whether one of the notes since the last question holds this text.
static bool noted(const char *text) {
  bool found = strstr(notes, text);
  notes[0] = 0;
  return found;
}

static vanish_options *strict_in(const vanish_ring *ring, const char *space) {
  vanish_options *options = options_in("lex", 1);
  OK(vanish_options_set_notes(options, keep, NULL));
  OK(vanish_options_set_strict(options, true));
  OK(vanish_options_set_space(options, ring, space));
  return options;
}

static vanish_status read_table(const char *text, uint32_t flags, const char *values, vanish_table **table) {
  return vanish_table_read_columns(text, strlen(text), NULL, line, flags, NULL, values, 0, NULL, table);
}

static vanish_points *points_in(const char *text, uint32_t flags) {
  vanish_table *table;
  vanish_points *points;
  OK(read_table(text, flags, NULL, &table));
  OK(vanish_table_points(table, &points));
  vanish_table_free(table);
  return points;
}

static vanish_values *values_in(const char *text, uint32_t flags, const char *columns) {
  vanish_table *table;
  vanish_values *values;
  OK(read_table(text, flags, columns, &table));
  OK(vanish_table_values(table, VANISH_VALUE_DERIVATIVE, &values));
  vanish_table_free(table);
  return values;
}

static vanish_polys *basis_of(const vanish_points *points, const char *order) {
  vanish_options *options = options_in(order, 1);
  vanish_polys *basis;
  OK(vanish_points_partial_basis(points, VANISH_UNBOUNDED, VANISH_UNBOUNDED, options, &basis));
  vanish_options_free(options);
  return basis;
}

static void operators_go_in_and_come_out(void) {
  vanish_elements *origins, *applied;
  vanish_polys *written, *polys;
  vanish_points *points, *copy;
  OK(vanish_elements_from_text(plane, TEXTS("0", "0", "0", "0", "0", "0"), 6, NULL, &origins));
  OK(vanish_polys_parse(derivatives, "1, dx, dx^2 + 2*dy", NULL, &written));
  OK(vanish_points_from_operators(plane, origins, written, VANISH_VALUE_DERIVATIVE, NULL, &points));
  CHECK(vanish_points_has_operators(points) && vanish_points_is_closed(points));
  CHECK(vanish_points_len(points) == 1 && vanish_points_condition_count(points) == 3);
  LISTS(basis_of(points, "lex"), "y^2", "x*y", "x^2 - y");

  OK(vanish_points_operators(points, VANISH_VALUE_TAYLOR, NULL, &polys));
  OK(vanish_points_from_operators(plane, origins, polys, VANISH_VALUE_TAYLOR, NULL, &copy));
  LISTS(polys, "1", "dx", "2*dx^2 + 2*dy");
  OK(vanish_points_operators(copy, VANISH_VALUE_DERIVATIVE, NULL, &polys));
  LISTS(polys, "1", "dx", "dx^2 + 2*dy");
  vanish_points_free(copy);

  vanish_string *last;
  OK(vanish_polys_parse(plane, "x, x^2 + y", NULL, &polys));
  OK(vanish_points_apply(points, polys, NULL, &applied));
  OK(vanish_elements_text(applied, 5, &last));
  CHECK(vanish_elements_len(applied) == 6 && reads(last, "4"));
  vanish_elements_free(applied);

  INVALID(vanish_points_from_operators(plane, origins, polys, VANISH_VALUE_TAYLOR, NULL, &copy), "2 operators");
  INVALID(vanish_points_from_operators(line, origins, written, VANISH_VALUE_TAYLOR, NULL, &copy), "coordinates");
  INVALID(vanish_points_from_operators(plane, origins, written, 9, NULL, &copy), "");
  INVALID(vanish_points_apply(points, written, NULL, &applied), "");
  INVALID(vanish_points_add(points, TEXTS("1", "1"), NULL, 0), "");
  vanish_polys_free(polys);
  vanish_points_free(points);
  vanish_polys_free(written);
  vanish_elements_free(origins);
}

static void values_by_number_are_those_of_the_operators(void) {
  vanish_points *points = points_in("x,operator\n0,dx^2\n", 0);
  vanish_elements *six;
  OK(vanish_elements_from_text(line, TEXTS("6"), 1, NULL, &six));
  const vanish_value_kind kinds[] = {VANISH_VALUE_DERIVATIVE, VANISH_VALUE_TAYLOR};
  for (size_t k = 0; k < LEN(kinds); k++) {
    vanish_values *values;
    vanish_polys *polys;
    OK(vanish_values_new(points, 1, kinds[k], &values));
    OK(vanish_values_set_conditions_elements(values, 0, 1, six));
    OK(vanish_values_interpolate(values, NULL, &polys));
    LISTS(polys, "3*x^2");
    vanish_values_free(values);
  }
  vanish_elements_free(six);
  vanish_points_free(points);
}

static void tables_hold_operators_and_derivatives(void) {
  vanish_points *points = points_in("x,y,operator\n0,0,1\n0,0,dx+dy\n1,0,1\n1,0,dx-dy\n", 0);
  LISTS(basis_of(points, "degrevlex"), "y^2", "x^2 - x + y");
  vanish_points_free(points);

  vanish_polys *polys;
  points = points_in("x,operator\n0,dx^2\n", VANISH_TABLE_TAYLOR);
  OK(vanish_points_operators(points, VANISH_VALUE_DERIVATIVE, NULL, &polys));
  LISTS(polys, "1/2*dx^2");
  vanish_points_free(points);

  vanish_values *values = values_in("x,f,f'\n0,0,0\n1,1,3\n", VANISH_TABLE_DERIVATIVES, "f");
  OK(vanish_values_interpolate(values, NULL, &polys));
  LISTS(polys, "x^3");
  vanish_values_free(values);
}

static void gaps_need_their_flag_and_are_no_ideal(void) {
  vanish_table *table;
  vanish_ideal *ideal;
  INVALID(read_table(GAPS, 0, NULL, &table), "no lower set");
  vanish_points *points = points_in(GAPS, VANISH_TABLE_GAPS);
  CHECK(vanish_points_has_operators(points) && !vanish_points_is_closed(points));
  INVALID(vanish_compute(points, NULL, &ideal), "no ideal");

  vanish_monomials *monomials;
  uint32_t exponents[3];
  OK(vanish_points_monomial_basis(points, NULL, &monomials));
  OK(vanish_monomials_exponents(monomials, 0, 3, exponents, 3));
  CHECK(vanish_monomials_len(monomials) == 3 && exponents[0] == 0 && exponents[1] == 1 && exponents[2] == 3);
  vanish_monomials_free(monomials);

  // A note on the mathematics is no guess, so strict options let it pass.
  vanish_options *options = strict_in(NULL, NULL);
  vanish_values *values = values_in(GAPS, VANISH_TABLE_GAPS, NULL);
  vanish_polys *polys;
  OK(vanish_values_interpolate(values, options, &polys));
  LISTS(polys, "-x^3 + 4*x");
  CHECK(noted("no lower set"));
  OK(vanish_options_set_space(options, line, "degree:4"));
  OK(vanish_values_interpolate(values, options, &polys));
  LISTS(polys, "-x^3 + 4*x");
  CHECK(noted("space"));

  size_t rank;
  OK(vanish_options_set_space(options, line, "degree:2"));
  INVALID(vanish_values_interpolate(values, options, &polys), "");
  OK(vanish_points_relations(points, options, &polys));
  LISTS(polys, "x^2 - 2*x");
  OK(vanish_points_rank(points, options, &rank));
  CHECK(rank == 2);
  OK(vanish_options_set_space(options, NULL, NULL));
  OK(vanish_points_rank(points, options, &rank));
  CHECK(rank == 3);
  INVALID(vanish_points_relations(points, options, &polys), "`space`");
  vanish_values_free(values);
  vanish_options_free(options);
  vanish_points_free(points);
}

static void separators_are_the_shape_functions_of_finite_elements(void) {
  const struct {
    const char *table, *space;
    size_t index;
    const char *separator;
  } elements[] = {
      {"x,y,operator\n0,0,1\n1,0,1\n0,1,1\n1/2,1/2,dx+dy\n0,1/2,dx\n1/2,0,dy\n", "degree:2", 0, "2*x*y - x - y + 1"},
      {"x,y\n0,0\n1,0\n0,1\n1/3,1/3\n", "1,x,y,x*y*(1-x-y)", 3, "-27*x^2*y - 27*x*y^2 + 27*x*y"},
  };
  for (size_t k = 0; k < LEN(elements); k++) {
    vanish_points *points = points_in(elements[k].table, 0);
    vanish_options *options = strict_in(plane, elements[k].space);
    vanish_polys *separators;
    OK(vanish_points_separators(points, options, &separators));
    CHECK(has_at(separators, elements[k].index, elements[k].separator));
    vanish_polys_free(separators);
    vanish_options_free(options);
    vanish_points_free(points);
  }
}

static void a_space_is_listed_and_bad_ones_change_nothing(void) {
  vanish_options *options = strict_in(plane, "degree:2&box:1");
  vanish_polys *polys;
  INVALID(vanish_options_set_space(options, plane, ""), "empty");
  INVALID(vanish_options_set_space(options, plane, "box:1,2,3"), "3 numbers for 2 variables");
  INVALID(vanish_options_set_space(options, plane, "1, z"), "z");
  INVALID(vanish_options_set_space(options, plane, "[x, y]:"), "`strict`");
  FAILS(vanish_options_set_space(options, NULL, "degree:1"), VANISH_ERROR_NULL, "ring");
  OK(vanish_options_space(options, &polys));
  INVALID(vanish_options_set_space_polys(options, line, polys), "space");
  LISTS(polys, "1", "y", "x", "x*y");

  vanish_points *points = points_in("a,b,c\n-1,-1,1\n-1,1,-1\n1,-1,-1\n1,1,1\n", 0);
  vanish_ring *ring;
  INVALID(vanish_points_relations(points, options, &polys), "space");
  OK(vanish_points_ring(points, &ring));
  OK(vanish_polys_parse(ring, "1, a, b, c, a*b", NULL, &polys));
  OK(vanish_options_set_space_polys(options, ring, polys));
  vanish_polys_free(polys);
  OK(vanish_points_relations(points, options, &polys));
  LISTS(polys, "a*b - c");
  INVALID(vanish_options_space(NULL, &polys), "no space");
  vanish_ring_free(ring);
  vanish_points_free(points);
  vanish_options_free(options);
}

int main(void) {
  OK(vanish_ring_new(1, "0", TEXTS("x"), &line));
  OK(vanish_ring_new(2, "0", TEXTS("x", "y"), &plane));
  OK(vanish_ring_with_same_field(plane, 2, TEXTS("dx", "dy"), &derivatives));
  operators_go_in_and_come_out();
  values_by_number_are_those_of_the_operators();
  tables_hold_operators_and_derivatives();
  gaps_need_their_flag_and_are_no_ideal();
  separators_are_the_shape_functions_of_finite_elements();
  a_space_is_listed_and_bad_ones_change_nothing();
  vanish_ring_free(derivatives);
  vanish_ring_free(plane);
  vanish_ring_free(line);
}
