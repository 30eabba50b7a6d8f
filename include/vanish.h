// libvanish: exact reduced Groebner bases of vanishing ideals of points with multiplicities.
// SPDX-License-Identifier: MIT OR Apache-2.0
//
// A function takes its handle first, then inputs, then outputs. A failed call writes no output
// and changes nothing; vanish_last_error() says why it failed.
//
// The caller owns each handle it receives and frees it with vanish_X_free, in any order. Inputs
// are copied. Any number of threads may use a handle as const; a call that takes it without const
// needs it alone.
//
// Indices start at 0, matrices are row-major, text is UTF-8, and the first variable is the
// greatest. A capacity counts elements. An array of length 0 may be NULL, and so may const
// options, for the defaults. Any other NULL is VANISH_ERROR_NULL unless the function says
// otherwise; one that returns no status returns 0, false or NULL.
//
// After the constants and types, the functions come in the order of use:
//
//   1. Errors and the version
//   2. Rings and their fields
//   3. Strings, numbers, field elements and monomials
//   4. Points
//   5. Options: the term order, threads, limits and cancellation
//   6. Computing from points
//   7. Ideals and their bases
//   8. Polynomials and their terms
//   9. Staircases and lower sets
//  10. Interpolation
//  11. Computing in an ideal
//  12. Operators and spaces
//  13. Minimal generators, Betti tables and gradings
//  14. Reading point tables
//  15. Writing text, JSON and scripts

#ifndef VANISH_H
#define VANISH_H

// Generated from src/capi. Refresh with: VANISH_BLESS=1 cargo test --test c header

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// =================================================================================================
// Constants and types
// =================================================================================================

#define VANISH_VERSION_MAJOR 0
#define VANISH_VERSION_MINOR 3
#define VANISH_VERSION_PATCH 0

// The most variables in a ring.
#define VANISH_MAX_VARIABLES 65536

// The most conditions in a point set.
#define VANISH_MAX_CONDITIONS 16777216

// The greatest exponent of a variable.
#define VANISH_MAX_EXPONENT 16777216

// The position of something that is not there.
#define VANISH_NO_POSITION 4294967295

// No bound on the degree, or on the number of polynomials, of a partial basis. It is `INT64_MAX`.
#define VANISH_UNBOUNDED 9223372036854775807

// Flag of `vanish_table_read`: add the orders that lie below the listed ones, or close the operators.
#define VANISH_TABLE_CLOSURE 1

// Flag of `vanish_table_read`: the rows are projective points.
#define VANISH_TABLE_PROJECTIVE 2

// Flag of the readers that take a ring: integers are packed elements, as in `vanish_elements`.
#define VANISH_TABLE_PACKED 4

// Flag of `vanish_table_read`: a point is a column.
#define VANISH_TABLE_TRANSPOSE 8

// Flag of `vanish_table_read`: the orders of a point may leave gaps, and mean exactly those derivatives.
#define VANISH_TABLE_GAPS 16

// Flag of `vanish_table_read`: columns such as `f'` or `f_xy` are derivatives of the values `f`.
#define VANISH_TABLE_DERIVATIVES 32

// Flag of `vanish_table_read`: values, and the monomials of operators, are Taylor coefficients.
#define VANISH_TABLE_TAYLOR 64

// What a call came to. Later versions may add errors.
typedef enum {
  // Success.
  VANISH_OK = 0,
  // An iterator is past its last item. This is not a failure.
  VANISH_DONE = 1,
  // A required pointer is NULL.
  VANISH_ERROR_NULL = 2,
  // An index is out of range, or an output array is too small.
  VANISH_ERROR_RANGE = 3,
  // The input is malformed, or the call makes no sense for it.
  VANISH_ERROR_INVALID = 4,
  // The given basis does not span a zero-dimensional ideal.
  VANISH_ERROR_NOT_ZERO_DIMENSIONAL = 5,
  // The given basis is not reduced.
  VANISH_ERROR_NOT_REDUCED = 6,
  // The given basis is not a Groebner basis.
  VANISH_ERROR_NOT_GROEBNER = 7,
  // The job is past the memory limit, or past another such as those of `VANISH_MAX_*`.
  VANISH_ERROR_LIMIT = 8,
  // The system refused memory.
  VANISH_ERROR_OUT_OF_MEMORY = 9,
  // The cancellation token or the progress callback stopped the call.
  VANISH_ERROR_CANCELLED = 10,
  // The write callback failed.
  VANISH_ERROR_IO = 11,
  // A bug in the library. The handles stay usable.
  VANISH_ERROR_INTERNAL = 12,
} vanish_status;

// The immutable Betti numbers of a quotient ring. b(i, j) counts the generators of degree j in step
// i of its minimal free resolution.
typedef struct vanish_betti vanish_betti;

// A flag that stops the calls whose options hold it. Any thread may raise or lower it.
typedef struct vanish_cancel vanish_cancel;

// An immutable list of elements of one field, which may be any field. Each call that takes or gives
// elements as `vanish_numbers` has a twin for this list, with a name that ends in `_elements`.
//
// An element is a polynomial in the generator a. Its coefficients are those of 1, a, a^2, ..., as
// many as the degree of the field. In characteristic p, its packed form is the integer that has
// them as its digits to the base p: the usual byte in GF(2^8), and the residue in a prime field.
typedef struct vanish_elements vanish_elements;

// An immutable ideal with its reduced Groebner basis: monic, by ascending leading monomial.
typedef struct vanish_ideal vanish_ideal;

// An immutable finite set of orders (exponent vectors) that is closed downward.
typedef struct vanish_lower_set vanish_lower_set;

// An immutable list of monomials, or of the orders of conditions, in `nvars` variables.
//
// Its sparse form is three arrays: monomial `i` is the product of the powers
// `variables[k] ^ exponents[k]` for `starts[i] <= k < starts[i + 1]`. On output the variables of
// a monomial ascend and no exponent is 0.
typedef struct vanish_monomials vanish_monomials;

// An immutable list of exact rational numbers, each in lowest terms.
//
// Its limb form is two arrays. `sizes` has two entries for each number: the limb count of the
// numerator (0 for zero, negated for a negative number) and that of the denominator (0 for an
// integer). `limbs` has the numerator and then the denominator of each number in turn, least
// significant limb first, as `mpz_import(z, n, -1, 8, 0, 0, limbs)` reads them.
typedef struct vanish_numbers vanish_numbers;

// How to compute, and in which term order. With no order set it is lex, but degrevlex for
// projective points and bases. An intersection takes the first ideal's, and a part of an ideal's
// basis takes that ideal's.
typedef struct vanish_options vanish_options;

// Points with their lower sets. Points that are equal in the field merge, by the union of their
// lower sets, and a multiplicity of 0 or an empty lower set adds nothing.
//
// Points are numbered by first appearance, and conditions by point and then by
// order, ascending in lex.
typedef struct vanish_points vanish_points;

// An immutable polynomial. Its terms descend in its term order, and none is zero.
typedef struct vanish_poly vanish_poly;

// An immutable list of polynomials.
typedef struct vanish_polys vanish_polys;

// An immutable polynomial ring: a field and the names of the variables.
//
// The field is the rationals, a prime field, or an extension of either: a number field or GF(p^k),
// of a degree past 1. Over an extension, a number that a call takes is a multiple of 1, and a call
// that would give an element as a number or a word is `VANISH_ERROR_INVALID`, whatever the values.
// `vanish_elements` serves in every field.
typedef struct vanish_ring vanish_ring;

