// Values to interpolate.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef VANISH_VALUES_HPP
#define VANISH_VALUES_HPP

#include <cstddef>
#include <cstdint>

#include "containers.hpp"
#include "elements.hpp"
#include "handle.hpp"
#include "number.hpp"
#include "options.hpp"
#include "point_set.hpp"
#include "polynomial.hpp"

namespace vanish {

/// Hermite data: one or more vectors of values, each with a value for every condition.
class Values : public detail::Cloned<vanish_values, vanish_values_clone> {
 public:
  using Cloned::Cloned;
  explicit Values(const PointSet &points, size_t vectors = 1, ValueKind kind = ValueKind::Derivative)
      : Cloned(detail::call(vanish_values_new, points.get(), vectors, uint32_t(kind))) {}
  void set(const Numbers &point, const Exponents &order, const Numbers &data) {
    detail::check(vanish_values_set(get(), detail::pack(point).get(),
                                    detail::row(order, vanish_values_nvars(get())),
                                    detail::pack(data).get()));
  }
  void set_elements(const Elements &point, const Exponents &order, const Elements &data) {
    detail::check(vanish_values_set_elements(
        get(), point.get(), detail::row(order, vanish_values_nvars(get())), data.get()));
  }
  /// If the points have operators, these are the operators' own values, whatever the kind.
  void set_conditions(size_t first, size_t count, const Numbers &data) {
    detail::check(vanish_values_set_conditions(get(), first, count, detail::pack(data).get()));
  }
  void set_conditions_elements(size_t first, size_t count, const Elements &data) {
    detail::check(vanish_values_set_conditions_elements(get(), first, count, data.get()));
  }
  Polynomials interpolate(const Options &options = {}) const {
    return detail::unlist(detail::call(vanish_values_interpolate, get(), options.get()));
  }
};

}  // namespace vanish

#endif  // VANISH_VALUES_HPP
