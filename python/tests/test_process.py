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
    "work",
    [
        "path.n_to_shell(np.full(10**6, 9**10**5, object))",
        "max(path.points_from(1))",
        "path.n_to_xy(np.arange(1, 5 * 10**7) * 1e290)",
        "list(map(path.n_to_xy, [np.arange(1, 2 * 10**5) * 1e290] * 10**4))",
        "list(path.rect_to_n_runs((1 << 10**8, 0), (3 << 10**8, 5)))",
        "pp.evaluate('10000000!')",
        "next(path.sequence('n', where='n<0'))",
        "list(path.sequence('3^(10^8+k)'))",
        "path.plot((10**60, 0), (10**60 + 1100, 1100), mark='primes').png()",
        "pp.arith.power(3, 2 * 10**9)",
        "pp.decimal.to_string((1 << 10**9) // 3)",
    ],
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


@pytest.mark.parametrize(
    "call",
    [
        "path.n_to_xy(Fraction(19, 2))",
        "path.n_to_xy([1, 2, 3])",
        "path.n_to_xy(np.int32(5))",
        "path.rect_to_n_range((0, 0), (3, 4))",
        "pp.pack(n for n in range(9))",
        "path.n_to_xy(1 << 10**6)",
    ],
)
def test_the_program_ends_cleanly_under_a_daemon_thread(call):
    script = f"""
        import threading, time, numpy as np
        from fractions import Fraction
        path = pp.Corner()
        def work():
            while True:
                {call}
        for _ in range(3):
            threading.Thread(target=work, daemon=True).start()
        time.sleep(0.1)
        print("ended")
    """
    assert [output_of(script) for _ in range(3)] == ["ended"] * 3


@on_posix
@pytest.mark.parametrize("first", ["", "import numpy"])
@pytest.mark.parametrize("wait", [0, 0.0005, 0.02])
def test_a_fork_during_the_first_array_call(first, wait):
    script = f"""
        import os, signal, sys, threading, time, warnings
        {first}
        warnings.simplefilter("ignore")
        sys.setswitchinterval(1e-5)
        threading.Thread(target=pp.Corner().n_to_xy, args=([1, 2],)).start()
        time.sleep({wait})
        if os.fork() == 0:
            signal.alarm(60)
            os._exit(int(pp.Corner().xy_to_n([1], [11])[0]))
        print(os.waitstatus_to_exitcode(os.wait()[1]))
    """
    assert output_of(script) == "123"


@pytest.mark.skipif(sys.platform != "linux", reason="it needs a limit on memory")
@pytest.mark.parametrize(
    "call",
    [
        "pp.Corner().n_to_xy(range(1, 10**18))",
        "pp.Corner().n_to_xy([range(1, 10**30)])",
        "pp.pack([1 << 10**7] * 10000)",
    ],
)
def test_what_cannot_be_held_raises_memory_error(call):
    script = f"""
        import resource, numpy
        resource.setrlimit(resource.RLIMIT_AS, (2**31, 2**31))
        try:
            {call}
        except MemoryError:
            print("refused")
    """
    assert output_of(script) == "refused"


@on_posix
def test_ctrl_c_gives_up_one_long_call():
    # Work that ran to its end would reach the append before Python heard the signal.
    script = """
        import itertools, signal
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        answers, values = [], [(1 << 10**6) // 3] * 200
        try:
            signal.setitimer(signal.ITIMER_REAL, 0.5)
            answers.extend(map(pp.pack, [values]))
        except KeyboardInterrupt:
            print(len(answers), pp.Corner().n_to_xy(4**10**6) == (2**10**6 - 1, 0))
    """
    assert output_of(script) == "0 True"


def test_many_threads_share_paths_iterators_and_cursors():
    script = """
        import sys, sysconfig
        from concurrent.futures import ThreadPoolExecutor
        from fractions import Fraction
        path, start = pp.Corner(), 7**10**4
        walk, cursor = path.points_from(start), path.cursor_at(start)
        def work(k):
            cursor.step_forward()
            assert path.xy_to_n(*path.n_to_xy([k + 1, 9])).tolist() == [k + 1, 9]
            assert path.xy_to_n(*path.n_to_xy(k + Fraction(5, 4))) == k + 1
            return next(walk)[0] - start
        with ThreadPoolExecutor(8) as pool:
            assert sorted(pool.map(work, range(2000))) == list(range(2000))
        assert not (sysconfig.get_config_var("Py_GIL_DISABLED") and sys._is_gil_enabled())
        print(cursor.n - start)
    """
    assert output_of(script) == "2000"


