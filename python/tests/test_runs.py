"""Callbacks, Ctrl-C and threads. The runs have no time limit, so a failure to stop is a hang,
which pytest's faulthandler ends."""
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import minstab
from minstab._context import Context
from minstab._run import Run

POINTS = minstab.generate("clusters", 400)


def endless(**options):
    """Local search alone cannot prove this optimum."""
    return minstab.solve("tree", POINTS, method="search", time_limit=None, threads=1, **options)


def stop_with_a_value(progress):
    if progress.value is not None:
        raise StopIteration


@pytest.fixture(autouse=True)
def default_ctrl_c():
    """A shell's background job ignores SIGINT."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)
    for thread in threading.enumerate():
        if thread.name == "minstab":
            thread.join()


def test_progress_runs_on_the_calling_thread_and_may_stop_the_run():
    seen = []

    def watch(progress):
        seen.append((threading.current_thread(), progress))
        stop_with_a_value(progress)

    result = endless(progress=watch)
    assert {thread for thread, _ in seen} == {threading.current_thread()}
    assert seen[-1][1].lower_bound <= result.lower_bound < result.value


@pytest.mark.parametrize("options", [lambda fail: {"progress": fail},
                                     lambda fail: {"checkpoint": 0.01, "on_checkpoint": fail}])
def test_an_exception_in_a_callback_propagates(options):
    calls = []

    def fail(argument):
        calls.append(argument)
        raise LookupError("mine")

    with pytest.raises(LookupError, match="mine"):
        endless(**options(fail))
    assert len(calls) == 1


@pytest.mark.parametrize("in_callback", [False, True])
def test_ctrl_c_keeps_the_best_result(in_callback):
    pressed = threading.Lock()

    def press(progress):
        if progress.value is not None and pressed.acquire(blocking=False):
            if in_callback:
                signal.raise_signal(signal.SIGINT)
            threading.Timer(0.01, os.kill, (os.getpid(), signal.SIGINT)).start()

    with pytest.raises(KeyboardInterrupt) as caught:
        endless(progress=press)
    assert isinstance(caught.value, minstab.Interrupted)
    assert minstab.verify(POINTS, caught.value.result).value == caught.value.result.value


def test_ctrl_c_needs_no_callback():
    def press_once_it_runs():
        while not any(thread.name == "minstab" and thread.is_alive()
                      for thread in threading.enumerate()):
            os.sched_yield()
        os.kill(os.getpid(), signal.SIGINT)

    threading.Thread(target=press_once_it_runs).start()
    with pytest.raises(minstab.Interrupted):
        endless()


def test_a_second_ctrl_c_does_not_wait():
    run, released = Run(Context()), threading.Event()

    def ignore_the_first():
        os.kill(os.getpid(), signal.SIGINT)
        run.replies.get()  # the run was stopped
        os.kill(os.getpid(), signal.SIGINT)
        released.wait()

    with pytest.raises(KeyboardInterrupt):
        run.execute(ignore_the_first)
    assert not run.done
    released.set()


def test_two_threads_solve_at_once():
    """Neither run ends until both are under way."""
    meeting = threading.Barrier(2)

    def meet(progress):
        if progress.value is not None:
            meeting.wait()
            raise StopIteration

    with ThreadPoolExecutor(2) as pool:
        results = list(pool.map(lambda seed: endless(seed=seed, progress=meet), range(2)))
    assert [(result.seed, len(result.edges)) for result in results] == [(0, 399), (1, 399)]


def test_a_checkpoint_is_a_whole_result():
    kept = []

    def keep(result):
        kept.append(result)
        raise StopIteration

    final = endless(checkpoint=0.01, on_checkpoint=keep)
    assert minstab.verify(POINTS, kept[0]).value >= final.value


def test_verbose_logs_to_pythons_stderr(capsys, points):
    minstab.solve("matching", points, verbose=True)
    assert "bound" in capsys.readouterr().err


def test_a_count_that_misses_its_limit_is_an_error():
    segments = np.random.default_rng(0).random((20000, 4))
    with pytest.raises(TimeoutError):
        minstab.evaluate(segments, measure="crossing", time_limit=1e-9, threads=1)


@pytest.mark.parametrize("ending, status", [("raise", -signal.SIGINT), ("pass", 0)])
def test_an_uncaught_interruption_ends_python_by_the_signal(ending, status):
    program = ("import minstab\nlog = open('log', 'w')\nlog.write('kept')\n"
               f"try: raise minstab.Interrupted()\nexcept KeyboardInterrupt: {ending}")
    assert subprocess.run([sys.executable, "-c", program], capture_output=True).returncode == status
    with open("log") as log:
        assert log.read() == "kept"
