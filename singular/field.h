// The coefficients of a Singular ring as a field of libvanish.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "fractions.h"

class Field {
public:
  Field(ring base_ring, const vanish_options *options) : field(base_ring->cf) {
    check_kind();
    own_ring = make<vanish_ring>(vanish_ring_new, rVar(base_ring), characteristic().c_str(), nullptr);
    Fractions polynomial;
    if (nCoeff_is_GF(field)) {
      list_elements(polynomial);
    } else if (nCoeff_is_algExt(field)) {
      const poly minpoly = field->extRing->qideal->m[0];
      add_coefficients(polynomial, minpoly, p_GetExp(minpoly, 1, field->extRing) + 1);
    } else {
      return;
    }
    own_ring = make<vanish_ring>(vanish_ring_extend, own_ring.get(), "a", polynomial.numbers().get(), options);
  }

  const vanish_ring *library_ring() const { return own_ring.get(); }

  /// The entries must be constants.
  Owned<vanish_elements> elements(const std::vector<poly> &entries) const {
    Fractions fractions;
    for (const poly entry : entries) add_element(fractions, entry ? pGetCoeff(entry) : nullptr, !entry);
    return make<vanish_elements>(vanish_elements_from_coefficients, library_ring(), fractions.numbers().get(),
                                 degree());
  }

  /// Reads the next term, and tells whether there was one.
  bool next_term(vanish_terms *terms, number &coefficient, const uint32_t *&exponents) const {
    const bool is_packed = nCoeff_is_Zp(field) || nCoeff_is_GF(field);
    uint64_t word = 0;
    const int64_t *sizes = nullptr;
    const uint64_t *limbs = nullptr;
    const vanish_status status = is_packed ? vanish_terms_next_packed(terms, &word, &exponents)
                                           : vanish_terms_next_coefficients(terms, &sizes, &limbs, &exponents);
    if (status == VANISH_DONE) return false;
    check(status);
    if (is_packed) {
      coefficient = nCoeff_is_GF(field) ? by_packed_form[word] : n_Init(word, field);
    } else {
      coefficient = nCoeff_is_algExt(field) ? algebraic(sizes, limbs) : take_fraction(sizes, limbs, field);
    }
    return true;
  }

private:
  coeffs field;
  Owned<vanish_ring> own_ring;
  /// For GF(q), whose numbers are logarithms and own no memory.
  std::vector<number> by_packed_form;
  std::unordered_map<number, long> packed_forms;

  size_t degree() const { return vanish_ring_field_degree(library_ring()); }

  void check_kind() const {
    if (nCoeff_is_numeric(field)) {
      throw Failure("the base ring has floating-point coefficients; use the rationals, which are exact");
    }
    if (nCoeff_is_transExt(field)) {
      throw Failure("the base ring has a transcendental parameter; set a minpoly, or use a ring without it");
    }
    if (nCoeff_is_algExt(field) && rVar(field->extRing) != 1) {
      throw Failure("the base ring has several parameters; use one, with a minpoly");
    }
    const coeffs base = nCoeff_is_algExt(field) ? field->extRing->cf : field;
    if (!nCoeff_is_Q(base) && !nCoeff_is_Zp(base) && !nCoeff_is_GF(field) && !nCoeff_is_Zn(field)) {
      throw Failure("the coefficients must be the rationals, a prime field, GF(q) or an extension by a minpoly");
    }
  }

  std::string characteristic() const {
    if (!nCoeff_is_Zn(field)) return std::to_string(n_GetChar(field));
    std::vector<char> digits(mpz_sizeinbase(field->modNumber, 10) + 2);
    return mpz_get_str(digits.data(), 10, field->modNumber);
  }

  /// Fills the tables of GF(q) by Singular's own arithmetic, and finds the minimal polynomial from them.
  void list_elements(Fractions &polynomial) {
    const long prime = n_GetChar(field);
    const number generator = n_Param(1, field);
    number top_power = n_Init(1, field);
    long powers = 0;
    for (long size = 1; size < field->m_nfCharQ; size *= prime, powers++) {
      top_power = n_Mult(top_power, generator, field);
    }
    for (long packed = 0; packed < field->m_nfCharQ; packed++) {
      number element = n_Init(packed % prime, field);
      if (packed >= prime) element = n_Add(element, n_Mult(by_packed_form[packed / prime], generator, field), field);
      by_packed_form.push_back(element);
      packed_forms[element] = packed;
    }
    for (long rest = packed_forms.at(top_power); powers > 0; powers--, rest /= prime) {
      polynomial.add_integer(-(rest % prime));
    }
    polynomial.add_integer(1);
  }

  /// The first `count` coefficients of a polynomial in the parameter.
  void add_coefficients(Fractions &fractions, poly polynomial, size_t count) const {
    std::vector<poly> by_power(count);
    for (poly term = polynomial; term; term = pNext(term)) {
      by_power.at(p_GetExp(term, 1, field->extRing)) = term;
    }
    for (const poly term : by_power) {
      if (term) fractions.add(pGetCoeff(term), field->extRing->cf);
      else fractions.add_integer(0);
    }
  }

  void add_element(Fractions &fractions, number value, bool is_zero) const {
    if (nCoeff_is_algExt(field)) return add_coefficients(fractions, reinterpret_cast<poly>(value), degree());
    if (!is_zero && !nCoeff_is_GF(field)) return fractions.add(value, field);
    long rest = is_zero ? 0 : packed_forms.at(value);
    for (size_t power = 0; power < degree(); power++) {
      fractions.add_integer(rest == 0 ? 0 : rest % n_GetChar(field));
      if (rest != 0) rest /= n_GetChar(field);
    }
  }

  number algebraic(const int64_t *sizes, const uint64_t *limbs) const {
    const ring parameter_ring = field->extRing;
    poly sum = nullptr;
    for (size_t power = 0; power < degree(); power++) {
      const poly term = p_NSet(take_fraction(sizes, limbs, parameter_ring->cf), parameter_ring);
      if (!term) continue;
      p_SetExp(term, 1, power, parameter_ring);
      p_Setm(term, parameter_ring);
      pNext(term) = sum;
      sum = term;
    }
    return reinterpret_cast<number>(sum);
  }
};
