// Polynomials, their terms, and lists of them.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef VANISH_POLYNOMIAL_HPP
#define VANISH_POLYNOMIAL_HPP

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <ostream>
#include <string>
#include <vector>

#include "containers.hpp"
#include "elements.hpp"
#include "handle.hpp"
#include "monomials.hpp"
#include "number.hpp"
#include "options.hpp"
#include "output.hpp"
#include "ring.hpp"
#include "staircase.hpp"

namespace vanish {

struct Term {
  Number coefficient;
  Exponents exponents;
};

/// A single pass over the terms of a polynomial.
class TermIterator {
 public:
  using iterator_category = std::input_iterator_tag;
  using value_type = Term;
  using difference_type = std::ptrdiff_t;
  using pointer = const Term *;
  using reference = const Term &;

  TermIterator() = default;
  explicit TermIterator(const vanish_poly *poly)
      : terms_(detail::call(vanish_poly_terms, poly)), term_{0, Exponents(vanish_poly_nvars(poly))} {
    ++*this;
  }
  const Term &operator*() const { return term_; }
  const Term *operator->() const { return &term_; }
  TermIterator &operator++() {
    const int64_t *sizes = nullptr;
    const uint64_t *limbs = nullptr;
    const uint32_t *exponents = nullptr;
    const vanish_status status = vanish_terms_next_limbs(terms_.get(), &sizes, &limbs, &exponents);
    if (status == VANISH_DONE) return terms_.reset(), *this;
    detail::check(status);
    detail::Limbs::read(term_.coefficient, sizes, limbs);
    term_.exponents.assign(exponents, exponents + term_.exponents.size());
    return *this;
  }
  TermIterator operator++(int) {
    TermIterator before = *this;
    return ++*this, before;
  }
  bool operator==(const TermIterator &other) const { return terms_ == other.terms_; }
  bool operator!=(const TermIterator &other) const { return terms_ != other.terms_; }

 private:
  std::shared_ptr<vanish_terms> terms_;
  Term term_;
};

/// A range of terms, descending. Over an extension, read `coefficients_elements` and `monomials`.
class Polynomial : public detail::Shared<vanish_poly> {
 public:
  using Shared::Shared;
  Polynomial(const Ring &ring, const Numbers &coefficients, const Monomials &monomials,
             const Options &options = {})
      : Shared(detail::call(vanish_poly_new, ring.get(), detail::pack(coefficients).get(),
                            monomials.get(), options.get())) {}
  static Polynomial from_elements(const Ring &ring, const Elements &coefficients,
                                  const Monomials &monomials, const Options &options = {}) {
    return detail::call(vanish_poly_new_elements, ring.get(), coefficients.get(), monomials.get(),
                        options.get());
  }
  static Polynomial parse(const Ring &ring, const std::string &text, const Options &options = {}) {
    return detail::call(vanish_poly_parse, ring.get(), detail::c_str(text), options.get());
  }
  size_t bytes() const { return vanish_poly_bytes(get()); }
  std::string order() const { return detail::text(detail::call(vanish_poly_order, get())); }
  size_t size() const { return vanish_poly_len(get()); }
  bool is_zero() const { return size() == 0; }
  Ring ring() const { return detail::call(vanish_poly_ring, get()); }
  std::string str() const { return detail::text(detail::call(vanish_poly_text, get())); }
  Number evaluate(const Numbers &point, const Options &options = {}) const {
    return detail::unpack(
        detail::call(vanish_poly_evaluate, get(), detail::pack(point).get(), options.get()))[0];
  }
  /// The value, as a list of one element.
  Elements evaluate_elements(const Elements &point, const Options &options = {}) const {
    return detail::call(vanish_poly_evaluate_elements, get(), point.get(), options.get());
  }
  Numbers coefficients() const {
    return detail::unpack(detail::call(vanish_poly_coefficients, get()));
  }
  Elements coefficients_elements() const {
    return detail::call(vanish_poly_coefficients_elements, get());
  }
  Monomials monomials() const { return detail::call(vanish_poly_monomials, get()); }
  Words words() const {
    Words words(size());
    detail::check(vanish_poly_words(get(), words.data(), words.size()));
    return words;
  }
  std::vector<uint32_t> positions(const Staircase &staircase) const {
    std::vector<uint32_t> positions(size());
    detail::check(vanish_poly_positions(get(), staircase.get(), positions.data(), size()));
    return positions;
  }
  TermIterator begin() const { return TermIterator(get()); }
  TermIterator end() const { return {}; }
  bool operator==(const Polynomial &other) const { return vanish_poly_equal(get(), other.get()); }
  bool operator!=(const Polynomial &other) const { return !(*this == other); }
  friend std::ostream &operator<<(std::ostream &out, const Polynomial &f) { return out << f.str(); }
};

using Polynomials = std::vector<Polynomial>;

namespace detail {

inline Owned<vanish_polys> list(const Polynomials &polys) {
  return call(vanish_polys_new, handles(polys).data(), polys.size());
}

inline Polynomials unlist(Owned<vanish_polys> list) {
  Polynomials polys;
  for (size_t index = 0; index < vanish_polys_len(list.get()); index++)
    polys.push_back(call(vanish_polys_get, list.get(), index));
  return polys;
}

template <class Tester, class Handle>
std::vector<bool> memberships(Tester tester, const Handle *handle, const Polynomials &polys,
                              const Options &options) {
  // A vector of bool is packed, so C cannot write to it.
  const auto members = std::make_unique<bool[]>(polys.size());
  check(tester(handle, list(polys).get(), options.get(), members.get(), polys.size()));
  return std::vector<bool>(members.get(), members.get() + polys.size());
}

}  // namespace detail

inline Options &Options::grading(const Ring &ring, const std::string &text) {
  return set(vanish_options_set_grading_text, ring.get(), detail::c_str(text));
}

inline Options &Options::space(const Ring &ring, const std::string &text) {
  return set(vanish_options_set_space, ring.get(), detail::c_str(text));
}

inline Options &Options::space_polys(const Ring &ring, const Polynomials &polys) {
  return set(vanish_options_set_space_polys, ring.get(), detail::list(polys).get());
}

inline Polynomials Options::space() const {
  return detail::unlist(detail::call(vanish_options_space, get()));
}

inline Polynomials parse_polynomials(const Ring &ring, const std::string &text,
                                     const Options &options = {}) {
  return detail::unlist(
      detail::call(vanish_polys_parse, ring.get(), detail::c_str(text), options.get()));
}

/// The values of all polynomials at one point after the other. `points` has one after the other too.
inline Elements evaluate(const Ring &ring, const Polynomials &polys, const Elements &points,
                         const Options &options = {}) {
  return detail::call(vanish_polys_evaluate, detail::list(polys).get(), ring.get(), points.get(),
                      options.get());
}

inline void write_polynomials(std::ostream &out, const Ring &ring, const Polynomials &polys,
                              Format format = Format::Text, const Options &options = {}) {
  detail::check(vanish_polys_write(detail::list(polys).get(), ring.get(), uint32_t(format),
                                   options.get(), detail::write_to, &out));
}

}  // namespace vanish

#endif  // VANISH_POLYNOMIAL_HPP
