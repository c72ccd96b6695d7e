"""The binary interface: what is exported, what is needed, and that none of it moves."""

import re
import sys
from pathlib import Path

import pytest
from support import BUILD, ROOT, assert_suite_passes, copy_tree, edit, ges, prototypes, run, variant

HERE = Path(__file__).parent
LIBRARY = BUILD / "lib/libges.so"


def test_the_exported_symbols_are_those_of_the_headers():
    lines = run("nm", "-D", "--defined-only", LIBRARY).stdout.splitlines()
    symbols = [line.split()[2] for line in lines if line.split()[1] != "A"]
    assert all(re.fullmatch(r"ges_\w+@@GES_1\.\d+", symbol) for symbol in symbols)
    assert sorted(symbol.split("@")[0] for symbol in symbols) == sorted(prototypes())


def test_the_static_library_keeps_to_its_prefixes_and_has_no_mutable_state():
    listing = run("objdump", "--syms", BUILD / "lib/libges.a").stdout
    exported = re.findall(r"^\w+ g .* (\w+)$", listing, re.M)
    assert "ges_version" in exported
    assert [name for name in exported if not re.match("gesi?_", name, re.I)] == []
    assert re.findall(r" O \.t?(?:data|bss)(?!\.rel\.ro).*", listing) == []


def test_it_needs_only_libc_and_libm_and_does_no_io():
    dynamic = run("readelf", "-d", LIBRARY, env={"LC_ALL": "C"}).stdout
    assert "soname: [libges.so.1]" in dynamic
    assert sorted(re.findall(r"Shared library: \[(\w+)", dynamic)) == ["libc", "libm"]
    used = set(re.findall(r" U (\w+)", run("nm", "-D", LIBRARY).stdout))
    banned = (
        r"(__)?(f?open|f?printf|f?puts|f?write|_?exit|abort|assert_fail|getenv|setlocale)(_chk)?"
    )
    assert "calloc" in used and not [name for name in used if re.fullmatch(banned, name)]


def test_every_version_number_agrees():
    header = (ROOT / "include/ges/base.h").read_text()
    version = ".".join(re.findall(r"define GES_VERSION_(?:MAJOR|MINOR|PATCH) (\d+)", header))
    assert ges("--version").stdout.split()[-1] == version
    assert (ROOT / "ChangeLog").read_text().split()[0] == version
    assert LIBRARY.resolve().name == f"libges.so.{version}"


def test_every_function_states_its_release_its_threads_and_who_owns_what_it_gives():
    for name, (comment, result, parameters) in prototypes().items():
        assert "@since" in comment and "@threads" in comment, name
        given = [kind for word, kind in parameters.items() if "**" in kind and word != "error"]
        if "*" in result or given:
            assert re.search(r"@owner|static string|[Rr]elease|network's|One of", comment), name


def test_every_function_refuses_null_and_what_is_out_of_range():
    done = run(
        sys.executable, HERE / "misuse.py", LIBRARY, env={"PYTHONPATH": ROOT / "tests/common"}
    )
    assert done.stdout.endswith(f"\n{len(prototypes())} functions\n")


def test_the_reason_bits_keep_their_values():
    """No signature names them, so abidiff does not see them."""
    frozen = "NOT_SUPPLIED OVERHEAD_IN_FEEDER NEUTRAL_NOT_ISOLATED BONDED_TO_HV TOO_FEW_NEIGHBOURS "
    frozen += "WEAK_INTERCONNECTION EARTH_TOO_HIGH AREA_TOO_SMALL"
    header = (ROOT / "include/ges/assess.h").read_text(encoding="utf-8")
    for bit, name in enumerate(frozen.split()):
        assert re.search(rf"GES_REASON_{name} = {1 << bit}\b", header)


def changes_in(source, folder):
    """Builds as the baseline was built, whatever the options of the main build."""
    run(
        "meson",
        "setup",
        folder,
        source,
        "--auto-features=disabled",
        "-Dbuildtype=debug",
        env={"CC": "gcc"},
    )
    run("ninja", "-C", folder)
    dump = run("bash", source / "tests/abi/dump", folder / "lib/libges.so").stdout
    # Without debug information any two dumps would agree.
    assert dump.count("<function-decl") >= len(prototypes())
    assert dump.count("<parameter") >= sum(len(each[2]) for each in prototypes().values())
    (folder / "now.abi").write_text(dump)
    return run("abidiff", "--no-added-syms", HERE / "libges.abi", folder / "now.abi", status=None)


@pytest.mark.slow
def test_the_abi_is_that_of_the_baseline_and_structs_are_free_to_change(tmp_path):
    source = copy_tree(tmp_path / "source")
    edit(source / "lib/network/network.h", "struct ges_network {", "struct ges_network { int more;")
    done = changes_in(source, tmp_path / "build")
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.slow
def test_a_changed_parameter_or_enumerator_fails_that_check(tmp_path):
    source = copy_tree(tmp_path / "source")
    for name, old, new in [
        ("include/ges/formulas.h", "span_limit(double", "span_limit(float"),
        ("lib/formulas/sheaths.c", "span_limit(double", "span_limit(float"),
        ("include/ges/options.h", "new(ges_options **options", "new(ges_options **options, ..."),
        ("lib/job/options.c", "new(ges_options **options", "new(ges_options **options, ..."),
        ("include/ges/assess.h", "GES_VERDICT_MEMBER = 3", "GES_VERDICT_MEMBER = 4"),
    ]:
        edit(source / name, old, new)
    done = changes_in(source, tmp_path / "build")
    assert done.returncode & 4
    for name in ("ges_belgian_span_limit", "ges_options_new", "GES_VERDICT_MEMBER"):
        assert name in done.stdout


@pytest.mark.slow
def test_thread_sanitizer_finds_no_race():
    options = ["-Db_sanitize=thread", "-Db_lundef=false"]
    folder = variant("tsan", *options, compiler="clang", build=False)
    run("ninja", "-C", folder, "tests/abi_threads", "tests/circuit_sweep")
    # ThreadSanitizer cannot cope with the address randomisation of recent kernels.
    fixed = ["setarch", "-R"] if run("setarch", "-R", "true", status=None).returncode == 0 else []
    env = {"TSAN_OPTIONS": "halt_on_error=1", "CK_FORK": "no"}
    for suite in ("abi_threads", "circuit_sweep"):
        assert_suite_passes(*fixed, folder / "tests" / suite, env=env)
