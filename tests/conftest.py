"""pytest drives every suite, the C ones too, so that one line counts them all."""

import os
import signal

import pytest
from support import BUILD, copy_tree, run

# The package is imported from the source tree, where no library lies beside it.
os.environ["LIBGES_LIBRARY"] = str(BUILD / "lib/libges.so")
os.environ["MPLBACKEND"] = "agg"
# A shell starts background jobs with SIGINT ignored, and the tests of Ctrl-C need it.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(scope="session")
def repository(tmp_path_factory):
    """The work tree as it is now, committed to a repository of its own."""
    folder = copy_tree(tmp_path_factory.mktemp("repository") / "libges")
    who = ["-c", "user.name=tests", "-c", "user.email=tests@example.invalid"]
    for command in (["init"], ["add", "."], [*who, "commit", "-m", "Snapshot"]):
        run("git", *command, cwd=folder)
    return folder


@pytest.hookimpl(trylast=True)
def pytest_unconfigure(config):
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    if reporter is None or config.option.collectonly or config.option.help:
        return

    def count(*outcomes):
        return sum(len(reporter.stats.get(outcome, ())) for outcome in outcomes)

    # Nothing may be skipped, so a skip counts as a failure.
    print(f"{count('passed')} passed, {count('failed', 'error', 'skipped')} failed")


def pytest_sessionfinish(session):
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if reporter is not None and reporter.stats.get("skipped"):
        session.exitstatus = pytest.ExitCode.TESTS_FAILED


def pytest_configure(config):
    config.addinivalue_line("filterwarnings", "ignore::libges.GesWarning")
