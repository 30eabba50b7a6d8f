// Polynomial rings.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef VANISH_RING_HPP
#define VANISH_RING_HPP

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "containers.hpp"
#include "handle.hpp"
#include "number.hpp"
#include "options.hpp"

namespace vanish {

/// A field and the names of the variables. A characteristic is "0" or a prime in decimal.
class Ring : public detail::Shared<vanish_ring> {
 public:
  using Shared::Shared;
  explicit Ring(size_t nvars, const std::string &characteristic = "0")
      : Shared(detail::call(vanish_ring_new, nvars, detail::c_str(characteristic), nullptr)) {}
  static Ring with_variables(const std::vector<std::string> &names,
                             const std::string &characteristic = "0") {
    return detail::call(vanish_ring_new, names.size(), detail::c_str(characteristic),
                        detail::c_strs(names).data());
  }
  /// Over any field: `size` may be a prime power. An empty `minimal_polynomial` stands for none.
  static Ring over(const std::vector<std::string> &names, const std::string &size,
                   const std::string &minimal_polynomial = "", const Options &options = {}) {
    return detail::call(vanish_ring_new_over, names.size(), detail::c_str(size),
                        detail::or_null(minimal_polynomial),
                        detail::c_strs(names).data(), options.get());
  }
  /// Adjoins a root of the polynomial with these coefficients, by ascending degree.
  Ring extend(const std::string &generator, const Numbers &coefficients,
              const Options &options = {}) const {
    return detail::call(vanish_ring_extend, get(), detail::c_str(generator),
                        detail::pack(coefficients).get(), options.get());
  }
  Ring with_same_field(size_t nvars) const {
    return detail::call(vanish_ring_with_same_field, get(), nvars, nullptr);
  }
  Ring with_same_field(const std::vector<std::string> &names) const {
    return detail::call(vanish_ring_with_same_field, get(), names.size(), detail::c_strs(names).data());
  }

  size_t nvars() const { return vanish_ring_nvars(get()); }
  uint64_t word_prime() const { return vanish_ring_word_prime(get()); }
  std::string characteristic() const {
    return detail::text(detail::call(vanish_ring_characteristic, get()));
  }
  size_t field_degree() const { return vanish_ring_field_degree(get()); }
  bool field_fits_word() const { return vanish_ring_field_fits_word(get()); }
  std::string generator() const { return detail::text(detail::call(vanish_ring_generator, get())); }
  Numbers minimal_polynomial() const {
    return detail::unpack(detail::call(vanish_ring_minimal_polynomial, get()));
  }
  std::string variable(size_t index) const {
    return detail::text(detail::call(vanish_ring_variable, get(), index));
  }
  Numbers reduce(const Numbers &numbers) const {
    return detail::unpack(detail::call(vanish_ring_reduce, get(), detail::pack(numbers).get()));
  }
  bool operator==(const Ring &other) const { return vanish_ring_equal(get(), other.get()); }
  bool operator!=(const Ring &other) const { return !(*this == other); }
};

}  // namespace vanish

#endif  // VANISH_RING_HPP
