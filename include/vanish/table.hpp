// Point tables.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef VANISH_TABLE_HPP
#define VANISH_TABLE_HPP

#include <cstdint>
#include <string>
#include <string_view>

#include "containers.hpp"
#include "handle.hpp"
#include "options.hpp"
#include "point_set.hpp"
#include "ring.hpp"
#include "values.hpp"

namespace vanish {

/// A point table, as the `vanish` command reads it.
class Table : public detail::Shared<vanish_table> {
 public:
  using Shared::Shared;
  /// `flags` is 0 or a sum of VANISH_TABLE_* constants, and `name` stands in messages.
  static Table read(std::string_view bytes, const std::string &characteristic = "0",
                    uint32_t flags = 0, const std::string &name = "", const Options &options = {}) {
    return detail::call(vanish_table_read, bytes.data(), bytes.size(),
                        detail::or_null(name), detail::c_str(characteristic),
                        flags, options.get());
  }
  /// Over the field of `ring`, whose variables do not matter.
  static Table read_over(std::string_view bytes, const Ring &ring, uint32_t flags = 0,
                         const std::string &name = "", const Options &options = {}) {
    return detail::call(vanish_table_read_over, bytes.data(), bytes.size(),
                        detail::or_null(name), ring.get(), flags, options.get());
  }
  /// With a choice of the coordinates and the values, such as "N,P,K" or "3-5". An empty list goes by
  /// the header. Unless `multiplicity` is 0, every point is a fat point of that multiplicity.
  static Table read_columns(std::string_view bytes, const Ring &ring, const std::string &columns,
                            const std::string &values = "", uint32_t multiplicity = 0,
                            uint32_t flags = 0, const std::string &name = "",
                            const Options &options = {}) {
    return detail::call(vanish_table_read_columns, bytes.data(), bytes.size(), detail::or_null(name),
                        ring.get(), flags, detail::or_null(columns), detail::or_null(values),
                        multiplicity, options.get());
  }
  std::string notes() const { return detail::text(detail::call(vanish_table_notes, get())); }
  bool has_operator_column() const { return vanish_table_has_operator_column(get()); }
  PointSet points() const { return detail::call(vanish_table_points, get()); }
  Values values(ValueKind kind = ValueKind::Derivative) const {
    return detail::call(vanish_table_values, get(), uint32_t(kind));
  }
};

}  // namespace vanish

#endif  // VANISH_TABLE_HPP
