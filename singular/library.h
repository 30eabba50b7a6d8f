// The handles and statuses of libvanish, as owners and exceptions.
#pragma once

#include <stdexcept>

#include <vanish.h>
#include <vanish/handle.hpp>

/// Ends a call from Singular, which reports its message as an error.
struct Failure : std::runtime_error {
  using std::runtime_error::runtime_error;
};

inline void check(vanish_status status) {
  if (status != VANISH_OK) throw Failure(vanish_last_error());
}

using vanish::Owned;

/// The handle that a function of the library writes to its last parameter.
template <class T, class Function, class... Arguments>
Owned<T> make(Function function, Arguments... arguments) {
  T *handle = nullptr;
  check(function(arguments..., &handle));
  return Owned<T>(handle);
}
