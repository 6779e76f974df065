import os
import signal
import subprocess
import sys
import threading

import aksara
import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="they use signals and /proc")

HELD = """
import gc, sys, aksara
def resident():
    return int(open("/proc/self/statm").read().split()[1]) * 4096
font, text = aksara.Font(sys.argv[1]), "office " * 1_150_000
before = resident()
assert len(font.shape(text)) > 0
assert aksara.layout(text[:1_000_000], font, size=10, width=400).height > 0
gc.collect()
assert resident() - before < 32 << 20, resident() - before
"""


def test_ctrl_c_ends_a_call_that_is_still_working(dejavu):
    asked = threading.Event()

    class Interrupt(Exception):
        pass

    def interrupt(*_):
        raise Interrupt

    def press_key_during_the_work():
        while not asked.is_set():
            if "aksara\n" in map(thread_name, os.listdir("/proc/self/task")):
                asked.set()
                signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    old, results = signal.signal(signal.SIGINT, interrupt), []
    watcher = threading.Thread(target=press_key_during_the_work)
    try:
        with pytest.raises(Interrupt):
            watcher.start()
            # `extend` runs no Python between the calls, so only a call can see the signal.
            results.extend(map(dejavu.shape, ["سلام " * 400_000] * 10))
    finally:
        asked.set()
        watcher.join()
        signal.signal(signal.SIGINT, old)
    assert len(results) < 10
    assert len(aksara.layout("office", dejavu).runs) == 1


def thread_name(task):
    try:
        with open(f"/proc/self/task/{task}/comm") as file:
            return file.read()
    except OSError:
        return None


def test_a_huge_call_releases_its_memory(fixtures):
    subprocess.run([sys.executable, "-c", HELD, fixtures["dejavu"]], check=True)