// The immutable quotient basis of an affine ideal: the monomials that lead no polynomial of it.
typedef struct vanish_staircase vanish_staircase;

// Text that the library made.
typedef struct vanish_string vanish_string;

// An immutable point table, as the `vanish` command reads it.
typedef struct vanish_table vanish_table;

// An iterator over the terms of a polynomial, descending.
typedef struct vanish_terms vanish_terms;

// Hermite data: one or more vectors of values, each with a value for every condition.
typedef struct vanish_values vanish_values;

// One of the `VANISH_ENGINE_*` constants. All engines give the same results.
typedef uint32_t vanish_engine;

// One of the `VANISH_KERNEL_*` constants. All kernels give the same results.
typedef uint32_t vanish_kernel;

// Gets the estimated fraction done, and returns 0 to go on or any other value to cancel. It runs
// on the calling thread only: at the start, at the first progress, and then about every 20 ms. It
// must return: no `longjmp`, no exception.
typedef int (*vanish_progress_fn)(double fraction, void *user);

// Gets a line of text on a step that runs, with no line break. The text is valid during the call, and
// its wording may change in any release. It runs on the calling thread only, and must return.
typedef void (*vanish_explain_fn)(const char *line, void *user);

// Gets a note on a guess of a reader of text, or on a result that may surprise, as
// `vanish_explain_fn` gets its line.
typedef void (*vanish_note_fn)(const char *note, void *user);

// One of the `VANISH_PICTURE_*` constants.
typedef uint32_t vanish_picture;

// One of the `VANISH_VALUE_*` constants.
typedef uint32_t vanish_value_kind;

// One of the `VANISH_FORMAT_*` constants.
typedef uint32_t vanish_format;

// Takes the next `len` bytes of output, and returns 0 to go on or any other value to stop with
// `VANISH_ERROR_IO`. It runs on the calling thread, and must return: no `longjmp`, no exception.
typedef int (*vanish_write_fn)(const char *bytes, size_t len, void *user);

// The default: whichever method suits the request.
#define VANISH_ENGINE_FAST 0

// The paper's algorithm as written.
#define VANISH_ENGINE_REFERENCE 1

// Linear algebra in every order, in cubic time.
#define VANISH_ENGINE_LINEAR_ALGEBRA 2

// The default: the fastest kernel that the processor runs.
#define VANISH_KERNEL_AUTO 0

// Code for any processor.
#define VANISH_KERNEL_PORTABLE 1

// AVX2 instructions.
#define VANISH_KERNEL_AVX2 2

// AVX-512 instructions.
#define VANISH_KERNEL_AVX512 3

// NEON instructions, on 64-bit ARM.
#define VANISH_KERNEL_NEON 4

// Plain text.
#define VANISH_PICTURE_TEXT 0

// Text with the colour codes of a terminal.
#define VANISH_PICTURE_COLOURED_TEXT 1

// An SVG document.
#define VANISH_PICTURE_SVG 2

// Values are partial derivatives. Modulo p, every entry of an order must then be below p.
#define VANISH_VALUE_DERIVATIVE 0

// Values are Taylor coefficients.
#define VANISH_VALUE_TAYLOR 1

// One polynomial on each line.
#define VANISH_FORMAT_TEXT 0

// JSON, which `vanish_ideal_read_json` reads back.
#define VANISH_FORMAT_JSON 1

// A Singular script that declares the ring and the ideal.
#define VANISH_FORMAT_SINGULAR 2

// A Macaulay2 script that declares the ring and the ideal.
#define VANISH_FORMAT_MACAULAY2 3

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// =================================================================================================
// 1. Errors and the version
// =================================================================================================

// The message of this thread's last failed call, or "" before the first. Never NULL. It stays
// until the thread's next failed call.
const char *vanish_last_error(void);

// The name of a status, such as "VANISH_ERROR_LIMIT", or "unknown status". The text is static.
const char *vanish_status_name(int status);

// The version of the loaded library, as "major.minor.patch". The text is static.
const char *vanish_version(void);

// =================================================================================================
// 2. Rings and their fields
// =================================================================================================

// A ring over the field of this characteristic: "0" or NULL for the rationals, or a prime in
// decimal. `variables` has `nvars` distinct names, or is NULL for x1, x2, ...
vanish_status vanish_ring_new(size_t nvars,
                              const char *characteristic,
                              const char *const *variables,
                              vanish_ring **out);

// As `vanish_ring_new`, over any field. `size` is "0" or NULL for the rationals, a prime, or a prime
// power such as "256" or "2^8".
//
// If `minimal_polynomial` is NULL, GF(p^k) has the generator a, a root of the Conway polynomial.
// Otherwise it is a polynomial such as "u^2 - u - 1", whose variable becomes the generator, and
// `size` is the characteristic or the size of the result. It is proved to be irreducible.
vanish_status vanish_ring_new_over(size_t nvars,
                                   const char *size,
                                   const char *minimal_polynomial,
                                   const char *const *variables,
                                   const vanish_options *options,
                                   vanish_ring **out);

// The same variables over a larger field: the ring's own, which has no generator yet, with a root
// named `generator` of the polynomial with these `coefficients`, by ascending degree. That need not
// be monic, and is proved to be irreducible.
vanish_status vanish_ring_extend(const vanish_ring *ring,
                                 const char *generator,
                                 const vanish_numbers *coefficients,
                                 const vanish_options *options,
                                 vanish_ring **out);

// Other variables, given as to `vanish_ring_new`, over the same field. That is shared, so nothing
// is computed or proved again.
vanish_status vanish_ring_with_same_field(const vanish_ring *ring,
                                          size_t nvars,
                                          const char *const *variables,
                                          vanish_ring **out);

// The number of variables.
size_t vanish_ring_nvars(const vanish_ring *ring);

// The prime, if the field is a prime field below 2^64. Otherwise 0, also over an extension.
uint64_t vanish_ring_word_prime(const vanish_ring *ring);

// The dimension of the field over its prime field: k for GF(p^k), and 1 if it is no extension.
size_t vanish_ring_field_degree(const vanish_ring *ring);

// Whether the field has at most 2^64 elements, so that each can be given as a packed word.
bool vanish_ring_field_fits_word(const vanish_ring *ring);

// Whether two rings have the same field and the same variables. Extensions are the same if their
// generators have the same name and the same minimal polynomial.
bool vanish_ring_equal(const vanish_ring *ring, const vanish_ring *other);

// The characteristic in decimal.
vanish_status vanish_ring_characteristic(const vanish_ring *ring, vanish_string **out);

// The name of the field's generator, or "" if it has none.
vanish_status vanish_ring_generator(const vanish_ring *ring, vanish_string **out);

// The coefficients of the generator's monic minimal polynomial, by ascending degree. The list is
// empty if the field has no generator.
vanish_status vanish_ring_minimal_polynomial(const vanish_ring *ring, vanish_numbers **out);

// The name of a variable.
vanish_status vanish_ring_variable(const vanish_ring *ring, size_t index, vanish_string **out);

// The numbers as elements of the ring's field: modulo p, integers from 0 to p - 1. Over an
// extension, use `vanish_elements_from_coefficients`.
vanish_status vanish_ring_reduce(const vanish_ring *ring,
                                 const vanish_numbers *numbers,
                                 vanish_numbers **out);

// Frees the handle. NULL is accepted.
void vanish_ring_free(vanish_ring *ring);

// =================================================================================================
// 3. Strings, numbers, field elements and monomials
// =================================================================================================

// The text, terminated by NUL and valid until the string is freed.
const char *vanish_string_data(const vanish_string *string);

