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


@pytest.mark.parametrize("folders", [["examples", "tests/bench"], ["bindings/python"]])
def test_mypy(folders):
    typed = [path for folder in folders for path in sorted((ROOT / folder).rglob("*.py"))]
    flags = ["--strict", "--cache-dir=build/mypy"]
    run(sys.executable, "-m", "mypy", *flags, *typed, cwd=ROOT, env={"MYPYPATH": "bindings/python"})
