import os
import subprocess
import tempfile
from pathlib import Path

import pytest
from harness import SOCLE, Kernel


@pytest.fixture(scope="session", autouse=True)
def kernelspec():
    """Makes bin/socle the kernel named socle, and keeps Jupyter out of the user's folders."""
    with tempfile.TemporaryDirectory() as prefix, pytest.MonkeyPatch.context() as patch:
        subprocess.run([SOCLE, "install", "--prefix", prefix], check=True)
        patch.setenv("JUPYTER_PATH", str(Path(prefix, "share", "jupyter")))
        for variable in ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR"):
            patch.setenv(variable, os.path.join(prefix, variable.lower()))
        yield


@pytest.fixture
def start():
    """Returns a function that starts a kernel, which ends with the test."""
    kernels = []

    def start(**options):
        kernels.append(Kernel(**options))
        return kernels[-1]

    yield start
    for kernel in kernels:
        kernel.close()


@pytest.fixture
def kernel(start):
    return start()
