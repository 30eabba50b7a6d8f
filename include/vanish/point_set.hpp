// Point sets, and what is computed from them.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef VANISH_POINT_SET_HPP
#define VANISH_POINT_SET_HPP

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "basis_part.hpp"
#include "betti_table.hpp"
#include "containers.hpp"
#include "elements.hpp"
#include "handle.hpp"
#include "ideal.hpp"
#include "lower_set.hpp"
#include "monomials.hpp"
#include "number.hpp"
#include "options.hpp"
#include "output.hpp"
#include "polynomial.hpp"
#include "ring.hpp"
#include "staircase.hpp"

namespace vanish {

enum class ValueKind : vanish_value_kind {
  Derivative = VANISH_VALUE_DERIVATIVE,
  Taylor = VANISH_VALUE_TAYLOR,
};

/// Points with their lower sets, or with any operators. A copy is independent.
class PointSet : public detail::Cloned<vanish_points, vanish_points_clone> {
 public:
  using Multiplicities = std::vector<uint32_t>;
  struct Conditions {
    std::vector<uint32_t> points;
    Monomials orders;
  };

  using Cloned::Cloned;
  explicit PointSet(const Ring &ring) : Cloned(detail::call(vanish_points_new_affine, ring.get())) {}
  static PointSet projective(const Ring &ring) {
    return detail::call(vanish_points_new_projective, ring.get());
  }
  /// `coordinates` has a point for each operator. Those are in as many variables, of any names.
  static PointSet from_operators(const Ring &ring, const Elements &coordinates,
                                 const Polynomials &operators, ValueKind kind = ValueKind::Derivative,
                                 const Options &options = {}) {
    return detail::call(vanish_points_from_operators, ring.get(), coordinates.get(),
                        detail::list(operators).get(), uint32_t(kind), options.get());
  }
  void rename(const std::vector<std::string> &names) {
    detail::check(vanish_points_rename(get(), detail::row(detail::c_strs(names), nvars())));
  }

  void add(const Numbers &point) { add_fat(point, 1); }
  void add(const Numbers &point, const LowerSet &lower_set) {
    const vanish_lower_set *handle = lower_set.get();
    detail::check(vanish_points_add_lower_sets(get(), detail::pack(point).get(), &handle, 1));
  }
  void add_fat(const Numbers &point, uint32_t multiplicity) {
    detail::check(vanish_points_add_numbers(get(), detail::pack(point).get(), &multiplicity, 1));
  }
  /// These six add rows of nvars coordinates, all or none. No multiplicities give simple points.
  void add_int64(const std::vector<int64_t> &rows, const Multiplicities &multiplicities = {}) {
    add_rows(vanish_points_add_int64, rows.data(), rows.size(), multiplicities);
  }
  void add_uint64(const Words &rows, const Multiplicities &multiplicities = {}) {
    add_rows(vanish_points_add_uint64, rows.data(), rows.size(), multiplicities);
  }
  void add_numbers(const Numbers &rows, const Multiplicities &multiplicities = {}) {
    add_rows(vanish_points_add_numbers, detail::pack(rows).get(), rows.size(), multiplicities);
  }
  void add_lower_sets(const Numbers &rows, const std::vector<LowerSet> &lower_sets) {
    detail::check(vanish_points_add_lower_sets(
        get(), detail::pack(rows).get(), detail::handles(lower_sets).data(), lower_sets.size()));
  }
  void add_elements(const Elements &rows, const Multiplicities &multiplicities = {}) {
    add_rows(vanish_points_add_elements, rows.get(), rows.size(), multiplicities);
  }
  void add_lower_sets_elements(const Elements &rows, const std::vector<LowerSet> &lower_sets) {
    detail::check(vanish_points_add_lower_sets_elements(
        get(), rows.get(), detail::handles(lower_sets).data(), lower_sets.size()));
  }

