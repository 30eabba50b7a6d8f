// A job with workers leaves the host's signal mask, handlers and locale as they were, and its
// callbacks see them too.

#include "harness.h"

#include <locale.h>
#include <pthread.h>
#include <signal.h>

static sigset_t mask;
static struct sigaction actions[NSIG];
static char locale[256];

static void check_state(void) {
  sigset_t now;
  CHECK(pthread_sigmask(SIG_SETMASK, NULL, &now) == 0);
  for (int number = 1; number < NSIG; number++) {
    struct sigaction action;
    CHECK(sigismember(&now, number) == sigismember(&mask, number));
    // The C library keeps a few numbers to itself.
    CHECK(sigaction(number, NULL, &action) != 0 || action.sa_handler == actions[number].sa_handler);
  }
  CHECK(!strcmp(setlocale(LC_ALL, NULL), locale));
}

static int on_progress(double fraction, void *user) {
  (void)fraction, (void)user;
  check_state();
  return 0;
}

static void on_signal(int number) { (void)number; }

int main(void) {
  vanish_points *points = random_points(3, "2147483647", 8000, 1u << 30);
  vanish_options *options = options_in("lex", 4);

  CHECK(sigemptyset(&mask) == 0 && sigaddset(&mask, SIGUSR2) == 0);
  CHECK(pthread_sigmask(SIG_SETMASK, &mask, NULL) == 0);
  CHECK(signal(SIGINT, on_signal) != SIG_ERR);
  for (int number = 1; number < NSIG; number++) sigaction(number, NULL, &actions[number]);
  // The user's own locale, where that is installed.
  setlocale(LC_ALL, "");
  snprintf(locale, sizeof locale, "%s", setlocale(LC_ALL, NULL));

  OK(vanish_options_set_progress(options, on_progress, NULL));
  const uint64_t hash = hash_basis(points, options);
  check_state();

  CHECK(setlocale(LC_ALL, "C") && sigfillset(&mask) == 0 && pthread_sigmask(SIG_SETMASK, &mask, NULL) == 0);
  OK(vanish_options_set_progress(options, NULL, NULL));
  CHECK(hash_basis(points, options) == hash);

  vanish_options_free(options);
  vanish_points_free(points);
  return 0;
}
