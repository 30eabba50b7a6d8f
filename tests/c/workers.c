// The library's own threads, seen through a pthread_create of ours: the paper's example starts none,
// nor does a job with one thread, and a job still finishes when none can start.

#include "harness.h"

#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>

static size_t attempts;
static bool refusing;

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*start)(void *),
                   void *argument) {
  int (*create)(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
  *(void **)&create = dlsym(RTLD_NEXT, "pthread_create");
  __atomic_add_fetch(&attempts, 1, __ATOMIC_RELAXED);
  return refusing ? EAGAIN : create(thread, attributes, start, argument);
}

int main(void) {
  // Modulo a prime the sizes alone decide on threads. Over Q the time of the first prime does too.
  vanish_points *paper, *large = random_points(3, "2147483647", 8000, 1u << 30);
  OK(vanish_points_new(2, "0", &paper));
  OK(vanish_points_add_fat(paper, TEXTS("1", "1"), 2));
  OK(vanish_points_add_closure(paper, TEXTS("2", "1"), (uint32_t[]){1, 1}, 1));
  OK(vanish_points_add_closure(paper, TEXTS("0", "2"), (uint32_t[]){1, 0}, 1));
  vanish_options *one = options_in("lex", 1), *four = options_in("lex", 4);
  hash_basis(paper, four);
  uint64_t expected = hash_basis(large, one);
  CHECK(attempts == 0);

  CHECK(hash_basis(large, four) == expected && attempts > 0);

  attempts = 0;
  refusing = true;
  CHECK(hash_basis(large, four) == expected && attempts > 0);

  vanish_options_free(four);
  vanish_options_free(one);
  vanish_points_free(large);
  vanish_points_free(paper);
  return 0;
}
