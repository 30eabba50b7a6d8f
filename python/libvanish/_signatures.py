"""The C functions that the package calls. The tests hold them against vanish.h.

A signature has a letter for the result, a colon, and a letter for each parameter.
"""

import ctypes
from typing import Any

TYPES: dict[str, Any] = {
    "b": ctypes.c_bool,
    "i": ctypes.c_int64,
    "p": ctypes.c_void_p,
    "s": ctypes.c_int,  # a status
    "u": ctypes.c_uint32,
    "v": None,
    "w": ctypes.c_uint64,
    "z": ctypes.c_size_t,
}

HANDLES = (
    "elements ideal lower_set monomials numbers options points poly polys ring staircase "
    "string values"
).split()

SIGNATURES = {f"{kind}_free": "v:p" for kind in HANDLES} | {
    "compute": "s:ppp",
    "elements_coefficients": "s:pp",
    "elements_from_coefficients": "s:ppzp",
    "elements_from_packed": "s:ppzp",
    "elements_from_text": "s:ppzpp",
    "elements_len": "z:p",
    "elements_packed": "s:ppz",
    "ideal_basis": "s:pp",
    "ideal_degree": "z:p",
    "ideal_hilbert_function": "s:ppp",
    "ideal_normal_form": "s:pppp",
    "ideal_order": "s:pp",
    "ideal_restore": "s:ppbppp",
    "ideal_staircase": "s:pp",
    "last_error": "p:",
    "lower_set_fat": "s:zup",
    "lower_set_new": "s:zpzp",
    "monomials_exponents": "s:pzzpz",
    "monomials_from_exponents": "s:zpzp",
    "monomials_len": "z:p",
    "numbers_from_int64": "s:pzp",
    "numbers_from_limbs": "s:ppzp",
    "numbers_len": "z:p",
    "numbers_limbs": "s:ppp",
    "options_new": "s:p",
    "options_set_memory_limit": "s:pw",
    "options_set_order": "s:pp",
    "options_set_progress": "s:ppp",
    "options_set_threads": "s:pz",
    "points_add_elements": "s:pppz",
    "points_add_lower_sets_elements": "s:pppz",
    "points_condition_count": "z:p",
    "points_conditions": "s:ppzp",
    "points_coordinates_elements": "s:pzzp",
    "points_hilbert_function": "s:ppp",
    "points_len": "z:p",
    "points_memberships": "s:ppppz",
    "points_new_affine": "s:pp",
    "points_new_projective": "s:pp",
    "points_normal_forms": "s:pppp",
    "points_partial_basis": "s:piipp",
    "points_staircase": "s:ppp",
    "poly_coefficients_elements": "s:pp",
    "poly_equal": "b:pp",
    "poly_evaluate_elements": "s:pppp",
    "poly_monomials": "s:pp",
    "poly_new_elements": "s:ppppp",
    "poly_order": "s:pp",
    "poly_parse": "s:pppp",
    "poly_text": "s:pp",
    "polys_get": "s:pzp",
    "polys_len": "z:p",
    "polys_new": "s:pzp",
    "ring_characteristic": "s:pp",
    "ring_equal": "b:pp",
    "ring_extend": "s:ppppp",
    "ring_field_degree": "z:p",
    "ring_generator": "s:pp",
    "ring_minimal_polynomial": "s:pp",
    "ring_new": "s:zppp",
    "ring_new_over": "s:zppppp",
    "ring_with_same_field": "s:pzpp",
    "ring_word_prime": "w:p",
    "staircase_corners": "s:pp",
    "staircase_draw": "s:pup",
    "staircase_monomials": "s:pp",
    "string_data": "p:p",
    "string_len": "z:p",
    "values_interpolate": "s:ppp",
    "values_new": "s:pzup",
    "values_set_conditions_elements": "s:pzzp",
    "values_set_elements": "s:pppp",
}
