"""Dask's collections, and its worker processes on this machine."""

import logging
import unittest

import dask.array
import dask.bag
import dask.dataframe
import pandas
from distributed import Client, LocalCluster
from libvanish import PointSet, VanishError, VanishingIdeal
from reading import ReadingTest, points_of

ROWS = [(5, 7), (6, 9), (8, 1)]
FIELDS = [{}, {"field": 32003}, {"field": 256, "packed": True}, {"minpoly": "a^2 - 2"}]
LOOPBACK = "127.0.0.1"


class Collections(ReadingTest):
    def setUp(self) -> None:
        self.enterContext(dask.config.set(scheduler="synchronous"))

    def test_arrays_and_bags(self) -> None:
        array = dask.array.from_array(ROWS, chunks=2)
        for given in (array, list(array), dask.bag.from_sequence(ROWS), dask.delayed(ROWS)):
            self.assertEqual(points_of(given), ROWS)
        self.assertEqual(points_of(array[array[:, 0] > 7]), [(8, 1)])
        self.assertEqual(points_of([(array.max(), 1)]), [(9, 1)])
        self.assertEqual(str(PointSet(ROWS).interpolate(array[:, 1])), "x2")
        self.assert_refused((lambda: PointSet(array / 2), "not exact"))

    def test_data_frames(self) -> None:
        columns = {"y": [2.0, 3.0, 4.0], "x": [2**60 + 1, 6, 8]}
        frame = dask.dataframe.from_pandas(pandas.DataFrame(columns), npartitions=2)
        self.assertEqual(PointSet(frame).variables, ("y", "x"))
        self.assertEqual(points_of(frame, "x,y"), [(2**60 + 1, 2), (6, 3), (8, 4)])
        self.assertEqual(str(PointSet(frame, "x,y").interpolate(frame.sort_values("x")["y"])), "y")


class Workers(unittest.TestCase):
    @classmethod
    def setUpClass(cls) -> None:
        cluster = LocalCluster(
            n_workers=2,
            threads_per_worker=2,
            processes=True,
            host=LOOPBACK,
            silence_logs=logging.CRITICAL,
            dashboard_address=None,
            # The scheduler opens an HTTP port even with no dashboard, and would take a fixed one.
            scheduler_kwargs={"dashboard": False, "dashboard_address": f"{LOOPBACK}:0"},
        )
        cls.client = cls.enterClassContext(Client(cls.enterClassContext(cluster)))

    def test_objects_go_there_and_back(self) -> None:
        sets = [PointSet({(1, 2): 2, (0, 1): 1}, "x,y", **field) for field in FIELDS]
        futures = self.client.map(VanishingIdeal, sets)
        ideals = list(map(VanishingIdeal, sets))
        self.assertEqual(self.client.gather(futures), ideals)
        for future, ideal in zip(futures, ideals):
            form = self.client.submit(VanishingIdeal.normal_form, future, "x^3")
            self.assertEqual(form.result(), ideal.normal_form("x^3"))
            staircase = self.client.submit(VanishingIdeal.staircase, self.client.scatter(ideal))
            self.assertEqual(staircase.result(), ideal.staircase())

    def test_a_collection_is_computed_there(self) -> None:
        self.assertEqual(points_of(dask.array.from_array(ROWS, chunks=1).persist()), ROWS)

    def test_an_error_comes_back(self) -> None:
        with self.assertRaisesRegex(VanishError, "prime") as caught:
            self.client.submit(PointSet, ROWS, field=6).result()
        self.assertEqual(caught.exception.kind, "invalid")
