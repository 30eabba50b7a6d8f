// The options of a computation.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef VANISH_OPTIONS_HPP
#define VANISH_OPTIONS_HPP

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "cancel_token.hpp"
#include "containers.hpp"
#include "handle.hpp"

namespace vanish {

class Polynomial;
class Ring;

enum class Engine : vanish_engine {
  Fast = VANISH_ENGINE_FAST,
  Reference = VANISH_ENGINE_REFERENCE,
  LinearAlgebra = VANISH_ENGINE_LINEAR_ALGEBRA,
};
enum class Kernel : vanish_kernel {
  Auto = VANISH_KERNEL_AUTO,
  Portable = VANISH_KERNEL_PORTABLE,
  Avx2 = VANISH_KERNEL_AVX2,
  Avx512 = VANISH_KERNEL_AVX512,
  Neon = VANISH_KERNEL_NEON,
};

inline bool is_available(Kernel kernel) { return vanish_kernel_is_available(uint32_t(kernel)); }

/// How to compute, and in which term order: `Options().order("degrevlex").threads(2)`.
class Options : public detail::Cloned<vanish_options, vanish_options_clone> {
 public:
  /// Gets the fraction done, and returns false to cancel. What it throws, the call throws.
  using Progress = std::function<bool(double)>;
  /// Gets a line on each step that runs. What it throws, the call throws when it ends.
  using Explain = std::function<void(const std::string &)>;
  /// Gets a line on each guess of a reader, and each note on the mathematics. It may throw likewise.
  using Notes = Explain;

  using Cloned::Cloned;
  Options() : Cloned(nullptr) {}
  Options &threads(size_t count) { return set(vanish_options_set_threads, count); }
  Options &engine(Engine engine) { return set(vanish_options_set_engine, uint32_t(engine)); }
  Options &kernel(Kernel kernel) { return set(vanish_options_set_kernel, uint32_t(kernel)); }
  Options &memory_limit(uint64_t bytes) { return set(vanish_options_set_memory_limit, bytes); }
  Options &cancel(const CancelToken &token) { return set(vanish_options_set_cancel, token.get()); }
  Options &progress(Progress progress) {
    auto kept = progress ? std::make_shared<Progress>(std::move(progress)) : nullptr;
    set(vanish_options_set_progress, kept ? report : nullptr, kept.get());
    progress_ = std::move(kept);
    return *this;
  }
  Options &explain(Explain explain) {
    return set_listener(vanish_options_set_explain, std::move(explain), explain_);
  }
  Options &notes(Notes notes) {
    return set_listener(vanish_options_set_notes, std::move(notes), notes_);
  }
  /// Makes the readers of tables and polynomials throw where they would guess.
  Options &strict(bool strict = true) { return set(vanish_options_set_strict, strict); }
  /// Where Hilbert functions, parts of a basis and generators stop.
  Options &max_degree(int64_t degree) { return set(vanish_options_set_max_degree, degree); }
  Options &order(const std::string &order) {
    return set(vanish_options_set_order, detail::c_str(order));
  }
  Options &order_weights(const std::vector<int64_t> &weights, const std::string &tie_break = "lex") {
    return set(vanish_options_set_order_weights, weights.data(), weights.size(),
               detail::c_str(tie_break));
  }
  Options &order_matrix(const std::vector<std::vector<int64_t>> &rows) {
    return set_rows(vanish_options_set_order_matrix, rows);
  }
  Options &priority(const std::vector<size_t> &variables) {
    return set(vanish_options_set_priority, variables.data(), variables.size());
  }
  /// Rows of weights, for parts of a basis, generators, and a space "multidegree:1,2" that is set
  /// later. With no rows there is no grading again.
  Options &grading(const std::vector<std::vector<int64_t>> &rows) {
    return set_rows(vanish_options_set_grading, rows);
  }
  /// Text such as "1,1,0,0;0,0,1,1". It is read at once, so set `notes` and `strict` first.
  Options &grading(const Ring &ring, const std::string &text);
  /// Text such as "degree:3" or "1, x, x*y". It is read at once, so set `notes` and `strict` first.
  Options &space(const Ring &ring, const std::string &text);
  Options &space_polys(const Ring &ring, const std::vector<Polynomial> &polys);
  /// All polynomials again.
  Options &space(std::nullptr_t) { return set(vanish_options_set_space, nullptr, nullptr); }
  /// The polynomials of the space as they were listed, or its monomials ascending.
  std::vector<Polynomial> space() const;

 private:
  template <class Setter, class... Inputs>
  Options &set(Setter setter, Inputs... inputs) {
    if (!handle_) handle_ = detail::call(vanish_options_new);
    detail::check(setter(get(), inputs...));
    return *this;
  }
  template <class Setter>
  Options &set_rows(Setter setter, const std::vector<std::vector<int64_t>> &rows) {
    const size_t nvars = rows.empty() ? 0 : rows[0].size();
    return set(setter, detail::flatten(rows, nvars).data(), rows.size(), nvars);
  }
  template <class Setter>
  Options &set_listener(Setter setter, Explain listener, std::shared_ptr<Explain> &owner) {
    auto kept = listener ? std::make_shared<Explain>(std::move(listener)) : nullptr;
    set(setter, kept ? tell : nullptr, kept.get());
    owner = std::move(kept);
    return *this;
  }
  static int report(double fraction, void *user) {
    return detail::callback([=] { return (*static_cast<Progress *>(user))(fraction); });
  }
  static void tell(const char *line, void *user) {
    if (detail::pending) return;
    detail::callback([=] {
      (*static_cast<Explain *>(user))(line);
      return true;
    });
  }
  std::shared_ptr<Progress> progress_;
  std::shared_ptr<Explain> explain_;
  std::shared_ptr<Notes> notes_;
};

}  // namespace vanish

#endif  // VANISH_OPTIONS_HPP
