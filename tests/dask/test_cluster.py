"""Two worker processes on loopback, one of them on the portable target, give the local bits."""

import math
import os
import pickle
import threading

import numpy as np
import pytest
from distributed import Client, LocalCluster
from numpy.testing import assert_array_equal

import randgen
import randgen.dask
from randgen.montecarlo import expectation, integrate


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    with LocalCluster(
        n_workers=1,
        threads_per_worker=1,
        processes=True,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        local_directory=str(tmp_path_factory.mktemp("workers")),
    ) as cluster:
        options = cluster.new_spec["options"] | {"env": {"RANDGEN_TARGET": "portable"}}
        cluster.new_spec = cluster.new_spec | {"options": options}
        cluster.scale(2)
        with Client(cluster, set_as_default=False) as client:
            yield client


@pytest.fixture
def client(running):
    running.wait_for_workers(2, timeout=60)
    return running


def ends_a_worker(marker, when):
    """A function that returns its array, but ends the first worker in which `when(array)` holds."""
    parent = os.getpid()

    def passed(x):
        if os.getpid() != parent and when(x) and not marker.exists():
            marker.touch()
            os._exit(1)
        return x

    return passed


def test_each_cpu_target_gives_the_local_bits(client):
    targets = client.run(lambda: randgen.cpu_info()["target"])
    assert sorted(targets.values()) == sorted([randgen.cpu_info()["target"], "portable"])

    def run():
        return integrate(
            lambda x: x[:, 0] / (1 + x[:, 1:] ** 2).prod(axis=1), 0, [3, math.inf, 1], 70_001, rng=1
        )

    lazy, local = randgen.dask.default_rng(1), randgen.default_rng(1)
    for worker in targets:
        assert client.submit(run, workers=worker, pure=False).result() == run()
        found = client.compute(lazy.gamma(0.5, size=(40, 700), chunks=(30, 600)), workers=worker, sync=True)
        assert_array_equal(found, local.gamma(0.5, size=(40, 700)))


def test_arrays(client):
    table = randgen.AliasTable([1, 2, 3])
    lazy, local = randgen.dask.default_rng(2), randgen.default_rng(2)
    scale = lazy.exponential(size=(50, 1), chunks=20)
    found = [lazy.normal(np.arange(60), scale, chunks=(15, 25)), lazy.sample(table, (9, 9), chunks=4)]
    expected = [local.normal(np.arange(60), local.exponential(size=(50, 1))), table.sample((9, 9), rng=local)]
    for array, values in zip(client.compute(found, sync=True), expected, strict=True):
        assert_array_equal(array, values)


@pytest.mark.parametrize(
    "options", [{"n": 6_000_001}, {"n": 100}, {"n": 10**6, "antithetic": True}, {"target_error": 1e-3}]
)
def test_integrals(client, options):
    there, here = randgen.default_rng(3), randgen.default_rng(3)
    found = integrate(np.exp, -1, 1, rng=there, client=client, **options)
    expected = integrate(np.exp, -1, 1, rng=here, **options)
    assert (found, found.history) == (expected, expected.history)
    assert there.random() == here.random()


@pytest.mark.parametrize(
    ("source", "options"),
    [
        (randgen.ARS, {"method": "sobol", "n": 300_000}),
        (np.random.PCG64, {"method": "sobol", "target_error": 1e-5}),
        (randgen.ARS, {"method": "plain", "n": 100_001}),
    ],
)
def test_sobol_points_and_components(client, source, options):
    def f(x):
        return np.sqrt(x) + 1j / (1 + x[:, ::-1])

    there, here = randgen.Generator(source(3)), randgen.Generator(source(3))
    found = integrate(f, 0, [1, 2], rng=there, client=client, **options)
    expected = integrate(f, 0, [1, 2], rng=here, **options)
    assert found == expected
    assert [part.history for part in found.split()] == [part.history for part in expected.split()]
    assert there.random() == here.random()


@pytest.mark.parametrize(
    "sampler", [randgen.AliasTable([1, 2, 3]), lambda rng, size: rng.normal(size=(size, 3)).max(axis=1)]
)
def test_expectations(client, sampler):
    found = expectation(np.square, sampler, 700_001, rng=4, client=client)
    assert found == expectation(np.square, sampler, 700_001, rng=4)