// The number of bytes before the terminating NUL.
size_t vanish_string_len(const vanish_string *string);

// Frees the handle. NULL is accepted.
void vanish_string_free(vanish_string *string);

// Reads `count` integers, fractions or decimals exactly: "-3", "1/2", "0.25", "1e-3".
vanish_status vanish_numbers_from_text(const char *const *texts,
                                       size_t count,
                                       vanish_numbers **out);

// The list of `count` signed integers.
vanish_status vanish_numbers_from_int64(const int64_t *integers,
                                        size_t count,
                                        vanish_numbers **out);

// The list of `count` unsigned integers.
vanish_status vanish_numbers_from_uint64(const uint64_t *words, size_t count, vanish_numbers **out);

// Reads `count` numbers in limb form. They need not be in lowest terms.
vanish_status vanish_numbers_from_limbs(const int64_t *sizes,
                                        const uint64_t *limbs,
                                        size_t count,
                                        vanish_numbers **out);

// The number of numbers.
size_t vanish_numbers_len(const vanish_numbers *numbers);

// Points at the limb form, without copying. The arrays are valid until the list is freed.
vanish_status vanish_numbers_limbs(const vanish_numbers *numbers,
                                   const int64_t **sizes,
                                   const uint64_t **limbs);

// Writes each number as a word. All must be integers from 0 to 2^64 - 1.
vanish_status vanish_numbers_words(const vanish_numbers *numbers, uint64_t *words, size_t capacity);

// One number as "n" or "n/d".
vanish_status vanish_numbers_text(const vanish_numbers *numbers, size_t index, vanish_string **out);

// Frees the handle. NULL is accepted.
void vanish_numbers_free(vanish_numbers *numbers);

// Reads `count` elements of the ring's field: numbers, or polynomials in the generator such as
// "a^3 + 1" and "(1 + a)/2".
vanish_status vanish_elements_from_text(const vanish_ring *ring,
                                        const char *const *texts,
                                        size_t count,
                                        const vanish_options *options,
                                        vanish_elements **out);

// Elements of the ring's field, one for each row of `width` coefficients. The width is at most the
// degree of the field, and the coefficients past it are 0. So a width of 1 gives plain numbers.
vanish_status vanish_elements_from_coefficients(const vanish_ring *ring,
                                                const vanish_numbers *coefficients,
                                                size_t width,
                                                vanish_elements **out);

// Elements of the ring's finite field from `count` packed forms. Nothing is reduced: a word that
// reaches the size of the field is an error.
vanish_status vanish_elements_from_packed(const vanish_ring *ring,
                                          const uint64_t *words,
                                          size_t count,
                                          vanish_elements **out);

// The number of elements.
size_t vanish_elements_len(const vanish_elements *elements);

// One element as a reduced polynomial in the generator, such as "a^2 + 1", or as a number.
vanish_status vanish_elements_text(const vanish_elements *elements,
                                   size_t index,
                                   vanish_string **out);

// For each element, a row of `vanish_ring_field_degree` coefficients: fractions in lowest terms,
// or integers from 0 to p - 1.
vanish_status vanish_elements_coefficients(const vanish_elements *elements, vanish_numbers **out);

// Writes the packed form of each element. Only if `vanish_ring_field_fits_word`.
vanish_status vanish_elements_packed(const vanish_elements *elements,
                                     uint64_t *words,
                                     size_t capacity);

// Frees the handle. NULL is accepted.
void vanish_elements_free(vanish_elements *elements);

// Reads `count` rows of `nvars` exponents.
vanish_status vanish_monomials_from_exponents(size_t nvars,
                                              const uint32_t *exponents,
                                              size_t count,
                                              vanish_monomials **out);

// Reads `count` monomials in sparse form. `starts` has `count + 1` entries.
vanish_status vanish_monomials_from_powers(size_t nvars,
                                           const size_t *starts,
                                           const uint32_t *variables,
                                           const uint32_t *exponents,
                                           size_t count,
                                           vanish_monomials **out);

// The number of monomials.
size_t vanish_monomials_len(const vanish_monomials *monomials);

// The number of variables.
size_t vanish_monomials_nvars(const vanish_monomials *monomials);

// Writes the `count` monomials from index `first` on, as rows of `nvars` exponents.
vanish_status vanish_monomials_exponents(const vanish_monomials *monomials,
                                         size_t first,
                                         size_t count,
                                         uint32_t *exponents,
                                         size_t capacity);

// Points at the sparse form, without copying. The arrays are valid until the list is freed.
vanish_status vanish_monomials_powers(const vanish_monomials *monomials,
                                      const size_t **starts,
                                      const uint32_t **variables,
                                      const uint32_t **exponents);

// Gives -1, 0 or 1 as monomial `left` is less than, equal to or greater than monomial `right` in
// the term order of `options`.
vanish_status vanish_monomials_compare(const vanish_monomials *monomials,
                                       size_t left,
                                       size_t right,
                                       const vanish_options *options,
                                       int *out);

// Frees the handle. NULL is accepted.
void vanish_monomials_free(vanish_monomials *monomials);

// =================================================================================================
// 4. Points
// =================================================================================================

// No points yet, in the variables x1, x2, ... The characteristic is "0" or NULL for the
// rationals, or a prime in decimal.
vanish_status vanish_points_new(size_t nvars, const char *characteristic, vanish_points **out);

// No points yet, in the affine space of a ring.
vanish_status vanish_points_new_affine(const vanish_ring *ring, vanish_points **out);

// No points yet, in the projective space of a ring. It takes simple and fat points only, and
// proportional coordinates are one point.
vanish_status vanish_points_new_projective(const vanish_ring *ring, vanish_points **out);

// An independent copy.
vanish_status vanish_points_clone(const vanish_points *points, vanish_points **out);

// Gives the variables `nvars` distinct new names.
vanish_status vanish_points_rename(vanish_points *points, const char *const *variables);

// Adds a point of `nvars` coordinates, each an integer, fraction or decimal as text, or a
// polynomial in the field's generator. `lower_set` holds `count` rows of `nvars` orders; NULL with
// count 0 is a simple point.
vanish_status vanish_points_add(vanish_points *points,
                                const char *const *coordinates,
                                const uint32_t *lower_set,
                                size_t count);

// Adds a point with all orders at or below `count` rows of `nvars` orders. Count 0 is a simple
// point.
vanish_status vanish_points_add_closure(vanish_points *points,
                                        const char *const *coordinates,
                                        const uint32_t *generators,
                                        size_t count);

// Adds a point with all orders of total degree below `multiplicity`.
vanish_status vanish_points_add_fat(vanish_points *points,
                                    const char *const *coordinates,
                                    uint32_t multiplicity);

// Adds `count` rows of `nvars` coordinates, all or none. `multiplicities` has one entry for each
// point, or is NULL for simple points.
vanish_status vanish_points_add_int64(vanish_points *points,
                                      const int64_t *coordinates,
                                      const uint32_t *multiplicities,
                                      size_t count);

// As `vanish_points_add_int64`, for unsigned coordinates. Over an extension they too are multiples
// of 1; for packed elements, use `vanish_elements_from_packed`.
vanish_status vanish_points_add_uint64(vanish_points *points,
                                       const uint64_t *coordinates,
                                       const uint32_t *multiplicities,
                                       size_t count);

// As `vanish_points_add_int64`, for `count * nvars` coordinates of any size.
vanish_status vanish_points_add_numbers(vanish_points *points,
                                        const vanish_numbers *coordinates,
                                        const uint32_t *multiplicities,
                                        size_t count);

