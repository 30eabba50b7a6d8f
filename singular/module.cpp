// The Singular module behind vanish.lib, which checks and completes the arguments.

#include <csignal>
#include <cstdio>

#include "ordering.h"
#include "points.h"

namespace {

/// While it lives, Ctrl-C cancels the library's work. Singular's own handler could jump out of the
/// library's frames and leave its threads running.
class Interruptible {
public:
  explicit Interruptible(vanish_options *options) : owner(make<vanish_cancel>(vanish_cancel_new)) {
    check(vanish_options_set_cancel(options, owner.get()));
    token = owner.get();
    struct sigaction own = {};
    own.sa_handler = [](int) { vanish_cancel_request(token); };
    sigaction(SIGINT, &own, &previous);
  }
  ~Interruptible() { sigaction(SIGINT, &previous, nullptr); }

  void check_now() const {
    if (vanish_cancel_is_requested(owner.get())) throw Failure("cancelled");
  }

private:
  static inline vanish_cancel *token;
  Owned<vanish_cancel> owner;
  struct sigaction previous = {};
};

/// Under `option(prot)`, a job prints its steps, and each tenth of its work that it reaches.
class Protocol {
public:
  explicit Protocol(vanish_options *options) {
    if (!TEST_OPT_PROT) return;
    check(vanish_options_set_progress(options, report, this));
    check(vanish_options_set_explain(options, explain, nullptr));
  }
  Protocol(const Protocol &) = delete;
  ~Protocol() {
    if (tenths >= 0) PrintLn();
  }

private:
  int tenths = -1;

  static void explain(const char *line, void *) {
    PrintLn();
    PrintS(line);
  }

  static int report(double fraction, void *user) {
    int &printed = static_cast<Protocol *>(user)->tenths;
    const int reached = static_cast<int>(10 * fraction);
    if (reached > printed) {
      printed = reached;
      Print("[%d%%]", 10 * reached);
      mflush();
    }
    return 0;
  }
};

ring checked_base_ring() {
  if (!currRing) throw Failure("there is no base ring");
  if (currRing->qideal || rIsPluralRing(currRing) || rIsLPRing(currRing)) {
    throw Failure("the base ring must be a commutative polynomial ring, and no quotient");
  }
  return currRing;
}

/// What a call knows of the base ring.
struct Job {
  ring base_ring = checked_base_ring();
  Owned<vanish_options> options = make<vanish_options>(vanish_options_new);
  Interruptible interruptible{options.get()};
  Protocol protocol{options.get()};
  Field field{base_ring, options.get()};

  Job() { Ordering(base_ring).apply(options.get()); }

  /// The terms descend in the ring's ordering, so each is appended at `end`.
  void append_terms(const vanish_poly *polynomial, poly *end) const {
    const Owned<vanish_terms> terms = make<vanish_terms>(vanish_poly_terms, polynomial);
    number coefficient;
    const uint32_t *exponents;
    while (field.next_term(terms.get(), coefficient, exponents)) {
      const poly term = *end = p_NSet(coefficient, base_ring);
      for (int variable = 0; variable < rVar(base_ring); variable++) {
        if (exponents[variable] > base_ring->bitmask) {
          throw Failure("an exponent is past the bound of the base ring; raise that with the ordering L");
        }
        p_SetExp(term, variable + 1, exponents[variable], base_ring);
      }
      p_Setm(term, base_ring);
      end = &pNext(term);
    }
  }

  ideal generators(const vanish_polys *polynomials) const {
    const size_t count = vanish_polys_len(polynomials);
    ideal result = idInit(count > 0 ? count : 1, 1);
    try {
      for (size_t index = 0; index < count; index++) {
        interruptible.check_now();
        append_terms(make<vanish_poly>(vanish_polys_get, polynomials, index).get(), &result->m[index]);
      }
    } catch (...) {
      id_Delete(&result, base_ring);
      throw;
    }
    return result;
  }
};

/// Exactly so many arguments.
std::vector<leftv> unpack(leftv arguments, size_t count) {
  std::vector<leftv> unpacked;
  for (; arguments; arguments = arguments->next) unpacked.push_back(arguments);
  if (unpacked.size() != count) throw Failure("call this through the procedures of vanish.lib");
  return unpacked;
}

void *data_of(leftv argument, int type) {
  if (argument->Typ() != type) throw Failure("call this through the procedures of vanish.lib");
  return argument->Data();
}

/// Takes the points, their structures, whether they are projective, and a degree bound or -1.
ideal basis(leftv given) {
  const std::vector<leftv> arguments = unpack(given, 4);
  Job job;
  const bool is_projective = data_of(arguments[2], INT_CMD);
  const long bound = reinterpret_cast<long>(data_of(arguments[3], INT_CMD));
  const Owned<vanish_points> points = read_points(arguments[0], arguments[1], is_projective, job.base_ring, job.field);
  return job.generators(make<vanish_polys>(vanish_points_partial_basis, points.get(), bound < 0 ? VANISH_UNBOUNDED : bound,
                                           VANISH_UNBOUNDED, job.options.get()).get());
}

/// Takes the points, their structures, and a matrix with a row for each condition.
ideal interpolants(leftv given) {
  const std::vector<leftv> arguments = unpack(given, 3);
  Job job;
  const Owned<vanish_points> points = read_points(arguments[0], arguments[1], false, job.base_ring, job.field);
  const matrix table = static_cast<matrix>(data_of(arguments[2], MATRIX_CMD));
  const size_t conditions = vanish_points_condition_count(points.get());
  if (static_cast<size_t>(MATROWS(table)) != conditions) {
    throw Failure("there are " + std::to_string(MATROWS(table)) + " values for " + std::to_string(conditions) +
                  " conditions; equal points count once");
  }
  Constants data(job.base_ring);
  data.add_matrix(table, "the values");
  const Owned<vanish_values> values =
      make<vanish_values>(vanish_values_new, points.get(), MATCOLS(table), VANISH_VALUE_DERIVATIVE);
  check(vanish_values_set_conditions_elements(values.get(), 0, conditions, job.field.elements(data.entries).get()));
  return job.generators(make<vanish_polys>(vanish_values_interpolate, values.get(), job.options.get()).get());
}

/// No exception may reach Singular.
template <ideal (*procedure)(leftv)> BOOLEAN reporting(leftv result, leftv arguments) {
  try {
    result->data = procedure(arguments);
    result->rtyp = IDEAL_CMD;
    return FALSE;
  } catch (const std::exception &failure) {
    // Werror formats into 256 bytes, which the library's messages can overflow.
    char message[1100];
    snprintf(message, sizeof message, "vanish.lib: %s", failure.what());
    WerrorS(message);
    return TRUE;
  }
}

} // namespace

extern "C" int mod_init(SModulFunctions *functions) {
  const char *name = currPack->libname ? currPack->libname : "";
  functions->iiAddCproc(name, "vanish_basis", FALSE, reporting<basis>);
  functions->iiAddCproc(name, "vanish_interpolants", FALSE, reporting<interpolants>);
  return MAX_TOK;
}
