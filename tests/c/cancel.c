// Cancellation by the progress callback, another thread and a signal handler. The callback starts
// each of them at a job's first progress, so nothing here depends on speed.

#include "harness.h"

#include <limits.h>
#include <pthread.h>
#include <signal.h>

#define CANCELLED(call) FAILS(call, VANISH_ERROR_CANCELLED, "cancel")

typedef enum { BY_CALLBACK, BY_THREAD, BY_SIGNAL, WAYS } way;

static vanish_cancel *token;
static pthread_t caller;

typedef struct {
  way how;
  double fraction;
} watcher;

static void *request(void *unused) {
  OK(vanish_cancel_request(token));
  return unused;
}

static void on_signal(int number) { (void)number, vanish_cancel_request(token); }

static int watch(double fraction, void *user) {
  watcher *state = user;
  CHECK(pthread_equal(pthread_self(), caller) && state->fraction <= fraction && fraction <= 1);
  state->fraction = fraction;
  if (fraction == 0) return 0;
  pthread_t thread;
  if (state->how == BY_THREAD)
    CHECK(pthread_create(&thread, NULL, request, NULL) == 0 && pthread_join(thread, NULL) == 0);
  if (state->how == BY_SIGNAL) CHECK(raise(SIGUSR1) == 0);
  return state->how == BY_CALLBACK;
}

static void cancel_a_long_job(const char *order, vanish_engine engine, const char *characteristic) {
  vanish_points *points = random_points(3, characteristic, sized(600, 300), 1u << 30);
  vanish_points *small = random_points(3, characteristic, 5, 3);
  vanish_options *options = options_in(order, 3);
  uint64_t expected = hash_basis(small, options);
  OK(vanish_options_set_engine(options, engine));
  OK(vanish_options_set_cancel(options, token));
  for (way how = 0; how < WAYS; how++) {
    watcher state = {how, 0};
    vanish_ideal *ideal = NULL;
    OK(vanish_options_set_progress(options, watch, &state));
    CANCELLED(vanish_compute(points, options, &ideal));
    CHECK(ideal == NULL && state.fraction > 0 && vanish_cancel_is_requested(token) == (how != BY_CALLBACK));
    OK(vanish_cancel_reset(token));
    OK(vanish_options_set_progress(options, NULL, NULL));
    CHECK(hash_basis(small, options) == expected);
  }
  vanish_options_free(options);
  vanish_points_free(small);
  vanish_points_free(points);
}

static int answer_progress(double fraction, void *answer) { return (void)fraction, *(int *)answer; }

static int answer_write(const char *bytes, size_t len, void *answer) {
  return (void)bytes, (void)len, *(int *)answer;
}

static void any_answer_but_zero_stops(void) {
  int answers[] = {1, -1, 256, INT_MAX, INT_MIN};
  vanish_points *points = random_points(2, "0", 5, 3);
  vanish_options *options = options_in("lex", 1);
  vanish_ideal *ideal, *no_ideal = NULL;
  OK(vanish_compute(points, options, &ideal));
  for (size_t k = 0; k < LEN(answers); k++) {
    OK(vanish_options_set_progress(options, answer_progress, &answers[k]));
    CANCELLED(vanish_compute(points, options, &no_ideal));
    FAILS(vanish_ideal_write(ideal, VANISH_FORMAT_TEXT, answer_write, &answers[k]), VANISH_ERROR_IO,
          "write callback");
  }
  CHECK(no_ideal == NULL);
  vanish_ideal_free(ideal);
  vanish_options_free(options);
  vanish_points_free(points);
}

