// Between the strings and containers of C++ and the arrays of C.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef VANISH_CONTAINERS_HPP
#define VANISH_CONTAINERS_HPP

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <string>
#include <vector>

#include "error.hpp"
#include "handle.hpp"

namespace vanish {

using Exponents = std::vector<uint32_t>;
using Words = std::vector<uint64_t>;

namespace detail {

// Walks a list that makes its items on demand.
template <class List, class Item>
class Indexed {
 public:
  using iterator_category = std::input_iterator_tag;
  using value_type = Item;
  using difference_type = std::ptrdiff_t;
  using pointer = void;
  using reference = Item;

  Indexed(const List *list = nullptr, size_t index = 0) : list_(list), index_(index) {}
  Item operator*() const { return (*list_)[index_]; }
  Indexed &operator++() { return ++index_, *this; }
  Indexed operator++(int) { return {list_, index_++}; }
  bool operator==(const Indexed &other) const { return index_ == other.index_; }
  bool operator!=(const Indexed &other) const { return index_ != other.index_; }

 private:
  const List *list_;
  size_t index_;
};

inline std::string text(Owned<vanish_string> string) {
  return {vanish_string_data(string.get()), vanish_string_len(string.get())};
}

inline const char *c_str(const std::string &text) {
  require(text.find('\0') == std::string::npos, "the text holds a NUL character");
  return text.c_str();
}

inline const char *or_null(const std::string &text) { return text.empty() ? nullptr : c_str(text); }

inline std::vector<const char *> c_strs(const std::vector<std::string> &texts) {
  std::vector<const char *> pointers;
  for (const std::string &text : texts) pointers.push_back(c_str(text));
  return pointers;
}

template <class Item>
auto handles(const std::vector<Item> &items) {
  std::vector<decltype(items[0].get())> pointers;
  for (const Item &item : items) pointers.push_back(item.get());
  return pointers;
}

template <class Entry>
const Entry *row(const std::vector<Entry> &entries, size_t nvars) {
  require(entries.size() == nvars, "there must be one entry for each variable");
  return entries.data();
}

template <class Entry>
std::vector<Entry> flatten(const std::vector<std::vector<Entry>> &rows, size_t nvars) {
  std::vector<Entry> flat;
  for (const auto &entries : rows) {
    const Entry *first = row(entries, nvars);
    flat.insert(flat.end(), first, first + nvars);
  }
  return flat;
}

inline Words words(Owned<vanish_numbers> numbers) {
  Words words(vanish_numbers_len(numbers.get()));
  check(vanish_numbers_words(numbers.get(), words.data(), words.size()));
  return words;
}

inline std::optional<size_t> position(uint32_t position) {
  return position == VANISH_NO_POSITION ? std::nullopt : std::optional<size_t>(position);
}

}  // namespace detail

}  // namespace vanish

#endif  // VANISH_CONTAINERS_HPP
