"""Threads, progress, Ctrl-C and executors."""

import os
import signal
import threading
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import pytest
from distributed import Client, LocalCluster

import offpath

ENDLESS = 10**11


@pytest.fixture(autouse=True)
def ctrl_c_is_heard():
    """A job in a shell's background starts with it ignored."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def test_other_threads_go_on_during_a_run_and_ctrl_c_stops_it(scenario):
    scenario["workload"]["requests"] = ENDLESS
    is_under_way = threading.Event()

    def press():
        is_under_way.wait()
        os.kill(os.getpid(), signal.SIGINT)

    threading.Thread(target=press).start()
    with pytest.raises(KeyboardInterrupt):
        offpath.run(scenario, progress=lambda share: share > 0 and is_under_way.set())


def test_ctrl_c_keeps_the_finished_runs_and_stops_the_others(scenario):
    def press(share):
        if share >= 0.5:
            os.kill(os.getpid(), signal.SIGINT)

    threads = threading.active_count()
    with pytest.raises(offpath.Stopped, match="1 of 2 runs") as stopped:
        vary = {"workload.requests": [1000, ENDLESS]}
        offpath.sweep({"scenario": scenario, "runs": 1, "vary": vary}, threads=1, progress=press)
    result = stopped.value.result
    assert [point["runs"] for point in result.points] == [1, 0]
    assert result.to_pandas()["hit_ratio"][0] == offpath.run(scenario).metrics["hit_ratio"]
    assert result.notices[-1]["kind"] == "missing-runs"
    assert threading.active_count() == threads


def test_a_stopped_study_resumes_to_the_whole_result(experiment):
    def press(share):
        if share > 0:
            raise KeyboardInterrupt

    with pytest.raises(offpath.Stopped) as stopped:
        offpath.sweep(experiment, threads=1, progress=press)
    assert stopped.value.resume(threads=3) == offpath.sweep(experiment)


def test_progress_ends_at_one_and_a_bar_shows_only_where_wanted(experiment, capsys):
    shares = []
    offpath.sweep(experiment, progress=shares.append)
    offpath.sweep(experiment)
    assert (shares[-1], capsys.readouterr().err) == (1, "")
    offpath.sweep(experiment, progress=True)
    assert "% " in capsys.readouterr().err


def test_a_broken_executor_loses_no_finished_run(experiment):
    class Failing(ThreadPoolExecutor):
        submitted = 0

        def submit(self, function, *arguments):
            self.submitted += 1
            return super().submit(*((function, *arguments) if self.submitted != 4 else (divmod, 1, 0)))

    with Failing(1) as executor, pytest.raises(offpath.ExecutorError) as raised:
        offpath.sweep(experiment, executor=executor)
    assert isinstance(raised.value.__cause__, ZeroDivisionError)
    assert [point["runs"] > 0 for point in raised.value.result.points[:3]] == [True] * 3
    assert raised.value.resume() == offpath.sweep(experiment)


def test_ctrl_c_in_a_worker_cancels_the_runs_that_wait(experiment):
    class Interrupted(Executor):
        def submit(self, *arguments):
            futures.append(Future())
            if len(futures) <= 2:
                futures[-1].set_exception(KeyboardInterrupt())
            return futures[-1]

    futures = []
    with pytest.raises(offpath.Stopped):
        offpath.sweep(experiment, executor=Interrupted())
    assert {future.cancelled() for future in futures[2:]} == {True}


def test_a_worker_needs_none_of_this_machines_files(experiment):
    class WithoutTheDisk(ProcessPoolExecutor):
        def submit(self, *arguments):
            Path("net.txt").unlink(missing_ok=True)
            return super().submit(*arguments)

    Path("net.txt").write_text("a b\nb c\nc d\nd a\n")
    experiment["scenario"]["topology"] = Path("net.txt")
    alone = offpath.sweep(experiment)
    with WithoutTheDisk(2, get_context("spawn")) as executor:
        assert offpath.sweep(experiment, executor=executor) == alone


def test_a_dask_cluster_that_loses_a_worker_gives_the_result_of_one_machine(experiment, tmp_path):
    killed = tmp_path / "killed"

    def die_once(function, *arguments):
        if not killed.exists():
            killed.write_text(str(os.getpid()))
            os.kill(os.getpid(), signal.SIGKILL)
        return function(*arguments)

    class KillsMidway(Executor):
        submitted = 0

        def submit(self, *call):
            self.submitted += 1
            return executor.submit(die_once, *call) if self.submitted == 8 else executor.submit(*call)

    cluster = LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)
    with cluster, Client(cluster) as client:
        executor, workers = client.get_executor(), client.run(os.getpid).values()
        result = offpath.sweep(experiment, executor=KillsMidway())
        assert int(killed.read_text()) in workers
        assert offpath.sweep(experiment, executor=client) == result
    assert result == offpath.sweep(experiment)
