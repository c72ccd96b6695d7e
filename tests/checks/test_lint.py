"""Formatters, linters and the type checker."""

import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from support import ROOT, run, sources, variant

pytestmark = pytest.mark.slow


def test_clang_format():
    run("clang-format", "--dry-run", "--Werror", *sources(".c", ".h"))


def test_clang_tidy():
    # clang-tidy takes the flags of a file that is not in the database from its neighbours.
    database = variant("tidy", "-Dfuzzers=true", compiler="clang", build=False)

    def tidy(path):
        done = run("clang-tidy", "--quiet", "-p", database, path, status=None)
        return done.stdout + done.stderr if done.returncode else ""

    with ThreadPoolExecutor(2) as pool:
        findings = "".join(pool.map(tidy, sources(".c")))
    assert not findings, findings


@pytest.mark.parametrize("command", [["check"], ["format", "--check"]])
def test_ruff(command):
    run(sys.executable, "-m", "ruff", *command, "--no-cache", *sources(".py"), cwd=ROOT)


def test_mypy():
    typed = [path for path in sources(".py") if not path.is_relative_to(ROOT / "tests")]
    typed += sorted((ROOT / "tests/bench").glob("*.py"))
    run(sys.executable, "-m", "mypy", "--strict", "--cache-dir=build/mypy", *typed, cwd=ROOT)