// As `vanish_points_add_numbers`, for coordinates anywhere in the field.
vanish_status vanish_points_add_elements(vanish_points *points,
                                         const vanish_elements *coordinates,
                                         const uint32_t *multiplicities,
                                         size_t count);

// Adds `count` rows of `nvars` coordinates with one lower set each, all or none. For a fat
// projective point, use `vanish_points_add_numbers`.
vanish_status vanish_points_add_lower_sets(vanish_points *points,
                                           const vanish_numbers *coordinates,
                                           const vanish_lower_set *const *lower_sets,
                                           size_t count);

// As `vanish_points_add_lower_sets`, for coordinates anywhere in the field.
vanish_status vanish_points_add_lower_sets_elements(vanish_points *points,
                                                    const vanish_elements *coordinates,
                                                    const vanish_lower_set *const *lower_sets,
                                                    size_t count);

// The number of distinct points.
size_t vanish_points_len(const vanish_points *points);

// The number of variables.
size_t vanish_points_nvars(const vanish_points *points);

// The number of conditions: the sum of the sizes of the lower sets.
size_t vanish_points_condition_count(const vanish_points *points);

// Whether the points are projective.
bool vanish_points_is_projective(const vanish_points *points);

// The ring of the points.
vanish_status vanish_points_ring(const vanish_points *points, vanish_ring **out);

// Roughly the bytes of memory that the point set holds, for a host's garbage collector.
size_t vanish_points_bytes(const vanish_points *points);

// The coordinates of the `count` points from index `first` on, as rows of `nvars` numbers. Not
// over an extension.
vanish_status vanish_points_coordinates(const vanish_points *points,
                                        size_t first,
                                        size_t count,
                                        vanish_numbers **out);

// As `vanish_points_coordinates`, in any field.
vanish_status vanish_points_coordinates_elements(const vanish_points *points,
                                                 size_t first,
                                                 size_t count,
                                                 vanish_elements **out);

// The lower set of a point.
vanish_status vanish_points_lower_set(const vanish_points *points,
                                      size_t index,
                                      vanish_lower_set **out);

// The index of the point with these `nvars` coordinates, or `VANISH_NO_POSITION`.
vanish_status vanish_points_position(const vanish_points *points,
                                     const vanish_numbers *coordinates,
                                     uint32_t *out);

// As `vanish_points_position`, for coordinates anywhere in the field.
vanish_status vanish_points_position_elements(const vanish_points *points,
                                              const vanish_elements *coordinates,
                                              uint32_t *out);

// For each condition, writes the index of its point to `owners` and lists its order in `out`.
vanish_status vanish_points_conditions(const vanish_points *points,
                                       uint32_t *owners,
                                       size_t capacity,
                                       vanish_monomials **out);

// Frees the handle. NULL is accepted.
void vanish_points_free(vanish_points *points);

// =================================================================================================
// 5. Options: the term order, threads, limits and cancellation
// =================================================================================================

// The default options.
vanish_status vanish_options_new(vanish_options **out);

// An independent copy, which shares the cancellation token and the callbacks.
vanish_status vanish_options_clone(const vanish_options *options, vanish_options **out);

// The most threads that a call may use, the calling one included. The default, 0, is one for
// each processor.
vanish_status vanish_options_set_threads(vanish_options *options, size_t threads);

// Chooses the engine.
vanish_status vanish_options_set_engine(vanish_options *options, vanish_engine engine);

// Chooses the vector kernel. Computing with one that is not available is an error.
vanish_status vanish_options_set_kernel(vanish_options *options, vanish_kernel kernel);

// The most memory that a call may use. The default, 0, is what the process may really use.
vanish_status vanish_options_set_memory_limit(vanish_options *options, uint64_t bytes);

// Lets `cancel` stop the calls that get these options. NULL removes the token.
vanish_status vanish_options_set_cancel(vanish_options *options, const vanish_cancel *cancel);

// Sets the progress callback, or removes it with NULL. `user` is only passed on.
vanish_status vanish_options_set_progress(vanish_options *options,
                                          vanish_progress_fn progress,
                                          void *user);

// Sets the callback that is told what runs, or removes it with NULL. `user` is only passed on.
vanish_status vanish_options_set_explain(vanish_options *options,
                                         vanish_explain_fn explain,
                                         void *user);

// Sets the callback that is told what a reader of tables or polynomials has guessed, or removes it
// with NULL. `user` is only passed on.
vanish_status vanish_options_set_notes(vanish_options *options, vanish_note_fn notes, void *user);

// With `strict`, a reader of tables or polynomials fails with `VANISH_ERROR_INVALID` where it would
// have to guess. The default is false.
vanish_status vanish_options_set_strict(vanish_options *options, bool strict);

// Stops Hilbert functions and generators at this degree, and bounds parts of a basis as their own
// `max_degree` does. The default, `VANISH_UNBOUNDED`, is no bound. A whole ideal has no use for it.
vanish_status vanish_options_set_max_degree(vanish_options *options, int64_t degree);

// Sets the term order from text: "lex", "deglex", "degrevlex", "weights:1,2,3:degrevlex" or
// "matrix:1,1;0,-1". A suffix such as "@3,1,2" ranks the variables, counting from 1.
vanish_status vanish_options_set_order(vanish_options *options, const char *order);

// Orders by `nvars` weights, and then by the order `tie_break` (NULL for lex).
vanish_status vanish_options_set_order_weights(vanish_options *options,
                                               const int64_t *weights,
                                               size_t nvars,
                                               const char *tie_break);

// Orders by a matrix of `count` rows of `nvars` entries, which must give a well-order.
vanish_status vanish_options_set_order_matrix(vanish_options *options,
                                              const int64_t *entries,
                                              size_t count,
                                              size_t nvars);

// Ranks the variables in the order that is set now (lex if none is). `variables` lists each
// index below `nvars` once, the greatest variable first. Setting an order resets the priority.
vanish_status vanish_options_set_priority(vanish_options *options,
                                          const size_t *variables,
                                          size_t nvars);

// Frees the handle. NULL is accepted.
void vanish_options_free(vanish_options *options);

// Whether this processor runs the kernel.
bool vanish_kernel_is_available(vanish_kernel kernel);

// A token that is not raised.
vanish_status vanish_cancel_new(vanish_cancel **out);

// Raises the flag: running and later calls return `VANISH_ERROR_CANCELLED` until it is reset.
// This is async-signal-safe, so it never sets the last error.
vanish_status vanish_cancel_request(const vanish_cancel *cancel);

// Lowers the flag.
vanish_status vanish_cancel_reset(const vanish_cancel *cancel);

// Whether the flag is raised.
bool vanish_cancel_is_requested(const vanish_cancel *cancel);

// Frees the handle. NULL is accepted.
void vanish_cancel_free(vanish_cancel *cancel);

// =================================================================================================
// 6. Computing from points
// =================================================================================================

// The vanishing ideal of the points, with its reduced Groebner basis.
vanish_status vanish_compute(const vanish_points *points,
                             const vanish_options *options,
                             vanish_ideal **out);

// Of the polynomials in the reduced basis with degree at most `max_degree`, the `first` ones, by
// ascending leading monomial. The cost follows them and not the whole basis. Pass
// `VANISH_UNBOUNDED` for no bound; a negative one is `VANISH_ERROR_INVALID`.
//
// The degree is the total one in deglex and degrevlex and for projective points, and the weighted
// one if the order's first weights are all positive. In any other order, such as lex, `max_degree`
// must be `VANISH_UNBOUNDED`.
vanish_status vanish_points_partial_basis(const vanish_points *points,
                                          int64_t max_degree,
                                          int64_t first,
                                          const vanish_options *options,
                                          vanish_polys **out);