@pytest.mark.filterwarnings("error:Sending large graph")
@pytest.mark.parametrize(
    ("outcomes", "options"), [(10**6, {"n": 10**6}), (10**5, {"target_error": 0.1}), (10**5, None)]
)
def test_a_large_sampler_travels_once_to_each_worker(client, outcomes, options):
    def bytes_received():
        """By this worker, on all its connections, since the last call."""
        from tornado.iostream import IOStream

        def counted(stream, buffer, read=IOStream.read_from_fd):
            size = read(stream, buffer)
            IOStream.received += size or 0
            return size

        if not hasattr(IOStream, "received"):
            IOStream.read_from_fd = counted
        received, IOStream.received = getattr(IOStream, "received", 0), 0
        return received

    table = randgen.AliasTable(np.arange(outcomes) + 1.0, np.arange(outcomes) + 0.5)
    client.run(bytes_received)
    if options:
        found = expectation(np.sqrt, table, rng=1, client=client, **options)
        assert found == expectation(np.sqrt, table, rng=1, **options)
    else:
        array = randgen.dask.default_rng(1).sample(table, 2000, chunks=100)
        assert_array_equal(client.compute(array, sync=True), table.sample(2000, rng=1))
    assert 0.9 < max(client.run(bytes_received).values()) / len(pickle.dumps(table)) < 1.5


def test_both_workers_share_the_work_and_start_no_threads(client, tmp_path):
    def f(x):
        if "randgen" not in threading.current_thread().name:
            (tmp_path / str(os.getpid())).touch()
        return x

    integrate(f, 0, 1, 5 * 10**6, rng=randgen.default_rng(1, threads=4), client=client)
    assert {int(path.name) for path in tmp_path.iterdir()} == set(client.run(os.getpid).values())
    with pytest.warns(RuntimeWarning, match="every value is the same"):
        limit = expectation(np.abs, lambda rng, size: np.full(size, rng.threads), 10, client=client)
    assert limit.value == 1


def test_a_bad_point_on_a_worker_is_the_one_named_locally(client):
    messages, rng = set(), randgen.default_rng(1)
    for where in (client, None):
        with pytest.raises(ValueError, match=r"got nan at x = 0\.9999") as caught:
            integrate(lambda x: np.where(x > 1 - 1e-5, np.nan, x), 0, 1, 4 * 10**6, rng=rng, client=where)
        messages.add(str(caught.value))
    assert len(messages) == 1


def test_a_sequential_generator_is_refused(client):
    with pytest.raises(ValueError, match=r"rng must be over ARS.*MT19937"):
        integrate(np.exp, 0, 1, 100, rng=randgen.MT19937(1), client=client)


def test_workers_with_another_stream_version_are_refused(client):
    def pretend(version):
        randgen.bit_generators.ars.STREAM_VERSION = version

    message = (
        f"made for stream version {randgen.STREAM_VERSION}, but the worker's randgen has stream version 99"
    )
    client.run(pretend, 99)
    try:
        with pytest.raises(RuntimeError, match=message):
            integrate(np.exp, 0, 1, 10**5, rng=1, client=client)
        with pytest.raises(RuntimeError, match=message):
            client.compute(randgen.dask.default_rng(9).random(10), sync=True)
    finally:
        client.run(pretend, randgen.STREAM_VERSION)


def test_an_integral_survives_the_end_of_a_worker(client, tmp_path):
    midway = randgen.default_rng(randgen.ARS(5).advance(2**21)).random()
    f = ends_a_worker(tmp_path / "ended", lambda x: x[0] == midway)
    assert integrate(f, 0, 1, 5 * 10**6, rng=5, client=client) == integrate(f, 0, 1, 5 * 10**6, rng=5)
    assert (tmp_path / "ended").exists()


def test_an_array_survives_the_end_of_a_worker(client, tmp_path):
    expected = randgen.default_rng(6).normal(size=(400, 400))
    midway = expected[200, 200]
    array = randgen.dask.default_rng(6).normal(size=(400, 400), chunks=100)
    array = array.map_blocks(ends_a_worker(tmp_path / "ended", lambda x: midway in x))
    assert_array_equal(client.compute(array, sync=True), expected)
    assert (tmp_path / "ended").exists()
