"""Tests the workbench in a real Chromium.

Usage: python tests/workbench BINARY [WORD]    (WORD chooses the tests that have it in their names)
"""

import sys
import tempfile
from pathlib import Path

import editing
import guards
import running

binary, word = Path(sys.argv[1]).resolve(), "".join(sys.argv[2:])
for module in (guards, editing, running):
    for name, test in list(vars(module).items()):
        if name.startswith("test_") and word in name:
            with tempfile.TemporaryDirectory() as scratch:
                folder = Path(scratch) / "job"
                folder.mkdir()
                test(binary, folder)
            print("passed:", name.removeprefix("test_").replace("_", " "), flush=True)
