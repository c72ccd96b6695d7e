"""The Check suites, plain and under the sanitizers."""

import pytest
from support import BUILD, SUITES, assert_suite_passes, sanitized, sources


def test_every_suite_is_built():
    written = [path for path in sources(".c") if "\nSTART_TEST" in path.read_text(encoding="utf-8")]
    assert sorted(SUITES) == sorted(f"{path.parent.name}/{path.stem}" for path in written)


@pytest.mark.parametrize("suite", SUITES)
def test_suite(suite):
    assert_suite_passes(BUILD / "tests" / suite.replace("/", "_"))


@pytest.mark.slow
@pytest.mark.parametrize("suite", SUITES)
def test_suite_under_address_and_undefined_sanitizers(suite):
    assert_suite_passes(sanitized() / "tests" / suite.replace("/", "_"))