  size_t size() const { return vanish_points_len(get()); }
  size_t nvars() const { return vanish_points_nvars(get()); }
  size_t bytes() const { return vanish_points_bytes(get()); }
  size_t condition_count() const { return vanish_points_condition_count(get()); }
  bool is_projective() const { return vanish_points_is_projective(get()); }
  bool has_operators() const { return vanish_points_has_operators(get()); }
  bool is_closed() const { return vanish_points_is_closed(get()); }
  Ring ring() const { return detail::call(vanish_points_ring, get()); }
  Numbers operator[](size_t index) const {
    return detail::unpack(detail::call(vanish_points_coordinates, get(), index, size_t(1)));
  }
  detail::Indexed<PointSet, Numbers> begin() const { return {this, 0}; }
  detail::Indexed<PointSet, Numbers> end() const { return {this, size()}; }
  /// The coordinates of `count` points from `first` on, in any field.
  Elements coordinates_elements(size_t first, size_t count = 1) const {
    return detail::call(vanish_points_coordinates_elements, get(), first, count);
  }
  /// With operators, it is only the least one that holds all their orders.
  LowerSet lower_set(size_t index) const {
    return detail::call(vanish_points_lower_set, get(), index);
  }
  std::optional<size_t> position(const Numbers &point) const {
    return detail::position(detail::call(vanish_points_position, get(), detail::pack(point).get()));
  }
  std::optional<size_t> position_elements(const Elements &point) const {
    return detail::position(detail::call(vanish_points_position_elements, get(), point.get()));
  }
  /// With operators, it has only the greatest order of each.
  Conditions conditions() const {
    std::vector<uint32_t> owners(condition_count());
    Monomials orders = detail::call(vanish_points_conditions, get(), owners.data(), owners.size());
    return {std::move(owners), std::move(orders)};
  }
  Polynomials operators(ValueKind kind = ValueKind::Derivative, const Options &options = {}) const {
    return detail::unlist(detail::call(vanish_points_operators, get(), uint32_t(kind), options.get()));
  }
  /// The values of all polynomials under one condition after the other.
  Elements apply(const Polynomials &polys, const Options &options = {}) const {
    return detail::call(vanish_points_apply, get(), detail::list(polys).get(), options.get());
  }

  Ideal ideal(const Options &options = {}) const {
    return detail::call(vanish_compute, get(), options.get());
  }
  Polynomials partial_basis(const BasisPart &part, const Options &options = {}) const {
    return detail::unlist(
        detail::call(vanish_points_partial_basis, get(), part.max_degree_, part.first_, options.get()));
  }
  /// Minimal generators of the ideal of projective points.
  Polynomials generators(const Options &options = {}) const {
    return detail::unlist(detail::call(vanish_points_generators, get(), options.get()));
  }
  BettiTable betti(const Options &options = {}) const {
    return detail::call(vanish_points_betti, get(), options.get());
  }
  Staircase staircase(const Options &options = {}) const {
    return detail::call(vanish_points_staircase, get(), options.get());
  }
  Words hilbert_function(const Options &options = {}) const {
    return detail::words(detail::call(vanish_points_hilbert_function, get(), options.get()));
  }
  Polynomials normal_forms(const Polynomials &polys, const Options &options = {}) const {
    return detail::unlist(
        detail::call(vanish_points_normal_forms, get(), detail::list(polys).get(), options.get()));
  }
  std::vector<bool> memberships(const Polynomials &polys, const Options &options = {}) const {
    return detail::memberships(vanish_points_memberships, get(), polys, options);
  }
  /// The options must have a space.
  Polynomials relations(const Options &options) const {
    return detail::unlist(detail::call(vanish_points_relations, get(), options.get()));
  }
  size_t rank(const Options &options = {}) const {
    return detail::call(vanish_points_rank, get(), options.get());
  }
  Monomials monomial_basis(const Options &options = {}) const {
    return detail::call(vanish_points_monomial_basis, get(), options.get());
  }
  Polynomials separators(const Options &options = {}) const {
    return detail::unlist(detail::call(vanish_points_separators, get(), options.get()));
  }
  Polynomial separator(size_t condition, const Options &options = {}) const {
    return detail::call(vanish_points_separator, get(), condition, options.get());
  }
  std::string draw(Picture picture = Picture::Text, const Options &options = {}) const {
    return detail::text(detail::call(vanish_points_draw, get(), uint32_t(picture), options.get()));
  }

 private:
  template <class Adder, class Rows>
  void add_rows(Adder adder, Rows rows, size_t entries, const Multiplicities &multiplicities) {
    const size_t count = nvars() ? entries / nvars() : 0;
    detail::require(count * nvars() == entries, "the coordinates do not make whole rows");
    detail::require(multiplicities.empty() || multiplicities.size() == count,
                    "there must be one multiplicity for each point");
    detail::check(adder(get(), rows, multiplicities.empty() ? nullptr : multiplicities.data(), count));
  }
};

inline Ideal Ideal::restore(const Ring &ring, const Polynomials &basis, bool is_projective,
                            const PointSet *points, const Options &options) {
  return detail::call(vanish_ideal_restore, ring.get(), detail::list(basis).get(), is_projective,
                      points ? points->get() : nullptr, options.get());
}

inline std::optional<PointSet> Ideal::points() const {
  if (!vanish_ideal_has_points(get())) return std::nullopt;
  return PointSet(detail::call(vanish_ideal_points, get()));
}

}  // namespace vanish

#endif  // VANISH_POINT_SET_HPP
