"""Threads, forks, signals and imports. Each runs in a process of its own."""

import os
import subprocess
import sys
from textwrap import dedent

import pytest

on_posix = pytest.mark.skipif(os.name != "posix", reason="it needs fork or an interval timer")


def output_of(script):
    """The time limit turns a hang into a failure."""
    command = [sys.executable, "-c", "import planepath as pp\n" + dedent(script)]
    return subprocess.run(
        command, stdout=subprocess.PIPE, check=True, text=True, timeout=120
    ).stdout.strip()


@on_posix
def test_a_forked_worker_gets_threads_of_its_own():
    script = """
        import multiprocessing, numpy as np
        def work(size):
            return int(pp.Corner().n_to_xy(np.arange(1, size))[0][-1]), pp.Corner().n_to_xy(9**size)
        wanted = work(10**6)
        with multiprocessing.get_context("fork").Pool(2) as pool:
            assert pool.map(work, [10**6] * 2) == [wanted] * 2
            try:
                pool.map(pp.Corner().n_to_xy, [np.array([1, 0])])
            except pp.BeforeStartError as error:
                print(error)
    """
    assert output_of(script) == "at index 1: N is before the start of the path"


@pytest.mark.parametrize("n", ["(1 << 10**7) // 3", "np.arange(1, 10**6)"])
def test_long_work_releases_the_gil(n):
    # With so long an interval, the second thread runs only if the first lets go.
    script = f"""
        import sys, threading, numpy as np
        n, path, go, ran = {n}, pp.Corner(), threading.Event(), []
        path.n_to_xy(n)
        sys.setswitchinterval(1000)
        threading.Thread(target=lambda: ran.append(go.wait())).start()
        go.set()
        print(any(path.n_to_xy(n) and ran for _ in range(1000)))
    """
    assert output_of(script) == "True"


@on_posix
@pytest.mark.parametrize(
    "work", ["path.n_to_shell(np.full(10**6, 9**10**5, object))", "max(path.points_from(1))"]
)
def test_ctrl_c_stops_a_long_loop(work):
    script = f"""
        import signal, numpy as np
        path = pp.Corner()
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        try:
            signal.setitimer(signal.ITIMER_REAL, 0.5)
            {work}
        except KeyboardInterrupt:
            print("stopped")
    """
    assert output_of(script) == "stopped"


def test_the_package_imports_only_the_standard_library():
    script = """
        import sys
        before = set(sys.modules)
        import planepath
        print({name.split(".")[0] for name in set(sys.modules) - before} - sys.stdlib_module_names)
    """
    imported = subprocess.check_output([sys.executable, "-c", dedent(script)], text=True)
    assert imported == "{'planepath'}\n"
