// Every capability, through vanish.hpp.

#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <sstream>
#include <vanish.hpp>

using namespace vanish;

#define CHECK(...) check((__VA_ARGS__), __LINE__, #__VA_ARGS__)
#define THROWS(status, ...) CHECK(status_of([&] { __VA_ARGS__; }) == VANISH_ERROR_##status)

namespace {

using Rows = std::vector<Exponents>;

void check(bool condition, int line, const char *what) {
  if (condition) return;
  std::cerr << "wrapper.cpp:" << line << ": " << what << '\n';
  std::exit(1);
}

template <class Body>
vanish_status status_of(Body body) try {
  return body(), VANISH_OK;
} catch (const Error &error) {
  return *error.what() ? error.status() : VANISH_OK;
}

Rows rows(const Monomials &monomials) { return {monomials.begin(), monomials.end()}; }
bool holds(const std::string &text, const char *part) { return text.find(part) != text.npos; }
Ring plane() { return Ring::with_variables({"x", "y"}); }
Polynomial poly(const std::string &text) { return Polynomial::parse(plane(), text); }

PointSet paper() {
  PointSet points(plane());
  points.add_fat({1, 1}, 2);
  points.add({2, 1}, LowerSet::closure(2, {{1, 1}}));
  points.add({0, 2}, {{0, 0}, {1, 0}});
  return points;
}

void numbers_and_rings() {
  static_assert(!std::is_constructible_v<Number, double>, "a float is not exact");
  CHECK(Number("0.5") == Number::from_limbs(false, {3}, {6}) && Number("-0") == 0 && Number().is_zero());
  CHECK(Number(INT64_MIN).str() == "-9223372036854775808" && Number(UINT64_MAX).is_integer());
  const Number big = "-18446744073709551616/3";
  CHECK(big.is_negative() && big.numerator() == Words{0, 1} && big.denominator() == Words{3});
  THROWS(INVALID, Number("1/0"));
  THROWS(INVALID, Number(std::string("1\0" "2", 3)));
  const Ring ring(2, "7");
  CHECK(ring.word_prime() == 7 && ring.characteristic() == "7" && ring.variable(1) == "x2");
  CHECK(ring.reduce({"1/2", -1}) == Numbers{4, 6} && ring != plane() && plane() == plane());
  THROWS(RANGE, ring.variable(2));
  CHECK(version() == vanish_version() && is_available(Kernel::Portable));
}

void lower_sets_and_monomials() {
  const LowerSet along_x = {{0, 0}, {1, 0}}, fat = LowerSet::fat(2, 2);
  CHECK(rows((along_x + fat).orders()) == Rows{{0, 0}, {0, 1}, {0, 2}, {1, 0}, {1, 1}});
  CHECK((along_x | fat).size() == 3 && fat.contains({0, 1}) && !fat.contains({1, 1}));
  CHECK(rows(fat.corners()) == Rows{{0, 2}, {1, 1}, {2, 0}});
  THROWS(INVALID, LowerSet(2, {{1, 0}}));
  THROWS(INVALID, LowerSet(2, {{0, 0}, {1}}));
  THROWS(INVALID, fat.contains({0}));
  const Monomials monomials = Monomials::from_powers(2, {{{0, 1}}, {{1, 2}}});
  CHECK(rows(monomials) == Rows{{1, 0}, {0, 2}} && monomials.powers(1) == Monomials::Powers{{1, 2}});
  CHECK(monomials.compare(0, 1) == 1 && monomials.compare(0, 1, Options().order("deglex")) == -1);
  THROWS(RANGE, monomials.powers(2));
}

void point_sets() {
  const PointSet points = paper();
  PointSet copy = points;
  copy.add({"1/2", 5});
  copy.add_int64({-1, -1});
  copy.add_uint64({7, 7}, {2});
  copy.add_numbers({8, "0.25", 9, 9});
  copy.add_lower_sets({8, "1/4"}, {LowerSet::fat(2, 2)});
  copy.rename({"u", "v"});
  CHECK(points.size() == 3 && points.condition_count() == 9 && points.ring() == plane());
  CHECK(copy.size() == 8 && copy.condition_count() == 18 && copy.ring().variable(0) == "u");
  CHECK(copy.position({"0.5", 5}) == 3u && !points.position({"0.5", 5}) && copy.lower_set(6).size() == 3);
  CHECK(std::vector<Numbers>(points.begin(), points.end()) == std::vector<Numbers>{{1, 1}, {2, 1}, {0, 2}});
  const auto [owners, orders] = points.conditions();
  CHECK(owners == Exponents{0, 0, 0, 1, 1, 1, 1, 2, 2} && orders[6] == Exponents{1, 1});
  THROWS(INVALID, copy.add({1, 2, 3}));
  THROWS(INVALID, copy.add_int64({1, 2, 3}));
  THROWS(INVALID, copy.add_int64({1, 2}, {1, 1}));
  THROWS(INVALID, copy.rename({"u"}));
  const PointSet moved = std::move(copy);
  THROWS(NULL, copy.ideal());
  copy = moved;
  CHECK(copy.ideal().degree() == 18);
}

void ideals_and_terms() {
  const Ideal ideal = paper().ideal();
  CHECK(ideal.size() == 4 && ideal.order() == "lex" && ideal.points()->size() == 3);
  CHECK(ideal.basis() == Polynomials(ideal.begin(), ideal.end()));
  CHECK(ideal[1] == poly("x^2*(y - 1)^2") && ideal[1] != ideal[0] && ideal[1].ring() == ideal.ring());
  Numbers coefficients;
  Rows exponents;
  for (const auto &[coefficient, monomial] : ideal[1]) {
    coefficients.push_back(coefficient);
    exponents.push_back(monomial);
  }
  CHECK(coefficients == Numbers{1, -2, 1} && exponents == Rows{{2, 2}, {2, 1}, {2, 0}});
  CHECK(coefficients == ideal[1].coefficients() && exponents == rows(ideal[1].monomials()));
  CHECK(Polynomial(plane(), coefficients, Monomials(2, exponents)) == ideal[1]);
  const Polynomial zero = poly("x - x");
  CHECK(zero.is_zero() && zero.begin() == zero.end());
  CHECK(Polynomial::parse(Ring(1, "7"), "x1/2 - 1").words() == Words{4, 6});
  THROWS(RANGE, ideal[4]);

  const Staircase staircase = ideal.staircase();
  CHECK(staircase.size() == 9 && staircase.order() == "lex" && staircase.lower_set().contains({3, 0}));
  CHECK(rows(staircase.corners()) == Rows{{0, 3}, {2, 2}, {3, 1}, {4, 0}});
  CHECK(rows(staircase.corners()) == rows(ideal.leading_monomials()));
  CHECK(rows(staircase.monomials()) == rows(paper().staircase().monomials()));
  CHECK(staircase.position({2, 1}) == 7u && !staircase.position({2, 2}));
  CHECK(ideal[1].positions(staircase) == Exponents{VANISH_NO_POSITION, 7, 6});
  CHECK(staircase.hilbert_function() == Words{1, 3, 6, 9});

  CHECK(ideal.eliminant() == ideal[0] && ideal.leading_coefficient(2) == poly("y - 1"));
  const auto roots = ideal.leading_coefficient_roots(0);
  const decltype(roots) expected = {{1, 2}, {2, 1}};
  CHECK(std::is_permutation(roots.begin(), roots.end(), expected.begin(), expected.end()));
}

void quotient_algebra() {
  const Ideal root = Ideal::from_basis(plane(), parse_polynomials(plane(), "x - y, 2*y^2 - 4"));
  CHECK(!root.points() && root.contains(poly("x*y - 2")) && !root.contains(poly("x")));
  CHECK(root.normal_form(poly("x^3")) == poly("2*y"));
  CHECK(root.normal_forms({poly("x"), poly("x^2")}) == Polynomials{poly("y"), poly("2")});
  const MultiplicationMatrix matrix = root.multiplication_matrix(0);
  CHECK(matrix.size() == 2 && matrix.column(0) == Numbers{0, 1} && matrix.column(1) == Numbers{2, 0});
  const Ideal both = root.intersect(paper().ideal());
  CHECK(both.degree() == 11);
  for (const Polynomial &f : both) CHECK(root.contains(f) && f.evaluate({2, 1}) == 0);
  THROWS(NOT_ZERO_DIMENSIONAL, Ideal::from_basis(plane(), {poly("x")}));
}

void partial_results() {
  const PointSet points = paper();
  const Ideal ideal = points.ideal();
  const Options graded = Options().order("deglex");
  const Polynomials cubic = {poly("(y - 1)^2*(y - 2)")};
  CHECK(points.partial_basis({}) == ideal.basis());
  CHECK(points.partial_basis(BasisPart().first(2)) == Polynomials{ideal[0], ideal[1]});
  CHECK(points.partial_basis(BasisPart().max_degree(3), graded) == cubic);
  CHECK(ideal.partial_basis(BasisPart().max_degree(3).first(2), graded) == cubic);
  CHECK(ideal.partial_basis(BasisPart().first(0)).empty());
  THROWS(INVALID, points.partial_basis(BasisPart().max_degree(3)));
  THROWS(INVALID, ideal.partial_basis(BasisPart().first(-1)));

  CHECK(points.hilbert_function() == Words{1, 3, 6, 9});
  const Polynomials polys = {poly("y^3"), poly("x^2*(y - 1)^2")};
  CHECK(points.normal_forms(polys) == Polynomials{poly("4*y^2 - 5*y + 2"), poly("0")});
  CHECK(points.memberships(polys) == std::vector<bool>{false, true});
  CHECK(ideal.memberships(polys) == std::vector<bool>{false, true} && points.memberships({}).empty());
}

void interpolation() {
  const PointSet points = paper();
  Values values(points, 2);
  values.set({0, 2}, {1, 0}, {0, 1});
  const Values unfinished = values;
  values.set_conditions(0, 8, {5, 0, 0, 0, 0, 0, 5, 0, 0, 0, 0, 0, 0, 0, 5, 0});
  CHECK(values.interpolate() == Polynomials{poly("5"), points.separator(8)});
  CHECK(points.separators()[7].evaluate({0, 2}) == 1 && points.separators()[7].evaluate({1, 1}) == 0);
  THROWS(INVALID, unfinished.interpolate());
  THROWS(INVALID, values.set({0, 2}, {1, 0}, {0, 2}));
  THROWS(INVALID, values.set({0, 2}, {1}, {0, 1}));

  const Table table = Table::read("x,dx,value\n0,0,0\n0,1,0\n0,2,6\n");
  CHECK(table.values().interpolate()[0].str() == "3*x^2");
  const Ring field = table.points().ring();
  const Table chosen = Table::read_columns("site,t,f\na,0,1\nb,1,4\n", field, "t", "f");
  CHECK(chosen.values().interpolate()[0].str() == "3*t + 1");
  CHECK(Table::read_columns("1,2,3\n", field, "", "", 2, VANISH_TABLE_TRANSPOSE).points().condition_count() == 6);
  CHECK(table.values(ValueKind::Taylor).interpolate()[0].str() == "6*x^2");
}

void operators() {
  const Polynomials written = parse_polynomials(Ring::with_variables({"dx", "dy"}), "1, dx, dx^2 + 2*dy");
  const Elements origins = Elements::from_text(plane(), {"0", "0", "0", "0", "0", "0"});
  const PointSet points = PointSet::from_operators(plane(), origins, written);
  CHECK(points.has_operators() && points.is_closed() && !paper().has_operators());
  CHECK(points.operators() == written && points.ideal().str() == "y^2\nx*y\nx^2 - y\n");
  CHECK(points.apply({poly("x^2 + y + 3")}).coefficients() == Numbers{3, 0, 4});
  const Polynomials taylor = points.operators(ValueKind::Taylor);
  CHECK(taylor[2].str() == "2*dx^2 + 2*dy");
  CHECK(PointSet::from_operators(plane(), origins, taylor, ValueKind::Taylor).operators() == written);
  PointSet copy = points;
  copy.rename({"u", "v"});
  CHECK(copy.operators()[2].str() == "du^2 + 2*dv" && !points.ideal().points());
  THROWS(INVALID, copy.add({1, 1}));
  THROWS(INVALID, PointSet::from_operators(plane(), origins, {written[0]}));

  const char *gaps = "x,dx,value\n0,0,0\n1,1,1\n2,0,0\n";
  THROWS(INVALID, Table::read(gaps));
  const Table table = Table::read(gaps, "0", VANISH_TABLE_GAPS);
  std::string notes;
  const Options strict = Options().strict().notes([&](const std::string &note) { notes += note; });
  CHECK(table.values().interpolate(strict)[0].str() == "-x^3 + 4*x" && holds(notes, "no lower set"));
  CHECK(!table.points().is_closed() && rows(table.points().monomial_basis()) == Rows{{0}, {1}, {3}});
  THROWS(INVALID, table.points().ideal());
  const Table slopes = Table::read_columns("x,f,f'\n0,0,0\n1,1,3\n", plane(), "", "f", 0, VANISH_TABLE_DERIVATIVES);
  CHECK(slopes.values().interpolate()[0].str() == "x^3");
  CHECK(Table::read("x,operator\n0,dx^2\n", "0", VANISH_TABLE_TAYLOR).points().operators()[0].str() == "1/2*dx^2");
}

void spaces() {
  const PointSet points = Table::read("x,y\n0,0\n1,0\n0,1\n1/3,1/3\n").points();
  const Polynomials bubble = parse_polynomials(plane(), "1, x, y, x*y*(1 - x - y)");
  Options options = Options().space_polys(plane(), bubble);
  CHECK(options.space() == bubble && points.rank(options) == 4 && points.relations(options).empty());
  CHECK(points.separators(options)[3] == poly("27*x*y*(1 - x - y)"));
  options.space(plane(), "degree:1");
  CHECK(options.space() == Polynomials{poly("1"), poly("y"), poly("x")} && points.rank(options) == 3);
  CHECK(points.relations(Options().space(plane(), "x^2, y^2, x, y")) == Polynomials{poly("x^2 - x - y^2 + y")});
  THROWS(INVALID, points.separators(options));
  THROWS(INVALID, options.space(plane(), "degree:x"));
  CHECK(points.rank(options.space(nullptr)) == 4);
  THROWS(INVALID, options.space());
  THROWS(INVALID, points.relations({}));
}

void orders_and_projective_points() {
  const PointSet points = paper();
  const std::string graded = points.ideal(Options().order("deglex")).str();
  CHECK(graded != points.ideal().str() && graded == points.ideal().convert("deglex").str());
  CHECK(graded == points.ideal(Options().order_weights({1, 1})).str());
  CHECK(graded == points.ideal().convert(Options().order_matrix({{1, 1}, {1, 0}})).str());
  CHECK(points.ideal(Options().priority({1, 0})).order() == "lex@2,1");
  const Options tuned = Options().engine(Engine::Reference).kernel(Kernel::Portable).threads(1);
  CHECK(points.ideal(tuned).str() == points.ideal().str());

  PointSet line = PointSet::projective(plane());
  line.add_int64({1, 0, 0, 1, 0, 5});
  const Ideal ideal = line.ideal();
  CHECK(line.is_projective() && ideal.is_projective() && ideal.str() == "x*y\n");
  CHECK(ideal.hilbert_function() == Words{1, 2} && line.separators().size() == 2);
  const Ideal without_points = Ideal::from_projective_basis(plane(), ideal.basis());
  CHECK(without_points.order() == "degrevlex" && without_points.convert("degrevlex").str() == "x*y\n");
  CHECK(ideal.intersect(ideal).convert("lex").str() == "x*y\n");
  THROWS(INVALID, without_points.convert("lex"));
  THROWS(INVALID, ideal.intersect(without_points));
  THROWS(INVALID, Ideal::read_json(ideal.str(Format::Json)).intersect(ideal));
  THROWS(INVALID, ideal.staircase());
  THROWS(INVALID, line.add({0, 0}));
}

void generators_and_betti_tables() {
  using Entries = std::vector<BettiTable::Entry>;
  const Ring ring = Ring::with_variables({"x", "y", "z"}, "2");
  PointSet frame = PointSet::projective(ring);
  frame.add_int64({1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 1});
  const Polynomials generators = frame.generators();
  CHECK(generators.size() == 2 && generators[0].str() == "x*z + y*z" && generators[1].str() == "x*y + y*z");
  CHECK(frame.generators(Options().max_degree(1)).empty());
  const BettiTable table = frame.betti();
  CHECK(table.entries() == Entries{{0, 0, 1}, {1, 2, 2}, {2, 4, 1}} && table.regularity() == 2);
  std::ostringstream printed;
  printed << table;
  CHECK(printed.str() == table.str() && holds(table.str(), "total: 1 2 1\n"));

  PointSet fat = PointSet::projective(ring);
  CHECK(fat.betti().entries().empty());
  fat.add_fat({0, 0, 1}, 2);
  CHECK(fat.betti().entries() == Entries{{0, 0, 1}, {1, 2, 3}, {2, 3, 2}});
  THROWS(INVALID, paper().generators());
  THROWS(INVALID, paper().betti());
}

void gradings() {
  const Ring ring = Ring::with_variables({"a", "b", "c", "d"});
  PointSet points = PointSet::projective(ring);
  points.add_int64({1, 0, 1, 0, 0, 1, 0, 1, 1, 1, 1, 2});
  Options options = Options().grading({{1, 1, 0, 0}, {0, 0, 1, 1}});
  const Polynomials part = points.partial_basis(BasisPart().max_degree(2), options);
  CHECK(part.size() == 1 && part[0].str() == "b*c - 1/2*a*d");
  CHECK(points.generators(Options().grading(ring, "1,1,0,0;0,0,1,1").max_degree(2)) == part);
  CHECK(points.relations(options.space(ring, "multidegree:1,1")) == part);
  THROWS(INVALID, points.generators(options));
  THROWS(INVALID, options.grading({{1, 1, 0, 0}, {1}}));
  THROWS(INVALID, options.grading(ring, "1.5,1,0,0"));
  CHECK(points.generators(options.grading({})) == points.generators());
}

void formats() {
  const Ideal ideal = paper().ideal();
  std::ostringstream text, script, broken;
  text << ideal;
  ideal.write(script, Format::Singular);
  CHECK(text.str() == ideal.str() && holds(script.str(), "ring") && holds(ideal.str(Format::Macaulay2), "QQ"));
  CHECK(Ideal::read_json(ideal.str(Format::Json)).basis() == ideal.basis());
  std::ostringstream corners, polys, matrices;
  ideal.staircase().write(corners);
  write_polynomials(polys, plane(), {poly("x/2")}, Format::Json, Options().order("deglex"));
  ideal.write_matrices(matrices, {1});
  CHECK(holds(corners.str(), "y^3, x^2*y^2") && holds(polys.str(), "deglex") && holds(polys.str(), "1/2"));
  CHECK(holds(matrices.str(), "# y") && !holds(matrices.str(), "# x"));
  THROWS(RANGE, ideal.write_matrices(matrices, {2}));
  broken.setstate(std::ios::badbit);
  CHECK((broken << ideal).fail());
  THROWS(IO, ideal.write(broken));
  CHECK(holds(paper().draw(Picture::Svg), "<svg") && holds(paper().draw(Picture::ColouredText), "\x1b["));
  CHECK(holds(ideal.staircase().draw(Picture::Svg), "<svg") && holds(ideal.staircase().draw(), "x"));
  CHECK(Table::read("x,dx\n1,2\n", "7", VANISH_TABLE_CLOSURE).points().condition_count() == 3);
  CHECK(Table::read("x,operator\n0,dx\n").has_operator_column() && !Table::read("1,2\n").has_operator_column());
  const uint32_t flags = VANISH_TABLE_GAPS | VANISH_TABLE_DERIVATIVES | VANISH_TABLE_TAYLOR;
  const Table taylor = Table::read("x,value,value''\n0,1,6\n", "0", flags);
  CHECK(taylor.values().interpolate()[0].str() == "6*x^2 + 1");
  CHECK(holds(Table::read("My points\nx,y\n1,2\n").notes(), "title") && Table::read("1,2\n").notes().empty());
  CHECK(Table::read("1,2\n2,4\n", "0", VANISH_TABLE_PROJECTIVE, "line.csv").points().size() == 1);
}

void guesses() {
  const char *titled = "My points\nx,y,z\n1,2,3\n";
  std::string notes;
  // The temporary is gone, so the copy must keep both callbacks alive.
  Options options = Options()
                        .notes([&](const std::string &note) { notes += note + "\n"; })
                        .explain([](const std::string &) {});
  Table::read(titled, "0", 0, "", options);
  CHECK(parse_polynomials(plane(), "[x^2 - 4, y]:", options).size() == 2);
  CHECK(holds(notes, "title") && holds(notes, "passed over"));
  THROWS(INVALID, Table::read(titled, "0", 0, "", options.strict()));
  notes.clear();
  Table::read(titled, "0", 0, "", options.strict(false).notes(nullptr));
  CHECK(notes.empty());
  options.notes([](const std::string &note) { throw Error(VANISH_ERROR_IO, note.c_str()); });
  THROWS(IO, Table::read(titled, "0", 0, "", options));
}

// Every element of GF(q) is a root of x^q - x, and inversion is x^(q - 2).
void finite_fields() {
  const Ring ring = Ring::over({"x"}, "2^4");
  CHECK(ring.field_degree() == 4 && ring.field_fits_word() && ring.word_prime() == 0);
  CHECK(ring.generator() == "a" && ring.minimal_polynomial() == Numbers{1, 1, 0, 0, 1});
  CHECK(ring == Ring(3, "2").extend("a", {1, 1, 0, 0, 1}).with_same_field({"x"}));
  CHECK(ring.with_same_field(2).variable(1) == "x2");
  THROWS(INVALID, Ring(1, "16"));
  THROWS(INVALID, Ring::over({"x"}, "2", "t^2 + 1"));

  const Words all = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  const Words inverses = {0, 1, 9, 14, 13, 11, 7, 6, 15, 2, 12, 5, 10, 4, 3, 8};
  PointSet points(ring);
  points.add_elements(Elements::from_packed(ring, all));
  CHECK(points.coordinates_elements(0, 16).packed() == all && points.coordinates_elements(3).str(0) == "a + 1");
  CHECK(points.position_elements(Elements::from_text(ring, {"a^4"})) == 3u);
  CHECK(points.ideal()[0] == Polynomial::parse(ring, "x^16 - x"));
  Values values(points);
  values.set_conditions_elements(0, 16, Elements::from_packed(ring, inverses));
  CHECK(values.interpolate()[0] == Polynomial::parse(ring, "x^14"));
  const Table table = Table::read_over("x\n0x0b\n", ring, VANISH_TABLE_PACKED);
  CHECK(table.points().coordinates_elements(0).coefficients() == Numbers{1, 1, 0, 1});
}

// The double point u has the polynomial (x - u)^2 = x^2 - 2 u x + u + 1.
void number_fields() {
  const Ring ring = Ring::over({"x"}, "0", "u^2 - u - 1");
  const Elements u = Elements::from_coefficients(ring, {0, 1}, 2);
  PointSet points(ring);
  points.add_lower_sets_elements(u, {LowerSet::fat(1, 2)});
  const Ideal ideal = points.ideal();
  const Polynomial square = ideal[0];
  CHECK(square.coefficients_elements().coefficients() == Numbers{1, 0, 0, -2, 1, 1});
  const Elements expected = Elements::from_text(ring, {"1", "-2*u", "u^2"});
  CHECK(square == Polynomial::from_elements(ring, expected, square.monomials()));
  CHECK(square.evaluate_elements(Elements::from_text(ring, {"1 - u"})).str(0) == "5");
  const Elements table = evaluate(ring, {square, square}, Elements::from_text(ring, {"0", "1 - u"}));
  CHECK(table.size() == 4 && table.str(3) == "5");
  const MultiplicationMatrix matrix = ideal.multiplication_matrix(0);
  CHECK(matrix.column_elements(0).coefficients() == Numbers{0, 0, 1, 0});
  CHECK(matrix.column_elements(1).coefficients() == Numbers{-1, -1, 0, 2});
  const auto [roots, multiplicities] = ideal.leading_coefficient_roots_elements(0);
  CHECK(roots.size() == 1 && roots.str(0) == "u" && multiplicities == Words{2});
  Values values(points);
  values.set_elements(u, {0}, Elements::from_text(ring, {"u + 1"}));
  values.set_elements(u, {1}, u);
  CHECK(values.interpolate()[0] == Polynomial::parse(ring, "u*x"));

  THROWS(RANGE, matrix.column_elements(2));
  THROWS(INVALID, u.packed());
  THROWS(INVALID, ring.reduce({1}));
  THROWS(INVALID, points[0]);
  THROWS(INVALID, square.begin());
  THROWS(INVALID, square.coefficients());
  THROWS(INVALID, square.words());
  THROWS(INVALID, square.evaluate({1}));
  THROWS(INVALID, matrix.column(0));
  THROWS(INVALID, ideal.leading_coefficient_roots(0));
}

void stopping() {
  const PointSet points = paper();
  const CancelToken token;
  const Options options = Options().cancel(token);
  token.cancel();
  CHECK(token.is_cancelled());
  THROWS(CANCELLED, points.ideal(options));
  token.reset();
  CHECK(points.ideal(options).size() == 4);
  THROWS(LIMIT, points.ideal(Options().memory_limit(1)));

  // The temporary is gone, so the copy must keep the callback alive.
  Options refusing = Options().progress([](double) { return false; });
  THROWS(CANCELLED, points.ideal(refusing));
  CHECK(points.ideal(refusing.progress(nullptr)).size() == 4);
  int thrown = 0;
  try {
    points.ideal(Options().progress([](double) -> bool { throw 42; }));
  } catch (int value) {
    thrown = value;
  }
  CHECK(thrown == 42 && points.ideal().size() == 4);

  std::string steps;
  points.ideal(Options().explain([&](const std::string &line) { steps += line + "\n"; }));
  CHECK(steps.find("method: layered solve\n") != std::string::npos);
  try {
    points.ideal(Options().explain([](const std::string &) { throw 43; }));
  } catch (int value) {
    thrown = value;
  }
  CHECK(thrown == 43 && points.hilbert_function(Options().max_degree(1)).size() == 2);
}

}  // namespace

int main() {
  numbers_and_rings();
  lower_sets_and_monomials();
  point_sets();
  ideals_and_terms();
  quotient_algebra();
  partial_results();
  interpolation();
  operators();
  spaces();
  orders_and_projective_points();
  generators_and_betti_tables();
  gradings();
  formats();
  guesses();
  finite_fields();
  number_fields();
  stopping();
}
