"""Calls for job processes, which must be able to import them."""

import io
import threading
import time

from api.jobs.progress import report


def reverse(file):
    return io.BytesIO(file.read()[::-1])


def fail(error):
    raise error


def fail_with_a_lock():
    raise ValueError(threading.Lock())


def count():
    while True:
        report("storing", 1)


def hang():
    report("storing", 1)
    time.sleep(600)
