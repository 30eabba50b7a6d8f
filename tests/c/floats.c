// Results are the same in every floating-point state of the host, on every kernel and thread. The
// host has its own state in callbacks and after each call.

#include "harness.h"

#include <fenv.h>
#ifdef __x86_64__
#include <xmmintrin.h>
#endif

typedef struct {
  size_t nvars;
  const char *characteristic, *order;
  size_t count;
  uint64_t spread;
} job;

static const job JOBS[] = {
    {2, "32003", "lex", 100, 32003},
    {3, "32003", "degrevlex", 200, 32003},
    {3, "2147483647", "lex", 8000, 1u << 30},  // Long enough for transforms, and for workers.
    {2, "2305843009213693951", "lex", 600, 1u << 30},
    {2, "170141183460469231731687303715884105727", "degrevlex", 80, 1u << 30},
    {2, "0", "lex", 60, 6},
    {2, "0", "degrevlex", 30, 100},
};
static const int MODES[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO, FE_TONEAREST};

// The register that holds the settings of vector arithmetic, with their flags on x86-64.
static uint64_t controls(void) {
  uint64_t bits = 0;
#if defined __x86_64__
  bits = _mm_getcsr();
#elif defined __aarch64__
  __asm__ volatile("mrs %0, fpcr" : "=r"(bits));
#endif
  return bits;
}

// As a program that was linked with -ffast-math does.
static void flush_subnormals(void) {
#if defined __x86_64__
  _mm_setcsr(_mm_getcsr() | 0x8040);
#elif defined __aarch64__
  __asm__ volatile("msr fpcr, %0" : : "r"(controls() | 1 << 24));
#endif
}

static struct {
  uint64_t controls;
  int mode, flags, callbacks;
} host;

static void note_state(void) {
  host.controls = controls();
  host.mode = fegetround();
  host.flags = fetestexcept(FE_ALL_EXCEPT);
}

static bool has_noted_state(void) {
  return controls() == host.controls && fegetround() == host.mode && fetestexcept(FE_ALL_EXCEPT) == host.flags;
}

static int on_progress(double fraction, void *user) {
  (void)fraction, (void)user;
  CHECK(has_noted_state());
  host.callbacks++;
  return 0;
}

static int on_write(const char *bytes, size_t len, void *hash) {
  CHECK(has_noted_state());
  return hash_bytes(bytes, len, hash);
}

// Goes through every kind of call in the state that the thread has now.
static uint64_t hash_job(job given, vanish_kernel kernel, vanish_progress_fn progress) {
  note_state();
  host.callbacks = 0;
  vanish_points *points = random_points(given.nvars, given.characteristic, given.count, given.spread);
  vanish_options *options = options_in(given.order, 3);
  vanish_ideal *ideal;
  uint64_t hash = 0;
  OK(vanish_options_set_kernel(options, kernel));
  OK(vanish_options_set_progress(options, progress, NULL));
  OK(vanish_compute(points, options, &ideal));
  OK(vanish_ideal_write(ideal, VANISH_FORMAT_TEXT, on_write, &hash));
  FAILS(vanish_options_set_order(options, "sideways"), VANISH_ERROR_INVALID, "sideways");
  vanish_ideal_free(ideal);
  vanish_options_free(options);
  vanish_points_free(points);
  CHECK(has_noted_state() && host.callbacks > 0);
  return hash;
}

// Changes the host's state in the middle of a job, and calls the library in the new one.
static int on_progress_round_up(double fraction, void *user) {
  vanish_points *points;
  on_progress(fraction, user);
  CHECK(fesetround(FE_UPWARD) == 0);
  note_state();
  OK(vanish_points_new(1, "7", &points));
  vanish_points_free(points);
  return on_progress(fraction, user);
}

static void check_job(job given) {
  fenv_t usual;
  CHECK(fegetenv(&usual) == 0);
  const uint64_t expected = hash_job(given, VANISH_KERNEL_AUTO, on_progress);
  for (vanish_kernel kernel = VANISH_KERNEL_PORTABLE; kernel <= VANISH_KERNEL_NEON; kernel++) {
    if (!vanish_kernel_is_available(kernel)) continue;
    for (size_t k = 0; k < LEN(MODES); k++) {
      CHECK(fesetround(MODES[k]) == 0 && feclearexcept(FE_ALL_EXCEPT) == 0);
      CHECK(hash_job(given, kernel, on_progress) == expected);
    }
  }

  CHECK(feraiseexcept(FE_DIVBYZERO) == 0);
  CHECK(hash_job(given, VANISH_KERNEL_AUTO, on_progress_round_up) == expected && fegetround() == FE_UPWARD);

  CHECK(fesetenv(&usual) == 0 && feclearexcept(FE_ALL_EXCEPT) == 0);
  flush_subnormals();
#ifdef __GLIBC__
  // Most ARM processors have no traps, and refuse this.
  feenableexcept(FE_ALL_EXCEPT);
#endif
  CHECK(hash_job(given, VANISH_KERNEL_AUTO, on_progress) == expected);
  CHECK(fesetenv(&usual) == 0);
}

int main(void) {
  for (size_t k = 0; k < LEN(JOBS); k++) check_job(JOBS[k]);
  return 0;
}