// The staircase of affine points. In lex it needs no arithmetic. In other orders over the
// rationals it costs about as much as modulo a prime, which is far less than the ideal.
vanish_status vanish_points_staircase(const vanish_points *points,
                                      const vanish_options *options,
                                      vanish_staircase **out);

// `vanish_ideal_hilbert_function` of the vanishing ideal, without its basis. The term order does
// not matter.
vanish_status vanish_points_hilbert_function(const vanish_points *points,
                                             const vanish_options *options,
                                             vanish_numbers **out);

// The normal forms modulo the vanishing ideal, in the term order of `options`. No more of the
// basis is computed than they need.
vanish_status vanish_points_normal_forms(const vanish_points *points,
                                         const vanish_polys *polys,
                                         const vanish_options *options,
                                         vanish_polys **out);

// For each polynomial, writes to `members` whether it lies in the vanishing ideal. This evaluates
// it at the conditions, and computes no basis.
vanish_status vanish_points_memberships(const vanish_points *points,
                                        const vanish_polys *polys,
                                        const vanish_options *options,
                                        bool *members,
                                        size_t capacity);

// One polynomial for each condition, whose Taylor coefficient is 1 there and 0 at the other
// conditions. Those of projective points are forms of the first degree where the Hilbert function
// is constant, with each point scaled so that its last nonzero coordinate is 1.
vanish_status vanish_points_separators(const vanish_points *points,
                                       const vanish_options *options,
                                       vanish_polys **out);

// The separator of one condition.
vanish_status vanish_points_separator(const vanish_points *points,
                                      size_t condition,
                                      const vanish_options *options,
                                      vanish_poly **out);

// Draws the points beside their staircase, coloured by fibre.
vanish_status vanish_points_draw(const vanish_points *points,
                                 vanish_picture picture,
                                 const vanish_options *options,
                                 vanish_string **out);

// =================================================================================================
// 7. Ideals and their bases
// =================================================================================================

// The number of polynomials in the reduced basis.
size_t vanish_ideal_basis_len(const vanish_ideal *ideal);

// One polynomial of the reduced basis. Its terms are shared, not copied.
vanish_status vanish_ideal_basis_get(const vanish_ideal *ideal, size_t index, vanish_poly **out);

// The whole reduced basis. Its terms are shared, not copied.
vanish_status vanish_ideal_basis(const vanish_ideal *ideal, vanish_polys **out);

// The number of variables.
size_t vanish_ideal_nvars(const vanish_ideal *ideal);

// The number of conditions: the size of the quotient basis, or the final value of the Hilbert
// function of a projective ideal.
size_t vanish_ideal_degree(const vanish_ideal *ideal);

// Roughly the bytes of memory that the ideal holds with its points, for a host's garbage collector.
size_t vanish_ideal_bytes(const vanish_ideal *ideal);

// Whether this is the homogeneous ideal of projective points.
bool vanish_ideal_is_projective(const vanish_ideal *ideal);

// Whether the ideal knows its points. One that was made from a basis does not.
bool vanish_ideal_has_points(const vanish_ideal *ideal);

// The ring of the ideal.
vanish_status vanish_ideal_ring(const vanish_ideal *ideal, vanish_ring **out);

// The term order, as `vanish_options_set_order` reads it.
vanish_status vanish_ideal_order(const vanish_ideal *ideal, vanish_string **out);

// A copy of the points, if the ideal knows them.
vanish_status vanish_ideal_points(const vanish_ideal *ideal, vanish_points **out);

// The staircase of an affine ideal, which lists its quotient basis.
vanish_status vanish_ideal_staircase(const vanish_ideal *ideal, vanish_staircase **out);

// The leading monomial of each polynomial of the basis.
vanish_status vanish_ideal_leading_monomials(const vanish_ideal *ideal, vanish_monomials **out);

// The Hilbert function, from degree 0 up to the first degree of its final value. That of an
// affine ideal is cumulative, and takes a computation unless the term order is graded.
vanish_status vanish_ideal_hilbert_function(const vanish_ideal *ideal,
                                            const vanish_options *options,
                                            vanish_numbers **out);

// The zero-dimensional ideal with this reduced basis in the term order of `options`. The
// polynomials may have any listing and scaling. The basis is fully checked, and the status says
// what is wrong with it.
vanish_status vanish_ideal_from_basis(const vanish_ring *ring,
                                      const vanish_polys *basis,
                                      const vanish_options *options,
                                      vanish_ideal **out);

// As `vanish_ideal_from_basis`, for the homogeneous ideal of finitely many projective points.
// The result does not know its points, so it cannot be intersected or converted to another order.
vanish_status vanish_ideal_from_projective_basis(const vanish_ring *ring,
                                                 const vanish_polys *basis,
                                                 const vanish_options *options,
                                                 vanish_ideal **out);

// Makes an ideal anew from what an earlier one gave, for a host that sends ideals to other processes.
// The basis is in the term order of `options`, and `points` is NULL if the ideal did not know them.
//
// Only the monomials are checked. The caller vouches for the coefficients, and results are wrong if
// those are. For a basis from anywhere else, use `vanish_ideal_from_basis`.
vanish_status vanish_ideal_restore(const vanish_ring *ring,
                                   const vanish_polys *basis,
                                   bool is_projective,
                                   const vanish_points *points,
                                   const vanish_options *options,
                                   vanish_ideal **out);

// Reads `len` bytes of `VANISH_FORMAT_JSON`, and checks the basis in them. The ideal does not know
// its points, so a projective one cannot be intersected or converted to another order.
vanish_status vanish_ideal_read_json(const char *bytes,
                                     size_t len,
                                     const vanish_options *options,
                                     vanish_ideal **out);

// Frees the handle. NULL is accepted.
void vanish_ideal_free(vanish_ideal *ideal);

// =================================================================================================
// 8. Polynomials and their terms
// =================================================================================================

// The sum of the terms `coefficients[i] * monomials[i]`, in the term order of `options`.
vanish_status vanish_poly_new(const vanish_ring *ring,
                              const vanish_numbers *coefficients,
                              const vanish_monomials *monomials,
                              const vanish_options *options,
                              vanish_poly **out);

// As `vanish_poly_new`, for coefficients anywhere in the field.
vanish_status vanish_poly_new_elements(const vanish_ring *ring,
                                       const vanish_elements *coefficients,
                                       const vanish_monomials *monomials,
                                       const vanish_options *options,
                                       vanish_poly **out);

// Reads a polynomial such as "x^2*y - 3/4*y + 1", in the term order of `options`.
vanish_status vanish_poly_parse(const vanish_ring *ring,
                                const char *source,
                                const vanish_options *options,
                                vanish_poly **out);

// The number of terms.
size_t vanish_poly_len(const vanish_poly *poly);

// Roughly the bytes of memory that the polynomial holds, for a host's garbage collector.
size_t vanish_poly_bytes(const vanish_poly *poly);

// The term order in which the terms descend, as `vanish_options_set_order` reads it.
vanish_status vanish_poly_order(const vanish_poly *poly, vanish_string **out);

// The number of variables.
size_t vanish_poly_nvars(const vanish_poly *poly);

// Whether two polynomials have the same ring and the same terms.
bool vanish_poly_equal(const vanish_poly *poly, const vanish_poly *other);

// The ring of the polynomial.
vanish_status vanish_poly_ring(const vanish_poly *poly, vanish_ring **out);

