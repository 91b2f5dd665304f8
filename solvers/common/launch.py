"""Runs main(arguments) of a solver's launcher, given as text, on a stack that is deep enough for real terms."""
import os
import sys
import threading

MEBIBYTE = 1 << 20


def run(source, arguments):
    status = 1
    try:
        launcher = {}
        exec(source, launcher)
        launcher['main'](arguments)
        status = 0
    except Exception as error:
        print(str(error) or type(error).__name__, file=sys.stderr)
    finally:
        sys.stdout.flush()
        sys.stderr.flush()
        # Freeing a solver's terms one by one can take longer than solving did.
        os._exit(status)


# Only the part of a stack that is used takes memory. Windows allows less than 256 MiB.
for size in (1024, 255, 32):
    try:
        threading.stack_size(size * MEBIBYTE)
        thread = threading.Thread(target=run, args=(sys.argv[1], sys.argv[2:]))
        thread.start()
    except (ValueError, RuntimeError):
        continue
    thread.join()
sys.exit('No thread could be started for the solver.')
