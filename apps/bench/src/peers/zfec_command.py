"""zfec_command.py zfec|zunfec ARGS: the commands in Debian's python3-zfec, which installs no scripts for them.

They import three small helpers from pyutil, which Debian does not package, so stand-ins are supplied where it is absent.
"""
import importlib
import importlib.util
import pathlib
import sys
import types


def supply(name: str, **members: object) -> types.ModuleType:
    sys.modules[name] = types.ModuleType(name)
    sys.modules[name].__dict__.update(members)
    return sys.modules[name]


def log_ceil(number: int, base: int) -> int:
    return next(power for power in range(65) if base**power >= number)


if not importlib.util.find_spec("pyutil"):
    supply(
        "pyutil",
        fileutil=supply("pyutil.fileutil", remove_if_possible=lambda path: pathlib.Path(path).unlink(missing_ok=True)),
        mathutil=supply("pyutil.mathutil", pad_size=lambda size, unit: -size % unit, log_ceil=log_ceil),
    )

sys.exit(importlib.import_module("zfec.cmdline_" + sys.argv.pop(1)).main())
