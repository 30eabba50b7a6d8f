"""Data frames and series."""

import pickle

from libvanish import PointSet, Polynomial, VanishingIdeal
from pandas import DataFrame, MultiIndex, Series, to_datetime
from reading import ReadingTest, points_of

ROWS = [(5, 7), (6, 9), (8, 1)]
FRAME = DataFrame({"y": [7, 9, 1], "x": [5, 6, 8], "value": [12, 15, 9]}, index=[4, 2, 9])
POINTS = FRAME[["y", "x"]]
SUM = Polynomial("x + y", "x,y")


class Frames(ReadingTest):
    def test_a_point_is_a_row(self) -> None:
        self.assertEqual(VanishingIdeal(DataFrame(ROWS)), VanishingIdeal(ROWS))

    def test_columns_go_by_name(self) -> None:
        self.assertEqual(PointSet(POINTS).variables, ("y", "x"))
        self.assertEqual(PointSet(POINTS[:0]).variables, ("y", "x"))
        rows = [row for _, row in POINTS.iterrows()]
        for given in (POINTS, rows, POINTS.itertuples(index=False), POINTS.to_dict("records")):
            self.assertEqual(points_of(given, "x,y"), ROWS)
        self.assertEqual(points_of(POINTS, "u,v"), [(y, x) for x, y in ROWS])
        self.assertEqual(points_of(MultiIndex.from_frame(POINTS), "x,y"), ROWS)
        self.assertEqual(PointSet(ROWS, POINTS).variables, ("y", "x"))
        orders = DataFrame({"y": [0, 1], "x": [0, 0]})
        self.assertEqual(PointSet({(0, 0): orders}, "x,y").conditions()[1][1], (0, 1))

    def test_each_column_keeps_its_type(self) -> None:
        columns = {"a": [2**60 + 1], "b": [2.0], "c": [True], "d": Series([3], dtype="Int64")}
        self.assertEqual(points_of(DataFrame(columns)), [(2**60 + 1, 2, 1, 3)])

    def test_refusals(self) -> None:
        self.assert_refused(
            (lambda: PointSet(FRAME, "x,y"), "y, x, value do not match the variables x, y"),
            (lambda: PointSet(POINTS, "x,z"), "do not match"),
            (lambda: PointSet(FRAME[["x", "x"]]), "x, x"),
            (lambda: PointSet(DataFrame({"x": [1, None]})), "missing"),
            (lambda: PointSet(DataFrame({"x": [1, None]}, dtype="Int64")), "missing"),
            (lambda: PointSet(DataFrame({"x": to_datetime([0])})), "exact number"),
            (lambda: PointSet(DataFrame({("a", "b"): [1]})), "several levels"),
            (lambda: PointSet(POINTS).interpolate(POINTS), "one column"),
        )


class Indexes(ReadingTest):
    def check(self, points: PointSet, values: object) -> None:
        self.assertEqual(points.interpolate(values, "degrevlex"), SUM)

    def test_values_follow_the_labels_of_the_points(self) -> None:
        points = PointSet(POINTS, "x,y")
        shuffled = FRAME.sort_values("value")
        for values in (FRAME["value"], shuffled["value"], shuffled[["value"]]):
            self.check(points, values)
        self.check(pickle.loads(pickle.dumps(points)), shuffled["value"])

    def test_an_index_may_hold_the_points(self) -> None:
        points = PointSet(ROWS, "x,y")
        self.check(points, FRAME[::-1].set_index(["y", "x"])["value"])
        self.check(points, Series({(8, 1): 9, (5, 7): 12, (6, 9): 15}))
        counts = DataFrame({"y": [2, 2], "x": [1, 1]}).value_counts()
        self.assertEqual(points_of(counts, "x,y"), [(1, 2)] * 3)

    def test_other_indexes_leave_the_order(self) -> None:
        self.check(PointSet(ROWS, "x,y"), FRAME["value"])
        self.check(PointSet(ROWS, "x,y"), Series([12, 15, 9], index=list("cba")))
        self.check(PointSet(POINTS, "x,y"), Series([12, 15, 9]))
        self.assertEqual(points_of(FRAME["x"]), [(5,), (6,), (8,)])

    def test_entries_that_are_points(self) -> None:
        self.assertEqual(points_of(FRAME.set_index("x", drop=False)["x"], "x"), [(5,), (6,), (8,)])
        self.assertEqual(points_of(Series({(0, 0): ROWS[0]}), "x,y"), ROWS[:1])

    def test_a_doubtful_index_gives_a_warning(self) -> None:
        line = Polynomial("t", "t")
        repeated = Series([0, 1, 2], index=[0, 0, 1])
        turned = Series([0, 1, 2], index=[1, 0, 0])
        shifted = Series([5, 6, 8], index=[2, 4, 5])
        backwards = PointSet(Series([0, 1, 2])[::-1], "t")
        self.assert_warned(
            (lambda: PointSet([5, 6], "t").interpolate(Series({6: 5, 5: 6})), line, "to_dict"),
            (lambda: PointSet(FRAME["x"], "t").interpolate(shifted), line, "not that of"),
            (lambda: PointSet(repeated, "t").interpolate(turned), line, "in order"),
            (lambda: backwards.interpolate(Series([0, 1, 2])), line, "by their labels"),
            (lambda: points_of(DataFrame(ROWS[:1]).stack()), [(5,), (7,)], "entries of the"),
        )
