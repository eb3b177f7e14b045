import os
import subprocess
import sys
from pathlib import Path


def test_no_kernel_reads_or_writes_outside_its_arrays():
    here = Path(__file__).parent
    engines = [
        here / "search",
        here / "kernels/small_tree",
        here / "kernels/orders/test_annealing.py",
    ]
    ran = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", *engines],
        env=os.environ | {"NUMBA_BOUNDSCHECK": "1"},
        capture_output=True,
        text=True,
        check=False,
    )
    assert ran.returncode == 0, ran.stdout
