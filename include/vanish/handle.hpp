// Owning C handles, and calling the functions that make them.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef VANISH_HANDLE_HPP
#define VANISH_HANDLE_HPP

#include <memory>
#include <type_traits>
#include <utility>

#include "error.hpp"

namespace vanish {

namespace detail {

struct Free {
  void operator()(vanish_betti *handle) const { vanish_betti_free(handle); }
  void operator()(vanish_cancel *handle) const { vanish_cancel_free(handle); }
  void operator()(vanish_elements *handle) const { vanish_elements_free(handle); }
  void operator()(vanish_ideal *handle) const { vanish_ideal_free(handle); }
  void operator()(vanish_lower_set *handle) const { vanish_lower_set_free(handle); }
  void operator()(vanish_monomials *handle) const { vanish_monomials_free(handle); }
  void operator()(vanish_numbers *handle) const { vanish_numbers_free(handle); }
  void operator()(vanish_options *handle) const { vanish_options_free(handle); }
  void operator()(vanish_points *handle) const { vanish_points_free(handle); }
  void operator()(vanish_poly *handle) const { vanish_poly_free(handle); }
  void operator()(vanish_polys *handle) const { vanish_polys_free(handle); }
  void operator()(vanish_ring *handle) const { vanish_ring_free(handle); }
  void operator()(vanish_staircase *handle) const { vanish_staircase_free(handle); }
  void operator()(vanish_string *handle) const { vanish_string_free(handle); }
  void operator()(vanish_table *handle) const { vanish_table_free(handle); }
  void operator()(vanish_terms *handle) const { vanish_terms_free(handle); }
  void operator()(vanish_values *handle) const { vanish_values_free(handle); }
};

}  // namespace detail

/// Owns a C handle. A class that is made from one takes it over, and `get()` lends it back.
template <class Handle>
using Owned = std::unique_ptr<Handle, detail::Free>;

namespace detail {

// The type of the last parameter of a C function, without its pointer.
template <class... Parameters>
using Output = std::remove_pointer_t<typename decltype((std::common_type<Parameters>(), ...))::type>;

// Calls a C function and returns its output, owned if it is a handle.
template <class... Parameters, class... Inputs>
auto call(vanish_status (*function)(Parameters...), Inputs... inputs) {
  Output<Parameters...> out{};
  const vanish_status status = function(inputs..., &out);
  if constexpr (std::is_pointer_v<decltype(out)>) {
    Owned<std::remove_pointer_t<decltype(out)>> owned(out);
    check(status);
    return owned;
  } else {
    check(status);
    return out;
  }
}

template <class Handle>
class Shared {
 public:
  Shared(Owned<Handle> handle) : handle_(std::move(handle)) {}
  const Handle *get() const noexcept { return handle_.get(); }

 private:
  std::shared_ptr<const Handle> handle_;
};

// A mutable handle, copied by its clone function.
template <class Handle, vanish_status (*clone)(const Handle *, Handle **)>
class Cloned {
 public:
  Cloned(Owned<Handle> handle) : handle_(std::move(handle)) {}
  Cloned(const Cloned &other) : handle_(other.handle_ ? call(clone, other.get()) : nullptr) {}
  Cloned(Cloned &&) noexcept = default;
  Cloned &operator=(Cloned other) noexcept { return handle_.swap(other.handle_), *this; }
  const Handle *get() const noexcept { return handle_.get(); }
  Handle *get() noexcept { return handle_.get(); }

 protected:
  Owned<Handle> handle_;
};

}  // namespace detail

}  // namespace vanish

#endif  // VANISH_HANDLE_HPP
