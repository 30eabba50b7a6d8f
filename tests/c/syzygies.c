// Minimal generators, Betti tables and gradings of projective points.

#include "harness.h"
#include "lists.h"

#define INVALID(call, text) FAILS(call, VANISH_ERROR_INVALID, text)
#define NONE VANISH_UNBOUNDED

// Four general points of the plane.
#define FRAME "x,y,z\n1,0,0\n0,1,0\n0,0,1\n1,1,1\n"
// Three points of a product of two lines, and the degrees in its two factors.
#define PAIRS "a,b,c,d\n1,0,1,0\n0,1,0,1\n1,1,1,2\n"
static const int64_t factors[] = {1, 1, 0, 0, 0, 0, 1, 1};

static vanish_points *points_in(const char *text, const char *characteristic, uint32_t flags) {
  vanish_table *table;
  vanish_points *points;
  OK(vanish_table_read(text, strlen(text), NULL, characteristic, flags, NULL, &table));
  OK(vanish_table_points(table, &points));
  vanish_table_free(table);
  return points;
}

// The numbers are i, j and b(i, j) for one entry after the other.
#define HAS_ENTRIES(points, ...) \
  CHECK(has_entries(points, (uint64_t[]){__VA_ARGS__}, LEN(((uint64_t[]){__VA_ARGS__}))))
static bool has_entries(const vanish_points *points, const uint64_t *expected, size_t words) {
  vanish_betti *betti;
  uint64_t entries[12];
  OK(vanish_points_betti(points, NULL, &betti));
  OK(vanish_betti_entries(betti, entries, LEN(entries)));
  bool same = 3 * vanish_betti_len(betti) == words && !memcmp(entries, expected, words * sizeof *entries);
  vanish_betti_free(betti);
  return same;
}

static void two_conics_cut_out_four_points(void) {
  vanish_points *points = points_in(FRAME, "0", VANISH_TABLE_PROJECTIVE);
  vanish_polys *polys;
  OK(vanish_points_generators(points, NULL, &polys));
  LISTS(polys, "x*z - y*z", "x*y - y*z");
  HAS_ENTRIES(points, 0, 0, 1, 1, 2, 2, 2, 4, 1);

  vanish_betti *betti;
  vanish_string *text;
  uint64_t too_few[8];
  OK(vanish_points_betti(points, NULL, &betti));
  vanish_points_free(points);
  CHECK(vanish_betti_regularity(betti) == 2);
  OK(vanish_betti_text(betti, &text));
  CHECK(reads(text, "       0 1 2\ntotal: 1 2 1\n    0: 1 . .\n    1: . 2 .\n    2: . . 1"));
  FAILS(vanish_betti_entries(betti, too_few, LEN(too_few)), VANISH_ERROR_RANGE, "entries");
  vanish_betti_free(betti);
}

static void a_fat_point_has_a_linear_resolution(void) {
  vanish_points *points = points_in("x,y,z,multiplicity\n0,0,1,2\n", "0", VANISH_TABLE_PROJECTIVE);
  vanish_polys *polys;
  OK(vanish_points_generators(points, NULL, &polys));
  LISTS(polys, "y^2", "x*y", "x^2");
  HAS_ENTRIES(points, 0, 0, 1, 1, 2, 3, 2, 3, 2);
  vanish_points_free(points);
}

static void three_cubics_cut_out_the_fano_plane(void) {
  const char *fano = FRAME "1,1,0\n1,0,1\n0,1,1\n";
  vanish_points *points = points_in(fano, "2", VANISH_TABLE_PROJECTIVE);
  vanish_polys *polys;
  OK(vanish_points_generators(points, NULL, &polys));
  LISTS(polys, "y^2*z + y*z^2", "x^2*z + x*z^2", "x^2*y + x*y^2");
  HAS_ENTRIES(points, 0, 0, 1, 1, 3, 3, 2, 4, 1, 2, 5, 1);
  vanish_points_free(points);
}