@on_posix
@pytest.mark.parametrize(
    "work, argument",
    [
        ("path.n_to_xy", "np.arange(1, 10**7) * 1e290"),
        ("path.n_to_xy", "np.arange(1, 25 * 10**4) * 1e290"),
        ("next", "path.rect_to_n_runs(*[((1 << 3 * 10**7) // 3, 0)] * 2)"),
    ],
)
def test_ctrl_c_is_heard_inside_a_call(work, argument):
    script = f"""
        import signal, numpy as np
        path, answers = pp.Corner(), []
        path.n_to_xy([1])
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        arguments = [{argument}]
        try:
            signal.setitimer(signal.ITIMER_REAL, 0.02)
            answers.extend(map({work}, arguments))
        except KeyboardInterrupt:
            print(len(answers))
    """
    assert output_of(script) == "0"


def test_a_second_interpreter_is_refused():
    testing = pytest.importorskip("_testcapi")
    script = f"""
        from fractions import Fraction
        import {testing.__name__} as testing
        testing.run_in_subinterp(
            "try: import planepath\\nexcept ImportError as error: print(error, flush=True)"
        )
        print(pp.Corner().n_to_xy(Fraction(19, 2))[0] == Fraction(-1, 2))
    """
    refusal, answer = output_of(script).splitlines()
    assert "interpreter" in refusal and answer == "True"


@on_posix
def test_a_fork_during_the_first_long_call():
    script = """
        import os, signal, threading, time, warnings
        warnings.simplefilter("ignore")
        path, failed = pp.Corner(), 0
        for trial in range(120):
            if os.fork() == 0:
                n = 1 << (20_000, 400_000)[trial % 2]
                threading.Thread(target=path.n_to_xy, args=(n,)).start()
                time.sleep(trial // 2 * 1e-6)
                if os.fork() == 0:
                    signal.alarm(20)
                    os._exit(path.n_to_xy(1 << 400_000)[1])
                os._exit(os.wait()[1] != 0)
            failed += os.wait()[1] != 0
        print(failed)
    """
    assert output_of(script) == "0"


@on_posix
def test_a_fork_is_known_without_the_process_id():
    # Only a privileged process can choose its id, so this one is told of a fork that never was.
    script = """
        import os
        threads = lambda: len(os.listdir("/proc/self/task")) if os.path.isdir("/proc") else None
        pp.Corner().n_to_xy(1 << 10**6)
        before = threads()
        pp._core.count_fork()
        pp.Corner().n_to_xy(1 << 10**6)
        print(before is None or threads() > before)
    """
    assert output_of(script) == "True"


@on_posix
@pytest.mark.parametrize(
    "make, use",
    [
        ("path.cursor_at(1)", "shared.jump_to(n)"),
        ("path.line((n, 0), (1, 0))", "next(shared)"),
    ],
)
def test_a_forked_child_cannot_use_what_another_thread_held(make, use):
    script = f"""
        import os, signal, threading, time, warnings
        warnings.simplefilter("ignore")
        path, n, codes = pp.Corner(), (1 << 3 * 10**6) // 3, set()
        shared = {make}
        def work():
            while True:
                {use}
        threading.Thread(target=work, daemon=True).start()
        while not codes - {{0}}:
            time.sleep(0.01)
            if os.fork() == 0:
                signal.alarm(60)
                try:
                    {use}
                except RuntimeError:
                    os._exit(7)
                os._exit(0)
            codes.add(os.waitstatus_to_exitcode(os.wait()[1]))
        print(codes - {{0}})
    """
    assert output_of(script) == "{7}"


@pytest.mark.skipif(sys.platform != "linux", reason="it needs a thread to fail")
def test_work_goes_on_with_no_thread_to_spare():
    script = """
        import os, numpy as np
        os.environ["RUST_MIN_STACK"] = str(10**15)
        print(pp.Corner().n_to_xy(4**10**6)[1], pp.Corner().n_to_xy(np.arange(1, 10**6 + 1))[0][-1])
    """
    assert output_of(script) == "0 999"
