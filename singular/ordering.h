// The ordering of a Singular ring as a term order of libvanish.
#pragma once

#include <string>
#include <vector>

#include <Singular/libsingular.h>

#include "library.h"

/// The rows of weights that the blocks of an ordering compare by, in turn.
class Ordering {
public:
  explicit Ordering(ring base_ring) : nvars(rVar(base_ring)) {
    if (!rHasGlobalOrdering(base_ring)) {
      throw Failure("the base ring has a local or mixed ordering; use a global one, such as dp or lp");
    }
    for (int block = 0; base_ring->order[block] != ringorder_no && !tie_break; block++) {
      add_block(base_ring->order[block], base_ring->block0[block] - 1, base_ring->block1[block],
                base_ring->wvhdl[block]);
    }
  }

  void apply(vanish_options *options) const {
    if (!tie_break) return check(vanish_options_set_order_matrix(options, rows.data(), rows.size() / nvars, nvars));
    if (rows.empty()) return check(vanish_options_set_order(options, tie_break));
    check(vanish_options_set_order_weights(options, rows.data(), nvars, tie_break));
  }

private:
  size_t nvars;
  std::vector<int64_t> rows;
  /// The named order that follows at most one row. The library is fastest where it knows the name.
  const char *tie_break = nullptr;

  /// With no weights, each variable from `first` up to `end` gets `weight`.
  void add_row(size_t first, size_t end, const int *weights, int weight = 1) {
    rows.resize(rows.size() + nvars);
    for (size_t variable = first; variable < end; variable++) {
      rows[rows.size() - nvars + variable] = weights ? weights[variable - first] : weight;
    }
  }

  bool takes_name(size_t first, size_t end, const char *name) {
    if (end - first == nvars && rows.size() <= nvars) tie_break = name;
    return tie_break;
  }

  void add_lex(size_t first, size_t end) {
    for (size_t variable = first; variable < end; variable++) add_row(variable, variable + 1, nullptr);
  }

  void add_from_last(size_t first, size_t end, int weight) {
    for (size_t variable = end; variable > first; variable--) add_row(variable - 1, variable, nullptr, weight);
  }

  void add_block(rRingOrder_t kind, size_t first, size_t end, const int *weights) {
    switch (kind) {
    case ringorder_c:
    case ringorder_C:
      return;
    case ringorder_a:
    case ringorder_aa:
      return add_row(first, end, weights);
    case ringorder_M:
      for (size_t row = 0; row < end - first; row++) add_row(first, end, weights + row * (end - first));
      return;
    case ringorder_Wp:
      add_row(first, end, weights);
      [[fallthrough]];
    case ringorder_lp:
      if (!takes_name(first, end, "lex")) add_lex(first, end);
      return;
    case ringorder_Dp:
      if (takes_name(first, end, "deglex")) return;
      add_row(first, end, nullptr);
      return add_lex(first, end);
    case ringorder_dp:
      if (takes_name(first, end, "degrevlex")) return;
      [[fallthrough]];
    case ringorder_wp:
      add_row(first, end, kind == ringorder_wp ? weights : nullptr);
      return add_from_last(first, end, -1);
    case ringorder_rp:
      return add_from_last(first, end, 1);
    default:
      // Singular 4.3 has no constant for this one.
      const std::string name = rSimpleOrdStr(kind);
      if (name != "Ip") throw Failure("the ordering has a block " + name + ", which this library does not take");
      add_row(first, end, nullptr);
      return add_from_last(first, end, 1);
    }
  }
};