// The polynomial as text, such as "x - 3/4*y + 1/2".
vanish_status vanish_poly_text(const vanish_poly *poly, vanish_string **out);

// The value at a point of `nvars` coordinates, as a list of one number. Not over an extension.
vanish_status vanish_poly_evaluate(const vanish_poly *poly,
                                   const vanish_numbers *point,
                                   const vanish_options *options,
                                   vanish_numbers **out);

// As `vanish_poly_evaluate`, in any field.
vanish_status vanish_poly_evaluate_elements(const vanish_poly *poly,
                                            const vanish_elements *point,
                                            const vanish_options *options,
                                            vanish_elements **out);

// Writes the coefficient of each term, from 1 to p - 1. Only in a prime field below 2^64.
vanish_status vanish_poly_words(const vanish_poly *poly, uint64_t *words, size_t capacity);

// The coefficient of each term. Not over an extension.
vanish_status vanish_poly_coefficients(const vanish_poly *poly, vanish_numbers **out);

// As `vanish_poly_coefficients`, in any field.
vanish_status vanish_poly_coefficients_elements(const vanish_poly *poly, vanish_elements **out);

// The monomial of each term.
vanish_status vanish_poly_monomials(const vanish_poly *poly, vanish_monomials **out);

// Writes the place of each term's monomial in the quotient basis, or `VANISH_NO_POSITION` where
// it lies outside; in a reduced basis, only leading terms do. This is the fastest way to read a
// basis, since its polynomials share the ideal's staircase and no exponent is copied.
vanish_status vanish_poly_positions(const vanish_poly *poly,
                                    const vanish_staircase *staircase,
                                    uint32_t *positions,
                                    size_t capacity);

// Frees the handle. NULL is accepted.
void vanish_poly_free(vanish_poly *poly);

// An iterator that stands before the first term.
vanish_status vanish_poly_terms(const vanish_poly *poly, vanish_terms **out);

// `VANISH_OK` with the next term, or `VANISH_DONE` after the last. The coefficient is "n" or
// "n/d", or over an extension a polynomial in the generator such as "a + 1". There are `nvars`
// exponents. Both are valid until the next call on `terms`.
vanish_status vanish_terms_next(vanish_terms *terms,
                                const char **coefficient,
                                const uint32_t **exponents);

// As `vanish_terms_next`, with the coefficient as a word. Only in a prime field below 2^64.
vanish_status vanish_terms_next_word(vanish_terms *terms,
                                     uint64_t *coefficient,
                                     const uint32_t **exponents);

// As `vanish_terms_next`, with the coefficient in the packed form of `vanish_elements`. Only if
// `vanish_ring_field_fits_word`.
vanish_status vanish_terms_next_packed(vanish_terms *terms,
                                       uint64_t *coefficient,
                                       const uint32_t **exponents);

// As `vanish_terms_next`, with the coefficient in the limb form of `vanish_numbers`: two sizes,
// and the limbs of the numerator and the denominator. Not over an extension.
vanish_status vanish_terms_next_limbs(vanish_terms *terms,
                                      const int64_t **sizes,
                                      const uint64_t **limbs,
                                      const uint32_t **exponents);

// As `vanish_terms_next_limbs`, in any field. The limb form holds `vanish_ring_field_degree`
// numbers: the coefficients of 1, a, a^2, ... in the term's element.
vanish_status vanish_terms_next_coefficients(vanish_terms *terms,
                                             const int64_t **sizes,
                                             const uint64_t **limbs,
                                             const uint32_t **exponents);

// Frees the handle. NULL is accepted.
void vanish_terms_free(vanish_terms *terms);

// The list of `count` polynomials. The caller still owns them.
vanish_status vanish_polys_new(const vanish_poly *const *items, size_t count, vanish_polys **out);

// Reads polynomials as Singular, Macaulay2, Sage or this library print a basis, in the term
// order of `options`.
vanish_status vanish_polys_parse(const vanish_ring *ring,
                                 const char *source,
                                 const vanish_options *options,
                                 vanish_polys **out);

// The number of polynomials.
size_t vanish_polys_len(const vanish_polys *polys);

// One polynomial. Its terms are shared, not copied.
vanish_status vanish_polys_get(const vanish_polys *polys, size_t index, vanish_poly **out);

// Frees the handle. NULL is accepted.
void vanish_polys_free(vanish_polys *polys);

// The value of each polynomial at each point, which is far faster than one call for each. `points` has
// `nvars` coordinates for one point after the other, and points may repeat. The result has the values at
// one point after the other.
vanish_status vanish_polys_evaluate(const vanish_polys *polys,
                                    const vanish_ring *ring,
                                    const vanish_elements *points,
                                    const vanish_options *options,
                                    vanish_elements **out);

// =================================================================================================
// 9. Staircases and lower sets
// =================================================================================================

// The number of monomials.
size_t vanish_staircase_len(const vanish_staircase *staircase);

// The number of variables.
size_t vanish_staircase_nvars(const vanish_staircase *staircase);

// The quotient basis, ascending in the term order.
vanish_status vanish_staircase_monomials(const vanish_staircase *staircase, vanish_monomials **out);

// The corners, ascending: the leading monomials of the reduced basis.
vanish_status vanish_staircase_corners(const vanish_staircase *staircase, vanish_monomials **out);

// The staircase as a lower set.
vanish_status vanish_staircase_lower_set(const vanish_staircase *staircase, vanish_lower_set **out);

// The term order, as `vanish_options_set_order` reads it.
vanish_status vanish_staircase_order(const vanish_staircase *staircase, vanish_string **out);

// The place in the quotient basis of the monomial with these `nvars` exponents, or
// `VANISH_NO_POSITION`.
vanish_status vanish_staircase_position(const vanish_staircase *staircase,
                                        const uint32_t *exponents,
                                        uint32_t *out);

// For d = 0, 1, ... up to the greatest degree, how many monomials have degree at most d.
vanish_status vanish_staircase_hilbert_function(const vanish_staircase *staircase,
                                                vanish_numbers **out);

// Draws the staircase with its corners.
vanish_status vanish_staircase_draw(const vanish_staircase *staircase,
                                    vanish_picture picture,
                                    vanish_string **out);

// Frees the handle. NULL is accepted.
void vanish_staircase_free(vanish_staircase *staircase);

// The set of `count` rows of `nvars` orders. If it is not closed downward, the error names an
// order that is missing.
vanish_status vanish_lower_set_new(size_t nvars,
                                   const uint32_t *orders,
                                   size_t count,
                                   vanish_lower_set **out);

// The smallest lower set that holds `count` rows of `nvars` orders.
vanish_status vanish_lower_set_closure(size_t nvars,
                                       const uint32_t *generators,
                                       size_t count,
                                       vanish_lower_set **out);

// All orders of total degree below `multiplicity`.
vanish_status vanish_lower_set_fat(size_t nvars, uint32_t multiplicity, vanish_lower_set **out);

// The number of orders.
size_t vanish_lower_set_len(const vanish_lower_set *set);

// The number of variables.
size_t vanish_lower_set_nvars(const vanish_lower_set *set);

// Whether the set holds the order with these `nvars` entries.
vanish_status vanish_lower_set_contains(const vanish_lower_set *set,
                                        const uint32_t *order,
                                        bool *out);

// The orders, ascending in lex.
vanish_status vanish_lower_set_orders(const vanish_lower_set *set, vanish_monomials **out);

// The corners: the minimal orders outside the set, ascending in lex.
vanish_status vanish_lower_set_corners(const vanish_lower_set *set, vanish_monomials **out);

