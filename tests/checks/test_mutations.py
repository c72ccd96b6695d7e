"""Breaks constants and comparisons on purpose, to show that the C suites notice."""

import pytest
from support import copy_tree, edit, run

pytestmark = pytest.mark.slow

# The file in lib/, what is right, what is wrong, and the suite that must fail.
MUTATIONS = [
    ("formulas/reduction.c", "<= SMALL_SECTION", "< SMALL_SECTION", "formulas_formulas"),
    ("formulas/reduction.c", "position <= 5", "position < 5", "assess_published"),
    (
        "formulas/reduction.c",
        "(r_earth_mean_ohm, 0.8)",
        "(r_earth_mean_ohm, 0.799)",
        "assess_published",
    ),
    ("formulas/voltages.c", "525, 225", "525, 226", "formulas_formulas"),
    ("formulas/sheaths.c", "658.87", "685.87", "assess_published"),
    ("assess/formula.c", ">= r_limit_ohm", "> r_limit_ohm", "assess_rules"),
    ("assess/formula.c", "r_earth_ohm > r_earth_max", "r_earth_ohm >= r_earth_max", "assess_rules"),
    ("assess/formula.c", "count < NEIGHBOURS &&", "count < NEIGHBOURS - 1 &&", "assess_rules"),
    ("assess/neighbours.c", "ohm) < NEIGHBOURS", "ohm) <= NEIGHBOURS", "assess_rules"),
    ("assess/areas.c", "members >= SMALLEST_AREA", "members > SMALLEST_AREA", "assess_rules"),
    ("assess/interconnection.c", "cables > 2", "cables > 1", "assess_published"),
    ("assess/check.c", "worst_share > 1", "worst_share > 1.02", "assess_check"),
    ("assess/check.c", "r_pct > row->r_pct", "r_pct < row->r_pct", "assess_check"),
    ("circuit/sweep.c", "amperes = scale * own", "amperes = own", "assess_check"),
    ("circuit/gaps.c", "< 0.9 * system_of", "< 0 * system_of", "assess_check"),
    ("sparse/pruning.c", "SAFETY 1.01", "SAFETY 0.9", "sparse_sparse"),
    ("sparse/pruning.c", "SAFETY * boundary *", "SAFETY *", "sparse_sparse"),
    ("assess/check.c", "!is_doubted(&job->raised, p) && ", "", "doubts_slips"),
    ("circuit/sweep.c", " || (hv_fault && electrode_lacks)", "", "circuit_uncoupled"),
    ("circuit/faults.h", "FACTOR 1.1", "FACTOR 1.0", "circuit_method"),
    ("circuit/pairs.c", "2.001 * self", "1.0 * self", "circuit_method"),
    ("circuit/members.c", "across_ohm.re += own->body.self_ohm;", "", "circuit_windows"),
    ("assess/circuit_method.c", "share_at_r_limit <= 1", "share_at_r_limit <= 2", "circuit_method"),
    ("network/graph.h", "SUSPECT_RATIO 2.0", "SUSPECT_RATIO 2.1", "inspection_bonds"),
    ("field/output.c", "- 2 * mutual", "- mutual", "field_published"),
    ("circuit/conductors.c", "0.7788", "0.8788", "assess_published"),
    ("survey/survey.c", "HIGH_ABOVE_OHM 50.0", "HIGH_ABOVE_OHM 55.0", "survey_survey"),
    ("network/network.c", "network->warnings.failed;", "false;", "abi_allocations"),
]


@pytest.fixture(scope="module")
def tree(tmp_path_factory):
    source = copy_tree(tmp_path_factory.mktemp("mutants") / "source")
    run("meson", "setup", "build", "-Dbuildtype=debug", "-Dtests=enabled", cwd=source)
    return source


def run_suite(tree, suite):
    run("ninja", "-C", tree / "build", f"tests/{suite}")
    return run(tree / "build/tests" / suite, status=None)


@pytest.mark.parametrize(("name", "right", "wrong", "suite"), MUTATIONS)
def test_a_mutant_is_caught(tree, name, right, wrong, suite):
    path = tree / "lib" / name
    original = edit(path, right, wrong)
    try:
        done = run_suite(tree, suite)
    finally:
        path.write_text(original, encoding="utf-8")
    assert done.returncode == 1 and ":F:" in done.stdout