static void every_operation_heeds_the_token(void) {
  vanish_points *points = random_points(2, "32003", 6, 1000);
  vanish_options *options = options_in("lex", 0);
  vanish_ideal *ideal, *no_ideal = NULL;
  vanish_ring *ring;
  vanish_polys *basis, *no_polys = NULL;
  vanish_poly *poly, *no_poly = NULL;
  vanish_staircase *no_staircase = NULL;
  vanish_numbers *data, *point, *no_numbers = NULL;
  vanish_values *values;
  vanish_string *json, *no_string = NULL;
  vanish_table *no_table = NULL;
  bool members[8];
  OK(vanish_compute(points, NULL, &ideal));
  OK(vanish_ideal_ring(ideal, &ring));
  OK(vanish_ideal_basis(ideal, &basis));
  OK(vanish_ideal_text(ideal, VANISH_FORMAT_JSON, &json));
  OK(vanish_poly_parse(ring, "x1^9", NULL, &poly));
  OK(vanish_points_coordinates(points, 0, 1, &point));
  OK(vanish_points_coordinates(points, 0, 3, &data));
  OK(vanish_values_new(points, 1, VANISH_VALUE_TAYLOR, &values));
  OK(vanish_values_set_conditions(values, 0, 6, data));

  OK(vanish_options_set_cancel(options, token));
  OK(vanish_cancel_request(token));
  // The options keep the flag alive.
  vanish_cancel_free(token);
  CANCELLED(vanish_compute(points, options, &no_ideal));
  CANCELLED(vanish_points_staircase(points, options, &no_staircase));
  CANCELLED(vanish_points_partial_basis(points, VANISH_UNBOUNDED, 1, options, &no_polys));
  CANCELLED(vanish_points_hilbert_function(points, options, &no_numbers));
  CANCELLED(vanish_points_normal_forms(points, basis, options, &no_polys));
  CANCELLED(vanish_points_memberships(points, basis, options, members, LEN(members)));
  CANCELLED(vanish_points_separators(points, options, &no_polys));
  CANCELLED(vanish_points_separator(points, 0, options, &no_poly));
  CANCELLED(vanish_points_draw(points, VANISH_PICTURE_SVG, options, &no_string));
  CANCELLED(vanish_values_interpolate(values, options, &no_polys));
  CANCELLED(vanish_ideal_from_basis(ring, basis, options, &no_ideal));
  CANCELLED(vanish_ideal_read_json(vanish_string_data(json), vanish_string_len(json), options, &no_ideal));
  CANCELLED(vanish_ideal_intersect(ideal, ideal, options, &no_ideal));
  CANCELLED(vanish_ideal_convert(ideal, "degrevlex", options, &no_ideal));
  CANCELLED(vanish_ideal_normal_form(ideal, poly, options, &no_poly));
  CANCELLED(vanish_ideal_normal_forms(ideal, basis, options, &no_polys));
  CANCELLED(vanish_ideal_contains(ideal, poly, options, members));
  CANCELLED(vanish_ideal_memberships(ideal, basis, options, members, LEN(members)));
  CANCELLED(vanish_ideal_partial_basis(ideal, VANISH_UNBOUNDED, 1, options, &no_polys));
  CANCELLED(vanish_ideal_multiplication_matrix(ideal, 0, options, &no_polys));
  CANCELLED(vanish_ideal_leading_coefficient_roots(ideal, 0, options, &no_numbers, &no_numbers));
  CANCELLED(vanish_poly_evaluate(poly, point, options, &no_numbers));
  // The readers look at the token only once the input gives them some work.
  static char rows[1 << 19];
  for (size_t k = 0; k < sizeof rows; k += 4) memcpy(rows + k, "1,2\n", 4);
  CANCELLED(vanish_poly_parse(ring, "(x1 + x2 + 1)^200", options, &no_poly));
  CANCELLED(vanish_polys_parse(ring, "x2, (x1 + x2 + 1)^200", options, &no_polys));
  CANCELLED(vanish_table_read(rows, sizeof rows, NULL, NULL, 0, options, &no_table));
  CHECK(!no_table && !no_ideal && !no_staircase && !no_polys && !no_poly && !no_numbers && !no_string);
  OK(vanish_options_set_cancel(options, NULL));
  CHECK(hash_basis(points, options) == hash_ideal(ideal));

  vanish_string_free(json);
  vanish_values_free(values);
  vanish_numbers_free(point);
  vanish_numbers_free(data);
  vanish_poly_free(poly);
  vanish_polys_free(basis);
  vanish_ring_free(ring);
  vanish_ideal_free(ideal);
  vanish_options_free(options);
  vanish_points_free(points);
}

int main(void) {
  caller = pthread_self();
  OK(vanish_cancel_new(&token));
  sigset_t none;
  CHECK(sigemptyset(&none) == 0 && pthread_sigmask(SIG_SETMASK, &none, NULL) == 0);
  CHECK(signal(SIGUSR1, on_signal) != SIG_ERR);
  cancel_a_long_job("lex", VANISH_ENGINE_FAST, "0");
  cancel_a_long_job("lex", VANISH_ENGINE_REFERENCE, "2305843009213693951");
  cancel_a_long_job("degrevlex", VANISH_ENGINE_FAST, "2305843009213693951");
  any_answer_but_zero_stops();
  every_operation_heeds_the_token();
  return 0;
}