// The addition of lower sets, which stacks them along the last variable.
vanish_status vanish_lower_set_sum(const vanish_lower_set *set,
                                   const vanish_lower_set *other,
                                   vanish_lower_set **out);

// The union of two lower sets.
vanish_status vanish_lower_set_union(const vanish_lower_set *set,
                                     const vanish_lower_set *other,
                                     vanish_lower_set **out);

// Frees the handle. NULL is accepted.
void vanish_lower_set_free(vanish_lower_set *set);

// =================================================================================================
// 10. Interpolation
// =================================================================================================

// Room for `vectors` values at each condition that the affine points have now.
vanish_status vanish_values_new(const vanish_points *points,
                                size_t vectors,
                                vanish_value_kind kind,
                                vanish_values **out);

// An independent copy.
vanish_status vanish_values_clone(const vanish_values *values, vanish_values **out);

// The number of variables.
size_t vanish_values_nvars(const vanish_values *values);

// Sets the values at a point for the order with these `nvars` entries (NULL for order 0). `data`
// has one number for each vector. A different second value for a condition is an error.
vanish_status vanish_values_set(vanish_values *values,
                                const vanish_numbers *point,
                                const uint32_t *order,
                                const vanish_numbers *data);

// As `vanish_values_set`, for coordinates and values anywhere in the field.
vanish_status vanish_values_set_elements(vanish_values *values,
                                         const vanish_elements *point,
                                         const uint32_t *order,
                                         const vanish_elements *data);

// Sets the values of the `count` conditions from index `first` on, all or none. `data` has
// `count` rows, with one number for each vector. If `vanish_points_has_operators`, they are the
// operators' own values whatever the kind, and so Taylor coefficients for orders with gaps.
vanish_status vanish_values_set_conditions(vanish_values *values,
                                           size_t first,
                                           size_t count,
                                           const vanish_numbers *data);

// As `vanish_values_set_conditions`, for values anywhere in the field.
vanish_status vanish_values_set_conditions_elements(vanish_values *values,
                                                    size_t first,
                                                    size_t count,
                                                    const vanish_elements *data);

// For each vector, the polynomial on the quotient basis that takes its values. All vectors share
// one set-up. A condition without a value is an error.
vanish_status vanish_values_interpolate(const vanish_values *values,
                                        const vanish_options *options,
                                        vanish_polys **out);

// Frees the handle. NULL is accepted.
void vanish_values_free(vanish_values *values);

// =================================================================================================
// 11. Computing in an ideal
// =================================================================================================

// The intersection of two ideals of one ring, both affine or both projective. Projective ideals
// must know their points (`vanish_ideal_has_points`), or the call is `VANISH_ERROR_INVALID`.
vanish_status vanish_ideal_intersect(const vanish_ideal *ideal,
                                     const vanish_ideal *other,
                                     const vanish_options *options,
                                     vanish_ideal **out);

// The same ideal with its reduced basis in another term order: `order`, as
// `vanish_options_set_order` reads it, or with NULL the one that is set in `options`. A projective
// ideal must know its points (`vanish_ideal_has_points`), or any order but its own is
// `VANISH_ERROR_INVALID`.
vanish_status vanish_ideal_convert(const vanish_ideal *ideal,
                                   const char *order,
                                   const vanish_options *options,
                                   vanish_ideal **out);

// As `vanish_points_partial_basis`, in the term order of `options` or, if none is set, in the
// ideal's. In another order only that part is converted, and a projective ideal must know its points.
vanish_status vanish_ideal_partial_basis(const vanish_ideal *ideal,
                                         int64_t max_degree,
                                         int64_t first,
                                         const vanish_options *options,
                                         vanish_polys **out);

// The remainder of a polynomial of the ideal's ring on division by the basis.
vanish_status vanish_ideal_normal_form(const vanish_ideal *ideal,
                                       const vanish_poly *poly,
                                       const vanish_options *options,
                                       vanish_poly **out);

// The normal forms of many polynomials, with one set-up.
vanish_status vanish_ideal_normal_forms(const vanish_ideal *ideal,
                                        const vanish_polys *polys,
                                        const vanish_options *options,
                                        vanish_polys **out);

// Whether a polynomial lies in the ideal.
vanish_status vanish_ideal_contains(const vanish_ideal *ideal,
                                    const vanish_poly *poly,
                                    const vanish_options *options,
                                    bool *out);

// For each polynomial, writes to `members` whether it lies in the ideal. All share one set-up.
vanish_status vanish_ideal_memberships(const vanish_ideal *ideal,
                                       const vanish_polys *polys,
                                       const vanish_options *options,
                                       bool *members,
                                       size_t capacity);

// The columns of the matrix of multiplication by a variable in the quotient algebra of an affine
// ideal. Column j is the normal form of the variable times monomial j of the quotient basis;
// `vanish_poly_positions` gives the row of each of its terms, in any field.
vanish_status vanish_ideal_multiplication_matrix(const vanish_ideal *ideal,
                                                 size_t variable,
                                                 const vanish_options *options,
                                                 vanish_polys **out);

// The monic generator of the ideal's polynomials in the least variable alone. Lex only.
vanish_status vanish_ideal_eliminant(const vanish_ideal *ideal, vanish_poly **out);

// The leading coefficient of a polynomial of the basis, taken as a polynomial in the other
// variables with coefficients in the least one. Lex only.
vanish_status vanish_ideal_leading_coefficient(const vanish_ideal *ideal,
                                               size_t index,
                                               vanish_poly **out);

// That leading coefficient in factors: its distinct roots, and the multiplicity of each. Index 0
// factors the eliminant. Lex only, and the ideal must know its points. Not over an extension.
vanish_status vanish_ideal_leading_coefficient_roots(const vanish_ideal *ideal,
                                                     size_t index,
                                                     const vanish_options *options,
                                                     vanish_numbers **roots,
                                                     vanish_numbers **multiplicities);

// As `vanish_ideal_leading_coefficient_roots`, in any field.
vanish_status vanish_ideal_leading_coefficient_roots_elements(const vanish_ideal *ideal,
                                                              size_t index,
                                                              const vanish_options *options,
                                                              vanish_elements **roots,
                                                              vanish_numbers **multiplicities);

// =================================================================================================
// 12. Operators and spaces
// =================================================================================================

// Affine points with any linear conditions. `coordinates` has `nvars` elements for each operator, and
// a point may come many times. An operator is a polynomial over the same field in as many variables, of
// any names. Its monomials are derivatives or Taylor coefficients, as `kind` says, so 1 is the value.
//
// The conditions keep their order, and may be dependent. `vanish_values_set_conditions` gives the values
// of the operators themselves. No point can be added to the set. Its lower sets are the least ones that
// hold all orders of its operators.
vanish_status vanish_points_from_operators(const vanish_ring *ring,
                                           const vanish_elements *coordinates,
                                           const vanish_polys *operators,
                                           vanish_value_kind kind,
                                           const vanish_options *options,
                                           vanish_points **out);

// Whether the conditions are operators, or orders with gaps, and so are not just the lower sets.
// `vanish_points_conditions` then lists the greatest order of each.
bool vanish_points_has_operators(const vanish_points *points);

// Whether the operators at each point span a closed space, so that the conditions are an ideal. Every
// call that computes in an ideal is `VANISH_ERROR_INVALID` otherwise.
bool vanish_points_is_closed(const vanish_points *points);

// The operator of each condition, with monomials of this kind. Its variables have a `d` in front of
// their names. An order is a Taylor coefficient.
vanish_status vanish_points_operators(const vanish_points *points,
                                      vanish_value_kind kind,
                                      const vanish_options *options,
                                      vanish_polys **out);