static void a_grading_serves_bases_generators_and_later_spaces(void) {
  vanish_points *points = points_in(PAIRS, "0", VANISH_TABLE_PROJECTIVE);
  vanish_options *options = options_in("degrevlex", 1);
  vanish_ring *ring;
  vanish_polys *polys;
  OK(vanish_points_ring(points, &ring));
  INVALID(vanish_options_set_space(options, ring, "multidegree:1,1"), "`grading`");
  OK(vanish_options_set_grading(options, factors, 2, 4));
  INVALID(vanish_points_partial_basis(points, NONE, NONE, options, &polys), "`max_degree`");
  INVALID(vanish_points_generators(points, options, &polys), "`max_degree`");
  OK(vanish_points_partial_basis(points, 2, NONE, options, &polys));
  LISTS(polys, "b*c - 1/2*a*d");

  OK(vanish_options_set_grading(options, NULL, 0, 0));
  OK(vanish_options_set_max_degree(options, 1));
  OK(vanish_points_generators(points, options, &polys));
  LISTS(polys, "a - c");

  OK(vanish_options_set_grading_text(options, ring, "1,1,0,0;0,0,1,1"));
  OK(vanish_options_set_max_degree(options, 2));
  OK(vanish_points_generators(points, options, &polys));
  LISTS(polys, "b*c - 1/2*a*d");
  OK(vanish_options_set_space(options, ring, "multidegree:1,1"));
  OK(vanish_points_relations(points, options, &polys));
  LISTS(polys, "b*c - 1/2*a*d");
  vanish_ring_free(ring);
  vanish_options_free(options);
  vanish_points_free(points);
}

static void bad_gradings_are_named_and_change_nothing(void) {
  vanish_points *points = points_in(PAIRS, "0", VANISH_TABLE_PROJECTIVE);
  vanish_options *options = options_in("degrevlex", 1);
  vanish_ring *ring;
  vanish_polys *polys;
  OK(vanish_points_ring(points, &ring));
  OK(vanish_options_set_grading(options, factors, 2, 4));
  INVALID(vanish_options_set_grading_text(options, ring, ""), "empty");
  INVALID(vanish_options_set_grading_text(options, ring, "1.5,1,0,0"), "no integer");
  INVALID(vanish_options_set_grading_text(options, ring, "1,1,0,0;0,1"), "row 2");
  INVALID(vanish_options_set_grading_text(options, ring, "1,1,0"), "3 weights for 4 variables");
  FAILS(vanish_options_set_grading(options, (int64_t[]){INT64_MIN}, 1, 1), VANISH_ERROR_LIMIT, "weight");
  OK(vanish_points_partial_basis(points, 2, NONE, options, &polys));
  LISTS(polys, "b*c - 1/2*a*d");

  // Rows come without a ring, so only the call that uses them can tell their width is wrong.
  OK(vanish_options_set_grading(options, factors, 4, 2));
  INVALID(vanish_points_partial_basis(points, 2, NONE, options, &polys), "2 weights for 4 variables");
  vanish_ring_free(ring);
  vanish_options_free(options);
  vanish_points_free(points);
}

static void affine_points_are_refused(void) {
  vanish_points *points = points_in(PAIRS, "0", 0);
  vanish_options *options = options_in("degrevlex", 1);
  vanish_polys *polys;
  vanish_betti *betti;
  INVALID(vanish_points_generators(points, NULL, &polys), "only for projective points");
  INVALID(vanish_points_betti(points, NULL, &betti), "only for projective points");
  OK(vanish_options_set_grading(options, factors, 2, 4));
  INVALID(vanish_points_partial_basis(points, 2, NONE, options, &polys), "only for projective points");
  vanish_options_free(options);
  vanish_points_free(points);
}

int main(void) {
  two_conics_cut_out_four_points();
  a_fat_point_has_a_linear_resolution();
  three_cubics_cut_out_the_fano_plane();
  a_grading_serves_bases_generators_and_later_spaces();
  bad_gradings_are_named_and_change_nothing();
  affine_points_are_refused();
}
