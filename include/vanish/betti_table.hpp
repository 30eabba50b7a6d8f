// Betti tables.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef VANISH_BETTI_TABLE_HPP
#define VANISH_BETTI_TABLE_HPP

#include <cstddef>
#include <cstdint>
#include <ostream>
#include <string>
#include <vector>

#include "containers.hpp"
#include "handle.hpp"

namespace vanish {

/// The Betti numbers of the quotient by the ideal of projective points.
class BettiTable : public detail::Shared<vanish_betti> {
 public:
  /// This step of the minimal free resolution has `count` generators of this degree.
  struct Entry {
    uint64_t step;
    uint64_t degree;
    uint64_t count;

    friend bool operator==(const Entry &a, const Entry &b) {
      return a.step == b.step && a.degree == b.degree && a.count == b.count;
    }
    friend bool operator!=(const Entry &a, const Entry &b) { return !(a == b); }
  };

  using Shared::Shared;
  /// Those whose count is not zero, ascending.
  std::vector<Entry> entries() const {
    Words words(3 * vanish_betti_len(get()));
    detail::check(vanish_betti_entries(get(), words.data(), words.size()));
    std::vector<Entry> listed;
    for (size_t start = 0; start < words.size(); start += 3) {
      listed.push_back({words[start], words[start + 1], words[start + 2]});
    }
    return listed;
  }
  uint64_t regularity() const { return vanish_betti_regularity(get()); }
  /// As Macaulay2 lays it out.
  std::string str() const { return detail::text(detail::call(vanish_betti_text, get())); }
  friend std::ostream &operator<<(std::ostream &out, const BettiTable &table) {
    return out << table.str();
  }
};

}  // namespace vanish

#endif  // VANISH_BETTI_TABLE_HPP
