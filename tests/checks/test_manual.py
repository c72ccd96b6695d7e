"""The manual builds, and what the README shows is true."""

import re

import pytest
from support import BUILD, ROOT, ges, run

README = (ROOT / "README.md").read_text(encoding="utf-8")


def test_readme_shows_real_output():
    blocks = re.findall(r"```console\n\$ ges (.*?)\n(.*?)```", README, re.S)
    assert blocks
    for command, shown in blocks:
        output = ges(*command.split(), cwd=ROOT).stdout
        for piece in shown.split("...\n"):
            assert piece in output


def test_readme_shows_the_example_that_is_built():
    assert (ROOT / "examples/formula.c").read_text() in README
    assert run(BUILD / "examples/formula").stdout == "K_i = 70.2, R_EM = 1.64 ohm\n"


def test_handles_example_gives_a_design_target():
    # R_Em 8, L 250 m, c 0.3, F_L 1.5, 120 A, 225 V
    target = (100 * 225 / (8**0.8 * 2 * 250**0.3 * 120)) ** 5
    assert f"S16 must reach {target:.1f} ohm." in run(BUILD / "examples/handles").stdout


@pytest.mark.slow
def test_doxygen_builds_without_a_warning():
    run("ninja", "-C", BUILD, "manual")
    assert "ges_network_assess" in (BUILD / "doc/html/assess_8h.html").read_text(encoding="utf-8")
