// libvanish for C++17: vanish.h with RAII, exceptions and ranges. Header only; link with -lvanish.
// SPDX-License-Identifier: MIT OR Apache-2.0
//
// Each member wraps the C function of the same name, which vanish.h documents. Every failure is a
// vanish::Error. Copies of the immutable classes share one handle, and so are cheap.

#ifndef VANISH_HPP
#define VANISH_HPP

#include <string>

#include "vanish.h"
#include "vanish/basis_part.hpp"
#include "vanish/betti_table.hpp"
#include "vanish/cancel_token.hpp"
#include "vanish/containers.hpp"
#include "vanish/elements.hpp"
#include "vanish/error.hpp"
#include "vanish/handle.hpp"
#include "vanish/ideal.hpp"
#include "vanish/lower_set.hpp"
#include "vanish/monomials.hpp"
#include "vanish/number.hpp"
#include "vanish/options.hpp"
#include "vanish/output.hpp"
#include "vanish/point_set.hpp"
#include "vanish/polynomial.hpp"
#include "vanish/ring.hpp"
#include "vanish/staircase.hpp"
#include "vanish/table.hpp"
#include "vanish/values.hpp"

namespace vanish {

inline std::string version() { return vanish_version(); }

}  // namespace vanish

#endif  // VANISH_HPP