// The value of each polynomial under each condition, for one condition after the other. That of an
// order is the Taylor coefficient.
vanish_status vanish_points_apply(const vanish_points *points,
                                  const vanish_polys *polys,
                                  const vanish_options *options,
                                  vanish_elements **out);

// The polynomials of the space of `options` that meet all conditions: monic, in reduced echelon form,
// by ascending leading monomial.
vanish_status vanish_points_relations(const vanish_points *points,
                                      const vanish_options *options,
                                      vanish_polys **out);

// The rank of the conditions on the space of `options`, or without one on all polynomials.
vanish_status vanish_points_rank(const vanish_points *points,
                                 const vanish_options *options,
                                 size_t *out);

// The least monomial basis: each monomial, ascending, that is independent of those before it on the
// conditions. In a space, the leading monomials of its least independent polynomials. Interpolants and
// separators lie in the span of those.
vanish_status vanish_points_monomial_basis(const vanish_points *points,
                                           const vanish_options *options,
                                           vanish_monomials **out);

// Confines interpolants, separators, relations, ranks and monomial bases to a space of polynomials of
// `ring`: "1,x,x^2-y^2", "degree:3", "degree:400:1,63", "forms:3", "box:1,1,2" or "degree:3&box:1",
// or "multidegree:1,2" under the grading that is set now. With `source` NULL, and then any `ring`,
// it is all polynomials again.
vanish_status vanish_options_set_space(vanish_options *options,
                                       const vanish_ring *ring,
                                       const char *source);

// As `vanish_options_set_space`, for the span of these polynomials.
vanish_status vanish_options_set_space_polys(vanish_options *options,
                                             const vanish_ring *ring,
                                             const vanish_polys *polys);

// The polynomials of the space as they were listed, or its monomials ascending in the term order.
// Their values at some points are the generator matrix of a code.
vanish_status vanish_options_space(const vanish_options *options, vanish_polys **out);

// =================================================================================================
// 13. Minimal generators, Betti tables and gradings
// =================================================================================================

// Minimal generators of the ideal of projective points, by ascending leading monomial: the polynomials
// of the reduced basis that those of lower degree and the earlier ones of their own do not generate.
// They obey `vanish_options_set_max_degree` and `vanish_options_set_grading`.
vanish_status vanish_points_generators(const vanish_points *points,
                                       const vanish_options *options,
                                       vanish_polys **out);

// The Betti table of the quotient by the ideal of projective points, in at most 64 variables. The
// term order does not matter.
vanish_status vanish_points_betti(const vanish_points *points,
                                  const vanish_options *options,
                                  vanish_betti **out);

// How many Betti numbers are not zero.
size_t vanish_betti_len(const vanish_betti *betti);

// Writes i, j and b(i, j) for each of them, in ascending order. That is three words for each.
vanish_status vanish_betti_entries(const vanish_betti *betti, uint64_t *entries, size_t capacity);

// The regularity of the quotient ring: the greatest j - i, or 0 if there are no points.
uint64_t vanish_betti_regularity(const vanish_betti *betti);

// The table as Macaulay2 lays it out, with b(i, j) in column i and row j - i.
vanish_status vanish_betti_text(const vanish_betti *betti, vanish_string **out);

// Frees a table.
void vanish_betti_free(vanish_betti *betti);

// Sets a grading by `count` rows of `nvars` weights. The total degree is always part of it. Partial
// bases and generators of projective points are then those of the ideal that the homogeneous
// polynomials among the vanishing ones generate, and need a bound on the degree. A space
// "multidegree:1,2" that is set later refers to it. With `count` 0 there is no grading again.
vanish_status vanish_options_set_grading(vanish_options *options,
                                         const int64_t *weights,
                                         size_t count,
                                         size_t nvars);

// As `vanish_options_set_grading`, from text such as "1,1,0,0;0,0,1,1" or a table of the rows.
vanish_status vanish_options_set_grading_text(vanish_options *options,
                                              const vanish_ring *ring,
                                              const char *source);

// =================================================================================================
// 14. Reading point tables
// =================================================================================================

// Reads the `len` bytes of a file. Messages call it `name`, which may be NULL. The characteristic
// is as for `vanish_points_new`, and `flags` is 0 or a sum of `VANISH_TABLE_*` constants.
vanish_status vanish_table_read(const char *bytes,
                                size_t len,
                                const char *name,
                                const char *characteristic,
                                uint32_t flags,
                                const vanish_options *options,
                                vanish_table **out);

// As `vanish_table_read`, over the field of `ring`. The ring's variables do not matter: the table
// has its own.
vanish_status vanish_table_read_over(const char *bytes,
                                     size_t len,
                                     const char *name,
                                     const vanish_ring *ring,
                                     uint32_t flags,
                                     const vanish_options *options,
                                     vanish_table **out);

// As `vanish_table_read_over`, with a choice of columns. `columns` lists the coordinates, greatest
// first, and `value_columns` the data to interpolate. Each is names, numbers from 1 or ranges, as in
// "N,P,K" or "3-5", or NULL to go by the header. Unless `multiplicity` is 0, every point is a fat
// point of that multiplicity.
vanish_status vanish_table_read_columns(const char *bytes,
                                        size_t len,
                                        const char *name,
                                        const vanish_ring *ring,
                                        uint32_t flags,
                                        const char *columns,
                                        const char *value_columns,
                                        uint32_t multiplicity,
                                        const vanish_options *options,
                                        vanish_table **out);

// What the reader assumed, such as a title that it skipped: one note on each line, often none.
vanish_status vanish_table_notes(const vanish_table *table, vanish_string **out);

// The points of the table.
vanish_status vanish_table_points(const vanish_table *table, vanish_points **out);

// Whether the rows of the table are operators, and not points or orders.
bool vanish_table_has_operator_column(const vanish_table *table);

// The Hermite data in the table's value columns. `kind` does not matter after `VANISH_TABLE_TAYLOR`,
// nor for a column `operator`: its values are those of the operators as they were read.
vanish_status vanish_table_values(const vanish_table *table,
                                  vanish_value_kind kind,
                                  vanish_values **out);

// Frees the handle. NULL is accepted.
void vanish_table_free(vanish_table *table);

// =================================================================================================
// 15. Writing text, JSON and scripts
// =================================================================================================

// The whole basis as text.
vanish_status vanish_ideal_text(const vanish_ideal *ideal,
                                vanish_format format,
                                vanish_string **out);

// Passes the same text to `write` piece by piece, without holding it all in memory.
vanish_status vanish_ideal_write(const vanish_ideal *ideal,
                                 vanish_format format,
                                 vanish_write_fn write,
                                 void *user);

// Writes the quotient basis of an affine ideal, and the matrices of multiplication by the `count`
// variables with these indices.
vanish_status vanish_ideal_write_matrices(const vanish_ideal *ideal,
                                          const size_t *variables,
                                          size_t count,
                                          vanish_format format,
                                          const vanish_options *options,
                                          vanish_write_fn write,
                                          void *user);

// Writes polynomials of `ring`. JSON and scripts declare it with the term order of `options`.
vanish_status vanish_polys_write(const vanish_polys *polys,
                                 const vanish_ring *ring,
                                 vanish_format format,
                                 const vanish_options *options,
                                 vanish_write_fn write,
                                 void *user);

// Writes the quotient basis and the corners.
vanish_status vanish_staircase_write(const vanish_staircase *staircase,
                                     vanish_format format,
                                     vanish_write_fn write,
                                     void *user);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* VANISH_H */
