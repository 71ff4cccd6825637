"""The script that every rule runs: `step.py MODULE SPEC RECORD`. It is not a public interface.

It calls the function `run` of that module with the spec and the record's path.
SPEC is a JSON file, since a list of seeds can pass the length of a command line.
It is run by its path, so that it works in an environment where motifcut is not installed.
"""

import argparse
import faulthandler
import gc
import json
import os
import sys
from importlib import import_module, util
from pathlib import Path


def _import_the_package_around_this_file() -> None:
    spec = util.spec_from_file_location("motifcut", Path(__file__).parents[2] / "__init__.py")
    assert spec and spec.loader
    sys.modules["motifcut"] = util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules["motifcut"])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("module")
    parser.add_argument("spec", type=lambda path: json.loads(Path(path).read_bytes()))
    parser.add_argument("record")
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--attempt", type=int, default=1)
    parser.add_argument("--memory", type=int, help="the megabytes that a cluster has granted")
    parser.add_argument("--screen", type=int, help="a descriptor that leads to the terminal")
    given = parser.parse_args()
    # BLAS would start a thread for each core on import, and we give it little to do.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    faulthandler.enable()
    _import_the_package_around_this_file()
    import_module("motifcut.study.engine.dependencies")  # it notes the time before more is loaded
    from motifcut.runtime.errors import MotifcutError
    from motifcut.runtime.locks import lock_as_step

    _lock = lock_as_step()
    spec = given.spec | {
        key: getattr(given, key) for key in ("threads", "attempt", "memory", "screen")
    }
    try:
        import_module(given.module).run(spec, given.record)
    except MotifcutError as error:
        print(f"motifcut: error: {error}", file=sys.stderr)
        return error.exit_code
    gc.freeze()  # collecting what the process is about to drop would take longer than a small run
    return 0


if __name__ == "__main__":
    sys.exit(main())
