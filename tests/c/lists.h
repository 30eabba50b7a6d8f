// Lists of polynomials against their texts. Include harness.h first.

static bool has_at(const vanish_polys *polys, size_t index, const char *text) {
  vanish_poly *poly;
  vanish_string *string;
  OK(vanish_polys_get(polys, index, &poly));
  OK(vanish_poly_text(poly, &string));
  vanish_poly_free(poly);
  return reads(string, text);
}

// Frees the list.
#define LISTS(polys, ...) CHECK(lists(polys, TEXTS(__VA_ARGS__, NULL)))
static bool lists(vanish_polys *polys, const char **texts) {
  size_t count = 0;
  while (texts[count] && has_at(polys, count, texts[count])) count++;
  bool same = !texts[count] && count == vanish_polys_len(polys);
  vanish_polys_free(polys);
  return same;
}
