"""The command line. Its modules import the calculator only inside a command, so `--help` loads no numpy."""

import gc
import io
import os
import sys


def run() -> None:
    # Nothing here uses BLAS threads or makes many cycles, and both cost start-up time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(200_000, 20, 100)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")

    from pumpcalc.cli.main import main

    try:
        main(prog_name="pumpcalc")
    finally:
        gc.freeze()  # spares the collector a walk over every imported module at exit
